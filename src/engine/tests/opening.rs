//! The first frame: bad estimates, an initial place, the server's preview and hydration.

use super::{
    assert_near,
    harness::browser::Page,
    harness::list::{List, Setup, item},
};
use crate::{
    engine::{Align, Overscan, Target},
    update::Rendering,
};

/// A server's page, before any script has run.
fn served(setup: Setup, target: Target) -> List {
    let mut list = setup.build();
    let plan = list.engine.preview(1080.0, target, false);
    assert_eq!(plan.write, None);
    list.render(Rendering::of(&list.engine, &plan, list.rows.listing, true));
    list
}

#[test]
fn a_command_before_mounting_never_builds_the_first_row() {
    for is_shared in [false, true] {
        let page = Page { is_shared, lead: 100.0, ..Page::default() };
        let mut list = Setup { page, ..Setup::default() }.build();
        list.engine.command(item(500, Align::Start), 0.0, 0.0);
        list.update();
        assert_near(list.top(500), 0.0, 0.01);
        assert!(!list.tally.has_built_first_line);
    }
}

#[test]
fn any_estimate_fills_the_viewport_in_the_first_frame() {
    for estimate in [200.0, 1e12, 0.001, 0.0, -5.0, f64::NAN, f64::INFINITY] {
        let list = Setup { estimate, sizes: (20.0, 20.0), ..Setup::default() }.mount();
        assert_eq!((list.top(19), list.engine.report().rendered), (380.0, 0..30), "{estimate}");
        assert!(list.tally.most_lines <= 400);
    }
}

#[test]
fn a_senseless_overscan_counts_as_none() {
    for pixels in [-300.0, f64::NAN] {
        let overscan = Overscan::pixels(pixels);
        let mut list = Setup { overscan, sizes: (40.0, 40.0), ..Setup::default() }.mount();
        list.jump(100);
        assert_eq!(list.engine.report().rendered, 100..110);
    }
}

#[test]
fn rows_of_no_size_take_bounded_work_and_come_to_rest() {
    for len in [10_000, 1_000_000_000] {
        let mut list = Setup { len, sizes: (0.0, 0.0), ..Setup::default() }.mount();
        list.jump(5000);
        list.wait(500.0);
        let tally = list.tally.clone();
        assert!(tally.most_lines <= 800 && tally.mounts < 4000, "{}", tally.mounts);
        list.wait(500.0);
        assert_eq!(list.tally, tally);
    }
}

#[test]
fn a_saved_place_stays_within_its_row() {
    for (size, into) in [(200.0, 170.0), (50.0, 49.0)] {
        let mut list = Setup::default().build();
        list.items.resized.insert(400, size);
        list.engine.suggest_estimate(160.0);
        list.engine.command(Target::Place { position: 400, into: 170.0 }, 0.0, 0.0);
        list.update();
        assert_near(list.top(400), -into, 0.01);
        assert_eq!(list.engine.place_in_view().0, 400);
    }
}

#[test]
fn a_preview_starts_with_its_target() {
    for (target, lines) in [
        (Target::Start, 0..32),
        (item(500, Align::Start), 500..532),
        (item(9990, Align::Start), 9990..10_000),
        (Target::Offset(4000.0), 100..132),
        (Target::End, 9973..10_000),
    ] {
        let list = served(Setup::default(), target);
        assert_eq!(list.top(lines.start as u64), 0.0);
        assert_eq!(list.browser.lines.len(), lines.len());
        assert_eq!(list.engine.report().rendered, lines);
    }
    assert!(served(Setup { len: 0, ..Setup::default() }, Target::End).browser.lines.is_empty());
}

#[test]
fn a_preview_that_opens_at_its_end_keeps_its_padding() {
    let plan = Setup::default().build().engine.preview(400.0, Target::End, true);
    assert_eq!((plan.blocks[0].lines.clone(), plan.space_after), (9985..10_000, 0.0));
    assert_near(plan.blocks[0].space_before, 9985.0 * 40.0, 1.0);
}

#[test]
fn hydration_keeps_the_rows_and_the_scroll() {
    for (first, is_shared) in [(0, false), (500, false), (0, true)] {
        for scrolled in [0.0, 300.0, 900.0] {
            let page = Page { is_shared, lead: 50.0, gap: 8.0, ..Page::default() };
            let mut list = served(Setup { page, ..Setup::default() }, item(first, Align::Start));
            list.browser.scroll_to(scrolled);
            let id = list.first_visible();
            let top = list.top(id);
            list.update();
            list.wait(200.0);
            assert_near(list.top(id), top, 0.01);
            assert!(!list.tally.unmounted.contains(&id));
        }
    }
}
