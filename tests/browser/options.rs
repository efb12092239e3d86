//! Props that shape what is rendered, and when.

use std::time::Duration;

use leptos::{prelude::*, tachys::html::class::class};
use leptos_virtual_list::{Distance, ListOptions, Overscan, Pace, Row, RowSize, ScrollOptions};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

fn plain() -> Setup {
    Setup::keyed(items(0..10_000, |_| 40.0))
}

#[wasm_bindgen_test]
async fn overscan_counts_pixels_or_rows() {
    for (overscan, rendered) in [
        (Overscan::pixels(0.0), 100..110),
        (Overscan::pixels(90.0), 97..113),
        (Overscan::rows(7), 93..117),
    ] {
        let list = plain().options(|o| o.overscan(overscan)).open().await;
        assert_eq!(list.jump(100, 0.0).await.indexes(), rendered.collect::<Vec<_>>());
        list.scroll_steadily(-130.0, 4).await;
    }
}

#[wasm_bindgen_test]
async fn a_chunk_mounts_rows_in_batches_in_the_direction_of_travel() {
    for chunk in [Distance::Rows(10), Distance::Pixels(400.0)] {
        let list = plain().options(|o| o.overscan(Overscan::rows(1).chunk(chunk))).mount();
        list.jump(5000, 0.0).await;
        for step in [40.0, -40.0] {
            list.scroll_steadily(step, 12).await;
            list.built.take();
            let mut batches = Vec::new();
            for _ in 0..22 {
                list.scroll_steadily(step, 1).await;
                batches.extend(Some(list.built.take().len()).filter(|rows| *rows > 0));
            }
            assert_eq!(batches, [11, 11]);
        }
    }
}

#[wasm_bindgen_test]
async fn a_slow_pace_holds_back_scrolling_but_not_commands() {
    let never = Duration::from_secs(3600);
    for (pace, updates) in [(Pace::Throttle(never), 1), (Pace::Debounce(never), 0)] {
        let list = plain().options(|o| o.pace(pace)).open().await;
        hold_timers();
        let mut tops = vec![0];
        for _ in 0..4 {
            list.wheel(1000.0);
            tops.push(list.frame().await.rows[0].index);
        }
        tops.dedup();
        assert_eq!(tops.len() - 1, updates, "{pace:?} showed {tops:?}");
        list.jump(5000, 0.0).await.assert_row_at(5000, 0.0);
    }
}

#[wasm_bindgen_test]
async fn a_slow_pace_catches_up_with_the_last_scroll() {
    let pause = Duration::from_millis(200);
    for pace in [Pace::Throttle(pause), Pace::Debounce(pause)] {
        let list = plain().options(|o| o.pace(pace)).open().await;
        for _ in 0..4 {
            list.wheel(1000.0);
            list.frame().await;
        }
        list.rest().await.assert_row_at(100, 0.0);
        assert!(!list.handle.is_scrolling());
    }
}

#[wasm_bindgen_test]
async fn the_header_and_footer_scroll_with_the_rows() {
    let data = RwSignal::new(Vec::new());
    let setup = Setup::keyed(data).props(|props| {
        props.header = Some(slot("header", 100.0));
        props.footer = Some(slot("footer", 60.0));
        props.empty = Some(slot("empty", 30.0));
    });
    let list = setup.open().await;
    let top_of = |selector| Some(list.page.try_find(selector)?.get_bounding_client_rect().top());
    assert_eq!(["#header", "#empty", "#footer"].map(top_of), [0.0, 100.0, 130.0].map(Some));

    data.set(items(0..1000, |_| 40.0));
    list.frame().await.assert_row_at(0, 100.0);
    assert_eq!((top_of("#empty"), list.handle.total_size()), (None, 40_160.0));
    list.handle.scroll_to_end(ScrollOptions::new());
    list.frame().await.assert_row_ends_at(999, 340.0);
    assert_eq!(top_of("#footer"), Some(340.0));
    list.jump(0, 0.0).await.assert_row_at(0, 0.0);
    list.handle.scroll_to_start(ScrollOptions::new());
    list.frame().await.assert_row_at(0, 100.0);

    data.set(Vec::new());
    list.frame().await;
    assert_eq!(top_of("#empty"), Some(100.0));
}

#[wasm_bindgen_test]
async fn rows_take_a_class_attributes_and_listeners() {
    for mode in MODES {
        let picked = RwSignal::new(0);
        let attrs = move |row: Row<Item>| {
            let id = move || row.get().id;
            view! {
                <{..}
                    title=move || format!("<b>{}", id())
                    class:picked=move || id() == picked.get()
                    on:click=move |_| picked.set(id())
                />
            }
        };
        let setup = plain().mode(mode).props(move |props| {
            props.row_class = Some("row wide".into());
            props.row_attrs = Some(attrs.into());
        });
        let list = setup.open().await;
        list.jump(500, 0.0).await.row(503).element.click();
        for row in list.frame().await.rows {
            let class = if row.index == 503 { "row wide picked" } else { "row wide" };
            assert_eq!(row.element.class_name(), class);
            assert_eq!(row.element.title(), format!("<b>{}", row.index));
        }
    }
}

#[wasm_bindgen_test]
async fn the_root_survives_a_style_and_a_class_that_change() {
    let (height, name) = (RwSignal::new(300), RwSignal::new("first"));
    let style = leptos::tachys::html::style::style(move || format!("height: {}px", height.get()));
    let list = plain().style("").attr(style).attr(class(move || name.get())).mount();
    assert_eq!(list.jump(500, 9.0).await.assert_row_at(500, -9.0).viewport, 300.0);
    list.rest().await;

    height.set(600);
    name.set("second");
    list.watch(|frame| assert_eq!(frame.assert_row_at(500, -9.0).viewport, 600.0)).await;
    assert_eq!(list.root.class_name(), "second");
    list.scroll_steadily(-100.0, 5).await;
}

#[wasm_bindgen_test]
async fn a_class_alone_may_give_the_height() {
    let setup = plain().page("<style>.tall { height: 1500px }</style>");
    let list = setup.style("").attr(class("tall")).mount();
    assert_eq!(list.jump(500, 0.0).await.assert_row_at(500, 0.0).viewport, 1500.0);
}

#[wasm_bindgen_test]
async fn fixed_and_sticky_positions_work_within_rows() {
    let row = |_| {
        view! {
            <div style="height: 300px">
                <div class="sticky" style="position: sticky; top: 0; height: 20px"></div>
                <div class="fixed" style="position: fixed; top: 500px; left: 900px"></div>
            </div>
        }
        .into_any()
    };
    let list = plain().row(row).page(r#"<div style="height: 50px"></div>"#).mount();
    list.jump(500, 120.0).await;
    let rect =
        |class| list.page.find(&format!("[data-index='500'] .{class}")).get_bounding_client_rect();
    assert_near(rect("sticky").top(), 50.0);
    assert_eq!((rect("fixed").top(), rect("fixed").left()), (500.0, 900.0));
}

#[wasm_bindgen_test]
async fn props_override_options_which_override_the_context() {
    let defaults = || ListOptions::new().overscan(Overscan::rows(1)).row_size(20.0).gap(1.0);
    let setup = plain().options(|o| o.row_size(30.0).gap(2.0)).props(move |props| {
        provide_context(defaults());
        props.gap = Some(10.0);
    });
    let frame = setup.open().await.jump(100, 0.0).await;
    assert_eq!(frame.indexes(), (99..111).collect::<Vec<_>>());
    assert_eq!((frame.row(101).start, frame.row(101).size()), (40.0, 30.0));
}

#[wasm_bindgen_test]
async fn bad_options_warn_once_and_leave_a_working_list() {
    let options = ListOptions::new;
    for (options, name) in [
        (options().gap(-8.0), "`gap`"),
        (options().gap(f64::NAN), "`gap`"),
        (options().row_size(0.0), "`row_size`"),
        (options().row_size(RowSize::known(|_| f64::NAN)), "`row_size`"),
        (options().overscan(Overscan::pixels(-1.0)), "`overscan`"),
        (options().overscan(Overscan::rows(1).chunk(Distance::Pixels(f64::NAN))), "`overscan`"),
    ] {
        let list = plain().options(|_| options).mount();
        list.jump(500, 0.0).await.assert_row_at(500, 0.0).assert_row_at(501, 40.0);
        expect_warning(name);
    }
}

#[wasm_bindgen_test]
async fn a_debounced_list_takes_edits_while_it_holds_back() {
    let data = RwSignal::new(items(100..10_000, |_| 40.0));
    let pace = Pace::Debounce(Duration::from_millis(200));
    let list = Setup::keyed(data).options(|o| o.pace(pace)).open().await;
    list.wheel(2000.0);
    list.frame().await;
    data.set(items(0..10_000, |_| 40.0));
    list.rest().await.assert_item_at(150, 0.0);
}
