//! A resource as a list's items.

use leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

/// A hundred items from the id `first`, or an error if that is 13.
fn resource(first: RwSignal<usize>) -> LocalResource<Result<Vec<Item>, std::fmt::Error>> {
    LocalResource::new(move || {
        let first = first.get();
        async move {
            sleep(30).await;
            if first == 13 { Err(std::fmt::Error) } else { Ok(items(first..first + 100, |_| 40.0)) }
        }
    })
}

async fn shows(page: &Page, selector: &str) {
    until(selector, || page.try_find(selector).is_some()).await;
}

#[wasm_bindgen_test]
async fn a_resource_suspends_and_its_next_value_is_an_edit() {
    let (page, first) = (Page::new(""), RwSignal::new(100));
    page.mount(move || {
        let (fallback, resource) = (slot("waiting", 10.0), resource(first));
        view! { <Transition fallback=move || fallback.run()>{Setup::keyed(resource).view()}</Transition> }
            .into_any()
    });
    shows(&page, "#waiting").await;
    shows(&page, "[data-id='100']").await;
    let list = Probe::new(page.find("[data-list]"));
    list.scroll_steadily(50.0, 4).await.assert_item_at(105, 0.0);

    first.set(80);
    while list.frame().await.assert_item_at(105, 0.0).item(105).index != 25 {}
    assert!(page.try_find("#waiting").is_none());
}

#[wasm_bindgen_test]
async fn a_resources_error_reaches_the_boundary_until_a_value_comes() {
    let (page, first) = (Page::new(""), RwSignal::new(13));
    page.mount(move || {
        let (fallback, resource) = (slot("failed", 10.0), resource(first));
        view! { <ErrorBoundary fallback=move |_| fallback.run()>{Setup::keyed(resource).view()}</ErrorBoundary> }
            .into_any()
    });
    for (next, selector) in
        [(13, "#failed"), (0, "[data-id='0']"), (13, "#failed"), (5, "[data-id='5']")]
    {
        first.set(next);
        shows(&page, selector).await;
    }
}

#[wasm_bindgen_test]
async fn the_empty_slot_waits_for_a_resources_first_value() {
    let page = Page::new("");
    page.mount(|| {
        let nothing = LocalResource::new(|| async {
            sleep(200).await;
            Vec::<Item>::new()
        });
        Setup::keyed(nothing).props(|props| props.empty = Some(slot("empty", 10.0))).view()
    });
    let host = page.host.clone();
    assert!(at_paint(move || host.query_selector("#empty").unwrap().is_none()).await);
    shows(&page, "#empty").await;
}
