//! Finds the next row whose text starts with what the reader has typed.

use std::sync::Arc;

use gloo_timers::callback::Timeout;
use leptos::prelude::untrack;

use crate::browser::bindings::now;

/// A pause of this many milliseconds starts a new word.
const PAUSE: f64 = 800.0;
/// A generated source may be too long to read to its end for one key.
const MOST_SEARCHED: usize = 1_000_000;
/// A search goes on in a later task after this many milliseconds.
const SLICE: f64 = 8.0;

pub(super) type TextOf = Arc<dyn Fn(usize) -> Option<String> + Send + Sync>;

#[derive(Clone)]
pub(super) struct Typeahead {
    text_of: TextOf,
    /// It is in lower case.
    typed: String,
    last_key_at: f64,
}

impl Typeahead {
    pub fn new(text_of: TextOf) -> Self {
        Self { text_of, typed: String::new(), last_key_at: f64::MIN }
    }

    /// Returns whether the key belongs to a word. A space does only within one.
    pub fn take_key(&mut self, key: &str, now: f64) -> bool {
        if now - self.last_key_at > PAUSE || key.chars().count() != 1 {
            self.typed.clear();
        }
        let is_taken = key.chars().count() == 1 && (key != " " || !self.typed.is_empty());
        if is_taken {
            self.typed += &key.to_lowercase();
            self.last_key_at = now;
        }
        is_taken
    }

    /// Whether no key has come since `earlier` was copied from this.
    pub fn is_still(&self, earlier: &Self) -> bool {
        (&self.typed, self.last_key_at) == (&earlier.typed, earlier.last_key_at)
    }

    /// The indexes to try, from the `active` one on and around the end. A letter that is typed
    /// again and again goes from one row that starts with it to the next.
    pub fn candidates(&self, active: Option<usize>, len: usize) -> Candidates {
        let start =
            active.map_or(0, |active| active.saturating_add(self.is_one_letter().into())).min(len);
        Box::new((start..len).chain(0..start).take(MOST_SEARCHED))
    }

    pub fn matches(&self, index: usize) -> bool {
        let mut wanted = self.typed.chars().take(if self.is_one_letter() { 1 } else { usize::MAX });
        (self.text_of)(index).is_some_and(|text| {
            let mut letters = text.trim_start().chars().flat_map(char::to_lowercase);
            wanted.all(|letter| letters.next() == Some(letter))
        })
    }

    fn is_one_letter(&self) -> bool {
        self.typed.chars().all(|letter| self.typed.starts_with(letter))
    }
}

type Candidates = Box<dyn Iterator<Item = usize>>;

/// Offers each candidate to `take` until that returns true. Before each later slice it asks whether
/// the search `is_wanted` still.
pub(super) fn search_in_slices(
    mut candidates: Candidates,
    take: Box<dyn Fn(usize) -> bool>,
    is_wanted: Box<dyn Fn() -> bool>,
) {
    let deadline = now() + SLICE;
    loop {
        if (0..64).any(|_| candidates.next().is_none_or(&take)) {
            return;
        }
        if now() > deadline {
            let go_on = move || {
                untrack(|| is_wanted().then(|| search_in_slices(candidates, take, is_wanted)))
            };
            return drop(Timeout::new(0, move || _ = go_on()).forget());
        }
    }
}
