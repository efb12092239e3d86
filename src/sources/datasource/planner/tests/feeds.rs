//! Live feeds, whose pushes overlap or outrun the replies.

use std::collections::BTreeSet;

use super::{
    linked::{cursors, read},
    *,
};

fn keyed(config: Config) -> Bench {
    let mut bench = Bench::new(config, 10);
    bench.planner.key = Some((|item: &i64| *item).into());
    bench
}

#[test]
fn a_push_of_an_item_that_a_reply_has_brought_is_ignored() {
    let mut bench = keyed(ranges(50));
    bench.serve(&Table::counted(0..8));
    bench.act(|planner| planner.append(vec![7, 8]));
    bench.act(|planner| planner.prepend(vec![-1, 0]));
    bench.assert_shows(-1..9);
    assert_eq!(bench.len, 10);
}

/// Before each reply arrives, the feed gets a new first item. Returns the feed.
fn outrun(bench: &mut Bench, replies_are_newer: bool) -> Table {
    let mut table = Table::counted(0..1000);
    bench.serve(&table);
    bench.scroll_to(500);
    for new in 1..=20 {
        bench.act(Planner::end_wait);
        let (orders, old) = (std::mem::take(&mut bench.in_flight), table.clone());
        table.items.insert(0, -new);
        bench.act(|planner| planner.prepend(vec![-new]));
        for order in orders {
            let reply = if replies_are_newer { table.read(&order) } else { old.read(&order) };
            bench.act(|planner| planner.receive(order.id, Ok(reply)));
        }
    }
    table
}

#[test]
fn a_feed_that_moves_faster_than_its_replies_loads_and_is_exact_once_it_calms_down() {
    for (has_key, replies_are_newer) in [(false, false), (false, true), (true, false), (true, true)]
    {
        let mut bench = if has_key { keyed(ranges(50)) } else { Bench::new(ranges(50), 10) };
        let table = outrun(&mut bench, replies_are_newer);
        let screen = bench.screen();
        let is_near =
            |(item, place): (&Option<i64>, i64)| item.is_some_and(|item| (item - place).abs() <= 1);
        assert!(screen.iter().zip(500..).all(is_near), "{has_key} {replies_are_newer}: {screen:?}");
        bench.serve(&table);
        bench.assert_shows(500..510);
    }
}

#[test]
fn the_last_page_of_a_busy_chat_loads_with_every_push_once() {
    for replies_are_newer in [false, true] {
        let mut items: BTreeSet<i64> = (0..5).collect();
        let mut bench = keyed(cursors(50, 1000));
        for new in 5..20 {
            let (orders, old) = (std::mem::take(&mut bench.in_flight), items.clone());
            items.insert(new);
            bench.act(|planner| planner.append(vec![new]));
            for order in orders {
                let reply = read(if replies_are_newer { &items } else { &old }, &order);
                bench.act(|planner| planner.receive(order.id, Ok(reply)));
            }
        }
        assert!(bench.planner.reached_end());
        assert_eq!(bench.read_through(|order| read(&items, order)), Vec::from_iter(0..20));
    }
}

#[test]
fn what_is_newer_than_the_first_cursor_loads_above_the_reader() {
    let mut items: BTreeSet<i64> = (0..100).collect();
    let mut bench = Bench::new(cursors(20, 1000), 10);
    bench.serve_with(|order| read(&items, order));
    assert!(bench.planner.reached_start());

    items.extend(-45..0);
    bench.act(|planner| planner.continue_from("0".into(), true));
    bench.serve_with(|order| read(&items, order));
    bench.assert_shows(0..10);
    assert_eq!(bench.read_through(|order| read(&items, order)), Vec::from_iter(-45..100));
}

#[test]
fn looking_for_newer_items_when_there_are_none_changes_nothing() {
    let items: BTreeSet<i64> = (0..15).collect();
    let mut bench = Bench::new(cursors(20, 1000), 10);
    bench.serve_with(|order| read(&items, order));
    for (cursor, at_front) in [("0", true), ("14", false)] {
        bench.act(|planner| planner.continue_from(cursor.into(), at_front));
        assert_eq!(bench.read_through(|order| read(&items, order)), Vec::from_iter(0..15));
        assert_eq!(bench.len, 15);
    }
}
