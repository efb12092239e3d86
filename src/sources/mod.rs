//! What the items are and how they changed. This layer knows signals, but no DOM.

mod changes;
mod datasource;
mod source;

pub use changes::{Change, Changes};
pub use datasource::{Cursor, Datasource, Loader, Page, Slot, Wanted};
pub use source::Source;
