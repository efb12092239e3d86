//! Items that load on demand. The planner decides; the rest connects it to signals and futures.

mod driver;
mod handle;
mod loader;
mod operations;
mod page;
mod planner;
mod slot;
mod status;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

pub use handle::Datasource;
pub use loader::Loader;
pub use page::{Cursor, Page, Wanted};
pub use slot::Slot;
