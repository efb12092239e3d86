//! A masonry list, and what each of its frames must satisfy.

use leptos::prelude::*;
use leptos_virtual_list::{Columns, Items};

use crate::harness::*;

pub const GAP: f64 = 10.0;
/// Levelling the start may widen a gap by this much before a reader would take it for a hole.
const WIDENED: f64 = 25.0;

pub fn size(id: usize) -> f64 {
    uneven(40, 260)(id)
}

/// It has four lanes at its first width.
pub fn wall(setup: Setup) -> Setup {
    setup.gap(GAP).options(|list| list.columns(Columns::fit(180.0).masonry()))
}

pub fn wall_of(items: impl Into<Items<Item>>) -> Setup {
    wall(Setup::new(items))
}

pub async fn editable(len: usize) -> (RwSignal<Vec<Item>>, List) {
    let all = RwSignal::new(items(1000..1000 + len, size));
    (all, wall(Setup::keyed(all)).open().await)
}

/// The rendered rows of each lane, from the left or the top.
pub fn lanes(frame: &Frame) -> Vec<Vec<&RowBox>> {
    let mut rows: Vec<_> = frame.rows.iter().collect();
    rows.sort_by_key(|row| row.across.start.round() as i64);
    rows.chunk_by(|one, other| is_same_lane(one, other)).map(<[_]>::to_vec).collect()
}

pub fn is_same_lane(one: &RowBox, other: &RowBox) -> bool {
    (one.across.start - other.across.start).abs() <= TOLERANCE
}

/// The DOM is in the order of the data, and nothing overlaps.
#[track_caller]
pub fn assert_apart(frame: &Frame) {
    assert!(frame.indexes().is_sorted_by(|a, b| a < b), "rows out of order in {frame:?}");
    let lanes = lanes(frame);
    for pair in lanes.windows(2) {
        assert!(pair[0][0].across.end + GAP <= pair[1][0].across.start + TOLERANCE, "{lanes:?}");
    }
    for pair in lanes.iter().flat_map(|lane| lane.windows(2)) {
        let is_seen = pair[0].end > 0.0 && pair[1].start < frame.viewport;
        assert!(
            !is_seen || pair[0].end + GAP <= pair[1].start + TOLERANCE,
            "{pair:?} overlap in {lanes:?}"
        );
    }
}

/// Also, each of `count` lanes is filled throughout the viewport, unless the list of `len` ends
/// there.
#[track_caller]
pub fn assert_filled(frame: &Frame, count: usize, len: usize) {
    assert_apart(frame);
    let lanes = lanes(frame);
    assert_eq!(lanes.len(), count, "{lanes:?}");
    for lane in &lanes {
        let mut reached = frame.body.start.max(0.0);
        for row in lane.iter().filter(|row| row.end > 0.0 && row.start < frame.viewport) {
            assert!(row.start <= reached + GAP + WIDENED, "a hole before {row:?} in {lanes:?}");
            reached = row.end;
        }
        let is_filled = reached + GAP + WIDENED >= frame.viewport || frame.find(len - 1).is_some();
        assert!(is_filled, "a hole after {reached} in {lanes:?}");
    }
}

/// Each item that shows in both frames has kept its lane. Returns those items' old and new boxes.
#[track_caller]
pub fn kept_lanes<'a>(before: &'a Frame, after: &'a Frame) -> Vec<(&'a RowBox, &'a RowBox)> {
    let later = |old: &'a RowBox| Some((old, after.visible().find(|new| new.id == old.id)?));
    let pairs: Vec<_> = before.visible().filter_map(later).collect();
    assert!(!pairs.is_empty(), "nothing of {before:?} shows in {after:?}");
    for (old, new) in &pairs {
        assert!(
            is_same_lane(old, new),
            "{old:?} changed lane: {:?}, then {:?}",
            lanes(before),
            lanes(after)
        );
    }
    pairs
}

/// All that shows has moved just `distance` towards the start.
#[track_caller]
pub fn assert_moved(before: &Frame, after: &Frame, distance: f64) {
    for (old, new) in kept_lanes(before, after) {
        let is_even = (old.start - distance - new.start).abs() <= TOLERANCE;
        assert!(
            is_even,
            "{old:?} became {new:?}, not by {distance}: {:?}, then {:?}",
            lanes(before),
            lanes(after)
        );
    }
}

/// Turns the wheel once a frame until the list is at its start, which must then be level.
pub async fn scroll_to_level_start(list: &List, len: usize) {
    let mut before = list.frame().await;
    while before.find(0).is_none_or(|first| first.start < -TOLERANCE) {
        let distance = before.find(0).map_or(150.0, |first| (-first.start).min(150.0));
        list.wheel(-distance);
        let frame = list.frame().await;
        assert_moved(&before, &frame, -distance);
        assert_filled(&frame, 4, len);
        before = frame;
    }
    lanes(&list.rest().await).iter().for_each(|lane| assert_near(lane[0].start, 0.0));
}
