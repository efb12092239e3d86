//! Gets the rows' sizes, and hands them to the engine line by line.

use web_sys::Element;

use super::{Driver, Stage};
use crate::{
    browser::{Extent, Layout},
    engine::{MAX_SIZE, Measurement},
    view::{options::Sizing, surface::Seat},
    warning::warn,
};

impl Driver {
    /// Reads every row's size now, which makes the browser lay out.
    pub(super) fn measure_seats(&self, stage: &Stage, layout: Layout) {
        let mut seats = self.seats.borrow_mut();
        if !self.settings.measures() {
            return self.give_sizes(&mut seats, false);
        }
        let flow = stage.port.flow;
        let extents: Vec<_> = seats.iter().map(|seat| flow.extent(&seat.element)).collect();
        if !self.watch.has_margins.get() && self.shows_margins(&seats, &extents, stage, layout) {
            self.watch.has_margins.set(true);
        }
        for (seat, extent) in seats.iter_mut().zip(extents) {
            self.set_size(seat, extent.size / layout.scale, stage);
        }
    }

    /// Reading styles for every row is slow, so it starts only once some rows do not touch.
    fn shows_margins(
        &self,
        seats: &[Seat],
        extents: &[Extent],
        stage: &Stage,
        layout: Layout,
    ) -> bool {
        let gap = self.settings.gap * layout.scale;
        let are_apart = |pair: &[Extent]| {
            pair[1].start != pair[0].start && (pair[1].start - pair[0].end() - gap).abs() > 0.1
        };
        let mut suspects = extents
            .windows(2)
            .zip(seats.windows(2))
            .filter(|(pair, _)| are_apart(pair))
            .flat_map(|(_, pair)| pair);
        let only = seats.first().filter(|_| seats.len() == 1);
        suspects.by_ref().chain(only).any(|seat| stage.port.flow.margins(&seat.element) != 0.0)
    }

    pub(super) fn take_in_observed(&self, sizes: &[(usize, f64)], stage: &Stage) {
        let mut seats = self.seats.borrow_mut();
        for (seat, size) in sizes {
            if let Some(seat) = seats.get_mut(*seat) {
                self.set_size(seat, *size, stage);
            }
        }
    }

    fn set_size(&self, seat: &mut Seat, size: f64, stage: &Stage) {
        if size > MAX_SIZE && seat.size.is_none_or(|old| old <= MAX_SIZE) {
            warn("a row is larger than 1,000,000 px, so positions around it are not exact");
        }
        let margins =
            if self.watch.has_margins.get() { stage.port.flow.margins(&seat.element) } else { 0.0 };
        seat.size = Some(size + margins);
    }

    pub(super) fn give_sizes(&self, seats: &mut [Seat], to_all: bool) {
        if matches!(self.settings.sizing, Sizing::Known(_)) {
            for seat in seats.iter_mut().filter(|seat| to_all || seat.size.is_none()) {
                seat.size = seat.index.and_then(|index| self.settings.given_size(index));
            }
        }
    }

    /// Returns whether any size was news to the engine.
    pub(super) fn feed_sizes(&self) -> bool {
        let (listing, mut engine) = (self.data.listing(), self.engine.borrow_mut());
        let mut lines: Vec<Measurement> = Vec::new();
        for seat in self.seats.borrow_mut().iter_mut() {
            let (Some(index), Some(size)) = (seat.index, seat.size) else { continue };
            let line = engine.lines().line_of(listing.flip(index));
            let is_sample = !seat.is_placeholder && !std::mem::replace(&mut seat.is_sampled, true);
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
        let (listing, seats) = (self.data.listing(), self.seats.borrow());
        let position = Some(listing.flip(index));
        let number =
            seats.partition_point(|seat| seat.index.map(|index| listing.flip(index)) < position);
        // A list around this one has rows too, and one of them may be observed as an ancestor.
        (*seats.get(number)?.element == *element).then_some(number)
    }

    /// The first line that was rendered before the engine's first look, and the room before it.
    pub(super) fn rendered_start(&self, stage: &Stage, layout: Layout) -> Option<(usize, f64)> {
        let (seats, flow) = (self.seats.borrow(), stage.port.flow);
        // A sticky row is not where the flow has it, but the padding before it is.
        let first = seats.iter().find(|seat| seat.index.is_some())?;
        let room = match stage
            .parts
            .body
            .first_element_child()
            .filter(|padding| !padding.has_attribute("data-index"))
        {
            Some(padding) => Some(flow.extent(&padding).size)
                .filter(|size| *size > 0.0)
                .map_or(0.0, |size| size / layout.scale + self.settings.gap),
            None => {
                (flow.extent(&first.element).start - flow.extent(&stage.parts.body).start)
                    / layout.scale
            }
        };
        Some((self.engine.borrow().lines().line_of(self.data.listing().flip(first.index?)), room))
    }
}
