//! The option that makes a list a grid.

use leptos::prelude::*;

use crate::{
    dom::Layout,
    layouts::{ColumnRule, Grid},
};

/// Lays the items out as a grid. Indexes still count items, and lines may differ in size.
///
/// In a horizontal list these are the grid's rows. A number converts into a fixed count.
#[derive(Clone, Copy, Debug)]
pub struct Columns {
    rule: ColumnRule,
    /// Only the constructor names the grid, so an app that has no grid links none of its code.
    layout: fn(ColumnRule) -> Box<dyn Layout>,
}

impl Columns {
    /// This many columns: a number, or a signal of one.
    pub fn fixed(count: impl Into<Signal<usize>>) -> Self {
        Self::by(ColumnRule::Count(count.into()))
    }

    /// As many columns as fit with at least this many pixels each: a number, or a signal of one.
    pub fn fit(min_width: impl Into<Signal<f64>>) -> Self {
        Self::by(ColumnRule::LeastWidth(min_width.into()))
    }

    fn by(rule: ColumnRule) -> Self {
        Self { rule, layout: |rule| Box::new(Grid(rule)) }
    }

    pub(super) fn layout(self) -> Box<dyn Layout> {
        (self.layout)(self.rule)
    }
}

impl From<usize> for Columns {
    fn from(count: usize) -> Self {
        Self::fixed(count)
    }
}
