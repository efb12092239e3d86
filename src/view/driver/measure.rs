//! Gets the rows' sizes, and hands them to the engine line by line.

use web_sys::Element;

use super::{Driver, Stage};
use crate::{
    browser::{Extent, Flow, bindings::now, page::child_elements},
    engine::{MAX_SIZE, Measurement},
    view::{options::Sizing, surface::Seat},
    warning::warn,
};

impl Driver {
    /// Reads every row's size now, which makes the browser lay out.
    pub(super) fn measure_seats(&self, stage: &Stage) {
        let mut seats = self.seats.borrow_mut();
        if !self.settings.measures() {
            return self.give_sizes(&mut seats, false);
        }
        let flow = stage.port.flow;
        let measure = |seat: &Seat| {
            let (painted, known) =
                (flow.extent(&seat.element), seat.size.map(|size| size - seat.margins));
            (painted, flow.size_if_painted(&seat.element, painted.size, known))
        };
        let boxes: Vec<_> = seats.iter().map(measure).collect();
        if !self.watch.has_margins.get() && self.shows_margins(&seats, &boxes, flow) {
            self.watch.has_margins.set(true);
        }
        for (seat, (_, size)) in seats.iter_mut().zip(boxes) {
            self.set_size(seat, size, stage);
        }
        drop(seats);
        self.hold_reading_point(stage);
    }

    /// Reading styles for every row is slow, so it starts only once some rows do not touch. `boxes`
    /// holds each row's painted box and its true size.
    fn shows_margins(&self, seats: &[Seat], boxes: &[(Extent, f64)], flow: Flow) -> bool {
        let may_be_apart = |pair: &[(Extent, f64)]| {
            let [(one, size), (other, _)] = pair else { return false };
            let is_transformed = one.size != *size;
            is_transformed
                || (other.start != one.start
                    && (other.start - one.end() - self.settings.gap).abs() > 0.1)
        };
        let pairs = boxes.windows(2).zip(seats.windows(2));
        let suspects = pairs.filter(|(pair, _)| may_be_apart(pair)).flat_map(|(_, pair)| pair);
        let only = seats.first().filter(|_| seats.len() == 1);
        suspects.chain(only).any(|seat| flow.margins(&seat.element) != 0.0)
    }

    /// A selector such as `.item + .item` changes a row's margins when its neighbour comes or goes,
    /// and no observer reports that.
    pub(super) fn has_stale_margins(&self, stage: &Stage) -> bool {
        let is_stale = |seat: &Seat| {
            seat.size.is_some() && stage.port.flow.margins(&seat.element) != seat.margins
        };
        self.watch.has_margins.get() && self.seats.borrow().iter().any(is_stale)
    }

    pub(super) fn take_in_observed(&self, sizes: &[(usize, f64)], stage: &Stage) {
        let mut seats = self.seats.borrow_mut();
        for (seat, size) in sizes {
            if let Some(seat) = seats.get_mut(*seat) {
                self.set_size(seat, *size, stage);
            }
        }
        drop(seats);
        self.hold_reading_point(stage);
    }

    fn set_size(&self, seat: &mut Seat, size: f64, stage: &Stage) {
        if size > MAX_SIZE && seat.size.is_none_or(|old| old <= MAX_SIZE) {
            warn("a row is larger than 1,000,000 px, so positions around it are not exact");
        }
        let has_changed = seat.size.is_some_and(|old| (old - seat.margins - size).abs() > 0.1);
        if has_changed && self.engine.borrow().is_following() {
            self.reading.last_resized.replace(Some((seat.element.clone(), now())));
        }
        seat.margins =
            if self.watch.has_margins.get() { stage.port.flow.margins(&seat.element) } else { 0.0 };
        seat.size = Some(size + seat.margins);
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
    pub(super) fn rendered_start(&self, Stage { parts, port }: &Stage) -> Option<(usize, f64)> {
        let seats = self.seats.borrow();
        let first = seats.iter().find(|seat| seat.index.is_some())?;
        // A sticky row is not where the flow has it, but the padding before it is.
        let padding = child_elements(&parts.body).next().filter(|_| first.row.is_some());
        let room = match padding.map(|padding| port.flow.size(&padding, None)) {
            Some(size) if size > 0.0 => size + self.settings.gap,
            Some(_) => 0.0,
            None => port.distance_in_layout(&parts.body, &first.element),
        };
        Some((self.engine.borrow().lines().line_of(self.data.listing().flip(first.index?)), room))
    }
}
