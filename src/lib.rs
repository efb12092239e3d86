//! A virtual list for Leptos.

mod engine;
mod sources;

pub use sources::{Change, Changes, Source};
pub use sources::{Cursor, Datasource, Loader, Page, Slot, Wanted};
