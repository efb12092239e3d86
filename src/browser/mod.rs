//! Scrollers, observers and input. This layer knows the DOM, but no signals.

pub(crate) mod animation;
mod attributes;
pub(crate) mod bindings;
mod elements;
mod flow;
mod keys;
mod listener;
mod observers;
pub(crate) mod page;
mod reading_point;
mod scrollport;
mod selection;
mod sheet;
mod style;

pub(crate) use attributes::{app_attribute, claim_attribute, set_own_attribute};
pub(crate) use elements::{Edge, Elements, Part};
pub(crate) use flow::{Extent, Flow};
pub(crate) use keys::{after_other_handlers, key_of};
pub(crate) use listener::{FrameRequest, Listener};
pub(crate) use observers::{
    ChangeObserver, Observation, SizeObserver, is_delivering, prolong_delivery,
};
pub(crate) use reading_point::{Nearness, ReadingPoint};
pub(crate) use scrollport::{
    FoundGeometry, ScrollKey, ScrollerKind, Scrollport, WiderPadding, control_in, origin_of,
};
pub(crate) use selection::{SelectionEnd, selection_ends};
pub(crate) use sheet::{AdoptedSheet, construct_near};
pub(crate) use style::{
    Computed, StyleOverride, inline_style, prefers_reduced_motion, px, scrolls_window, set_style,
};
