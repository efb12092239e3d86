//! What a debug build tells an author about mistakes in rows.

use leptos::prelude::*;
use leptos_virtual_list::{Count, Markup};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

#[track_caller]
fn assert_one_warning(text: &str) {
    let problems = take_problems();
    assert!(problems.len() == 1 && problems[0].contains(text), "{problems:?}");
}

#[wasm_bindgen_test]
async fn a_row_that_is_read_outside_a_closure_is_pointed_out() {
    let setup = Setup::new(counted(Count::new(100), |_| 40.0));
    let _list = setup.row(|row| view! { <p>{row.get().id}</p> }.into_any()).open().await;
    assert_one_warning("read outside a closure");
}

#[wasm_bindgen_test]
async fn an_li_inside_the_lists_own_is_pointed_out() {
    let setup = Setup::new(counted(Count::new(100), |_| 40.0))
        .options(|options| options.markup(Markup::ul()))
        .row(|row| view! { <li>{block(row, false)}</li> }.into_any());
    let _list = setup.open().await;
    assert_one_warning("makes each `tr` or `li` itself");
}
