//! Changes within the row that is being read.

use leptos::prelude::*;
use leptos_virtual_list::{Row, RowMode};
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::HtmlElement;

use crate::harness::*;

/// A picture, a hundred lines of 24 px and another picture.
fn article(row: Row<Item>) -> AnyView {
    let line = |number| view! { <p data-line=number style="margin: 0; height: 24px">"Line"</p> };
    view! {
        <article data-id=move || row.get().id>
            <div class="above" style="height: 100px"></div>
            {(0..100).map(line).collect_view()}
            <div class="below" style="height: 100px"></div>
        </article>
    }
    .into_any()
}

async fn top_of(element: &HtmlElement) -> f64 {
    let element = element.clone();
    at_paint(move || element.get_bounding_client_rect().top()).await
}

async fn reading(setup: Setup, index: usize, into: f64) -> List {
    let list = setup.open().await;
    list.jump(index, 0.0).await;
    list.wheel(into);
    list.rest().await.assert_row_at(index, -into);
    list
}

fn articles() -> Setup {
    Setup::keyed(items(0..300, |_| 0.0)).row(article)
}

#[wasm_bindgen_test]
async fn a_picture_that_changes_above_or_below_the_reading_line_moves_no_text() {
    let setups: [fn() -> Setup; 4] = [
        articles,
        || articles().mode(RowMode::Recycle),
        || articles().in_window(),
        || articles().options(|list| list.columns(2)),
    ];
    for setup in setups {
        let list = reading(setup(), 50, 1000.0).await;
        let line = list.page.find("[data-id='50'] [data-line='40']");
        for (picture, height) in
            [("above", "400px"), ("below", "700px"), ("above", "0"), ("above", "3000px")]
        {
            set_style(&list.page.find(&format!("[data-id='50'] .{picture}")), "height", height);
            assert_near(top_of(&line).await, 60.0);
            list.rest().await;
            assert_near(top_of(&line).await, 60.0);
        }
    }
}

#[wasm_bindgen_test]
async fn the_text_holds_while_the_reader_scrolls_either_way() {
    for step in [37.0, -37.0, 150.0] {
        let list = reading(articles(), 50, 1000.0).await;
        let (line, picture) = (
            list.page.find("[data-id='50'] [data-line='40']"),
            list.page.find("[data-id='50'] .above"),
        );
        for frame in 1..=8 {
            list.wheel(step);
            set_style(&picture, "height", &format!("{}px", 100 + frame % 3 * 70));
            assert_near(top_of(&line).await, 60.0 - f64::from(frame) * step);
        }
    }
}

#[wasm_bindgen_test]
async fn a_row_that_grows_as_it_scrolls_in_from_above_moves_nothing() {
    let list = reading(articles(), 50, 20.0).await;
    let line = list.page.find("[data-id='50'] [data-line='0']");
    list.wheel(-60.0);
    set_style(&list.page.find("[data-id='49'] .below"), "height", "400px");
    assert_near(top_of(&line).await, 140.0);
}

#[wasm_bindgen_test]
async fn a_fold_that_comes_with_an_edit_or_after_a_jump_moves_no_text() {
    let data = RwSignal::new(items(0..300, |_| 100.0));
    let row = |row: Row<Item>| {
        let fold =
            move || (row.get().size > 100.0).then(|| view! { <div style="height: 250px"></div> });
        view! { {fold} {article(row)} }.into_any()
    };
    let list = Setup::keyed(data).row(row).open().await;
    list.jump(50, 1000.0).await;
    let line = list.page.find("[data-id='50'] [data-line='40']");
    data.update(|data| {
        data[50].size = 200.0;
        data.drain(..7);
    });
    assert_near(top_of(&line).await, 60.0);
}

#[wasm_bindgen_test]
async fn rewrapping_one_long_text_keeps_the_word_that_was_being_read() {
    let text = || (0..3000).map(|word| format!("w{word:04} ")).collect::<String>();
    let list =
        reading(Setup::keyed(items(0..20, |_| 0.0)).row(move |_| text().into_any()), 5, 200.0)
            .await;
    let row = list.read().row(5).element.clone();
    let word_tops = "const range = new Range();
        return Array.from({ length: 3000 }, (_, word) => {
            range.setStart(element.firstChild, word * 6);
            range.setEnd(element.firstChild, word * 6 + 1);
            return range.getBoundingClientRect().bottom;
        })";
    let bottoms = || {
        js_sys::Array::from(&script(&row, word_tops))
            .iter()
            .map(|bottom| bottom.as_f64().unwrap())
            .collect::<Vec<_>>()
    };
    let before = bottoms();
    let word = before.iter().position(|bottom| *bottom > 0.0).unwrap();
    set_style(&list.root, "width", "300px");
    list.frame().await;
    assert_near(bottoms()[word], before[word]);
}

#[wasm_bindgen_test]
async fn what_sticks_or_stands_beside_the_text_is_not_taken_for_it() {
    let row = |row: Row<Item>| {
        view! {
            <div style="display: flex">
                <aside style="width: 50px"><div style="height: 30px">"Avatar"</div></aside>
                <div><h2 style="position: sticky; top: 0; margin: 0; height: 0">"Title"</h2> {article(row)}</div>
            </div>
        }
        .into_any()
    };
    let list = reading(articles().row(row), 50, 1000.0).await;
    let line = list.page.find("[data-id='50'] [data-line='40']");
    set_style(&list.page.find("[data-id='50'] .above"), "height", "400px");
    assert_near(top_of(&line).await, 60.0);
}

#[wasm_bindgen_test]
async fn a_horizontal_row_holds_its_place_in_both_directions_of_text() {
    for page in ["", "<div id='mount' dir='rtl'></div>"] {
        let part = |number| view! { <div data-part=number style="flex: none; width: 200px; height: 20px"></div> };
        let row = move |_| {
            view! { <div style="display: flex">{(0..10).map(part).collect_view()}</div> }.into_any()
        };
        let setup =
            articles().row(row).horizontal().page(page).style("width: 400px; height: 100px");
        let list = reading(setup, 50, 1010.0).await;
        set_style(&list.page.find("[data-index='50'] [data-part='1']"), "width", "500px");
        list.frame().await.assert_row_at(50, -1310.0);
    }
}

#[wasm_bindgen_test]
async fn the_replacement_of_a_temporary_key_takes_over_the_place() {
    for mode in MODES {
        let data = RwSignal::new(items(0..300, |id| if id == 50 { 2000.0 } else { 40.0 }));
        let list = reading(Setup::keyed(data).mode(mode), 50, 1500.0).await;
        data.update(|data| data[50].id = 9000);
        list.watch(|frame| _ = frame.assert_item_at(9000, -1500.0)).await;
    }
}

#[wasm_bindgen_test]
async fn the_browser_does_not_anchor_on_a_footer_below_a_row_that_grows() {
    let page = "<div id='mount' style='display: contents'></div><footer style='height: 300px'>Footer</footer>";
    let list = Setup::keyed(items(0..300, |_| 40.0)).page(page).in_window().open().await;
    list.scroll_to(1e6);
    let before = list.rest().await;
    set_style(&list.page.find("[data-id='297']"), "height", "140px");
    list.watch(|frame| _ = frame.assert_row_at(296, before.row(296).start)).await;
}
