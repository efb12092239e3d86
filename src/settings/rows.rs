//! What becomes of rows that are no longer rendered.

/// What becomes of a row that scrolls away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RowMode {
    /// It is disposed of, and built anew if it returns.
    #[default]
    Recreate,
    /// It keeps its DOM and state for its return, up to the `cache_limit`.
    Cache,
    /// It is pointed at another item, so steady scrolling creates no DOM node. This is the fastest.
    /// Whatever the row does not read from its [`Row`](crate::Row) in a closure carries over.
    Recycle,
}
