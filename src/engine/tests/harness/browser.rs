//! A scroller that lays out a plan, and rounds and clamps its offset as browsers do.

use std::ops::Range;

use super::items::{Id, Items};
use crate::{
    engine::{Geometry, Reading},
    update::Rendering,
};

/// What a browser does with an offset between two pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rounding {
    DevicePixels,
    Truncated,
}

/// The page around the list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Page {
    pub viewport: f64,
    pub lead: f64,
    pub trail: f64,
    pub gap: f64,
    pub padding_start: f64,
    pub is_shared: bool,
    pub density: f64,
    pub rounding: Rounding,
    /// Whether lengths pass through 32-bit floats, into a style and out of a rectangle.
    pub has_short_floats: bool,
}

impl Default for Page {
    fn default() -> Self {
        Self {
            viewport: 400.0,
            lead: 0.0,
            trail: 0.0,
            gap: 0.0,
            padding_start: 0.0,
            is_shared: false,
            density: 1.0,
            rounding: Rounding::DevicePixels,
            has_short_floats: false,
        }
    }
}

/// A rendered line.
#[derive(Clone, Debug)]
pub struct Line {
    pub number: usize,
    pub ids: Vec<Id>,
    pub space_before: f64,
    /// Its offset in the body.
    start: f64,
    pub size: f64,
}

#[derive(Debug, Default)]
pub struct Browser {
    pub page: Page,
    pub lines: Vec<Line>,
    space_after: f64,
    pub body: f64,
    pub offset: f64,
    /// How far the scroller is pulled past an end.
    pub overscroll: f64,
    /// The distance between scroll snap points.
    pub snap: Option<f64>,
    pub has_scroll_event: bool,
}

impl Page {
    fn as_float(&self, length: f64) -> f64 {
        if self.has_short_floats { f64::from(length as f32) } else { length }
    }
}

impl Browser {
    pub fn new(page: Page) -> Self {
        Self { page, ..Self::default() }
    }

    pub fn render(&mut self, plan: &Rendering, items: &Items) {
        self.lines.clear();
        for block in &plan.blocks {
            let Range { start, end } = block.positions;
            assert!(start < end && end <= items.len(), "{block:?} is empty or past the end");
            for first in (start..end).step_by(plan.columns) {
                let positions = first..first.saturating_add(plan.columns).min(end);
                let ids = positions.map(|position| items.id(position)).collect();
                let space_before = if first == start { block.space_before } else { 0.0 };
                let number = first / plan.columns;
                self.lines.push(Line { number, ids, space_before, start: 0.0, size: 0.0 });
            }
        }
        self.space_after = plan.space_after;
        self.lay_out(items);
    }

    pub fn lay_out(&mut self, items: &Items) {
        let mut end = 0.0;
        for line in &mut self.lines {
            line.start = end + self.page.as_float(line.space_before);
            line.size = line.ids.iter().map(|id| items.size(*id)).fold(0.0, f64::max);
            end = line.start + line.size + self.page.gap;
        }
        self.body = (end + self.page.as_float(self.space_after) - self.page.gap).max(0.0);
    }

    /// Content that shrank takes the offset with it, at the next layout. Content that grew fills
    /// the space that a bounce opened.
    pub fn clamp(&mut self) {
        if self.overscroll > 0.0 && self.offset < self.limit() {
            self.overscroll -= self.scroll_to(self.offset + self.overscroll);
        }
        if self.offset > self.limit() {
            self.scroll_to(self.offset);
        }
    }

    /// Returns how far it moved.
    pub fn scroll_to(&mut self, offset: f64) -> f64 {
        let old = self.offset;
        let offset = self.snap.map_or(offset, |step| (offset / step).round() * step);
        self.offset = self.round(offset).clamp(0.0, self.limit());
        self.has_scroll_event |= self.offset != old;
        self.offset - old
    }

    /// A pixel, or more where the browser cannot place a row that finely.
    pub fn pixel(&self) -> f64 {
        let float = if self.page.has_short_floats { f64::from(f32::EPSILON) } else { 0.0 };
        (1.0 / self.page.density).max(1.0) + self.body * float
    }

    pub fn limit(&self) -> f64 {
        let limit = self.content() - self.page.viewport;
        match self.page.rounding {
            Rounding::DevicePixels => self.round(limit),
            Rounding::Truncated => limit.round(),
        }
    }

    pub fn reading(&mut self) -> Reading {
        self.clamp();
        let limit = self.content().round() - self.page.viewport.round();
        Reading { offset: self.offset + self.overscroll, limit }
    }

    pub fn geometry(&self) -> Geometry {
        let Page { viewport, lead, padding_start, is_shared, density, .. } = self.page;
        let lead = self.page.as_float(lead - self.offset) + self.offset;
        let is_short = !is_shared && self.content() == viewport;
        let trail =
            if is_short { self.page.trail } else { self.content().round() - lead - self.body };
        let (head, foot) = if is_shared { (0.0, 0.0) } else { (lead, trail) };
        let geometry = Geometry { viewport, lead, trail, head, foot, ..Geometry::default() };
        Geometry { padding_start, is_shared, density, ..geometry }
    }

    /// How far the body's start is from the viewport's.
    pub fn body_top(&self) -> f64 {
        self.page.lead - self.offset
    }

    pub fn top(&self, line: &Line) -> f64 {
        self.body_top() + line.start
    }

    pub fn line_with(&self, id: Id) -> Option<&Line> {
        self.lines.iter().find(|line| line.ids.contains(&id))
    }

    pub fn visible(&self) -> impl Iterator<Item = &Line> {
        self.lines
            .iter()
            .filter(|line| self.top(line) + line.size > 0.0 && self.top(line) < self.page.viewport)
    }

    pub fn line_nearest_the_start(&self) -> Option<&Line> {
        self.lines.iter().find(|line| self.top(line) + line.size > 0.0).or(self.lines.last())
    }

    /// The most pixels of the viewport that one padding takes.
    pub fn blank(&self) -> f64 {
        let end = self.body + self.page.gap;
        let spaces = self.lines.iter().map(|line| (line.start, line.space_before));
        spaces
            .chain([(end, self.space_after)])
            .map(|(end, space)| {
                let end = self.body_top() + end;
                (end - self.page.gap).min(self.page.viewport) - (end - space).max(0.0)
            })
            .fold(0.0, f64::max)
    }

    fn content(&self) -> f64 {
        (self.page.lead + self.body + self.page.trail).max(self.page.viewport)
    }

    fn round(&self, offset: f64) -> f64 {
        match self.page.rounding {
            Rounding::DevicePixels => (offset * self.page.density).round() / self.page.density,
            Rounding::Truncated => offset.trunc(),
        }
    }
}
