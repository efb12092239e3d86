//! Follows `#:~:text=` links (<https://wicg.github.io/scroll-to-text-fragment/>).
//!
//! The browser would look for the text before the stand-ins are built, and never says where in one
//! it has found it. So the list reads the link itself, and searches its items.

use js_sys::{Reflect, decode_uri_component};
use wasm_bindgen::JsValue;
use web_sys::{Event, Window};

use crate::{
    browser::bindings::now,
    features::find::{needle::Needle, pass::Texts},
    sources::Listing,
};

/// The most items between two looks at the clock.
const STEP: usize = 256;

pub(super) struct TextLink {
    /// The first words of the linked text.
    pub start: String,
    /// All that the item must hold: the start, and any words that the link gives around it.
    needles: Vec<Needle>,
    next: usize,
}

impl TextLink {
    /// A page's `location` leaves out the directive, but Chromium keeps it in the timing of its
    /// load.
    pub fn of_page(window: &Window) -> Option<Self> {
        Self::of_url(&property(
            &window.performance()?.get_entries_by_type("navigation").get(0),
            "name",
        )?)
    }

    /// For a `navigate` event, which comes for a link within the page.
    pub fn of_navigation(event: &Event) -> Option<Self> {
        Self::of_url(&property(&property(event, "destination")?, "url")?)
    }

    fn of_url(url: &JsValue) -> Option<Self> {
        let url = url.as_string()?;
        let directive =
            url.split_once(":~:")?.1.split('&').find_map(|own| own.strip_prefix("text="))?;
        let decode = |term: &str| {
            decode_uri_component(term.trim_matches('-'))
                .ok()?
                .as_string()
                .filter(|term| !term.is_empty())
        };
        let mut terms = directive.split(',').peekable();
        let prefix = terms.next_if(|term| term.ends_with('-')).and_then(decode);
        let start = decode(terms.next()?)?;
        let suffix = terms.next().filter(|term| term.starts_with('-')).and_then(decode);
        let needles = [Some(&start), prefix.as_ref(), suffix.as_ref()]
            .into_iter()
            .flatten()
            .map(|term| Needle::new(term))
            .collect();
        Some(Self { start, needles, next: 0 })
    }

    /// Searches the first `limit` items until the time `deadline`. The outer `None` means that it
    /// has not finished. The words around the start may be in the neighbouring items.
    pub fn search(
        &mut self,
        texts: &dyn Texts,
        listing: Listing,
        limit: usize,
        deadline: f64,
    ) -> Option<Option<usize>> {
        let holds = |needle: &mut Needle, text: &str| {
            let mut is_found = false;
            needle.find_in(text, &mut |_| is_found = true);
            is_found
        };
        let (end, (start, around)) = (listing.len.min(limit), self.needles.split_first_mut()?);
        while self.next < end {
            if now() > deadline {
                return None;
            }
            let (indexes, mut candidates) = (self.next..(self.next + STEP).min(end), Vec::new());
            self.next = indexes.end;
            texts.scan(indexes, &mut |index, text| {
                candidates.extend(holds(start, text).then_some(index))
            });
            let found = candidates.into_iter().find(|index| {
                let mut near = String::new();
                texts
                    .scan(index.saturating_sub(1)..(index + 2).min(listing.len), &mut |_, text| {
                        near.extend([text, " "])
                    });
                around.iter_mut().all(|needle| holds(needle, &near))
            });
            if found.is_some() {
                return Some(found);
            }
        }
        Some(None)
    }
}

pub(super) fn property(object: &JsValue, name: &str) -> Option<JsValue> {
    Reflect::get(object, &name.into())
        .ok()
        .filter(|value| !value.is_undefined() && !value.is_null())
}
