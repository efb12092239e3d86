//! The planner between a plain back end and a list that knows only the announced changes.

mod bookmarks;
mod edits;
mod feeds;
mod linked;
mod loading;
mod property;

use std::ops::Range;

use super::{Addressing, Config, Order, Planner, extent::intersect};
use crate::sources::{changes::ChangeKind, datasource::Page};

/// The back end: `items[0]` has the index `first`.
#[derive(Clone, Debug)]
struct Table {
    first: i64,
    items: Vec<i64>,
    tells_bounds: bool,
}

impl Table {
    /// Each item starts out equal to its index.
    fn new(indexes: Range<i64>) -> Self {
        Self { first: indexes.start, items: indexes.collect(), tells_bounds: false }
    }

    fn counted(indexes: Range<i64>) -> Self {
        Self { tells_bounds: true, ..Self::new(indexes) }
    }

    fn indexes(&self) -> Range<i64> {
        self.first..self.first + self.items.len() as i64
    }

    fn get(&self, index: i64) -> Option<i64> {
        self.items.get(usize::try_from(index - self.first).ok()?).copied()
    }

    fn read(&self, order: &Order) -> Page<i64> {
        let found = intersect(&rows_of(order), &self.indexes());
        let page = Page::new(found.filter_map(|index| self.get(index)).collect());
        if self.tells_bounds { page.bounds(self.indexes()) } else { page }
    }
}

fn rows_of(order: &Order) -> Range<i64> {
    order.index..order.index + order.count as i64
}

fn ranges(page_size: i64) -> Config {
    Config { page_size, ..Config::new(Addressing::Ranges) }
}

struct Bench {
    planner: Planner<i64>,
    len: usize,
    top: usize,
    height: usize,
    in_flight: Vec<Order>,
    log: Vec<Range<i64>>,
}

impl Bench {
    /// A list `height` rows tall, which has made its first requests.
    fn new(config: Config, height: usize) -> Self {
        let planner = Planner::new(config);
        let (len, top) = (planner.len(), planner.opening_position());
        let mut bench = Self { planner, len, top, height, in_flight: Vec::new(), log: Vec::new() };
        bench.tick();
        bench
    }

    /// Reads the changes, reports the range and makes the requests that are due.
    fn tick(&mut self) {
        loop {
            self.follow_changes();
            self.top = self.top.min(self.len.saturating_sub(self.height));
            let view = self.top..self.len.min(self.top + self.height);
            self.planner.set_view(view.clone(), view);
            if self.planner.changes.is_empty() {
                break;
            }
        }
        let orders = self.planner.plan().orders;
        self.log.extend(orders.iter().map(rows_of));
        self.in_flight.extend(orders);
    }

    fn follow_changes(&mut self) {
        for change in self.planner.take_changes() {
            match change.0 {
                ChangeKind::Update { .. } | ChangeKind::Unknown => {}
                ChangeKind::Reset { index, .. } => (self.top, self.len) = (index, usize::MAX / 2),
                ChangeKind::Splice { at, removed, inserted } => {
                    assert!(at + removed <= self.len, "{change:?} is outside {} rows", self.len);
                    self.len = self.len - removed + inserted;
                    if self.top >= at + removed {
                        self.top = self.top - removed + inserted;
                    } else {
                        self.top = self.top.min(at);
                    }
                }
            }
        }
        if self.len > usize::MAX / 4 {
            self.len = self.planner.len();
        }
        assert_eq!(self.len, self.planner.len(), "the changes add up to another length");
    }

    fn scroll_to(&mut self, top: usize) {
        self.top = top;
        self.tick();
    }

    fn act(&mut self, action: impl FnOnce(&mut Planner<i64>)) {
        action(&mut self.planner);
        self.tick();
    }

    /// Replies to the oldest request.
    fn reply(&mut self, reply: Result<Page<i64>, &str>) {
        let order = self.in_flight.remove(0);
        self.act(|planner| planner.receive(order.id, reply.map_err(Into::into)));
    }

    fn serve(&mut self, table: &Table) {
        self.serve_with(|order| table.read(order));
    }

    /// Lets time pass and replies to every request, until the planner makes no more.
    fn serve_with(&mut self, read: impl Fn(&Order) -> Page<i64>) {
        for _ in 0..500 {
            match self.in_flight.first() {
                Some(order) => self.reply(Ok(read(order))),
                None if self.planner.is_loading() => self.act(Planner::end_wait),
                None => return,
            }
        }
        panic!("the requests never stop: {:?}", &self.log[self.log.len().saturating_sub(5)..]);
    }

    fn top_index(&self) -> i64 {
        self.planner.index_at(self.top).expect("the list has a top row")
    }

    /// The items in view, with `None` for a placeholder.
    fn screen(&self) -> Vec<Option<i64>> {
        let rows = self.top..self.top + self.height;
        let indexes = rows.filter_map(|position| self.planner.index_at(position));
        indexes.map(|index| self.planner.item(index).copied()).collect()
    }

    #[track_caller]
    fn assert_shows(&self, items: impl IntoIterator<Item = i64>) {
        assert_eq!(self.screen(), items.into_iter().map(Some).collect::<Vec<_>>());
    }

    /// Goes to the very beginning, and then reads every row to the very end.
    fn read_through(&mut self, read: impl Fn(&Order) -> Page<i64>) -> Vec<i64> {
        self.serve_with(&read);
        while !self.planner.reached_start() || self.top > 0 {
            self.scroll_to(0);
            self.serve_with(&read);
        }
        let first = self.planner.bounds().0.expect("the beginning is known");
        let mut items = Vec::new();
        for index in first.. {
            let Some(position) = self.planner.position_of(index) else { break };
            self.scroll_to(position);
            self.serve_with(&read);
            items.extend(self.planner.item(index));
        }
        assert!(self.planner.reached_end());
        items
    }
}
