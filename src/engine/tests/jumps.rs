//! Scroll commands.

use super::{
    assert_near,
    harness::browser::Page,
    harness::list::{Setup, item},
};
use crate::engine::{
    Align, Input,
    ScrollOutcome::{Arrived, Interrupted},
    Target,
};

#[test]
fn a_jump_is_aligned_in_the_first_frame() {
    let mut list = Setup::default().mount();
    list.items.resized.insert(4999, 3000.0);
    list.jump(250);
    assert_near(list.top(250), 0.0, 0.01);
    list.command(item(5000, Align::Center), 0.0);
    assert_near((list.top(5000) + list.bottom(5000)) / 2.0, 200.0, 0.01);
    list.command(item(9999, Align::End), 0.0);
    assert_near(list.bottom(9999), 400.0, 1.0);
    list.jump(0);
    assert_eq!(list.top(0), 0.0);
    list.jump(usize::MAX);
    assert_near(list.bottom(9999), 400.0, 1.0);
    assert_eq!(list.outcomes, [Arrived; 5]);
}

#[test]
fn a_row_pushed_and_aimed_at_in_one_tick_shows_at_once() {
    let mut list = Setup::default().mount();
    list.ask(item(10_000, Align::End), 0.0, 0.0);
    list.set_len(10_001);
    assert_near(list.bottom(10_000), 400.0, 1.0);
}

#[test]
fn nearest_moves_only_as_far_as_it_must() {
    let mut list = Setup { sizes: (50.0, 50.0), ..Setup::default() }.mount();
    list.jump(100);
    let writes = list.tally.writes;
    list.command(item(107, Align::Nearest), 0.0);
    assert_eq!((list.top(100), list.tally.writes), (0.0, writes));
    list.command(item(108, Align::Nearest), 0.0);
    assert_eq!(list.bottom(108), 400.0);
    list.command(item(40, Align::Nearest), 0.0);
    assert_eq!(list.top(40), 0.0);
}

#[test]
fn an_extra_offset_applies_at_any_speed() {
    for duration in [0.0, 300.0] {
        for (align, top) in [(Align::Start, -30.0), (Align::Nearest, 320.0)] {
            let mut list = Setup { sizes: (50.0, 50.0), ..Setup::default() }.mount();
            list.ask(item(20, align), 30.0, duration);
            list.update();
            list.wait(400.0);
            assert_near(list.top(20), top, 0.01);
        }
    }
}

#[test]
fn a_jump_lands_below_the_scroll_padding_and_the_group_header() {
    let page = Page { padding_start: 60.0, ..Page::default() };
    let mut list = Setup { page, ..Setup::default() }.mount();
    list.items.resized.insert(200, 48.0);
    list.pinned.push(200);
    let cover = std::array::from_fn(|level| (level == 0).then_some(200));
    list.command(Target::Item { position: 350, align: Align::Start, cover }, 0.0);
    assert_near(list.top(350), 108.0, 0.01);
}

#[test]
fn offsets_and_distances_are_exact() {
    let mut list = Setup::default().mount();
    list.command(Target::Offset(50_000.0), 0.0);
    assert_near(list.engine.report().offset, 50_000.0, 0.01);
    assert_near(list.browser.offset, 50_000.0, 1.0);
    for distance in [120.0, -330.0] {
        let id = list.first_visible() + u64::from(distance > 0.0);
        let top = list.top(id);
        list.command(list.engine.target_beyond(distance), 0.0);
        assert_near(list.top(id), top - distance, 0.01);
    }
}

#[test]
fn distances_add_up_while_the_list_is_on_its_way() {
    let mut list = Setup { sizes: (40.0, 40.0), ..Setup::default() }.mount();
    for _ in 0..3 {
        list.command(list.engine.target_beyond(list.engine.page_size()), 200.0);
        list.wait(48.0);
    }
    list.wait(300.0);
    assert_near(list.top(30), 0.0, 0.01);
}

#[test]
fn the_last_smooth_command_wins_and_mounts_only_what_is_in_view() {
    let mut list = Setup { sizes: (30.0, 50.0), ..Setup::default() }.mount();
    list.command(item(5000, Align::Start), 400.0);
    list.wait(100.0);
    assert!(list.first_visible() > 100 && list.engine.report().is_scrolling);
    list.command(item(100, Align::Start), 400.0);
    let mut first = list.first_visible();
    while list.engine.is_animating() {
        list.frame();
        assert!(list.first_visible() <= first, "it turned back");
        first = list.first_visible();
    }
    assert_near(list.top(100), 0.0, 0.01);
    assert_eq!(list.outcomes, [Interrupted, Arrived]);
    assert!(list.tally.most_lines <= 30, "{} lines", list.tally.most_lines);
    assert!(!list.engine.report().is_scrolling);
}

#[test]
fn the_reader_wins_over_a_command() {
    for input in [Some(Input::Wheel), Some(Input::Touch), None] {
        let mut list = Setup::default().mount();
        list.command(item(5000, Align::Start), 400.0);
        list.wait(100.0);
        let id = list.first_visible();
        let top = list.top(id);
        input.into_iter().for_each(|input| list.input(input));
        list.scroll_by(-20.0);
        list.wait(500.0);
        assert_near(list.top(id), top + 20.0, 0.01);
        assert_eq!(list.outcomes, [Interrupted]);
    }
}

#[test]
fn a_command_in_mid_fling_lands() {
    let mut list = Setup::default().mount();
    list.input(Input::Touch);
    list.scroll_by(80.0);
    list.input(Input::Release);
    list.scroll_by(70.0);
    list.jump(700);
    for momentum in [60.0, 40.0, 10.0] {
        list.scroll_by(momentum);
        assert_near(list.top(700), 0.0, 0.01);
    }
    list.wait(200.0);
    assert_near(list.top(700), 0.0, 0.01);
    assert_eq!(list.outcomes, [Arrived]);
}

#[test]
fn a_write_that_the_browser_refuses_is_not_repeated() {
    let mut list = Setup { sizes: (40.0, 40.0), ..Setup::default() }.mount();
    list.browser.snap = Some(100.0);
    list.jump(101);
    list.wait(500.0);
    assert_eq!((list.top(100), list.tally.writes), (0.0, 1));
    assert_eq!(list.outcomes, [Arrived]);
}

#[test]
fn a_target_that_a_smaller_viewport_leaves_out_is_no_longer_the_place() {
    let mut list = Setup { sizes: (50.0, 50.0), ..Setup::default() }.mount();
    list.command(item(500, Align::End), 0.0);
    list.resize(|_, page| page.viewport = 300.0);
    list.resize_item(496, 90.0);
    assert_near(list.top(493), 0.0, 0.01);
}

#[test]
fn half_a_pixel_of_a_leftover_fling_does_not_shift_a_list_that_has_been_reset() {
    let page = Page { lead: 80.5, trail: 2000.0, is_shared: true, density: 2.0, ..Page::default() };
    let mut list = Setup { page, ..Setup::default() }.mount();
    list.jump(5000);
    list.wheel(30.0);
    list.reset(10_000);
    let before = list.top(list.first_visible());
    list.scroll_by(0.5);
    assert_near(list.top(list.first_visible()), before, 0.01);
}
