//! What a list does in a real browser, judged frame by frame.
//!
//! All modules share one binary, since each binary costs a link and a browser start.
#![cfg(target_arch = "wasm32")]

pub mod harness;

mod access;
mod advice;
mod answering;
mod changing_options;
mod commands;
mod costs;
mod edits;
mod following;
mod gestures;
mod history;
mod huge;
mod interaction;
mod layouts;
mod leptos_app;
mod lifecycle;
mod masonry;
mod measuring;
mod modes;
mod never_blank;
mod options;
mod page;
mod place;
mod reentry;
mod remembering;
mod remote;
mod resetting;
mod resizes;
mod restoring;
mod signals;
mod sources;
mod tree;
mod twin;
mod virtual_grid;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);
