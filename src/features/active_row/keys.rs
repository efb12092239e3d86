//! Turns a key press, on the list or in an input that drives it, into a move or a pick.

use leptos::prelude::*;
use web_sys::Event;

use super::{
    ActiveRow,
    moves::{Move, Shape, Stride},
    outline_keys::OutlineKey,
    typeahead::search_in_slices,
};
use crate::{
    browser::{Computed, Elements, bindings::now, key_of, origin_of},
    dom::ListContext,
    engine::NeighbourStep,
};

type Work = Box<dyn FnOnce()>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    List,
    Input,
}

impl ActiveRow {
    /// If the key is one for the active row, prevents its default and returns what it calls for.
    pub(super) fn take_key(
        self,
        list: &ListContext<'_>,
        event: &Event,
        origin: Origin,
    ) -> Option<Work> {
        let partners = self.partners();
        let (event, key) = key_of(event).filter(|_| !partners.is_lifted)?;
        let (shape, index) = (shape_of(list)?, self.try_get_untracked().flatten());
        let is_text =
            origin == Origin::List && !(event.ctrl_key() || event.meta_key() || event.alt_key());
        let is_plain_text = is_text && (key == "*" || !event.shift_key());
        let outline_work = is_plain_text.then(|| self.take_outline_key(list, &key, shape, index?));
        if let Some(work) = outline_work
            .flatten()
            .or_else(|| is_text.then(|| self.take_letter(list, &key, index))?)
        {
            event.prevent_default();
            return Some(work);
        }

        let is_to_end = matches!(key.as_str(), "Home" | "End");
        let is_modified = event.alt_key()
            || event.shift_key()
            || (!is_to_end && (event.ctrl_key() || event.meta_key()));
        if is_modified {
            return None;
        }
        let has_space =
            origin == Origin::List && partners.selection.is_none() && !partners.can_lift;
        if key == "Enter" || (key == " " && has_space) {
            let index = index
                .filter(|index| self.pick_callback().is_some() && self.is_option(list, *index))?;
            event.prevent_default();
            return Some(Box::new(move || self.pick(index)));
        }

        let is_for_caret = match key.as_str() {
            "ArrowLeft" | "ArrowRight" => index.is_none(),
            _ => is_to_end && !event.ctrl_key() && !event.meta_key(),
        };
        let step = match origin {
            Origin::List => shape.move_for(&key),
            Origin::Input if is_for_caret => None,
            // Up and down also lead from an input into a horizontal list.
            Origin::Input => {
                shape.move_for(&key).or(Shape { is_horizontal: false, ..shape }.move_for(&key))
            }
        }?;
        event.prevent_default();
        let enters_at_end = origin == Origin::Input && index.is_none() && !step.is_forward;
        let step =
            if enters_at_end { Move { stride: Stride::All, is_forward: true } } else { step };
        let index = self.option_after(list, shape, index, step)?;
        Some(Box::new(move || self.go_to(index)))
    }

    /// The option that a key would lead to, whatever modifiers are held. The outer `None` is for a
    /// key that moves nothing.
    pub(in crate::features) fn option_after_key(
        self,
        list: &ListContext<'_>,
        key: &str,
    ) -> Option<Option<usize>> {
        let (shape, index) = (shape_of(list)?, self.try_get_untracked().flatten());
        Some(self.option_after(list, shape, index, shape.move_for(key)?))
    }

    fn go_to(self, index: usize) {
        self.set(Some(index));
        self.partners().selection.inspect(|selection| selection.follow_key(index));
    }

    fn take_outline_key(
        self,
        list: &ListContext<'_>,
        key: &str,
        shape: Shape,
        index: usize,
    ) -> Option<Work> {
        list.source.outline().filter(|_| key != "Enter" || self.pick_callback().is_none())?;
        let key = OutlineKey::of(key, shape.is_horizontal, shape.is_rtl)
            .filter(|_| shape.columns == 1)?;
        Some(Box::new(move || {
            let Some(list) = self.list.controller().map(|controller| controller.list()) else {
                return;
            };
            let other = list.source.outline().and_then(|outline| key.perform(outline, index));
            other.inspect(|other| self.go_to(*other));
        }))
    }

    fn take_letter(self, list: &ListContext<'_>, key: &str, index: Option<usize>) -> Option<Work> {
        let typeahead = self.state.try_update_value(|state| {
            let typeahead = state.typeahead.as_mut().filter(|_| key != "Shift")?;
            typeahead.take_key(key, now()).then(|| typeahead.clone())
        })??;
        let (candidates, version, typed) =
            (typeahead.candidates(index, list.listing.len), list.version, typeahead.clone());
        let ask = move |question: &dyn Fn(&ListContext<'_>) -> bool| {
            self.list
                .controller()
                .and_then(|controller| controller.inspect(|list| Some(question(list))))
                == Some(true)
        };
        let take = move |index| {
            let is_found = typeahead.matches(index) && ask(&|list| self.is_option(list, index));
            is_found.then(|| self.go_to(index)).is_some()
        };
        let is_wanted = move || {
            let is_last_key = |state: &super::State| {
                state.typeahead.as_ref().is_some_and(|now| now.is_still(&typed))
            };
            self.state.try_with_value(is_last_key) == Some(true)
                && self.try_get_untracked() == Some(index)
                && ask(&|list| list.version == version)
        };
        Some(Box::new(move || search_in_slices(candidates, Box::new(take), Box::new(is_wanted))))
    }

    fn option_after(
        self,
        list: &ListContext<'_>,
        shape: Shape,
        index: Option<usize>,
        step: Move,
    ) -> Option<usize> {
        let listing = list.listing;
        let (position, is_forward) = match index.map(|index| listing.flip(index)) {
            None if step.stride != Stride::All => (list.engine.place_in_view().0, true),
            from => (position_after(list, shape, from.unwrap_or(0), step), step.is_forward),
        };
        let is_passed_over = |position| !self.is_option(list, listing.flip(position));
        Some(listing.flip(shape.past_headers(position, is_forward, &is_passed_over)?))
    }
}

/// Whether a key was pressed on the list itself. A control in a row keeps its own keys.
pub(in crate::features) fn is_on_list(list: &ListContext<'_>, event: &Event) -> bool {
    let (Some(origin), Some(dom)) = (origin_of(event), list.dom) else { return false };
    let Elements { root, content, .. } = &dom.elements;
    origin == *root || origin == *content
}

/// Where a key leads from the position `from`, if it is one that moves.
pub(in crate::features) fn position_after_key(
    list: &ListContext<'_>,
    from: usize,
    key: &str,
) -> Option<usize> {
    let shape = shape_of(list)?;
    Some(position_after(list, shape, from, shape.move_for(key)?))
}

/// It is `None` unless the list shows items.
fn shape_of(list: &ListContext<'_>) -> Option<Shape> {
    let len = list.listing.len;
    let elements = &list.dom.filter(|_| len > 0 && list.geometry.is_some())?.elements;
    Some(Shape {
        len,
        columns: list.engine.lines().columns(),
        is_horizontal: list.settings.is_horizontal,
        is_rtl: Computed::of(&elements.body).text("direction") == "rtl",
    })
}

fn position_after(list: &ListContext<'_>, shape: Shape, from: usize, step: Move) -> usize {
    let (engine, lines, is_forward) = (list.engine, list.engine.lines(), step.is_forward);
    let (line, page) =
        (lines.line_of(from), if is_forward { engine.page_size() } else { -engine.page_size() });
    let middle = lines.offset_of(from) + lines.size(line) / 2.0;
    let Some(packing) = lines.packing().filter(|_| step.stride != Stride::All) else {
        return shape.after(from, step, lines.line_at((middle + page).max(0.0)).abs_diff(line));
    };
    let step_from = |position| {
        packing.neighbour(
            lines,
            position,
            NeighbourStep { is_across: step.stride == Stride::Item, is_forward },
        )
    };
    let mut position = step_from(from);
    if step.stride != Stride::Page {
        return position;
    }
    // A page is as many steps along the lane as stay within one viewport.
    loop {
        let next = step_from(position);
        if next == position || (lines.offset_of(next) - lines.offset_of(from)).abs() > page.abs() {
            return position;
        }
        position = next;
    }
}
