//! A chat's history arriving under a spinner.

use leptos::prelude::*;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

#[wasm_bindgen_test]
async fn a_spinner_that_goes_as_the_history_comes_moves_nothing() {
    let (data, is_loading) = (RwSignal::new(items(200..400, uneven(25, 150))), RwSignal::new(true));
    let spinner = move || move || is_loading.get().then(|| slot("spinner", 50.0).run());
    let setup = Setup::keyed(data).props(move |props| props.header = Some(spinner.into()));
    let list = setup.open().await;
    list.frame().await.assert_item_at(200, 50.0);

    data.update(|data| _ = data.splice(..0, items(180..200, uneven(25, 150))));
    is_loading.set(false);
    list.watch(|frame| _ = frame.assert_item_at(200, 50.0)).await;
}
