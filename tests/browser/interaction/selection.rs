//! Selection, disabled rows, typeahead and the pointer's active row.

use leptos::prelude::*;
use leptos_virtual_list::{
    ActiveRow, Change, Count, Datasource, Groups, SelectedKeys, Selection, Slot, VirtualListHandle,
};
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::{harness::*, remote::harness::Server};

const SHIFT: &str = "shiftKey: true";
const CTRL: &str = "ctrlKey: true";

fn indexes(selection: Selection) -> Vec<usize> {
    selection.ranges().into_iter().flatten().collect()
}

#[wasm_bindgen_test]
async fn clicks_select_toggle_and_span_unmounted_rows() {
    for mode in MODES {
        let list = listbox(Setup::keyed(tracks(2000))).mode(mode).open().await;
        let (selection, _owner) = with_features(&list, || Selection::multiple(list.handle)).await;
        let frame = list.read();
        for (index, held) in [(1, ""), (4, CTRL), (6, "metaKey: true"), (4, CTRL)] {
            click(&frame.row(index).element, held);
        }
        let frame = list.frame().await;
        assert_eq!(ids_with(&frame, "data-selected"), [1, 6]);
        let state = |index: usize| frame.row(index).element.get_attribute("aria-selected").unwrap();
        assert_eq!([1, 4].map(state), ["true", "false"]);
        assert!(list.root.has_attribute("aria-multiselectable"));

        click(&list.jump(904, 0.0).await.row(906).element, SHIFT);
        let frame = list.rest().await;
        assert_eq!(indexes(selection), Vec::from_iter(4..=906));
        assert_eq!(ids_with(&frame, "data-selected").last(), Some(&906));
        assert!(frame.rows.len() < 30, "{frame:?}");
    }
}

#[wasm_bindgen_test]
async fn keys_select_extend_toggle_and_pass_over_headers_and_disabled_rows() {
    let list = listbox(Setup::keyed(tracks(30)))
        .options(|list| list.groups(Groups::every(10)))
        .open()
        .await;
    let build = || {
        ActiveRow::new(list.handle).disabled(|index| index == 3);
        Selection::multiple(list.handle)
    };
    let (selection, _owner) = with_features(&list, build).await;
    let all = Vec::from_iter((0..30).filter(|index| index % 10 > 0 && *index != 3));
    let steps: [(&str, &str, &[usize]); 9] = [
        ("ArrowDown", "", &[1]),
        ("ArrowDown", SHIFT, &[1, 2]),
        ("ArrowDown", SHIFT, &[1, 2, 4]),
        ("ArrowDown", CTRL, &[1, 2, 4]),
        ("ArrowDown", CTRL, &[1, 2, 4]),
        (" ", "", &[1, 2, 4, 6]),
        ("a", CTRL, &all),
        ("Escape", "", &[]),
        ("End", SHIFT, &all[4..]),
    ];
    for (key, held, expected) in steps {
        assert!(!press_with(&list.root, key, held), "{key} was left to the browser");
        list.frame().await;
        assert_eq!(
            (indexes(selection), selection.is_all()),
            (expected.to_vec(), key == "a"),
            "after {key}"
        );
    }
    let frame = list.jump(0, 0.0).await;
    click(&frame.row(3).element, "");
    assert_eq!((ids_with(&frame, "aria-disabled"), selection.count()), (vec![3], all.len() - 4));
}

#[wasm_bindgen_test]
async fn a_single_selection_never_has_two_rows() {
    let list = listbox(Setup::keyed(tracks(30))).open().await;
    let (selection, owner) = with_features(&list, || Selection::single(list.handle)).await;
    for (index, held) in [(1, ""), (4, CTRL), (6, SHIFT)] {
        click(&list.read().row(index).element, held);
        assert_eq!(indexes(selection), [index]);
    }
    assert!(press_with(&list.root, "a", CTRL));
    owner.cleanup();
    assert!(ids_with(&list.rest().await, "aria-selected").is_empty());
}

#[wasm_bindgen_test]
async fn a_selection_follows_its_keys_through_a_sort_and_a_filter() {
    let all = tracks(1000);
    let list = Setup::keyed(all).open().await;
    let (selection, _owner) = with_features(&list, || Selection::multiple(list.handle)).await;
    selection.select(2..4);
    selection.select(700..701);
    all.update(|all| all.reverse());
    assert_eq!(indexes(selection), [299, 996, 997]);
    all.update(|all| all.retain(|item| item.id % 2 == 0));
    assert_eq!(selection.keys::<usize>(), Some(SelectedKeys::Only(vec![700, 2])));
    all.set(items(0..1000, |_| ROW));
    assert_eq!(indexes(selection), [2, 3, 700]);

    // An app asks from within its own write, where the items cannot be read.
    list.rest().await;
    all.update(|all| {
        let mut index = 0..;
        all.retain(|_| !selection.contains(index.next().unwrap()));
    });
    assert_eq!((selection.count(), all.with_untracked(Vec::len)), (0, 997));
}

#[wasm_bindgen_test]
async fn all_but_a_few_of_a_billion_stays_exact_through_announced_edits() {
    let len = RwSignal::new(1_000_000_000);
    let count = Count::new(len);
    let list = Setup::new(counted(count, |_| ROW)).open().await;
    let (selection, _owner) = with_features(&list, || Selection::multiple(list.handle)).await;
    selection.select_all();
    selection.deselect(5..7);
    selection.deselect(900_000_000..900_000_001);
    len.update(|len| *len -= 6);
    count.announce(Change::remove(0..6));
    assert_eq!(selection.ranges(), [1..899_999_994, 899_999_995..999_999_994]);
    assert_eq!(ids_with(&list.frame().await, "data-selected")[0], 1);
}

#[wasm_bindgen_test]
async fn all_but_one_of_a_datasource_names_that_one_after_it_has_left_the_cache() {
    let (page, handle) = (Page::new(""), VirtualListHandle::new());
    let server = Server::new(items(0..100_000, |_| ROW)).with(|data| data.tells_total = true);
    let (source, owner) = (Datasource::new(server.loader().cache_size(200)), Owner::new());
    let selection = owner.with(|| Selection::multiple(handle));
    let key = |slot: &Slot<Item>| slot.item().map(|item| item.id);
    let list = mount_keyed_slots(&page, source, key.into(), handle);
    until("the first page", || list.read().find_item(3).is_some()).await;
    selection.select_all();
    click(&list.rest().await.row(3).element, CTRL);
    for index in [20_000, 40_000, 60_000, 80_000] {
        handle.scroll_to_index(index, Default::default());
        until("a far page", || list.read().find_item(index).is_some()).await;
    }
    assert_eq!(
        (selection.keys(), selection.count()),
        (Some(SelectedKeys::AllBut(vec![Some(3_usize)])), 99_999)
    );
    selection.deselect(10_000..10_500);
    assert_eq!((selection.keys::<Option<usize>>(), selection.count()), (None, 99_499));
}

#[wasm_bindgen_test]
async fn a_checkbox_toggles_its_row_and_only_the_rows_that_change_run_again() {
    let (handle, owner, runs) = (VirtualListHandle::new(), Owner::new(), Log::default());
    let _page = Page::new("");
    let (selection, log) = (owner.with(|| Selection::multiple(handle)), runs.clone());
    let setup = Setup::keyed(tracks(100)).handle(handle).row(move |row| {
        let log = log.clone();
        let text = move || {
            log.push(row.index());
            selection.contains(row.index())
        };
        view! { <input {..selection.checkbox_attrs(move || row.index())} /> {text} }.into_any()
    });
    let list = setup.open().await;
    runs.take();
    let checkbox = |index: usize| list.page.find(&format!("[data-index='{index}'] input"));
    for (index, held, changed) in
        [(2, "", vec![2]), (7, "", vec![7]), (4, SHIFT, vec![4, 5, 6]), (5, "", vec![5])]
    {
        click(&checkbox(index), held);
        list.rest().await;
        let mut again = runs.take();
        again.sort_unstable();
        assert_eq!(again, changed);
    }
    let checked = (0..10).filter(|index| checkbox(*index).matches(":checked").unwrap());
    assert_eq!((Vec::from_iter(checked), indexes(selection)), (vec![2, 4, 6, 7], vec![2, 4, 6, 7]));
}

#[wasm_bindgen_test]
async fn typing_goes_to_the_next_row_that_starts_so() {
    const NAMES: [&str; 6] = ["Apple", "banana", "Blue berry", "Blue moon", "Éclair", "blocked"];
    let list = listbox(Setup::keyed(tracks(6))).open().await;
    let build = || {
        ActiveRow::new(list.handle)
            .typeahead(|index| NAMES[index].to_owned())
            .disabled(|index| index == 5)
    };
    let (active, _owner) = with_features(&list, build).await;
    for (word, index) in [("b", 1), ("bb", 3), ("b", 1), ("BLUE m", 3), ("é", 4), ("x", 4)] {
        press(&list.root, "Escape", false);
        word.chars()
            .for_each(|letter| _ = press(&list.root, &letter.to_string(), letter.is_uppercase()));
        assert_eq!(active.get_untracked(), Some(index), "after {word}");
    }
}

#[wasm_bindgen_test]
async fn a_moving_pointer_takes_the_active_row_and_a_resting_one_leaves_it_to_the_keys() {
    let list = listbox(Setup::keyed(tracks(100))).open().await;
    let (active, _owner) =
        with_features(&list, || ActiveRow::new(list.handle).follow_pointer()).await;
    pointer(&list.read().row(9).element, "pointermove", (50.0, 380.0));
    press(&list.root, "PageDown", false);
    let frame = list.frame().await;
    pointer(&frame.row(15).element, "pointermove", (50.0, 380.0));
    assert_eq!(active.get_untracked(), Some(19));
    pointer(&frame.row(15).element, "pointermove", (51.0, 380.0));
    assert_eq!(ids_with(&list.frame().await, "data-active"), [15]);
}
