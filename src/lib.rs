//! A virtual list for Leptos.

#![warn(missing_docs)]

mod browser;
mod engine;
mod sources;
mod view;
mod warning;

pub use engine::{Align, Direction, Distance, Overscan, ScrollOutcome, Snapshot, SnapshotError};
pub use sources::{Change, Changes, Count, Items, KeyFn, Source};
pub use sources::{Cursor, Datasource, Loader, Page, Slot, Wanted};
pub use view::*;
