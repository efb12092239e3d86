//! Keyboard, focus, screen readers and search.

mod active;
pub mod aria;
mod find;
mod focus;
mod highlights;
mod kept;
