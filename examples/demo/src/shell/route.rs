//! What the address names: `#/page` or `#/page/subpath`.

use leptos::{ev, prelude::*};

use crate::pages::{PAGES, Page};

/// The page after `#/` in the address, or else the first.
pub fn use_page() -> Memo<&'static Page> {
    let name = use_segment(1);
    Memo::new(move |_| {
        PAGES.iter().find(|page| name.get() == page.name).unwrap_or(&PAGES[0])
    })
}

/// What follows the page's name, such as `123` in `#/mail/123`. It may be empty.
pub fn use_subpath() -> Memo<String> {
    use_segment(2)
}

fn use_segment(index: usize) -> Memo<String> {
    let hash = RwSignal::new(location_hash());
    let listener = window_event_listener(ev::hashchange, move |_| {
        hash.set(location_hash())
    });
    on_cleanup(move || listener.remove());
    Memo::new(move |_| {
        let hash = hash.get().unwrap_or_default();
        hash.splitn(3, '/').nth(index).unwrap_or_default().to_owned()
    })
}
