//! The columns of a grid, as a horizontal list whose scroller is the grid's root and whose body is
//! the table.

use std::{any::Any, rc::Rc, sync::Arc};

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::{
    column_renderer::{Block, ColumnRenderer, NewColumn, new_column, publish},
    focus::FocusedColumn,
    frozen::FrozenEdges,
    grid::{ColumnKey, Grid},
    row_heights::ReleaseAtRest,
};
use crate::{
    browser::Elements,
    dom::{Cells, Controller, ListDefinition, Preview},
    layouts::List,
    settings::{Follow, Live, Settings, Sizing, SsrSizes},
};

/// `rows` are the settings of the other axis.
pub(crate) fn define_columns<Id: ColumnKey>(
    grid: &Arc<Grid<Id>>,
    rows: &Settings,
    are_resizable: bool,
) -> ListDefinition {
    let (source, link) = (Arc::new(grid.columns.keys.clone()), grid.handle.columns().link());
    let mut list = ListDefinition::new(source, Box::new(List), Owner::new(), link);
    let (own, width) = (Arc::clone(grid), grid.widths.default_width());
    list.settings = Settings {
        estimate: width,
        sizing: match grid.columns.are_alike() && !are_resizable {
            true => Sizing::Fixed(width),
            false => Sizing::Known(Arc::new(move |index| Some(own.widths.of(index)))),
        },
        is_horizontal: true,
        // Unlike older rows in a feed, a new first column is meant to be seen.
        follow: Live::of(Signal::stored(Follow::start())),
        has_two_axes: true,
        ssr: SsrSizes { item: None, ..rows.ssr },
        ..Settings::default()
    };
    list.features.push(Box::new(grid.frozen_columns.clone()));
    list.features.push(Box::new(ReleaseAtRest(grid.handle.rows())));
    let own = Arc::clone(grid);
    list.add_browser_feature("focused column", move |_| Rc::new(FocusedColumn::new(&own)));
    list
}

/// The columns of the first view.
pub(crate) struct FirstColumns<Id: 'static>(Vec<(usize, NewColumn<Id>)>);

impl<Id: ColumnKey> FirstColumns<Id> {
    /// Publishes the columns that a server renders. The browser starts with the same ones, so that
    /// hydration finds what it expects.
    pub fn publish(grid: &Grid<Id>, list: &ListDefinition) -> Self {
        let Preview { rendering, engine } = Preview::new(list, false);
        let (len, near) = (rendering.listing.len, rendering.near.clone());
        let room = FrozenEdges::room_in(engine.viewport());
        let [_, end_width] = grid.frozen_columns.fit(len, room, &|index| grid.widths.of(index));
        let (mut blocks, mut space_after): (Vec<Block>, _) =
            (vec![(0.0, near.clone())], rendering.space_after);
        let end_from = grid.frozen_columns.positions.get_untracked().end_from;
        if end_from < len {
            let space_before = if near.end < end_from { space_after - end_width } else { 0.0 };
            blocks.push((space_before, end_from.max(near.end)..len));
            space_after = 0.0;
        }
        let indexes = blocks.iter().flat_map(|block| block.1.clone());
        let column = |index| Some((index, new_column(grid, index, Owner::new())?));
        let first: Vec<_> = indexes.filter_map(column).collect();
        let columns: Vec<_> = first.iter().map(|(_, (column, _))| Arc::clone(column)).collect();
        publish(grid, (&blocks, space_after), &columns, len);
        Self(first)
    }

    /// The content of the `colgroup`. The column axis runs for as long as that is on a page. It
    /// starts before the row axis does, so that the first rows are built with the right columns.
    pub fn into_column_group(self, grid: &Arc<Grid<Id>>, list: ListDefinition) -> AnyView {
        let (shown, grid, list) = (grid.shown.clone(), Arc::clone(grid), Arc::new(list));
        let mount = move |column_group: &HtmlElement| -> Box<dyn Any> {
            Box::new(elements_around(column_group).map(|elements| {
                let (columns, len, width, root, has_warned) = Default::default();
                let (previewed, own) = (self.0, Arc::clone(&list));
                let renderer = ColumnRenderer {
                    grid,
                    list: own,
                    elements,
                    previewed,
                    columns,
                    len,
                    width,
                    root,
                    has_warned,
                };
                untrack(|| Controller::mount(list, Box::new(renderer), None))
            }))
        };
        Cells::new(move || Some(shown.read().widths()), Box::new(|_| None))
            .on_parent(Box::new(mount))
            .into_any()
    }
}

fn elements_around(column_group: &HtmlElement) -> Option<Elements> {
    let parent =
        |element: &HtmlElement| element.parent_element().map(JsCast::unchecked_into::<HtmlElement>);
    let table = parent(column_group)?;
    let sizer = parent(&table)?;
    Some(Elements {
        root: parent(&sizer)?,
        content: sizer.clone(),
        sizer,
        body: table,
        header: None,
        footer: None,
    })
}
