//! The search for one query: its passes over the items, its current match and its highlights.

use std::{
    cell::RefCell,
    collections::VecDeque,
    ops::Range,
    rc::{Rc, Weak},
};

use gloo_timers::callback::Timeout;
use leptos::prelude::*;

use super::{
    Find, Status, Step,
    highlighter::Highlighter,
    needle::Needle,
    pass::{MatchId, Pass, Texts},
};
use crate::{
    browser::bindings::now,
    dom::{Controller, Feature, ListContext},
    engine::Align,
    features::item_tracker::ItemTracker,
    signals::set_if_changed,
    sources::Listing,
    update::ScrollOptions,
};

/// Milliseconds of searching before the browser gets its turn.
const SLICE: f64 = 8.0;

pub(super) struct Search {
    this: Weak<Self>,
    find: Find,
    pub query: String,
    texts: Rc<dyn Texts>,
    /// It is only ever borrowed with `try_borrow`, since the app's text function runs while it is
    /// borrowed.
    state: RefCell<State>,
}

struct State {
    needle: Needle,
    /// What is counted and stepped through.
    pass: Pass,
    /// Takes the place of `pass` once it is done, so that the count holds while items change.
    repeat: Option<Pass>,
    /// The items as they are now, if they have changed since the latest pass began.
    changed: Option<Listing>,
    steps: VecDeque<Step>,
    /// The current match. It stays when that match has gone, so that the next step starts from
    /// there.
    cursor: Option<MatchId>,
    tracker: ItemTracker,
    is_arriving: bool,
    list: Weak<Controller>,
    highlighter: Option<Highlighter>,
    timer: Option<Timeout>,
}

impl Search {
    /// The new search starts on the row of the `last` search's current match, if that row shows and
    /// still matches.
    pub fn new(find: Find, query: String, texts: Rc<dyn Texts>, last: Option<&Self>) -> Rc<Self> {
        let visible = untrack(|| find.list.visible_range());
        let cursor = last.and_then(|last| last.state.try_borrow().ok()?.cursor);
        let state = State {
            needle: Needle::new(&query),
            pass: Pass::default(),
            repeat: None,
            changed: None,
            steps: VecDeque::from([Step::Stay]),
            cursor: cursor
                .filter(|id| visible.contains(&id.index))
                .map(|id| MatchId { nth: 0, ..id }),
            tracker: ItemTracker::default(),
            is_arriving: false,
            list: Weak::new(),
            highlighter: None,
            timer: None,
        };
        Rc::new_cyclic(|this| Self { this: this.clone(), find, query, texts, state: state.into() })
    }

    /// Takes in the list and the items as they are now.
    pub fn follow(&self, controller: Option<&Rc<Controller>>, listing: Listing, is_new: bool) {
        let Ok(mut state) = self.state.try_borrow_mut() else { return };
        let list = controller.map(Rc::downgrade).unwrap_or_default();
        if !state.list.ptr_eq(&list) {
            (state.list, state.highlighter) = (list, None);
            state.tracker.clear();
            controller.inspect(|controller| controller.join(self.this.clone()));
        }
        if is_new {
            state.pass = self.begin_pass(&state, listing);
        } else {
            // A pass under way goes on, or items that never stop changing would starve the search.
            state.changed = Some(listing);
        }
        state.highlighter.iter_mut().for_each(Highlighter::invalidate);
        // A slice is due anyway while the timer is set.
        if state.timer.is_none() {
            drop(state);
            self.work();
        }
    }

    pub fn step(&self, steps: Vec<Step>) {
        let Ok(mut state) = self.state.try_borrow_mut() else { return };
        state.steps.extend(steps);
        self.report(&mut state);
    }

    fn begin_pass(&self, state: &State, listing: Listing) -> Pass {
        let limit = self.find.limit.try_get_value().unwrap_or(0);
        Pass::new(listing, listing.flip(state.first_in_view()), limit)
    }

    fn work(&self) {
        let Ok(mut state) = self.state.try_borrow_mut() else { return };
        let (state, deadline) = (&mut *state, now() + SLICE);
        while state.is_searching() {
            let pass = state.repeat.as_mut().unwrap_or(&mut state.pass);
            if !pass.is_done() {
                pass.search_chunk(&*self.texts, &mut state.needle);
                if now() >= deadline {
                    break;
                }
            } else if let Some(repeat) = state.repeat.take() {
                state.pass = repeat;
            } else if let Some(listing) = state.changed.take() {
                state.repeat = Some(self.begin_pass(state, listing));
            }
        }
        let this = self.this.clone();
        let go_on = move || untrack(|| this.upgrade().iter().for_each(|search| search.work()));
        state.timer = state.is_searching().then(|| Timeout::new(0, go_on));
        self.report(state);
    }

    /// Takes the steps that have an answer by now, and tells the app and the list.
    fn report(&self, state: &mut State) {
        if let Some(id) = state.take_steps() {
            state.is_arriving = true;
            self.centre(id, 0.0);
        }
        self.publish(state);
        state.list.upgrade().inspect(|controller| {
            if !state
                .highlighter
                .as_ref()
                .is_some_and(|highlighter| highlighter.shows(state.current()))
            {
                controller.schedule();
            }
        });
    }

    fn publish(&self, state: &State) {
        let number = state.cursor.and_then(|id| state.pass.number_of(id));
        let status = Status {
            count: state.pass.count(),
            current: number.zip(state.cursor.map(|id| id.index)),
            is_searching: state.is_searching(),
            is_partial: state.pass.is_partial,
        };
        // The query may have changed in this tick, and its search be yet to start.
        if self.find.query.try_with_untracked(|query| *query == self.query) == Some(true) {
            set_if_changed(self.find.status, status);
        }
    }

    fn centre(&self, id: MatchId, offset: f64) {
        let options = ScrollOptions::new().align(Align::Center).offset(offset);
        self.find.list.scroll_to_index(id.index, options);
    }

    fn paint(&self, state: &mut State, list: &ListContext<'_>) {
        if state.highlighter.is_none() && list.geometry.is_some() {
            let this = self.this.clone();
            let on_change = move || this.upgrade().iter().for_each(|search| search.repaint());
            state.highlighter = list.dom.map(|dom| Highlighter::new(&dom.elements.body, on_change));
        }
        let current = state.current();
        if let Some(highlighter) = &mut state.highlighter {
            highlighter.paint(list, &*self.texts, &mut state.needle, current);
        }
    }

    fn repaint(&self) {
        let Ok(mut state) = self.state.try_borrow_mut() else { return };
        let Some(controller) = state.list.upgrade() else { return };
        state.highlighter.iter_mut().for_each(Highlighter::invalidate);
        controller.inspect(|list| {
            untrack(|| self.paint(&mut state, list));
            Some(())
        });
    }
}

impl Feature for Search {
    /// The current match's row stays mounted, so that the cursor can follow its item through edits.
    fn pin(&self, list: &ListContext<'_>, pinned: &mut Vec<Range<usize>>) {
        let Ok(mut state) = self.state.try_borrow_mut() else { return };
        pinned.extend(state.follow_cursor(list).and_then(|index| list.pin_for(index)));
    }

    fn updated(&self, list: &ListContext<'_>) {
        let Ok(mut state) = self.state.try_borrow_mut() else { return };
        let index = state.follow_cursor(list);
        let row = state.tracker.track(list, index);
        self.publish(&state);
        self.paint(&mut state, list);
        if row.is_some() && list.geometry.is_some() && std::mem::take(&mut state.is_arriving) {
            let offset =
                state.highlighter.as_ref().and_then(|highlighter| highlighter.reveal_current(list));
            if let Some((id, offset)) = state.cursor.zip(offset) {
                self.centre(id, offset);
            }
        }
    }
}

impl State {
    /// Moves the cursor to where its item is now, and returns that index.
    fn follow_cursor(&mut self, list: &ListContext<'_>) -> Option<usize> {
        let moved = self.tracker.index(list);
        let cursor = self.cursor.as_mut()?;
        cursor.index = moved.unwrap_or(cursor.index);
        Some(cursor.index).filter(|index| *index < list.listing.len)
    }

    fn is_searching(&self) -> bool {
        !self.pass.is_done() || self.repeat.is_some() || self.changed.is_some()
    }

    /// While a repeat is under way, the cursor may have moved ahead of the pass.
    fn current(&self) -> Option<MatchId> {
        let is_repeating = self.repeat.is_some() || self.changed.is_some();
        self.cursor.filter(|id| is_repeating || self.pass.number_of(*id).is_some())
    }

    fn first_in_view(&self) -> usize {
        self.list.upgrade().and_then(|controller| controller.place()).map_or(0, |place| place.index)
    }

    /// Returns where the cursor went, if it took a step.
    fn take_steps(&mut self) -> Option<MatchId> {
        let mut reached = None;
        while let Some(step) = self.steps.front() {
            let from =
                self.cursor.unwrap_or_else(|| MatchId { index: self.first_in_view(), nth: 0 });
            let skipped = usize::from(*step == Step::Next && self.cursor.is_some());
            let found = match step {
                Step::Previous => self.pass.before(from),
                _ => self.pass.at_or_after(MatchId { nth: from.nth + skipped, ..from }),
            };
            let Ok(found) = found else { break };
            self.steps.pop_front();
            if found.is_some() {
                (self.cursor, reached) = (found, found);
                self.tracker.clear();
            }
        }
        reached
    }
}
