//! Mistakes in an app's rows that a debug build points out.

use crate::{
    view::{options::Settings, surface::Seat},
    warning::advise,
};

/// Returns whether it found one.
pub(super) fn check_rows(seats: &[Seat], settings: &Settings) -> bool {
    let tag = settings.row_tag();
    let repeats_tag = |seat: &Seat| {
        seat.element.first_element_child().is_some_and(|child| child.local_name() == tag)
    };
    let mistake = if has_duplicate_keys(seats) {
        "two items have the same key: both show, but a duplicate may lose its state in an edit"
    } else if tag != "div" && seats.first().is_some_and(repeats_tag) {
        "the list makes each `tr` or `li` itself: give only its content, and use `row_attrs` for its attributes"
    } else {
        return false;
    };
    advise(mistake);
    true
}

fn has_duplicate_keys(seats: &[Seat]) -> bool {
    let mut seen = std::collections::HashMap::new();
    let mut keys =
        seats.iter().filter(|seat| !seat.is_placeholder).filter_map(|seat| seat.key.as_ref());
    keys.any(|key| seen.insert(key.value().fingerprint(), key).is_some_and(|other| other.is(key)))
}
