//! Attributes that say yes or no of each rendered row, written only when they change.

use web_sys::HtmlElement;

use crate::dom::ListContext;

/// Gives an element the attributes for a flag, or takes them away.
type Write = fn(&HtmlElement, Option<bool>);

/// The rows lose the attributes when this is dropped.
pub(super) struct RowFlags {
    write: Write,
    /// Each row's position, element and flag, in the order on screen.
    written: Vec<(usize, HtmlElement, Option<bool>)>,
}

impl RowFlags {
    pub fn new(write: Write) -> Self {
        Self { write, written: Vec::new() }
    }

    pub fn update(&mut self, list: &ListContext<'_>, flag_of: &dyn Fn(usize) -> Option<bool>) {
        let earlier = std::mem::take(&mut self.written);
        for record in list.records {
            let Some(index) = record.index else { continue };
            let row = (list.listing.flip(index), record.node.element.clone(), flag_of(index));
            if earlier.get(earlier.partition_point(|other| other.0 < row.0)) != Some(&row) {
                (self.write)(&row.1, row.2);
            }
            self.written.push(row);
        }
    }
}

impl Drop for RowFlags {
    fn drop(&mut self) {
        self.written.iter().for_each(|(_, element, _)| (self.write)(element, None));
    }
}
