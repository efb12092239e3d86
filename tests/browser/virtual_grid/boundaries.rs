//! Cells under an `<ErrorBoundary>` and a `<Suspense>`.

use futures::{FutureExt, channel::oneshot};
use leptos::prelude::*;
use leptos_virtual_list::{ScrollOptions, VirtualGridHandle};
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

async fn shows_fallback(page: &Page) -> bool {
    let host = page.host.clone();
    at_paint(move || host.query_selector("#fallback").unwrap().is_some()).await
}

#[wasm_bindgen_test]
async fn an_error_in_a_cell_that_scrolls_in_shows_the_fallback_until_its_column_goes() {
    let (page, handle, definitions) =
        (Page::new(""), VirtualGridHandle::new(), RwSignal::new(columns(0..100)));
    let content = |cell: Cell| {
        let result = move || if cell.column().get() == 52 { Err(std::fmt::Error) } else { Ok(()) };
        (cell_block(cell, |item, _| item.size), result).into_any()
    };
    page.mount(move || {
        let grid =
            move || GridSetup::new(items(0..100, |_| 40.0), definitions).cell(content).view(handle);
        view! { <ErrorBoundary fallback=|_| slot("fallback", 10.0).run()>{grid()}</ErrorBoundary> }
            .into_any()
    });
    assert!(!shows_fallback(&page).await);
    handle.scroll_to_cell(0, 50, ScrollOptions::new());
    assert!(shows_fallback(&page).await);
    definitions.update(|all| drop(all.remove(52)));
    frames(1).await;
    assert!(!shows_fallback(&page).await);
}

#[wasm_bindgen_test]
async fn the_first_cells_suspend_and_those_that_scroll_in_sideways_do_not() {
    let (page, handle, (open, gate)) =
        (Page::new(""), VirtualGridHandle::new(), oneshot::channel::<()>());
    let gate = StoredValue::new(gate.shared());
    let content = move |cell: Cell| {
        let late = move || Suspend::new(gate.get_value().map(drop));
        (cell_block(cell, |item, _| item.size), late).into_any()
    };
    page.mount(move || {
        let grid = move || GridSetup::plain().cell(content).view(handle);
        view! { <Suspense fallback=|| slot("fallback", 10.0).run()>{grid()}</Suspense> }.into_any()
    });
    assert!(shows_fallback(&page).await);
    drop(open);
    assert!(!shows_fallback(&page).await);

    let (_closed, later) = oneshot::channel();
    gate.set_value(later.shared());
    let sideways = Probe { is_horizontal: true, ..Probe::new(page.find("[data-grid]")) };
    for _ in 0..4 {
        sideways.wheel(300.0);
        assert!(!shows_fallback(&page).await);
    }
    assert!(page.try_find("[data-cell='0:15']").is_some());
}
