//! Hand-written children, and the headless hook.

use leptos::{html::Ul, prelude::*};
use leptos_virtual_list::{
    HeadlessList, InitialPosition, Items, ListOptions, ScrollOptions, Scroller, VirtualChildren,
    VirtualListHandle, use_virtual_list,
};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

#[wasm_bindgen_test]
async fn children_are_built_when_first_shown_and_keep_their_state() {
    let (page, handle, built) = (Page::new(""), VirtualListHandle::new(), Log::default());
    let log = built.clone();
    let child = move |id: usize| {
        let log = log.clone();
        let text = move || {
            log.push(id);
            id
        };
        view! { <p style=format!("margin: 0; height: {}px", uneven(25, 120)(id))>{text}</p> }
            .into_any()
    };
    let children = Box::new(move || Fragment::new((0..500).map(&child).collect()));
    page.mount(move || {
        view! { <VirtualChildren handle children attr:id="list" attr:style="height: 400px" /> }
            .into_any()
    });
    let list = Probe::new(page.find("#list"));
    let first = list.rest().await;
    first.assert_row_at(0, 0.0);
    assert!(built.take().len() < 20);
    let paragraph = page.find("[data-index='1'] > p");

    handle.scroll_to_index(300, ScrollOptions::new());
    let frame = list.frame().await;
    assert_eq!(frame.assert_row_at(300, 0.0).row(300).element.text_content().unwrap(), "300");
    assert!(!paragraph.is_connected());

    handle.scroll_to_start(ScrollOptions::new());
    list.frame().await.assert_scrolled(&first, 0.0);
    assert_eq!(page.find("[data-index='1'] > p"), paragraph);
    assert!(!built.take().contains(&1));
}

struct Headless {
    probe: Probe,
    list: HeadlessList,
    items: RwSignal<Vec<Item>>,
    _page: Page,
}

/// The hook, with markup like that in its documentation.
fn headless(options: ListOptions, pane_style: &'static str) -> Headless {
    let (page, made) = (Page::new(""), Log::default());
    let items = RwSignal::new(items(100..10_000, uneven(25, 120)));
    let log = made.clone();
    page.mount(move || {
        let container = NodeRef::<Ul>::new();
        let list =
            use_virtual_list(Items::from(items).keyed(|item: &Item| item.id), container, options);
        log.push(list);
        let row = move |index: usize| {
            let item = items.with(|items| items[index]);
            let style = format!("height: {}px", item.size);
            view! { <li data-index=index><div data-id=item.id style=style></div></li> }
        };
        view! {
            <div id="pane" style=pane_style>
                <ul
                    node_ref=container
                    style="display: grid; margin: 0"
                    style:grid-template-columns=move || format!("repeat({}, 1fr)", list.columns())
                    style:padding-top=move || format!("{}px", list.padding_start())
                    style:padding-bottom=move || format!("{}px", list.padding_end())
                >
                    {move || list.indexes().into_iter().map(row).collect_view()}
                </ul>
            </div>
        }
        .into_any()
    });
    Headless { probe: Probe::new(page.find("#pane")), list: made.take()[0], items, _page: page }
}

const PANE: &str = "height: 400px; overflow-y: auto";

async fn keeps_the_core_promises(Headless { probe, list, items: all, _page }: Headless) {
    probe.frame().await.assert_row_at(0, 0.0);
    list.handle().scroll_to_index(5001, ScrollOptions::new());
    let mut last = probe.frame().await;
    last.assert_row_at(5001, 0.0);
    for _ in 0..8 {
        probe.wheel(-90.0);
        let frame = probe.frame().await;
        frame.assert_scrolled(&last, -90.0);
        last = frame;
    }
    all.update(|all| _ = all.splice(0..0, items(0..60, uneven(25, 120))));
    let (id, start) = (last.top().id.unwrap(), last.top().start);
    probe.watch(|frame| _ = frame.assert_item_at(id, start)).await;
    probe.scroll_to(probe.read().limit + 1.0);
    let frame = probe.frame().await;
    frame.assert_row_ends_at(9959, frame.viewport);
}

#[wasm_bindgen_test]
async fn the_hook_keeps_the_core_promises() {
    keeps_the_core_promises(headless(ListOptions::new(), PANE)).await;
}

#[wasm_bindgen_test]
async fn the_hook_keeps_them_in_a_grid() {
    keeps_the_core_promises(headless(ListOptions::new().columns(3), PANE)).await;
}

#[wasm_bindgen_test]
async fn the_hook_keeps_them_in_the_window() {
    let mut list = headless(ListOptions::new().scroller(Scroller::window()), "");
    list.probe.scroller = document().document_element().unwrap();
    keeps_the_core_promises(list).await;
}

#[wasm_bindgen_test]
async fn the_hook_opens_at_the_initial_index_in_the_first_frame() {
    let list = headless(ListOptions::new().initial(InitialPosition::Index(500)), PANE);
    list.probe.watch(|frame| _ = frame.assert_row_at(500, 0.0)).await;
}
