//! Scrollers, observers and input. This layer knows the DOM, but no signals.

pub(crate) mod bindings;
mod flow;
mod input;
mod listener;
mod observers;
mod scrollport;
mod style;

pub(crate) use flow::{Extent, Flow};
pub(crate) use input::ScrollKey;
pub(crate) use listener::Listener;
pub(crate) use observers::{ChangeObserver, SizeObserver, is_delivering, prolong_delivery};
pub(crate) use scrollport::{Edge, Layout, Parts, PortKind, Scrollport};
pub(crate) use style::{inline_style, prefers_reduced_motion, px, set_style};
