//! Everything that puts a list on a page: its elements and rows, the controller that keeps them up
//! to date, and the HTML that a server renders. It names no feature and no layout.

mod attributes;
mod body;
mod controller;
mod definition;
mod feature;
mod handle_link;
mod inner_elements;
mod layout;
mod leptos_version;
mod place;
mod preview;
mod renderer;
mod row;
mod scroll_task;
mod styles;
mod view;

pub(crate) use body::{RootStyles, order::rows_that_stay};
pub(crate) use controller::{Controller, Mounted};
pub(crate) use definition::{Install, ListDefinition, OuterScroller};
pub(crate) use feature::{
    AppCall, Feature, ListAttribute, ListContext, ListDom, ListFacts, RowFacts,
};
pub(crate) use handle_link::{HandleLink, METRICS, Metric, MetricValue};
pub(crate) use layout::{Layout, PlacementChange, StyledPart};
pub(crate) use leptos_version::in_next_frame;
pub(crate) use place::Place;
pub(crate) use preview::Preview;
pub(crate) use renderer::Renderer;
pub(crate) use row::{
    BUSY, EXPANDED, ItemEdit, LEVEL, LiveRow, PLACE_IN_SET, Record, Retired, RowNode, RowSignals,
    RowValues, SET_SIZE, SpareRows, Template, WantedRow,
};
pub use row::{Row, RowAttrs};
pub(crate) use scroll_task::Completion;
pub use scroll_task::ScrollTask;
pub(crate) use view::{CellShape, Cells, ListView, Shapes, Slots};
