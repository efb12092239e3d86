//! What a list can do beyond showing rows. Each feature is one module, and the layers below name
//! none of them.

mod active_row;
mod animate;
mod edge_callbacks;
mod find;
mod groups;
mod item_tracker;
mod joining;
mod kept_rows;
mod marks;
mod never_blank;
mod print_all;
mod reactive_options;
mod remember;
mod reorder;
mod reset_on;
mod restore;
mod reused_rows;
mod row_flags;
mod row_overlay;
mod selection;
mod shared_scroller;
pub(crate) mod table;
mod tree;
pub(crate) mod two_axes;
mod viewport;

pub use active_row::ActiveRow;
pub use animate::Animate;
pub(crate) use edge_callbacks::add_edge_callbacks;
pub use find::{Find, FindBar, FindBarProps, FindLabels, FullText};
pub(crate) use groups::StickyGroups;
pub(crate) use kept_rows::{KeepMounted, RenderAll};
pub(crate) use never_blank::NeverBlank;
pub(crate) use print_all::PrintAll;
pub(crate) use reactive_options::follow_options;
pub(crate) use remember::Remember;
pub use reorder::{Reorder, ReorderNews, move_items};
pub use reset_on::ResetOn;
pub(crate) use reset_on::Resetter;
pub(crate) use restore::Restore;
pub(crate) use reused_rows::ReusedRows;
pub use selection::{SelectedKeys, Selection};
pub(crate) use shared_scroller::{AncestorScroller, WindowScroller};
pub use tree::{Branch, Tree, TreeNode};
