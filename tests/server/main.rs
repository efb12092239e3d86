//! What a server renders.

#![cfg(not(target_arch = "wasm32"))]

mod api;
mod grid;
mod harness;
mod layouts;
mod markup;
mod rows;
mod runtime;

use std::{ops::Range, sync::Arc};

use harness::Element;
use hydration_context::SsrSharedContext;
use leptos::prelude::*;
use leptos_virtual_list::{Count, Items, ListOptions, Overscan, Row, SsrSizes, VirtualList};

/// An owner like the one that a server makes for each request.
fn request() -> Owner {
    // Only the first call sets the executor, and the others' errors say so.
    let _ = any_spawner::Executor::init_futures_executor();
    Owner::new_root(Some(Arc::new(SsrSharedContext::new())))
}

fn render<View: IntoView>(view: impl FnOnce() -> View) -> Element {
    Element::parse(&request().with(|| view().to_html()))
}

fn list(items: impl Into<Items<usize>>, options: ListOptions) -> AnyView {
    let text = |row: Row<usize>| move || format!("Item {}", row.get());
    view! { <VirtualList items=items.into() options children=text /> }.into_any()
}

fn render_list(len: usize, options: ListOptions) -> Element {
    render(|| list(Count::new(len), options))
}

/// Ten rows of the default estimate fill the viewport exactly, and none is spare.
fn ten_rows() -> ListOptions {
    ListOptions::new().ssr(SsrSizes::viewport(600.0, 400.0)).overscan(Overscan::pixels(0.0))
}

#[track_caller]
fn assert_rows(list: &Element, expected: Range<usize>) {
    assert_eq!(list.indexes(), Vec::from_iter(expected));
}
