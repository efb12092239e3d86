//! A back end with cursors, whose items are their own cursors.

use std::collections::BTreeSet;

use super::*;
use crate::sources::datasource::Cursor;

pub(super) fn cursors(page_size: i64, cache_size: usize) -> Config {
    Config { page_size, cache_size, ..Config::new(Addressing::Cursors) }
}

pub(super) fn read(items: &BTreeSet<i64>, order: &Order) -> Page<i64> {
    let key = |cursor: &str| cursor.parse::<i64>().expect("a cursor that this back end gave");
    let mut found: Vec<i64> = match &order.cursor {
        Cursor::Start => items.range(0..).take(order.count).copied().collect(),
        Cursor::After(last) => items.range(key(last) + 1..).take(order.count).copied().collect(),
        Cursor::Before(first) => {
            items.range(..key(first)).rev().take(order.count).copied().collect()
        }
    };
    found.sort_unstable();
    let before = found.first().copied().filter(|first| Some(first) != items.first());
    let after = found.last().copied().filter(|last| Some(last) != items.last());
    Page::new(found).before(before).after(after)
}

#[test]
fn dropped_pages_come_back_through_their_cursors() {
    let items: BTreeSet<i64> = (-500..500).collect();
    let mut bench = Bench::new(cursors(20, 100), 10);
    for _ in 0..2 {
        assert_eq!(bench.read_through(|order| read(&items, order)), Vec::from_iter(-500..500));
        assert!(bench.len <= 101, "{} rows are held", bench.len);
    }
}

#[test]
fn pages_without_a_way_back_are_kept() {
    let items: BTreeSet<i64> = (0..500).collect();
    let mut bench = Bench::new(cursors(20, 100), 10);
    bench.read_through(|order| read(&items, order).before(None::<i64>));
    assert_eq!(bench.planner.loaded(), Some(0..500));
}

#[test]
fn a_cursor_that_leads_to_itself_fails() {
    let mut bench = Bench::new(cursors(3, 100), 10);
    bench.serve_with(|_| Page::new(vec![0, 1, 2]).after(Some("again")));
    assert_eq!(bench.screen(), [Some(0), Some(1), Some(2), None]);
    assert!(bench.planner.error_at(3).is_some());
}

#[test]
fn endless_empty_pages_fail() {
    let mut bench = Bench::new(cursors(3, 100), 10);
    bench.serve_with(|order| Page::new(Vec::new()).after(Some(order.id)));
    assert_eq!((bench.log.len(), bench.planner.error().is_some()), (11, true));
}

#[test]
fn the_loaded_rows_are_always_an_unbroken_run_of_the_data() {
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut items: BTreeSet<i64> = (random.i64(-30..=0)..random.i64(1..30)).collect();
        let mut bench = Bench::new(cursors(random.i64(1..12), random.usize(0..40)), 6);
        let mut early: Vec<(u64, Page<i64>)> = Vec::new();
        for step in 60..260 {
            let loaded = bench.planner.loaded();
            match random.u8(0..12) {
                0 => {
                    items.insert(step);
                    bench.act(|planner| planner.append(vec![step]));
                }
                1 => {
                    items.insert(-step - 1);
                    bench.act(|planner| planner.prepend(vec![-step - 1]));
                }
                2 if loaded.is_some() => {
                    let index = random.i64(loaded.unwrap_or_default());
                    items.remove(bench.planner.item(index).expect("no gaps"));
                    bench.act(|planner| planner.splice((Some(index), Some(index + 1)), Vec::new()));
                }
                3 => early.extend(bench.in_flight.iter().map(|sent| (sent.id, read(&items, sent)))),
                4 if !bench.in_flight.is_empty() => bench.reply(Err("down")),
                5 => bench.act(Planner::retry),
                6 | 7 => bench.scroll_to(random.usize(0..=bench.len)),
                _ if !bench.in_flight.is_empty() => {
                    random.shuffle(&mut bench.in_flight);
                    let order = &bench.in_flight[0];
                    let reply = early.iter().find(|(id, _)| *id == order.id);
                    bench.reply(Ok(
                        reply.map_or_else(|| read(&items, order), |(_, page)| page.clone())
                    ));
                }
                _ => bench.act(Planner::end_wait),
            }
            let rows = bench.planner.extent.range().map(|index| bench.planner.item(index).copied());
            let rows: Vec<i64> = rows.collect::<Option<_>>().expect("no gaps");
            let run = items.range(rows.first().copied().unwrap_or(0)..).take(rows.len());
            assert_eq!(rows, run.copied().collect::<Vec<_>>(), "seed {seed}, step {step}");
        }
        bench.act(Planner::retry);
        assert_eq!(
            bench.read_through(|order| read(&items, order)),
            Vec::from_iter(items),
            "seed {seed}"
        );
    }
}
