//! Tells the rows of an edit as soon as the list wakes, which is before their own effects run.
//!
//! A row may read the app's data directly, as in `by_id.read()[&row.get()]`, so the edit that removes
//! its item also wakes its effects. As under `<For>`, they must be gone by the time their turn comes.
//! The engine and the DOM hear of the edit later, in a flush.

use super::Driver;
use crate::{
    sources::{Edits, Listing, locate},
    view::renderer::RowRecord,
};

impl Driver {
    pub(super) fn tell_rows_of_edit(&self) {
        let Some((version, new)) = self.data.newest() else { return };
        let (old_version, old) = self.data.told.replace((version, new));
        if version == old_version || old_version == 0 {
            return;
        }
        let (mut records, mut renderer) = (self.records.borrow_mut(), self.renderer.borrow_mut());
        self.find_items(&mut records, old, new);
        let (focused, mut retired) = (self.holds.focused(), Vec::new());
        for RowRecord { latest_index, row, element, .. } in records.iter_mut() {
            match (row, *latest_index) {
                (Some(row), Some(index)) => row.point_at(index),
                (Some(row), None) => {
                    // Its `blur` handlers run as it leaves, and need the row's state.
                    let leaving = (focused.as_ref() == Some(element)).then(|| element.clone());
                    retired.push((leaving, row.retire()));
                }
                (None, _) => {}
            }
        }
        if let Some(spare) = renderer.spare_rows() {
            let before: Vec<_> = spare.iter().map(|record| record.latest_index).collect();
            self.find_items(spare.make_contiguous(), old, new);
            let (follows_keys, announces) =
                (self.source.follows_keys(), self.source.changes().is_some());
            for (record, before) in spare.iter_mut().zip(before) {
                // A row that waits gets its item when it shows again, unless it may be another item.
                match (&mut record.row, record.latest_index) {
                    (Some(row), Some(index)) if follows_keys => row.set_index(index),
                    (Some(_), Some(index)) if announces && before == Some(index) => {}
                    (Some(row), Some(index)) => row.point_at(index),
                    (Some(row), None) => retired.push((None, row.retire())),
                    (None, _) => {}
                }
            }
            spare.retain(|record| record.latest_index.is_some());
        }
        // The app's cleanups run now, and may call the handle.
        drop((records, renderer));
        for (leaving, _code) in retired {
            leaving.inspect(|element| element.remove());
        }
    }

    /// Sets each seat's `latest_index`.
    fn find_items(&self, records: &mut [RowRecord], old: Listing, new: Listing) {
        if records.is_empty() {
            return;
        }
        if !self.source.follows_keys() {
            let edits = Edits::between(&*self.source, old, new);
            return records.iter_mut().for_each(|record| {
                record.latest_index = record.latest_index.and_then(|index| edits.follow(index));
            });
        }
        let keyed = |record: &RowRecord| record.latest_index.zip(record.key.clone());
        let rows: Vec<_> = records.iter().filter_map(keyed).collect();
        let mut found = locate(&*self.source, &rows, old.len, new.len).into_iter();
        for record in records {
            record.latest_index = keyed(record).and_then(|_| found.next()?);
        }
    }
}
