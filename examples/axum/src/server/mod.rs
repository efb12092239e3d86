//! What runs only on the server.

mod database;
mod live;

pub use database::Database;
pub use live::live_entries;
