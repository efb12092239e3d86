//! What passes between a datasource and a back end.

use std::ops::{Bound, Range, RangeBounds};

/// The first index, and the index after the last. `None` is unknown.
pub(super) type Bounds = (Option<i64>, Option<i64>);

/// Indexes are held within this distance of zero, so that sums of them cannot overflow.
const INDEX_LIMIT: i64 = 1 << 60;

pub(super) fn clamp_index(index: i64) -> i64 {
    index.clamp(-INDEX_LIMIT, INDEX_LIMIT)
}

/// A count, as a distance between indexes.
pub(super) fn distance(count: usize) -> i64 {
    clamp_index(i64::try_from(count).unwrap_or(i64::MAX))
}

pub(super) fn bounds_of(range: &impl RangeBounds<i64>) -> Bounds {
    let start = match range.start_bound() {
        Bound::Included(&index) => Some(clamp_index(index)),
        Bound::Excluded(&index) => Some(clamp_index(index) + 1),
        Bound::Unbounded => None,
    };
    let end = match range.end_bound() {
        Bound::Included(&index) => Some(clamp_index(index) + 1),
        Bound::Excluded(&index) => Some(clamp_index(index)),
        Bound::Unbounded => None,
    };
    (start, end)
}

/// A reply: some items, and what the back end knows of the rest.
///
/// A getter with nothing to add may return a plain `Vec`. With the `serde` feature, a server
/// function may return a `Page`.
///
/// ```
/// use leptos_virtual_list::Page;
///
/// let counted = Page::new(vec!["Ada", "Grace"]).total(125);
/// let linked = Page::new(vec!["Ada", "Grace"]).after(Some("user:2"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[must_use]
pub struct Page<T> {
    pub(super) items: Vec<T>,
    pub(super) total: Option<i64>,
    pub(super) bounds: Bounds,
    pub(super) before: Option<String>,
    pub(super) after: Option<String>,
}

impl<T> Page<T> {
    /// A reply of `items`, in the order of the list.
    pub fn new(items: Vec<T>) -> Self {
        Self { items, total: None, bounds: (None, None), before: None, after: None }
    }

    /// How many items there are in all. They count from the first index, or from 0 if that is
    /// unknown.
    pub fn total(mut self, total: usize) -> Self {
        self.total = Some(distance(total));
        self
    }

    /// Which indexes exist. An open side, as in `-20..`, says nothing about that side.
    pub fn bounds(mut self, bounds: impl RangeBounds<i64>) -> Self {
        self.bounds = bounds_of(&bounds);
        self
    }

    /// The cursor that leads to the items before these. Without one, these are the first.
    pub fn before(mut self, cursor: Option<impl ToString>) -> Self {
        self.before = cursor.map(|cursor| cursor.to_string());
        self
    }

    /// The cursor that leads to the items after these. Without one, these are the last.
    pub fn after(mut self, cursor: Option<impl ToString>) -> Self {
        self.after = cursor.map(|cursor| cursor.to_string());
        self
    }
}

impl<T> From<Vec<T>> for Page<T> {
    fn from(items: Vec<T>) -> Self {
        Self::new(items)
    }
}

/// Where a [`Loader::cursors`](crate::Loader::cursors) getter should read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Cursor {
    /// Wherever the list should open.
    Start,
    /// Just before the page that gave this cursor to [`Page::before`].
    Before(String),
    /// Just after the page that gave this cursor to [`Page::after`].
    After(String),
}

/// The range that a datasource wants from outside. See
/// [`Loader::external`](crate::Loader::external).
///
/// After a reload or a retry it is unequal to the one before, even for the same range, so a
/// resource that depends on it runs again.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Wanted {
    pub(super) range: Range<i64>,
    pub(super) attempt: u64,
}

impl Wanted {
    /// The indexes of the wanted items.
    pub fn range(&self) -> Range<i64> {
        self.range.clone()
    }
}
