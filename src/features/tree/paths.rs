//! Finds a node by the keys on its path, and opens the way to it.

use super::{
    folders::{Folders, Spot, Status, TOP},
    seeking::{Goal, Seeking},
    shared::SharedTree,
};
use crate::{engine::ScrollOutcome, sources::Key, sync::lock};

enum Way {
    Found(Spot),
    Loading,
    Missing,
}

impl SharedTree {
    pub fn index_of(&self, path: &[Key]) -> Option<usize> {
        self.edit(|folders| {
            let (last, ancestors) = path.split_last()?;
            let step = |folder, key| folders.folder_of(child_with_key(folders, folder, key)?);
            folders.index_of(child_with_key(folders, ancestors.iter().try_fold(TOP, step)?, last)?)
        })
    }

    /// A later scroll takes the place of an earlier one that is still waiting.
    pub fn seek(&self, path: Vec<Key>, goal: Goal) {
        let is_scroll = |goal: &Goal| matches!(goal, Goal::ScrollTo(..));
        let is_replaced = |earlier: &mut Seeking| is_scroll(&goal) && is_scroll(&earlier.goal);
        let replaced: Vec<_> = lock(&self.notes).seeking.extract_if(.., is_replaced).collect();
        drop(replaced);
        self.pursue(Seeking { path, goal }, true);
    }

    pub fn go_on_seeking(&self) {
        let seeking = std::mem::take(&mut lock(&self.notes).seeking);
        seeking.into_iter().for_each(|seeking| self.pursue(seeking, false));
    }

    fn pursue(&self, seeking: Seeking, may_retry: bool) {
        let (way, opened) = self.edit(|folders| {
            let mut ancestors = Vec::new();
            let way = self.walk(folders, &seeking.path, may_retry, &mut ancestors);
            match (&way, &seeking.goal) {
                (Way::Missing, _) => ancestors.clear(),
                (Way::Found(spot), Goal::Open) => {
                    ancestors.extend(self.ready_folder(folders, *spot, true))
                }
                _ => {}
            }
            // From the inside out, each count stops at the next folder that is still closed.
            let open = |folder| Self::set_folder_open(folders, folder, true);
            (way, Vec::from_iter(ancestors.into_iter().rev().filter_map(open)))
        });
        opened.into_iter().for_each(|(index, rows)| self.announce_toggle(index, 0, rows));
        let index = match way {
            Way::Loading => return lock(&self.notes).seeking.push(seeking),
            Way::Found(spot) => lock(&self.folders).index_of(spot),
            Way::Missing => None,
        };
        let Goal::ScrollTo(list, options, completion) = seeking.goal else { return };
        match index {
            Some(index) => {
                list.scroll_to_index(index, options).on_done(|outcome| completion.end(outcome))
            }
            None => completion.end(ScrollOutcome::NotFound),
        }
    }

    /// Adds the folders on the way to `ancestors`, as far as it gets.
    fn walk(
        &self,
        folders: &mut Folders,
        path: &[Key],
        may_retry: bool,
        ancestors: &mut Vec<usize>,
    ) -> Way {
        let mut folder = TOP;
        for (level, key) in path.iter().enumerate() {
            if may_retry && matches!(folders.all[folder].status, Status::Failed(_)) {
                self.request(folders, folder);
            }
            if matches!(folders.all[folder].status, Status::Loading(_)) {
                return Way::Loading;
            }
            let Some(spot) = child_with_key(folders, folder, key) else { break };
            if level + 1 == path.len() {
                return Way::Found(spot);
            }
            let Some(sub) = self.ready_folder(folders, spot, true) else { break };
            ancestors.push(sub);
            folder = sub;
        }
        Way::Missing
    }
}

fn child_with_key(folders: &Folders, folder: usize, key: &Key) -> Option<Spot> {
    let children = folders.all[folder].children.as_ref()?;
    let slot = (0..children.len()).find(|slot| key.names(children.key(*slot).value()))?;
    Some(Spot { folder, slot })
}
