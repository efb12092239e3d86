//! Opening at a place that lies beyond what a source knows before its first reply.

use leptos_virtual_list::{InitialPosition, ListOptions, VirtualList};

use super::*;
use crate::harness::Probe;

async fn opened_with(options: impl FnOnce(ListOptions) -> ListOptions) -> Frame {
    let server = Server::new(items(0..10_000, |_| 40.0))
        .with(|data| (data.tells_total, data.latency) = (true, 50));
    let (source, list) = mount_with(server.loader(), |setup| setup.options(options));
    watch(source, &list, |frame| assert!(!frame.ids().contains(&0), "{frame:?}")).await
}

#[wasm_bindgen_test]
async fn a_snapshot_waits_for_the_total() {
    let snapshot = "vl1;5000;1700;4000;0;-".parse().unwrap();
    opened_with(|options| options.restore(snapshot)).await.assert_item_at(5000, -17.0);
}

#[wasm_bindgen_test]
async fn an_initial_index_waits_for_the_total() {
    let frame = opened_with(|options| options.initial(InitialPosition::Index(5000))).await;
    frame.assert_item_at(5000, 0.0);
}

#[wasm_bindgen_test]
async fn a_snapshot_is_reached_when_no_reply_tells_the_total() {
    let snapshot = || "vl1;344;1700;4000;0;-".parse().unwrap();
    let server = Server::new(items(0..10_000, |_| 40.0));
    let (source, list) =
        mount_with(server.loader(), |setup| setup.options(|list| list.restore(snapshot())));
    loaded(source, &list).await.assert_item_at(344, -17.0);
    drop(list);

    // A datasource that is not wrapped in another source skips the pages on the way.
    for (len, first) in [(10_000, 344), (100, 90)] {
        let (page, server) = (crate::harness::Page::new(""), Server::new(items(0..len, |_| 40.0)));
        let source = Datasource::new(server.loader());
        page.mount(move || {
            let row = |_| view! { <div style="height: 40px"></div> };
            view! { <VirtualList items=source restore=snapshot() attr:id="list" attr:style="height: 400px" children=row /> }.into_any()
        });
        let list = Probe::new(page.find("#list"));
        until("the place to load", || source.get(first as i64).is_some() && !source.is_loading())
            .await;
        list.rest().await.assert_row_at(first, if len > 344 { -17.0 } else { 0.0 });
        assert!(len < 344 || !server.asked().iter().any(|range| range.contains(&200)));
    }
}
