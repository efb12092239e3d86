//! Axes, scrollers, grids, tables, groups and markup: alone, and in every combination.

mod combinations;
mod grid;
mod groups;
mod horizontal;
mod markup;
mod own_markup;
mod scrollers;
mod sections;
mod table;

use leptos::prelude::*;
use leptos_virtual_list::{Count, Items, Row};

use crate::harness::{Item, block, counted, uneven};

/// Items of 25 to 120 px.
fn mixed(len: usize) -> Items<Item> {
    counted(Count::new(len), uneven(25, 120))
}

fn table_cell(row: Row<Item>) -> AnyView {
    view! { <td>{block(row, false)}</td> }.into_any()
}
