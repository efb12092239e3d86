//! Keeps a list's place for each entry of the browser's history.

mod history;
mod storage;
mod visit;

use std::{
    rc::Rc,
    sync::{Arc, Mutex},
};

use leptos::prelude::*;
use visit::Visit;

use super::restore::opening_at;
use crate::{
    browser::{FrameRequest, Listener},
    dom::{AppCall, Feature, ListContext, ListDefinition},
    settings::Settings,
    sources::{DynSource, Listing},
    sync::lock,
    update::Opening,
};

/// The part that says where the list opens. On a server it never has a place.
#[derive(Clone)]
pub(crate) struct Remember {
    visit: Arc<Mutex<Visit>>,
    /// It notifies when the list may have to open again.
    navigated: ArcTrigger,
}

impl Remember {
    pub fn new(name: &str) -> Self {
        Self { visit: Arc::new(Mutex::new(Visit::new(name))), navigated: ArcTrigger::new() }
    }

    pub fn install(list: &mut ListDefinition, remember: Self) {
        // A remembered place is newer than any that the app gives to `restore`.
        list.features.insert(0, Box::new(remember.clone()));
        list.add_browser_feature("remember", move |_| Rc::new(Recorder::new(remember.clone())));
    }

    /// Lends the visit, and then wakes the list if that must open again.
    fn change(&self, change: impl FnOnce(&mut Visit)) {
        let mut visit = lock(&self.visit);
        change(&mut visit);
        let wants_restart = visit.wants_restart;
        drop(visit);
        if wants_restart {
            self.navigated.notify();
        }
    }
}

impl Feature for Remember {
    fn track(&self, _: Listing) {
        self.navigated.track();
    }

    fn opening(
        &self,
        settings: &Settings,
        source: &dyn DynSource,
        listing: Listing,
    ) -> Option<Opening> {
        let saved = lock(&self.visit).remembered.clone()?;
        let found = source.remote().and_then(|remote| remote.find_bookmark(&saved.bookmark));
        let index = found.map_or(saved.snapshot.index(), |found| found.index);
        let opening = opening_at(&saved.snapshot, index, settings, source, listing);
        // An item that its key has found needs no more loading.
        let is_pending =
            found.is_some_and(|found| found.is_pending) && opening.wanted_index == Some(index);
        Some(Opening { overrides_server: true, is_pending, ..opening })
    }

    fn take_restart(&self) -> bool {
        let visit = &mut *lock(&self.visit);
        visit.expects_restart |= visit.wants_restart;
        std::mem::take(&mut visit.wants_restart)
    }
}

/// The part that watches the list and the history in the browser.
struct Recorder {
    remember: Remember,
    _listeners: [Listener; 3],
    _first_frame: Option<FrameRequest>,
}

impl Recorder {
    fn new(remember: Remember) -> Self {
        remember.change(Visit::begin);
        let listen = |name, change: fn(&mut Visit)| {
            let remember = remember.clone();
            Listener::new(&window(), name, Box::new(move |_| remember.change(change)))
        };
        // A phone may discard a hidden page without another event.
        let listeners = [
            listen("popstate", Visit::note_traversal),
            listen("pagehide", Visit::save),
            listen("visibilitychange", Visit::save),
        ];
        // No event tells of `pushState`, which a router may call just after it has mounted the
        // list.
        let own = remember.clone();
        let first_frame =
            FrameRequest::new(window(), Box::new(move |_| own.change(Visit::follow_history)));
        Self { remember, _listeners: listeners, _first_frame: first_frame }
    }
}

impl Feature for Recorder {
    fn restarted(&self) {
        self.remember.change(Visit::note_restart);
    }

    fn call_app(&self, list: &ListContext<'_>, _: &mut Vec<AppCall>) {
        self.remember.change(|visit| visit.note_update(list));
        let Some(remote) = list.source.remote() else { return };
        let bookmark =
            lock(&self.remember.visit).remembered.as_ref().map(|saved| saved.bookmark.clone());
        if bookmark
            .filter(|_| list.is_opening)
            .is_some_and(|bookmark| remote.open_at_bookmark(&bookmark))
        {
            lock(&self.remember.visit).expects_restart = true;
        }
    }
}

impl Drop for Recorder {
    fn drop(&mut self) {
        self.remember.change(Visit::save);
    }
}
