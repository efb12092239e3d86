//! Keeps rows that have scrolled away, for `RowMode::Cache` and `RowMode::Recycle`.

use std::collections::VecDeque;

use crate::{
    dom::{ItemEdit, Record, Retired, SpareRows, WantedRow},
    settings::{RowMode, Settings},
    sources::Key,
};

/// The oldest row comes first.
#[derive(Default)]
pub(crate) struct ReusedRows(VecDeque<Record>);

impl ReusedRows {
    pub fn create() -> Box<dyn SpareRows> {
        Box::<Self>::default()
    }
}

impl SpareRows for ReusedRows {
    fn take(&mut self, wanted: &WantedRow<'_>) -> Option<Record> {
        let fits = |record: &Record| match &record.node.live {
            Some(live) if wanted.settings.mode == RowMode::Recycle => {
                !wanted.is_too_fast && are_same(&live.kind, wanted.kind)
            }
            _ if wanted.source.follows_keys() => are_same(&record.node.key, wanted.key),
            _ => record.latest_index == Some(wanted.index),
        };
        // A row that is still in the DOM may not even have to move, so those are tried first.
        let first_in_dom = self.0.partition_point(|record| !is_in_dom(record));
        let mut slots = (first_in_dom..self.0.len()).chain((0..first_in_dom).rev());
        let slot = slots.find(|slot| fits(&self.0[*slot]))?;
        self.0.remove(slot)
    }

    fn keep(&mut self, record: Record) {
        self.0.push_back(record);
    }

    fn tidy(&mut self, rendered: usize, settings: &Settings) {
        let released = self.0.iter_mut().rev().take_while(|record| is_in_dom(record));
        released.for_each(|record| record.node.detach());
        let limit = match settings.mode {
            RowMode::Cache => settings.cache_limit,
            _ => 2 * rendered + 16,
        };
        self.0.drain(..self.0.len().saturating_sub(limit));
    }

    fn clear(&mut self) {
        self.0.clear();
    }

    /// An outdated spare row gets its item anew when it shows again. It gets it now only if its
    /// index may have come to mean another item.
    fn follow_edit(&mut self, edit: &ItemEdit<'_>, retired: &mut Vec<Retired>) {
        let before: Vec<_> = self.0.iter().map(|record| record.latest_index).collect();
        edit.find_items(self.0.make_contiguous());
        let (follows_keys, announces) =
            (edit.source.follows_keys_since(edit.old.revision), edit.source.changes().is_some());
        for (record, before) in self.0.iter_mut().zip(before) {
            let Some(live) = &mut record.node.live else { continue };
            match record.latest_index {
                Some(index) if follows_keys => live.content.set_index(index),
                Some(index) if announces && before == Some(index) => {}
                Some(index) => live.follow_item(index),
                None => retired.push(live.retire(None)),
            }
        }
        self.0.retain(|record| record.latest_index.is_some());
    }
}

fn is_in_dom(record: &Record) -> bool {
    record.node.live.as_ref().is_some_and(|live| live.dom_rank.is_some())
}

fn are_same(one: &Option<Key>, other: &Option<Key>) -> bool {
    match (one, other) {
        (Some(one), Some(other)) => one.is(other),
        (one, other) => one.is_none() && other.is_none(),
    }
}
