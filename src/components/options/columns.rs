//! The option that makes a list a grid.

use leptos::prelude::*;

use crate::{
    dom::Layout,
    layouts::{ColumnRule, Grid, Masonry},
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

    /// Puts each item in the column that is shortest so far, so that items of different sizes
    /// leave no holes. The list then sets the margins of the rows' elements: space them with `gap`.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use leptos_virtual_list::{Columns, Count, VirtualList};
    ///
    /// fn wall() -> impl IntoView {
    ///     view! {
    ///         <VirtualList items=Count::new(100_000) columns=Columns::fit(240.0).masonry() gap=12.0 let:row>
    ///             {move || "word ".repeat(row.get() % 40)}
    ///         </VirtualList>
    ///     }
    /// }
    /// ```
    pub fn masonry(self) -> Self {
        Self { layout: |rule| Box::new(Masonry(Grid(rule))), ..self }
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
