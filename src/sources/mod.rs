//! What the items are and how they changed. This layer knows signals, but no DOM.

mod changes;
mod count;
mod datasource;
mod edits;
mod generation;
mod items;
mod key;
mod listing;
mod locate;
mod resources;
mod same;
mod source;
mod staleness;
#[cfg(feature = "stores")]
mod stores;
mod vectors;

pub(crate) use changes::ChangeKind;
pub use changes::{Change, Changes};
pub use count::Count;
pub use datasource::{Cursor, Datasource, Loader, Page, Slot, Wanted};
pub(crate) use edits::Edits;
pub(crate) use edits::Splice;
pub(crate) use generation::Generation;
pub(crate) use items::DynSource;
pub use items::{IntoItems, Items};
pub use key::KeyFn;
pub(crate) use key::{Key, KeyValue, has_text};
pub(crate) use listing::Listing;
pub(crate) use locate::{locate, search_outward};
pub use same::SameFn;
pub use source::Source;
pub(crate) use source::{Outline, Private, RemoteSource};
pub(crate) use staleness::Staleness;
