//! Works out from the rendered rows alone, before and after an edit, what each should do.

use crate::features::{row_overlay::Rect, viewport::PaintedViewport};

/// A row as it was painted before the edit.
#[derive(Clone, Copy)]
pub(super) struct Before {
    pub position: usize,
    /// It is `None` if its item has gone.
    pub new_position: Option<usize>,
    pub rect: Rect,
}

/// A row where the new layout has it.
#[derive(Clone, Copy)]
pub(super) struct After {
    pub position: usize,
    pub rect: Rect,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Motion {
    /// Where it is painted at first and at last.
    pub slide: Option<(Rect, Rect)>,
    pub is_new: bool,
}

pub(super) struct Comparison<'a> {
    /// They are in the order on screen.
    pub before: &'a [Before],
    /// The number of items before the edit, and after.
    pub lens: (usize, usize),
    pub view: PaintedViewport,
}

impl Comparison<'_> {
    /// Whether the reader can see that items have come, gone or moved. If the rendered rows have
    /// stayed together and now none of them shows, the app has also scrolled, which is not
    /// animated.
    pub fn shows_edit(&self, after: &[After]) -> bool {
        let shift = |row: &Before| Some(row.new_position?.wrapping_sub(row.position));
        let first = self.before.first().and_then(shift);
        if self.before.iter().any(|row| shift(row).is_none() || shift(row) != first) {
            return true;
        }
        let mut shown = after
            .iter()
            .filter(|row| self.view.shows(row.rect))
            .map(|row| self.earlier(row).is_some());
        shown.clone().any(|is_old| !is_old)
            && (self.before.is_empty() || shown.any(|is_old| is_old))
    }

    /// One for each of the rows in `after`.
    pub fn motions(&self, after: &[After]) -> Vec<Motion> {
        let removed = self.before.iter().filter(|row| row.new_position.is_none()).count();
        // The list does not know the old items, so only their number tells whether any are new.
        let has_new_items = self.lens.1 + removed > self.lens.0;
        let is_near = |row: &&After| self.clamped(row.rect) == row.rect;
        let old_rows: Vec<_> = after
            .iter()
            .filter(is_near)
            .filter_map(|row| Some((row, self.earlier(row)?)))
            .collect();
        let motion = |row: &After| {
            if let Some(old) = self.earlier(row) {
                return Motion { slide: self.slide(old.rect, row.rect), is_new: false };
            }
            let slot = old_rows.partition_point(|(other, _)| other.position < row.position);
            let (previous, next) =
                (slot.checked_sub(1).map(|slot| old_rows[slot]), old_rows.get(slot).copied());
            let along = |(neighbour, old): (&After, &Before)| {
                let moved =
                    old.rect.along(self.view.flow).0 - neighbour.rect.along(self.view.flow).0;
                self.slide(row.rect.moved_along(self.view.flow, moved), row.rect)
            };
            let is_last_rendered = |old: &Before| {
                self.before
                    .iter()
                    .all(|other| other.position != old.position + 1 || other.new_position.is_none())
            };
            let (slide, may_be_new) = match (previous, next) {
                // Rows beyond the rendered ones come in together with their neighbour.
                (Some(last), None) if is_last_rendered(last.1) => {
                    let were_more =
                        self.lens.0 > self.before.last().map_or(0, |row| row.position + 1);
                    (along(last), !were_more)
                }
                (None, Some(first)) if self.before.first().is_some_and(|row| row.position > 0) => {
                    (along(first), false)
                }
                _ if has_new_items => (None, true),
                _ => {
                    let has_left_from_before =
                        previous.is_some_and(|(now, old)| now.position < old.position);
                    (self.slide(self.beyond_edge(row.rect, !has_left_from_before), row.rect), false)
                }
            };
            Motion { slide, is_new: may_be_new && has_new_items && self.view.shows(row.rect) }
        };
        after.iter().map(motion).collect()
    }

    fn earlier(&self, row: &After) -> Option<&Before> {
        self.before.iter().find(|old| old.new_position == Some(row.position))
    }

    /// It is `None` if the reader would see nothing move.
    fn slide(&self, from: Rect, to: Rect) -> Option<(Rect, Rect)> {
        let (from, to, view) = (self.clamped(from), self.clamped(to), self.view);
        let is_before = |rect: Rect| rect.along(view.flow).0 < view.start;
        let is_seen = view.shows(from) || view.shows(to) || is_before(from) != is_before(to);
        (is_seen && (from.x - to.x).hypot(from.y - to.y) > 0.5).then_some((from, to))
    }

    /// A place that is more than a viewport away counts as just beyond the edge on its side.
    fn clamped(&self, rect: Rect) -> Rect {
        let ((start, end), view) = (rect.along(self.view.flow), self.view);
        let is_far = (start - view.end).max(view.start - end) > view.end - view.start;
        if is_far { self.beyond_edge(rect, start > view.end) } else { rect }
    }

    fn beyond_edge(&self, rect: Rect, is_end: bool) -> Rect {
        let ((start, end), view) = (rect.along(self.view.flow), self.view);
        rect.moved_along(view.flow, if is_end { view.end - start } else { view.start - end })
    }
}
