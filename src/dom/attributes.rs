//! The attributes of a list's rows and of its own elements. A server, hydration and a fresh build
//! all take them from here, so that they agree.

use super::{
    definition::ListDefinition,
    feature::{ListAttribute, ListFacts, RowFacts},
    row::{AppNumbers, RowValues},
    styles::level_digit,
};
use crate::{
    browser::{Part, px},
    settings::Sizing,
    sources::Listing,
};

/// All that the list gives a row's element.
pub(super) struct RowAttributes<'a> {
    /// This and the next two are the same for every row.
    pub role: Option<&'static str>,
    pub class: Option<&'a str>,
    pub is_border_box: bool,
    pub values: RowValues,
}

/// `named` says which of the numbered attributes the app sets itself.
pub(super) fn row_attributes<'a>(
    list: &'a ListDefinition,
    row: &RowFacts<'_>,
    named: AppNumbers,
) -> RowAttributes<'a> {
    let (settings, markup) = (&list.settings, &list.settings.markup);
    let (place, index) = (row.listing.flip(row.index) as i64 + 1, row.index as i64);
    // ARIA allows `aria-posinset` on these roles alone
    // (https://www.w3.org/TR/wai-aria-1.2/#aria-posinset).
    let is_in_set = markup.row_role().starts_with("menuitem")
        || matches!(
            markup.row_role(),
            "listitem" | "option" | "article" | "comment" | "radio" | "tab" | "treeitem"
        );
    let numbers = [
        Some(index),
        named[0].then_some(index),
        markup.tags.is_numbered.then_some(index + 1),
        markup.has_row_indexes().then_some(place + row.head_rows as i64),
        is_in_set.then_some(place),
        is_in_set.then(|| row.listing.announced_total(0)),
        None,
        None,
        None,
    ];
    let mut values = RowValues {
        numbers,
        size: match settings.sizing {
            Sizing::Measured => None,
            Sizing::Fixed(size) => Some(size),
            Sizing::Known(_) => row.known_size,
        },
        least_size: row.expected_size.filter(|_| settings.measures()),
        ..RowValues::default()
    };
    list.features.iter().for_each(|feature| feature.decorate_row(row, &mut values));
    values.numbers =
        std::array::from_fn(|number| values.numbers[number].filter(|_| !named[number]));
    RowAttributes {
        // A `div` is the one tag that implies no role.
        role: (markup.roles.is_some() || markup.tags.row == "div").then(|| markup.row_role()),
        class: settings.row_class.as_deref(),
        is_border_box: !settings.measures(),
        values,
    }
}

/// The inline styles that stand for a row's lengths. An empty value means that the property is
/// unset.
pub(super) fn row_styles(list: &ListDefinition, values: &RowValues) -> [(&'static str, String); 7] {
    let settings = &list.settings;
    let length = |length: Option<f64>| length.map(px).unwrap_or_default();
    let inset = |is_used: bool| length(values.sticky_inset.filter(|_| is_used));
    let if_sticky = |value: &str| values.sticky_inset.map(|_| value.to_owned()).unwrap_or_default();
    let level = level_digit(settings.top_row_level.saturating_sub(values.sticky_depth));
    let header_style = list.layout.header_style();
    [
        (settings.size_property(), length(values.size)),
        (list.layout.least_size_property(settings), length(values.least_size)),
        (settings.inset_property(true), inset(!values.sticks_to_end)),
        (settings.inset_property(false), inset(values.sticks_to_end)),
        ("position", if_sticky("sticky")),
        ("z-index", if_sticky(level.encode_utf8(&mut [0; 4]))),
        (header_style.0, if_sticky(header_style.1)),
    ]
}

/// `slot_rows` is how many rows screen readers count in the header and the footer. `given` reads an
/// attribute that the app has put on the root.
pub(super) fn list_attributes(
    list: &ListDefinition,
    listing: Listing,
    slot_rows: usize,
    given: &dyn Fn(&str) -> Option<String>,
) -> Vec<ListAttribute> {
    let facts = ListFacts { settings: &list.settings, listing, slot_rows, given };
    let role = list.settings.markup.list_role();
    let part = if role.is_some() { Part::Root } else { Part::Body };
    let text = |value: &str| Some(value.to_owned());
    let mut attributes = vec![
        // A role lets the root take a name, which a scroller that takes the focus should have.
        (Part::Root, "role", text(role.unwrap_or("group"))),
        (Part::Root, "tabindex", text("0").filter(|_| list.settings.root_scrolls)),
        // Safari takes the role from a `ul` that has no bullets, so it is always spelled out
        // (https://bugs.webkit.org/show_bug.cgi?id=170179).
        (Part::Body, "role", text(if role.is_some() { "none" } else { "list" })),
        (part, "aria-busy", facts.busy()),
        (part, "aria-rowcount", role.and_then(|role| facts.row_count(role))),
    ];
    list.features.iter().for_each(|feature| feature.describe_list(&facts, &mut attributes));
    attributes
}

/// The `aria-rowindex` of the footer's first row, unless the number of items is unknown.
pub(super) fn first_foot_index(listing: Listing, head_rows: usize) -> Option<i64> {
    listing.is_total_known.then(|| listing.announced_total(head_rows) + 1)
}
