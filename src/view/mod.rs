//! The components, the handle, rows, markup and hydration. This layer knows Leptos.

mod active;
mod aria;
mod children;
mod component;
mod driver;
mod find;
mod handle;
mod headless;
mod opening;
mod options;
mod renderer;
mod rows;
mod shell;
mod signals;
mod styles;

pub use active::ActiveRow;
pub use children::{VirtualChildren, VirtualChildrenProps};
pub use component::{VirtualList, VirtualListProps};
pub use find::{Find, FindBar, FindBarProps, FindLabels};
pub use handle::{ScrollOptions, ScrollTask, VirtualListHandle};
pub use headless::{HeadlessList, use_virtual_list};
pub use options::{
    Axis, Columns, Follow, Groups, InitialPosition, ListOptions, Markup, Pace, RowMode, RowSize,
    Scroller, SsrSizes,
};
pub use rows::{Row, RowAttrs};
