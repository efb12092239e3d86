//! What an app can choose about a list.

mod list_options;
mod markup;
mod scrolling;
mod settings;
mod sizing;
mod watched;

pub use list_options::ListOptions;
pub(crate) use markup::MarkupKind;
pub use markup::{Groups, Markup, RowMode};
pub(crate) use scrolling::ScrollerKind;
pub use scrolling::{Axis, Follow, InitialPosition, Pace, Scroller};
pub(crate) use settings::Settings;
pub(crate) use sizing::{ColumnRule, Sizing};
pub use sizing::{Columns, RowSize, SsrSizes};
