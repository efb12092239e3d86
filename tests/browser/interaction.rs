//! Selection, reordering, animation and the full text, with synthetic input. `tests/e2e` has real
//! input.

mod animation;
mod full_text;
mod harness;
mod reorder;
mod selection;
