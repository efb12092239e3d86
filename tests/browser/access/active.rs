//! The active row.

use leptos::prelude::*;
use leptos_virtual_list::{ActiveRow, Count, Groups, Markup, VirtualListHandle};
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::Element;

use super::aria::assert_attrs;
use crate::harness::*;

struct Listbox {
    list: List,
    active: ActiveRow,
    picks: Log<usize>,
    owner: Owner,
}

impl Listbox {
    async fn open(setup: Setup) -> Self {
        let handle = VirtualListHandle::new();
        let markup = Markup::div().roles("listbox", "option");
        let list = setup.handle(handle).options(|options| options.markup(markup)).mount();
        let (owner, picks) = (Owner::new(), Log::default());
        let log = picks.clone();
        let active = owner.with(|| ActiveRow::new(handle).on_pick(move |index| log.push(index)));
        list.rest().await;
        Self { list, active, picks, owner }
    }

    /// Each key must be taken, and the next frame must show all of its row as the only active one.
    async fn expect_on(&self, target: &Element, moves: &[(&str, usize)]) {
        for (key, index) in moves {
            assert!(!press(target, key, false), "{key} was left to the browser");
            let frame = self.list.frame().await;
            assert_eq!(self.active.get_untracked(), Some(*index), "after {key}");
            let row = frame.assert_sound().row(*index);
            assert!(row.start >= -TOLERANCE && row.end <= frame.viewport + TOLERANCE, "{frame:?}");
            assert_eq!(self.marked(), [*index]);
            assert_attrs(target, &[("aria-activedescendant", Some(&row.element.id()))]);
        }
    }

    async fn expect(&self, moves: &[(&str, usize)]) {
        self.expect_on(&self.list.root, moves).await;
    }

    fn marked(&self) -> Vec<usize> {
        let is_marked = |row: &RowBox| {
            let marks = ["data-active", "aria-selected", "id"];
            let count = marks.iter().filter(|name| row.element.has_attribute(name)).count();
            assert!(count % marks.len() == 0, "{}", row.element.outer_html());
            count > 0
        };
        self.list.read().rows.into_iter().filter(is_marked).map(|row| row.index).collect()
    }
}

fn even(len: usize) -> Setup {
    Setup::keyed(items(0..len, |_| 40.0))
}

#[wasm_bindgen_test]
async fn keys_move_it_through_a_billion_rows_in_every_mode() {
    for mode in MODES {
        let billion = counted(Count::new(1_000_000_000), |_| 40.0);
        let listbox = Listbox::open(Setup::new(billion).mode(mode)).await;
        assert_eq!((listbox.active.get_untracked(), listbox.marked()), (None, vec![]));
        listbox.expect(&[("ArrowDown", 0), ("ArrowUp", 0), ("ArrowDown", 1)]).await;
        listbox.expect(&[("PageDown", 11), ("PageDown", 21), ("PageUp", 11)]).await;
        listbox.expect(&[("End", 999_999_999), ("ArrowDown", 999_999_999)]).await;
        listbox.expect(&[("PageUp", 999_999_989), ("Home", 0)]).await;
        assert!(press(&listbox.list.root, "ArrowRight", false));
        assert!(press(&listbox.list.root, "ArrowDown", true));
    }
}

#[wasm_bindgen_test]
async fn arrows_point_where_the_rows_lie() {
    let rtl = "<div id='mount' dir='rtl'></div>";
    let grid = || even(1_002).options(|options| options.columns(4));
    let shelf = || even(1_000).horizontal().style("width: 400px; height: 100px");

    let moves = [("Home", 0), ("ArrowRight", 1), ("ArrowDown", 5), ("PageDown", 45)];
    Listbox::open(grid()).await.expect(&moves).await;
    let moves = [("End", 1_001), ("ArrowUp", 997), ("ArrowLeft", 998), ("ArrowDown", 1_001)];
    Listbox::open(grid().page(rtl)).await.expect(&moves).await;
    let moves = [("Home", 0), ("ArrowRight", 1), ("PageDown", 11), ("ArrowLeft", 10)];
    Listbox::open(shelf()).await.expect(&moves).await;
    let moves = [("Home", 0), ("ArrowLeft", 1), ("End", 999), ("ArrowRight", 998)];
    Listbox::open(shelf().page(rtl)).await.expect(&moves).await;
    let moves = [("ArrowDown", 999), ("ArrowDown", 998), ("PageDown", 988), ("End", 0)];
    Listbox::open(even(1_000).options(|options| options.reverse(true))).await.expect(&moves).await;
    Listbox::open(even(1_000).in_window()).await.expect(&[("End", 999), ("ArrowUp", 998)]).await;
}

#[wasm_bindgen_test]
async fn group_headers_are_passed_over_and_never_cover_it() {
    let listbox =
        Listbox::open(even(1_000).options(|options| options.groups(Groups::every(3)))).await;
    listbox.expect(&[("Home", 1), ("ArrowDown", 2), ("ArrowDown", 4), ("End", 998)]).await;
    listbox.expect(&[("PageUp", 988), ("ArrowUp", 986)]).await;
    listbox.list.read().assert_row_at(986, 40.0);
}

#[wasm_bindgen_test]
async fn it_stays_mounted_and_follows_its_item() {
    for mode in MODES {
        let data = RwSignal::new(items(100..1_100, |_| 40.0));
        let listbox = Listbox::open(Setup::keyed(data).mode(mode)).await;
        let (list, active) = (&listbox.list, listbox.active);
        active.set(Some(3));
        let node = list.frame().await.row(3).element.clone();
        list.jump(500, 0.0).await;

        data.update(|data| drop(data.splice(0..0, items(0..100, |_| 40.0))));
        assert_eq!(list.frame().await.assert_item_at(600, 0.0).item(103).element, node);
        assert_eq!((active.get_untracked(), listbox.marked()), (Some(103), vec![103]));

        data.update(|data| _ = data.remove(103));
        assert_eq!(list.frame().await.assert_item_at(600, 0.0).row(103).id, Some(104));
        assert_eq!((active.get_untracked(), listbox.marked()), (Some(103), vec![103]));

        data.update(|data| data.reverse());
        active.set(Some(103));
        list.frame().await;
        assert_eq!((active.get_untracked(), listbox.marked()), (Some(103), vec![103]));

        data.update(|data| data.truncate(5));
        list.frame().await;
        assert_eq!((active.get_untracked(), listbox.marked()), (Some(4), vec![4]));
        data.set(Vec::new());
        list.frame().await;
        assert_eq!(active.get_untracked(), None);
        assert_attrs(&list.root, &[("aria-activedescendant", None)]);
    }
}

#[wasm_bindgen_test]
async fn an_index_set_before_there_are_items_waits_for_them() {
    let data = RwSignal::new(items(0..5, |_| 40.0));
    let listbox = Listbox::open(Setup::keyed(data)).await;
    data.set(Vec::new());
    listbox.active.set(Some(500));
    listbox.list.rest().await;
    assert_eq!(listbox.active.get_untracked(), None);
    data.set(items(0..1_000, |_| 40.0));
    listbox.list.frame().await.assert_row_ends_at(500, 400.0);
    assert_eq!(listbox.marked(), [500]);
}

#[wasm_bindgen_test]
async fn enter_space_and_a_click_pick() {
    let listbox = Listbox::open(even(1_000)).await;
    let list = &listbox.list;
    assert!(press(&list.root, "Enter", false), "there is nothing to pick");
    list.page.find("[data-id='5']").click();
    listbox.expect(&[("Enter", 5), ("ArrowDown", 6), (" ", 6)]).await;
    assert_eq!(listbox.picks.take(), [5, 5, 6]);
    assert!(press(&list.page.find("[data-id='5']"), "Enter", false), "a row keeps its own keys");
    assert!(listbox.picks.is_empty());
}

#[wasm_bindgen_test]
async fn an_input_drives_it_and_keeps_the_keys_of_its_caret() {
    let listbox = Listbox::open(even(1_000)).await;
    let (list, active) = (&listbox.list, listbox.active);
    list.page.mount(move || view! { <input {..active.input_attrs()} /> }.into_any());
    let input = list.page.find("input");
    listbox.expect_on(&input, &[("ArrowUp", 999), ("PageUp", 989), ("Enter", 989)]).await;
    assert_eq!(listbox.picks.take(), [989]);
    for key in ["Home", "End", "ArrowLeft", " ", "a"] {
        assert!(press(&input, key, false), "{key} was taken from the input");
    }
    assert_attrs(&input, &[("role", Some("combobox")), ("aria-expanded", Some("true"))]);
    assert_attrs(&input, &[("aria-controls", Some(&list.root.id()))]);
    assert_attrs(&list.root, &[("tabindex", Some("-1")), ("aria-activedescendant", None)]);

    set_style(&list.root, "display", "none");
    list.rest().await;
    assert_attrs(&input, &[("aria-expanded", Some("false")), ("aria-activedescendant", None)]);
    assert!(press(&input, "ArrowDown", false) && press(&input, "Enter", false));
    set_style(&list.root, "display", "");
    list.rest().await;
    listbox.expect_on(&input, &[("ArrowDown", 990)]).await;
}

#[wasm_bindgen_test]
async fn it_leaves_nothing_behind() {
    let listbox = Listbox::open(even(1_000)).await;
    listbox.expect(&[("End", 999)]).await;
    listbox.owner.cleanup();
    assert!(listbox.list.jump(0, 0.0).await.find(999).is_none());
    assert_attrs(&listbox.list.root, &[("aria-activedescendant", None), ("id", None)]);
    listbox.active.set(Some(5));
    assert!(press(&listbox.list.root, "ArrowDown", false));
    listbox.list.page.unmount();
    frames(2).await;
    assert_eq!(live_resources(), [""; 0]);
}
