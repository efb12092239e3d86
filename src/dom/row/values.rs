//! The attributes and lengths that differ from row to row.

use leptos::attr::{Attribute, NamedAttributeKey, any_attribute::AnyAttribute};

use crate::browser::bindings::SPARE_INDEX;

/// The attributes of a row that hold a number. From [`FIRST_FLAG`] on, the number is written as
/// `false` or `true`.
pub(crate) const ROW_NUMBERS: [&str; 9] = [
    "data-index",
    SPARE_INDEX,
    "value",
    "aria-rowindex",
    "aria-posinset",
    "aria-setsize",
    "aria-level",
    "aria-expanded",
    "aria-busy",
];
pub(crate) const PLACE_IN_SET: usize = 4;
pub(crate) const SET_SIZE: usize = 5;
pub(crate) const LEVEL: usize = 6;
pub(crate) const EXPANDED: usize = 7;
pub(crate) const BUSY: usize = 8;
pub(crate) const FIRST_FLAG: usize = EXPANDED;

/// Which of the [`ROW_NUMBERS`] an app's `row_attrs` set. The list never writes those.
pub(crate) type AppNumbers = [bool; ROW_NUMBERS.len()];

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct RowValues {
    /// They are in the order of [`ROW_NUMBERS`].
    pub numbers: [Option<i64>; ROW_NUMBERS.len()],
    pub size: Option<f64>,
    pub least_size: Option<f64>,
    /// If the row sticks, how far from the viewport's start it stops.
    pub sticky_inset: Option<f64>,
    /// Whether it sticks to the viewport's end instead.
    pub sticks_to_end: bool,
    /// How many other sticky rows it passes under.
    pub sticky_depth: u8,
}

impl RowValues {
    /// The same values without the numbers.
    pub fn lengths(&self) -> Self {
        Self { numbers: Default::default(), ..*self }
    }
}

pub(crate) fn numbers_named_by(attrs: Option<&AnyAttribute>) -> AppNumbers {
    attrs.map_or_else(AppNumbers::default, |attrs| {
        let keys = attrs.keys();
        ROW_NUMBERS.map(|name| names(&keys, name))
    })
}

pub(crate) fn names(keys: &[NamedAttributeKey], name: &str) -> bool {
    keys.iter().any(|key| matches!(key, NamedAttributeKey::Attribute(own) if own == name))
}
