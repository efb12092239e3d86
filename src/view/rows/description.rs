//! Keeps the roles and ARIA state of a list's own elements up to date in the browser.

use web_sys::HtmlElement;

use crate::{
    browser::{
        Edge, Elements, app_attribute, claim_attribute, page::child_elements, set_own_attribute,
    },
    sources::Listing,
    view::{
        aria::{ListAttribute, Part, first_foot_index},
        options::Settings,
    },
};

/// The attributes as they were last written. Only changes are written again, so that a feature can
/// give one of them another value.
#[derive(Default)]
pub(super) struct Description(Vec<ListAttribute>);

impl Description {
    /// Returns how many table rows the header has.
    pub fn update(&mut self, elements: &Elements, settings: &Settings, listing: Listing) -> usize {
        let number = |edge: &Option<Edge>, first: Option<i64>| {
            let mut count = 0;
            for row in table_rows(edge, settings) {
                let index = first.map(|first| (first + count as i64).to_string());
                set_own_attribute(&row, "aria-rowindex", index.as_deref());
                count += 1;
            }
            count
        };
        let head_rows = number(&elements.header, Some(1));
        let foot_rows = number(&elements.footer, first_foot_index(listing, head_rows));

        let given = |name: &str| app_attribute(&elements.root, name);
        let new = settings.list_attributes(listing, head_rows + foot_rows, &given);
        for (slot, attribute @ (part, name, value)) in new.iter().enumerate() {
            if self.0.get(slot) != Some(attribute) {
                set_own_attribute(element(elements, *part), name, value.as_deref());
            }
        }
        self.0 = new;
        head_rows
    }

    pub fn clear(&mut self, elements: &Elements) {
        for (part, name, _) in self.0.drain(..) {
            set_own_attribute(element(elements, part), name, None);
        }
    }
}

/// Takes the attributes that a server wrote for the list's own, apart from those of the root that
/// `given` names.
pub(super) fn claim_attributes(elements: &Elements, settings: &Settings, given: &str) {
    for (part, name, _) in settings.list_attributes(Listing::default(), 0, &|_| None) {
        if part != Part::Root || !given.split(' ').any(|given| given == name) {
            claim_attribute(element(elements, part), name);
        }
    }
}

/// Takes the `aria-rowindex` of each head and foot row for the list's own if it is the number that
/// a server would have given that row.
pub(super) fn claim_row_indexes(elements: &Elements, settings: &Settings, listing: Listing) {
    let head_rows = table_rows(&elements.header, settings).count();
    for (edge, first) in
        [(&elements.header, Some(1)), (&elements.footer, first_foot_index(listing, head_rows))]
    {
        for (row, index) in table_rows(edge, settings).zip(first.unwrap_or(0)..) {
            if row.get_attribute("aria-rowindex") == Some(index.to_string()) {
                claim_attribute(&row, "aria-rowindex");
            }
        }
    }
}

fn table_rows(
    edge: &Option<Edge>,
    settings: &Settings,
) -> impl Iterator<Item = HtmlElement> + use<> {
    let children = edge
        .as_ref()
        .filter(|_| settings.has_table_rows())
        .map(|edge| child_elements(&edge.element));
    let is_row = |child: &HtmlElement| {
        child.get_attribute("role").map_or_else(|| child.tag_name() == "TR", |role| role == "row")
    };
    children.into_iter().flatten().filter(is_row)
}

fn element(elements: &Elements, part: Part) -> &HtmlElement {
    match part {
        Part::Root => &elements.root,
        Part::Content => &elements.content,
        Part::Body => &elements.body,
    }
}
