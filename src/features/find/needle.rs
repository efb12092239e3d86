//! Finds a query in a text, whatever the case of either.

use std::ops::Range;

pub(super) struct Needle {
    folded: String,
    /// The text last searched, folded. It is kept so that a search allocates nothing per item.
    haystack: String,
}

impl Needle {
    pub fn new(query: &str) -> Self {
        let mut folded = String::new();
        query.chars().for_each(|own| fold(own, &mut folded));
        Self { folded, haystack: String::new() }
    }

    /// Gives `found` the bytes of each match in `text`. Matches do not overlap, and one that ends
    /// within a character's folding, as "s" does in "ß", takes the whole character.
    pub fn find_in(&mut self, text: &str, found: &mut dyn FnMut(Range<usize>)) {
        let Self { folded: needle, haystack } = self;
        if needle.is_empty() {
            return;
        }
        haystack.clear();
        if text.is_ascii() {
            haystack.push_str(text);
            haystack.make_ascii_lowercase();
            // `contains` needs no set-up, and most texts have no match.
            if haystack.contains(&**needle) {
                haystack.match_indices(&**needle).for_each(|(at, _)| found(at..at + needle.len()));
            }
            return;
        }
        text.chars().for_each(|own| fold(own, haystack));

        // Each character's bytes, with where its folding ends.
        let (mut scratch, mut reached) = (String::new(), 0);
        let mut characters = text.char_indices().map(|(at, own)| {
            scratch.clear();
            fold(own, &mut scratch);
            reached += scratch.len();
            (at..at + own.len_utf8(), reached)
        });
        let mut from = 0;
        while let Some(start) = haystack[from..].find(&**needle).map(|at| from + at) {
            let end = start + needle.len();
            let Some(first) = characters.find(|(_, reached)| *reached > start) else { return };
            let mut rest = std::iter::once(first.clone()).chain(&mut characters);
            let Some(last) = rest.find(|(_, reached)| *reached >= end) else { return };
            found(first.0.start..last.0.end);
            from = last.1;
        }
    }
}

/// Joins the characters that Unicode's full case folding joins. The standard library's tables do
/// it in three steps ("ẞ", "ß", "SS", "ss"), so an app needs no second set.
fn fold(own: char, folded: &mut String) {
    match own {
        _ if own.is_ascii() => folded.push(own.to_ascii_lowercase()),
        // Its capital is "I", but it is another letter than "i".
        'ı' => folded.push(own),
        _ => folded
            .extend(own.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found<'a>(query: &str, text: &'a str) -> Vec<&'a str> {
        let mut found = Vec::new();
        Needle::new(query).find_in(text, &mut |range| found.push(&text[range]));
        found
    }

    #[test]
    fn case_is_ignored_in_every_script() {
        assert_eq!(found("aB", "ab AB xAb"), ["ab", "AB", "Ab"]);
        assert_eq!(found("STRASSE", "Straße STRAẞE strasse"), ["Straße", "STRAẞE", "strasse"]);
        assert_eq!(found("οδοσ", "ΟΔΟΣ οδος"), ["ΟΔΟΣ", "οδος"]);
        assert_eq!(found("\u{212A}ﬁ", "kFI"), ["kFI"]);
    }

    #[test]
    fn offsets_survive_foldings_of_another_length() {
        assert_eq!(found("x", "İİ😀ẞ\u{212A}X İx"), ["X", "x"]);
        assert_eq!(found("İ", "Iıiİ i\u{307}"), ["İ", "i\u{307}"]);
        assert_eq!(found("😀", "😁😀😀"), ["😀", "😀"]);
    }

    #[test]
    fn a_character_is_matched_whole_and_once() {
        assert_eq!(found("s", "ßs"), ["ß", "s"]);
        assert_eq!(found("stras", "Straße"), ["Straß"]);
        assert_eq!(found("aa", "aaaaa"), ["aa", "aa"]);
        assert_eq!(found("ää", "äääää"), ["ää", "ää"]);
    }

    #[test]
    fn a_query_is_plain_text() {
        assert_eq!(found(".*", "a.*b <b>"), [".*"]);
        assert_eq!(found("<b>", "b <B>"), ["<B>"]);
        assert_eq!(found("", "anything"), [""; 0]);
    }

    #[test]
    fn every_character_finds_itself_and_its_other_cases() {
        for own in (char::MIN..='\u{1FFFF}').filter(|own| *own != 'ı') {
            let text = format!("\u{E000}{own}");
            for query in [own.to_lowercase().to_string(), own.to_uppercase().to_string()] {
                assert_eq!(found(&query, &text).last(), Some(&&text[3..]), "{own:?}");
            }
        }
    }
}
