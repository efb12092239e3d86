//! A virtual list for Leptos.

mod sources;

pub use sources::{Change, Changes, Source};
