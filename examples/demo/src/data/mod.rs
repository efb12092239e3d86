//! What the pages show.

mod answers;
mod cells;
mod chance;
mod characters;
mod chores;
mod conversation;
mod files;
mod lines;
mod mails;
mod numbers;
mod orders;
mod pictures;
mod tracks;

pub use answers::*;
pub use cells::*;
pub use chance::*;
pub use characters::*;
pub use chores::*;
pub use conversation::*;
pub use files::*;
pub use lines::*;
pub use mails::*;
pub use numbers::*;
pub use orders::*;
pub use pictures::*;
pub use tracks::*;
