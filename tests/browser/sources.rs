//! Everything that `items` takes.

use std::{
    cell::Cell,
    ops::Range,
    sync::{Arc, Mutex},
};

use leptos::prelude::*;
use leptos_virtual_list::{
    Change, Count, InitialPosition, Items, ScrollOptions, ScrollOutcome, Source, VirtualList,
};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

fn from(first: usize) -> Vec<Item> {
    items(first..1000, |_| 40.0)
}

#[wasm_bindgen_test]
async fn every_kind_of_signal_is_followed() {
    type Kind = fn(ArcRwSignal<Vec<Item>>) -> Items<Item>;
    let kinds: [Kind; 11] = [
        |data| data.into(),
        |data| data.read_only().into(),
        |data| RwSignal::<Vec<Item>>::from(data).into(),
        |data| RwSignal::<Vec<Item>>::from(data).read_only().into(),
        |data| RwSignal::<Vec<Item>, LocalStorage>::from_local(data).into(),
        |data| Memo::new(move |_| data.get()).into(),
        |data| ArcMemo::new(move |_| data.get()).into(),
        |data| Signal::<Vec<Item>>::from(data).into(),
        |data| Signal::derive(move || data.get()).into(),
        |data| Signal::derive_local(move || data.get()).into(),
        Items::from_signal,
    ];
    for kind in kinds {
        let data = ArcRwSignal::new(from(100));
        let list = Setup::keyed(kind(data.clone())).mount();
        list.jump(400, 0.0).await.assert_item_at(500, 0.0);
        data.set(from(0));
        list.frame().await.assert_item_at(500, 0.0).assert_row_at(500, 0.0);
    }
}

#[wasm_bindgen_test]
async fn a_derived_vec_is_built_once_for_each_change() {
    let (first, runs) = (RwSignal::new(100), Log::default());
    let log = runs.clone();
    let derived = Signal::derive(move || {
        log.push(());
        from(first.get())
    });
    let list = Setup::keyed(derived).open().await;
    assert!(runs.take().len() <= 2);
    list.scroll_steadily(200.0, 5).await;
    list.jump(500, 0.0).await;
    assert_eq!(runs.take().len(), 0);
    first.set(0);
    list.rest().await;
    assert_eq!(runs.take().len(), 1);
}

#[wasm_bindgen_test]
async fn the_vec_is_never_cloned() {
    thread_local!(static CLONES: Cell<usize> = const { Cell::new(0) });
    struct Costly(usize);
    impl Clone for Costly {
        fn clone(&self) -> Self {
            CLONES.set(CLONES.get() + 1);
            Self(self.0)
        }
    }

    let page = Page::new("");
    let data = RwSignal::new((0..100_000).map(Costly).collect::<Vec<_>>());
    // Also the one test of the component as an app writes it.
    page.mount(move || {
        view! {
            <VirtualList items=data key=|item: &Costly| item.0 attr:id="list" attr:style="height: 400px" let:row>
                <div style="height: 40px" data-id=move || row.with(|item| item.0)></div>
            </VirtualList>
        }
        .into_any()
    });
    let list = Probe::new(page.find("#list"));
    list.rest().await;
    list.scroll_steadily(200.0, 2).await.assert_item_at(10, 0.0);
    data.update(|data| data.reverse());
    list.rest().await.assert_item_at(10, 0.0);
    assert!((15..200).contains(&CLONES.get()), "{} clones", CLONES.get());
}

#[wasm_bindgen_test]
async fn edits_at_the_ends_of_a_million_items_read_few_keys() {
    let (data, calls) = (RwSignal::new(items(1000..1_001_000, |_| 40.0)), Log::default());
    let log = calls.clone();
    let key = move |item: &Item| {
        log.push(());
        item.id
    };
    let list = Setup::new(data).props(|props| props.key = Some(key.into())).open().await;
    let rendered = list.jump(500_000, 0.0).await.rows.len();
    assert!(calls.take().len() <= 10 * rendered);
    for at in [0, 1_000_100] {
        data.update(|data| _ = data.splice(at..at, items(2 * at..2 * at + 100, |_| 40.0)));
        list.watch(|frame| _ = frame.assert_item_at(501_000, 0.0)).await;
        let calls = calls.take().len();
        assert!((1..=5 * rendered).contains(&calls), "{calls} calls for {rendered} rows");
    }
}

#[wasm_bindgen_test]
async fn a_count_follows_its_signal() {
    let len = RwSignal::new(5);
    let list = Setup::new(counted(Count::new(len), |_| 40.0)).mount();
    assert_eq!(list.frame().await.ids(), [0, 1, 2, 3, 4]);
    len.set(10_000);
    list.jump(9000, 0.0).await.assert_item_at(9000, 0.0);
    len.set(50);
    list.frame().await.assert_item_at(49, 360.0);
}

/// A source that no signal backs.
#[derive(Clone, Default)]
struct Ledger {
    entries: Arc<Mutex<Vec<Item>>>,
    ranges: Log<(Range<usize>, Range<usize>)>,
}

impl Source for Ledger {
    type Item = Item;

    fn len(&self) -> usize {
        self.entries.lock().unwrap().as_slice().len()
    }

    fn item(&self, index: usize) -> Option<Item> {
        Some(self.entries.lock().unwrap()[index])
    }

    fn on_range(&self, visible: Range<usize>, rendered: Range<usize>) {
        self.ranges.push((visible, rendered));
    }

    fn initial_index(&self) -> Option<usize> {
        Some(300)
    }
}

#[wasm_bindgen_test]
async fn an_apps_own_source_is_told_what_shows_and_read_again_on_refresh() {
    let ledger = Ledger::default();
    *ledger.entries.lock().unwrap() = from(0);
    let list = Setup::new(ledger.clone()).open().await;
    list.read().assert_item_at(300, 0.0);
    assert_eq!(ledger.ranges.take(), [(300..310, 295..315)]);

    *ledger.entries.lock().unwrap() = from(900);
    list.handle.refresh();
    list.frame().await.assert_item_at(999, 360.0);
    assert_eq!(ledger.ranges.take(), [(90..100, 85..100)]);
    list.page.unmount();
    assert_eq!(ledger.ranges.take(), [(0..0, 0..0)]);
}

#[wasm_bindgen_test]
async fn without_a_key_an_item_is_its_index() {
    for mode in MODES {
        let data = RwSignal::new(from(100));
        let list = Setup::new(data).mode(mode).open().await;
        let element = list.jump(400, 0.0).await.row(400).element.clone();
        data.set(from(0));
        assert!(list.frame().await.assert_item_at(400, 0.0).row(400).element == element);
        list.jump(0, 0.0).await.assert_item_at(0, 0.0);

        let outcome = list.handle.scroll_to_key(7, ScrollOptions::new()).await;
        assert_eq!(outcome, ScrollOutcome::NotFound);
        expect_warning("no `key` prop");
    }
}

#[wasm_bindgen_test]
async fn a_key_that_all_items_share_loses_none() {
    for mode in MODES {
        let data = RwSignal::new(from(100));
        let setup = Setup::new(data).mode(mode);
        let list = setup.props(|props| props.key = Some((|_: &Item| 0).into())).mount();
        list.jump(400, 0.0).await;
        for first in [0, 800] {
            data.set(from(first));
            list.frame().await;
            let frame = list.scroll_steadily(-100.0, 3).await;
            assert!(frame.rows.iter().all(|row| row.id == Some(first + row.index)), "{frame:?}");
        }
        expect_warning("same key");
    }
}

#[wasm_bindgen_test]
async fn a_wrong_announcement_leaves_the_right_rows() {
    let len = RwSignal::new(1000);
    let count = Count::new(len);
    let list = Setup::new(counted(count, |_| 40.0)).mount();
    list.jump(500, 0.0).await;
    for change in [
        Change::insert(5000, 10),
        Change::insert(0, usize::MAX),
        Change::remove(0..usize::MAX),
        Change::reset(usize::MAX),
    ] {
        count.announce(change);
        let frame = list.frame().await;
        assert_eq!(frame.assert_sound().ids(), frame.indexes());
        assert_near(list.handle.total_size(), 40_000.0);
    }
}

#[wasm_bindgen_test]
async fn two_lists_share_a_source_and_keep_their_own_places() {
    let (page, len) = (Page::new(""), RwSignal::new(1000));
    let count = Count::new(len);
    for index in [100, 700] {
        let setup = Setup::new(counted(count, |_| 40.0));
        page.mount(move || setup.options(|o| o.initial(InitialPosition::Index(index))).view());
    }
    frames(1).await;
    len.set(1050);
    count.announce(Change::insert(400, 50));
    for (selector, index) in [("[data-list]", 100), ("[data-list] + [data-list]", 750)] {
        Probe::new(page.find(selector)).frame().await.assert_item_at(index, 0.0);
    }
}
