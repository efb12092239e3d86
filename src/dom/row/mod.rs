//! One row: its signals, its owner, its content and its element.

mod boundaries;
mod live;
mod node;
mod scope;
mod signals;
mod template;
mod values;

pub(super) use boundaries::{Boundaries, SuspenseRelay};
pub(super) use live::LiveRow;
pub(crate) use node::{Record, RowNode};
pub(super) use scope::{Scope, Scopes};
pub use signals::{Row, RowAttrs};
pub(crate) use template::Template;
pub(super) use template::{Content, Made, RowTemplate, RowViews, Unbuilt, build_placeholder};
pub(crate) use values::RowValues;
pub(super) use values::{AppNumbers, ROW_NUMBERS, names, numbers_named_by};
