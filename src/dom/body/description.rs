//! Keeps the roles and ARIA state of a list's own elements up to date in the browser.

use web_sys::HtmlElement;

use crate::{
    browser::{
        Edge, Elements, Part, app_attribute, claim_attribute, page::child_elements,
        set_own_attribute,
    },
    dom::{
        attributes::{first_foot_index, list_attributes},
        definition::ListDefinition,
        feature::ListAttribute,
    },
    sources::Listing,
};

/// The attributes as they were last written. Only changes are written again, so that a feature can
/// give one of them another value.
#[derive(Default)]
pub(super) struct Description(Vec<ListAttribute>);

impl Description {
    /// Returns how many of the header's rows screen readers count.
    pub fn update(
        &mut self,
        elements: &Elements,
        list: &ListDefinition,
        listing: Listing,
    ) -> usize {
        let number = |edge: &Option<Edge>, first: Option<i64>| {
            let mut count = 0;
            for row in indexed_rows(edge, list) {
                let index = first.map(|first| (first + count as i64).to_string());
                set_own_attribute(&row, "aria-rowindex", index.as_deref());
                count += 1;
            }
            count
        };
        let head_rows = number(&elements.header, Some(1));
        let foot_rows = number(&elements.footer, first_foot_index(listing, head_rows));

        let given = |name: &str| app_attribute(&elements.root, name);
        let new = list_attributes(list, listing, head_rows + foot_rows, &given);
        for (slot, attribute @ (part, name, value)) in new.iter().enumerate() {
            if self.0.get(slot) != Some(attribute) {
                set_own_attribute(elements.part(*part), name, value.as_deref());
            }
        }
        self.0 = new;
        head_rows
    }

    pub fn clear(&mut self, elements: &Elements) {
        for (part, name, _) in self.0.drain(..) {
            set_own_attribute(elements.part(part), name, None);
        }
    }
}

/// Marks the attributes that a server wrote as the list's own, so that the list may change them.
/// `given` names those on the root that are the app's.
pub(super) fn claim_attributes(elements: &Elements, list: &ListDefinition, given: &str) {
    for (part, name, _) in list_attributes(list, Listing::default(), 0, &|_| None) {
        if part != Part::Root || !given.split(' ').any(|given| given == name) {
            claim_attribute(elements.part(part), name);
        }
    }
}

/// Marks the `aria-rowindex` of each row in the header and the footer as the list's own, if it is
/// the number that a server would have given that row.
pub(super) fn claim_row_indexes(elements: &Elements, list: &ListDefinition) {
    let listing = list.listing();
    let head_rows = indexed_rows(&elements.header, list).count();
    for (edge, first) in
        [(&elements.header, Some(1)), (&elements.footer, first_foot_index(listing, head_rows))]
    {
        for (row, index) in indexed_rows(edge, list).zip(first.unwrap_or(0)..) {
            if row.get_attribute("aria-rowindex") == Some(index.to_string()) {
                claim_attribute(&row, "aria-rowindex");
            }
        }
    }
}

/// The children of a header or a footer that screen readers count as rows.
fn indexed_rows(
    edge: &Option<Edge>,
    list: &ListDefinition,
) -> impl Iterator<Item = HtmlElement> + use<> {
    let children = edge
        .as_ref()
        .filter(|_| list.settings.markup.has_row_indexes())
        .map(|edge| child_elements(&edge.element));
    let is_row = |child: &HtmlElement| {
        child.get_attribute("role").map_or_else(|| child.tag_name() == "TR", |role| role == "row")
    };
    children.into_iter().flatten().filter(is_row)
}
