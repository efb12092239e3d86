//! Calls the app when the reader comes near an end of the list.

use std::{cell::RefCell, rc::Rc};

use leptos::prelude::*;

use crate::{
    browser::{Listener, page::document_of},
    dom::{AppCall, Feature, ListContext, ListDefinition},
    engine::{EdgeTrigger, EmptyTrigger},
    sources::{DynSource, Listing},
};

/// An edge is known by this many keys, since a heading or a spinner may stay there while items
/// come.
const EDGE_KEYS: usize = 3;

/// Call it before either callback is set. One feature serves both.
pub(crate) fn add_edge_callbacks(list: &mut ListDefinition) {
    if !list.settings.has_edge_callbacks() {
        list.add_browser_feature("edge callbacks", |_| Rc::<EdgeCallbacks>::default());
    }
}

#[derive(Default)]
struct EdgeCallbacks(Rc<RefCell<Triggers>>);

#[derive(Default)]
struct Triggers {
    start: EdgeTrigger,
    end: EdgeTrigger,
    empty: EmptyTrigger,
    /// While the list is empty, these hear the reader do things that may begin another search.
    input_listeners: Option<[Listener; 3]>,
}

impl Feature for EdgeCallbacks {
    fn refreshed(&self) {
        self.0.take();
    }

    fn restarted(&self) {
        self.refreshed();
    }

    fn call_app(&self, list: &ListContext<'_>, calls: &mut Vec<AppCall>) {
        // An edge among rows that have only an estimate may be further away than it seems.
        if !list.are_rows_measured() {
            return;
        }
        let (settings, listing, triggers) =
            (list.settings, list.listing, &mut *self.0.borrow_mut());
        let (is_near_start, is_near_end) = list.engine.edges_within(settings.reach_threshold);
        let edge = |is_near: bool, is_start| {
            (is_near && listing.len > 0).then(|| edge_identity(list.source, listing, is_start))
        };
        if let Some(callback) = settings.on_start_reached
            && triggers.start.fires(edge(is_near_start, true))
        {
            calls.push(Box::new(move |_| _ = callback.try_run(())));
        }
        let Some(callback) = settings.on_end_reached else { return };
        if triggers.end.fires(edge(is_near_end, false)) {
            calls.push(Box::new(move |_| _ = callback.try_run(())));
        }

        // An empty list has no last item whose change would tell of another search.
        let Some(dom) = list.dom.filter(|_| is_near_end && listing.len == 0) else {
            (triggers.empty, triggers.input_listeners) = Default::default();
            return;
        };
        triggers.input_listeners.get_or_insert_with(|| {
            let document = document_of(&dom.elements.root);
            ["input", "click", "keydown"].map(|name| {
                let triggers = Rc::downgrade(&self.0);
                let note =
                    move |_| _ = triggers.upgrade().map(|own| own.borrow_mut().empty.note_input());
                Listener::in_phase(&document, name, true, Box::new(note))
            })
        });
        if triggers.empty.fires(list.version) {
            let triggers = Rc::clone(&self.0);
            calls.push(Box::new(move |newest_version| {
                callback.try_run(());
                let version = newest_version();
                triggers.borrow_mut().empty.note_return(version);
            }));
        }
    }
}

/// A number that changes when other items come to be at that edge.
fn edge_identity(source: &dyn DynSource, listing: Listing, is_start: bool) -> u64 {
    let position = |inward: usize| if is_start { inward } else { listing.len - 1 - inward };
    let mut keys =
        (0..EDGE_KEYS.min(listing.len)).map(|inward| source.key(listing.flip(position(inward))));
    keys.try_fold(0_u64, |sum, key| Some(sum.rotate_left(7) ^ key?.value().fingerprint()))
        .unwrap_or_else(|| {
            listing.len as u64
                ^ source.changes().map_or(0, |changes| changes.moves()).rotate_left(32)
        })
}
