//! Mounting, unmounting, and the reactive world that rows live in.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
};

use futures::{FutureExt, channel::oneshot};
use leptos::prelude::*;
use leptos_virtual_list::{Row, ScrollOptions, ScrollOutcome, VirtualListHandle};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

#[wasm_bindgen_test]
async fn unmounting_in_mid_flight_leaves_nothing_behind() {
    for mode in MODES {
        for delay in [0, 1, 6] {
            let list = Setup::keyed(items(0..10_000, uneven(25, 300))).mode(mode).open().await;
            assert!(!live_resources().is_empty());
            list.wheel(40.0);
            list.frame().await;
            let glide = outcome_of(list.handle.scroll_to_index(5000, endless_glide()));
            set_style(&list.root, "height", "500px");
            frames(delay).await;
            list.page.unmount();

            let late = outcome_of(list.handle.scroll_to_end(ScrollOptions::new()));
            list.handle.invalidate_all();
            list.handle.refresh();
            assert_eq!((list.handle.row_offset(0), list.handle.index_at(0.0)), (None, None));
            frames(2).await;
            assert_eq!([glide.take(), late.take()], [[ScrollOutcome::Interrupted]; 2]);
            assert_eq!(live_resources(), [""; 0]);
            assert!(!list.root.is_connected() && !list.handle.is_scrolling());
        }
    }
}

#[wasm_bindgen_test]
async fn unmounting_before_the_first_frame_leaves_nothing_behind() {
    let list = Setup::new(items(0..10_000, |_| 40.0)).mount();
    list.page.unmount();
    frames(2).await;
    assert_eq!(live_resources(), [""; 0]);
}

#[wasm_bindgen_test]
async fn a_disposed_handle_does_nothing() {
    let owner = Owner::new();
    let handle = owner.with(VirtualListHandle::new);
    let list = Setup::new(items(0..10_000, |_| 40.0)).handle(handle).open().await;
    owner.cleanup();
    assert_eq!(handle.scroll_to_end(ScrollOptions::new()).await, ScrollOutcome::Interrupted);
    assert_eq!((handle.visible_range(), handle.snapshot()), (0..0, None));
    list.scroll_steadily(100.0, 5).await;
}

#[wasm_bindgen_test]
async fn the_data_may_be_cleared_while_rows_read_it() {
    for mode in MODES {
        let data = RwSignal::new(items(0..10_000, |_| 40.0));
        let reader = move |row: Row<Item>| {
            let text = move || format!("{} {} {}", data.with(Vec::len), row.get().id, row.index());
            view! { <div style="height: 40px">{text}</div> }.into_any()
        };
        let list = Setup::keyed(data).mode(mode).row(reader).mount();
        list.jump(5000, 0.0).await;
        list.wheel(100.0);
        data.update(Vec::clear);
        list.watch(|frame| assert_eq!(frame.indexes(), [0; 0])).await;

        data.set(items(7..10, |_| 40.0));
        let frame = list.frame().await;
        assert_eq!(frame.assert_row_at(2, 80.0).row(2).element.text_content().unwrap(), "3 9 2");
        data.dispose();
        list.page.unmount();
        frames(1).await;
    }
}

#[wasm_bindgen_test]
async fn a_callback_may_unmount_its_list() {
    let (page, is_open) = (Page::new(""), RwSignal::new(true));
    let handle = VirtualListHandle::new();
    let list = move || {
        let setup = Setup::new(items(0..100, |_| 40.0)).handle(handle);
        setup.options(|o| o.on_end_reached(move || is_open.set(false))).view()
    };
    page.mount(move || (move || is_open.get().then(list)).into_any());
    frames(1).await;
    handle.scroll_to_end(ScrollOptions::new());
    frames(3).await;
    assert!(page.try_find("[data-list]").is_none());
    assert_eq!(live_resources(), [""; 0]);
}

#[wasm_bindgen_test]
async fn a_handle_passes_to_the_list_that_replaces_its_own() {
    let (page, first_id) = (Page::new(""), RwSignal::new(0));
    let handle = VirtualListHandle::new();
    let list = move || {
        let first = first_id.get();
        Setup::keyed(items(first..first + 1000, |_| 40.0)).handle(handle).view()
    };
    page.mount(move || list.into_any());
    frames(2).await;
    let resources = live_resources().len();

    first_id.set(5000);
    frames(1).await;
    handle.scroll_to_index(300, ScrollOptions::new());
    Probe::new(page.find("[data-list]")).rest().await.assert_item_at(5300, 0.0);
    assert_eq!(live_resources().len(), resources);
}

#[wasm_bindgen_test]
async fn every_row_is_cleaned_up_once() {
    for mode in MODES {
        let cleaned = Log::default();
        let log = cleaned.clone();
        let row = move |row| {
            let log = log.clone();
            on_cleanup(move || log.push(()));
            block(row, false)
        };
        let list = Setup::new(items(0..10_000, |_| 40.0)).mode(mode).row(row).open().await;
        list.scroll_steadily(300.0, 6).await;
        list.page.unmount();
        assert_eq!(cleaned.take().len(), list.built.take().len());
    }
}

#[wasm_bindgen_test]
async fn scrolling_does_not_grow_the_parent_owner() {
    // An owner keeps an entry for each child until its own cleanup. It does not tell how many it
    // has, so this keeps the same books for every owner above a row.
    let books = Arc::new(Mutex::new(HashMap::<usize, HashMap<usize, Owner>>::new()));
    let shared = Arc::clone(&books);
    let row = move |row| {
        let lineage: Vec<_> = std::iter::successors(Owner::current(), Owner::parent).collect();
        for (child, parent) in lineage.iter().zip(&lineage[1..]) {
            let (id, books) = (parent.debug_id(), Arc::clone(&shared));
            let mut entries = shared.lock().unwrap();
            let children = entries.entry(id).or_insert_with(|| {
                parent.with(|| on_cleanup(move || strike(&books, id)));
                HashMap::new()
            });
            children.insert(child.debug_id(), child.clone());
        }
        block(row, false)
    };
    fn strike(books: &Mutex<HashMap<usize, HashMap<usize, Owner>>>, id: usize) {
        // Dropping an owner runs cleanups, which must not find the lock held.
        let children = books.lock().unwrap().remove(&id);
        drop(children);
    }
    let list = Setup::new(items(0..100_000, |_| 40.0)).row(row).mount();
    for jump in 1..=40 {
        list.jump(jump * 100, 0.0).await;
    }
    let entries: usize = books.lock().unwrap().values().map(HashMap::len).sum();
    assert_eq!(list.built.take().len(), 800);
    assert!((20..100).contains(&entries), "{entries} entries");
}

#[wasm_bindgen_test]
async fn rows_and_slots_see_the_context() {
    #[derive(Clone)]
    struct Theme(&'static str);
    let themed = || {
        let theme = use_context::<Theme>().map(|theme| theme.0);
        view! { <div style="height: 40px">{theme}</div> }.into_any()
    };
    for mode in MODES {
        let setup = Setup::new(items(0..10_000, |_| 40.0)).mode(mode).row(move |_| themed());
        let list = setup.props(move |props| {
            provide_context(Theme("dark"));
            props.header = Some(themed.into());
        });
        let list = list.mount();
        let rows = list.jump(5000, 0.0).await.assert_row_at(5000, 0.0).rows.len();
        assert_eq!(list.root.text_content().unwrap().matches("dark").count(), rows + 1);
    }
}

#[wasm_bindgen_test]
async fn rows_may_hold_suspense() {
    for mode in MODES {
        let (release, gate) = oneshot::channel::<()>();
        let gate = gate.shared();
        let row = move |row| {
            let gate = gate.clone();
            let content = Suspend::new(async move {
                _ = gate.await;
                block(row, false)
            });
            let fallback = || view! { <div style="height: 25px"></div> };
            view! { <Suspense fallback>{content}</Suspense> }.into_any()
        };
        let list = Setup::new(items(0..10_000, |_| 70.0)).mode(mode).row(row).open().await;
        // The first rows leave while they still wait.
        list.jump(5000, 0.0).await.assert_row_at(5000, 0.0).assert_row_at(5001, 25.0);
        release.send(()).unwrap();
        let frame = list.watch(|frame| _ = frame.assert_row_at(5000, 0.0)).await;
        frame.assert_item_at(5001, 70.0);
    }
}
