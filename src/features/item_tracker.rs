//! Follows an item through edits by way of its row, which the list already follows.

use web_sys::HtmlElement;

use crate::dom::ListContext;

/// The row must be kept mounted, or it could be recycled for another item.
#[derive(Default)]
pub(super) struct ItemTracker(Option<HtmlElement>);

impl ItemTracker {
    /// Begins to follow the item at `index`, and returns its row if that is mounted.
    pub fn track(&mut self, list: &ListContext<'_>, index: Option<usize>) -> Option<HtmlElement> {
        let record = index.and_then(|_| list.records.iter().find(|record| record.index == index));
        self.0 = record.map(|record| record.node.element.clone());
        self.0.clone()
    }

    pub fn is_tracking(&self) -> bool {
        self.0.is_some()
    }

    pub fn clear(&mut self) {
        self.0 = None;
    }

    /// Where the item is now, unless it has left the data.
    pub fn index(&mut self, list: &ListContext<'_>) -> Option<usize> {
        let index = list.index_of(self.0.as_ref()?);
        self.0.take_if(|_| index.is_none());
        index
    }
}
