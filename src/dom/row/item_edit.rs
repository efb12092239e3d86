//! Finds each row's item after an edit, and tells the row.

use web_sys::HtmlElement;

use super::{live::Retired, node::Record};
use crate::sources::{DynSource, Edits, Listing, locate};

pub(crate) struct ItemEdit<'a> {
    pub source: &'a dyn DynSource,
    pub old: Listing,
    pub new: Listing,
}

impl ItemEdit<'_> {
    /// Returns the code of the rows whose item has gone.
    pub fn tell_rendered(
        &self,
        records: &mut [Record],
        focused: Option<&HtmlElement>,
    ) -> Vec<Retired> {
        self.find_items(records);
        let mut retired = Vec::new();
        for Record { latest_index, node, .. } in records {
            match (&mut node.live, *latest_index) {
                (Some(live), Some(index)) => live.follow_item(index),
                (Some(live), None) => {
                    retired.push(live.retire(focused.filter(|focused| **focused == node.element)));
                }
                (None, _) => {}
            }
        }
        retired
    }

    /// Sets each record's `latest_index`, and marks the rows whose item may have changed.
    pub fn find_items(&self, records: &mut [Record]) {
        if records.is_empty() {
            return;
        }
        if !self.source.follows_keys_since(self.old.revision) {
            let edits = Edits::between(self.source, self.old, self.new);
            return records.iter_mut().for_each(|record| {
                let followed = record.latest_index.and_then(|index| edits.follow(index));
                record.latest_index = followed.map(|(index, _)| index);
                if let (Some(live), Some((_, has_changed))) = (&mut record.node.live, followed) {
                    live.is_outdated |= has_changed;
                }
            });
        }
        let keyed = |record: &Record| record.latest_index.zip(record.node.key.clone());
        let rows: Vec<_> = records.iter().filter_map(keyed).collect();
        let mut found = locate(self.source, &rows, self.old.len, self.new.len).into_iter();
        for record in records {
            record.latest_index = keyed(record).and_then(|_| found.next()?);
            record.node.live.iter_mut().for_each(|live| live.is_outdated = true);
        }
    }
}
