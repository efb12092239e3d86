//! Rows under an `<ErrorBoundary>`, a `<Suspense>` and a `<Transition>`.

use futures::{FutureExt, channel::oneshot, future::Shared};
use leptos::prelude::*;
use leptos_virtual_list::{Row, RowMode, ScrollOptions, VirtualListHandle};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

fn fallback() -> AnyView {
    view! { <p id="fallback"></p> }.into_any()
}

async fn shows_fallback(page: &Page) -> bool {
    let host = page.host.clone();
    let has = move |selector| host.query_selector(selector).unwrap().is_some();
    let (fallback, list) = at_paint(move || (has("#fallback"), has("[data-list]"))).await;
    assert_ne!(fallback, list);
    fallback
}

/// A list whose row for the item `failing` gives an error.
fn guarded(
    mode: RowMode,
    data: RwSignal<Vec<Item>>,
    failing: RwSignal<usize>,
) -> (Page, VirtualListHandle) {
    let (page, handle) = (Page::new(""), VirtualListHandle::new());
    let row = move |row: Row<Item>| {
        let result =
            move || if row.get().id == failing.get() { Err(std::fmt::Error) } else { Ok(()) };
        view! { {block(row, false)} {result} }.into_any()
    };
    let list = move || Setup::keyed(data).mode(mode).handle(handle).row(row).view();
    page.mount(move || {
        view! { <ErrorBoundary fallback=|_| fallback()>{list()}</ErrorBoundary> }.into_any()
    });
    (page, handle)
}

#[wasm_bindgen_test]
async fn a_rows_error_shows_the_fallback_until_it_is_mended() {
    for mode in MODES {
        let failing = RwSignal::new(3);
        let (page, handle) = guarded(mode, RwSignal::new(items(0..1000, |_| 40.0)), failing);
        assert!(shows_fallback(&page).await);
        failing.set(502);
        assert!(!shows_fallback(&page).await);

        handle.scroll_to_index(500, ScrollOptions::new());
        assert!(shows_fallback(&page).await);
        failing.set(usize::MAX);
        assert!(!shows_fallback(&page).await);
        Probe::new(page.find("[data-list]")).read().assert_item_at(500, 0.0);
    }
}

#[wasm_bindgen_test]
async fn a_rows_error_goes_when_its_item_does() {
    for mode in MODES {
        let data = RwSignal::new(items(0..1000, |_| 40.0));
        let (page, _) = guarded(mode, data, RwSignal::new(3));
        assert!(shows_fallback(&page).await);
        data.update(|data| _ = data.remove(3));
        assert!(!shows_fallback(&page).await);
        Probe::new(page.find("[data-list]")).read().assert_item_at(4, 120.0);
    }
}

type Gate = Shared<oneshot::Receiver<()>>;

/// Rows that wait for whichever gate is current when they are built or the gate is replaced.
fn loading_list(gate: RwSignal<Gate>, handle: VirtualListHandle) -> AnyView {
    let row = move |row: Row<Item>| {
        let late = move || Suspend::new(gate.get().map(drop));
        view! { {block(row, false)} {late} }.into_any()
    };
    Setup::keyed(items(0..1000, |_| 40.0)).handle(handle).row(row).view()
}

#[wasm_bindgen_test]
async fn the_first_rows_suspend_a_transition() {
    let (page, (open, gate)) = (Page::new(""), oneshot::channel());
    let list = move || loading_list(RwSignal::new(gate.shared()), VirtualListHandle::new());
    page.mount(move || view! { <Transition fallback>{list()}</Transition> }.into_any());
    assert!(shows_fallback(&page).await);
    drop(open);
    assert!(!shows_fallback(&page).await);
    Probe::new(page.find("[data-list]")).read().assert_item_at(0, 0.0);
}

#[wasm_bindgen_test]
async fn scrolling_never_brings_the_fallback_of_a_suspense_but_reloading_does() {
    let (page, handle, (open, gate)) =
        (Page::new(""), VirtualListHandle::new(), oneshot::channel());
    let gate = RwSignal::new(gate.shared());
    page.mount(move || {
        view! { <Suspense fallback>{loading_list(gate, handle)}</Suspense> }.into_any()
    });
    assert!(shows_fallback(&page).await);
    drop(open);
    assert!(!shows_fallback(&page).await);

    let (list, (open, closed)) = (Probe::new(page.find("[data-list]")), oneshot::channel());
    gate.update_untracked(|gate| *gate = closed.shared());
    list.scroll_steadily(300.0, 4).await;
    drop(open);
    let before = list.rest().await;

    let (open, closed) = oneshot::channel();
    gate.set(closed.shared());
    assert!(shows_fallback(&page).await);
    drop(open);
    assert!(!shows_fallback(&page).await);
    list.read().assert_scrolled(&before, 0.0);
}
