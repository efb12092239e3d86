use super::*;

#[test]
fn a_total_from_the_first_reply_spares_the_page_after_the_last() {
    let table = Table::new(0..125);
    let mut bench = Bench::new(Config { page_size: 25, ..Config::new(Addressing::Pages) }, 10);
    bench.reply(Ok(Page::new((0..25).collect()).total(125)));
    assert_eq!(bench.len, 125);
    for top in (0..125).chain((0..125).rev()) {
        bench.scroll_to(top);
        bench.serve(&table);
    }
    assert_eq!(bench.log, [0..25, 25..50, 50..75, 75..100, 100..125]);
}

#[test]
fn short_replies_mark_both_ends_and_the_reader_stays() {
    let table = Table::new(-37..64);
    let mut bench = Bench::new(Config { bounds: (None, None), ..ranges(20) }, 5);
    bench.serve(&table);
    bench.assert_shows(0..5);
    assert_eq!(bench.planner.bounds(), (None, None));
    assert_eq!(bench.read_through(|order| table.read(order)), table.items);
    assert_eq!(bench.planner.bounds(), (Some(-37), Some(64)));
    assert_eq!(bench.log, [0..20, -20..0, -40..-20, 20..40, 40..60, 60..80]);
}

#[test]
fn a_known_end_alone_opens_on_the_rows_before_it() {
    let mut bench = Bench::new(Config { bounds: (None, Some(0)), ..ranges(20) }, 5);
    bench.serve(&Table::new(-8..0));
    bench.assert_shows(-5..0);
    assert_eq!((bench.len, bench.log.len()), (8, 1));
}

#[test]
fn requests_stay_inside_known_bounds_and_skip_what_lies_between() {
    let table = Table::new(-7..100_003);
    let config = Config { bounds: (Some(-7), Some(100_003)), prefetch: Some(0), ..ranges(50) };
    let mut bench = Bench::new(config, 10);
    for top in [7, usize::MAX, 0] {
        bench.scroll_to(top);
        bench.serve(&table);
    }
    assert_eq!(bench.log, [0..50, 99_950..100_000, 100_000..100_003, -7..0]);
}

#[test]
fn a_sweep_asks_for_nothing_on_the_way() {
    let table = Table::counted(0..100_000);
    let mut bench = Bench::new(ranges(50), 10);
    bench.serve(&table);
    for frame in 1..=60 {
        bench.scroll_to(frame * 835);
        if frame % 5 == 0 {
            bench.act(Planner::end_wait);
        }
    }
    assert!(bench.planner.is_loading() && bench.planner.requests.is_empty());
    bench.serve(&table);
    assert_eq!(bench.log, [0..50, 800..850, 850..900, 50_100..50_150, 50_050..50_100]);
    assert_eq!(bench.planner.item(835), None, "the late reply is dropped");
}

#[test]
fn small_pages_fill_the_view_with_one_request_per_open_edge() {
    let table = Table::new(-100..100);
    let mut bench = Bench::new(Config { bounds: (None, None), ..ranges(3) }, 20);
    while let Some(order) = bench.in_flight.first() {
        let backward = bench.planner.requests.iter().filter(|request| request.backward).count();
        assert!(backward <= 1 && bench.in_flight.len() - backward <= 1);
        bench.reply(Ok(table.read(order)));
    }
    assert_eq!(bench.screen().iter().flatten().count(), 20);
}

#[test]
fn requests_in_flight_are_limited() {
    let mut bench = Bench::new(Config { max_requests: 2, ..ranges(3) }, 30);
    bench.reply(Ok(Page::new(vec![0, 1, 2]).total(100)));
    assert_eq!(bench.log, [0..3, 3..6, 6..9]);
}

#[test]
fn a_failure_stays_until_it_is_retried() {
    let table = Table::counted(0..100);
    let mut bench = Bench::new(Config { prefetch: Some(0), ..ranges(5) }, 10);
    bench.reply(Ok(table.read(&bench.in_flight[0])));
    bench.reply(Err("down"));
    bench.scroll_to(1);
    bench.serve(&table);
    assert_eq!(bench.log, [0..5, 5..10, 10..15]);
    assert_eq!(bench.planner.error_at(7).map(|error| &**error), Some("down"));
    assert_eq!(bench.planner.item(4), Some(&4));

    bench.act(Planner::retry);
    bench.serve(&table);
    bench.assert_shows(1..11);
    assert_eq!((bench.planner.error(), bench.log.len()), (None, 4));
}

#[test]
fn an_empty_first_reply_is_an_empty_list() {
    let mut bench = Bench::new(ranges(10), 5);
    bench.serve(&Table::new(0..0));
    assert_eq!((bench.len, bench.log.len()), (0, 1));
    assert!(bench.planner.is_ready() && bench.planner.reached_end());
}

#[test]
fn the_surplus_of_a_long_reply_is_ignored() {
    let mut bench = Bench::new(Config { prefetch: Some(0), ..ranges(10) }, 5);
    bench.reply(Ok(Page::new((0..25).collect())));
    assert_eq!(bench.planner.loaded(), Some(0..10));
}

#[test]
fn a_back_end_that_caps_its_replies_is_asked_for_the_rest() {
    let mut bench = Bench::new(Config { prefetch: Some(0), ..ranges(50) }, 30);
    bench.serve_with(|order| Page::new((order.index..order.index + 20).collect()).total(500));
    bench.assert_shows(0..30);
    assert_eq!(bench.log, [0..50, 20..50]);
}

#[test]
fn a_reply_that_denies_loaded_rows_fails_and_they_stay() {
    let mut bench = Bench::new(Config { prefetch: Some(0), ..ranges(5) }, 15);
    bench.reply(Ok(Page::new((0..5).collect()).total(15)));
    bench.in_flight.reverse();
    bench.reply(Ok(Page::new((10..15).collect())));
    bench.reply(Ok(Page::new(Vec::new())));
    assert_eq!((bench.len, bench.planner.item(12)), (15, Some(&12)));
    assert!(bench.planner.error_at(5).is_some() && bench.in_flight.is_empty());
}

#[test]
fn a_smaller_total_cuts_the_list_and_an_older_reply_cannot_undo_it() {
    let mut bench = Bench::new(Config { prefetch: Some(0), ..ranges(5) }, 15);
    bench.reply(Ok(Page::new((0..5).collect()).total(100)));
    bench.in_flight.reverse();
    bench.reply(Ok(Page::new(vec![10, 11]).total(12)));
    bench.reply(Ok(Page::new((5..10).collect()).total(100)));
    bench.assert_shows(0..12);
}

#[test]
fn a_start_far_past_the_end_costs_few_requests() {
    let mut bench = Bench::new(Config { start: 1_000_000_000, ..ranges(50) }, 10);
    bench.serve(&Table::new(0..120));
    assert!(bench.log.len() < 70, "{} requests", bench.log.len());
    assert_eq!(bench.screen().iter().flatten().count(), 10);
}

#[test]
fn a_pause_holds_requests_back() {
    let table = Table::counted(0..1000);
    let mut bench = Bench::new(ranges(50), 10);
    bench.act(|planner| planner.set_paused(true));
    bench.serve(&table);
    bench.scroll_to(500);
    assert_eq!((bench.log.len(), bench.planner.is_loading()), (1, false));
    bench.act(|planner| planner.set_paused(false));
    bench.serve(&table);
    bench.assert_shows(500..510);
}

#[test]
fn a_reload_keeps_the_old_rows_on_screen_until_the_new_come() {
    let mut table = Table::counted(0..1000);
    let mut bench = Bench::new(ranges(50), 10);
    bench.serve(&table);
    bench.scroll_to(500);
    bench.serve(&table);
    table.items.iter_mut().for_each(|item| *item += 7000);
    bench.act(Planner::reload);
    bench.assert_shows(500..510);
    bench.serve(&table);
    bench.assert_shows(7500..7510);
    assert_eq!(bench.planner.item(0), None);
}

#[test]
fn answers_from_outside_fill_both_ends_and_may_come_again() {
    let table = Table::new(-13..27);
    let config =
        Config { page_size: 10, bounds: (None, None), ..Config::new(Addressing::External) };
    let mut bench = Bench::new(config, 60);
    let answer = |bench: &mut Bench, offset: i64| {
        let wanted = bench.planner.wanted().expect("a list is watching");
        let items = intersect(&wanted.range(), &table.indexes()).map(|index| index + offset);
        bench.act(|planner| planner.answer(&wanted, Ok(Page::new(items.collect()))));
    };
    for _ in 0..5 {
        answer(&mut bench, 0);
    }
    bench.assert_shows(-13..27);
    answer(&mut bench, 100);
    bench.assert_shows(87..127);
    assert!(bench.log.is_empty() && !bench.planner.is_loading());
}

#[test]
fn memory_stays_level_through_a_million_rows() {
    let mut bench = Bench::new(Config { cache_size: 300, ..ranges(50) }, 50);
    let read = |order: &Order| Page::new(rows_of(order).collect());
    for top in (0..1_000_000).step_by(50) {
        bench.scroll_to(top);
        bench.serve_with(read);
        let Planner { cache, requests, failures, changes, .. } = &bench.planner;
        assert!(cache.len() + requests.len() + failures.len() + changes.len() <= 300);
    }
    bench.assert_shows(999_950..1_000_000);
    assert_eq!(bench.log.len(), 1_000_000 / 50 + 1, "each page is asked for once");
}

#[test]
fn everything_is_kept_until_it_is_dropped() {
    let table = Table::new(0..3000);
    let mut bench = Bench::new(Config { cache_size: usize::MAX, ..ranges(50) }, 10);
    bench.read_through(|order| table.read(order));
    assert_eq!(bench.planner.cache.len(), 3000);
    bench.act(Planner::drop_off_screen);
    assert_eq!((bench.planner.loaded(), bench.in_flight.len()), (Some(2950..3000), 0));
}

#[test]
fn an_answer_from_outside_clears_the_failure_of_a_wider_range() {
    let config = Config { bounds: (Some(0), Some(500)), ..Config::new(Addressing::External) };
    let mut bench = Bench::new(config, 10);
    bench.scroll_to(30);
    let wide = bench.planner.wanted().expect("a list is watching");
    bench.act(|planner| planner.answer(&wide, Err("down".into())));
    assert!(bench.planner.error().is_some() && !bench.planner.is_loading());

    bench.scroll_to(0);
    let narrow = bench.planner.wanted().expect("a list is watching");
    assert_eq!((wide.range(), narrow.range()), (0..100, 0..50));
    bench.act(|planner| planner.answer(&narrow, Ok(Page::new((0..50).collect()))));
    assert_eq!(bench.planner.error(), None);
}
