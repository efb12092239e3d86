//! A grid that is virtual on both axes.

mod edits;
mod frozen;
mod harness;
mod keyboard;
mod resizing;
mod scrolling;
