//! What a list can do beyond showing rows. Each feature is one module, and the layers below name
//! none of them.

mod active_row;
mod edge_callbacks;
mod find;
mod groups;
mod item_tracker;
mod kept_rows;
mod marks;
mod never_blank;
mod reactive_options;
mod remember;
mod reset_on;
mod restore;
mod reused_rows;
mod shared_scroller;
pub(crate) mod table;
pub(crate) mod two_axes;

pub use active_row::ActiveRow;
pub(crate) use edge_callbacks::add_edge_callbacks;
pub use find::{Find, FindBar, FindBarProps, FindLabels};
pub(crate) use groups::StickyGroups;
pub(crate) use kept_rows::{KeepMounted, RenderAll};
pub(crate) use never_blank::NeverBlank;
pub(crate) use reactive_options::follow_options;
pub(crate) use remember::Remember;
pub use reset_on::ResetOn;
pub(crate) use reset_on::Resetter;
pub(crate) use restore::Restore;
pub(crate) use reused_rows::ReusedRows;
pub(crate) use shared_scroller::{AncestorScroller, WindowScroller};
