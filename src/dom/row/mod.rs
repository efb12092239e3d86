//! One row: its signals, its owner, its content and its element.

mod boundaries;
mod item_edit;
mod live;
mod node;
mod place;
mod scope;
mod signals;
mod spare;
#[cfg(feature = "stores")]
mod store_field;
mod template;
mod values;

pub(super) use boundaries::{Boundaries, SuspenseRelay};
pub(crate) use item_edit::ItemEdit;
pub(crate) use live::{LiveRow, Retired};
pub(crate) use node::{Record, RowNode};
pub(super) use scope::{Scope, Scopes};
pub use signals::{Row, RowAttrs};
pub(crate) use spare::{SpareRows, WantedRow};
pub(super) use template::{Content, Made, RowTemplate, RowViews, Unbuilt, build_placeholder};
pub(crate) use template::{RowSignals, Template};
pub(crate) use values::RowValues;
pub(super) use values::{AppNumbers, FIRST_FLAG, ROW_NUMBERS, names, numbers_named_by};
pub(crate) use values::{BUSY, EXPANDED, LEVEL, PLACE_IN_SET, SET_SIZE};
