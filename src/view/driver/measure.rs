//! Gets the rows' sizes, and hands them to the engine line by line.

use web_sys::Element;

use super::{Driver, ListDom};
use crate::{
    browser::{Extent, Flow, bindings::now, page::child_elements},
    engine::{MAX_SIZE, Measurement},
    view::{options::Sizing, renderer::RowRecord},
    warning::warn,
};

impl Driver {
    /// Reads every row's size now, which makes the browser lay out.
    pub(super) fn measure_seats(&self, dom: &ListDom) {
        let mut records = self.records.borrow_mut();
        if !self.settings.measures() {
            return self.give_sizes(&mut records, false);
        }
        let flow = dom.port.flow;
        let measure = |record: &RowRecord| {
            let (painted, known) =
                (flow.extent(&record.element), record.size.map(|size| size - record.margins));
            (painted, flow.size_if_painted(&record.element, painted.size, known))
        };
        let boxes: Vec<_> = records.iter().map(measure).collect();
        if !self.watch.has_margins.get() && self.shows_margins(&records, &boxes, flow) {
            self.watch.has_margins.set(true);
        }
        for (record, (_, size)) in records.iter_mut().zip(boxes) {
            self.set_size(record, size, dom);
        }
        drop(records);
        self.hold_reading_point(dom);
    }

    /// Reading styles for every row is slow, so it starts only once some rows do not touch. `boxes`
    /// holds each row's painted box and its true size.
    fn shows_margins(&self, records: &[RowRecord], boxes: &[(Extent, f64)], flow: Flow) -> bool {
        let may_be_apart = |pair: &[(Extent, f64)]| {
            let [(one, size), (other, _)] = pair else { return false };
            let is_transformed = one.size != *size;
            is_transformed
                || (other.start != one.start
                    && (other.start - one.end() - self.settings.gap).abs() > 0.1)
        };
        let pairs = boxes.windows(2).zip(records.windows(2));
        let suspects = pairs.filter(|(pair, _)| may_be_apart(pair)).flat_map(|(_, pair)| pair);
        let only = records.first().filter(|_| records.len() == 1);
        suspects.chain(only).any(|record| flow.margins(&record.element) != 0.0)
    }

    /// A selector such as `.item + .item` changes a row's margins when its neighbour comes or goes,
    /// and no observer reports that.
    pub(super) fn has_stale_margins(&self, dom: &ListDom) -> bool {
        let is_stale = |record: &RowRecord| {
            record.size.is_some() && dom.port.flow.margins(&record.element) != record.margins
        };
        self.watch.has_margins.get() && self.records.borrow().iter().any(is_stale)
    }

    pub(super) fn take_in_observed(&self, sizes: &[(usize, f64)], dom: &ListDom) {
        let mut records = self.records.borrow_mut();
        for (record, size) in sizes {
            if let Some(record) = records.get_mut(*record) {
                self.set_size(record, *size, dom);
            }
        }
        drop(records);
        self.hold_reading_point(dom);
    }

    fn set_size(&self, record: &mut RowRecord, size: f64, dom: &ListDom) {
        if size > MAX_SIZE && record.size.is_none_or(|old| old <= MAX_SIZE) {
            warn("a row is larger than 1,000,000 px, so positions around it are not exact");
        }
        let has_changed = record.size.is_some_and(|old| (old - record.margins - size).abs() > 0.1);
        if has_changed && self.engine.borrow().is_following() {
            self.reading.last_resized.replace(Some((record.element.clone(), now())));
        }
        record.margins =
            if self.watch.has_margins.get() { dom.port.flow.margins(&record.element) } else { 0.0 };
        record.size = Some(size + record.margins);
    }

    pub(super) fn give_sizes(&self, records: &mut [RowRecord], to_all: bool) {
        if matches!(self.settings.sizing, Sizing::Known(_)) {
            for record in records.iter_mut().filter(|record| to_all || record.size.is_none()) {
                record.size = record.index.and_then(|index| self.settings.given_size(index));
            }
        }
    }

    /// Returns whether any size was news to the engine.
    pub(super) fn feed_sizes(&self) -> bool {
        let (listing, mut engine) = (self.data.listing(), self.engine.borrow_mut());
        let mut lines: Vec<Measurement> = Vec::new();
        for record in self.records.borrow_mut().iter_mut() {
            let (Some(index), Some(size)) = (record.index, record.size) else { continue };
            let line = engine.lines().line_of(listing.flip(index));
            let is_sample =
                !record.is_provisional && !std::mem::replace(&mut record.is_sampled, true);
            match lines.last_mut().filter(|last| last.line == line) {
                Some(last) => {
                    (last.size, last.is_sample) = (last.size.max(size), last.is_sample || is_sample)
                }
                None => lines.push(Measurement { line, size, is_sample }),
            }
        }
        engine.measure(&lines)
    }

    /// The number of the seat that has this index and element.
    pub(super) fn seat_of(&self, index: usize, element: &Element) -> Option<usize> {
        let (listing, records) = (self.data.listing(), self.records.borrow());
        let position = Some(listing.flip(index));
        let number = records
            .partition_point(|record| record.index.map(|index| listing.flip(index)) < position);
        // A list around this one has rows too, and one of them may be observed as an ancestor.
        (*records.get(number)?.element == *element).then_some(number)
    }

    /// The first line that was rendered before the engine's first look, and the room before it.
    pub(super) fn rendered_start(
        &self,
        ListDom { elements, port }: &ListDom,
    ) -> Option<(usize, f64)> {
        let records = self.records.borrow();
        let first = records.iter().find(|record| record.index.is_some())?;
        // A sticky row is not where the flow has it, but the padding before it is.
        let padding = child_elements(&elements.body).next().filter(|_| first.row.is_some());
        let room = match padding.map(|padding| port.flow.size(&padding, None)) {
            Some(size) if size > 0.0 => size + self.settings.gap,
            Some(_) => 0.0,
            None => port.distance_in_layout(&elements.body, &first.element),
        };
        Some((self.engine.borrow().lines().line_of(self.data.listing().flip(first.index?)), room))
    }
}
