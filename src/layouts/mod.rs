//! The ways in which rows can be placed.

mod grid;
mod list;
mod masonry;
mod sections;

pub(crate) use grid::{ColumnRule, Grid};
pub(crate) use list::List;
pub(crate) use masonry::Masonry;
pub(crate) use sections::{HeaderOf, SectionedGrid};
