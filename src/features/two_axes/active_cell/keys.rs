//! Turns a key press in an ARIA grid into a move of the active cell or of the focus
//! (<https://www.w3.org/WAI/ARIA/apg/patterns/grid/#keyboardinteraction-fordatagrids>).

use std::sync::Arc;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, FocusOptions, HtmlElement, KeyboardEvent};

use super::Shared;
use crate::{
    browser::{Computed, key_of, origin_of},
    dom::ListContext,
    engine::Align,
    features::two_axes::focus::cell_holding,
    update::ScrollOptions,
};

const CONTROLS: &str =
    ":is(a[href],button,input,select,textarea,summary,[contenteditable],[tabindex]):not(:disabled)";

/// If the key is one for the grid, prevents its default and returns what it calls for. `cell` is
/// the active cell's element.
pub(super) fn take_key(
    shared: &Arc<Shared>,
    rows: &ListContext<'_>,
    event: &Event,
    cell: Option<HtmlElement>,
) -> Option<Box<dyn FnOnce()>> {
    let ((event, key), origin, table) =
        (key_of(event)?, origin_of(event)?, &rows.dom?.elements.content);
    let (active, current) = (shared.active, shared.active.try_get_untracked().flatten());
    if origin != *table && origin != rows.dom?.elements.root {
        // A control keeps its own keys, apart from those that end an edit.
        let ends_edit = key == "Escape" || (key == "Enter" && is_text_field(&origin));
        cell_holding(table, &origin).filter(|_| ends_edit)?;
        return Some(focus(table.clone()));
    }
    if matches!(key.as_str(), "Enter" | "F2") {
        let control = cell?.query_selector(CONTROLS).ok()??;
        event.prevent_default();
        let focus = focus(control.unchecked_into());
        return Some(Box::new(move || {
            active.set(current);
            focus();
        }));
    }
    let sideways = match key.as_str() {
        "ArrowLeft" => -1,
        "ArrowRight" => 1,
        _ => 0,
    } * if Computed::of(table).text("direction") == "rtl" { -1 } else { 1 };
    if event.alt_key() {
        let (widen, (_, column)) = shared.widen.clone().zip(current).filter(|_| sideways != 0)?;
        event.prevent_default();
        return Some(Box::new(move || widen(column, sideways as f64)));
    }
    let next = cell_after(shared, rows, (event, &key), sideways)?;
    event.prevent_default();
    let (grid, has_control) = (shared.grid, event.ctrl_key() || event.meta_key());
    Some(Box::new(move || {
        active.set(Some(next));
        // These two keys go to an end even if the cell there is frozen, and so in view already.
        for axis in &grid.axes[usize::from(!has_control)..] {
            match key.as_str() {
                "Home" => _ = axis.scroll_to_index(0, ScrollOptions::new().align(Align::Nearest)),
                "End" => {
                    _ = axis.scroll_to_index(usize::MAX, ScrollOptions::new().align(Align::Nearest))
                }
                _ => {}
            }
        }
    }))
}

fn cell_after(
    shared: &Shared,
    rows: &ListContext<'_>,
    (event, key): (&KeyboardEvent, &str),
    sideways: isize,
) -> Option<(usize, usize)> {
    let columns = shared.grid.columns().controller()?;
    let (len, first_column) =
        columns.inspect(|list| Some((list.listing.len, list.engine.report().visible.start)))?;
    let last = (rows.listing.len.checked_sub(1)?, len.checked_sub(1)?);
    let current = shared.active.try_get_untracked().flatten();
    let (row, column) = current.unwrap_or((rows.engine.report().visible.start, first_column));
    let has_control = event.ctrl_key() || event.meta_key();
    let page = |direction: f64| {
        let lines = rows.engine.lines();
        let middle = lines.offset(row) + lines.size(row) / 2.0;
        let rows =
            lines.line_at((middle + direction * rows.engine.page_size()).max(0.0)).abs_diff(row);
        rows.max(1)
    };
    let next = match key {
        _ if event.shift_key() => return None,
        "Home" => (if has_control { 0 } else { row }, 0),
        "End" => (if has_control { last.0 } else { row }, last.1),
        _ if has_control => return None,
        // The first of these keys only makes the first visible cell active.
        "ArrowUp" | "ArrowDown" | "ArrowLeft" | "ArrowRight" | "PageUp" | "PageDown"
            if current.is_none() =>
        {
            (row, column)
        }
        "ArrowUp" => (row.saturating_sub(1), column),
        "ArrowDown" => (row.saturating_add(1), column),
        "ArrowLeft" | "ArrowRight" => (row, column.saturating_add_signed(sideways)),
        "PageUp" => (row.saturating_sub(page(-1.0)), column),
        "PageDown" => (row.saturating_add(page(1.0)), column),
        _ => return None,
    };
    Some((next.0.min(last.0), next.1.min(last.1)))
}

fn is_text_field(element: &HtmlElement) -> bool {
    element.matches(
        "input:not([type=button],[type=submit],[type=reset],[type=file],[type=image],[type=color])",
    ) == Ok(true)
}

/// The grid scrolls by itself, since the browser knows nothing of what is frozen.
fn focus(element: HtmlElement) -> Box<dyn FnOnce()> {
    Box::new(move || {
        let options = FocusOptions::new();
        options.set_prevent_scroll(true);
        let _ = element.focus_with_options(&options);
    })
}
