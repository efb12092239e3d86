//! Shared scrollers and grids.

use super::{
    assert_near,
    harness::browser::Page,
    harness::list::{List, Setup},
};
use crate::engine::{Follows, Input};

fn in_a_page(lead: f64, len: usize) -> Setup {
    let page = Page { lead, trail: 3000.0, is_shared: true, ..Page::default() };
    Setup { page, len, ..Setup::default() }
}

#[test]
fn a_banner_is_tracked_as_it_grows() {
    let mut list = in_a_page(600.0, 10_000).mount();
    list.wheel(300.0);
    assert_eq!(list.top(0), 300.0);
    list.resize(|_, page| page.lead = 1200.0);
    assert_eq!((list.top(0), list.tally.writes), (900.0, 0));
    assert!(list.engine.report().visible.is_empty());

    list.jump(50);
    assert_near(list.top(50), 0.0, 0.01);
    list.resize(|_, page| page.lead = 600.0);
    assert_near(list.top(50), 0.0, 0.01);
    assert_eq!(list.browser.blank(), 0.0);
}

#[test]
fn the_browsers_own_scroll_anchoring_is_not_taken_for_a_scroll() {
    let mut list = in_a_page(600.0, 10_000).mount();
    list.jump(50);
    let writes = list.tally.writes;
    list.browser.page.lead += 600.0;
    list.scroll_by(600.0);
    assert_near(list.top(50), 0.0, 0.01);
    assert_eq!((list.tally.writes, list.engine.report().is_scrolling), (writes, false));
}

#[test]
fn a_list_off_screen_never_moves_the_page() {
    let edits: [fn(&mut List); 5] = [
        |list| list.splice(0, 0, 2),
        |list| list.splice(0, 2, 0),
        |list| list.resize(|items, _| items.sizes = (50.0, 320.0)),
        |list| list.reset(3),
        |list| [0, 2].into_iter().for_each(|len| list.set_len(len)),
    ];
    for offset in [100.0, 3500.0] {
        for edit in edits {
            let follows = Follows { start: true, end: true, smoothly: false };
            let mut list = Setup { follows, ..in_a_page(1000.0, 4) }.mount();
            list.scroll_to(offset);
            list.wait(200.0);
            edit(&mut list);
            list.wait(200.0);
            assert_eq!((list.tally.writes, list.browser.offset), (0, offset));
        }
    }
}

#[test]
fn a_list_opens_where_the_page_is_already_scrolled() {
    let mut list = in_a_page(50_000.0, 10_000).build();
    list.browser.scroll_to(49_900.0);
    list.update();
    assert_eq!((list.top(0), list.tally.writes), (100.0, 0));
}

#[test]
fn a_reset_in_a_page_shows_the_first_row() {
    let mut list = in_a_page(600.0, 10_000).mount();
    list.jump(5000);
    list.reset(10_000);
    assert_eq!(list.top(list.items.id(0)), 0.0);
}

#[test]
fn a_card_stays_in_view_when_the_columns_change() {
    let page = Page { gap: 16.0, ..Page::default() };
    let grid = Setup { page, len: 1003, columns: 4, sizes: (50.0, 100.0), ..Setup::default() };
    let mut list = grid.mount();
    list.jump(502);
    list.wheel(20.0);
    for columns in [2, 3, 5, 1, 4] {
        list.set_columns(columns);
        assert_near(list.top(502), -20.0, 0.01);
        assert!(list.engine.report().visible.contains(&502));
    }
    list.input(Input::Scrollbar);
    list.scroll_to(f64::MAX);
    let last = list.browser.lines.last().unwrap();
    assert_eq!(last.ids, [1000, 1001, 1002]);
    assert_near(list.browser.top(last) + last.size, 400.0, 1.0);
    assert_eq!(list.engine.report().visible.end, 1003);
}

#[test]
fn a_prepend_to_a_grid_holds_the_card() {
    let mut list = Setup { columns: 4, ..Setup::default() }.mount();
    list.jump(500);
    for inserted in [1, 2, 7] {
        list.splice(0, 0, inserted);
        assert_near(list.top(500), 0.0, 0.01);
    }
}
