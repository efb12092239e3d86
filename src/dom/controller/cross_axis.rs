//! What the columns of a grid ask of its rows.

use super::Controller;
use crate::dom::row::Record;

impl Controller {
    /// Lets `edit` change the sizes that the rows hold, and shows that at once.
    pub fn hold_row_sizes(&self, edit: &mut dyn FnMut(&mut [Record])) {
        let (list, dom) = (self.list(), self.dom());
        self.with_rows(|renderer, records| {
            edit(records);
            let Ok(updater) = self.updater.try_borrow() else { return };
            let context =
                self.context(&list, &updater.engine, updater.rows.listing, dom.as_deref());
            renderer.decorate(&context, records);
        });
    }

    /// Says that the cells which come in this task do so because the grid has scrolled.
    pub fn note_cross_scrolling(&self) {
        self.with_rows(|renderer, _| renderer.note_scrolling());
    }
}
