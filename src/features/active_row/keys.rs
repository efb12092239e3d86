//! Turns a key press, on the list or in an input that drives it, into a move or a pick.

use leptos::prelude::*;
use web_sys::Event;

use super::{
    ActiveRow,
    moves::{Move, Shape, Stride},
};
use crate::{
    browser::{Computed, key_of},
    dom::ListContext,
};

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
    ) -> Option<Box<dyn FnOnce()>> {
        let (event, key) = key_of(event)?;
        let is_to_end = matches!(key.as_str(), "Home" | "End");
        let is_modified = event.alt_key()
            || event.shift_key()
            || (!is_to_end && (event.ctrl_key() || event.meta_key()));
        if is_modified {
            return None;
        }
        let shape = shape_of(list)?;
        let index = self.try_get_untracked().flatten();
        if key == "Enter" || (key == " " && origin == Origin::List) {
            let index = index.filter(|_| self.pick_callback().is_some())?;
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
        let index = index_after(list, shape, index, step)?;
        Some(Box::new(move || self.set(Some(index))))
    }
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

fn index_after(
    list: &ListContext<'_>,
    shape: Shape,
    index: Option<usize>,
    step: Move,
) -> Option<usize> {
    let (listing, engine) = (list.listing, list.engine);
    let (position, is_forward) = match index.map(|index| listing.flip(index)) {
        None if step.stride != Stride::All => (engine.place_in_view().0, true),
        from => {
            let (from, lines) = (from.unwrap_or(0), engine.lines());
            let line = lines.line_of(from);
            let page = if step.is_forward { engine.page_size() } else { -engine.page_size() };
            let middle = lines.offset(line) + lines.size(line) / 2.0;
            let page_lines = lines.line_at((middle + page).max(0.0)).abs_diff(line);
            (shape.after(from, step, page_lines), step.is_forward)
        }
    };
    let is_header = |position| list.sticks(listing.flip(position));
    Some(listing.flip(shape.past_headers(position, is_forward, &is_header)?))
}
