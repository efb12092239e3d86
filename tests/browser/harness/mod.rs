//! Mounts lists, and shows tests what each frame paints.
//!
//! ```ignore
//! let list = Setup::keyed(items(0..10_000, uneven(25, 300))).mount();
//! let before = list.jump(250, 0.0).await;
//! list.wheel(50.0);
//! list.frame().await.assert_scrolled(&before, 50.0);
//! ```
//!
//! Judge by frames and conditions, never by the clock: on a busy machine one frame can outlast the
//! 150 ms that a list takes as rest. [`hold_timers`] keeps a gesture going for as long as needed.

mod clock;
mod frame;
mod items;
mod list;
mod page;
mod probe;
mod spies;
mod typed;

pub use clock::*;
pub use frame::*;
pub use items::*;
pub use list::*;
pub use page::*;
pub use probe::*;
pub use spies::*;
pub use typed::*;
