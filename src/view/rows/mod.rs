//! The rows that the component builds, hydrates and renders on a server.

mod body;
mod checks;
mod lengths;
mod order;
mod root;
mod row;
mod scope;
mod server;
mod spacers;
mod template;
mod view;
mod workshop;

pub use row::{Row, RowAttrs};
pub(crate) use template::{RowTemplate, Template};
pub(crate) use view::RowsView;
pub(crate) use workshop::{LiveRow, RowDress};
