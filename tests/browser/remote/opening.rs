//! Opening at a place that lies beyond what a source knows before its first reply.

use leptos_virtual_list::{InitialPosition, ListOptions};

use super::*;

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
