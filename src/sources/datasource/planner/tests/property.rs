//! Random scrolls, edits, reloads, failures and replies in any order, against a plain `Vec`.

use fastrand::Rng;

use super::{super::extent::overlaps, *};

struct World {
    random: Rng,
    bench: Bench,
    table: Table,
    /// Replies that the back end has made and that have yet to arrive.
    on_the_wire: Vec<(u64, Page<i64>)>,
    last_item: i64,
}

impl World {
    fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let addressing = if random.u8(0..3) == 0 { Addressing::Pages } else { Addressing::Ranges };
        let first = if addressing == Addressing::Pages { 0 } else { random.i64(-80..20) };
        let indexes = first..first + random.i64(0..150);
        let declares_start = addressing == Addressing::Pages || random.bool();
        let config = Config {
            addressing,
            page_size: random.i64(1..20),
            prefetch: random.bool().then(|| random.i64(0..10)),
            max_requests: random.usize(1..5),
            cache_size: random.usize(0..80),
            start: random.i64(indexes.start..=indexes.end),
            bounds: (declares_start.then_some(first), random.bool().then_some(indexes.end)),
        };
        let table = Table { tells_bounds: random.bool(), ..Table::new(indexes) };
        let bench = Bench::new(config, random.usize(1..15));
        Self { random, bench, table, on_the_wire: Vec::new(), last_item: 1000 }
    }

    fn new_items(&mut self, most: i64) -> Vec<i64> {
        let first = self.last_item;
        self.last_item += self.random.i64(0..=most);
        (first..self.last_item).collect()
    }

    fn any_index(&mut self) -> i64 {
        let Range { start, end } = self.table.indexes();
        let near = self.bench.planner.visible.start + self.random.i64(-10..20);
        if self.random.bool() { near.clamp(start, end) } else { self.random.i64(start..=end) }
    }

    fn edit(&mut self) {
        let (items, index) = (self.new_items(5), self.any_index());
        let at = (index - self.table.first) as usize;
        let (table, planner) = (&mut self.table, &mut self.bench.planner);
        match self.random.u8(0..6) {
            0 => {
                table.items.extend(&items);
                planner.append(items);
            }
            1 => {
                table.items.splice(0..0, items.clone());
                if planner.config.bounds.0.is_none() {
                    table.first -= items.len() as i64;
                }
                planner.prepend(items);
            }
            2 if at < table.items.len() && !items.is_empty() => {
                table.items[at] = items[0];
                planner.update(index, planner.item(index).map(|_| items[0]));
            }
            3 => {
                table.items.splice(at..table.items.len().min(at + items.len()), items.clone());
                planner.supply(index, Page::new(items));
            }
            _ => {
                let removed = self.random.usize(0..8).min(table.items.len() - at);
                table.items.splice(at..at + removed, items.clone());
                planner.splice((Some(index), Some(index + removed as i64)), items);
            }
        }
    }

    fn deliver(&mut self) {
        let in_flight = &mut self.bench.in_flight;
        if in_flight.is_empty() {
            return self.bench.planner.end_wait();
        }
        let order = in_flight.swap_remove(self.random.usize(..in_flight.len()));
        let made = self.on_the_wire.iter().find(|(id, _)| *id == order.id);
        let page = made.map_or_else(|| self.table.read(&order), |(_, page)| page.clone());
        let reply = if self.random.u8(0..8) == 0 { Err("down".into()) } else { Ok(page) };
        self.bench.planner.receive(order.id, reply);
    }

    /// Does one random thing, and says whether the reader should have stayed in place.
    fn step(&mut self) -> bool {
        match self.random.u8(0..40) {
            0 => {
                let index = self.any_index();
                self.bench.planner.reload_at(index);
                return false;
            }
            1..4 => self.bench.top = self.random.usize(0..=self.bench.len),
            4..8 => self.bench.top = self.bench.top.saturating_add_signed(self.random.isize(-9..9)),
            8 => self.bench.planner.reload(),
            9 => self.bench.planner.drop_off_screen(),
            10 => self.bench.planner.set_paused(self.random.u8(0..3) == 0),
            11..13 => self.bench.planner.retry(),
            13..16 => {
                let orders = self.bench.in_flight.iter();
                self.on_the_wire.extend(orders.map(|order| (order.id, self.table.read(order))));
            }
            16..23 => self.edit(),
            _ => self.deliver(),
        }
        true
    }

    fn run(&mut self) {
        for _ in 0..200 {
            let (top, read) = (self.bench.top, self.bench.screen().first().copied().flatten());
            let stays = self.step() && top == self.bench.top;
            self.bench.follow_changes();
            let survivor = self.table.items.iter().position(|&item| stays && Some(item) == read);
            if let Some(position) = survivor {
                assert_eq!(self.bench.top_index(), self.table.first + position as i64, "the place");
            }
            let asked = self.bench.log.len();
            self.bench.tick();
            self.check_requests(asked);
            self.check_rows();
        }
        self.bench.act(|planner| planner.set_paused(false));
        self.bench.act(Planner::retry);
        assert_eq!(self.bench.read_through(|order| self.table.read(order)), self.table.items);
    }

    fn check_requests(&self, asked_before: usize) {
        let planner = &self.bench.planner;
        assert!(planner.requests.len() <= planner.config.max_requests);
        for (position, request) in planner.requests.iter().enumerate() {
            let mut earlier = planner.requests[..position].iter();
            assert!(!earlier.any(|other| overlaps(&other.range, &request.range)), "asked twice");
        }
        for range in &self.bench.log[asked_before..] {
            let allowed = planner.extent.allow(range);
            let is_whole_page = planner.config.addressing == Addressing::Pages;
            assert!(allowed == *range || (is_whole_page && !allowed.is_empty()), "out of bounds");
        }
    }

    fn check_rows(&self) {
        let planner = &self.bench.planner;
        for index in planner.loaded().unwrap_or_default() {
            if let Some(&item) = planner.item(index) {
                assert_eq!(Some(item), self.table.get(index), "the item at {index}");
            }
        }
        let ((start, end), truth) = (planner.bounds(), self.table.indexes());
        assert!(
            start.is_none_or(|start| start == truth.start),
            "starts at {start:?}, not {truth:?}"
        );
        assert!(end.is_none_or(|end| end >= truth.end), "ends at {end:?}, not {truth:?}");
        let around_reader = planner.whole_pages(&planner.wanted_rows()).count();
        assert!(planner.cache.len() <= planner.config.cache_size.max(around_reader));
        assert!(planner.failures.iter().all(|failure| &*failure.error == "down"));
        assert!(planner.warnings.is_empty());
    }
}

#[test]
fn no_row_is_lost_doubled_or_misplaced() {
    let fails = |&seed: &u64| std::panic::catch_unwind(|| World::new(seed).run()).is_err();
    assert_eq!((0..1000).filter(fails).take(5).collect::<Vec<_>>(), [0; 0], "these seeds fail");
}
