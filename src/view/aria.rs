//! The roles, ARIA state and other attributes of a list's elements and rows. The server and the
//! browser both take them from here, so that they agree.

use leptos::attr::{Attribute, NamedAttributeKey, any_attribute::AnyAttribute};

use super::options::{MarkupKind, Settings};
use crate::{browser::bindings::SPARE_INDEX, sources::Listing};

/// The numbers that a row may be labelled with, in the order of [`Settings::row_labels`].
pub(super) const ROW_LABELS: [&str; 6] =
    ["data-index", SPARE_INDEX, "value", "aria-rowindex", "aria-posinset", "aria-setsize"];

pub(super) type RowLabels = [Option<i64>; ROW_LABELS.len()];

/// Which of the [`ROW_LABELS`] an app's `row_attrs` name. The list never writes those.
pub(crate) type AppLabels = [bool; ROW_LABELS.len()];

pub(super) fn labels_named_by(attrs: Option<&AnyAttribute>) -> AppLabels {
    attrs.map_or_else(AppLabels::default, |attrs| {
        let keys = attrs.keys();
        ROW_LABELS.map(|label| names(&keys, label))
    })
}

pub(super) fn names(keys: &[NamedAttributeKey], name: &str) -> bool {
    keys.iter().any(|key| matches!(key, NamedAttributeKey::Attribute(own) if own == name))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Root,
    /// The `table`, or the `div` that holds the header, the body and the footer.
    Content,
    /// The rows' parent.
    Body,
}

/// An attribute of one of the list's elements. With no value, the element must not have it.
pub(super) type ListAttribute = (Part, &'static str, Option<String>);

impl Settings {
    pub fn row_role(&self) -> Option<&'static str> {
        let default = (self.markup.kind == MarkupKind::Div).then_some("listitem");
        self.markup.roles.map(|roles| roles.1).or(default)
    }

    /// Whether screen readers count the rows as those of a table, head and foot rows included.
    pub fn has_table_rows(&self) -> bool {
        self.row_role().map_or(self.is_table(), |role| role == "row")
    }

    /// Whether the `table` has a role that takes the keyboard, and so is the tab stop in place of
    /// the root.
    pub fn is_focus_on_table(&self) -> bool {
        let role = self.markup.roles.map(|roles| roles.0);
        self.is_table() && matches!(role, Some("grid" | "treegrid" | "listbox" | "tree" | "menu"))
    }

    /// `head_rows` is the number of table rows in the header.
    pub(super) fn row_labels(
        &self,
        listing: Listing,
        index: usize,
        head_rows: usize,
        named: AppLabels,
    ) -> RowLabels {
        let (place, index) = (listing.flip(index) as i64 + 1, index as i64);
        // ARIA 1.2 allows `aria-posinset` on these roles alone.
        let is_in_set = self.row_role().map_or(!self.is_table(), |role| {
            role.starts_with("menuitem")
                || matches!(
                    role,
                    "listitem" | "option" | "article" | "comment" | "radio" | "tab" | "treeitem"
                )
        });
        let labels = [
            Some(index),
            named[0].then_some(index),
            (self.markup.kind == MarkupKind::Ordered).then_some(index + 1),
            self.has_table_rows().then_some(place + head_rows as i64),
            is_in_set.then_some(place),
            is_in_set.then(|| total(listing, 0)),
        ];
        std::array::from_fn(|label| labels[label].filter(|_| !named[label]))
    }

    /// `edge_rows` is the number of table rows in the header and the footer. `given` reads an
    /// attribute that the app has put on the root.
    pub(super) fn list_attributes(
        &self,
        listing: Listing,
        edge_rows: usize,
        given: &dyn Fn(&str) -> Option<String>,
    ) -> Vec<ListAttribute> {
        let (role, is_table) = (self.markup.roles.map(|roles| roles.0), self.is_table());
        let list = match (is_table, role) {
            (true, _) => Part::Content,
            (false, Some(_)) => Part::Root,
            (false, None) => Part::Body,
        };
        // Safari takes the role from a `ul` that has no bullets, so it is always spelled out.
        let body_role = (!is_table).then_some(if role.is_some() { "none" } else { "list" });
        let (scrolls, is_on_table) = (!self.scroller.is_shared(), self.is_focus_on_table());
        let has_count = role.map_or(is_table, |role| matches!(role, "table" | "grid" | "treegrid"));
        let text = |value: Option<&str>| value.map(String::from);
        let mut attributes = vec![
            // A role lets the root take a name, which a focusable scroller should have.
            (Part::Root, "role", text(role.filter(|_| !is_table).or(Some("group")))),
            (Part::Root, "tabindex", text(scrolls.then_some(if is_on_table { "-1" } else { "0" }))),
            (Part::Body, "role", text(body_role)),
            (list, "aria-busy", text(listing.is_busy.then_some("true"))),
            (list, "aria-rowcount", has_count.then(|| total(listing, edge_rows).to_string())),
        ];
        if is_table && role.is_some() {
            // The app's attributes go to the root, but it is the table that screen readers name.
            let names = ["aria-label", "aria-labelledby", "aria-describedby"];
            attributes.extend(names.map(|name| (list, name, given(name))));
            let tab_stop = given("tabindex").or(text(scrolls.then_some("0")));
            attributes.push((list, "tabindex", tab_stop.filter(|_| is_on_table)));
            attributes.push((list, "role", text(role)));
        }
        attributes
    }
}

/// The `aria-rowindex` of the footer's first row, unless the number of items is unknown.
pub(super) fn first_foot_index(listing: Listing, head_rows: usize) -> Option<i64> {
    listing.is_total_known.then(|| total(listing, head_rows) + 1)
}

/// The total that screen readers announce, or -1 for an unknown one.
pub(super) fn total(listing: Listing, extra_rows: usize) -> i64 {
    if listing.is_total_known { listing.len as i64 + extra_rows as i64 } else { -1 }
}
