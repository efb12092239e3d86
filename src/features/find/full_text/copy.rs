//! Select All within the list, and Copy of a selection that spans rows that are not mounted.

use wasm_bindgen::prelude::*;
use web_sys::{Event, Node, Range, Selection};

use crate::{
    browser::{
        SelectionEnd, key_of, origin_of,
        page::{document_of, is_inside},
        selection_ends,
    },
    dom::ListContext,
    features::find::pass::Texts,
    warning::warn,
};

#[wasm_bindgen]
extern "C" {
    type CopyEvent;

    #[wasm_bindgen(method, getter, js_name = clipboardData)]
    fn clipboard(this: &CopyEvent) -> Option<Clipboard>;

    type Clipboard;

    #[wasm_bindgen(method, js_name = setData)]
    fn set(this: &Clipboard, format: &str, text: &str);
}

/// Takes Ctrl+A in the list, unless it is for a field or for a selection of rows.
pub(super) fn select_all(list: &ListContext<'_>, event: &Event) -> Option<()> {
    let ((press, key), dom, origin) = (key_of(event)?, list.dom?, origin_of(event)?);
    let is_shortcut = key.eq_ignore_ascii_case("a")
        && (press.ctrl_key() || press.meta_key())
        && !press.shift_key()
        && !press.alt_key();
    let is_taken = || {
        origin.is_content_editable()
            || origin.matches("input,textarea,select,[aria-multiselectable]") == Ok(true)
    };
    if !is_shortcut || !is_inside(&origin, &dom.elements.root) || is_taken() {
        return None;
    }
    let range = document_of(&origin).create_range().ok()?;
    range.select_node(&dom.elements.body).ok()?;
    select(&dom.port.window.get_selection().ok()??, &range)?;
    event.prevent_default();
    Some(())
}

/// Puts the selected text on the clipboard, with each whole row's text taken from its item.
pub(super) fn copy(
    list: &ListContext<'_>,
    event: &Event,
    texts: &dyn Texts,
    limit: usize,
) -> Option<()> {
    let (dom, listing) = (list.dom.filter(|_| !event.default_prevented())?, list.listing);
    let (body, selection) = (&dom.elements.body, dom.port.window.get_selection().ok()??);
    // Each end is at a row's position plus one, or at zero or past all rows, and has a node that
    // the whole rows lie beyond.
    let mut ends = Vec::new();
    for end in selection_ends(body)? {
        ends.push(match end {
            SelectionEnd::BeforeRows => (0, None),
            SelectionEnd::In(row) => (listing.flip(list.index_of(&row)?) + 1, Some(row)),
            SelectionEnd::AfterRows => (listing.len.saturating_add(1), None),
        });
    }
    ends.sort_by_key(|end| end.0);
    let mut whole = ends[0].0..ends[1].0.saturating_sub(1);
    let mounted = list
        .records
        .iter()
        .filter_map(|record| record.index)
        .filter(|index| whole.contains(&listing.flip(*index)));
    if mounted.count() >= whole.len() {
        return None;
    }
    if whole.len() > limit {
        warn(
            "the selection has more items than the `limit` of `FullText`, so only the first ones are copied",
        );
        whole.end = whole.start + limit;
    }

    let selected = selection.get_range_at(0).ok()?;
    let (head, tail) = (selected.clone_range(), selected.clone_range());
    ends[0]
        .1
        .as_ref()
        .map_or_else(|| head.set_end_before(body), |row| head.set_end_after(row))
        .ok()?;
    ends[1]
        .1
        .as_ref()
        .map_or_else(|| tail.set_start_after(body), |row| tail.set_start_before(row))
        .ok()?;
    let [head, tail] = rendered_texts(&selection, [head, tail])?;
    let mut lines = Vec::new();
    texts.scan(listing.flip_range(whole), &mut |_, text| lines.push(text.to_owned()));
    if listing.is_reversed {
        lines.reverse();
    }
    let around =
        |text: String| Some(text.trim_matches('\n').to_owned()).filter(|text| !text.is_empty());
    let text = Vec::from_iter(around(head).into_iter().chain(lines).chain(around(tail))).join("\n");
    event.unchecked_ref::<CopyEvent>().clipboard()?.set("text/plain", &text);
    event.prevent_default();
    Some(())
}

/// Only a selection can tell its text as it is rendered, so each range is selected for a moment.
fn rendered_texts(selection: &Selection, ranges: [Range; 2]) -> Option<[String; 2]> {
    let point = |node: Option<Node>, offset| node.map(|node| (node, offset));
    let from = point(selection.anchor_node(), selection.anchor_offset())?;
    let to = point(selection.focus_node(), selection.focus_offset())?;
    let texts = ranges.map(|range| {
        select(selection, &range).map(|()| selection.to_string().into()).unwrap_or_default()
    });
    selection.set_base_and_extent(&from.0, from.1, &to.0, to.1).ok()?;
    Some(texts)
}

pub(super) fn select(selection: &Selection, range: &Range) -> Option<()> {
    let (start, end) = (range.start_container().ok()?, range.end_container().ok()?);
    selection
        .set_base_and_extent(&start, range.start_offset().ok()?, &end, range.end_offset().ok()?)
        .ok()
}
