//! Follows an item through edits by way of its row, which the list already follows.

use std::cell::RefCell;

use web_sys::HtmlElement;

use crate::view::driver::Driver;

/// The row must be kept mounted, or it could be recycled for another item.
#[derive(Default)]
pub(crate) struct Tether(RefCell<Option<HtmlElement>>);

impl Tether {
    /// Takes hold of the row at `index`, and returns it if it is mounted.
    pub fn tie(&self, driver: &Driver, index: Option<usize>) -> Option<HtmlElement> {
        let seats = driver.try_seats()?;
        let seat = index.and_then(|_| seats.iter().find(|seat| seat.index == index));
        let row = seat.map(|seat| seat.element.clone());
        self.0.replace(row.clone());
        row
    }

    pub fn cut(&self) {
        self.0.take();
    }

    /// Where the item is now, unless it has left the data.
    pub fn index(&self, driver: &Driver) -> Option<usize> {
        let seats = driver.try_seats()?;
        let row = self.0.take()?;
        let index = seats.iter().find(|seat| seat.element == row)?.index?;
        self.0.replace(Some(row));
        Some(index)
    }
}
