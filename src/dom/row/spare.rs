//! What a list asks of the store of rows that have scrolled away.

use super::{item_edit::ItemEdit, live::Retired, node::Record};
use crate::{
    settings::Settings,
    sources::{DynSource, Key},
};

/// The row that a list needs for one item.
pub(crate) struct WantedRow<'a> {
    pub settings: &'a Settings,
    pub source: &'a dyn DynSource,
    pub index: usize,
    pub key: &'a Option<Key>,
    /// What the `row_kind` prop gives for the item.
    pub kind: &'a Option<Key>,
    /// Whether a new row would show the placeholder.
    pub is_too_fast: bool,
}

pub(crate) trait SpareRows {
    /// A used row that may show the wanted item.
    fn take(&mut self, wanted: &WantedRow<'_>) -> Option<Record>;

    /// Takes a row that has left the rendered range. It stays in the DOM until [`Self::tidy`].
    fn keep(&mut self, record: Record);

    /// Detaches the rows that found no new use, and drops the oldest ones beyond the limit.
    fn tidy(&mut self, rendered: usize, settings: &Settings);

    fn clear(&mut self);

    /// Adds the code of the rows whose item has gone to `retired`.
    fn follow_edit(&mut self, edit: &ItemEdit<'_>, retired: &mut Vec<Retired>);
}
