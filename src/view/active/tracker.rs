//! Follows an item through edits by way of its row, which the list already follows.

use std::cell::RefCell;

use web_sys::HtmlElement;

use crate::view::driver::Driver;

/// The row must be kept mounted, or it could be recycled for another item.
#[derive(Default)]
pub(crate) struct ItemTracker(RefCell<Option<HtmlElement>>);

impl ItemTracker {
    /// Takes hold of the row at `index`, and returns it if it is mounted.
    pub fn track(&self, driver: &Driver, index: Option<usize>) -> Option<HtmlElement> {
        let records = driver.try_records()?;
        let record = index.and_then(|_| records.iter().find(|record| record.index == index));
        let row = record.map(|record| record.element.clone());
        self.0.replace(row.clone());
        row
    }

    pub fn clear(&self) {
        self.0.take();
    }

    /// Where the item is now, unless it has left the data.
    pub fn index(&self, driver: &Driver) -> Option<usize> {
        let records = driver.try_records()?;
        let row = self.0.take()?;
        let index = records.iter().find(|record| record.element == row)?.index?;
        self.0.replace(Some(row));
        Some(index)
    }
}
