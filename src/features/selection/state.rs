//! Which items are selected, and how that follows them through edits.

use std::ops::Range;

use super::index_set::IndexSet;
use crate::{
    engine::after_splice,
    sources::{DynSource, Edits, Key, Listing, locate},
    warning::warn,
};

/// The most items of one range whose keys are read.
pub(super) const MOST_READ: usize = 1_000_000;
/// A datasource holds few of its items, so a longer range is sure to have some that it lacks.
const MOST_READ_REMOTELY: usize = 20_000;

/// One version of one list's items.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Version {
    pub list: u32,
    pub count: u64,
    pub listing: Listing,
}

/// Either no item is selected or all are, apart from some *exceptions*. So to select all takes no
/// memory, and covers items that have yet to load.
#[derive(Default)]
pub(super) struct State {
    pub is_all: bool,
    pub exceptions: IndexSet,
    /// The index and the key of each exception whose key is known, in order.
    pub keys: Vec<(usize, Key)>,
    /// The keys of exceptions that have left the items, as under a filter, and may come back.
    absent: Vec<Key>,
    /// Where a range starts.
    anchor: Option<(usize, Option<Key>)>,
    /// The items that the indexes refer to. It is `None` until a list has had some.
    pub version: Option<Version>,
}

impl State {
    pub fn len(&self) -> Option<usize> {
        self.version.map(|version| version.listing.len)
    }

    pub fn contains(&self, index: usize) -> bool {
        self.exceptions.contains(index) != self.is_all && self.len().is_none_or(|len| index < len)
    }

    pub fn selected(&self) -> IndexSet {
        if self.is_all {
            self.exceptions.complement(self.len().unwrap_or(0))
        } else {
            self.exceptions.clone()
        }
    }

    pub fn reset(&mut self, is_all: bool) {
        *self =
            Self { is_all, anchor: self.anchor.take(), version: self.version, ..Self::default() };
    }

    pub fn anchor(&self) -> Option<usize> {
        self.anchor.as_ref().map(|anchor| anchor.0)
    }

    pub fn set_anchor(&mut self, index: usize, source: Option<&dyn DynSource>) {
        self.anchor = Some((index, source.and_then(|source| key_at(source, index))));
    }

    /// `source` is `None` if the items cannot be read just now.
    pub fn set(
        &mut self,
        mut range: Range<usize>,
        is_selected: bool,
        source: Option<&dyn DynSource>,
    ) {
        range.end = range.end.min(self.len().unwrap_or(usize::MAX));
        let (is_exception, mut keys) = (is_selected != self.is_all, Vec::new());
        if let Some(source) = source.filter(|source| is_exception && source.has_keys()) {
            if source.follows_keys() && range.len() > MOST_READ {
                warn(
                    "a range of keyed items can select at most 1,000,000, so it is cut short: use `select_all`",
                );
                range.end = range.start + MOST_READ;
            }
            if range.len() <= if source.remote().is_some() { MOST_READ_REMOTELY } else { MOST_READ }
            {
                let known = |index: usize| {
                    Some(
                        self.keys[self.keys.binary_search_by_key(&index, |own| own.0).ok()?]
                            .1
                            .clone(),
                    )
                };
                keys.extend(range.clone().filter_map(|index| {
                    Some((index, key_at(source, index).or_else(|| known(index))?))
                }));
            }
        }
        if !range.is_empty() {
            let slot = |index: usize| self.keys.partition_point(|own| own.0 < index);
            self.keys.splice(slot(range.start)..slot(range.end), keys);
            self.exceptions.set(range, is_exception);
        }
    }

    pub fn follow(&mut self, source: &dyn DynSource, new: Version) {
        // What the app selects ahead of the first items waits for them.
        if self.version == Some(new) || (self.version.is_none() && new.listing.len == 0) {
            return;
        }
        match self.version.replace(new) {
            Some(old) if old.list != new.list && source.has_keys() && source.remote().is_none() => {
                self.follow_keys(source, old.listing.len, new.listing.len);
            }
            Some(old) if old.list == new.list => {
                match source.follows_keys_since(old.listing.revision) {
                    true => self.follow_keys(source, old.listing.len, new.listing.len),
                    false => {
                        self.follow_edits(source, Edits::between(source, old.listing, new.listing))
                    }
                }
            }
            _ => {
                for run in std::mem::take(&mut self.exceptions).runs() {
                    self.set(run.clone(), !self.is_all, Some(source));
                }
            }
        }
    }

    fn follow_keys(&mut self, source: &dyn DynSource, old_len: usize, len: usize) {
        let mut rows = std::mem::take(&mut self.keys);
        rows.extend(self.absent.drain(..).map(|key| (0, key)));
        let found = locate(source, &rows, old_len, len);
        for ((_, key), index) in rows.into_iter().zip(found) {
            match index {
                Some(index) => self.keys.push((index, key)),
                None => self.absent.push(key),
            }
        }
        self.keys.sort_by_key(|own| own.0);
        self.exceptions = self.keys.iter().map(|own| own.0).collect();
        self.anchor = self.anchor.take().and_then(|(index, key)| {
            Some((locate(source, &[(index, key.clone()?)], old_len, len)[0]?, key))
        });
    }

    fn follow_edits(&mut self, source: &dyn DynSource, edits: Edits) {
        if edits.reset.is_some() {
            self.anchor = None;
            return self.reset(false);
        }
        let (mut inserted, keeps_absent) = (IndexSet::default(), source.remote().is_none());
        for splice in edits.splices {
            let follow = |index| after_splice(index, splice.at, splice.removed, splice.inserted);
            self.keys.retain_mut(|(index, key)| {
                let new = follow(*index);
                self.absent.extend((new.is_none() && keeps_absent).then(|| key.clone()));
                new.map(|new| *index = new).is_some()
            });
            self.anchor = self.anchor.take().and_then(|(index, key)| Some((follow(index)?, key)));
            self.exceptions.follow(splice);
            inserted.follow(splice);
            inserted.set(splice.at..splice.at + splice.inserted, true);
        }
        self.find_absent_among(source, &inserted);
    }

    /// An item that comes back, as when a tree's node opens again, is an exception again.
    fn find_absent_among(&mut self, source: &dyn DynSource, inserted: &IndexSet) {
        if self.absent.is_empty() || inserted.runs().is_empty() {
            return;
        }
        let mut absent: std::collections::HashMap<_, _> =
            self.absent.drain(..).map(|key| (key.value().fingerprint(), key)).collect();
        for run in inserted.runs() {
            source.find_key(
                run.start..run.end.min(run.start.saturating_add(MOST_READ)),
                &mut |index, key| {
                    if let Some(key) = absent.remove(&key.fingerprint()) {
                        self.keys.push((index, key));
                        self.exceptions.set(index..index + 1, true);
                    }
                    absent.is_empty()
                },
            );
        }
        self.keys.sort_by_key(|own| own.0);
        self.absent.extend(absent.into_values());
    }
}

/// The key of a row that has yet to load does not name its item.
pub(super) fn key_at(source: &dyn DynSource, index: usize) -> Option<Key> {
    source.remote().is_none_or(|remote| remote.is_loaded(index)).then(|| source.key(index))?
}
