//! Finds the next row whose text starts with what the reader has typed.

use std::sync::Arc;

/// A pause of this many milliseconds starts a new word.
const PAUSE: f64 = 800.0;
/// A generated source may be too long to read to its end for one key.
const MOST_SEARCHED: usize = 1_000_000;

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

    /// The indexes that match, from the `active` one on and around the end. A letter that is typed
    /// again and again goes from one row that starts with it to the next.
    pub fn matches(&self, active: Option<usize>, len: usize) -> impl Iterator<Item = usize> {
        let first = self.typed.chars().next();
        let is_one_letter = self.typed.chars().all(|letter| Some(letter) == first);
        let start = active.map_or(0, |active| active.saturating_add(is_one_letter.into())).min(len);
        let wanted = self.typed.chars().take(if is_one_letter { 1 } else { usize::MAX });
        (start..len).chain(0..start).take(MOST_SEARCHED).filter(move |index| {
            (self.text_of)(*index).is_some_and(|text| {
                let mut letters = text.trim_start().chars().flat_map(char::to_lowercase);
                wanted.clone().all(|letter| letters.next() == Some(letter))
            })
        })
    }
}
