use super::*;

fn at_row(top: usize, config: Config, table: &Table) -> Bench {
    let mut bench = Bench::new(config, 10);
    bench.serve(table);
    bench.scroll_to(top);
    bench.serve(table);
    bench
}

#[test]
fn pushed_items_show_at_once_at_a_loaded_end() {
    let mut bench = at_row(990, ranges(50), &Table::counted(0..1000));
    let requests = bench.log.len();
    bench.act(|planner| planner.append((1000..1050).collect()));
    bench.scroll_to(1040);
    bench.assert_shows(1040..1050);
    assert_eq!(bench.log.len(), requests);
}

#[test]
fn pushed_items_only_lengthen_a_list_whose_end_is_far() {
    let mut bench = at_row(100, ranges(50), &Table::counted(0..1000));
    bench.act(|planner| planner.append((1000..1050).collect()));
    assert_eq!((bench.len, bench.planner.item(1000)), (1050, None));
    bench.scroll_to(1040);
    bench.serve(&Table::counted(0..1050));
    bench.assert_shows(1040..1050);
}

#[test]
fn a_reply_from_before_an_append_does_not_end_the_list() {
    let mut bench = Bench::new(ranges(50), 40);
    bench.act(|planner| planner.append((10..35).collect()));
    bench.reply(Ok(Page::new((0..10).collect()).total(10)));
    bench.serve(&Table::counted(0..35));
    bench.assert_shows(0..35);
}

#[test]
fn appends_faster_than_replies_do_not_starve_the_loading() {
    let mut table = Table::counted(0..1000);
    let mut bench = Bench::new(ranges(50), 10);
    let reply = table.read(&bench.in_flight[0]);
    table.items.push(1000);
    bench.act(|planner| planner.append(vec![1000]));
    bench.reply(Ok(reply));
    bench.assert_shows(0..10);
    assert!(bench.len >= 1000);
}

#[test]
fn a_prepend_moves_indexes_only_under_a_declared_start() {
    let table = Table::counted(0..100);
    for (start, index) in [(Some(0), 23), (None, 20)] {
        let mut bench = at_row(0, Config { bounds: (start, None), ..ranges(50) }, &table);
        bench.scroll_to(20);
        bench.act(|planner| planner.prepend(vec![-3, -2, -1]));
        bench.assert_shows(20..30);
        assert_eq!(bench.top_index(), index);
        bench.scroll_to(0);
        bench.assert_shows(-3..7);
    }
}

#[test]
fn edits_of_unloaded_rows_hold_the_readers_place() {
    let mut bench = at_row(500, ranges(50), &Table::counted(0..1000));
    bench.act(|planner| planner.splice((Some(200), Some(300)), vec![-1]));
    bench.assert_shows(500..510);
    assert_eq!((bench.top_index(), bench.len), (401, 901));
}

#[test]
fn a_row_updated_during_its_fetch_is_asked_for_again() {
    let mut bench = Bench::new(Config { prefetch: Some(0), ..ranges(10) }, 5);
    bench.act(|planner| planner.update(3, None));
    bench.reply(Ok(Page::new((0..10).collect())));
    assert_eq!(bench.screen(), [Some(0), Some(1), Some(2), None, Some(4)]);
    assert_eq!(bench.log, [0..10, 3..4]);
}

#[test]
fn supplying_a_row_twice_adds_it_once() {
    let mut bench = at_row(0, ranges(50), &Table::new(0..5));
    for _ in 0..2 {
        bench.act(|planner| planner.supply(5, Page::new(vec![5])));
    }
    bench.assert_shows(0..6);
}

#[test]
fn new_bounds_drop_the_rows_outside_and_hold_the_place() {
    let mut bench = at_row(500, ranges(50), &Table::counted(0..1000));
    bench.act(|planner| planner.set_bounds((Some(490), Some(520))));
    bench.assert_shows(500..510);
    assert_eq!((bench.len, bench.planner.loaded()), (30, Some(490..520)));
}

#[test]
fn an_insert_past_the_end_warns_and_loses_nothing() {
    let mut bench = at_row(0, ranges(50), &Table::new(0..5));
    bench.act(|planner| planner.splice((Some(90), Some(90)), vec![5]));
    bench.assert_shows(0..6);
    assert_eq!(bench.planner.take_warnings().len(), 1);
}
