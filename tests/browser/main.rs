//! What a list does in a real browser, judged frame by frame.
//!
//! All modules share one binary, since each binary costs a link and a browser start.
#![cfg(target_arch = "wasm32")]

pub mod harness;

mod access;
mod layouts;
mod remote;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);
