//! What one frame paints of a list.

use std::{fmt, ops::Range};

use web_sys::HtmlElement;

/// In pixels, for every position that a test compares.
pub const TOLERANCE: f64 = 1.0;

/// Positions count from the viewport's start, along the scroll axis and in its direction.
#[derive(Clone)]
pub struct RowBox {
    pub index: usize,
    /// The `data-id` within the row, which tells whose content it shows.
    pub id: Option<usize>,
    pub start: f64,
    pub end: f64,
    /// Across the scroll axis, from the viewport's left or top.
    pub across: Range<f64>,
    pub element: HtmlElement,
}

impl RowBox {
    pub fn size(&self) -> f64 {
        self.end - self.start
    }
}

impl fmt::Debug for RowBox {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let id = self.id.filter(|id| *id != self.index).map(|id| format!("#{id}"));
        write!(f, "{}{}@{:.2}..{:.2}", self.index, id.unwrap_or_default(), self.start, self.end)
    }
}

#[derive(Clone, Debug)]
pub struct Frame {
    /// In DOM order.
    pub rows: Vec<RowBox>,
    pub viewport: f64,
    /// The scroller's own offset, which is never negative in a right-to-left list either.
    pub offset: f64,
    pub limit: f64,
    /// The element that holds the rows and the paddings.
    pub body: Range<f64>,
    /// The most space that may lie between two rows.
    pub gap: f64,
}

impl Frame {
    pub fn find(&self, index: usize) -> Option<&RowBox> {
        self.rows.iter().find(|row| row.index == index)
    }

    pub fn find_item(&self, id: usize) -> Option<&RowBox> {
        self.rows.iter().find(|row| row.id == Some(id))
    }

    #[track_caller]
    pub fn row(&self, index: usize) -> &RowBox {
        let Some(row) = self.find(index) else { panic!("no row {index} in {self:?}") };
        row
    }

    #[track_caller]
    pub fn item(&self, id: usize) -> &RowBox {
        let Some(row) = self.find_item(id) else { panic!("no item {id} in {self:?}") };
        row
    }

    /// The rows of which more than a rounding error shows.
    pub fn visible(&self) -> impl DoubleEndedIterator<Item = &RowBox> {
        self.rows.iter().filter(|row| row.end > 0.5 && row.start < self.viewport - 0.5)
    }

    /// The first visible row.
    #[track_caller]
    pub fn top(&self) -> &RowBox {
        let Some(row) = self.visible().next() else { panic!("no row shows in {self:?}") };
        row
    }

    pub fn indexes(&self) -> Vec<usize> {
        self.rows.iter().map(|row| row.index).collect()
    }

    pub fn ids(&self) -> Vec<usize> {
        self.rows.iter().filter_map(|row| row.id).collect()
    }

    /// Whether rows fill all of the viewport that the body lies in.
    pub fn is_covered(&self) -> bool {
        let mut reached = self.body.start.max(0.0);
        for row in &self.rows {
            if row.start <= reached + self.gap + TOLERANCE {
                reached = reached.max(row.end);
            }
        }
        !self.rows.is_empty() && reached + self.gap + TOLERANCE >= self.body.end.min(self.viewport)
    }

    /// The viewport is covered, DOM order is data order or its reverse, and no visible row is
    /// missing.
    #[track_caller]
    pub fn assert_sound(&self) -> &Self {
        assert!(self.is_covered(), "blank space in {self:?}");
        let indexes = self.indexes();
        let is_ordered = indexes.is_sorted_by(|a, b| a < b) || indexes.is_sorted_by(|a, b| a > b);
        assert!(is_ordered, "rows out of order in {self:?}");
        // The first may be a sticky header from far above.
        let visible: Vec<_> = self.visible().skip(1).filter(|row| row.size() > 0.0).collect();
        for pair in visible.windows(2) {
            let between = pair[0].index.min(pair[1].index)..pair[0].index.max(pair[1].index);
            assert!(
                between.into_iter().all(|index| self.find(index).is_some()),
                "a hole in {self:?}"
            );
        }
        self
    }

    /// The frame is sound, and the row at `index` starts at `start`.
    #[track_caller]
    pub fn assert_row_at(&self, index: usize, start: f64) -> &Self {
        self.assert_sound().assert_edge(self.row(index).start, start, "row", index)
    }

    /// The frame is sound, and the row at `index` ends at `end`.
    #[track_caller]
    pub fn assert_row_ends_at(&self, index: usize, end: f64) -> &Self {
        self.assert_sound().assert_edge(self.row(index).end, end, "the end of row", index)
    }

    /// The frame is sound, and the item with `id` starts at `start`.
    #[track_caller]
    pub fn assert_item_at(&self, id: usize, start: f64) -> &Self {
        self.assert_sound().assert_edge(self.item(id).start, start, "item", id)
    }

    /// The frame is sound, and every row that `earlier` also has moved `distance` towards the
    /// start.
    #[track_caller]
    pub fn assert_scrolled(&self, earlier: &Frame, distance: f64) -> &Self {
        let shared: Vec<_> = self.visible().filter_map(|row| earlier.find(row.index)).collect();
        assert!(!shared.is_empty(), "no row of {earlier:?} is left in {self:?}");
        for old in shared {
            self.assert_edge(self.row(old.index).start, old.start - distance, "row", old.index);
        }
        self.assert_sound()
    }

    #[track_caller]
    fn assert_edge(&self, actual: f64, expected: f64, what: &str, number: usize) -> &Self {
        let is_near = (actual - expected).abs() <= TOLERANCE;
        assert!(is_near, "{what} {number} is at {actual}, not {expected}, in {self:?}");
        self
    }
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64) {
    assert!((actual - expected).abs() <= TOLERANCE, "{actual} is not within a pixel of {expected}");
}
