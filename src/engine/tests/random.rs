//! Random scrolls, resizes, commands and edits, on random lists in random browsers.

use fastrand::Rng;

use super::{
    assert_near,
    harness::browser::{Page, Rounding},
    harness::list::{Setup, item},
    harness::walk::Walk,
    seeds,
};
use crate::engine::{Align, Distance, Follows, Input, MAX_LEN, Overscan, ScrollOutcome, Target};

const STEPS: usize = 60;

#[test]
fn the_reader_keeps_their_place_whatever_happens() {
    let mut failed = Vec::new();
    for seed in seeds(200) {
        if std::panic::catch_unwind(|| run(seed)).is_err() {
            println!("seed {seed} failed");
            failed.push(seed);
        }
    }
    assert!(failed.is_empty(), "{} seeds failed, the first being {}", failed.len(), failed[0]);
}

#[test]
fn a_small_step_away_from_the_end_of_a_zoomed_in_page_is_not_lost() {
    run(699);
}

#[test]
fn a_small_step_away_from_the_end_of_a_zoomed_out_page_is_not_lost() {
    run(81078);
}

fn run(seed: u64) {
    let mut rng = Rng::with_seed(seed);
    let setup = setup(&mut rng);
    let mut walk = Walk::new(setup, rng);
    for _ in 0..STEPS {
        match walk.rng.u8(..20) {
            0..=3 => walk.wheel(),
            4 | 5 => walk.touch(),
            6 => walk.drag_thumb(),
            7 => walk.press_key(),
            8 => walk.scroll_by_script(),
            9 | 10 => walk.command(),
            11 => walk.pin(),
            12 | 13 => walk.rest(),
            _ => walk.disturb(),
        }
    }
    walk.reach_both_ends();
}

fn pick<T: Copy>(rng: &mut Rng, options: &[T]) -> T {
    options[rng.usize(..options.len())]
}

fn setup(rng: &mut Rng) -> Setup {
    let is_shared = rng.u8(..3) == 0;
    let around: &[f64] = if is_shared { &[0.0, 80.5, 600.0, 2000.0] } else { &[0.0, 0.0, 60.25] };
    let page = Page {
        viewport: pick(rng, &[200.0, 400.0, 400.0, 733.0]),
        lead: pick(rng, around),
        trail: pick(rng, around),
        gap: pick(rng, &[0.0, 0.0, 8.0]),
        padding_start: pick(rng, &[0.0, 0.0, 0.0, 48.0]),
        is_shared,
        density: pick(rng, &[0.5, 0.67, 1.0, 1.0, 1.1, 1.25, 2.0, 3.0]),
        rounding: pick(rng, &[Rounding::DevicePixels, Rounding::Truncated]),
        has_short_floats: rng.u8(..3) == 0,
    };
    let sizes = pick(rng, &[(25.0, 300.0), (18.5, 18.5), (40.0, 40.0), (20.0, 60.0), (5.0, 900.0)]);
    let is_fixed = sizes.0 == sizes.1 && rng.bool();
    let chunked = Overscan::rows(1).chunk(Distance::Rows(8));
    let usual = Overscan::default();
    Setup {
        page,
        len: pick(rng, &[0, 3, 12, 40, 300, 10_000, 150_000, 1_000_000_000, MAX_LEN]),
        sizes,
        estimate: if is_fixed { sizes.0 } else { pick(rng, &[10.0, 40.0, 200.0]) },
        is_fixed,
        columns: pick(rng, &[1, 1, 1, 1, 3]),
        overscan: pick(rng, &[usual, usual, Overscan::pixels(0.0), Overscan::rows(2), chunked]),
        follows: Follows { start: rng.u8(..6) == 0, end: rng.u8(..4) == 0, smoothly: rng.bool() },
    }
}

impl Walk {
    fn distance(&mut self) -> f64 {
        let most = pick(&mut self.rng, &[3.0, 60.0, 180.0, 700.0]);
        (1.0 + self.rng.f64() * most) * pick(&mut self.rng, &[-1.0, 1.0])
    }

    /// An item or the end, most often near the view or an end.
    fn position(&mut self) -> usize {
        let len = self.list.items.len();
        let visible = self.list.engine.report().visible;
        let position = match self.rng.u8(..6) {
            0 => pick(&mut self.rng, &[0, len]),
            1 => self.rng.usize(..30),
            2 => len.saturating_sub(self.rng.usize(..30)),
            3 => self.rng.usize(..=len),
            _ => visible.start.saturating_add_signed(self.rng.isize(-6..10)),
        };
        position.min(len)
    }

    fn wheel(&mut self) {
        let distance = self.distance();
        // It draws no number for this, so that the seeds named above keep their meaning.
        let is_real = distance as i64 % 2 == 0;
        for _ in 0..self.rng.u8(1..12) {
            if is_real {
                self.list.engine.note_real_input();
            }
            self.list.input(Input::Wheel);
            self.scroll(distance);
            self.sometimes_disturb();
        }
    }

    fn touch(&mut self) {
        let mut distance = self.distance();
        self.list.input(Input::Touch);
        for frame in 0..self.rng.u8(4..16) {
            if frame == 3 {
                self.list.input(Input::Release);
            }
            self.scroll(distance);
            self.sometimes_disturb();
            distance *= 0.9;
        }
        for pull in [40.0, 100.0, 20.0, 0.0] {
            let browser = &self.list.browser;
            let edge = if distance < 0.0 { 0.0 } else { browser.limit() };
            let is_at_the_edge = browser.offset == edge;
            let pull = if is_at_the_edge { pull * distance.signum() } else { 0.0 };
            self.go("overscroll", |list| list.overscroll(pull));
        }
    }

    fn press_key(&mut self) {
        self.list.input(Input::Key);
        let page = self.list.browser.page.viewport * 0.875;
        let distance = pick(&mut self.rng, &[40.0, -40.0, page, -page]);
        for share in pick(&mut self.rng, &[&[1.0][..], &[0.2, 0.5, 0.3]]) {
            self.scroll(distance * share);
        }
    }

    fn drag_thumb(&mut self) {
        self.list.input(Input::Scrollbar);
        for _ in 0..self.rng.u8(1..5) {
            let share = (self.rng.f64() * 1.4 - 0.2).clamp(0.0, 1.0);
            self.leap(share);
        }
        self.list.input(Input::Release);
    }

    fn scroll_by_script(&mut self) {
        self.rest();
        if self.rng.bool() {
            let distance = self.distance().clamp(-190.0, 190.0);
            self.scroll(distance);
        } else {
            let share = (self.rng.f64() * 1.4 - 0.2).clamp(0.0, 1.0);
            self.leap(share);
        }
    }

    fn pin(&mut self) {
        self.list.pinned.truncate(self.rng.usize(..3));
        let position = self.position();
        if position < self.list.items.len() {
            self.list.pinned.push(self.list.items.id(position));
        }
        self.hold("pin", |list| list.update());
    }

    fn command(&mut self) {
        // A list that has never had items keeps its commands until it has some.
        if self.list.is_opening() {
            return;
        }
        let align = pick(&mut self.rng, &[Align::Start, Align::Center, Align::End, Align::Nearest]);
        let (position, distance) = (self.position(), self.distance());
        let target = match self.rng.u8(..10) {
            0 => Target::Start,
            1 => Target::End,
            2 => Target::Offset(self.rng.f64() * self.list.engine.report().total_size),
            3 => self.list.engine.target_beyond(distance),
            _ => item(position, align),
        };
        let duration = pick(&mut self.rng, &[0.0, 0.0, 150.0]);
        self.list.outcomes.clear();
        self.go("command", |list| list.command(target, duration));
        let is_interrupted = self.list.outcomes.is_empty() && self.rng.u8(..4) == 0;
        while self.list.outcomes.is_empty() {
            self.go("animate", |list| list.frame());
            if is_interrupted {
                self.list.input(Input::Wheel);
            }
        }
        let outcome =
            if is_interrupted { ScrollOutcome::Interrupted } else { ScrollOutcome::Arrived };
        assert_eq!(self.list.outcomes, [outcome]);
        if !is_interrupted {
            self.check_arrival(target);
        }
    }

    fn check_arrival(&self, target: Target) {
        let (list, page) = (&self.list, self.list.browser.page);
        let Some(last) = list.items.len().checked_sub(1) else { return };
        let (position, align) = match target {
            Target::Item { position, align, .. } => (position.min(last), align),
            Target::Start if page.is_shared => (0, Align::Start),
            Target::End if page.is_shared => (last, Align::End),
            Target::Start => return assert!(self.shows_start(), "the start was not reached"),
            Target::End => return assert!(self.shows_end(), "the end was not reached"),
            _ => return,
        };
        let line = list.browser.line_with(list.items.id(position)).expect("no target line");
        let top = list.browser.top(line);
        let (at_start, at_end) = (page.padding_start, page.viewport - line.size);
        let wanted = match align {
            Align::Start => at_start,
            Align::Center => (at_start + at_end) / 2.0,
            Align::End => at_end,
            Align::Nearest => top.clamp(at_start.min(at_end), at_start.max(at_end)),
        };
        if !self.is_stopped_by_an_end(top - wanted) {
            assert_near(top, wanted, list.browser.pixel());
        }
    }

    fn sometimes_disturb(&mut self) {
        if self.rng.u8(..8) == 0 {
            self.disturb();
        }
    }

    fn disturb(&mut self) {
        if self.rng.bool() { self.resize() } else { self.edit() }
    }

    fn resize(&mut self) {
        let size = (self.rng.f64() * 500.0).round() + 10.25;
        let line = self.rng.choice(&self.list.browser.lines).map(|line| line.ids[0]);
        let Page { lead, trail, .. } = self.list.browser.page;
        match (self.rng.u8(..8), line) {
            // So small a change cannot be told from the browser's rounding.
            (1, _) if (size - lead).abs() < 2.0 => {}
            (2, _) if (size / 4.0 - trail).abs() < 4.0 => {}
            (0, _) => {
                let viewport = 150.0 + size.round();
                self.hold("viewport", |list| list.resize(|_, page| page.viewport = viewport));
            }
            (1, _) => self.resize_lead(size),
            (2, _) => self.hold("trail", |list| list.resize(|_, page| page.trail = size / 4.0)),
            (3, _) if self.list.engine.lines().columns() > 1 => {
                let columns = self.rng.usize(2..6);
                self.hold("columns", |list| list.set_columns(columns));
            }
            _ if self.list.is_fixed => {}
            (4, _) => {
                let sizes = (10.0 + size / 10.0, 10.0 + size);
                self.hold("rewrap", |list| list.resize(|items, _| items.sizes = sizes));
            }
            (_, Some(id)) => self.hold("row", |list| list.resize_item(id, size)),
            _ => {}
        }
    }

    fn edit(&mut self) {
        let (len, at, other) = (self.list.items.len(), self.position(), self.position());
        let removed = pick(&mut self.rng, &[0, 0, 0, 1, 3, 10, 5000]).min(len - at);
        let inserted = pick(&mut self.rng, &[0, 0, 1, 3, 50, 1_000_000]);
        let inserted = inserted.min(MAX_LEN - (len - removed));
        let mut rng = self.rng.fork();
        match self.rng.u8(..16) {
            0 => self.go("reset", |list| list.reset(other)),
            1 => self.hold("set_len", |list| list.set_len(other + inserted.min(MAX_LEN - other))),
            2 if len < 400 => self.go("sort", |list| {
                list.edit(|items| items.rewrite(|ids| rng.shuffle(ids)));
            }),
            3 if len < 400 => self.hold_most("filter", |list| {
                list.edit(|items| items.rewrite(|ids| ids.retain(|_| rng.u8(..3) > 0)));
            }),
            4 | 5 if at < len && other < len => self.move_item(at, other),
            6..=10 => self.hold_most("keyed splice", |list| {
                list.edit(|items| items.splice(at, removed, inserted));
            }),
            _ => self.hold_most("splice", |list| list.splice(at, removed, inserted)),
        }
    }

    fn reach_both_ends(&mut self) {
        self.list.pinned.clear();
        for (direction, position) in [(-1.0, 20), (1.0, self.list.items.len().saturating_sub(20))] {
            self.go("command", |list| list.jump(position));
            let has_arrived =
                |walk: &Self| if direction < 0.0 { walk.shows_start() } else { walk.shows_end() };
            for _ in 0..300 {
                let had_arrived = has_arrived(self);
                self.list.input(Input::Wheel);
                self.scroll(direction * 140.0);
                if had_arrived {
                    break;
                }
            }
            self.rest();
            assert!(has_arrived(self), "the wheel did not reach an end");
        }
        self.list.input(Input::Scrollbar);
        self.leap(0.0);
        self.leap(1.0);
    }
}
