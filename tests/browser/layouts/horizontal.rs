//! Horizontal lists, alone and as shelves in a vertical one.

use leptos::prelude::*;
use leptos_virtual_list::Count;
use wasm_bindgen_test::wasm_bindgen_test;

use super::mixed;
use crate::harness::*;

#[wasm_bindgen_test]
async fn right_to_left_is_detected_from_the_page() {
    let columns = Setup::new(counted(Count::new(1000), |_| 100.0)).horizontal();
    let list = columns.page("<div id='mount' dir='rtl'></div>").open().await;
    let right_of = |element: &web_sys::Element| element.get_bounding_client_rect().right();
    assert_near(right_of(&list.read().row(0).element), right_of(&list.root));

    list.root.set_scroll_left(-5000);
    list.frame().await.assert_row_at(50, 0.0);
    assert_eq!(list.handle.visible_range(), 50..58);
    assert_near(list.handle.scroll_offset(), 5000.0);

    list.jump(500, 0.0).await.assert_row_at(500, 0.0);
    assert_near(list.root.scroll_left().into(), -50_000.0);
}

#[wasm_bindgen_test]
async fn a_change_of_direction_keeps_the_readers_column() {
    let list = Setup::new(mixed(1000)).horizontal().page("<div id='mount'></div>").open().await;
    list.jump(500, 10.0).await;
    list.rest().await;
    list.page.find("#mount").set_dir("rtl");
    list.rest().await.assert_row_at(500, -10.0);
    let before = list.read();
    list.wheel(60.0);
    list.frame().await.assert_scrolled(&before, 60.0);
}

#[wasm_bindgen_test]
async fn a_horizontal_list_with_no_height_is_as_tall_as_its_columns() {
    let column = |row| view! { <div style="height: 70px">{block(row, true)}</div> }.into_any();
    let list = Setup::new(mixed(1000)).horizontal().style("").row(column).open().await;
    assert_eq!(list.root.client_height(), 70);
    list.jump(500, 0.0).await.assert_row_at(500, 0.0);
}

#[wasm_bindgen_test]
async fn shelves_and_the_list_that_holds_them_scroll_apart() {
    let shelf = |_| Setup::new(mixed(1000)).horizontal().style("height: 110px").view();
    let list = Setup::new(mixed(1000)).row(shelf).open().await;
    let shelf_in = |frame: &Frame, index| {
        let root = frame.row(index).element.query_selector("[data-list]").unwrap().unwrap();
        Probe { is_horizontal: true, ..Probe::new(wasm_bindgen::JsCast::unchecked_into(root)) }
    };

    let outer = list.jump(500, 0.0).await;
    outer.assert_row_at(500, 0.0).assert_row_at(501, 110.0);
    let (first, second) = (shelf_in(&outer, 500), shelf_in(&outer, 501));
    let inner = first.read();
    inner.assert_row_at(0, 0.0);
    assert_eq!(inner.viewport, f64::from(list.root.client_width()));

    first.wheel(300.0);
    first.frame().await.assert_scrolled(&inner, 300.0);
    second.read().assert_row_at(0, 0.0);
    list.rest().await.assert_row_at(500, 0.0);

    list.wheel(-150.0);
    list.frame().await.assert_row_at(500, 150.0);
    first.read().assert_scrolled(&inner, 300.0);
    shelf_in(&list.read(), 499).read().assert_row_at(0, 0.0);
}
