//! What an app can choose about a list, and how those choices become its definition.

pub(super) mod apply;
mod columns;
mod define;
mod groups;
mod list_options;
mod markup;
mod scroller;

pub use columns::Columns;
pub(super) use define::define;
pub use groups::Groups;
pub use list_options::ListOptions;
pub(super) use list_options::{OptionName, with_options};
pub use markup::Markup;
pub use scroller::Scroller;
