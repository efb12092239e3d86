//! Which page the address names.

use leptos::{ev, prelude::*};

use crate::pages::{PAGES, Page};

/// The page after `#/` in the address, or else the first.
pub fn use_page() -> Memo<&'static Page> {
    let hash = RwSignal::new(location_hash());
    let listener = window_event_listener(ev::hashchange, move |_| {
        hash.set(location_hash())
    });
    on_cleanup(move || listener.remove());
    Memo::new(move |_| {
        let hash = hash.get().unwrap_or_default();
        PAGES
            .iter()
            .find(|page| hash.strip_prefix('/') == Some(page.name))
            .unwrap_or(&PAGES[0])
    })
}
