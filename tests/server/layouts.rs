//! What a server renders for groups in a grid, for masonry and for a tree.

use leptos::prelude::*;
use leptos_virtual_list::{
    Branch, Columns, Count, Groups, InitialPosition, Selection, Tree, VirtualGrid, VirtualList,
    VirtualListHandle,
};

use crate::{harness::Element, render, render_list, ten_rows};

#[test]
fn a_grid_with_groups_starts_on_a_whole_line_and_its_headers_span_it() {
    let list = render_list(
        1_000_000_000,
        ten_rows().columns(4).groups(Groups::every(11)).initial(InitialPosition::Index(1107)),
    );
    // The line before the item's is the one that the header will cover.
    assert_eq!((list.indexes()[0], list.body().style("display")), (1101, Some("grid")));
    let spanning = list.rows().into_iter().filter(|row| row.style("grid-column") == Some("1/-1"));
    assert_eq!(Vec::from_iter(spanning.filter_map(Element::index)), [1111, 1122, 1133]);
}

#[test]
fn masonry_has_enough_items_in_lines_where_none_can_overlap() {
    for first in [0, 9, 900_000] {
        let list = render_list(
            1_000_000,
            ten_rows().columns(Columns::fixed(3).masonry()).initial(InitialPosition::Index(first)),
        );
        assert_eq!(list.indexes(), Vec::from_iter(first..first + 30));
        assert_eq!(
            (list.body().style("display"), list.body().style("align-items")),
            (Some("grid"), Some("start"))
        );
    }
}

#[test]
fn a_tree_has_its_open_path_and_its_aria_and_starts_no_load() {
    let list = render(|| {
        let children = |node: &usize| match node {
            2 => Branch::load(async { Err::<Vec<usize>, _>("a server must not poll this") }),
            ..10 => vec![node * 10, node * 10 + 1].into(),
            _ => Branch::leaf(),
        };
        let tree = Tree::new(vec![1, 2, 3], children).keyed(|node| *node);
        tree.open_path([1, 11]);
        tree.open_path([2]);
        view! { <VirtualList items=tree let:row>{move || *row.read().value()}</VirtualList> }
    });
    assert_eq!((list.attribute("role"), list.text.as_str()), (Some("tree"), "1101123"));
    let names = ["aria-level", "aria-posinset", "aria-setsize", "aria-expanded", "aria-busy"];
    let rows = Vec::from_iter(
        list.rows()
            .into_iter()
            .map(|row| names.map(|name| row.attribute(name).unwrap_or("-")).join(" ")),
    );
    assert_eq!(
        rows,
        ["1 1 3 true -", "2 1 2 - -", "2 2 2 - -", "1 2 3 true true", "1 3 3 false -"]
    );
}

#[test]
fn rows_can_show_what_the_app_has_selected() {
    let list = render(|| {
        let handle = VirtualListHandle::new();
        let selection = Selection::multiple(handle);
        selection.select(1..3);
        view! { <VirtualList items=Count::new(4) handle let:row>{move || u8::from(selection.contains(row.index()))}</VirtualList> }
    });
    assert_eq!(list.text, "0110");
}

#[test]
fn a_tree_as_the_rows_of_a_grid_with_two_axes_is_a_treegrid() {
    let grid = render(|| {
        let tree =
            Tree::new(vec![1], |node: &usize| Vec::from_iter((*node < 3).then_some(node + 1)));
        tree.open_all();
        view! { <VirtualGrid rows=tree columns=2 let:cell>{move || *cell.row().read().value()}</VirtualGrid> }
    });
    assert!(grid.all().iter().any(|element| element.attribute("role") == Some("treegrid")));
    assert_eq!(
        Vec::from_iter(grid.rows().iter().filter_map(|row| row.attribute("aria-level"))),
        ["1", "2", "3"]
    );
}
