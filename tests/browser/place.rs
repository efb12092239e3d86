//! The reader's place, where holding the start of one row is not enough.

mod browser_scrolling;
mod inside_rows;
mod intent;
mod late_data;
mod majority;
