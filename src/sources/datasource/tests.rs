//! The datasource with its signals and futures, and a test in the part of the list.

use std::{
    ops::Range,
    rc::Rc,
    sync::{Arc, Mutex},
};

use any_spawner::Executor;
use futures::{
    FutureExt,
    channel::oneshot::{Sender, channel},
};
use leptos::prelude::*;

use super::{Cursor, Datasource, Loader, Page, Slot};
use crate::sources::Source;

type Request = (Range<i64>, Sender<Result<Vec<i64>, &'static str>>);

/// A back end whose replies the test sends by hand.
#[derive(Clone, Default)]
struct Server(Arc<Mutex<Vec<Request>>>);

impl Server {
    fn loader(&self) -> Loader<i64> {
        let server = self.clone();
        let get = move |index, count| {
            let (reply, replied) = channel();
            server.0.lock().unwrap().push((index..index + count as i64, reply));
            let not_send = Rc::new(());
            async move {
                let result = replied.await.unwrap_or(Err("hung up"));
                drop(not_send);
                result
            }
        };
        Loader::ranges(get).page_size(10).prefetch(0)
    }

    fn take(&self) -> Vec<Request> {
        Executor::poll_local();
        std::mem::take(&mut self.0.lock().unwrap())
    }

    fn take_one(&self) -> Request {
        let mut requests = self.take();
        assert_eq!(requests.len(), 1);
        requests.remove(0)
    }

    fn serve_one(&self) {
        let (range, reply) = self.take_one();
        reply.send(Ok(range.collect())).unwrap();
        Executor::poll_local();
    }
}

fn owner() -> Owner {
    _ = Executor::init_futures_executor();
    let owner = Owner::new();
    owner.set();
    owner
}

fn show<T: Clone + Send + Sync + 'static>(
    source: Datasource<T>,
    rows: Range<usize>,
) -> Vec<Option<T>> {
    source.len();
    source.on_range(rows.clone(), rows.clone());
    Executor::poll_local();
    rows.filter_map(|row| source.item(row)).map(Slot::into_item).collect()
}

#[test]
fn nothing_is_fetched_until_a_list_reports_its_range() {
    let (_owner, server) = (owner(), Server::default());
    let source = Datasource::new(server.loader());
    source.reload();
    assert_eq!((source.len(), server.take().len()), (10, 0));
    assert!(source.is_loading() && !source.is_ready());
    assert_eq!(show(source, 0..2), [None, None]);
    server.serve_one();
    assert_eq!(show(source, 0..2), [Some(0), Some(1)]);
}

#[test]
fn two_reloads_in_a_tick_cancel_the_fetch_and_make_one_more() {
    let (_owner, server) = (owner(), Server::default());
    let source = Datasource::new(server.loader());
    show(source, 0..5);
    let (_, first) = server.take_one();
    source.reload();
    source.reload();
    let mut idle = source.idle().boxed();
    assert!((&mut idle).now_or_never().is_none());
    server.serve_one();
    assert!(first.is_canceled() && !source.is_loading());
    assert!(idle.now_or_never().is_some());
}

#[test]
fn a_failed_slot_retries() {
    let (_owner, server) = (owner(), Server::default());
    let source = Datasource::new(server.loader());
    show(source, 0..5);
    server.take_one().1.send(Err("down")).unwrap();
    assert!(server.take().is_empty());
    let slot = source.item(3).unwrap();
    assert_eq!((slot.error(), source.error().as_deref()), (Some("down"), Some("down")));
    assert!(source.is_placeholder(&slot) && !slot.is_loading());
    slot.retry();
    server.serve_one();
    assert_eq!((source.get(3), source.error()), (Some(3), None));
}

#[test]
fn a_reading_notifies_only_when_it_changes() {
    let (_owner, server) = (owner(), Server::default());
    let source = Datasource::new(server.loader().bounds(-5..5).start_at(-5));
    let runs = StoredValue::new(0);
    let at_end = Memo::new(move |_| {
        runs.update_value(|runs| *runs += 1);
        source.reached_end()
    });
    let first =
        Memo::new(move |_| source.first_visible().map(|slot| (slot.index(), slot.into_item())));
    assert_eq!((at_end.get_untracked(), first.get_untracked()), (false, None));
    show(source, 0..3);
    assert_eq!((at_end.get_untracked(), first.get_untracked()), (false, Some((-5, None))));
    server.serve_one();
    show(source, 2..5);
    assert_eq!((at_end.get_untracked(), first.get_untracked()), (true, Some((-3, Some(-3)))));
    assert_eq!(source.last_visible().map(|slot| slot.index()), Some(-1));
    assert_eq!((source.list_index(0), runs.get_value()), (Some(5), 2));
}

#[test]
fn a_first_page_is_awaited_and_not_fetched() {
    let (_owner, server) = (owner(), Server::default());
    let page = RwSignal::new(None::<Result<Page<i64>, String>>);
    let source = Datasource::new(server.loader().first_page(page));
    let len = Memo::new(move |_| source.len());
    assert_eq!((len.get_untracked(), show(source, 0..1)), (10, vec![None]));
    page.set(Some(Ok(Page::new((0..10).collect()).total(500))));
    assert_eq!((len.get_untracked(), show(source, 0..1)), (500, vec![Some(0)]));
    assert!(server.take().is_empty());
}

#[test]
fn a_synchronous_getter_needs_no_list_for_its_first_page() {
    let _owner = owner();
    let source = Datasource::new(
        Loader::sync(|index, count| Vec::from_iter((index..).take(count))).bounds(..).start_at(7),
    );
    assert_eq!((source.len(), source.initial_index()), (52, Some(1)));
    assert_eq!(source.item(1).and_then(Slot::into_item), Some(7));
}

#[test]
fn pages_are_numbered_from_the_given_first() {
    let _owner = owner();
    for first in [0, 1] {
        let get =
            |page, size| async move { Ok::<_, String>(Page::new(vec![page; size]).total(30)) };
        let source = Datasource::new(Loader::pages(first, get).page_size(10).start_at(15));
        show(source, 15..21);
        assert_eq!(show(source, 19..21), [Some(first + 1), Some(first + 2)]);
    }
}

#[test]
fn a_reset_swaps_the_getter() {
    let (_owner, server) = (owner(), Server::default());
    let source = Datasource::new(server.loader());
    show(source, 0..5);
    let (_, stale) = server.take_one();
    source.reset(Loader::cursors(|cursor, _| async move {
        match cursor {
            Cursor::Start => Ok(Page::new(vec![70]).after(Some("next"))),
            Cursor::After(cursor) if cursor == "next" => Ok(Page::new(vec![71])),
            _ => Err("no such cursor"),
        }
    }));
    assert_eq!(show(source, 0..5), [Some(70), Some(71)]);
    assert!(stale.is_canceled());
}

#[test]
fn an_answer_from_before_a_reload_is_dropped() {
    let _owner = owner();
    let source = Datasource::new(Loader::external().page_size(10));
    let before = source.wanted().unwrap();
    source.reload();
    let after = source.wanted().unwrap();
    assert!(before != after && after.range() == (0..10));
    source.answer(&after, Ok::<_, String>(vec!["new"]));
    source.answer(&before, Ok::<_, String>(vec!["old"]));
    assert_eq!(show(source, 0..5), [Some("new")]);
}

#[test]
fn callbacks_may_use_the_datasource() {
    let _owner = owner();
    let source = Datasource::new(Loader::sync(|_, _| vec![10, 20, 30]));
    source.len();
    let index = source.find_index(|&item| Some(item) == source.get(1)).unwrap();
    source.update(index, |item| *item += source.get(0).unwrap());
    assert_eq!(source.get(1), Some(30));
}

#[test]
fn extreme_indexes_do_not_overflow() {
    let _owner = owner();
    for index in [i64::MIN, i64::MAX] {
        let loader = Loader::sync(|_, count| vec![0; count]).page_size(0).start_at(index);
        let source = Datasource::new(loader.bounds(i64::MIN..=i64::MAX));
        let top = source.initial_index().unwrap_or(0);
        assert_eq!(show(source, top..top + 1), [Some(0)]);
        source.insert(index, [1]);
        source.supply(index, Page::new(vec![2]).total(usize::MAX));
        source.remove(..);
        assert_eq!(source.len(), 0);
    }
}

#[test]
fn disposal_cancels_fetches_and_leaves_a_harmless_handle() {
    let (owner, server) = (owner(), Server::default());
    let source = Datasource::new(server.loader());
    show(source, 0..5);
    let ((_, reply), idle) = (server.take_one(), source.idle());
    owner.cleanup();
    source.append([1]);
    source.reload();
    assert!(server.take().is_empty() && reply.is_canceled());
    assert!(idle.now_or_never().is_some());
    assert_eq!((source.len(), source.is_loading()), (0, false));
}

#[test]
fn no_item_or_task_is_left_behind_by_a_million_rows() {
    let (_owner, token) = (owner(), Arc::new(()));
    let shared = Arc::clone(&token);
    let get = move |_, count| {
        let token = Arc::clone(&shared);
        async move { Ok::<_, String>(vec![token; count]) }
    };
    let source = Datasource::new(Loader::ranges(get).page_size(500).prefetch(0));
    for top in (0..1_000_000).step_by(500) {
        show(source, top..top + 1);
        assert!(source.get(top as i64).is_some());
        assert!(Arc::strong_count(&token) <= 1002, "at row {top}");
    }
}
