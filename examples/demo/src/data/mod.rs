//! What the pages show.

mod characters;
mod conversation;
mod numbers;

pub use characters::*;
pub use conversation::*;
pub use numbers::*;
