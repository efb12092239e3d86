//! A list in a page that has styles, frames and controls of its own.

mod keys;
mod roots;
mod spacing;
mod transforms;
