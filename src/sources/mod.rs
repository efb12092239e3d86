//! What the items are and how they changed. This layer knows signals, but no DOM.

mod changes;
mod source;

pub use changes::{Change, Changes};
pub use source::Source;
