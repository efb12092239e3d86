//! A grid that is virtual on both axes.

mod boundaries;
mod edits;
mod frozen;
mod harness;
mod keyboard;
mod random;
mod resizing;
mod scrolling;
