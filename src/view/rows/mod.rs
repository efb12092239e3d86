//! The rows that the component builds, hydrates and renders on a server.

mod body;
mod boundaries;
mod checks;
mod description;
mod edges;
mod hydration;
mod lengths;
mod live;
mod order;
mod pool;
mod root;
mod row;
mod scope;
mod server;
mod spacers;
mod template;

pub(crate) use body::Body;
pub(crate) use boundaries::SuspenseRelay;
pub(crate) use hydration::UnhydratedRow;
pub(crate) use live::LiveRow;
pub(crate) use pool::RowDress;
pub(crate) use root::undo_reversal;
pub use row::{Row, RowAttrs};
pub(crate) use server::{ServerRow, ServerRows};
pub(crate) use spacers::Spacers;
pub(crate) use template::{RowTemplate, RowViews, Template};
