//! What screen readers are told.

use leptos::prelude::*;
use leptos_virtual_list::{ActiveRow, Markup, Source, VirtualListHandle};
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::Element;

use crate::harness::*;

#[track_caller]
pub fn assert_attrs(element: &Element, expected: &[(&str, Option<&str>)]) {
    for (name, value) in expected {
        let html = element.outer_html();
        let tag = html.split_inclusive('>').next().unwrap();
        assert_eq!(element.get_attribute(name).as_deref(), *value, "{name} of {tag}");
    }
}

/// The element that holds the rows, after checking that all else in it is hidden.
fn body(frame: &Frame) -> Element {
    let body = frame.top().element.parent_element().unwrap();
    let others = body.query_selector_all(":scope > :not([data-index])").unwrap().length();
    let hidden = body.query_selector_all(":scope > [aria-hidden=true]").unwrap().length();
    assert!(others >= 2 && others == hidden, "{hidden} of {others} paddings are hidden");
    body
}

fn rows() -> Vec<Item> {
    items(0..1_000, |_| 40.0)
}

#[wasm_bindgen_test]
async fn lists_and_grids_tell_each_position_and_the_total() {
    for (mode, columns) in MODES.into_iter().zip([1, 4, 1]) {
        let data = RwSignal::new(rows());
        let setup = Setup::keyed(data).mode(mode);
        let setup = setup.options(|options| options.keep_mounted(vec![3]));
        let list = match columns {
            1 => setup.open().await,
            _ => setup.options(|options| options.columns(columns)).open().await,
        };
        assert_attrs(&list.root, &[("role", Some("group")), ("tabindex", Some("0"))]);
        let check = |frame: Frame, total: &str| {
            assert_attrs(&body(&frame), &[("role", Some("list")), ("aria-busy", None)]);
            for row in &frame.rows {
                let position = (row.index + 1).to_string();
                assert_attrs(&row.element, &[("role", Some("listitem"))]);
                assert_attrs(&row.element, &[("aria-posinset", Some(&position))]);
                assert_attrs(&row.element, &[("aria-setsize", Some(total))]);
            }
        };
        check(list.jump(500, 0.0).await, "1000");
        data.update(|data| drop(data.drain(..100)));
        check(list.frame().await, "900");
        check(list.jump(0, 0.0).await, "900");
    }
}

#[wasm_bindgen_test]
async fn a_reversed_list_counts_from_its_top() {
    let list = Setup::new(rows()).options(|options| options.reverse(true)).open().await;
    assert_attrs(&list.read().row(999).element, &[("aria-posinset", Some("1"))]);
}

#[wasm_bindgen_test]
async fn native_lists_keep_their_own_row_role() {
    for markup in [Markup::ul(), Markup::ol()] {
        let list = Setup::new(rows()).options(|options| options.markup(markup)).open().await;
        let frame = list.jump(500, 0.0).await;
        assert_attrs(&body(&frame), &[("role", Some("list"))]);
        assert_attrs(&frame.row(500).element, &[("role", None), ("aria-posinset", Some("501"))]);
    }
}

#[wasm_bindgen_test]
async fn a_table_counts_its_head_and_foot_among_its_rows() {
    let edge = || Some((|| view! { <tr><th>"Edge"</th></tr> }).into());
    let list = Setup::new(rows())
        .options(|options| options.markup(Markup::table()))
        .props(move |props| (props.header, props.footer) = (edge(), edge()))
        .row(|row| view! { <td>{block(row, false)}</td> }.into_any())
        .open()
        .await;
    let frame = list.jump(500, 0.0).await;
    assert_attrs(&list.page.find("table"), &[("role", None), ("aria-rowcount", Some("1002"))]);
    assert_attrs(&body(&frame), &[("role", None)]);
    let expected =
        [("aria-rowindex", Some("502")), ("aria-posinset", None), ("aria-setsize", None)];
    assert_attrs(&frame.row(500).element, &expected);
}

/// Whether the total is known, and whether items are on their way.
struct Loading(RwSignal<(bool, bool)>);

impl Source for Loading {
    type Item = Item;

    fn len(&self) -> usize {
        self.0.track();
        100
    }

    fn item(&self, id: usize) -> Option<Item> {
        Some(Item { id, size: 40.0 })
    }

    fn is_total_known(&self) -> bool {
        self.0.get_untracked().0
    }

    fn is_busy(&self) -> bool {
        self.0.get_untracked().1
    }
}

#[wasm_bindgen_test]
async fn an_unknown_total_and_a_busy_source_are_told() {
    let state = RwSignal::new((false, true));
    let list = Setup::new(Loading(state)).open().await;
    assert_attrs(&body(&list.read()), &[("aria-busy", Some("true"))]);
    assert_attrs(&list.read().row(3).element, &[("aria-setsize", Some("-1"))]);
    state.set((true, false));
    let frame = list.frame().await;
    assert_attrs(&body(&frame), &[("aria-busy", None)]);
    assert_attrs(&frame.row(3).element, &[("aria-setsize", Some("100"))]);
    drop(list);

    let list = Setup::new(Loading(RwSignal::new((false, true))))
        .options(|options| options.markup(Markup::table()))
        .row(|row| view! { <td>{block(row, false)}</td> }.into_any())
        .open()
        .await;
    let expected = [("aria-rowcount", Some("-1")), ("aria-busy", Some("true"))];
    assert_attrs(&list.page.find("table"), &expected);
}

#[wasm_bindgen_test]
async fn roles_can_be_overridden_and_the_list_named() {
    let list = Setup::new(Loading(RwSignal::new((true, true))))
        .options(|options| options.markup(Markup::div().roles("feed", "article")))
        .attr(leptos::attr::aria_label("News"))
        .open()
        .await;
    let expected =
        [("role", Some("feed")), ("aria-label", Some("News")), ("aria-busy", Some("true"))];
    assert_attrs(&list.root, &expected);
    let frame = list.read();
    assert_attrs(&body(&frame), &[("role", Some("none")), ("aria-busy", None)]);
    assert_attrs(&frame.row(3).element, &[("role", Some("article")), ("aria-posinset", Some("4"))]);
}

#[wasm_bindgen_test]
async fn a_list_that_does_not_scroll_is_no_tab_stop() {
    let list = Setup::new(rows()).in_window().open().await;
    assert_attrs(&list.root, &[("tabindex", None)]);
}

#[wasm_bindgen_test]
async fn a_table_with_the_grid_role_has_the_name_the_focus_and_numbered_edge_rows() {
    let (handle, has_second_head) = (VirtualListHandle::new(), RwSignal::new(false));
    let second = move || has_second_head.get().then(|| view! { <tr><th>"Unit"</th></tr> });
    let head = move || view! { <tr><th>"Name"</th></tr> {second} };
    let foot = || view! { <tr><td>"Sum"</td></tr> };
    let list = Setup::new(rows())
        .handle(handle)
        .options(|options| options.markup(Markup::table().roles("grid", "row")))
        .props(move |props| (props.header, props.footer) = (Some(head.into()), Some(foot.into())))
        .attr(leptos::attr::aria_label("Orders"))
        .row(|row| view! { <td>{block(row, false)}</td> }.into_any())
        .mount();
    let owner = Owner::new();
    owner.with(|| ActiveRow::new(handle));
    list.rest().await;
    let table = list.page.find("table");
    assert!(!press(&table, "ArrowDown", false));
    has_second_head.set(true);
    let first = list.rest().await.row(0).element.clone();

    let expected =
        [("role", "grid"), ("aria-label", "Orders"), ("tabindex", "0"), ("aria-rowcount", "1003")];
    assert_attrs(&table, &expected.map(|(name, value)| (name, Some(value))));
    assert_attrs(&table, &[("aria-activedescendant", Some(&first.id()))]);
    assert_attrs(&list.root, &[("tabindex", Some("-1")), ("aria-activedescendant", None)]);
    for (selector, index) in
        [("thead tr", "1"), ("thead tr + tr", "2"), ("[data-index]", "3"), ("tfoot tr", "1003")]
    {
        assert_attrs(&list.page.find(selector), &[("aria-rowindex", Some(index))]);
    }
}

#[wasm_bindgen_test]
async fn rows_get_only_the_attributes_that_their_role_allows() {
    for (roles, row_index, position, count) in [
        (("grid", "row"), Some("5"), None, Some("1001")),
        (("tree", "treeitem"), None, Some("4"), None),
        (("toolbar", "button"), None, None, None),
    ] {
        let head = || view! { <div role="row"><div role="columnheader">"Name"</div></div> };
        let setup =
            Setup::new(rows()).options(|list| list.markup(Markup::div().roles(roles.0, roles.1)));
        let list = setup.props(move |props| props.header = Some(head.into())).open().await;
        assert_attrs(&list.root, &[("aria-rowcount", count)]);
        let expected = [
            ("aria-rowindex", row_index),
            ("aria-posinset", position),
            ("aria-setsize", position.and(Some("1000"))),
        ];
        assert_attrs(&list.read().row(3).element, &expected);
    }
}
