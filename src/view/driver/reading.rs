//! Holds the reader's place inside a row. The engine anchors on a row's start, so when something
//! changes within that row before the reading line, it must be told how far the text has moved.

use std::cell::{Cell, RefCell};

use web_sys::{Event, HtmlElement};

use super::{Driver, ListDom};
use crate::{
    browser::{Nearness, ReadingPoint, bindings::now, origin_of, page::child_holding},
    view::renderer::RowRecord,
};

/// A row that changed its size within this many milliseconds before a click is changing by itself.
const STREAMING: f64 = 500.0;
/// Such a row does not grow by this many pixels at once.
const STREAMING_STEP: f64 = 100.0;

#[derive(Default)]
pub(super) struct Reading {
    /// What lay on the reading line when it was last looked at.
    read: RefCell<Option<Spot>>,
    /// How far into its row that line was.
    line: Cell<f64>,
    /// What the reader has clicked or typed in while the list followed its end, and the least growth
    /// that counts as the result of that.
    used: RefCell<Option<(Spot, f64)>>,
    /// The row that last changed its size while the list followed its end, and when.
    pub last_resized: RefCell<Option<(HtmlElement, f64)>>,
}

struct Spot {
    row: HtmlElement,
    size: f64,
    /// `None` for the row's start.
    point: Option<ReadingPoint>,
}

impl Driver {
    /// Notes what is on the reading line. The caller has just read the layout, so this adds none.
    pub(super) fn note_reading_point(&self, dom: &ListDom) {
        if !self.settings.measures() {
            return;
        }
        let (engine, records, listing) =
            (self.engine.borrow(), self.records.borrow(), self.data.listing());
        let (position, into) = engine.place_in_view();
        let (lines, line) = (engine.lines(), into + engine.inset_start());
        let is_on_line = |record: &&RowRecord| {
            record
                .index
                .is_some_and(|index| lines.line_of(listing.flip(index)) == lines.line_of(position))
        };
        let mut cells =
            records.iter().filter(is_on_line).filter(|record| record.size.is_some()).peekable();
        let Some(first) = cells.peek().copied() else { return };
        let is_same =
            self.reading.read.borrow().as_ref().is_some_and(|spot| spot.row == first.element);
        if is_same && (self.reading.line.get() - line).abs() < 0.5 {
            return;
        }
        // Searching a row that each step passes whole would slow every frame of a fast scroll. Its
        // end stands in for the point, which holds all the rows after it.
        let is_passing = engine.velocity() != 0.0 && engine.last_step().abs() >= box_size(first);
        let is_at_start = line < 0.5 || engine.is_following();
        let spot = if is_at_start || is_passing {
            // A cell's end belongs to its line, which an edit may exchange for another.
            let point = (!is_at_start && lines.columns() == 1)
                .then(|| ReadingPoint::at_end(box_size(first)));
            Spot { row: first.element.clone(), size: box_size(first), point }
        } else {
            let at_line = |record: &RowRecord| {
                ReadingPoint::at_line(&record.element, box_size(record), line, dom.port.flow)
            };
            let mut spots = cells.map(|record| {
                Some(Spot {
                    row: record.element.clone(),
                    size: box_size(record),
                    point: Some(at_line(record)?),
                })
            });
            // A row that has changed and is yet to be reported must be judged by the earlier point.
            let Some(spot) = spots.next().flatten() else { return };
            let nearness = |spot: &Spot| spot.point.as_ref().map(|point| point.nearness);
            let mut nearest = spot;
            while nearness(&nearest) < Some(Nearness::Exact) {
                let Some(Some(next)) = spots.next() else { break };
                nearest = if nearness(&next) > nearness(&nearest) { next } else { nearest };
            }
            nearest
        };
        // A point that was left out for a passing reason is looked for again.
        self.reading.line.set(if is_passing || engine.is_following() { f64::NAN } else { line });
        self.reading.read.replace(Some(spot));
    }

    /// Anchors on the reader's place. The seats have their new sizes, and the engine is yet to.
    pub(super) fn hold_reading_point(&self, dom: &ListDom) {
        if self.hold_used_point(dom) {
            return;
        }
        let mut read = self.reading.read.borrow_mut();
        if let Some((position, _, moved)) =
            read.as_mut().and_then(|spot| self.follow_spot(spot, dom))
        {
            self.engine.borrow_mut().hold_within(position, moved);
        }
    }

    /// Returns whether what the reader used is being held.
    fn hold_used_point(&self, dom: &ListDom) -> bool {
        let mut used = self.reading.used.borrow_mut();
        used.take_if(|_| !self.engine.borrow().is_in_use());
        let Some((spot, least)) = used.as_mut() else { return false };
        let Some((position, growth, moved)) = self.follow_spot(spot, dom) else { return false };
        let mut engine = self.engine.borrow_mut();
        if growth > *least {
            engine.hold_used_item(position);
        }
        if !engine.is_following() {
            engine.hold_within(position, moved);
            self.reading.read.take();
        }
        !engine.is_following()
    }

    /// The position of the spot's row, how much that has grown, and how far the spot has moved in it.
    fn follow_spot(&self, spot: &mut Spot, dom: &ListDom) -> Option<(usize, f64, f64)> {
        let records = self.records.borrow();
        let record =
            records.iter().find(|record| record.element == spot.row && record.size.is_some())?;
        let growth = box_size(record) - std::mem::replace(&mut spot.size, box_size(record));
        let mut moved = 0.0;
        if let Some(point) = spot.point.as_mut().filter(|_| growth.abs() > 0.011) {
            moved = point.take_movement(&spot.row, spot.size, dom.port.flow);
            self.reading.line.set(f64::NAN);
        }
        Some((self.data.listing().flip(record.index?), growth, moved))
    }

    /// Things may have moved within a row that has kept its size, so its point is looked for again.
    pub(super) fn doubt_reading_point(&self) {
        self.reading.line.set(f64::NAN);
    }

    /// After an edit, the row that was being read is no longer the anchor if most rows went another way.
    pub(super) fn drop_parted_reading_point(&self) {
        let (engine, records, listing) =
            (self.engine.borrow(), self.records.borrow(), self.data.listing());
        let is_anchor = |record: &RowRecord| {
            record.index.is_some_and(|index| engine.is_on_anchor_line(listing.flip(index)))
        };
        self.reading.read.borrow_mut().take_if(|spot| {
            !records.iter().any(|record| record.element == spot.row && is_anchor(record))
        });
    }

    /// The reader has clicked or pressed a key somewhere among the rows.
    pub(super) fn on_use(&self, event: Event) {
        let (Some(dom), Some(target)) = (self.dom(), origin_of(&event)) else { return };
        let (Ok(mut engine), Ok(records)) =
            (self.engine.try_borrow_mut(), self.records.try_borrow())
        else {
            return;
        };
        let Some(row) = child_holding(&dom.elements.body, &target) else { return };
        let Some(record) =
            records.iter().find(|record| record.element == row && record.size.is_some())
        else {
            return;
        };
        let Some(index) = record.index else { return };
        engine.note_use(self.data.listing().flip(index), now());

        let last_resized = self.reading.last_resized.borrow();
        let is_streaming =
            last_resized.as_ref().is_some_and(|(own, at)| *own == row && now() - at < STREAMING);
        let is_toggle = matches!(target.closest("summary,[aria-expanded]"), Ok(Some(_)));
        let least = if is_streaming && !is_toggle { STREAMING_STEP } else { 0.011 };
        self.reading.used.replace(engine.is_following().then(|| {
            let point = ReadingPoint::at_element(&row, box_size(record), &target, dom.port.flow);
            (Spot { row, size: box_size(record), point: Some(point) }, least)
        }));
    }
}

fn box_size(record: &RowRecord) -> f64 {
    record.size.unwrap_or(0.0) - record.margins
}
