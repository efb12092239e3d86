//! What an app writes in its views.

mod headless;
mod options;
mod virtual_children;
mod virtual_grid;
mod virtual_list;

pub use headless::{HeadlessList, use_virtual_list};
pub use options::{Columns, Groups, ListOptions, Markup, Scroller};
pub use virtual_children::{VirtualChildren, VirtualChildrenProps};
pub use virtual_grid::{VirtualGrid, VirtualGridProps};
pub use virtual_list::{VirtualList, VirtualListProps};
