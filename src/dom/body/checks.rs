//! Mistakes in an app's rows that a debug build points out.

use crate::{dom::row::Record, settings::Settings, warning::advise};

/// Returns whether it found one.
pub(super) fn check_rows(records: &[Record], settings: &Settings) -> bool {
    let tag = settings.markup.tags.row;
    let repeats_tag = |record: &Record| {
        record.node.element.first_element_child().is_some_and(|child| child.local_name() == tag)
    };
    let mistake = if has_duplicate_keys(records) {
        "two items have the same key: both show, but a duplicate may lose its state in an edit"
    } else if tag != "div" && records.first().is_some_and(repeats_tag) {
        "the list makes each `tr` or `li` itself: give only its content, and use `row_attrs` for its attributes"
    } else {
        return false;
    };
    advise(mistake);
    true
}

fn has_duplicate_keys(records: &[Record]) -> bool {
    let mut seen = std::collections::HashMap::new();
    let mut keys = records
        .iter()
        .filter(|record| !record.is_provisional)
        .filter_map(|record| record.node.key.as_ref());
    keys.any(|key| seen.insert(key.value().fingerprint(), key).is_some_and(|other| other.is(key)))
}
