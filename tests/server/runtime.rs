//! The list among a server's streams and threads.

use std::{
    sync::{
        atomic::{AtomicUsize, Ordering},
        mpsc,
    },
    thread,
    time::Duration,
};

use futures::{
    FutureExt, StreamExt,
    channel::oneshot,
    executor::block_on,
    future::{BoxFuture, Shared},
};
use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{assert_rows, harness::Element, list, render, request, ten_rows};

type Gate = Shared<BoxFuture<'static, ()>>;

/// Streams a view that waits for its gate. It starts on this thread, and ends on another.
fn stream(view: impl FnOnce(Gate) -> AnyView) -> Element {
    let (open, gate) = oneshot::channel::<()>();
    let owner = request();
    let chunks = owner.with(|| view(gate.map(drop).boxed().shared()).to_html_stream_in_order());
    let (finish, html) = mpsc::channel();
    thread::spawn(move || {
        drop(open);
        finish.send(owner.with(|| block_on(chunks.collect::<String>())))
    });
    Element::parse(&html.recv_timeout(Duration::from_secs(60)).expect("the stream ends"))
}

fn suspended(gate: Gate, content: impl Fn() -> AnyView + Copy + Send + Sync + 'static) -> AnyView {
    let content = move || Suspend::new(gate.clone().map(move |()| content()));
    view! { <Suspense fallback=|| "Waiting">{content}</Suspense> }.into_any()
}

#[test]
fn a_list_inside_a_suspense_streams_its_rows() {
    assert_rows(&stream(|gate| suspended(gate, || list(Count::new(1000), ten_rows()))), 0..10);
}

#[test]
fn a_suspense_inside_each_row_streams_its_content() {
    let list = stream(|gate| {
        let late = move |row: Row<usize>| suspended(gate.clone(), move || row.index().into_any());
        view! { <VirtualList items=Count::new(1000) options=ten_rows() children=late /> }.into_any()
    });
    assert_eq!(list.text.replace(' ', ""), "0123456789");
}

#[test]
fn a_suspense_around_the_list_waits_for_its_rows() {
    let list = stream(|gate| {
        let late = move |row: Row<usize>| Suspend::new(gate.clone().map(move |()| row.index()));
        view! {
            <Suspense fallback=|| "Waiting">
                <VirtualList items=Count::new(1000) options=ten_rows() children=late />
            </Suspense>
        }
        .into_any()
    });
    assert_eq!(list.text.replace(' ', ""), "0123456789");
}

#[test]
fn a_suspense_around_the_list_waits_for_its_items() {
    let list = stream(|gate| {
        let loaded = AsyncDerived::new(move || gate.clone().map(|()| 1000));
        let len = Signal::derive(move || loaded.get().unwrap_or(0));
        view! { <Suspense fallback=|| "Waiting">{list(Count::new(len), ten_rows())}</Suspense> }
            .into_any()
    });
    assert_rows(&list, 0..10);
}

#[test]
fn static_children_survive_being_asked_twice_by_a_suspense() {
    let list = stream(|_| {
        view! {
            <Suspense>
                <VirtualChildren>
                    <p>"One"</p>
                    <p>"Two"</p>
                </VirtualChildren>
            </Suspense>
        }
        .into_any()
    });
    assert_eq!(list.text, "OneTwo");
}

#[test]
fn rows_see_the_apps_context_and_only_rendered_ones_are_built() {
    static BUILT: AtomicUsize = AtomicUsize::new(0);
    let list = render(|| {
        provide_context('x');
        let row = |_: Row<usize>| {
            BUILT.fetch_add(1, Ordering::Relaxed);
            use_context::<char>()
        };
        view! { <VirtualList items=Count::new(1_000_000) options=ten_rows() children=row /> }
    });
    assert_eq!(list.text, "x".repeat(10));
    assert_eq!(BUILT.load(Ordering::Relaxed), 10);
}

#[test]
fn a_handle_moves_nothing_and_its_commands_end_with_the_request() {
    let owner = request();
    let (handle, mut task, html) = owner.with(|| {
        let handle = VirtualListHandle::new();
        let task = handle.scroll_to_index(500, ScrollOptions::new().smooth());
        let list = view! { <VirtualList items=Count::new(1000) handle options=ten_rows() children=|_| () /> };
        (handle, task, list.to_html())
    });
    assert_rows(&Element::parse(&html), 0..10);
    owner.with(|| {
        handle.invalidate_all();
        handle.refresh();
        assert_eq!((handle.visible_range(), handle.total_size()), (0..0, 0.0));
        assert_eq!((handle.row_offset(3), handle.snapshot()), (None, None));
    });
    owner.cleanup();
    assert_eq!((&mut task).now_or_never(), Some(ScrollOutcome::Interrupted));
}
