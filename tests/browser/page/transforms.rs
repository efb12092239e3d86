//! Transforms and zoom, on rows, on the list and around it.

use leptos::prelude::*;
use leptos_virtual_list::{Follow, InitialPosition, ScrollOptions, ScrollOutcome};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

/// Sizes with fractions, which a rounded size would get wrong.
fn rows() -> Vec<Item> {
    items(0..5000, |id| uneven(30, 90)(id) + 0.375)
}

fn finish_animations(list: &List) {
    script(&list.root, "document.getAnimations().forEach((animation) => animation.finish())");
}

#[wasm_bindgen_test]
async fn rows_that_animate_in_are_measured_at_their_true_size() {
    for from in ["scale(.9)", "scale(.99)", "scale(0)", "rotate(20deg)"] {
        let style = format!(
            "<style>@keyframes enter {{ from {{ transform: {from} }} }} [data-index] {{ animation: enter 60s; padding: 1.25px }}</style>"
        );
        let list = Setup::keyed(rows()).page(&style).open().await;
        list.jump(500, 0.0).await;
        finish_animations(&list);
        let frame = list.frame().await;
        frame.assert_row_at(500, 0.0);
        for row in &frame.rows {
            assert!((list.handle.row_size(row.index).unwrap() - row.size()).abs() < 0.05, "{from}");
        }
    }
}

#[wasm_bindgen_test]
async fn a_row_that_is_scaled_for_a_while_moves_no_other() {
    let data = RwSignal::new(items(0..5000, |_| 200.0));
    let list = Setup::keyed(data).open().await;
    let before = list.jump(500, 0.0).await;
    set_style(&before.row(499).element, "transform", "scale(1.05)");
    data.update(|data| data.truncate(4000));
    assert_near(list.rest().await.row(500).start, 0.0);
    set_style(&before.row(499).element, "transform", "");
    list.frame().await.assert_scrolled(&before, 0.0);
}

#[wasm_bindgen_test]
async fn a_list_opens_exactly_in_a_popup_that_grows() {
    for from in ["scale(0)", "scale(.998)", "scale(.5) translateY(90px)"] {
        let popup = format!(
            "<style>@keyframes grow {{ from {{ transform: {from} }} }}</style>
            <div id='pane' style='animation: grow 600s'><div id='mount'></div></div>"
        );
        let list = Setup::keyed(rows())
            .page(&popup)
            .options(|list| list.follow(Follow::chat()))
            .open()
            .await;
        finish_animations(&list);
        list.frame().await.assert_row_ends_at(4999, 400.0);
        drop(list);

        let at_500 =
            || Setup::keyed(rows()).options(|list| list.initial(InitialPosition::Index(500)));
        let scrolling = format!("<style>#pane {{ height: 400px; overflow: auto }}</style>{popup}");
        let setups: [&dyn Fn() -> Setup; 3] =
            [&|| at_500().page(&popup), &|| at_500().page(&popup).in_window(), &|| {
                at_500().page(&scrolling).in_ancestor("#pane")
            }];
        for setup in setups {
            let list = setup().open().await;
            finish_animations(&list);
            list.frame().await.assert_row_at(500, 0.0);
            list.scroll_steadily(-70.0, 4).await;
        }
    }
}

/// Which row is painted at a point of the window. Browsers agree on this, and not on a zoomed box.
fn row_at(list: &List, y: f64) -> Option<usize> {
    let code = format!(
        "return Number(document.elementFromPoint(300, {y})?.closest('[data-index]')?.dataset.index)"
    );
    script(&list.root, &code).as_f64().filter(|index| index.is_finite()).map(|index| index as usize)
}

#[wasm_bindgen_test]
async fn jumps_and_scrolling_are_exact_under_zoom_and_lasting_scale() {
    let pane = "<div id='pane' style='height: 400px; overflow: auto'><div id='mount'></div></div>";
    for (style, scale, scroller) in [
        ("body { zoom: .8 }", 0.8, "window"),
        ("html { zoom: 1.25 }", 1.25, "window"),
        ("body { zoom: .8 }", 0.8, "own"),
        ("#mount { zoom: 1.5 }", 1.5, "ancestor"),
        ("#mount { transform: scale(.5); transform-origin: 0 0 }", 0.5, "window"),
    ] {
        let html = if scroller == "ancestor" { pane } else { "<p>Title</p><div id='mount'></div>" };
        let html = if scroller == "own" { "" } else { html };
        let setup =
            Setup::keyed(items(0..5000, |_| 40.0)).page(&format!("<style>{style}</style>{html}"));
        let list = match scroller {
            "window" => setup.in_window(),
            "ancestor" => setup.in_ancestor("#pane"),
            _ => setup,
        };
        let list = list.open().await;
        let expect = |first: usize| {
            let found = [1.0, 40.0 * scale - 1.5, 5.5 * 40.0 * scale].map(|y| row_at(&list, y));
            assert_eq!(found, [first, first, first + 5].map(Some), "{style} in {scroller}");
        };
        let outcome = outcome_of(list.handle.scroll_to_index(1000, ScrollOptions::new()));
        frames(1).await;
        expect(1000);
        assert_eq!(outcome.take(), [ScrollOutcome::Arrived]);
        list.wheel(if scroller == "own" { -400.0 } else { -400.0 * scale });
        list.rest().await;
        expect(990);
        let bottom = list.read().viewport * if scroller == "own" { scale } else { 1.0 };
        assert!(row_at(&list, bottom - 2.0).is_some(), "{style} in {scroller}");
    }
}

#[wasm_bindgen_test]
async fn a_jump_that_the_scroller_refuses_has_not_arrived() {
    let list =
        Setup::keyed(rows()).page("<div id='mount'></div>").in_ancestor("#mount").open().await;
    expect_warning("cannot scroll");
    let outcome = outcome_of(list.handle.scroll_to_index(1000, ScrollOptions::new()));
    script(
        &list.root,
        "element.parentElement.style.cssText = 'height: 400px; overflow: auto'; element.parentElement.scrollTo = () => {}",
    );
    assert!(list.rest().await.visible().all(|row| row.index < 100));
    assert_eq!(outcome.take(), [ScrollOutcome::Interrupted]);
}
