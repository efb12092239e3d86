//! Finding a row again with a new planner.

use std::collections::BTreeSet;

use super::{
    linked::{cursors, read},
    *,
};

/// The bookmark of the item 205, taken by a reader who has scrolled there.
fn bookmark_in(items: &BTreeSet<i64>) -> String {
    let mut bench = Bench::new(cursors(20, 1000), 10);
    while bench.planner.item(205).is_none() {
        bench.serve_with(|order| read(items, order));
        bench.scroll_to(bench.len);
    }
    bench.planner.bookmark(bench.planner.position_of(205).unwrap()).unwrap()
}

fn opened_at(bookmark: &str) -> Bench {
    let mut bench = Bench::new(cursors(20, 1000), 10);
    bench.in_flight.clear();
    bench.act(|planner| assert!(planner.open_at_bookmark(bookmark)));
    bench
}

#[test]
fn a_bookmark_opens_at_its_page_and_the_rest_loads_from_there() {
    let items: BTreeSet<i64> = (0..500).collect();
    let bookmark = bookmark_in(&items);
    assert_eq!(bookmark, "after;205;200;199");

    let mut bench = opened_at(&bookmark);
    bench.reply(Ok(read(&items, &bench.in_flight[0])));
    let found = bench.planner.find_bookmark(&bookmark).unwrap();
    assert!(!found.is_pending);
    bench.scroll_to(found.index);
    bench.assert_shows(205..215);
    assert_eq!(bench.read_through(|order| read(&items, order)), Vec::from_iter(0..500));
}

#[test]
fn a_cursor_that_has_expired_opens_at_the_start() {
    let items: BTreeSet<i64> = (0..500).collect();
    let mut bench = opened_at(&bookmark_in(&items));
    bench.reply(Err("no such cursor"));
    bench.serve_with(|order| read(&items, order));
    bench.assert_shows(0..10);
}

#[test]
fn a_damaged_bookmark_is_no_bookmark() {
    let mut planner = Planner::<i64>::new(cursors(20, 1000));
    for text in
        ["", "after", "after;1", "after;1;2", "index;x", "other;1", "start;99999999999999999999"]
    {
        assert_eq!(planner.find_bookmark(text), None, "{text}");
        assert!(!planner.open_at_bookmark(text), "{text}");
    }
}
