//! Carries out what the handle asked for, and opens the list at its first position.

use std::cell::{Cell, RefCell};

use super::Driver;
use crate::{
    browser::{PortKind, prefers_reduced_motion},
    engine::{Reading, ScrollOutcome, Target},
    sources::search_outward,
    view::{
        ScrollOptions,
        handle::{Completion, Destination, Request, RowName},
        opening::{chosen_target, first_in_view, item_target, opening_target, wanted_index},
    },
    warning::warn,
};

#[derive(Clone, Copy, Default, PartialEq)]
enum Opening {
    #[default]
    Initial,
    /// The list shows a source's first placeholders, which say nothing of its length.
    Provisional,
    /// The source has replaced its items.
    At(usize),
    /// The list has opened as near to its place as its items allow, and more may come.
    Seeking,
    Done,
}

#[derive(Default)]
pub(super) struct Requests {
    waiting: RefCell<Vec<Request>>,
    running: RefCell<Option<Completion>>,
    /// Commands whose callers hear of it once the flush is over.
    ended: RefCell<Vec<Completion>>,
    opening: Cell<Opening>,
    first_reading: Cell<Reading>,
}

impl Requests {
    pub fn clear(&self) {
        drop((self.ended.take(), self.running.take(), self.waiting.take()));
    }

    pub fn is_awaited(&self) -> bool {
        self.running.borrow().is_some()
    }

    pub fn reopen_at(&self, index: usize) {
        self.opening.set(Opening::At(index));
    }

    /// The reader has taken over.
    pub fn stop_seeking(&self) {
        if self.opening.get() == Opening::Seeking {
            self.opening.set(Opening::Done);
        }
    }

    pub fn is_opening(&self) -> bool {
        !matches!(self.opening.get(), Opening::Seeking | Opening::Done)
    }

    pub fn note_first_reading(&self, reading: Reading) {
        self.first_reading.set(reading);
    }

    /// Interrupts the running command.
    pub fn supersede(&self, next: Option<Completion>) {
        self.ended.borrow_mut().extend(self.running.replace(next));
    }

    pub fn report(&self, outcome: Option<ScrollOutcome>) {
        if let Some(outcome) = outcome {
            self.end(self.running.take(), outcome);
        }
        drop(self.ended.take());
    }

    fn end(&self, completion: Option<Completion>, outcome: ScrollOutcome) {
        if let Some(mut completion) = completion {
            completion.outcome = outcome;
            self.ended.borrow_mut().push(completion);
        }
    }
}

impl Driver {
    /// Comes before the data is read, which a refresh must cause.
    pub(super) fn fetch_requests(&self) {
        for request in self.link.iter().flat_map(|link| link.take_requests()) {
            if let Request::Refresh = request {
                self.data.reread();
                self.notified.rearm();
            } else {
                self.requests.waiting.borrow_mut().push(request);
            }
        }
    }

    pub(super) fn carry_out_requests(&self) {
        let is_commanded = |request: &Request| matches!(request, Request::Scroll(..));
        if self.requests.waiting.borrow().iter().any(is_commanded) {
            self.requests.stop_seeking();
        }
        let opening = self.requests.opening.get();
        if self.data.listing().len == 0 && self.requests.is_opening() {
            return;
        }
        if matches!(opening, Opening::Initial | Opening::Provisional) && self.awaits_first_items() {
            let index = self.source.initial_index().filter(|index| *index > 0);
            if let (Some(index), Opening::Initial) = (index, opening) {
                let target = first_in_view(&self.settings, self.data.listing(), index);
                self.start(target, ScrollOptions::new(), None);
            }
            return self.requests.opening.set(Opening::Provisional);
        }
        self.requests.opening.set(Opening::Done);
        if let Some(target) = self.opening_target(opening) {
            self.start(target, ScrollOptions::new(), None);
            if opening != Opening::Seeking {
                self.outlast_browser_restoration();
            }
            self.seek_further(opening, target);
        } else if opening == Opening::Seeking && !self.data.is_unshown.get() {
            self.requests.opening.set(opening);
        }
        for request in self.requests.waiting.take() {
            match request {
                Request::Scroll(destination, options, completion) => {
                    match self.target(destination, options) {
                        Some(target) => self.start(target, options, Some(completion)),
                        None => self.requests.end(Some(completion), ScrollOutcome::NotFound),
                    }
                }
                Request::Invalidate(row) => self.invalidate(row),
                Request::Refresh => {}
            }
        }
    }

    /// After Back, the browser restores the page's old offset, which meant another row. The page's
    /// `scrollRestoration` is left alone, as the app's other pages need it.
    fn outlast_browser_restoration(&self) {
        let is_window = self.dom().is_some_and(|dom| dom.port.kind == PortKind::Window);
        if is_window && self.settings.options.restore.is_some() {
            self.engine.borrow_mut().override_scrolling();
            self.note_activity();
        }
    }

    /// If the place to open at lies beyond the items so far, tries again when more have come.
    fn seek_further(&self, opening: Opening, target: Target) {
        let (options, listing) = (&self.settings.options, self.data.listing());
        let may_grow = !listing.is_total_known
            || options.on_end_reached.is_some()
            || options.on_start_reached.is_some();
        let is_chosen_item = matches!(target, Target::Item { .. } | Target::Place { .. })
            && !matches!(opening, Opening::At(_))
            && (options.restore.is_some() || options.initial.is_some());
        if !may_grow || !is_chosen_item {
            return;
        }
        let missing = wanted_index(&self.settings, &*self.source, listing)
            .filter(|index| *index >= listing.len);
        // The last rows cannot come first in the viewport until others follow them.
        if missing.is_some() || self.engine.borrow().is_short_of(target) {
            self.requests.opening.set(Opening::Seeking);
        }
        if let Some(index) = missing.filter(|_| opening != Opening::Seeking) {
            self.source.extend_to(index);
        }
    }

    fn awaits_first_items(&self) -> bool {
        let (listing, records) = (self.data.listing(), self.records.borrow());
        !listing.is_total_known
            && (listing.is_busy || !records.is_empty())
            && records.iter().all(|record| record.is_provisional)
    }

    fn opening_target(&self, opening: Opening) -> Option<Target> {
        let (listing, is_shared) = (self.data.listing(), self.settings.scroller.is_shared());
        let target = match opening {
            Opening::Done => return None,
            Opening::At(index) => first_in_view(&self.settings, listing, index),
            Opening::Initial => opening_target(&self.settings, &*self.source, listing)?,
            Opening::Seeking if !self.data.is_unshown.get() => return None,
            Opening::Provisional | Opening::Seeking => {
                chosen_target(&self.settings, &*self.source, listing)?
            }
        };
        if let Some(snapshot) =
            self.settings.options.restore.as_ref().filter(|_| self.settings.measures())
        {
            self.engine.borrow_mut().suggest_estimate(snapshot.estimate());
        }
        let is_default =
            matches!(opening, Opening::At(_)) || self.settings.options.initial.is_none();
        if is_default && matches!(target, Target::Item { position: 0, .. }) {
            // A source that begins at its beginning has no reason to hide a header or move the page.
            return (is_shared && self.engine.borrow().holds_place()).then_some(Target::Start);
        }
        if let (Opening::Initial, Some(was_at_end)) = (opening, self.progress.hydrated_at_end) {
            // What the reader has seen since the page arrived must stay.
            let reading = self.requests.first_reading.get();
            let origin = if was_at_end { reading.limit } else { 0.0 };
            let has_scrolled = (reading.offset - origin).abs() > 2.0;
            if has_scrolled || matches!(target, Target::Item { .. }) {
                return None;
            }
        }
        Some(target)
    }

    fn start(&self, target: Target, options: ScrollOptions, completion: Option<Completion>) {
        let mut engine = self.engine.borrow_mut();
        if let Some(outcome) = engine.take_outcome() {
            self.requests.end(self.requests.running.take(), outcome);
        }
        self.requests.supersede(completion);
        let glides = !options.duration.is_zero() && !prefers_reduced_motion();
        engine.command(
            target,
            finite(options.offset),
            if glides { options.duration.as_secs_f64() * 1000.0 } else { 0.0 },
        );
    }

    fn target(&self, destination: Destination, options: ScrollOptions) -> Option<Target> {
        let engine = self.engine.borrow();
        Some(match destination {
            Destination::Row(row) => {
                item_target(&self.settings, self.data.listing(), self.index_of(row)?, options.align)
            }
            Destination::Offset(offset) => Target::Offset(finite(offset)),
            Destination::By(distance) => engine.target_beyond(finite(distance)),
            Destination::Pages(pages) => engine.target_beyond(pages * engine.page_size()),
            Destination::Start => Target::Start,
            Destination::End => Target::End,
        })
    }

    fn invalidate(&self, row: Option<RowName>) {
        let listing = self.data.listing();
        let index = match row.map(|row| self.index_of(row).filter(|index| *index < listing.len)) {
            Some(None) => return,
            index => index.flatten(),
        };
        self.engine.borrow_mut().invalidate(index.map(|index| listing.flip(index)));
        let mut records = self.records.borrow_mut();
        records.iter_mut().for_each(|record| record.is_sampled &= index.is_some());
        if !self.settings.measures() {
            self.give_sizes(&mut records, true);
            self.data.is_unshown.set(true);
            self.take_in_known_sizes();
        }
    }

    fn index_of(&self, row: RowName) -> Option<usize> {
        let key = match row {
            RowName::Index(index) => return Some(index),
            RowName::Key(key) => key,
        };
        if !self.source.has_keys() {
            warn("the handle was given a key, but the list has no `key` prop");
            return None;
        }
        let listing = self.data.listing();
        let near = listing.flip(self.engine.borrow().place_in_view().0);
        search_outward(&*self.source, listing.len, near, &mut |_, other| key.names(other))
    }
}

/// An infinite distance means an end, but cannot be calculated with.
fn finite(pixels: f64) -> f64 {
    if pixels.is_nan() {
        warn("a scroll command was given NaN pixels, which count as zero");
        return 0.0;
    }
    pixels.clamp(-1e18, 1e18)
}
