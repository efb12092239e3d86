//! Lists that the window or an ancestor scrolls.

use futures::{FutureExt, channel::oneshot};
use leptos::{html::Div, prelude::*};
use leptos_virtual_list::{Count, InitialPosition, ScrollOptions, Scroller, VirtualListHandle};
use wasm_bindgen_test::wasm_bindgen_test;

use super::mixed;
use crate::harness::*;

const OUTER: &str = "<div id='outer' style='height: 400px; overflow: auto'>\
    <div id='banner' style='height: 100px'></div><div id='mount'></div></div>";

struct TwoLists {
    page: Page,
    probes: [Probe; 2],
    handles: [VirtualListHandle; 2],
    second_items: RwSignal<Vec<Item>>,
}

/// A 600 px banner and two lists of 1,000 rows, in the window.
async fn two_lists() -> TwoLists {
    let page = Page::new("<div id='banner' style='height: 600px'></div>");
    let handles = [VirtualListHandle::new(), VirtualListHandle::new()];
    let second_items = RwSignal::new(items(100..1100, uneven(25, 120)));
    page.mount(move || Setup::new(mixed(1000)).in_window().handle(handles[0]).view());
    page.mount(move || Setup::keyed(second_items).in_window().handle(handles[1]).view());
    let scroller = document().document_element().unwrap();
    let probes = ["[data-list]", "[data-list] ~ [data-list]"]
        .map(|root| Probe { scroller: scroller.clone(), ..Probe::new(page.find(root)) });
    probes[0].rest().await;
    TwoLists { page, probes, handles, second_items }
}

#[wasm_bindgen_test]
async fn two_lists_follow_a_growing_banner() {
    let TwoLists { page, probes: [first, second], handles, .. } = two_lists().await;
    first.read().assert_row_at(0, 600.0);
    assert_eq!(first.offset(), 0.0);
    assert!(second.read().rows.len() < 10, "an off-screen list renders next to nothing");

    set_style(&page.find("#banner"), "height", "1200px");
    first.rest().await;
    first.scroll_to(1200.0);
    first.frame().await.assert_row_at(0, 0.0);

    handles[1].scroll_to_index(50, ScrollOptions::new());
    second.watch(|frame| _ = frame.assert_row_at(50, 0.0)).await;
    handles[0].scroll_to_index(500, ScrollOptions::new());
    first.watch(|frame| _ = frame.assert_row_at(500, 0.0)).await;
}

#[wasm_bindgen_test]
async fn a_shrinking_banner_leaves_no_blank_band() {
    let TwoLists { page, probes: [first, _], .. } = two_lists().await;
    set_style(&page.find("#banner"), "height", "10px");
    first.watch(|frame| _ = frame.assert_row_at(0, 10.0)).await;
}

#[wasm_bindgen_test]
async fn a_banner_that_grows_above_the_reader_moves_nothing() {
    let TwoLists { page, probes: [_, second], handles, .. } = two_lists().await;
    handles[1].scroll_to_index(50, ScrollOptions::new());
    second.rest().await;
    set_style(&page.find("#banner"), "height", "1200px");
    second.watch(|frame| _ = frame.assert_row_at(50, 0.0)).await;
}

#[wasm_bindgen_test]
async fn an_off_screen_list_never_moves_the_page() {
    let TwoLists { page: _page, probes: [first, _], handles, second_items } = two_lists().await;
    handles[0].scroll_to_index(500, ScrollOptions::new());
    let before = first.rest().await;
    let counts = Counts::now();
    second_items.update(|all| _ = all.splice(0..0, items(0..100, uneven(25, 120))));
    let after = first.watch(|frame| _ = frame.assert_scrolled(&before, 0.0)).await;
    assert_eq!((after.offset, counts.elapsed().scroll_writes), (before.offset, 0));
}

#[wasm_bindgen_test]
async fn scrolling_back_from_one_list_into_another_does_not_slip() {
    let TwoLists { page: _page, probes: [first, second], handles, .. } = two_lists().await;
    handles[1].scroll_to_index(0, ScrollOptions::new());
    second.rest().await.assert_row_at(0, 0.0);
    for step in 1..=6 {
        second.wheel(-70.0);
        second.frame().await.assert_row_at(0, f64::from(step) * 70.0);
        first.read().assert_row_ends_at(999, f64::from(step) * 70.0);
    }
    second.watch(|frame| _ = frame.assert_row_at(0, 420.0)).await;
}

#[wasm_bindgen_test]
async fn a_list_that_mounts_in_a_scrolled_page_leaves_it_where_it_is() {
    let page = Page::new("<div style='height: 5000px'></div>");
    window().scroll_to_with_x_and_y(0.0, 700.0);
    page.mount(|| Setup::new(mixed(1000)).in_window().view());
    let scroller = document().document_element().unwrap();
    let list = Probe { scroller, ..Probe::new(page.find("[data-list]")) };
    list.watch(|frame| assert_eq!(frame.offset, 700.0)).await;
}

#[wasm_bindgen_test]
async fn an_initial_index_scrolls_a_shared_scroller() {
    let setup = Setup::new(mixed(1000)).options(|list| list.initial(InitialPosition::Index(500)));
    let list = setup.in_ancestor("#outer").page(OUTER).mount();
    list.watch(|frame| _ = frame.assert_row_at(500, 0.0)).await;
}

#[wasm_bindgen_test]
async fn an_ancestors_styles_are_left_alone() {
    let list = Setup::new(mixed(1000)).in_ancestor("#outer").page(OUTER).open().await;
    list.jump(500, 0.0).await.assert_row_at(500, 0.0);
    let style = list.scroller.get_attribute("style");
    assert_eq!(style.as_deref(), Some("height: 400px; overflow: auto"));
}

#[wasm_bindgen_test]
async fn an_ancestor_that_cannot_scroll_gets_a_warning() {
    let page = OUTER.replace("overflow: auto", "overflow: visible");
    let list = Setup::new(mixed(10_000)).in_ancestor("#outer").page(&page).open().await;
    expect_warning("scroll");
    assert!((1..100).contains(&list.read().rows.len()));
}

#[wasm_bindgen_test]
async fn an_ancestor_that_comes_late_in_a_suspense_and_is_replaced_binds_each_time() {
    let page = Page::new("");
    let (open, gate) = oneshot::channel::<()>();
    let (gate, generation) = (gate.map(drop).shared(), RwSignal::new(0));
    let (ancestor, handle) = (NodeRef::<Div>::new(), VirtualListHandle::new());
    let pane = move || {
        generation.track();
        let list = Setup::new(mixed(1000)).style("").options(|list| list.scroller(ancestor));
        let pane = view! {
            <div id="outer" node_ref=ancestor style="height: 400px; overflow: auto">
                {list.handle(handle).view()}
            </div>
        };
        // A new branch each time, so that Leptos replaces the element.
        if generation.get() % 2 == 0 { pane.into_any() } else { view! { <p>{pane}</p> }.into_any() }
    };
    let late = move || Suspend::new(gate.clone().map(move |()| pane));
    page.mount(move || view! { <Suspense>{late}</Suspense> }.into_any());
    frames(3).await;
    assert!(page.try_find("#outer").is_none());
    drop(open);
    until("the ancestor", || page.try_find("#outer").is_some()).await;

    for round in 1..=6 {
        let scroller = page.find("#outer");
        let list =
            Probe { scroller: scroller.clone().into(), ..Probe::new(page.find("[data-list]")) };
        assert_bound(&list, handle, round * 100).await;
        generation.set(round);
        until("a new ancestor", || !scroller.is_connected()).await;
    }
}

#[wasm_bindgen_test]
async fn one_list_moves_from_ancestor_to_ancestor() {
    let pane =
        |number| format!("<div id='pane{number}' style='height: 400px; overflow: auto'></div>");
    let html = (0..6).map(pane).collect::<String>() + "<div id='mount' hidden></div>";
    let current = RwSignal::new(None::<usize>);
    let scroller = Scroller::ancestor(move || {
        document().get_element_by_id(&format!("pane{}", current.get()?))
    });
    let setup = Setup::new(counted(Count::new(1000), |_| 50.0)).style("").page(&html);
    let list = setup.options(|list| list.scroller(scroller)).open().await;

    let mut resources = Vec::new();
    for number in 0..6 {
        let pane = list.page.find(&format!("#pane{number}"));
        pane.append_child(&list.root).unwrap();
        current.set(Some(number));
        let probe = Probe { scroller: pane.into(), ..list.probe.clone() };
        assert_bound(&probe, list.handle, 100 + number * 100).await;
        probe.rest().await;
        resources.push(live_resources().len());
    }
    assert_eq!(resources, [resources[0]; 6], "nothing of an old ancestor is kept");
}

/// The handle moves the scroller, and the scroller moves the rows.
async fn assert_bound(list: &Probe, handle: VirtualListHandle, index: usize) {
    list.frame().await.assert_sound();
    handle.scroll_to_index(index, ScrollOptions::new());
    let before = list.frame().await;
    before.assert_row_at(index, 0.0);
    list.wheel(350.0);
    list.frame().await.assert_scrolled(&before, 350.0);
}
