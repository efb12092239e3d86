//! A row that the list built or hydrated.

use web_sys::HtmlElement;

use super::{
    scope::Scope,
    template::{Content, Made},
    values::RowValues,
};
use crate::{engine::Placement, sources::Key};

pub(crate) struct LiveRow {
    pub content: Box<dyn Content>,
    scope: Option<Scope>,
    /// What the `row_kind` prop gave for its item.
    pub kind: Option<Key>,
    /// Whether it shows a placeholder or nothing at all, and so must not be kept or reused.
    pub lacks_item: bool,
    /// Whether it has no item yet, or one that its source has yet to load.
    pub is_unloaded: bool,
    /// Whether its item may have changed since it was given that.
    pub is_outdated: bool,
    /// What its element was last given.
    pub values: RowValues,
    /// Where the layout last put it, if that has a packing.
    pub placement: Option<Placement>,
    /// The styles that it was given for being the list's first row, and for being the last.
    pub edge_styles: [Option<Vec<String>>; 2],
    /// Its place among the rows, while it has left the rendered range but is still in the DOM.
    pub dom_rank: Option<usize>,
}

struct Nothing;

impl Content for Nothing {}

impl LiveRow {
    /// If the source has no item for an index within its length, nothing is made and the row stays
    /// empty.
    pub fn new(scope: Option<Scope>, made: Made<Box<dyn Content>>) -> Self {
        let lacks_item = made.is_none();
        let (content, is_unloaded) = made.unwrap_or_else(|| (Box::new(Nothing), true));
        Self {
            content,
            scope,
            kind: None,
            lacks_item,
            is_unloaded,
            is_outdated: false,
            values: RowValues::default(),
            placement: None,
            edge_styles: [None, None],
            dom_rank: None,
        }
    }

    /// Gives the row another item, which is the one at `index`.
    pub fn point_at(&mut self, index: usize) {
        (self.is_unloaded, self.is_outdated) = (self.content.point_at(index, false), false);
    }

    /// Tells the row that its own item is at `index` now, and gives it that anew if it is outdated.
    pub fn follow_item(&mut self, index: usize) {
        match std::mem::take(&mut self.is_outdated) {
            true => self.is_unloaded = self.content.point_at(index, true),
            false => self.content.set_index(index),
        }
    }

    /// Takes all the app's code out of the row, whose item has gone. The row's element stays as it
    /// is, unless it is given as `focused`.
    pub fn retire(&mut self, focused: Option<&HtmlElement>) -> Retired {
        self.lacks_item = true;
        let content = std::mem::replace(&mut self.content, Box::new(Nothing));
        Retired { focused: focused.cloned(), _content: content, _scope: self.scope.take() }
    }
}

/// The code of a row whose item has gone. Dropping it stops that code for good, and runs its
/// cleanups.
pub(crate) struct Retired {
    focused: Option<HtmlElement>,
    _content: Box<dyn Content>,
    _scope: Option<Scope>,
}

impl Drop for Retired {
    /// A row that has the focus must leave the page first, since its `blur` handlers need its
    /// state.
    fn drop(&mut self) {
        self.focused.iter().for_each(|element| element.remove());
    }
}
