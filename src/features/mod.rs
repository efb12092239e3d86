//! What a list can do beyond showing rows. Each feature is one module, and the layers below name
//! none of them.

mod active_row;
mod find;
mod groups;
mod item_tracker;
mod kept_rows;
mod restore;
mod shared_scroller;
pub(crate) mod table;

pub use active_row::ActiveRow;
pub use find::{Find, FindBar, FindBarProps, FindLabels};
pub(crate) use groups::StickyGroups;
pub(crate) use kept_rows::{KeepMounted, RenderAll};
pub(crate) use restore::Restore;
pub(crate) use shared_scroller::{AncestorScroller, WindowScroller};
