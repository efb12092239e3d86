//! What must hold after each kind of step in the random test, judged by what is on screen.

use fastrand::Rng;

use super::{
    items::Id,
    list::{List, Setup},
};

pub struct Walk {
    pub list: List,
    pub rng: Rng,
    follows_start: bool,
    /// The sum of all unasked movement since the last jump, which shows up creep.
    slip: f64,
    /// When the end last moved away from the reader.
    grown_at: f64,
}

/// An item as it was rendered before a step.
struct Shown {
    id: Id,
    position: usize,
    top: f64,
    /// How much of it was in view.
    pixels: f64,
}

impl Walk {
    pub fn new(setup: Setup, rng: Rng) -> Self {
        let walk = Self {
            list: setup.mount(),
            rng,
            follows_start: setup.follows.start,
            slip: 0.0,
            grown_at: f64::MIN,
        };
        walk.check_screen("mount");
        walk
    }

    /// A step that may take the view anywhere.
    pub fn go(&mut self, step: &str, act: impl FnOnce(&mut List)) {
        self.act(step, act);
        self.forget_slip();
    }

    /// An edit, which must not move the reader's row unless most of what shows has parted from
    /// that.
    pub fn hold_most(&mut self, step: &str, act: impl FnOnce(&mut List)) {
        self.hold_by(step, true, act);
    }

    /// A step that must not move the reader's row.
    pub fn hold(&mut self, step: &str, act: impl FnOnce(&mut List)) {
        self.hold_by(step, false, act);
    }

    fn hold_by(&mut self, step: &str, is_edit: bool, act: impl FnOnce(&mut List)) {
        let (shown, was_at_top) =
            (self.shown(), self.list.browser.body_top() > -1.0 - self.pixel());
        let reader = self.readers_row().filter(|_| self.is_in_step());
        let was_following = self.list.engine.is_following;
        let goes_to_start = self.list.is_empty_since_reset;
        let was_far = self.is_off_screen_by(1.0);
        let (was_at_start, was_off_screen) = (self.is_new_start_shown(), self.is_off_screen());
        let writes = self.list.tally.writes;
        self.act(step, act);
        if was_far && self.is_off_screen_by(1.0) {
            assert_eq!(self.list.tally.writes, writes, "{step}: a list off screen moved the page");
        }
        if was_following && !goes_to_start && !self.list.engine.follows.smoothly {
            assert!(self.shows_last_line(self.near_the_end()), "{step}: the end was not followed");
        }
        let is_free = was_following || was_at_start || was_off_screen;
        let Some((id, top)) = reader.filter(|_| !is_free) else { return self.forget_slip() };
        let has_shrunk_away =
            top + self.list.items.size(id) < self.list.browser.page.padding_start + self.pixel();
        if self.list.items.position(id).is_none() || has_shrunk_away {
            return self.forget_slip();
        }
        let has_held = self.list.find(id).is_some_and(|new| (new - top).abs() < self.pixel());
        if is_edit && !has_held && self.has_parted(&shown, id) {
            let stays_at_top = was_at_top && self.list.browser.lines[0].number == 0;
            if stays_at_top || self.has_held_most(&shown, id) {
                return self.forget_slip();
            }
        }
        match self.list.find(id) {
            Some(new_top) => self.check_slip(step, new_top - top),
            None => {
                assert!(self.shows_end() || top > 100.0, "{step}: the reader's row is gone");
                self.forget_slip();
            }
        }
    }

    /// A scroll that must move the rows exactly as far as it moved the scroller.
    pub fn scroll(&mut self, distance: f64) {
        let browser = &self.list.browser;
        let before: Vec<_> =
            browser.visible().map(|line| (line.ids[0], browser.top(line))).collect();
        let (offset, writes) = (browser.offset, self.list.tally.writes);
        let is_judged = |walk: &Self| {
            let engine = &walk.list.engine;
            // A list that has just been sent somewhere undoes what is left of a fling.
            !engine.is_animating()
                && !engine.is_overriding()
                && !walk.is_off_screen()
                && walk.is_in_step()
        };
        let (was_judged, was_following) = (is_judged(self), self.list.engine.is_following);
        let mut moved = 0.0;
        self.act("scroll", |list| moved = list.scroll_by(distance));

        // A reader who scrolls into an end that has just grown is taken to the new one.
        let may_be_led = was_following || (moved > 0.0 && self.list.now - self.grown_at < 500.0);
        if !was_judged || !is_judged(self) || (may_be_led && self.list.engine.is_following) {
            return self.forget_slip();
        }
        if self.list.tally.writes > writes && moved != 0.0 {
            assert!(self.is_near_an_edge(offset + moved), "a write disturbed a gesture");
        }
        let slip = before.iter().find_map(|(id, top)| {
            let line = self.list.browser.line_with(*id)?;
            let stays = (-line.size..self.list.browser.page.viewport).contains(&(top - moved));
            stays.then(|| self.list.browser.top(line) - top + moved)
        });
        if moved.abs() < 0.9 * self.list.browser.page.viewport && slip.is_none() {
            let has_left = |(id, top): &(Id, f64)| {
                top - moved > self.list.browser.page.viewport - self.pixel()
                    || top - moved + self.list.items.size(*id) < self.pixel()
            };
            assert!(
                before.iter().all(has_left) || self.shows_start() || self.shows_end(),
                "a short scroll lost every row"
            );
        }
        match slip {
            Some(slip) => self.check_slip("scroll", slip),
            _ => self.forget_slip(),
        }
    }

    /// Puts the scroller at a share of its range, as a thumb does.
    pub fn leap(&mut self, share: f64) {
        let limit = self.list.browser.limit();
        let mut moved = 0.0;
        self.go("leap", |list| moved = list.scroll_to(share * limit));
        if moved.abs() > self.list.browser.page.viewport {
            assert!(share > 0.0 || self.shows_start(), "a leap missed the start");
            assert!(share < 1.0 || self.shows_end(), "a leap missed the end");
        }
    }

    pub fn rest(&mut self) {
        for _ in 0..30 {
            self.hold("rest", |list| list.frame());
        }
        let (tally, report) = (self.list.tally.clone(), self.list.engine.report());
        assert!(!report.is_scrolling, "is_scrolling did not clear");
        self.list.wait(200.0);
        assert_eq!(
            (&self.list.tally, &self.list.engine.report()),
            (&tally, &report),
            "not at rest"
        );
    }

    /// At the scroller's start, or above a list in a page, the reader is looking at the lead.
    pub fn resize_lead(&mut self, lead: f64) {
        let browser = &self.list.browser;
        let is_above = browser.page.is_shared
            && browser.body_top() > browser.page.padding_start - self.pixel();
        let resize = |list: &mut List| list.resize(|_, page| page.lead = lead);
        if browser.offset < self.pixel() || is_above {
            self.go("lead", resize);
        } else {
            self.hold("lead", resize);
        }
    }

    pub fn move_item(&mut self, from: usize, to: usize) {
        let id = self.list.items.id(from);
        let is_read = self.readers_row().is_some_and(|row| row.0 == id);
        let edit = |list: &mut List| list.edit(|items| items.move_item(from, to));
        if is_read || self.list.engine.is_at_start() {
            self.go("move", edit);
        } else {
            self.hold_most("move", edit);
        }
    }

    pub fn shows_start(&self) -> bool {
        self.list.browser.offset < self.pixel()
            && self.list.browser.blank() < self.pixel()
            && (self.is_off_screen()
                || self.list.browser.lines.first().is_none_or(|line| line.number == 0))
    }

    pub fn shows_end(&self) -> bool {
        self.list.browser.offset > self.list.browser.limit() - self.pixel() - 0.01
            && self.shows_last_line(self.pixel())
    }

    /// Whether an end explains why rows are `slip` further down than asked.
    pub fn is_stopped_by_an_end(&self, slip: f64) -> bool {
        let (browser, near) = (&self.list.browser, self.near_the_end());
        let is_near_the_end = browser.offset > browser.limit() - near && self.shows_last_line(near);
        if slip < 0.0 { self.shows_start() } else { is_near_the_end }
    }

    /// A reader who stops within the browser's rounding of the end counts as being there.
    fn near_the_end(&self) -> f64 {
        self.list.engine.geometry.rounding() + self.pixel()
    }

    fn shows_last_line(&self, tolerance: f64) -> bool {
        let browser = &self.list.browser;
        browser.lines.last().is_none_or(|line| {
            line.ids.contains(&self.list.last_id())
                && browser.top(line) + line.size <= browser.page.viewport + tolerance
        })
    }

    fn act(&mut self, step: &str, act: impl FnOnce(&mut List)) {
        let to_end = |list: &List| list.browser.limit() - list.browser.offset;
        let before = to_end(&self.list);
        act(&mut self.list);
        if step != "scroll" && to_end(&self.list) != before {
            self.grown_at = self.list.now;
        }
        self.check_screen(step);
    }

    fn shown(&self) -> Vec<Shown> {
        let (browser, columns) = (&self.list.browser, self.list.engine.lines().columns());
        let cells = browser.lines.iter().flat_map(|line| {
            let top = browser.top(line);
            let pixels =
                (top + line.size).min(browser.page.viewport) - top.max(browser.page.padding_start);
            let ids = line.ids.iter().enumerate();
            ids.map(move |(column, id)| Shown {
                id: *id,
                position: line.number * columns + column,
                top,
                pixels: pixels.max(0.0),
            })
        });
        cells.collect()
    }

    /// How far an item that was rendered has moved in the data.
    fn shift_of(&self, item: &Shown) -> Option<usize> {
        Some(self.list.items.position(item.id)?.wrapping_sub(item.position))
    }

    /// Whether some rendered item is no longer as far from the reader's in the data as it was.
    fn has_parted(&self, shown: &[Shown], reader: Id) -> bool {
        let own = shown.iter().find(|item| item.id == reader).and_then(|item| self.shift_of(item));
        shown.iter().any(|item| self.shift_of(item) != own)
    }

    /// Whether an item stayed still that, with those after it, showed more than the reader's run.
    fn has_held_most(&self, shown: &[Shown], reader: Id) -> bool {
        let own = shown.iter().find(|item| item.id == reader).and_then(|item| self.shift_of(item));
        let from_reader = shown.iter().skip_while(|item| item.id != reader);
        let with_reader = from_reader.take_while(|item| self.shift_of(item) == own);
        let outweighed =
            with_reader.map(|item| item.pixels).sum::<f64>() - shown.len() as f64 * self.pixel();
        shown.iter().enumerate().any(|(slot, item)| {
            let slip = self.list.find(item.id).map(|top| top - item.top);
            let is_still = slip.is_some_and(|slip| {
                (slip + self.slip).abs() < self.pixel() || self.is_stopped_by_an_end(slip)
            });
            let later: f64 = shown[slot..].iter().map(|item| item.pixels).sum();
            let has_shrunk_away = slip.is_some()
                && item.top + self.list.items.size(item.id)
                    < self.list.browser.page.padding_start + self.pixel();
            (is_still || has_shrunk_away) && self.shift_of(item) != own && later > outweighed
        })
    }

    fn check_screen(&self, step: &str) {
        let (browser, engine) = (&self.list.browser, &self.list.engine);
        assert!(browser.blank() < self.pixel(), "{step}: the viewport is not covered");
        if let Some(line) =
            browser.visible().next().filter(|_| !self.is_off_screen() && self.is_in_step())
        {
            let believed = engine.lines().offset(line.number) - engine.anchored_offset();
            assert!(
                (browser.top(line) - believed).abs() < self.pixel(),
                "{step}: the engine is out of step"
            );
        }
    }

    fn check_slip(&mut self, step: &str, slip: f64) {
        if self.is_stopped_by_an_end(slip)
            || (slip.abs() < self.pixel() && (self.shows_start() || self.shows_end()))
        {
            return self.forget_slip();
        }
        self.slip += slip;
        assert!(self.slip.abs() < self.pixel(), "{step}: the reader's row moved by {}", self.slip);
    }

    /// What is left is how far the browser's rounding keeps the rows from their exact place.
    fn forget_slip(&mut self) {
        let (browser, engine) = (&self.list.browser, &self.list.engine);
        self.slip = browser.line_nearest_the_start().map_or(0.0, |line| {
            browser.top(line) - engine.distance_to(line.number * engine.lines().columns())
        });
    }

    /// The row that a command chose, or else the one across the viewport's start.
    fn readers_row(&self) -> Option<(Id, f64)> {
        let (list, page) = (&self.list, self.list.browser.page);
        let last = list.items.len().checked_sub(1)?;
        let id = list.items.id(list.engine.anchor.position.min(last));
        let line = list.browser.line_with(id).expect("the anchor is not rendered");
        let top = list.browser.top(line);
        if !list.engine.is_anchor_chosen && !self.is_off_screen() {
            let is_first = line.number == 0 || top < page.padding_start + page.gap + self.pixel();
            let is_last = line.ids.contains(&list.last_id());
            let reaches = is_last || top + line.size + page.gap > page.padding_start - self.pixel();
            assert!(is_first && reaches, "the anchor is not the row being read");
        }
        Some((id, top))
    }

    fn is_new_start_shown(&self) -> bool {
        let browser = &self.list.browser;
        let share = if browser.page.is_shared { 0.5 } else { 1.0 };
        browser.body_top() > browser.page.viewport * share - self.pixel()
            || (self.follows_start && self.list.engine.is_at_start())
    }

    fn is_off_screen(&self) -> bool {
        self.is_off_screen_by(-self.pixel())
    }

    fn is_off_screen_by(&self, margin: f64) -> bool {
        let browser = &self.list.browser;
        let (top, bottom) = (browser.body_top(), browser.body_top() + browser.body);
        browser.page.is_shared && (top > browser.page.viewport + margin || bottom < -margin)
    }

    /// The browser may have rounded its offset at the end, with the event still to come. In a
    /// bounce, the rows are not where the offset has them.
    fn is_in_step(&self) -> bool {
        let (browser, engine) = (&self.list.browser, &self.list.engine);
        if browser.overscroll != 0.0 {
            return false;
        }
        let is_rounded = (engine.scroll_offset - browser.offset).abs() < self.near_the_end();
        browser.offset == engine.scroll_offset || !is_rounded
    }

    fn pixel(&self) -> f64 {
        self.list.browser.pixel()
    }

    /// Whether the room before the rendered lines was about to run out, or had to go.
    fn is_near_an_edge(&self, offset: f64) -> bool {
        let browser = &self.list.browser;
        let rendered: f64 = browser.lines.iter().map(|line| line.size + browser.page.gap).sum();
        offset - browser.page.lead < browser.page.viewport + rendered
            || self.list.engine.rendered.start <= self.list.pinned.len()
            || self.shows_end()
    }
}
