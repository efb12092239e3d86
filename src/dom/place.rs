//! The reader's place in a list, from which a snapshot is made.

use crate::{engine::Snapshot, sources::Key, warning::advise};

#[derive(Clone)]
pub(crate) struct Place {
    pub index: usize,
    pub key: Option<Key>,
    pub into: f64,
    pub estimate: f64,
    pub is_at_end: bool,
}

impl Place {
    pub fn snapshot(&self) -> Snapshot {
        let key = self.key.as_ref().and_then(|key| key.text());
        if key.is_none() && self.key.is_some() {
            advise(
                "a snapshot stores only integer and string keys, so this one holds just the index",
            );
        }
        Snapshot::new(self.index, self.into, self.estimate, self.is_at_end, key)
    }
}
