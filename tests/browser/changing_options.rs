//! Options that follow signals.

use leptos::prelude::*;
use leptos_virtual_list::{
    Axis, Columns, Follow, Groups, ListOptions, Markup, Overscan, RowMode, RowSize,
};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

/// A list of 40 px items that is 7 px into item 600.
async fn open(setup: impl FnOnce(Setup) -> Setup) -> (List, RwSignal<ListOptions>) {
    let options = RwSignal::new(ListOptions::new());
    let setup = setup(Setup::keyed(items(0..10_000, |_| 40.0)));
    let list = setup.options(|_| ListOptions::reactive(move || options.get())).mount();
    list.jump(600, 7.0).await;
    list.rest().await;
    (list, options)
}

/// Checks that every frame has item 600 in its place and in its old element.
async fn change(list: &List, options: RwSignal<ListOptions>, new: ListOptions) -> Frame {
    let element = list.read().item(600).element.clone();
    options.set(new);
    list.watch(|frame| assert_eq!(frame.assert_item_at(600, -7.0).item(600).element, element)).await
}

#[wasm_bindgen_test]
async fn the_gap_the_overscan_and_the_sizes_change_under_the_same_rows() {
    let (mut list, options) = open(|setup| setup).await;
    let new = ListOptions::new;
    list.probe.gap = 12.0;
    change(&list, options, new().gap(12.0)).await.assert_item_at(602, 97.0);
    list.probe.gap = 0.0;
    change(&list, options, new().row_size(64.0)).await.assert_item_at(602, 121.0);
    assert_eq!(list.handle.total_size(), 640_000.0);
    let known = RowSize::known(|index| 50.0 + (index % 2) as f64 * 20.0);
    change(&list, options, new().row_size(known)).await.assert_item_at(603, 163.0);
    change(&list, options, new().estimate(90.0)).await.assert_item_at(602, 73.0);
    let frame = change(&list, options, new().overscan(Overscan::rows(30))).await;
    assert_eq!(frame.indexes().first(), Some(&570));
    let frame = change(&list, options, new().overscan(Overscan::rows(0))).await;
    assert_eq!(frame.indexes(), Vec::from_iter(600..611));
    list.scroll_steadily(-90.0, 5).await;
}

#[wasm_bindgen_test]
async fn a_list_becomes_a_grid_and_a_list_again_under_the_same_rows() {
    let (list, options) = open(|setup| setup).await;
    let grid = ListOptions::new().columns(Columns::fixed(4));
    let frame = change(&list, options, grid).await;
    frame.assert_item_at(603, -7.0).assert_item_at(604, 33.0);
    assert!(frame.item(601).across.start >= frame.item(600).across.end - 0.1);
    change(&list, options, ListOptions::new()).await.assert_sound().assert_item_at(603, 113.0);
    assert!(list.read().item(601).across.end > 700.0);
}

#[wasm_bindgen_test]
async fn groups_come_and_go() {
    let (list, options) = open(|setup| setup).await;
    let frame = change(&list, options, ListOptions::new().groups(Groups::every(70))).await;
    frame.assert_item_at(560, 0.0);
    assert!(change(&list, options, ListOptions::new()).await.find_item(560).is_none());
}

#[wasm_bindgen_test]
async fn another_mode_or_markup_keeps_the_place_and_the_slots() {
    let (list, options) =
        open(|setup| setup.props(|props| props.header = Some(slot("head", 30.0)))).await;
    let (new, head) = (ListOptions::new, list.page.find("#head"));
    let changes =
        [new().mode(RowMode::Recycle), new().markup(Markup::ul()), new().never_blank(), new()];
    for (changed, tag) in changes.into_iter().zip(["DIV", "LI", "DIV", "DIV"]) {
        options.set(changed);
        let frame = list.watch(|frame| _ = frame.assert_item_at(600, -7.0)).await;
        assert_eq!(frame.item(600).element.tag_name(), tag);
        assert_eq!(list.page.find("#head"), head);
        list.scroll_steadily(90.0, 2).await;
        list.scroll_steadily(-90.0, 2).await;
        list.rest().await;
    }
}

#[wasm_bindgen_test]
async fn another_axis_keeps_the_item() {
    let square = |row: leptos_virtual_list::Row<Item>| {
        view! { <div data-id=move || row.get().id style="width: 60px; height: 40px"></div> }
            .into_any()
    };
    let (mut list, options) = open(|setup| setup.row(square)).await;
    for (axis, size) in [(Axis::Horizontal, 60.0), (Axis::Vertical, 40.0)] {
        options.set(ListOptions::new().axis(axis));
        list.probe.is_horizontal = axis == Axis::Horizontal;
        let frame = list.watch(|frame| assert_eq!(frame.assert_sound().top().id, Some(600))).await;
        assert_near(frame.item(600).size(), size);
        list.scroll_steadily(10.0, 2).await;
        list.rest().await;
    }
}

#[wasm_bindgen_test]
async fn a_chat_stays_at_its_end_when_its_gap_changes() {
    let gap = RwSignal::new(0.0);
    let options = move || ListOptions::new().follow(Follow::chat()).gap(gap.get());
    let setup = Setup::keyed(items(0..1000, uneven(25, 90)));
    let mut list = setup.options(|_| ListOptions::reactive(options)).open().await;
    list.probe.gap = 20.0;
    gap.set(20.0);
    let frame = list.watch(|frame| _ = frame.assert_row_ends_at(999, 400.0)).await;
    assert_near(frame.row(999).start - frame.row(998).end, 20.0);
}

#[wasm_bindgen_test]
async fn options_that_change_before_the_first_frame_show_in_it() {
    let gap = RwSignal::new(0.0);
    let options = ListOptions::reactive(move || ListOptions::new().gap(gap.get()));
    let mut list = Setup::keyed(items(0..1000, |_| 40.0)).options(|_| options).mount();
    list.probe.gap = 20.0;
    gap.set(20.0);
    list.watch(|frame| _ = frame.assert_item_at(2, 120.0)).await;
}
