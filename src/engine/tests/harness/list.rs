//! A simulated list. It drives the crate's own update loop, and performs the loop's steps on a
//! simulated browser.

mod steps;

use std::{
    collections::HashSet,
    ops::{Deref, DerefMut},
    time::Duration,
};

use super::{
    browser::{Browser, Page},
    items::{Id, Items},
};
use crate::{
    engine::{Align, Engine, Follows, Input, Overscan, ScrollOutcome, Target},
    sources::{Edits, Listing, Splice},
    update::{
        Destination, Edit, Environment, Opener, Path, Rendering, Request, Rows, ScrollOptions,
        SizeSource, Updater,
    },
};

const FRAME: f64 = 16.0;
const DEFAULT_ESTIMATE: f64 = 40.0;
#[derive(Clone, Copy, Debug)]
pub struct Setup {
    pub page: Page,
    pub len: usize,
    pub sizes: (f64, f64),
    pub estimate: f64,
    pub is_fixed: bool,
    pub columns: usize,
    pub overscan: Overscan,
    pub follows: Follows,
}

impl Default for Setup {
    fn default() -> Self {
        Self {
            page: Page::default(),
            len: 10_000,
            sizes: (25.0, 300.0),
            estimate: DEFAULT_ESTIMATE,
            is_fixed: false,
            columns: 1,
            overscan: Overscan::default(),
            follows: Follows::default(),
        }
    }
}

impl Environment for Follows {
    fn follows(&self) -> Follows {
        *self
    }
}

impl Setup {
    /// A list that has not been shown yet.
    pub fn build(self) -> List {
        let sizes = match self.is_fixed {
            true => SizeSource::Fixed,
            false => SizeSource::Measured { has_estimate: self.estimate != DEFAULT_ESTIMATE },
        };
        let engine = Engine::new(self.estimate, self.page.gap, self.overscan);
        let mut updater =
            Updater::new(engine, Rows::new(Vec::new(), sizes), Opener::new(false, None));
        updater.take_edit(listing(self.len), Edit::Length, &self.follows);
        List {
            updater,
            follows: self.follows,
            columns: self.columns,
            browser: Browser::new(self.page),
            items: Items::new(self.len, self.sizes),
            pinned: Vec::new(),
            is_fixed: self.is_fixed,
            is_empty_since_reset: false,
            edit: None,
            shown: Rendering::default(),
            has_resized_rows: false,
            has_resized_page: false,
            now: 0.0,
            tally: Tally::default(),
            outcomes: Vec::new(),
        }
    }

    pub fn mount(self) -> List {
        let mut list = self.build();
        list.update();
        list
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tally {
    pub writes: usize,
    pub renders: usize,
    /// Rows that entered the page.
    pub mounts: usize,
    pub unmounted: HashSet<Id>,
    pub most_lines: usize,
    pub has_built_first_line: bool,
}

pub(crate) struct List {
    updater: Updater<Id, ()>,
    follows: Follows,
    columns: usize,
    pub browser: Browser,
    pub items: Items,
    pub pinned: Vec<Id>,
    pub tally: Tally,
    pub outcomes: Vec<ScrollOutcome>,
    pub is_fixed: bool,
    /// Whether the source has replaced its items with none, so that the next ones open the list
    /// anew.
    pub is_empty_since_reset: bool,
    /// An edit that the updater has yet to take.
    edit: Option<Edit>,
    shown: Rendering,
    /// What the size observer will report in the next frame.
    has_resized_rows: bool,
    has_resized_page: bool,
    pub now: f64,
}

impl Deref for List {
    type Target = Updater<Id, ()>;

    fn deref(&self) -> &Self::Target {
        &self.updater
    }
}

impl DerefMut for List {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.updater
    }
}

pub fn item(position: usize, align: Align) -> Target {
    Target::Item { position, align, cover: Default::default() }
}

fn listing(len: usize) -> Listing {
    Listing { len, is_total_known: true, ..Listing::default() }
}

/// What the reader and the app can do.
impl List {
    /// Gives a command, which runs in the next update.
    pub fn ask(&mut self, target: Target, offset: f64, duration: f64) {
        let options = ScrollOptions::new().offset(offset);
        let options = options.smooth_for(Duration::from_millis(duration as u64));
        self.commands.push(Request::Scroll(Destination::Target(target), options, ()));
    }

    pub fn command(&mut self, target: Target, duration: f64) {
        self.ask(target, 0.0, duration);
        self.update();
    }

    pub fn jump(&mut self, position: usize) {
        self.command(item(position, Align::Start), 0.0);
    }

    pub fn input(&mut self, input: Input) {
        self.updater.input(input, self.now);
        if self.commands.is_awaited() {
            self.update();
        }
    }

    /// Scrolls, paints, and returns how far the browser moved.
    pub fn scroll_by(&mut self, distance: f64) -> f64 {
        self.scroll_to(self.browser.offset + distance)
    }

    /// One step of a smooth scroll of the browser's own, which no `scrollend` follows.
    pub fn glide_by(&mut self, distance: f64) {
        self.browser.offset += distance;
        self.run(Path::Scroll);
    }

    pub fn scroll_to(&mut self, offset: f64) -> f64 {
        let moved = self.browser.scroll_to(offset);
        self.frame();
        moved
    }

    pub fn wheel(&mut self, distance: f64) -> f64 {
        self.input(Input::Wheel);
        self.scroll_by(distance)
    }

    pub fn overscroll(&mut self, pull: f64) {
        self.browser.overscroll = pull;
        self.browser.has_scroll_event = true;
        self.frame();
    }

    /// Changes sizes on the page, and paints.
    pub fn resize(&mut self, change: impl FnOnce(&mut Items, &mut Page)) {
        let page = self.browser.page;
        change(&mut self.items, &mut self.browser.page);
        self.browser.lay_out(&self.items);
        self.has_resized_page |= self.browser.page != page;
        self.has_resized_rows = true;
        self.frame();
    }

    pub fn resize_item(&mut self, id: Id, size: f64) {
        self.resize(|items, _| _ = items.resized.insert(id, size));
    }

    pub fn set_columns(&mut self, columns: usize) {
        self.columns = columns;
        self.update();
    }

    /// An edit that the source announces.
    pub fn splice(&mut self, at: usize, removed: usize, inserted: usize) {
        let edits = Edits { splices: vec![Splice { at, removed, inserted }], ..Edits::default() };
        self.edit_by(Edit::Announced(edits), |items| items.splice(at, removed, inserted));
    }

    pub fn set_len(&mut self, len: usize) {
        let old = self.items.len();
        let (removed, inserted) = (old.saturating_sub(len), len.saturating_sub(old));
        self.edit_by(Edit::Length, |items| items.splice(old.min(len), removed, inserted));
    }

    pub fn reset(&mut self, len: usize) {
        let edits = Edits { reset: Some(0), ..Edits::default() };
        self.edit_by(Edit::Announced(edits), |items| items.splice(0, items.len(), len));
        self.is_empty_since_reset = len == 0;
    }

    /// An edit that shows only in the keys.
    pub fn edit(&mut self, change: impl FnOnce(&mut Items)) {
        self.edit_by(Edit::Unknown, change);
    }

    fn edit_by(&mut self, edit: Edit, change: impl FnOnce(&mut Items)) {
        change(&mut self.items);
        for record in &mut self.updater.rows.records {
            record.latest_index = self.items.position(record.node);
        }
        self.edit = Some(edit);
        self.is_empty_since_reset &= self.items.len() == 0;
        self.update();
    }

    /// One painted frame, with its timers, events and observations in the browser's order.
    pub fn frame(&mut self) {
        self.now += FRAME;
        if self.rest_at().is_some_and(|at| at <= self.now) {
            self.updater.observe(self.browser.reading(), self.browser.geometry(), self.now);
            if self.rest_at().is_some_and(|at| at <= self.now) {
                self.updater.rest(self.now);
                self.update();
            }
        }
        if std::mem::take(&mut self.browser.has_scroll_event) {
            self.run(Path::Scroll);
            // This browser never glides by itself, so each of its scrolls is complete at once.
            self.updater.engine.end_scroll();
        }
        if self.engine.is_animating() {
            self.updater.engine.animate(self.now);
            self.update();
        }
        let has_resized_page = std::mem::take(&mut self.has_resized_page);
        if std::mem::take(&mut self.has_resized_rows) {
            self.run(if has_resized_page && !self.engine.is_moving() {
                Path::Full
            } else {
                Path::Resize
            });
        }
        self.browser.clamp();
    }

    pub fn wait(&mut self, milliseconds: f64) {
        for _ in 0..(milliseconds / FRAME).ceil() as usize {
            self.frame();
        }
    }

    /// Where the item starts on screen.
    #[track_caller]
    pub fn top(&self, id: Id) -> f64 {
        self.find(id).unwrap_or_else(|| panic!("item {id} is not rendered"))
    }

    #[track_caller]
    pub fn bottom(&self, id: Id) -> f64 {
        self.top(id) + self.items.size(id)
    }

    pub fn find(&self, id: Id) -> Option<f64> {
        self.browser.line_with(id).map(|line| self.browser.top(line))
    }

    pub fn first_visible(&self) -> Id {
        self.browser.visible().next().expect("no line shows").ids[0]
    }

    pub fn last_id(&self) -> Id {
        self.items.id(self.items.len() - 1)
    }
}
