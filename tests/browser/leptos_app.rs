//! A list among the rest of a Leptos app, where it must do what `<For>` does.

mod attributes;
mod boundaries;
mod notifying;
mod removal;
mod resources;
#[cfg(feature = "stores")]
mod stores;
