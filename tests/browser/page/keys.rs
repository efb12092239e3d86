//! Whose key it is.

use leptos::prelude::*;
use leptos_virtual_list::{ActiveRow, Find, FindBar, Row, VirtualListHandle};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

fn rows() -> Setup {
    Setup::keyed(items(0..1000, |_| 100.0))
}

#[wasm_bindgen_test]
async fn a_modal_dialog_keeps_the_keys_from_the_list_behind_it() {
    for height in [3000, 30] {
        let dialog =
            format!("<dialog><button></button><div style='height: {height}px'></div></dialog>");
        let list = rows().page(&dialog).in_window().open().await;
        script(&list.page.find("dialog"), "element.showModal()");
        assert!(press(&list.page.find("button"), "End", false));
        list.rest().await.assert_row_at(0, 0.0);
        script(&list.page.find("dialog"), "element.close()");
        assert!(!press(&document().body().unwrap(), "End", false));
    }
}

fn with_code(row: Row<Item>) -> AnyView {
    let lines = move || "line\n".repeat(if row.get().id == 1 { 50 } else { 1 });
    view! { <pre tabindex="0" style="margin: 0; height: 100px; overflow: auto">{lines}</pre> }
        .into_any()
}

#[wasm_bindgen_test]
async fn a_scroller_in_a_row_keeps_the_keys_if_it_overflows() {
    let list = rows().row(with_code).open().await;
    assert!(press(&list.page.find("[data-index='1'] pre"), "End", false));
    list.rest().await.assert_row_at(0, 0.0);
    assert!(!press(&list.page.find("[data-index='2'] pre"), "End", false));
    list.frame().await.assert_row_ends_at(999, 400.0);
}

#[wasm_bindgen_test]
async fn with_no_focus_the_scroller_that_was_clicked_keeps_the_keys() {
    let list = rows().row(with_code).in_window().open().await;
    let click = "element.dispatchEvent(new MouseEvent('mousedown', { bubbles: true }))";
    script(&list.page.find("[data-index='1'] pre"), click);
    assert!(press(&document().body().unwrap(), "End", false));
    script(&list.page.find("[data-index='2'] pre"), click);
    assert!(!press(&document().body().unwrap(), "End", false));
}

/// Leptos's `delegation` feature runs a row's handlers from a listener on the window.
#[wasm_bindgen_test]
async fn a_handler_on_the_window_can_take_a_key_from_the_list() {
    let list = rows().open().await;
    let row = list.page.find("[data-id='1']");
    script(&row, "addEventListener('keydown', (event) => event.preventDefault(), { once: true })");
    press(&row, "End", false);
    list.rest().await.assert_row_at(0, 0.0);

    // Stopping a key does not prevent what it does.
    script(&row, "element.addEventListener('keydown', (event) => event.stopPropagation())");
    assert!(!press(&row, "End", false));
    list.frame().await.assert_row_ends_at(999, 400.0);
}

#[wasm_bindgen_test]
async fn an_enter_that_confirms_an_input_method_is_left_to_it() {
    let (data, handle) = (RwSignal::new(items(0..1000, |_| 40.0)), VirtualListHandle::new());
    let (list, picks, made) =
        (Setup::keyed(data).handle(handle).mount(), Log::default(), Log::default());
    let (pick_log, made_log) = (picks.clone(), made.clone());
    list.page.mount(move || {
        let active = ActiveRow::new(handle).on_pick(move |index| pick_log.push(index));
        let find = Find::new(data, handle, |item: &Item| item.id.to_string().into());
        active.set(Some(1));
        find.set_query("1");
        made_log.push(find);
        view! { <input id="picker" {..active.input_attrs()} /> <FindBar find /> }.into_any()
    });
    list.rest().await;
    let find = made.take()[0];
    for (code, expected) in [(229, (vec![], Some(0))), (13, (vec![1], Some(1)))] {
        for field in ["#picker", "[role=search] input"] {
            let enter = format!(
                "const event = new KeyboardEvent('keydown', {{ key: 'Enter', bubbles: true, cancelable: true }});
                element.dispatchEvent(Object.defineProperty(event, 'keyCode', {{ value: {code} }}))"
            );
            script(&list.page.find(field), &enter);
        }
        list.rest().await;
        assert_eq!((picks.take(), untrack(|| find.current())), expected);
    }
}
