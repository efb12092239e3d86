//! Masonry. No plain list lays out like it, so frames are judged by what must always hold.

mod edits;
mod harness;
mod random;
mod scrolling;
