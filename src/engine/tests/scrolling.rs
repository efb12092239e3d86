//! The reader's own scrolling, and the range that follows it.

use super::{
    assert_near,
    harness::browser::{Page, Rounding},
    harness::list::{List, Setup},
};
use crate::engine::{Direction, Distance, EdgeTrigger, Input, MAX_LEN, Overscan, Target};

fn even_rows() -> Setup {
    Setup { sizes: (40.0, 40.0), ..Setup::default() }
}

/// Scrolls up, and returns how far the rows moved.
fn step_up(list: &mut List, distance: f64) -> f64 {
    let id = list.first_visible();
    let top = list.top(id);
    list.scroll_by(-distance);
    list.top(id) - top
}

#[test]
fn scrolling_up_over_unmeasured_rows_is_exact_and_writes_nothing() {
    let mut list = Setup::default().mount();
    list.jump(5000);
    let writes = list.tally.writes;
    for _ in 0..200 {
        list.input(Input::Wheel);
        assert_near(step_up(&mut list, 50.0), 50.0, 0.001);
    }
    assert_eq!(list.tally.writes, writes);
    list.wait(200.0);
    assert_eq!(list.tally.writes, writes + 1);
    assert_near(list.browser.offset, list.engine.report().offset, 1.0);
}

#[test]
fn the_first_row_ends_flush_however_wrong_the_estimate() {
    for size in [10.0, 250.0] {
        let mut list = Setup::default().build();
        list.items.resized.extend((0..28).map(|id| (id, size)));
        list.engine.command(Target::Place { position: 30, into: 0.0 }, 0.0, 0.0);
        list.update();
        while list.find(0).is_none_or(|top| top < -51.0) {
            list.input(Input::Wheel);
            assert_near(step_up(&mut list, 50.0), 50.0, 1.0);
        }
        list.wheel(-51.0);
        assert_eq!((list.top(0), list.browser.offset), (0.0, 0.0));
    }
}

#[test]
fn a_fling_writes_nothing_until_rest() {
    let mut list = Setup::default().mount();
    list.jump(5000);
    let writes = list.tally.writes;
    list.input(Input::Touch);
    step_up(&mut list, 300.0);
    list.wait(1000.0);
    list.input(Input::Release);
    for frame in 0..60 {
        let distance = f64::from(300 - 5 * frame);
        assert_near(step_up(&mut list, distance), distance, 0.001);
    }
    assert_eq!(list.tally.writes, writes);
}

#[test]
fn overscroll_is_never_written_back() {
    for (target, pull) in [(Target::Start, -100.0), (Target::End, 100.0)] {
        let mut list = Setup::default().mount();
        list.command(target, 0.0);
        let (writes, offset) = (list.tally.writes, list.engine.report().offset);
        list.input(Input::Wheel);
        for share in [0.4, 1.0, 0.3, 0.0] {
            list.overscroll(pull * share);
            list.wait(200.0);
            assert_near(list.engine.report().offset, offset, 1.0);
        }
        assert_eq!(list.tally.writes, writes);
    }
}

#[test]
fn the_report_tells_visible_from_rendered() {
    let mut list = even_rows().mount();
    list.wheel(200.0);
    list.wheel(200.0);
    let report = list.engine.report();
    assert_eq!((report.visible, report.rendered), (10..20, 5..28));
    assert_eq!((report.offset, report.total_size, report.max_offset), (400.0, 4e5, 399_600.0));
    assert_eq!((report.direction, report.velocity), (Direction::Forward, 12_500.0));
    assert!(report.is_scrolling && !report.is_at_start && !report.is_at_end);
    assert_eq!((list.engine.item_offset(12), list.engine.position_at(519.0)), (480.0, 12));

    list.wheel(-23.0);
    assert_eq!(list.engine.report().direction, Direction::Backward);
    assert_eq!(list.engine.place_in_view(), (9, 17.0));
    list.wait(200.0);
    assert_eq!((list.engine.report().is_scrolling, list.engine.velocity()), (false, 0.0));
}

#[test]
fn a_step_mounts_only_the_rows_that_enter() {
    for len in [1000, MAX_LEN] {
        let mut list = Setup { len, ..even_rows() }.mount();
        list.jump(len / 2);
        list.wheel(80.0);
        let before = list.tally.clone();
        (0..50).for_each(|_| _ = list.wheel(80.0));
        assert_eq!(list.tally.mounts - before.mounts, 100);
        assert_eq!(list.tally.renders - before.renders, 25, "a batch lasts for two steps");

        list.wait(200.0);
        let report = list.engine.report();
        assert_eq!(report.rendered, report.visible.start - 5..report.visible.end + 5);
    }
}

#[test]
fn chunked_overscan_mounts_in_batches_in_the_direction_of_travel() {
    let overscan = Overscan::rows(2).chunk(Distance::Rows(10));
    for distance in [40.0, -40.0] {
        let mut list = Setup { overscan, ..even_rows() }.mount();
        list.jump(500);
        (0..15).for_each(|_| _ = list.wheel(distance));
        let before = list.tally.clone();
        for _ in 0..110 {
            list.wheel(distance);
            let report = list.engine.report();
            assert!(report.rendered.start + 2 <= report.visible.start);
            assert!(report.visible.end + 2 <= report.rendered.end && report.rendered.len() <= 24);
        }
        assert_eq!(list.tally.renders - before.renders, 10);
        assert_eq!(list.tally.mounts - before.mounts, 110);
    }
}

#[test]
fn a_fling_that_outruns_the_overscan_builds_none_until_it_slows() {
    let spare_rows = |list: &List| {
        let report = list.engine.report();
        (report.visible.start - report.rendered.start, report.rendered.end - report.visible.end)
    };
    for distance in [3000.0, -3000.0] {
        let mut list = even_rows().mount();
        list.jump(5000);
        list.wheel(distance);
        assert_eq!(spare_rows(&list), (5, 5), "one step is no fling");
        for _ in 0..10 {
            list.wheel(distance);
            assert_eq!(spare_rows(&list), (0, 1));
        }
        list.wheel(distance / 75.0);
        assert!(matches!(spare_rows(&list), (5.., 5..)));

        list.wheel(distance);
        list.wait(200.0);
        assert_eq!(spare_rows(&list), (5, 5));
    }
}

#[test]
fn every_one_of_billions_of_rows_is_reachable() {
    for (len, is_fixed) in [(1_000_000_000, false), (MAX_LEN, false), (MAX_LEN, true)] {
        let page = Page { density: 3.0, ..Page::default() };
        let setup = if is_fixed { even_rows() } else { Setup::default() };
        let mut list = Setup { page, len, is_fixed, ..setup }.mount();
        list.input(Input::Key);
        list.scroll_to(f64::MAX);
        assert_near(list.bottom(list.last_id()), 400.0, 1.0);
        list.scroll_to(0.0);
        assert_eq!(list.top(0), 0.0);

        list.jump(777_777_777);
        assert_near(list.top(777_777_777), 0.0, 0.01);
        list.wheel(100.0);
        assert_near(list.top(777_777_777), -100.0, 0.01);
        list.wait(200.0);
        assert_near(list.top(777_777_777), -100.0, 0.01);

        let (writes, limit) = (list.tally.writes, list.browser.limit());
        list.input(Input::Scrollbar);
        for share in [0.25, 0.5, 0.75] {
            list.scroll_to(limit * share);
            assert_near(list.first_visible() as f64 / len as f64, share, 0.01);
        }
        list.scroll_to(f64::MAX);
        assert_near(list.bottom(list.last_id()), 400.0, 1.0);
        assert_eq!(list.tally.writes, writes);
    }
}

#[test]
fn a_fractional_end_is_the_end_and_stays_quiet() {
    for rounding in [Rounding::DevicePixels, Rounding::Truncated] {
        for len in 1000..1004 {
            let page = Page { density: 1.25, rounding, ..Page::default() };
            let mut list = Setup { page, len, sizes: (18.5, 18.5), ..Setup::default() }.mount();
            list.scroll_to(f64::MAX);
            list.wait(200.0);
            let tally = list.tally.clone();
            list.wait(2000.0);
            assert!(list.engine.report().is_at_end);
            assert_near(list.bottom(list.last_id()), 400.0, 1.0);
            assert_eq!(list.tally, tally);
        }
    }
}

#[test]
fn the_browser_can_reveal_a_pinned_row_but_a_page_key_does_not_reach_it() {
    let mut list = Setup { len: 1_000_000_000, ..even_rows() }.mount();
    list.pinned.push(500_000_000);
    list.jump(500_000_200);
    list.input(Input::Key);
    assert_near(step_up(&mut list, 350.0), 350.0, 0.01);
    assert!(list.top(500_000_000) < -400.0);
    list.input(Input::Key);
    list.scroll_by(list.top(500_000_000).round() - 100.0);
    assert_near(list.top(500_000_000), 100.0, 1.0);
    assert_eq!(list.browser.blank(), 0.0);
}

#[test]
fn an_edge_alarm_fires_once_for_each_approach_and_each_new_edge() {
    let mut list = Setup { len: 3, ..even_rows() }.mount();
    let mut alarm = EdgeTrigger::default();
    let mut fires = |list: &List| {
        let is_near = list.engine.edges_within(Distance::Pixels(100.0)).1;
        alarm.fires(is_near.then(|| list.last_id()))
    };
    while fires(&list) {
        assert!(!fires(&list));
        list.set_len(list.items.len() + 3);
    }
    assert_eq!(list.items.len(), 15);
    assert_eq!(list.engine.edges_within(Distance::Rows(4)), (true, false));
    assert_eq!(list.engine.edges_within(Distance::Rows(5)), (true, true));
    for (distance, expected) in [(100.0, true), (20.0, false), (-120.0, false), (100.0, true)] {
        list.wheel(distance);
        assert_eq!(fires(&list), expected);
    }
}

/// The mean pixels of rows beyond each edge of the viewport, during steps of `distance` that come
/// every so many frames. The wheel is a device's if it `is_real`, and else a script's.
fn rendered_around(distance: f64, frames_apart: usize, is_real: bool) -> (f64, f64) {
    let mut list = even_rows().mount();
    list.jump(5000);
    let mut step = || {
        (1..frames_apart).for_each(|_| list.frame());
        if is_real {
            list.engine.note_real_input();
        }
        list.wheel(distance);
        let report = list.engine.report();
        (report.visible.start - report.rendered.start, report.rendered.end - report.visible.end)
    };
    let steps: Vec<_> = (0..16).map(|_| step()).skip(8).collect();
    let mean = |side: fn(&(usize, usize)) -> usize| {
        steps.iter().map(side).sum::<usize>() as f64 * 40.0 / steps.len() as f64
    };
    (mean(|rows| rows.0), mean(|rows| rows.1))
}

#[test]
fn a_fast_wheel_spends_overscan_ahead_and_more_when_frames_are_late() {
    let (usual, _) = rendered_around(130.0, 1, false);
    let (behind, ahead) = rendered_around(130.0, 1, true);
    assert!(behind < usual && ahead >= 400.0, "{behind} px behind, not {usual}, and {ahead} ahead");
    let (_, when_late) = rendered_around(260.0, 2, true);
    assert!(when_late >= ahead + 200.0, "{when_late} px against {ahead} px");
    let (back_ahead, back_behind) = rendered_around(-130.0, 1, true);
    assert!(back_behind < usual && back_ahead >= 400.0);
}

#[test]
fn a_script_that_scrolls_gets_no_more_overscan() {
    let (_, ahead) = rendered_around(130.0, 1, false);
    assert!(ahead <= 340.0, "{ahead} px");
}

#[test]
fn a_glide_of_the_browser_outlasts_a_late_frame_but_not_a_long_silence() {
    let mut list = even_rows().mount();
    list.jump(5000);
    list.wait(200.0);
    [20.0, 45.0, 80.0].into_iter().for_each(|step| list.glide_by(step));
    list.wait(250.0);
    assert!(list.engine.is_browser_gliding());
    list.wait(600.0);
    assert!(!list.engine.is_browser_gliding() && !list.engine.is_moving());
}
