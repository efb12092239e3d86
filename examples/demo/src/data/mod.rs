//! What the pages show.

mod characters;
mod conversation;
mod numbers;
mod orders;

pub use characters::*;
pub use conversation::*;
pub use numbers::*;
pub use orders::*;
