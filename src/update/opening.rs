//! Takes a list to its first position, which may have to wait for items.

use super::{
    commands::Commands,
    environment::{Environment, Opening},
    rows::Rows,
};
use crate::{
    engine::{Align, Engine, Reading, Target},
    sources::Listing,
};

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unopened,
    /// The list shows a source's first unloaded rows, which say nothing of how long it is.
    AwaitingItems,
    /// The source has replaced its items, and wants the list to show this index.
    Reopening(usize),
    /// The list is as near to its place as its items allow, and more items may come.
    Seeking,
    Open,
}

pub(crate) struct Opener {
    state: State,
    /// Whether the app loads more items when the reader comes near an end.
    loads_more: bool,
    /// If a server rendered the list, whether the page showed it from its end.
    hydrated_at_end: Option<bool>,
    first_reading: Reading,
    /// Whether the scroller is the page, whose offset the browser restores after Back.
    is_page: bool,
    /// Whether the engine must forget its place before the list next opens.
    is_restart_due: bool,
    /// Whether the list has restarted while it still had its old items. It then restarts once more
    /// when the new ones come, unless it has been moved by then.
    awaits_new_items: bool,
}

impl Opener {
    pub fn new(loads_more: bool, hydrated_at_end: Option<bool>) -> Self {
        Self {
            state: State::Unopened,
            loads_more,
            hydrated_at_end,
            first_reading: Reading::default(),
            is_page: false,
            is_restart_due: false,
            awaits_new_items: false,
        }
    }

    pub(super) fn is_opening(&self) -> bool {
        !matches!(self.state, State::Seeking | State::Open)
    }

    pub(super) fn note_first_look(&mut self, reading: Reading, is_page: bool) {
        (self.first_reading, self.is_page) = (reading, is_page);
    }

    pub(super) fn has_arrived(&self) -> bool {
        self.state == State::Open
    }

    pub(super) fn restart(&mut self, awaits_new_items: bool) {
        (self.state, self.hydrated_at_end) = (State::Unopened, None);
        (self.is_restart_due, self.awaits_new_items) = (true, awaits_new_items);
    }

    /// If the source has replaced all its items, `reset` is the index that it wants shown.
    pub(super) fn note_edit(&mut self, reset: Option<usize>) {
        if self.awaits_new_items {
            self.restart(false);
        }
        if let Some(index) = reset.filter(|_| !self.is_restart_due) {
            self.state = State::Reopening(index);
        }
    }

    /// The reader or the app has moved the list, so items that come later must not move it again.
    pub(super) fn stop_seeking(&mut self) {
        if self.state == State::Seeking {
            self.state = State::Open;
        }
        self.awaits_new_items &= self.is_restart_due;
    }

    /// Goes to the first position if that is due. Returns whether the app's commands may run.
    pub(super) fn open<Node, Ticket>(
        &mut self,
        engine: &mut Engine,
        rows: &Rows<Node>,
        commands: &mut Commands<Ticket>,
        environment: &dyn Environment,
    ) -> bool {
        if std::mem::take(&mut self.is_restart_due) {
            engine.restart();
        }
        let (state, listing) = (self.state, rows.listing);
        if state == State::Open || (state == State::Seeking && !rows.is_edit_unshown) {
            return true;
        }
        if listing.len == 0 && self.is_opening() {
            return false;
        }
        let first_in_view = |index| environment.item_target(listing, index, Align::Start);
        if matches!(state, State::Unopened | State::AwaitingItems) && awaits_first_items(rows) {
            let index = environment.source_start().filter(|index| *index > 0);
            if let (Some(index), State::Unopened) = (index, state) {
                commands.start(engine, first_in_view(index), 0.0, 0.0, None);
            }
            self.state = State::AwaitingItems;
            return false;
        }

        self.state = State::Open;
        let (chosen, of_source) = match state {
            State::Reopening(index) => (None, Some(index)),
            State::Unopened => (environment.chosen_opening(listing), environment.source_start()),
            _ => (environment.chosen_opening(listing), None),
        };
        if let Some(estimate) = chosen.as_ref().and_then(|chosen| chosen.estimate) {
            engine.suggest_estimate(estimate);
        }
        let target = chosen.as_ref().map(|chosen| chosen.target).or(of_source.map(first_in_view));
        let target = match target {
            // A source that begins at its beginning has no reason to hide a header or move the
            // page.
            Some(Target::Item { position: 0, .. }) if chosen.is_none() => {
                engine.is_within_shared_scroller().then_some(Target::Start)
            }
            _ if chosen.as_ref().is_some_and(|chosen| chosen.overrides_server) => target,
            _ => target.filter(|target| state != State::Unopened || !self.has_been_seen(*target)),
        };
        let Some(target) = target else { return true };
        commands.start(engine, target, 0.0, 0.0, None);
        if let Some(chosen) = chosen {
            self.pursue(chosen, state != State::Seeking, engine, listing, environment);
        }
        true
    }

    /// Whether the reader has seen a server's rows in a place that must now stay as it is.
    fn has_been_seen(&self, target: Target) -> bool {
        self.hydrated_at_end.is_some_and(|was_at_end| {
            let origin = if was_at_end { self.first_reading.limit } else { 0.0 };
            let has_scrolled = (self.first_reading.offset - origin).abs() > 2.0;
            has_scrolled || matches!(target, Target::Item { .. })
        })
    }

    /// Defends the chosen place against the browser, and tries again later if it needs more items.
    fn pursue(
        &mut self,
        chosen: Opening,
        is_first_try: bool,
        engine: &mut Engine,
        listing: Listing,
        environment: &dyn Environment,
    ) {
        // After Back, the browser restores the page's old offset, which now means another row. The
        // page's `history.scrollRestoration` is left alone, because the app's other pages need it.
        if is_first_try && chosen.overrides_browser && self.is_page {
            engine.override_scrolling();
        }
        if chosen.is_pending {
            self.state = State::Seeking;
        }
        let may_grow = self.loads_more || !listing.is_total_known;
        let Some(index) = chosen.wanted_index.filter(|_| may_grow) else { return };
        let is_missing = index >= listing.len;
        // The last rows cannot come first in the viewport until others follow them.
        if is_missing || engine.is_short_of(chosen.target) {
            self.state = State::Seeking;
        }
        if is_missing && is_first_try {
            environment.extend_to(index);
        }
    }
}

/// Where a list opens if it has all its items from the start, as on a server.
pub(crate) fn opening_target(environment: &dyn Environment, listing: Listing) -> Target {
    let of_source =
        || Some(environment.item_target(listing, environment.source_start()?, Align::Start));
    let chosen = environment.chosen_opening(listing).map(|chosen| chosen.target);
    chosen.or_else(of_source).unwrap_or(Target::Start)
}

fn awaits_first_items<Node>(Rows { listing, records, .. }: &Rows<Node>) -> bool {
    !listing.is_total_known
        && (listing.is_busy || !records.is_empty())
        && records.iter().all(|record| record.is_provisional || record.index.is_none())
}
