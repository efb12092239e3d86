//! A simulated list in a simulated browser, and the judgements of what it shows.

pub mod browser;
pub mod items;
pub mod list;
pub mod walk;
