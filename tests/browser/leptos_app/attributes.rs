//! What an app gives a list through attributes and context.

use leptos::{attr, prelude::*};
use leptos_virtual_list::{
    ActiveRow, Follow, Groups, InitialPosition, ListOptions, Markup, Row, VirtualListHandle,
};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::{access::aria::assert_attrs, harness::*};

fn rows() -> Vec<Item> {
    items(0..1000, |_| 40.0)
}

#[wasm_bindgen_test]
async fn the_apps_attributes_on_the_root_win() {
    let (data, handle) = (RwSignal::new(rows()), VirtualListHandle::new());
    let given = (
        attr::role("log"),
        attr::tabindex("3"),
        attr::aria_busy("true"),
        attr::aria_activedescendant("own"),
    );
    let setup = Setup::keyed(data).handle(handle).attr(given);
    let list =
        setup.options(|options| options.markup(Markup::div().roles("feed", "article"))).mount();
    let owner = Owner::new();
    owner.with(|| ActiveRow::new(handle)).set(Some(2));
    list.rest().await;
    data.update(|data| data.truncate(500));
    list.rest().await;
    let expected = [
        ("role", "log"),
        ("tabindex", "3"),
        ("aria-busy", "true"),
        ("aria-activedescendant", "own"),
    ];
    assert_attrs(&list.root, &expected.map(|(name, value)| (name, Some(value))));
}

#[wasm_bindgen_test]
async fn the_apps_attributes_on_rows_win() {
    for mode in MODES {
        let data = RwSignal::new(rows());
        let attrs = |row: Row<Item>| {
            view! { <{..} aria-posinset=move || row.get().id % 10 + 1 aria-setsize="10" /> }
        };
        let setup = Setup::keyed(data).mode(mode);
        let list = setup.props(move |props| props.row_attrs = Some(attrs.into())).open().await;
        list.jump(500, 0.0).await;
        data.update(|data| _ = data.drain(..7));
        for row in &list.frame().await.assert_item_at(500, 0.0).rows {
            let place = (row.id.unwrap() % 10 + 1).to_string();
            assert_attrs(
                &row.element,
                &[("aria-posinset", Some(&place)), ("aria-setsize", Some("10"))],
            );
        }
    }
}

#[wasm_bindgen_test]
async fn a_hidden_chat_stays_hidden_and_opens_at_its_end_when_shown() {
    let display = RwSignal::new("none");
    let setup = Setup::keyed(rows()).style("").options(|options| options.follow(Follow::chat()));
    let style = leptos::tachys::html::style::style;
    let list = setup
        .attr(style(("display", display)))
        .page("<style>[data-list] { height: 400px }</style>")
        .open()
        .await;
    assert_eq!(list.root.offset_height(), 0);
    display.set("block");
    list.frame().await.assert_row_ends_at(999, 400.0);
}

#[wasm_bindgen_test]
async fn nested_lists_take_defaults_but_no_position_or_callback() {
    let (page, reached) = (Page::new(""), Log::default());
    let log = reached.clone();
    page.mount(move || {
        let options = ListOptions::new().gap(5.0).initial(InitialPosition::Index(3));
        provide_context(options.on_end_reached(move |()| log.push(())));
        let shelf = |_| Setup::new(items(0..6, |_| 40.0)).style("height: 100px").view();
        Setup::new(rows()).row(shelf).view()
    });
    let outer = Probe { gap: 5.0, ..Probe::new(page.find("[data-list]")) };
    outer.rest().await.assert_row_at(3, 0.0);
    let inner = Probe { gap: 5.0, ..Probe::new(page.find("[data-index='3'] > [data-list]")) };
    inner.read().assert_row_at(0, 0.0).assert_row_at(1, 45.0);
    assert!(reached.is_empty());
}

#[wasm_bindgen_test]
async fn a_click_on_a_row_reads_reactive_groups_without_a_warning() {
    let (headers, handle) = (Memo::new(|_| vec![0, 5]), VirtualListHandle::new());
    let list = Setup::keyed(rows())
        .handle(handle)
        .options(|options| options.groups(Groups::at(headers)))
        .mount();
    let owner = Owner::new();
    let active = owner.with(|| ActiveRow::new(handle));
    list.rest().await.row(2).element.click();
    assert_eq!((active.get_untracked(), take_problems()), (Some(2), vec![]));
}

#[wasm_bindgen_test]
async fn a_list_that_is_rebuilt_in_place_leaves_nothing_of_the_last_one() {
    let (page, is_wide) = (Page::new(""), RwSignal::new(false));
    let list = move || {
        let setup = Setup::new(rows());
        if is_wide.get() {
            setup.horizontal().options(|list| list.markup(Markup::div().roles("feed", "article")))
        } else {
            setup
        }
        .view()
    };
    page.mount(move || list.into_any());
    frames(1).await;
    is_wide.set(true);
    frames(1).await;
    let root = page.find("[data-list]");
    assert_attrs(&root, &[("role", Some("feed"))]);
    assert_eq!(root.child_element_count(), 1);
    Probe { is_horizontal: true, ..Probe::new(root) }.read().assert_row_at(2, 80.0);
}
