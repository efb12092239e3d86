//! A back end in the page, and the means to show its datasource in the shared list.

use std::{
    ops::Range,
    sync::{Arc, Mutex, MutexGuard},
};

use leptos_virtual_list::{Changes, Datasource, Items, Loader, Page, Source};

use crate::harness::{Item, sleep};

/// The ids under which rows without an item show. Their content is 20 px tall.
pub const LOADING: usize = 9_000_000;
pub const FAILED: usize = 9_000_001;

#[derive(Default)]
pub struct Data {
    /// The index of `items[0]`.
    pub first: i64,
    pub items: Vec<Item>,
    pub tells_total: bool,
    pub latency: u32,
    /// No reply leaves while this is set.
    pub is_held: bool,
    /// The next request for this index fails.
    pub fails_at: Option<i64>,
    pub asked: Vec<Range<i64>>,
    pub answered: Vec<Range<i64>>,
    /// Requests whose future is alive.
    pub open: usize,
    pub most_open: usize,
}

#[derive(Clone)]
pub struct Server(Arc<Mutex<Data>>);

struct OpenRequest(Server);

impl Drop for OpenRequest {
    fn drop(&mut self) {
        self.0.data().open -= 1;
    }
}

impl Server {
    pub fn new(items: Vec<Item>) -> Self {
        Self(Arc::new(Mutex::new(Data { items, latency: 5, ..Data::default() })))
    }

    pub fn with(self, edit: impl FnOnce(&mut Data)) -> Self {
        edit(&mut self.data());
        self
    }

    pub fn data(&self) -> MutexGuard<'_, Data> {
        self.0.lock().unwrap()
    }

    pub fn asked(&self) -> Vec<Range<i64>> {
        self.data().asked.clone()
    }

    /// It has no timeout, whose timer would keep a list with a held request from resting.
    pub fn loader(&self) -> Loader<Item> {
        let server = self.clone();
        Loader::ranges(move |index, count| server.clone().get(index, count)).timeout(None)
    }

    /// Reads the data at once and replies later, so a reply can be out of date.
    pub async fn get(self, index: i64, count: usize) -> Result<Page<Item>, &'static str> {
        let range = index..index + count as i64;
        let (reply, latency) = self.data().read(&range);
        let _open = OpenRequest(self.clone());
        sleep(latency).await;
        while self.data().is_held {
            sleep(5).await;
        }
        self.data().answered.push(range);
        reply
    }
}

impl Data {
    fn read(&mut self, range: &Range<i64>) -> (Result<Page<Item>, &'static str>, u32) {
        self.asked.push(range.clone());
        self.open += 1;
        self.most_open = self.most_open.max(self.open);
        let item = |index| self.items.get(usize::try_from(index - self.first).ok()?).copied();
        let page = Page::new(range.clone().filter_map(item).collect());
        let reply = match self.fails_at.take_if(|index| range.contains(index)) {
            Some(_) => Err("down"),
            None if self.tells_total => Ok(page.total(self.items.len())),
            None => Ok(page),
        };
        (reply, self.latency)
    }
}

pub fn shown(source: Datasource<Item>) -> Items<Item> {
    Shown(source).into()
}

struct Shown(Datasource<Item>);

impl Source for Shown {
    type Item = Item;

    fn len(&self) -> usize {
        self.0.len()
    }

    fn item(&self, index: usize) -> Option<Item> {
        let slot = self.0.item(index)?;
        let id = if slot.is_loading() { LOADING } else { FAILED };
        Some(slot.into_item().unwrap_or(Item { id, size: 20.0 }))
    }

    fn is_placeholder(&self, item: &Item) -> bool {
        item.id >= LOADING
    }

    fn changes(&self) -> Option<Changes> {
        self.0.changes()
    }

    fn on_range(&self, visible: Range<usize>, rendered: Range<usize>) {
        self.0.on_range(visible, rendered);
    }

    fn initial_index(&self) -> Option<usize> {
        self.0.initial_index()
    }

    fn is_total_known(&self) -> bool {
        self.0.is_total_known()
    }

    fn is_busy(&self) -> bool {
        self.0.is_busy()
    }
}
