//! Turns a key press, on the list or in an input that drives it, into a move or a pick.

use leptos::prelude::*;
use web_sys::Event;

use super::{
    ActiveRow,
    moves::{Move, Shape, Stride},
};
use crate::{
    browser::{Computed, key_of},
    view::driver::Driver,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    List,
    Input,
}

impl ActiveRow {
    pub(super) fn take_key(&self, driver: &Driver, event: &Event, origin: Origin) {
        let Some((event, key)) = key_of(event) else { return };
        let is_to_end = matches!(key.as_str(), "Home" | "End");
        let is_modified = event.alt_key()
            || event.shift_key()
            || (!is_to_end && (event.ctrl_key() || event.meta_key()));
        if is_modified {
            return;
        }
        let Some(shape) = shape_of(driver) else { return };
        let index = self.try_get_untracked().flatten();
        if key == "Enter" || (key == " " && origin == Origin::List) {
            if index.is_some_and(|index| self.pick(index)) {
                event.prevent_default();
            }
            return;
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
        };
        let Some(step) = step else { return };
        event.prevent_default();
        let enters_at_end = origin == Origin::Input && index.is_none() && !step.is_forward;
        let step =
            if enters_at_end { Move { stride: Stride::All, is_forward: true } } else { step };
        if let Some(index) = index_after(driver, shape, index, step) {
            self.set(Some(index));
        }
    }
}

/// `None` unless the list shows items.
fn shape_of(driver: &Driver) -> Option<Shape> {
    let len = driver.listing().len;
    let (elements, _) = driver.elements().filter(|_| len > 0 && driver.is_displayed())?;
    Some(Shape {
        len,
        columns: driver.try_engine()?.lines().columns(),
        is_horizontal: driver.settings().is_horizontal,
        is_rtl: Computed::of(&elements.body).text("direction") == "rtl",
    })
}

fn index_after(driver: &Driver, shape: Shape, index: Option<usize>, step: Move) -> Option<usize> {
    let (listing, engine) = (driver.listing(), driver.try_engine()?);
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
    let is_header = |position| is_header(driver, listing.flip(position));
    Some(listing.flip(shape.past_headers(position, is_forward, &is_header)?))
}

pub(crate) fn is_header(driver: &Driver, index: usize) -> bool {
    let groups = driver.settings().options.groups.as_ref();
    groups.is_some_and(|groups| untrack(|| groups.header_of(index)) == Some(index))
}
