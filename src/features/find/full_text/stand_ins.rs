//! The hidden text that stands in for the rows that are not mounted.
//!
//! It lies in the list's root, before and after the rows and in their order, so that the browser
//! meets each item once. One element for each item would take seconds to build, so each *segment*
//! holds many, one on each line.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    ops::Range,
};

use web_sys::{HtmlElement, Node};

use crate::{
    browser::{AdoptedSheet, Elements, bindings::now, page::create_near},
    features::find::pass::Texts,
    sources::Listing,
};

/// A segment has at most this many items, and roughly this many bytes.
const MOST_ITEMS: usize = 2048;
const MOST_BYTES: usize = 256 * 1024;
/// Each segment costs every frame a little, so long texts lower the number of items covered.
const MOST_SEGMENTS: usize = 1024;
/// In pixels. It must agree with [`TEXT_STYLE`].
pub(super) const LINE_HEIGHT: f64 = 20.0;

/// A fixed box takes no room, and the browser scrolls nothing around it to show a match there.
const HOLDER_STYLE: &str = "display:block;position:fixed;top:0;left:0;width:20px;height:20px;margin:0;padding:0;\
    border:0;opacity:0;pointer-events:none;contain:strict";
const TEXT_STYLE: &str =
    "display:block;white-space:pre;line-height:20px;width:20px;height:20px;overflow:hidden";
/// A fixed box would be laid out again for every sheet of a print.
const PRINT_RULE: &str = "@media print{[data-stand-in]{display:none!important}}";

pub(super) struct Segment {
    pub positions: Range<usize>,
    pub holder: HtmlElement,
    /// A hash of its text, and the version of the items that this was last checked against. It is
    /// `None` if the holder no longer has that text.
    pub content: Option<(u64, u64)>,
}

impl Drop for Segment {
    fn drop(&mut self) {
        self.holder.remove();
    }
}

/// What the stand-ins should be for.
pub(super) struct Wanted {
    pub listing: Listing,
    pub version: u64,
    /// The positions of the mounted rows, in order.
    pub mounted: Vec<usize>,
    /// A position among the rows around the viewport.
    pub reader: usize,
    pub limit: usize,
}

#[derive(Default)]
pub(super) struct StandIns {
    /// They are in order.
    pub segments: Vec<Segment>,
    sheet: Option<AdoptedSheet>,
}

impl StandIns {
    /// Works until the time `deadline`, nearest to the reader first. Returns whether it is done.
    pub fn update(
        &mut self,
        elements: &Elements,
        texts: &dyn Texts,
        wanted: &Wanted,
        deadline: f64,
    ) -> bool {
        if self.segments.is_empty() {
            self.sheet = AdoptedSheet::new(&elements.root, PRINT_RULE);
        }
        let mut old = std::mem::take(&mut self.segments).into_iter().peekable();
        for positions in ranges(texts, wanted) {
            while old
                .next_if(|old| old.positions.start <= positions.start && old.positions != positions)
                .is_some()
            {}
            let kept = old.next_if(|old| old.positions == positions);
            self.segments.extend(kept.or_else(|| {
                let holder = create_near(&elements.root, "div", HOLDER_STYLE)?;
                holder
                    .set_attribute("aria-hidden", "true")
                    .and(holder.set_attribute("data-stand-in", ""))
                    .ok()?;
                Some(Segment { positions, holder, content: None })
            }));
        }
        drop(old);
        self.put_in_order(elements, wanted.reader);

        let is_due = |segment: &&mut Segment| {
            segment.content.is_none_or(|content| content.1 != wanted.version)
        };
        let mut due: Vec<_> = self.segments.iter_mut().filter(is_due).collect();
        due.sort_by_key(|segment| {
            (segment.content.is_some(), segment.positions.start.abs_diff(wanted.reader))
        });
        due.into_iter().all(|segment| {
            let has_time = now() < deadline;
            if has_time {
                segment.fill(texts, wanted);
            }
            has_time
        })
    }

    /// Moving the rows would cost the reader any selected text, so only the segments move.
    fn put_in_order(&self, Elements { root, sizer, .. }: &Elements, reader: usize) {
        let (before, after) = self
            .segments
            .split_at(self.segments.partition_point(|own| own.positions.start < reader));
        let mut next: &Node = sizer;
        for Segment { holder, .. } in before.iter().rev() {
            if holder.next_sibling().as_ref() != Some(next) {
                let _ = root.insert_before(holder, Some(next));
            }
            next = holder;
        }
        let mut previous: &Node = sizer;
        for Segment { holder, .. } in after {
            if holder.previous_sibling().as_ref() != Some(previous) {
                let _ = root.insert_before(holder, previous.next_sibling().as_ref());
            }
            previous = holder;
        }
    }
}

impl Segment {
    /// The browser remembers its matches by their text nodes, so a text that is the same stays.
    fn fill(&mut self, texts: &dyn Texts, wanted: &Wanted) {
        let (text, mut hasher) =
            (lines_of(texts, wanted.listing, &self.positions), DefaultHasher::new());
        text.hash(&mut hasher);
        if self
            .content
            .replace((hasher.finish(), wanted.version))
            .is_none_or(|old| old.0 != hasher.finish())
        {
            self.holder.set_text_content(None);
            hidden_text(&self.holder, &text).map(|element| self.holder.append_child(&element));
        }
    }
}

pub(super) fn hidden_text(near: &Node, text: &str) -> Option<HtmlElement> {
    let element = create_near(near, "div", TEXT_STYLE)?;
    element.set_attribute("hidden", "until-found").ok()?;
    element.set_text_content(Some(text));
    Some(element)
}

/// One line for each position. That of an item which has yet to load is empty.
pub(super) fn lines_of(texts: &dyn Texts, listing: Listing, positions: &Range<usize>) -> String {
    let (indexes, mut lines) = (listing.flip_range(positions.clone()), String::new());
    let mut next = indexes.start;
    texts.scan(indexes.clone(), &mut |index, text| {
        lines.extend(std::iter::repeat_n('\n', index - std::mem::replace(&mut next, index + 1)));
        match text.as_bytes().contains(&b'\n') {
            true => lines.push_str(&text.replace('\n', " ")),
            false => lines.push_str(text),
        }
        lines.push('\n');
    });
    lines.extend(std::iter::repeat_n('\n', indexes.end - next));
    match listing.is_reversed {
        true => lines.split_inclusive('\n').rev().collect(),
        false => lines,
    }
}

/// Segments end at multiples of a power of two, so that most stay as they are when the reader
/// moves.
fn ranges(
    texts: &dyn Texts,
    Wanted { listing, mounted, reader, limit, .. }: &Wanted,
) -> Vec<Range<usize>> {
    let sample = 0..listing.len.min(32);
    let item_bytes = lines_of(texts, *listing, &sample).len() / sample.len().max(1);
    let stride = (MOST_BYTES / item_bytes.max(1)).next_power_of_two().min(MOST_ITEMS);
    let len = listing.len.min(*limit).min(stride * MOST_SEGMENTS);
    let mut start = reader.saturating_sub(len / 2).min(listing.len - len);
    let (end, mut ranges) = (start + len, Vec::new());
    for stop in mounted.iter().copied().chain([end]) {
        while start < stop.min(end) {
            let next = (start - start % stride).saturating_add(stride).min(stop).min(end);
            ranges.push(start..next);
            start = next;
        }
        start = start.max(stop.saturating_add(1));
    }
    ranges
}
