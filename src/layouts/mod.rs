//! The ways in which rows can be placed.

mod grid;
mod list;

pub(crate) use grid::{ColumnRule, Grid};
pub(crate) use list::List;
