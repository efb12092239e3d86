//! The part of a tree that has ever been opened, and the way between its nodes and their rows.
//!
//! A *folder* is a node that has been opened, or the top of the tree. All folders lie in one vector
//! and nothing here recurses, so no depth can overflow the stack.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::Arc,
};

use super::{branch::AnySiblings, row_counts::RowCounts};
use crate::sources::Key;

pub(super) const TOP: usize = 0;

/// Names a node by its parent's folder and its slot there.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Spot {
    pub folder: usize,
    pub slot: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) enum Status {
    #[default]
    Ready,
    /// Only the reply to the request with this number counts.
    Loading(u64),
    Failed(Arc<str>),
}

#[derive(Default)]
pub(super) struct Folder {
    /// Its own node. The top has none.
    pub spot: Spot,
    pub key: Option<Key>,
    /// A hash of the keys on its path.
    pub id: u64,
    /// The depth of its children.
    pub depth: usize,
    pub is_open: bool,
    pub status: Status,
    pub children: Option<Arc<dyn AnySiblings>>,
    /// For each child that has been asked, whether it can open.
    pub can_open: Vec<Option<bool>>,
    /// The slot and the folder of each child that has one, in order.
    pub subfolders: Vec<(usize, usize)>,
    counts: RowCounts,
}

impl Folder {
    /// How many rows show below it while it is open.
    pub fn rows(&self) -> usize {
        self.counts.total()
    }

    pub fn child_count(&self) -> usize {
        self.children.as_ref().map_or(0, |children| children.len())
    }

    pub fn child_id(&self, key: &Key) -> u64 {
        child_id(self.id, key)
    }
}

pub(super) fn child_id(parent: u64, key: &Key) -> u64 {
    let mut hasher = DefaultHasher::new();
    (parent, key.value().fingerprint()).hash(&mut hasher);
    hasher.finish()
}

pub(super) struct Folders {
    pub all: Vec<Folder>,
    unused: Vec<usize>,
    /// The folder of the last row that was found, and the index of its first child. Rows are asked
    /// for in runs, so a search from here is short at any depth.
    cursor: (usize, usize),
}

impl Default for Folders {
    fn default() -> Self {
        let top = Folder { is_open: true, ..Folder::default() };
        Self { all: vec![top], unused: Vec::new(), cursor: (TOP, 0) }
    }
}

impl Folders {
    pub fn row_count(&self) -> usize {
        self.all[TOP].rows()
    }

    pub fn folder_of(&self, spot: Spot) -> Option<usize> {
        let subfolders = &self.all[spot.folder].subfolders;
        Some(subfolders[subfolders.binary_search_by_key(&spot.slot, |sub| sub.0).ok()?].1)
    }

    /// The node in the row at `index`, and the index of its parent.
    pub fn find(&mut self, index: usize) -> Option<(Spot, Option<usize>)> {
        if index >= self.row_count() {
            return None;
        }
        let (mut folder, mut first) = self.cursor;
        while !(first..first + self.all[folder].rows()).contains(&index) {
            let spot = self.all[folder].spot;
            (folder, first) =
                (spot.folder, first - 1 - self.all[spot.folder].counts.before(spot.slot));
        }
        loop {
            let (slot, below) = self.all[folder].counts.find(index - first);
            if below == 0 {
                self.cursor = (folder, first);
                return Some((Spot { folder, slot }, first.checked_sub(1)));
            }
            (folder, first) = (self.folder_of(Spot { folder, slot })?, index + 1 - below);
        }
    }

    /// It is `None` if one of the node's ancestors is closed.
    pub fn index_of(&self, mut spot: Spot) -> Option<usize> {
        let mut index = 0;
        loop {
            let parent = Some(&self.all[spot.folder]).filter(|parent| parent.is_open)?;
            index += parent.counts.before(spot.slot);
            if spot.folder == TOP {
                return Some(index);
            }
            (spot, index) = (parent.spot, index + 1);
        }
    }

    /// The indexes of the ancestors of the row at `index`, outermost first.
    pub fn ancestors(&self, index: usize) -> impl Iterator<Item = usize> {
        let (mut folder, mut first) = (TOP, 0);
        std::iter::from_fn(move || {
            let row = Some(index - first).filter(|row| *row < self.all[folder].rows())?;
            let (slot, below) =
                Some(self.all[folder].counts.find(row)).filter(|found| found.1 > 0)?;
            (folder, first) = (self.folder_of(Spot { folder, slot })?, index + 1 - below);
            Some(first - 1)
        })
    }

    /// Gives a node a folder, which is closed and empty.
    pub fn add(&mut self, spot: Spot, key: Key) -> usize {
        let parent = &self.all[spot.folder];
        let (id, depth) = (parent.child_id(&key), parent.depth + 1);
        let new = self.unused.pop().unwrap_or_else(|| {
            self.all.push(Folder::default());
            self.all.len() - 1
        });
        self.all[new] = Folder { spot, key: Some(key), id, depth, ..Folder::default() };
        let siblings = &mut self.all[spot.folder].subfolders;
        siblings.insert(siblings.partition_point(|sub| sub.0 < spot.slot), (spot.slot, new));
        new
    }

    /// Drops a folder that its parent no longer lists, and all below it.
    pub fn remove(&mut self, folder: usize) {
        for gone in self.below(folder) {
            self.all[gone] = Folder::default();
            self.unused.push(gone);
        }
    }

    /// `folder` and all below it, parents first.
    pub fn below(&self, folder: usize) -> Vec<usize> {
        let (mut found, mut next) = (vec![folder], 0);
        while let Some(&folder) = found.get(next) {
            found.extend(self.all[folder].subfolders.iter().map(|sub| sub.1));
            next += 1;
        }
        found
    }

    pub fn set_open(&mut self, folder: usize, is_open: bool) {
        if std::mem::replace(&mut self.all[folder].is_open, is_open) != is_open {
            let rows = self.all[folder].rows() as isize;
            self.add_to_ancestors(folder, if is_open { rows } else { -rows });
        }
    }

    /// Counts the rows anew after any change within `folder`.
    pub fn recount(&mut self, folder: usize) {
        let old = self.all[folder].rows();
        for folder in self.below(folder).into_iter().rev() {
            let mut counts = RowCounts::new(self.all[folder].child_count());
            for &(slot, sub) in
                self.all[folder].subfolders.iter().filter(|sub| self.all[sub.1].is_open)
            {
                counts.add_below(slot, self.all[sub].rows() as isize);
            }
            self.all[folder].counts = counts;
        }
        let growth = self.all[folder].rows() as isize - old as isize;
        self.add_to_ancestors(folder, if self.all[folder].is_open { growth } else { 0 });
    }

    fn add_to_ancestors(&mut self, mut folder: usize, rows: isize) {
        self.cursor = (TOP, 0);
        while folder != TOP && rows != 0 {
            let spot = self.all[folder].spot;
            self.all[spot.folder].counts.add_below(spot.slot, rows);
            folder = if self.all[spot.folder].is_open { spot.folder } else { TOP };
        }
    }
}
