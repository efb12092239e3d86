//! Finds out which item Chromium has found, and in which direction it is searching.
//!
//! `beforematch` names an element, and not the match in it. But if its handler removes the match,
//! Chromium at once searches on from that spot, in the same direction (`TextFinder::Scroll` in
//! Blink). So the segment is replaced by smaller parts, with one copy of them before the spot and
//! one after. The part that is found next tells the direction, and is split again until it is one
//! item. Then the real row is put beside the spot, where the browser finds and marks it itself.

use std::ops::Range;

use web_sys::{HtmlElement, Node};

use super::stand_ins::{hidden_text, lines_of};
use crate::{
    browser::{Elements, bindings::move_child, page::document_of, set_style},
    features::find::pass::Texts,
    sources::Listing,
};

/// A segment of 2,048 items then takes two splits.
const PARTS: usize = 46;

struct Part {
    element: HtmlElement,
    positions: Range<usize>,
    is_forward: bool,
}

#[derive(Default)]
pub(super) struct Narrowing {
    parts: Vec<Part>,
    /// Which copy the browser will probably find, until it has found one.
    likely_forward: Option<bool>,
    /// The direction of the last search, and the rows that it took the reader away from.
    last: Option<(bool, Range<usize>)>,
}

impl Narrowing {
    /// The browser has found something in `found`, which is the text of the segment at `positions`
    /// or one of its parts. Returns the item's position and whether the search goes forward, once
    /// those are known.
    pub fn narrow(
        &mut self,
        found: &HtmlElement,
        positions: Range<usize>,
        texts: &dyn Texts,
        listing: Listing,
    ) -> Option<(usize, bool)> {
        let part = self
            .parts
            .iter()
            .find(|part| part.element == *found)
            .map(|part| (part.positions.clone(), part.is_forward));
        self.parts
            .drain(..)
            .filter(|part| part.element != *found)
            .for_each(|part| part.element.remove());
        if let Some((own, is_forward)) = part.clone().filter(|(own, _)| own.len() == 1) {
            found.remove();
            return Some((own.start, is_forward));
        }
        // A reader who comes back to where they were may have turned round, or gone round the end.
        self.likely_forward = match &self.last {
            Some((_, left)) if left.start < positions.end && positions.start < left.end => None,
            last => Some(last.as_ref().is_none_or(|last| last.0)),
        };
        let (positions, directions) = part
            .map_or((positions, vec![false, true]), |(own, is_forward)| (own, vec![is_forward]));
        self.likely_forward.take_if(|_| directions.len() == 1);
        let (step, parent, next) =
            (positions.len().div_ceil(PARTS).max(1), found.parent_node()?, found.next_sibling());
        for is_forward in directions {
            for start in positions.clone().step_by(step) {
                let positions = start..(start + step).min(positions.end);
                let element = hidden_text(found, &lines_of(texts, listing, &positions))?;
                parent
                    .insert_before(&element, if is_forward { next.as_ref() } else { Some(found) })
                    .ok()?;
                self.parts.push(Part { element, positions, is_forward });
            }
        }
        found.remove();
        None
    }

    /// Chromium may count its matches before the next frame, and would count both copies. But if
    /// the copy that it has found is hidden, it passes over that match. So one is hidden only when
    /// the direction is all but sure.
    pub fn hide_unlikely_copy(&mut self) {
        let Some(is_forward) = self.likely_forward.take() else { return };
        for part in self.parts.iter().filter(|part| part.is_forward != is_forward) {
            set_style(&part.element, "visibility", "hidden");
        }
    }

    /// Puts the rows where the search goes on from the emptied `holder`. `left` holds the positions
    /// that were rendered.
    pub fn put_rows_beside(
        &mut self,
        holder: &HtmlElement,
        elements: &Elements,
        is_forward: bool,
        left: Range<usize>,
    ) {
        self.last = Some((is_forward, left));
        let after: Node = document_of(holder).create_text_node("").into();
        if holder.after_with_node_1(&after).is_ok() {
            move_child(&elements.root, &elements.sizer, if is_forward { &after } else { holder });
            let _ = elements.root.remove_child(&after);
        }
    }
}
