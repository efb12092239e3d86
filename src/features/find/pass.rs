//! One pass over the items, made a few at a time, and the matches that it has found.

use std::{
    borrow::Cow,
    ops::{ControlFlow, Range},
};

use super::needle::Needle;
use crate::sources::{Items, Listing};

/// The most items, and roughly the most text, between two looks at the clock.
const CHUNK_ITEMS: usize = 32;
const CHUNK_BYTES: usize = 16_384;

/// The items' texts, with the items' type erased.
pub(super) trait Texts {
    /// It is tracked.
    fn listing(&self, is_reversed: bool) -> Listing;

    /// Leaves out placeholders.
    fn scan(&self, range: Range<usize>, visit: &mut dyn FnMut(usize, &str));
}

impl<T, Text> Texts for (Items<T>, Text)
where
    T: Clone + Send + Sync + 'static,
    Text: Fn(&T) -> Cow<'_, str>,
{
    fn listing(&self, is_reversed: bool) -> Listing {
        Listing::of(&self.0, is_reversed)
    }

    fn scan(&self, range: Range<usize>, visit: &mut dyn FnMut(usize, &str)) {
        let (Items { source, .. }, text) = self;
        source.scan(range, &mut |index, item| {
            if !source.is_placeholder(item) {
                visit(index, &text(item));
            }
            ControlFlow::Continue(())
        });
    }
}

/// Names a match: its item, and how many others come before it there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct MatchId {
    pub index: usize,
    pub nth: usize,
}

/// The pass has yet to get far enough to tell.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct NotYet;

/// Matches are numbered in the order on screen.
#[derive(Default)]
pub(super) struct Pass {
    listing: Listing,
    /// The positions yet to search.
    left: Range<usize>,
    /// How many items the next chunk takes, going by the last one's texts.
    stride: usize,
    pub is_partial: bool,
    /// Each matching position, with the number of matches up to its end.
    hits: Vec<(usize, usize)>,
}

impl Pass {
    /// Covers the `limit` positions nearest to `centre`.
    pub fn new(listing: Listing, centre: usize, limit: usize) -> Self {
        let len = limit.min(listing.len);
        let start = centre.saturating_sub(len / 2).min(listing.len - len);
        let is_partial = len < listing.len;
        Self { listing, left: start..start + len, stride: 1, is_partial, hits: Vec::new() }
    }

    pub fn is_done(&self) -> bool {
        self.left.is_empty()
    }

    pub fn search_chunk(&mut self, texts: &dyn Texts, needle: &mut Needle) {
        let chunk = self.left.start..self.left.start + self.left.len().min(self.stride);
        self.left.start = chunk.end;
        let (listing, known, mut total) = (self.listing, self.hits.len(), self.count());
        let mut longest = 1;
        texts.scan(listing.flip_range(chunk), &mut |index, text| {
            longest = longest.max(text.len());
            let mut count = 0;
            needle.find_in(text, &mut |_| count += 1);
            if count > 0 {
                self.hits.push((listing.flip(index), count));
            }
        });
        self.stride = (CHUNK_BYTES / longest).clamp(1, CHUNK_ITEMS);
        let new = &mut self.hits[known..];
        if listing.is_reversed {
            new.reverse();
        }
        for (_, count) in new {
            total = total.saturating_add(*count);
            *count = total;
        }
    }

    pub fn count(&self) -> usize {
        self.count_before(self.hits.len())
    }

    /// The number of the match at `id`, if there is one.
    pub fn number_of(&self, id: MatchId) -> Option<usize> {
        let number = self.matches_before(id);
        (self.id_of(number) == Some(id)).then_some(number)
    }

    /// The first match at or after `id`, or else the first of all.
    pub fn at_or_after(&self, id: MatchId) -> Result<Option<MatchId>, NotYet> {
        match self.id_of(self.matches_before(id)) {
            None if self.is_done() => Ok(self.id_of(0)),
            None => Err(NotYet),
            found => Ok(found),
        }
    }

    /// The last match before `id`, or else the last of all.
    pub fn before(&self, id: MatchId) -> Result<Option<MatchId>, NotYet> {
        let earlier = self.matches_before(id).checked_sub(1);
        let is_known = earlier.is_some() && self.listing.flip(id.index) < self.left.start;
        if !is_known && !self.is_done() {
            return Err(NotYet);
        }
        Ok(self.id_of(earlier.unwrap_or(self.count().saturating_sub(1))))
    }

    fn matches_before(&self, id: MatchId) -> usize {
        let position = self.listing.flip(id.index);
        let before = self.count_before(self.hits.partition_point(|hit| hit.0 < position));
        let through = self.count_before(self.hits.partition_point(|hit| hit.0 <= position));
        before.saturating_add(id.nth).min(through)
    }

    fn id_of(&self, number: usize) -> Option<MatchId> {
        let slot = self.hits.partition_point(|hit| hit.1 <= number);
        let index = self.listing.flip(self.hits.get(slot)?.0);
        Some(MatchId { index, nth: number - self.count_before(slot) })
    }

    fn count_before(&self, slot: usize) -> usize {
        self.hits[..slot].last().map_or(0, |hit| hit.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every fortieth item has two matches.
    struct Sparse;

    impl Texts for Sparse {
        fn listing(&self, is_reversed: bool) -> Listing {
            Listing { len: 100, is_reversed, ..Listing::default() }
        }

        fn scan(&self, range: Range<usize>, visit: &mut dyn FnMut(usize, &str)) {
            range.for_each(|index| visit(index, if index % 40 == 10 { "x x" } else { "" }));
        }
    }

    fn finish(mut pass: Pass) -> Pass {
        while !pass.is_done() {
            pass.search_chunk(&Sparse, &mut Needle::new("x"));
        }
        pass
    }

    fn id(index: usize, nth: usize) -> MatchId {
        MatchId { index, nth }
    }

    #[test]
    fn steps_wrap_around() {
        let pass = finish(Pass::new(Sparse.listing(false), 0, 100));
        assert_eq!((pass.count(), pass.is_partial), (6, false));
        assert_eq!(pass.at_or_after(id(10, 1)), Ok(Some(id(10, 1))));
        assert_eq!(pass.at_or_after(id(10, 2)), Ok(Some(id(50, 0))));
        assert_eq!(pass.at_or_after(id(91, 0)), Ok(Some(id(10, 0))));
        assert_eq!(pass.before(id(50, 0)), Ok(Some(id(10, 1))));
        assert_eq!(pass.before(id(10, 0)), Ok(Some(id(90, 1))));
        assert_eq!(pass.number_of(id(50, 1)), Some(3));
        assert_eq!(pass.number_of(id(50, 2)), None);
    }

    #[test]
    fn a_reversed_list_counts_from_its_top() {
        let pass = finish(Pass::new(Sparse.listing(true), 0, 100));
        assert_eq!(pass.number_of(id(90, 0)), Some(0));
        assert_eq!(pass.at_or_after(id(89, 0)), Ok(Some(id(50, 0))));
    }

    #[test]
    fn an_unfinished_pass_answers_only_what_it_knows() {
        let mut pass = Pass::new(Sparse.listing(false), 0, 100);
        while pass.count() == 0 {
            pass.search_chunk(&Sparse, &mut Needle::new("x"));
        }
        assert_eq!(pass.at_or_after(id(0, 0)), Ok(Some(id(10, 0))));
        assert_eq!(pass.before(id(20, 0)), Ok(Some(id(10, 1))));
        assert_eq!(pass.at_or_after(id(11, 0)), Err(NotYet));
        assert_eq!(pass.before(id(10, 0)), Err(NotYet));
        assert_eq!(pass.before(id(70, 0)), Err(NotYet));
    }

    #[test]
    fn long_texts_are_taken_one_at_a_time() {
        fn text_of(len: &usize) -> Cow<'_, str> {
            "x".repeat(*len).into()
        }
        let documents = (Items::from(vec![CHUNK_BYTES; 10]), text_of);
        let mut pass = Pass::new(documents.listing(false), 0, 10);
        for _ in 0..3 {
            pass.search_chunk(&documents, &mut Needle::new("x"));
        }
        assert_eq!(pass.count(), 3 * CHUNK_BYTES);
    }

    #[test]
    fn a_limit_keeps_to_the_items_around_the_reader() {
        for (centre, first) in [(0, 10), (55, 50), (99, 90)] {
            let pass = finish(Pass::new(Sparse.listing(false), centre, 20));
            assert_eq!((pass.count(), pass.is_partial), (2, true));
            assert_eq!(pass.id_of(0), Some(id(first, 0)));
        }
    }
}
