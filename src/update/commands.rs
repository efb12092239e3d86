//! The app's commands, from when they are given until their outcome is known.

use std::time::Duration;

use super::{environment::Environment, rows::Rows};
use crate::{
    engine::{Align, Engine, ScrollOutcome, Target},
    sources::{Key, Listing},
    warning::warn,
};

/// How a scroll command moves. The default is an instant jump that puts the target first.
///
/// ```
/// use leptos_virtual_list::{Align, ScrollOptions};
///
/// let options = ScrollOptions::new().align(Align::Center).smooth();
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ScrollOptions {
    pub(crate) align: Align,
    pub(crate) offset: f64,
    pub(crate) duration: Duration,
    pub(crate) makes_room: bool,
}

impl ScrollOptions {
    /// An instant jump that puts the target first.
    pub fn new() -> Self {
        Self::default()
    }

    /// Where the row comes to rest. Only commands that name a row use it.
    pub fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Scrolls this many pixels further. A negative offset leaves room before the target.
    pub fn offset(self, offset: f64) -> Self {
        Self { offset, ..self }
    }

    /// Adds room after the last row, so that the target can come first however few rows follow it.
    /// This holds a question at the top while its answer streams in below. The room shrinks as
    /// those rows grow. Only commands that name a row use it.
    pub fn make_room(self) -> Self {
        Self { makes_room: true, ..self }
    }

    /// Glides there in 400 ms, unless the reader prefers reduced motion.
    pub fn smooth(self) -> Self {
        self.smooth_for(Duration::from_millis(400))
    }

    /// Glides there in this time, unless the reader prefers reduced motion.
    pub fn smooth_for(self, duration: Duration) -> Self {
        Self { duration, ..self }
    }
}

/// Names one row.
pub(crate) enum RowName {
    Index(usize),
    Key(Key),
}

/// Where a scroll command leads.
pub(crate) enum Destination {
    Row(RowName),
    /// This many pixels beyond where the list is, or is already going.
    By(f64),
    /// The same, in viewports.
    Pages(f64),
    Target(Target),
}

pub(crate) enum Request<Ticket> {
    Scroll(Destination, ScrollOptions, Ticket),
    /// Forget one row's size, or all sizes.
    Invalidate(Option<RowName>),
}

pub(crate) struct Commands<Ticket> {
    waiting: Vec<Request<Ticket>>,
    running: Option<Ticket>,
    /// The app hears of these once the update is over.
    ended: Vec<(Ticket, ScrollOutcome)>,
}

impl<Ticket> Default for Commands<Ticket> {
    fn default() -> Self {
        Self { waiting: Vec::new(), running: None, ended: Vec::new() }
    }
}

impl<Ticket> Commands<Ticket> {
    /// The request waits for the next full update in which the list is displayed and has opened.
    pub fn push(&mut self, request: Request<Ticket>) {
        self.waiting.push(request);
    }

    /// Whether the app is waiting for the outcome of a command that is under way.
    pub fn is_awaited(&self) -> bool {
        self.running.is_some()
    }

    /// The commands that have ended since the last call.
    pub fn take_ended(&mut self, engine: &mut Engine) -> Vec<(Ticket, ScrollOutcome)> {
        if let Some(outcome) = engine.take_outcome() {
            self.end_running(outcome);
        }
        std::mem::take(&mut self.ended)
    }

    pub(super) fn has_waiting_scroll(&self) -> bool {
        self.waiting.iter().any(|request| matches!(request, Request::Scroll(..)))
    }

    pub(super) fn run_waiting<Node>(
        &mut self,
        engine: &mut Engine,
        rows: &mut Rows<Node>,
        environment: &dyn Environment,
    ) {
        let listing = rows.listing;
        for request in std::mem::take(&mut self.waiting) {
            match request {
                Request::Scroll(destination, options, ticket) => {
                    let Some(target) = target(destination, options, engine, listing, environment)
                    else {
                        self.ended.push((ticket, ScrollOutcome::NotFound));
                        continue;
                    };
                    let glides = !options.duration.is_zero() && environment.allows_motion();
                    let duration =
                        if glides { options.duration.as_secs_f64() * 1000.0 } else { 0.0 };
                    let extra = finite(options.offset);
                    if options.makes_room {
                        engine.make_room(target, extra.min(engine.page_size()));
                    }
                    self.start(engine, target, extra, duration, Some(ticket));
                }
                Request::Invalidate(None) => rows.invalidate(engine, None, environment),
                Request::Invalidate(Some(row)) => {
                    let index = index_of(row, engine, listing, environment);
                    if index.is_some_and(|index| index < listing.len) {
                        rows.invalidate(engine, index, environment);
                    }
                }
            }
        }
    }

    /// Starts a command in place of the running one. `duration` is in milliseconds.
    pub(super) fn start(
        &mut self,
        engine: &mut Engine,
        target: Target,
        extra: f64,
        duration: f64,
        ticket: Option<Ticket>,
    ) {
        self.end_running(engine.take_outcome().unwrap_or(ScrollOutcome::Interrupted));
        self.running = ticket;
        engine.command(target, extra, duration);
    }

    fn end_running(&mut self, outcome: ScrollOutcome) {
        self.ended.extend(self.running.take().map(|ticket| (ticket, outcome)));
    }
}

/// It is `None` if the destination is a key that no item has.
fn target(
    destination: Destination,
    options: ScrollOptions,
    engine: &Engine,
    listing: Listing,
    environment: &dyn Environment,
) -> Option<Target> {
    Some(match destination {
        Destination::Row(row) => {
            let index = index_of(row, engine, listing, environment)?;
            environment.item_target(listing, index, options.align)
        }
        Destination::By(distance) => engine.target_beyond(finite(distance)),
        Destination::Pages(pages) => engine.target_beyond(pages * engine.page_size()),
        Destination::Target(Target::Offset(offset)) => Target::Offset(finite(offset)),
        Destination::Target(target) => target,
    })
}

fn index_of(
    row: RowName,
    engine: &Engine,
    listing: Listing,
    environment: &dyn Environment,
) -> Option<usize> {
    match row {
        RowName::Index(index) => Some(index),
        RowName::Key(key) => {
            environment.find_key(&key, listing.flip(engine.place_in_view().0), listing)
        }
    }
}

/// An infinite distance means an end of the list, but cannot be calculated with.
fn finite(pixels: f64) -> f64 {
    if pixels.is_nan() {
        warn("a scroll command was given NaN pixels, which count as zero");
        return 0.0;
    }
    pixels.clamp(-1e18, 1e18)
}
