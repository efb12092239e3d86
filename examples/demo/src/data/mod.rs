//! What the pages show.

mod answers;
mod cells;
mod characters;
mod chores;
mod conversation;
mod mails;
mod numbers;
mod orders;

pub use answers::*;
pub use cells::*;
pub use characters::*;
pub use chores::*;
pub use conversation::*;
pub use mails::*;
pub use numbers::*;
pub use orders::*;
