//! One tree's state, and how it follows its signals and its loads.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, Weak},
};

use leptos::{
    prelude::*,
    reactive::graph::{Observer, ToAnySubscriber, WithObserver},
    task::spawn_local,
};

use super::{
    branch::{AnySiblings, Children},
    folders::{Folders, Spot, Status, TOP},
    seeking::Seeking,
};
use crate::{
    sources::{Change, ChangeKind, Changes, Key},
    sync::lock,
};

type ReadRoots = Box<dyn Fn() -> Arc<dyn AnySiblings> + Send + Sync>;

pub(super) struct SharedTree {
    pub folders: Mutex<Folders>,
    pub changes: Changes,
    /// It subscribes to all that the roots and the children depend on, and reads them anew when any
    /// of that changes.
    data: ArcMemo<()>,
    pub notes: Mutex<Notes>,
    /// It notifies when there are loads to start.
    has_requests: ArcTrigger,
}

#[derive(Default)]
pub(super) struct Notes {
    /// The folder and the number of each load that is yet to start.
    requests: Vec<(usize, u64)>,
    last_request: u64,
    pub seeking: Vec<Seeking>,
    /// The index of the node that last opened or closed, and the revision that this led to.
    pub toggled: Option<(usize, u64)>,
    pub first_visible: usize,
}

impl SharedTree {
    pub fn new(roots: ReadRoots) -> Arc<Self> {
        let tree = Arc::new_cyclic(|this: &Weak<Self>| {
            let this = this.clone();
            let read = move |_: Option<&()>| {
                this.upgrade().inspect(|tree| tree.take_children(TOP, roots()));
            };
            Self {
                folders: Mutex::default(),
                changes: Changes::new(),
                data: ArcMemo::new_with_compare(read, |_, _| true),
                notes: Mutex::default(),
                has_requests: ArcTrigger::new(),
            }
        });
        // Effects run in the browser alone, so a server starts no load.
        let (this, has_requests) = (Arc::downgrade(&tree), tree.has_requests.clone());
        Effect::new(move || {
            has_requests.track();
            this.upgrade().inspect(|tree| untrack(|| tree.start_loads()));
        });
        tree
    }

    pub fn catch_up(&self) {
        self.data.with_untracked(|_| ());
    }

    pub fn track(&self) {
        if Observer::get().is_some() {
            self.data.track();
            self.changes.revision();
        }
    }

    pub fn revision(&self) -> u64 {
        untrack(|| self.changes.revision())
    }

    /// Runs the app's functions, so that the tree hears when anything that they read changes.
    pub fn tracking<Out>(&self, read: impl FnOnce() -> Out) -> Out {
        self.data.to_any_subscriber().with_observer(read)
    }

    /// Lends the folders with nothing locked, since the app's functions run in the meantime.
    pub fn edit<Out>(&self, edit: impl FnOnce(&mut Folders) -> Out) -> Out {
        let mut folders = std::mem::take(&mut *lock(&self.folders));
        let out = self.tracking(|| edit(&mut folders));
        *lock(&self.folders) = folders;
        out
    }

    pub fn announce_unknown(&self) {
        self.changes.announce(Change(ChangeKind::Unknown));
    }

    /// The folder of the node at `spot`, which gets one if it can open. It has its children, unless
    /// those need loading. A folder that `may_load` asks for them.
    pub fn ready_folder(&self, folders: &mut Folders, spot: Spot, may_load: bool) -> Option<usize> {
        let known = folders.folder_of(spot);
        if let Some(folder) = known {
            let has_failed = matches!(folders.all[folder].status, Status::Failed(_));
            if has_failed && may_load && !folders.all[folder].is_open {
                self.request(folders, folder);
            }
            return known;
        }
        let siblings = folders.all[spot.folder].children.clone()?;
        let children = match siblings.children(spot.slot) {
            Children::Ready(children) => Some(children()),
            Children::Remote(_) if may_load => None,
            _ => return None,
        };
        let folder = folders.add(spot, siblings.key(spot.slot));
        if children.is_none() {
            self.request(folders, folder);
        }
        folders.all[folder].children = children;
        folders.recount(folder);
        Some(folder)
    }

    pub fn request(&self, folders: &mut Folders, folder: usize) {
        let mut notes = lock(&self.notes);
        notes.last_request += 1;
        let number = notes.last_request;
        notes.requests.push((folder, number));
        folders.all[folder].status = Status::Loading(number);
        drop(notes);
        self.has_requests.notify();
    }

    fn start_loads(self: &Arc<Self>) {
        self.catch_up();
        let requests = std::mem::take(&mut lock(&self.notes).requests);
        for (folder, number) in requests {
            let children = self.edit(|folders| {
                let own =
                    folders.all.get(folder).filter(|own| own.status == Status::Loading(number))?;
                Some(folders.all[own.spot.folder].children.clone()?.children(own.spot.slot))
            });
            let this = Arc::downgrade(self);
            match children {
                Some(Children::Remote(load)) => spawn_local(async move {
                    let reply = load.await;
                    this.upgrade().inspect(|tree| tree.take_reply(folder, number, reply));
                }),
                Some(Children::Ready(children)) => {
                    self.take_reply(folder, number, Ok(self.tracking(children)));
                }
                _ => {}
            }
        }
    }

    fn take_reply(
        &self,
        folder: usize,
        number: u64,
        reply: Result<Arc<dyn AnySiblings>, Arc<str>>,
    ) {
        self.catch_up();
        let mut folders = lock(&self.folders);
        let Some(own) =
            folders.all.get_mut(folder).filter(|own| own.status == Status::Loading(number))
        else {
            return;
        };
        own.status = reply.as_ref().err().cloned().map_or(Status::Ready, Status::Failed);
        let (spot, is_first) = (own.spot, own.children.is_none());
        let index = folders.index_of(spot);
        drop(folders);
        match reply {
            Ok(children) if is_first => {
                let mut folders = lock(&self.folders);
                folders.all[folder].children = Some(children);
                folders.recount(folder);
                let shown =
                    if folders.all[folder].is_open { folders.all[folder].rows() } else { 0 };
                drop(folders);
                index.inspect(|index| self.announce_toggle(*index, 0, shown));
            }
            Ok(children) => self.take_children(folder, children),
            Err(_) => {
                _ = index.inspect(|index| self.changes.announce(Change::update(*index..index + 1)))
            }
        }
        self.go_on_seeking();
    }

    /// The rows below the node at `index` have come or gone.
    pub fn announce_toggle(&self, index: usize, removed: usize, inserted: usize) {
        self.changes.announce(Change::update(index..index + 1));
        if removed + inserted > 0 {
            self.changes.announce(Change::splice(index + 1..index + 1 + removed, inserted));
        }
        self.note_toggle(index);
    }

    pub fn note_toggle(&self, index: usize) {
        let revision = self.revision();
        lock(&self.notes).toggled = Some((index, revision));
    }

    /// Gives a folder other children, and reads all below it anew. Each folder goes with its key.
    fn take_children(&self, top: usize, children: Arc<dyn AnySiblings>) {
        self.edit(|folders| {
            let mut pending = vec![(top, children)];
            while let Some((folder, children)) = pending.pop() {
                let (mut kept, mut slots) = (Vec::new(), SlotsByKey::default());
                for (old_slot, sub) in std::mem::take(&mut folders.all[folder].subfolders) {
                    let slot = folders.all[sub]
                        .key
                        .as_ref()
                        .and_then(|key| slots.find(&*children, key, old_slot));
                    let below = match slot.map(|slot| (slot, children.children(slot))) {
                        Some((slot, Children::Ready(below))) => {
                            folders.all[sub].status = Status::Ready;
                            Some((slot, Some(below())))
                        }
                        Some((slot, Children::Remote(_))) => {
                            Some((slot, folders.all[sub].children.clone()))
                        }
                        _ => None,
                    };
                    let Some((slot, below)) = below else {
                        folders.remove(sub);
                        continue;
                    };
                    folders.all[sub].spot.slot = slot;
                    kept.push((slot, sub));
                    pending.extend(below.map(|below| (sub, below)));
                }
                kept.sort_unstable();
                // Siblings that share a key could have led two folders to one slot.
                kept.dedup_by_key(|sub| sub.0);
                let own = &mut folders.all[folder];
                (own.children, own.subfolders, own.can_open) = (Some(children), kept, Vec::new());
            }
            folders.recount(top);
        });
        self.announce_unknown();
    }
}

/// Most nodes stay in their slot, so the table is made only when one has not.
#[derive(Default)]
struct SlotsByKey(Option<HashMap<u64, usize>>);

impl SlotsByKey {
    fn find(&mut self, siblings: &dyn AnySiblings, key: &Key, old_slot: usize) -> Option<usize> {
        let has_key = |slot: &usize| *slot < siblings.len() && siblings.key(*slot).is(key);
        let table = || {
            (0..siblings.len())
                .map(|slot| (siblings.key(slot).value().fingerprint(), slot))
                .collect()
        };
        Some(old_slot).filter(has_key).or_else(|| {
            self.0
                .get_or_insert_with(table)
                .get(&key.value().fingerprint())
                .copied()
                .filter(has_key)
        })
    }
}
