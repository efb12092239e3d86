//! Edits and resizes, which must leave the reader's row where it is.

use super::{
    assert_near,
    harness::list::{List, Setup, item},
};
use crate::engine::{Align, Follows, Input, MAX_LEN, Overscan, after_splice};
use crate::update::{Request, RowName};

/// 17 pixels into row 500, in rows of 60.
fn reading(setup: Setup) -> List {
    let mut list = Setup { len: 1000, sizes: (60.0, 60.0), ..setup }.mount();
    list.jump(500);
    list.wheel(17.0);
    list.wait(200.0);
    list
}

type Splice = fn(&mut List, usize, usize, usize);

/// An edit that is announced, and the same one found by its keys.
const SPLICES: [Splice; 2] = [List::splice, |list, at, removed, inserted| {
    list.edit(|items| items.splice(at, removed, inserted));
}];

#[test]
fn a_prepend_holds_the_row_and_its_neighbours_stay_mounted() {
    for splice in SPLICES {
        for (offset, is_wheeling) in [(0.0, false), (500.0, false), (500.0, true)] {
            let mut list = Setup { sizes: (60.0, 460.0), ..Setup::default() }.mount();
            list.wheel(offset);
            list.wait(if is_wheeling { 0.0 } else { 200.0 });
            let visible: Vec<_> = list.browser.visible().map(|line| line.ids[0]).collect();
            let top = list.top(visible[0]);
            list.tally.unmounted.clear();
            splice(&mut list, 0, 0, 50);
            assert_near(list.top(visible[0]), top, 0.01);
            list.wait(200.0);
            assert_near(list.top(visible[0]), top, 0.01);
            assert!(!visible.iter().any(|id| list.tally.unmounted.contains(id)));
        }
    }
}

#[test]
fn a_prepend_in_a_bounce_holds_the_row() {
    let mut list = Setup::default().mount();
    list.input(Input::Wheel);
    list.overscroll(-60.0);
    list.splice(0, 0, 50);
    assert_near(list.top(0), 0.0, 0.01);
}

#[test]
fn a_smooth_jump_follows_its_row_through_a_prepend() {
    for splice in SPLICES {
        let mut list = Setup::default().mount();
        list.command(item(5000, Align::Start), 300.0);
        list.wait(100.0);
        splice(&mut list, 0, 0, 50);
        list.wait(300.0);
        assert_near(list.top(5000), 0.0, 0.01);
    }
}

#[test]
fn a_list_that_follows_its_start_shows_new_rows_only_while_there() {
    for splice in SPLICES {
        let follows = Follows { start: true, ..Follows::default() };
        let mut list = Setup { follows, ..Setup::default() }.mount();
        splice(&mut list, 0, 0, 50);
        let first = list.items.id(0);
        assert_eq!(list.top(first), 0.0);
        list.wheel(10.0);
        splice(&mut list, 0, 0, 50);
        assert_near(list.top(first), -10.0, 0.01);
    }
}

#[test]
fn edits_around_the_row_move_nothing_above_them() {
    for splice in SPLICES {
        let mut list = reading(Setup::default());
        splice(&mut list, 100, 10, 0);
        assert_eq!(list.top(500), -17.0);
        splice(&mut list, 492, 0, 3);
        assert_eq!((list.top(500), list.top(502)), (-17.0, 283.0));
        splice(&mut list, 496, 0, MAX_LEN - 993);
        assert_eq!(list.top(500), -17.0);
        assert!(list.tally.most_lines < 60);
    }
}

#[test]
fn the_next_survivor_holds_when_the_row_is_removed() {
    for splice in SPLICES {
        let mut list = reading(Setup::default());
        splice(&mut list, 498, 4, 0);
        assert_eq!(list.top(502), 103.0);
        let mut list = reading(Setup::default());
        splice(&mut list, 498, 10, 0);
        assert_eq!(list.top(508), 0.0);
    }
    let mut list = reading(Setup::default());
    list.splice(400, 200, 0);
    assert_eq!(list.top(600), 0.0);
}

#[test]
fn a_replacement_takes_the_place_of_the_row() {
    let mut list = reading(Setup::default());
    list.splice(500, 1, 1);
    assert_eq!(list.top(list.items.id(500)), -17.0);
    list.edit(|items| items.splice(0, 1000, 1000));
    assert_eq!(list.top(list.items.id(500)), -17.0);
}

#[test]
fn one_row_moved_elsewhere_takes_nobody_along() {
    for overscan in [Overscan::default(), Overscan::pixels(0.0)] {
        for to in [0, 490, 510, 999] {
            let mut list = reading(Setup { overscan, ..Setup::default() });
            list.edit(|items| items.move_item(500, to));
            assert_eq!(list.top(501), 43.0, "moved to {to}");
            let mut list = reading(Setup { overscan, ..Setup::default() });
            list.edit(|items| items.move_item(501, to));
            assert_eq!(list.top(500), -17.0, "moved to {to}");
        }
    }
}

#[test]
fn a_sort_follows_the_row_but_a_list_at_its_start_stays() {
    let mut list = reading(Setup::default());
    list.resize_item(501, 99.0);
    list.edit(|items| items.rewrite(|ids| ids.sort_by_key(|id| id % 10)));
    assert_eq!(list.top(500), -17.0);
    assert_eq!(list.engine.lines().size(list.items.position(501).unwrap()), 99.0);
    list.edit(|items| items.rewrite(|ids| ids.reverse()));
    assert_eq!(list.top(500), -17.0);

    list.jump(0);
    list.edit(|items| items.rewrite(|ids| ids.sort()));
    assert_eq!((list.top(0), list.browser.offset), (0.0, 0.0));
}

#[test]
fn a_shorter_list_clamps_in_one_step() {
    let mut list = Setup { sizes: (100.0, 100.0), ..Setup::default() }.mount();
    list.jump(9000);
    list.set_len(5);
    assert_eq!((list.top(1), list.bottom(4)), (0.0, 400.0));
    list.set_len(0);
    assert!(list.browser.lines.is_empty() && list.engine.report().visible.is_empty());
    list.set_len(10_000);
    assert_eq!((list.top(list.items.id(0)), list.browser.blank()), (0.0, 0.0));
}

#[test]
fn a_reset_goes_to_the_start() {
    let mut list = reading(Setup::default());
    list.reset(2000);
    assert_eq!((list.top(list.items.id(0)), list.browser.offset), (0.0, 0.0));
}

#[test]
fn a_row_across_the_top_edge_keeps_its_top() {
    let mut list = reading(Setup::default());
    list.resize_item(500, 1000.0);
    list.wheel(683.0);
    list.resize_item(500, 1500.0);
    assert_eq!(list.top(500), -700.0);
    for position in [Some(500), None] {
        list.commands.push(Request::Invalidate(position.map(RowName::Index)));
        list.update();
        assert_eq!(list.top(500), -700.0);
    }
    list.resize_item(500, 150.0);
    assert_eq!(list.top(500), -70.0);
}

#[test]
fn the_row_of_a_jump_stays_when_earlier_rows_grow() {
    for align in [Align::Start, Align::Center] {
        let mut list = Setup { sizes: (50.0, 50.0), ..Setup::default() }.mount();
        list.command(item(100, align), 0.0);
        let top = list.top(100);
        list.wait(1000.0);
        list.resize_item(99, 130.0);
        assert_eq!(list.top(100), top);
        list.resize(|items, _| items.sizes = (100.0, 200.0));
        assert_near(list.top(100), top, 0.01);
    }
}

#[test]
fn rows_far_smaller_than_all_before_still_fill_the_view_in_one_frame() {
    let mut list = Setup { sizes: (600.0, 600.0), ..Setup::default() }.mount();
    (0..300).for_each(|_| _ = list.wheel(600.0));
    list.items.resized.extend((4000..6000).map(|id| (id, 4.0)));
    list.jump(5000);
    assert_eq!((list.top(5000), list.top(5099)), (0.0, 396.0));
}

#[test]
fn a_position_follows_a_splice() {
    let followed = [4, 5, 7, 8].map(|position| after_splice(position, 5, 3, 10));
    assert_eq!(followed, [Some(4), None, None, Some(15)]);
}

#[test]
fn most_rows_stay_when_an_insertion_would_push_them_out_of_view() {
    for splice in SPLICES {
        let mut list = reading(Setup::default());
        splice(&mut list, 502, 0, 50);
        assert_eq!(list.top(502), 103.0);
    }
}

#[test]
fn rows_that_unfold_under_a_click_leave_the_clicked_row_still() {
    for splice in SPLICES {
        let mut list = reading(Setup::default());
        let now = list.now;
        list.engine.note_use(501, now);
        splice(&mut list, 502, 0, 50);
        assert_eq!(list.top(501), 43.0);
    }
}

#[test]
fn history_that_comes_in_under_a_heading_moves_no_message() {
    for (splice, count) in SPLICES.into_iter().flat_map(|splice| [(splice, 1), (splice, 50)]) {
        let mut list = Setup { sizes: (60.0, 60.0), ..Setup::default() }.mount();
        splice(&mut list, 1, 0, count);
        assert_eq!(list.top(1), 60.0);
    }
}

#[test]
fn several_rows_moved_at_once_take_nobody_along() {
    for (moved, held, top) in [(&[500, 501][..], 502, 103.0), (&[500, 503, 505], 501, 43.0)] {
        let mut list = reading(Setup::default());
        list.edit(|items| items.rewrite(|ids| ids.sort_by_key(|id| !moved.contains(id))));
        assert_eq!(list.top(held), top);
    }
}

#[test]
fn a_swap_in_view_moves_only_the_two_rows() {
    let mut list = reading(Setup::default());
    list.edit(|items| items.move_item(500, 501));
    assert_eq!((list.top(501), list.top(502)), (-17.0, 103.0));
}

#[test]
fn a_list_at_its_start_stays_there_when_a_filter_is_cleared() {
    for query in ["77", "777", "100", "10"] {
        let mut list = Setup { len: 1500, sizes: (40.0, 40.0), ..Setup::default() }.mount();
        list.edit(|items| items.rewrite(|ids| ids.retain(|id| id.to_string().contains(query))));
        list.edit(|items| items.rewrite(|ids| *ids = (0..1500).collect()));
        assert_eq!(list.find(0), Some(0.0), "after {query}");
    }
}

#[test]
fn a_long_row_whose_key_is_replaced_keeps_the_place() {
    for into in [1500.0, 1700.0] {
        let mut list = reading(Setup::default());
        list.resize_item(500, 2000.0);
        list.wheel(into - 17.0);
        list.edit(|items| {
            items.splice(500, 1, 1);
            items.resized.insert(items.id(500), 2030.0);
        });
        assert_near(list.top(list.items.id(500)), -into, 1e-6);
    }
}
