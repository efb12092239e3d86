//! Which lines are rendered for a given list offset.

use std::ops::Range;

use super::{Direction, Engine, lines::Lines};

/// Rounding must not let in a line that only touches the viewport.
const TOUCHING: f64 = 0.05;
/// The most lines that one pass adds on either side beyond those that seem to be needed.
const MOST_GUESSED: usize = 128;
/// Enough lines for a fair first estimate.
const SAMPLE: usize = 6;
/// The most pixels in a chunk that the app did not ask for. A larger one would make a frame long.
const LARGEST_BATCH: f64 = 100.0;

/// What the browser shows can be this many of the list's updates ahead of the rendered rows.
const UPDATES_AHEAD: f64 = 4.0;
/// The most viewports that are rendered ahead for that. More would make the frames later still.
const MOST_AHEAD: f64 = 4.0;

/// A stretch of a list.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Distance {
    /// CSS pixels.
    Pixels(f64),
    /// Rows, which in a grid are whole lines of cells.
    Rows(usize),
}

/// How much is rendered beyond each edge of the viewport. The default is 200 pixels.
///
/// ```
/// use leptos_virtual_list::{Distance, Overscan};
///
/// // Two spare rows on each side, mounted ten at a time.
/// let overscan = Overscan::rows(2).chunk(Distance::Rows(10));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Overscan {
    pub(crate) margin: Distance,
    pub(crate) chunk: Option<Distance>,
}

impl Overscan {
    /// This many pixels on each side.
    ///
    /// Unless a [`chunk`](Self::chunk) is given, it adapts while the reader scrolls. Fewer rows
    /// stay behind, and up to four viewports are rendered ahead, by the speed and by how late
    /// frames come. Rows mount in batches of up to 100 pixels. A fling that passes all the rendered
    /// rows in each frame gets one spare row.
    pub fn pixels(pixels: f64) -> Self {
        Self { margin: Distance::Pixels(pixels), chunk: None }
    }

    /// This many rows on each side.
    pub fn rows(rows: usize) -> Self {
        Self { margin: Distance::Rows(rows), chunk: None }
    }

    /// Whenever more rows are needed, also mounts this much in the direction of travel, so that
    /// rows mount in batches.
    pub fn chunk(self, chunk: Distance) -> Self {
        Self { chunk: Some(chunk), ..self }
    }

    /// The margin in pixels, unless the app has counted rows or chosen its own batches.
    fn adaptive_margin(&self) -> Option<f64> {
        match (self.margin, self.chunk) {
            (Distance::Pixels(margin), None) => Some(margin),
            _ => None,
        }
    }
}

impl Default for Overscan {
    fn default() -> Self {
        Self::pixels(200.0)
    }
}

/// How closely a plan's range follows the viewport.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fit {
    Exact,
    /// It also keeps nearby lines that are already rendered. After an edit the new lines have only
    /// an estimate. If that is too large, their neighbours would otherwise be dropped and then
    /// built again.
    Generous,
    /// Changes nothing while the viewport is covered, which saves a second layout in the frame.
    Lazy,
    /// Only a few lines, whose sizes then say how many the viewport needs.
    Sample,
}

impl Lines {
    /// The lines that show between two offsets: at least the nearest one, if there is any.
    pub(super) fn between(&self, start: f64, end: f64) -> Range<usize> {
        let edge = start + self.gap() + TOUCHING;
        let first = if start <= 0.0 { 0 } else { self.line_at(edge) };
        let end = (self.line_at(end - TOUCHING).max(first) + 1).min(self.count());
        self.packing().map_or(first, |packing| packing.first_reaching(self, first, edge))..end
    }

    /// The lines within `distance` of the stretch between two offsets.
    pub(super) fn around(&self, start: f64, end: f64, distance: Distance) -> Range<usize> {
        match distance {
            Distance::Pixels(pixels) => {
                self.between(start - pixels.max(0.0), end + pixels.max(0.0))
            }
            Distance::Rows(rows) => {
                let (lines, rows) = (self.between(start, end), self.lines_in_rows(rows));
                lines.start.saturating_sub(rows)..lines.end.saturating_add(rows).min(self.count())
            }
        }
    }

    /// These lines, and any others that lie beside them.
    pub(super) fn whole(&self, lines: Range<usize>) -> Range<usize> {
        match self.packing() {
            Some(packing) => packing.whole_lines(self, lines),
            None => lines,
        }
    }

    fn widened(&self, lines: &Range<usize>, distance: Distance) -> Range<usize> {
        let wide = self.around(self.offset(lines.start), self.offset(lines.end), distance);
        wide.start.min(lines.start)..wide.end.max(lines.end)
    }
}

impl Engine {
    /// The lines that the viewport and the overscan need.
    pub(super) fn needed_lines(&self, list_offset: f64) -> Range<usize> {
        let end = list_offset + self.geometry.viewport;
        let lines = match self.overscan.adaptive_margin() {
            Some(margin) => {
                let (before, after) = self.margins(margin.max(0.0));
                self.lines.between(list_offset - before, end + after)
            }
            None => self.lines.around(list_offset, end, self.overscan.margin),
        };
        if !self.outruns(&lines) {
            return lines;
        }
        // One spare line covers for estimates that are too large, which saves a second layout.
        let visible = self.lines.between(list_offset, list_offset + self.geometry.viewport);
        visible.start..lines.end.min(visible.end.saturating_add(self.lines.lines_in_rows(1)))
    }

    /// How many pixels to render before and after the viewport. The faster the reader scrolls, the
    /// more of them lie ahead.
    fn margins(&self, margin: f64) -> (f64, f64) {
        if !self.is_reader_scrolling || margin == 0.0 {
            return (margin, margin);
        }
        let ahead = margin.max(self.lead().min(MOST_AHEAD * self.geometry.viewport));
        let behind = (2.0 * margin - ahead).max(margin / 2.0);
        match self.motion.direction {
            Direction::Forward => (behind, ahead),
            Direction::Backward => (ahead, behind),
        }
    }

    /// How far beyond the viewport the browser may have scrolled by the time that it shows the rows
    /// of this update. When a script sets the offset, the list hears of it before the paint. Any
    /// other scrolling runs ahead of the page's scripts, and the further the later their frames
    /// come.
    fn lead(&self) -> f64 {
        let runs_ahead = self.motion.has_real_input || self.is_browser_gliding();
        let per_update = self.motion.velocity.abs() * self.motion.interval / 1000.0;
        if runs_ahead { UPDATES_AHEAD * per_update } else { 0.0 }
    }

    /// Whether each step of a fling leaves all the rendered lines behind, and no lead could make up
    /// for that, so that none of the overscan would ever show.
    fn outruns(&self, lines: &Range<usize>) -> bool {
        let (rendered, lead) = (&self.rendered, self.lead());
        let is_apart = rendered.end < lines.start || lines.end < rendered.start;
        let is_flung = self.is_reader_scrolling && self.motion.velocity != 0.0;
        let can_catch_up = lead > 0.0 && lead < 2.0 * MOST_AHEAD * self.geometry.viewport;
        let is_adaptive = self.overscan.adaptive_margin().is_some();
        is_flung && is_apart && !can_catch_up && !rendered.is_empty() && is_adaptive
    }

    pub(super) fn lines_to_render(&self, list_offset: f64, fit: Fit) -> Range<usize> {
        let count = self.lines.count();
        let rendered = self.rendered.start.min(count)..self.rendered.end.min(count);
        let visible = self.lines.between(list_offset, list_offset + self.geometry.viewport);
        if fit == Fit::Lazy && covers(&rendered, &visible) {
            return rendered;
        }
        if fit == Fit::Sample {
            let sample = self.lines.lines_in_rows(SAMPLE);
            return visible.start..visible.end.min(visible.start.saturating_add(sample));
        }
        let mut lines = self.needed_lines(list_offset);
        if let Some(chunk) = self.overscan.chunk.or_else(|| self.batch(&rendered, &lines)) {
            let wide = self.lines.widened(&lines, chunk);
            if covers(&rendered, &lines) && rendered.len() <= wide.len() {
                return rendered;
            }
            match self.motion.direction {
                Direction::Forward => lines.end = wide.end,
                Direction::Backward => lines.start = wide.start,
            }
        }
        // Lines keep turning out smaller than expected. Doubling their number fills the viewport in
        // a few passes.
        if self.measuring_rounds >= 3 {
            let more = rendered.len().min(MOST_GUESSED);
            if lines.start < rendered.start {
                lines.start = lines.start.saturating_sub(more);
            }
            if lines.end > rendered.end {
                lines.end = lines.end.saturating_add(more).min(count);
            }
        }
        if fit == Fit::Generous && !rendered.is_empty() {
            let rows = rendered.len().div_ceil(self.lines.lines_in_rows(1));
            let near = self.lines.widened(&lines, Distance::Rows(rows));
            if overlap(&rendered, &near) {
                lines.start = lines.start.min(rendered.start.max(near.start));
                lines.end = lines.end.max(rendered.end.min(near.end));
            }
        }
        self.bounded(lines, list_offset)
    }

    /// The default chunk. Any change of rows costs a frame a layout and a paint, so steady
    /// scrolling makes few changes. After a leap, rows ahead would most likely be passed over too.
    fn batch(&self, rendered: &Range<usize>, needed: &Range<usize>) -> Option<Distance> {
        let margin = self.overscan.adaptive_margin()?;
        let is_steady = self.is_reader_scrolling && overlap(rendered, needed);
        (is_steady && margin > 0.0).then_some(Distance::Pixels(margin.min(LARGEST_BATCH)))
    }

    /// Rows of no size never fill a viewport, so stop at one line per pixel either way.
    fn bounded(&self, lines: Range<usize>, list_offset: f64) -> Range<usize> {
        let most = (self.geometry.viewport as usize).max(100);
        let rows = lines.len() / self.lines.lines_in_rows(1);
        if rows <= most || self.lines.span(&lines) >= rows as f64 * 2.0 {
            return lines;
        }
        let most = self.lines.lines_in_rows(most);
        let middle = self.top_line(list_offset).max(lines.start).min(lines.end - 1);
        let start = middle.saturating_sub(most / 4).max(lines.start);
        start..middle.saturating_add(most).min(lines.end)
    }
}

fn covers(outer: &Range<usize>, inner: &Range<usize>) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

fn overlap(one: &Range<usize>, other: &Range<usize>) -> bool {
    one.start < other.end && other.start < one.end
}
