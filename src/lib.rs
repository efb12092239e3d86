//! A virtual list for Leptos.

mod engine;
mod sources;

pub use sources::{Change, Changes, Source};
