//! Joins an engine to a simulated browser, in the order that the browser layer keeps to.

use std::{collections::HashSet, ops::Range};

use super::{
    browser::{Browser, Line, Page},
    items::{Id, Items},
};
use crate::engine::{
    Align, Engine, Fit, Follows, Input, Measurement, Move, Overscan, Plan, ScrollOutcome, Target,
};

const MAX_PASSES: usize = 14;
const FRAME: f64 = 16.0;
const REST_AFTER: f64 = 150.0;
/// Firefox ignores a larger size, in device pixels.
const SIZE_LIMIT: f64 = 17_895_697.0;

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
            estimate: 40.0,
            is_fixed: false,
            columns: 1,
            overscan: Overscan::default(),
            follows: Follows::default(),
        }
    }
}

impl Setup {
    /// A list that has not been shown yet.
    pub fn build(self) -> List {
        let mut engine = Engine::new(self.estimate, self.page.gap, self.overscan);
        engine.set_follows(self.follows);
        engine.set_columns(self.columns);
        engine.set_len(self.len);
        List {
            engine,
            browser: Browser::new(self.page),
            items: Items::new(self.len, self.sizes),
            pinned: Vec::new(),
            is_fixed: self.is_fixed,
            applied: Plan::default(),
            measured: HashSet::new(),
            has_new_rows: false,
            is_resized: false,
            now: 0.0,
            rest_at: None,
            tally: Tally::default(),
            outcomes: Vec::new(),
        }
    }

    pub fn mount(self) -> List {
        let mut list = self.build();
        list.attach(self.page.is_shared.then_some((0, 0.0)));
        list
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tally {
    pub writes: usize,
    pub renders: usize,
    /// Lines that entered the page.
    pub mounts: usize,
    pub unmounted: HashSet<Id>,
    pub most_lines: usize,
    pub has_built_first_line: bool,
}

pub struct List {
    pub engine: Engine,
    pub browser: Browser,
    pub items: Items,
    pub pinned: Vec<Id>,
    pub tally: Tally,
    pub outcomes: Vec<ScrollOutcome>,
    pub is_fixed: bool,
    applied: Plan,
    /// The first ids of the rendered lines that have been measured since they were mounted.
    measured: HashSet<Id>,
    has_new_rows: bool,
    is_resized: bool,
    pub now: f64,
    rest_at: Option<f64>,
}

pub fn item(position: usize, align: Align) -> Target {
    Target::Item { position, align, cover: None }
}

impl List {
    pub fn attach(&mut self, adopt: Option<(usize, f64)>) {
        self.engine.attach(self.browser.reading(), self.browser.geometry(), adopt);
        // The lines that a server rendered.
        self.measure();
        self.update(Fit::Exact);
    }

    pub fn command(&mut self, target: Target, duration: f64) {
        self.flush(Fit::Exact, |engine| engine.command(target, 0.0, duration));
    }

    pub fn jump(&mut self, position: usize) {
        self.command(item(position, Align::Start), 0.0);
    }

    pub fn input(&mut self, input: Input) {
        self.engine.input(input);
        self.outcomes.extend(self.engine.take_outcome());
        self.rest_at = Some(self.now + REST_AFTER);
    }

    /// Scrolls, paints, and returns how far the browser moved.
    pub fn scroll_by(&mut self, distance: f64) -> f64 {
        self.scroll_to(self.browser.offset + distance)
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
        change(&mut self.items, &mut self.browser.page);
        self.browser.lay_out(&self.items);
        self.is_resized = true;
        self.frame();
    }

    pub fn resize_item(&mut self, id: Id, size: f64) {
        self.resize(|items, _| _ = items.resized.insert(id, size));
    }

    pub fn set_columns(&mut self, columns: usize) {
        self.flush(Fit::Exact, |engine| engine.set_columns(columns));
    }

    /// An edit that the source announces.
    pub fn splice(&mut self, at: usize, removed: usize, inserted: usize) {
        self.items.splice(at, removed, inserted);
        self.flush(Fit::Generous, |engine| engine.splice(at, removed, inserted));
    }

    pub fn set_len(&mut self, len: usize) {
        let old = self.items.len();
        self.items.splice(old.min(len), old.saturating_sub(len), len.saturating_sub(old));
        self.flush(Fit::Generous, |engine| engine.set_len(len));
    }

    pub fn reset(&mut self, len: usize) {
        self.items.splice(0, self.items.len(), len);
        self.flush(Fit::Generous, |engine| engine.reset(len));
    }

    /// An edit that shows only in the keys.
    pub fn edit(&mut self, change: impl FnOnce(&mut Items)) {
        change(&mut self.items);
        let columns = self.engine.lines().columns();
        let mut moves = Vec::new();
        for line in &self.browser.lines {
            moves.extend(line.ids.iter().enumerate().map(|(column, id)| Move {
                from: line.number * columns + column,
                to: self.items.position(*id),
            }));
        }
        let len = self.items.len();
        self.flush(Fit::Generous, |engine| engine.rearrange(len, &moves));
    }

    /// One painted frame.
    pub fn frame(&mut self) {
        self.now += FRAME;
        if self.rest_at.take_if(|at| *at <= self.now).is_some() && !self.observe() {
            self.flush(Fit::Exact, Engine::rest);
        }
        if std::mem::take(&mut self.browser.has_scroll_event) {
            self.on_scroll();
        }
        if self.engine.is_animating() {
            self.engine.animate(self.now);
            self.flush(Fit::Exact, |_| {});
        }
        if self.is_resized {
            self.on_resize();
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

    /// Looks at the page, tells the engine something, and brings the page up to date.
    pub fn flush(&mut self, fit: Fit, tell: impl FnOnce(&mut Engine)) {
        self.observe();
        self.measure();
        tell(&mut self.engine);
        self.update(fit);
    }

    fn observe(&mut self) -> bool {
        let has_scrolled =
            self.engine.observe(self.browser.reading(), self.browser.geometry(), self.now);
        if has_scrolled {
            self.rest_at = Some(self.now + REST_AFTER);
        }
        self.outcomes.extend(self.engine.take_outcome());
        has_scrolled
    }

    fn on_scroll(&mut self) {
        self.observe();
        let plan = self.plan(Fit::Exact);
        if plan.write.is_some() {
            return self.flush(Fit::Exact, |_| {});
        }
        self.apply(&plan);
        self.has_new_rows = false;
        if !self.is_resized {
            self.settle();
        }
    }

    fn on_resize(&mut self) {
        self.observe();
        self.measure();
        let plan = self.plan(if self.engine.is_reader_scrolling { Fit::Lazy } else { Fit::Exact });
        if plan.write.is_some() || !plan.has_lines_of(&self.applied) {
            return self.flush(Fit::Exact, |_| {});
        }
        self.apply(&plan);
        self.settle();
    }

    /// Plans, shows and measures until the plan stands, and then makes its write.
    fn update(&mut self, mut fit: Fit) {
        for _ in 0..MAX_PASSES {
            let plan = self.plan(std::mem::replace(&mut fit, Fit::Exact));
            self.apply(&plan);
            if std::mem::take(&mut self.has_new_rows) {
                self.engine.observe_displacement(self.browser.reading(), self.browser.geometry());
                self.measure();
            } else if let Some(offset) = plan.write {
                self.browser.overscroll = 0.0;
                self.tally.writes += 1;
                self.browser.scroll_to(offset);
                self.engine.wrote(self.browser.reading());
            } else {
                return self.settle();
            }
        }
        assert!(self.items.sizes.1 == 0.0, "the passes do not converge");
        self.settle();
    }

    fn plan(&mut self, fit: Fit) -> Plan {
        let positions = self.pinned.iter().filter_map(|id| self.items.position(*id));
        let pinned: Vec<Range<usize>> = positions.map(|position| position..position + 1).collect();
        self.engine.plan(fit, &pinned)
    }

    pub fn apply(&mut self, plan: &Plan) {
        self.check_spaces(plan);
        let old = std::mem::take(&mut self.browser.lines);
        self.browser.render(plan, &self.items, self.engine.lines().columns());
        let lines = &self.browser.lines;
        assert!(self.browser.body * self.browser.page.density < SIZE_LIMIT, "the body is too long");
        let rendered: HashSet<Id> = lines.iter().map(|line| line.ids[0]).collect();
        self.has_new_rows = !lines.iter().map(Line::identity).eq(old.iter().map(Line::identity));
        self.tally
            .unmounted
            .extend(old.iter().map(|line| line.ids[0]).filter(|id| !rendered.contains(id)));
        self.measured.retain(|id| rendered.contains(id));
        self.is_resized |= self.measured.len() < lines.len();
        self.tally.mounts += lines.len() - self.measured.len();
        self.tally.renders += usize::from(*plan != self.applied);
        self.tally.most_lines = self.tally.most_lines.max(lines.len());
        self.tally.has_built_first_line |= lines.first().is_some_and(|line| line.number == 0);
        self.applied = plan.clone();
    }

    /// A spacer brings a gap, and with no lines left out there is no spacer.
    fn check_spaces(&self, plan: &Plan) {
        let blocks = plan.blocks.iter().map(|block| (block.space_before, block.lines.clone()));
        let count = self.engine.lines().count();
        let mut next = 0;
        for (space, lines) in blocks.chain([(plan.space_after, count..count)]) {
            assert!(next <= lines.start, "blocks overlap: {plan:?}");
            assert!(space >= 0.0, "a padding is negative: {plan:?}");
            assert!(space == 0.0 || space > self.browser.page.gap - 1e-3, "no room: {plan:?}");
            assert!(space == 0.0 || next < lines.start, "a padding stands for nothing: {plan:?}");
            next = lines.end;
        }
    }

    fn measure(&mut self) {
        self.is_resized = false;
        let sizes: Vec<_> = (self.browser.lines.iter())
            .map(|line| Measurement {
                line: line.number,
                size: line.size,
                is_sample: self.measured.insert(line.ids[0]),
            })
            .collect();
        if !self.is_fixed {
            self.engine.measure(&sizes);
        }
    }

    fn settle(&mut self) {
        self.engine.settle();
        self.outcomes.extend(self.engine.take_outcome());
    }
}
