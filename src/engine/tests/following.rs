//! Following the end, as a chat does.

use super::{
    assert_near,
    harness::browser::Page,
    harness::list::{List, Setup},
};
use crate::engine::{Follows, Target};

fn chat(len: usize, smoothly: bool) -> List {
    let follows = Follows { end: true, smoothly, ..Follows::default() };
    let page = Page { density: 1.25, gap: 8.0, ..Page::default() };
    let mut list = Setup { page, len, follows, sizes: (30.0, 90.0), ..Setup::default() }.mount();
    list.command(Target::End, 0.0);
    list
}

fn append(list: &mut List) {
    list.set_len(list.items.len() + 1);
}

#[track_caller]
fn assert_at_end(list: &List) {
    assert_near(list.bottom(list.last_id()), list.browser.page.viewport, 1.0);
    assert!(list.engine.report().is_at_end);
}

#[test]
fn the_end_is_held_through_appends_growth_and_a_smaller_viewport() {
    let mut list = chat(1000, false);
    for round in 0..40 {
        append(&mut list);
        assert_at_end(&list);
        list.resize_item(list.last_id(), 200.3 + f64::from(round));
        assert_at_end(&list);
        list.resize(|_, page| page.viewport = if round % 2 == 0 { 300.0 } else { 400.0 });
        assert_at_end(&list);
        list.wait(100.0);
    }
}

#[test]
fn a_list_that_outgrows_its_viewport_starts_to_follow() {
    for len in [0, 3] {
        let mut list = chat(len, false);
        (0..20).for_each(|_| append(&mut list));
        assert_at_end(&list);
    }
}

#[test]
fn history_loads_without_letting_go_of_the_end() {
    let mut list = chat(30, false);
    list.splice(0, 0, 50);
    append(&mut list);
    assert_at_end(&list);
}

#[test]
fn a_smooth_follow_glides_forward_and_arrives() {
    let mut list = chat(1000, true);
    list.outcomes.clear();
    let (id, top) = (list.last_id(), list.top(list.last_id()));
    append(&mut list);
    assert_near(list.top(id), top, 1.0);
    list.frame();
    assert!(list.top(id) < top - 1.0 && !list.engine.report().is_at_end);
    for _ in 0..10 {
        append(&mut list);
        let id = list.first_visible() + 3;
        let top = list.top(id);
        list.wait(48.0);
        assert!(list.top(id) < top);
    }
    list.wait(500.0);
    assert_at_end(&list);
    assert_eq!(list.outcomes, []);
}

#[test]
fn the_reader_lets_go_by_scrolling_up_and_regains_the_end_by_returning() {
    for smoothly in [false, true] {
        let mut list = chat(1000, smoothly);
        append(&mut list);
        list.frame();
        list.wheel(-100.0);
        let id = list.first_visible();
        let top = list.top(id);
        for _ in 0..5 {
            append(&mut list);
            list.wait(100.0);
            assert_near(list.top(id), top, 0.01);
        }
        (0..10).for_each(|_| _ = list.wheel(100.0));
        append(&mut list);
        list.wait(500.0);
        assert_at_end(&list);
    }
}

#[test]
fn the_slowest_scroll_up_lets_go() {
    let mut list = chat(1000, false);
    (0..10).for_each(|_| _ = list.wheel(-0.8));
    append(&mut list);
    assert!(!list.engine.report().is_at_end);
}

#[test]
fn a_command_lets_go_of_the_end_or_regains_it() {
    let mut list = chat(1000, false);
    list.jump(500);
    append(&mut list);
    assert_near(list.top(500), 0.0, 0.01);
    list.command(Target::End, 200.0);
    list.wait(100.0);
    append(&mut list);
    list.wait(200.0);
    append(&mut list);
    assert_at_end(&list);
}

#[test]
fn switching_it_off_lets_go() {
    let mut list = chat(1000, false);
    list.engine.set_follows(Follows::default());
    append(&mut list);
    assert_near(list.bottom(999), 400.0, 1.0);
}

#[test]
fn a_zoomed_out_chat_stays_still_when_the_reader_stops_at_its_end() {
    let follows = Follows { end: true, ..Follows::default() };
    for quarters in 0..400 {
        let page = Page { density: 0.67, lead: f64::from(quarters) / 4.0, ..Page::default() };
        let sizes = (150.0, 150.0);
        let mut list = Setup { page, len: 3, follows, sizes, ..Setup::default() }.mount();
        list.jump(0);
        list.wheel(1000.0);
        let top = list.top(2);
        list.wait(400.0);
        assert_near(list.top(2), top, 0.01);
    }
}
