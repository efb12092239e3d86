//! Which rows hear of an edit.

use leptos::prelude::*;
use leptos_virtual_list::{Change, Changes, Count, Datasource, Items, Loader, Row, Source};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

/// Logs the id of each row whose item is read again.
fn listening(setup: Setup, heard: &Log<usize>) -> Setup {
    let heard = heard.clone();
    setup.row(move |row| {
        let heard = heard.clone();
        view! { {block(row, false)} {move || heard.push(row.get().id)} }.into_any()
    })
}

async fn heard_after(list: &Probe, heard: &Log<usize>, edit: impl FnOnce()) -> Vec<usize> {
    list.rest().await;
    heard.take();
    edit();
    list.rest().await;
    heard.take()
}

#[wasm_bindgen_test]
async fn with_same_a_row_hears_only_of_its_own_item() {
    for mode in MODES {
        let (data, heard) = (RwSignal::new(items(0..10_000, |_| 40.0)), Log::default());
        let setup = Setup::keyed(data).props(|props| props.same = Some(PartialEq::eq.into()));
        let list = listening(setup.mode(mode), &heard).mount();
        let edit = |edit: fn(&mut Vec<Item>)| heard_after(&list, &heard, move || data.update(edit));
        assert_eq!(edit(|data| data[9000].size = 50.0).await, [0; 0]);
        assert_eq!(edit(|data| data.push(Item { id: 10_000, size: 40.0 })).await, [0; 0]);
        assert_eq!(edit(|data| data[3].size = 45.0).await, [3]);
        list.read().assert_item_at(4, 165.0);
        assert_eq!(edit(|data| data.swap(5, 6)).await, [0; 0]);
        list.read().assert_sound().assert_item_at(6, 205.0);
    }
}

#[wasm_bindgen_test]
async fn a_row_that_returns_from_the_cache_has_the_edit_that_it_missed() {
    for mode in MODES {
        let data = RwSignal::new(items(0..1000, |_| 40.0));
        let setup = Setup::keyed(data).props(|props| props.same = Some(PartialEq::eq.into()));
        let list = setup.mode(mode).open().await;
        list.jump(500, 0.0).await;
        data.update(|data| data[3].size = 100.0);
        list.rest().await;
        list.jump(0, 0.0).await.assert_item_at(4, 220.0);
    }
}

#[wasm_bindgen_test]
async fn a_mapped_part_notifies_only_when_it_changes() {
    for mode in MODES {
        let (data, heard) = (RwSignal::new(items(0..1000, |_| 40.0)), Log::default());
        let log = heard.clone();
        let row = move |row: Row<Item>| {
            let (is_tall, log) = (row.map(|item| item.size > 50.0), log.clone());
            let hear = move || {
                is_tall.with(|_| ());
                log.push(row.get_untracked().id);
            };
            view! { {block(row, false)} {hear} }.into_any()
        };
        let list = Setup::keyed(data).mode(mode).row(row).mount();
        let edit = |edit: fn(&mut Vec<Item>)| heard_after(&list, &heard, move || data.update(edit));
        assert_eq!(edit(|data| data[3].size = 45.0).await, [0; 0]);
        assert_eq!(edit(|data| data[3].size = 55.0).await, [3]);
        assert_eq!(edit(Vec::clear).await, [0; 0]);
    }
}

#[derive(Clone, Copy)]
struct Announcing(RwSignal<Vec<Item>>, Changes);

impl Source for Announcing {
    type Item = Item;

    fn len(&self) -> usize {
        self.0.read().len()
    }

    fn item(&self, index: usize) -> Option<Item> {
        self.0.read_untracked().get(index).copied()
    }

    fn changes(&self) -> Option<Changes> {
        Some(self.1)
    }
}

#[wasm_bindgen_test]
async fn announced_edits_notify_only_the_rows_that_they_name() {
    let (data, changes) = (RwSignal::new(items(0..1000, |_| 40.0)), Changes::new());
    let heard = Log::default();
    let list = listening(Setup::new(Announcing(data, changes)), &heard).mount();
    let edit = |edit: fn(&mut Vec<Item>), change: Option<Change>| {
        heard_after(&list, &heard, move || {
            data.update(edit);
            change.into_iter().for_each(|change| changes.announce(change));
        })
    };
    let insert = |data: &mut Vec<Item>| data.insert(2, Item { id: 5000, size: 40.0 });
    assert_eq!(edit(insert, Some(Change::insert(2, 1))).await, [5000]);
    assert_eq!(edit(|data| data[5].size = 41.0, Some(Change::update(5..6))).await, [4]);
    // A source that announces nothing may have changed any item.
    assert!(edit(|data| data[7].size = 41.0, None).await.contains(&6));
}

/// Mounts a list whose rows are 40 px tall, and log their index each time that they hear.
fn mount_listening<T: Clone + Send + Sync + 'static>(
    page: &Page,
    items: Items<T>,
    heard: &Log<usize>,
) -> Probe {
    let heard = heard.clone();
    mount_rows(page, items, move |row| {
        let heard = heard.clone();
        let hear = move || {
            row.track();
            heard.push(untrack(|| row.index()));
        };
        view! { <div style="height: 40px">{hear}</div> }.into_any()
    })
}

#[wasm_bindgen_test]
async fn a_count_that_grows_notifies_no_row() {
    let (page, len, heard) = (Page::new(""), RwSignal::new(1000), Log::default());
    let list = mount_listening(&page, Count::new(len).into(), &heard);
    assert_eq!(heard_after(&list, &heard, || len.set(2000)).await, [0; 0]);
}

#[wasm_bindgen_test]
async fn a_datasource_notifies_only_the_rows_that_it_changes() {
    let (page, heard) = (Page::new(""), Log::default());
    let get = |index: i64, count: usize| {
        items(index as usize..(index as usize + count).min(100), |_| 40.0)
    };
    let source = Datasource::new(Loader::sync(get).page_size(200).key(|item: &Item| item.id));
    let list = mount_listening(&page, source.into(), &heard);
    let grow = |item: &mut Item| item.size += 1.0;
    assert_eq!(heard_after(&list, &heard, || source.update(3, grow)).await, [3]);
    assert_eq!(heard_after(&list, &heard, || assert!(source.update_key(5, grow))).await, [5]);
    assert_eq!(heard_after(&list, &heard, || source.update(90, grow)).await, [0; 0]);
    let two_apart = || assert_eq!(source.update_where(|item| [1, 7].contains(&item.id), grow), 2);
    assert_eq!(heard_after(&list, &heard, two_apart).await, [1, 7]);
    let append = || source.append(items(100..101, |_| 40.0));
    assert_eq!(heard_after(&list, &heard, append).await, [0; 0]);
}
