//! Keeps the paddings from counting as rows for sibling selectors. A rule such as `li + li` would
//! space the first row from the empty padding before it, and `:not(:last-child)` the last row from
//! the one after it.

use web_sys::{Element, HtmlElement};

use crate::{
    browser::{Computed, Flow, inline_style, set_style},
    dom::row::Record,
    sources::Listing,
};

pub(super) fn space_edge_rows(listing: Listing, records: &mut [Record], flow: Flow) {
    let edges = [0, listing.len.saturating_sub(1)];
    for record in records {
        let (Some(index), Some(row)) = (record.index, &mut record.node.live) else { continue };
        for (edge, styles) in row.edge_styles.iter_mut().enumerate() {
            if listing.flip(index) != edges[edge] {
                styles
                    .take()
                    .into_iter()
                    .flatten()
                    .for_each(|name| set_style(&record.node.element, &name, ""));
            } else if styles.is_none() {
                *styles = Some(space_as_if_alone(&record.node.element, flow, edge == 0));
            }
        }
    }
}

/// Gives the row's outer side the margin and border that it would have with no padding beside it,
/// and returns the properties that it set for that.
fn space_as_if_alone(row: &HtmlElement, flow: Flow, is_first: bool) -> Vec<String> {
    let side = if is_first { flow.sides().0 } else { flow.sides().1 };
    let names = [["margin", side].concat(), ["border", side, "-width"].concat()];
    let style = Computed::of(row);
    let read = || names.each_ref().map(|name| style.text(name));
    let beside_padding = read();
    if beside_padding.iter().all(|length| matches!(length.as_str(), "0px" | "")) {
        return Vec::new();
    }
    let next =
        if is_first { Element::previous_element_sibling } else { Element::next_element_sibling };
    let paddings: Vec<_> = std::iter::successors(next(row), next).collect();
    paddings.iter().for_each(Element::remove);
    let alone = read();
    for padding in paddings.iter().rev() {
        let _ =
            if is_first { row.before_with_node_1(padding) } else { row.after_with_node_1(padding) };
    }
    let mut set = Vec::new();
    for ((name, alone), beside_padding) in names.iter().zip(alone).zip(beside_padding) {
        if alone != beside_padding && inline_style(row, name).is_empty() {
            set_style(row, name, &alone);
            set.push(name.clone());
        }
    }
    set
}
