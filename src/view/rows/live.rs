//! A row that the list built or hydrated.

use web_sys::HtmlElement;

use super::{
    scope::Scope,
    template::{Content, Made},
};
use crate::{
    sources::Key,
    view::{aria::RowLabels, renderer::RowRecord},
};

pub(crate) struct LiveRow {
    pub(super) content: Box<dyn Content>,
    scope: Option<Scope>,
    pub(super) kind: Option<Key>,
    /// Whether it shows something other than its item, and so must not be kept or reused.
    pub(super) lacks_item: bool,
    /// Whether the item that it was last given is a placeholder.
    pub(super) is_unloaded: bool,
    /// The numbers that its attributes show.
    pub(super) labels: RowLabels,
    /// Its inline size, least size and sticky inset.
    pub(super) lengths: [Option<f64>; 3],
    /// If it is the first row of all, and if it is the last: the styles that it was given for that.
    pub(super) edge_styles: [Option<Vec<String>>; 2],
    /// Its place among the rows, while it is still in the DOM after leaving.
    pub(super) dom_rank: Option<usize>,
}

struct Nothing;

impl Content for Nothing {}

impl LiveRow {
    /// If the source has no item for an index within its length, the row stays empty.
    pub(super) fn record(
        index: usize,
        element: HtmlElement,
        scope: Scope,
        made: Made<Box<dyn Content>>,
    ) -> RowRecord {
        let lacks_item = made.is_none();
        let (content, is_provisional) = made.unwrap_or_else(|| (Box::new(Nothing), true));
        let row = Self {
            content,
            scope: Some(scope),
            kind: None,
            lacks_item,
            is_unloaded: is_provisional,
            labels: RowLabels::default(),
            lengths: [None; 3],
            edge_styles: [None, None],
            dom_rank: None,
        };
        RowRecord { is_provisional, row: Some(row), ..RowRecord::new(index, element) }
    }

    /// Gives the row the item that is at `index` now.
    pub fn point_at(&mut self, index: usize) {
        self.is_unloaded = self.content.point_at(index);
    }

    /// Tells the row where its item is now, and wakes only what reads its index.
    pub fn set_index(&self, index: usize) {
        self.content.set_index(index);
    }

    /// Takes all the app's code out of the row, whose item has gone. Dropping the result stops that
    /// code for good, and runs its cleanups. The element stays as it is.
    pub fn retire(&mut self) -> impl Sized + use<> {
        self.lacks_item = true;
        (std::mem::replace(&mut self.content, Box::new(Nothing)), self.scope.take())
    }
}
