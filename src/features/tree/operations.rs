//! Opens and closes a tree's nodes.

use super::{
    branch::Children,
    folders::{Folders, Spot, TOP},
    shared::SharedTree,
};
use crate::{
    sources::{Change, Outline},
    sync::lock,
    warning::warn,
};

/// Where [`SharedTree::open_all`] stops.
const MOST_FOLDERS: usize = 250_000;
const MOST_ROWS: usize = 2_000_000;
const MOST_LEVELS: usize = 16_384;

impl SharedTree {
    /// It asks the app once for each node, as that may copy all the node's children.
    pub fn can_open(&self, spot: Spot) -> bool {
        let folders = lock(&self.folders);
        let parent = &folders.all[spot.folder];
        let known = parent.can_open.get(spot.slot).copied().flatten();
        if let Some(can_open) = folders.folder_of(spot).map(|_| true).or(known) {
            return can_open;
        }
        let Some(siblings) = parent.children.clone() else { return false };
        drop(folders);
        let can_open = !matches!(self.tracking(|| siblings.children(spot.slot)), Children::None);
        if let Some(parent) = lock(&self.folders).all.get_mut(spot.folder) {
            parent.can_open.resize(siblings.len(), None);
            parent.can_open[spot.slot] = Some(can_open);
        }
        can_open
    }

    /// Returns the node's index if it shows, and how many rows it has shown or hidden.
    pub fn set_folder_open(
        folders: &mut Folders,
        folder: usize,
        is_open: bool,
    ) -> Option<(usize, usize)> {
        if folders.all[folder].is_open == is_open {
            return None;
        }
        folders.set_open(folder, is_open);
        Some((folders.index_of(folders.all[folder].spot)?, folders.all[folder].rows()))
    }

    pub fn reload(&self, index: usize) {
        let has_asked = self.edit(|folders| {
            let (spot, _) = folders.find(index)?;
            folders.folder_of(spot).map(|folder| self.request(folders, folder))
        });
        has_asked.inspect(|()| self.changes.announce(Change::update(index..index + 1)));
    }

    pub fn open_all(&self) {
        let is_complete = self.edit(|folders| {
            let (mut open, mut next, mut rows) = (vec![TOP], 0, folders.all[TOP].child_count());
            let mut is_complete = true;
            while let Some(&folder) = open.get(next).filter(|_| is_complete) {
                for slot in 0..folders.all[folder].child_count() {
                    let Some(sub) = self.ready_folder(folders, Spot { folder, slot }, false) else {
                        continue;
                    };
                    rows += folders.all[sub].child_count();
                    is_complete = open.len() <= MOST_FOLDERS
                        && rows <= MOST_ROWS
                        && folders.all[sub].depth <= MOST_LEVELS;
                    if !is_complete {
                        break;
                    }
                    folders.all[sub].is_open = true;
                    open.push(sub);
                }
                next += 1;
            }
            folders.recount(TOP);
            is_complete
        });
        if !is_complete {
            warn("`open_all` has stopped, because the tree is too large or has a cycle");
        }
        self.announce_unknown();
    }

    /// The reader goes to the root that they were inside.
    pub fn close_all(&self) {
        let first_visible = lock(&self.notes).first_visible;
        let root = self.edit(|folders| {
            let root = folders.ancestors(first_visible).next();
            let root = root.and_then(|root| folders.find(root));
            folders.all.iter_mut().skip(1).for_each(|folder| folder.is_open = false);
            folders.recount(TOP);
            root
        });
        self.announce_unknown();
        root.inspect(|(root, _)| self.note_toggle(root.slot));
    }
}

impl Outline for SharedTree {
    fn parent(&self, index: usize) -> Option<usize> {
        lock(&self.folders).find(index)?.1
    }

    fn is_open(&self, index: usize) -> Option<bool> {
        let mut folders = lock(&self.folders);
        let (spot, _) = folders.find(index)?;
        let is_open = folders.folder_of(spot).is_some_and(|folder| folders.all[folder].is_open);
        drop(folders);
        self.can_open(spot).then_some(is_open)
    }

    fn set_open(&self, index: usize, is_open: bool) {
        let toggled = self.edit(|folders| {
            let (spot, _) = folders.find(index)?;
            let folder = if is_open {
                self.ready_folder(folders, spot, true)
            } else {
                folders.folder_of(spot)
            };
            Self::set_folder_open(folders, folder?, is_open)
        });
        match toggled {
            Some((index, rows)) if is_open => self.announce_toggle(index, 0, rows),
            Some((index, rows)) => self.announce_toggle(index, rows, 0),
            None => {}
        }
    }

    fn last_toggled(&self) -> Option<usize> {
        let (index, revision) = lock(&self.notes).toggled?;
        (revision == self.revision()).then_some(index)
    }

    fn open_siblings(&self, index: usize) {
        let new_index = self.edit(|folders| {
            let (spot, _) = folders.find(index)?;
            for slot in 0..folders.all[spot.folder].child_count() {
                if let Some(sub) = self.ready_folder(folders, Spot { slot, ..spot }, true) {
                    folders.all[sub].is_open = true;
                }
            }
            folders.recount(spot.folder);
            folders.index_of(spot)
        });
        self.announce_unknown();
        new_index.inspect(|index| self.note_toggle(*index));
    }
}
