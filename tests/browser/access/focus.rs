//! Rows that the reader has hold of: by the focus, a selection or a drag.

use leptos::prelude::*;
use leptos_virtual_list::{Count, RowMode};
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::{Element, Event, HtmlInputElement};

use crate::harness::*;

fn with_fields(setup: Setup) -> Setup {
    setup.row(|row| {
        let id = move || row.get().id;
        view! { <div data-id=id style="height: 40px; overflow: hidden">{id} <input /></div> }
            .into_any()
    })
}

async fn open(mode: RowMode) -> List {
    with_fields(Setup::keyed(items(0..10_000, |_| 40.0))).mode(mode).open().await
}

fn field(list: &List, id: usize) -> HtmlInputElement {
    list.page.find(&format!("[data-id='{id}'] input")).unchecked_into()
}

/// Firefox scrolls to a new caret a frame later, and would undo a jump made before that.
async fn focus(list: &List, id: usize) -> HtmlInputElement {
    let input = field(list, id);
    input.focus().unwrap();
    frames(2).await;
    input
}

fn has_focus(element: &Element) -> bool {
    document().active_element().as_ref() == Some(element)
}

fn send(target: &Element, name: &str) {
    let event = Event::new(name).unwrap();
    event.init_event_with_bubbles(name, true);
    target.dispatch_event(&event).unwrap();
}

#[wasm_bindgen_test]
async fn a_focused_field_keeps_its_text_and_caret_in_every_mode() {
    for mode in MODES {
        let list = open(mode).await;
        let input = focus(&list, 3).await;
        input.set_value("typed");
        input.set_selection_range(2, 4).unwrap();
        let row = list.rest().await.row(3).element.clone();
        let removals = Removals::watch(&row.parent_element().unwrap());

        for (step, index) in (1..=25).chain((0..25).rev()).map(|step| (step, step * 5)) {
            list.scroll_to(f64::from(step) * 200.0);
            let frame = list.frame().await;
            frame.assert_row_at(index as usize, 0.0);
            assert_near(frame.item(3).start, 120.0 - f64::from(step) * 200.0);
            assert_near(frame.limit, 399_600.0);
            assert!(frame.rows.iter().all(|row| row.id == Some(row.index)), "{frame:?}");
        }
        assert!(has_focus(&input) && !removals.finish().contains(&row));
        assert_eq!(input.value(), "typed");
        assert_eq!((input.selection_start(), input.selection_end()), (Ok(Some(2)), Ok(Some(4))));
    }
}

#[wasm_bindgen_test]
async fn the_focus_survives_a_jump_over_a_billion_rows() {
    for mode in MODES {
        let billion = counted(Count::new(1_000_000_000), |_| 40.0);
        let list = with_fields(Setup::new(billion)).mode(mode).open().await;
        let input = focus(&list, 3).await;
        list.jump(777_777_777, 0.0).await.assert_row_at(777_777_777, 0.0);
        assert!(list.rest().await.row(3).end < 0.0 && has_focus(&input));
        list.jump(0, 0.0).await.assert_row_at(3, 120.0);
        assert!(has_focus(&input));
    }
}

#[wasm_bindgen_test]
async fn a_focused_row_far_away_follows_its_item_through_edits() {
    for mode in MODES {
        let data = RwSignal::new(items(100..1_100, |_| 40.0));
        let list = with_fields(Setup::keyed(data)).mode(mode).open().await;
        let input = focus(&list, 103).await;
        list.jump(500, 0.0).await;

        data.update(|data| drop(data.splice(0..0, items(0..100, |_| 40.0))));
        assert_eq!(list.frame().await.assert_item_at(600, 0.0).item(103).index, 103);
        data.update(|data| data.swap(103, 1_000));
        assert_eq!(list.frame().await.assert_item_at(600, 0.0).item(103).index, 1_000);
        assert!(has_focus(&input));

        input.set_value("private");
        data.update(|data| data.retain(|item| item.id != 103));
        assert!(list.frame().await.assert_item_at(600, 0.0).find_item(103).is_none());
        list.jump(200, 0.0).await;
        assert!(!input.is_connected(), "the focused row was given to another item");
    }
}

#[wasm_bindgen_test]
async fn a_row_goes_once_it_has_lost_the_focus() {
    let list = open(RowMode::Recreate).await;
    let input = focus(&list, 3).await;
    list.jump(500, 0.0).await;
    assert_eq!(list.rest().await.indexes()[..4], [2, 3, 4, 495]);
    input.blur().unwrap();
    // The caret would hold the row too.
    window().get_selection().unwrap().unwrap().remove_all_ranges().unwrap();
    // A page in the background sends no focus events, so the reader scrolls a little too.
    list.wheel(40.0);
    until("the row to go", || !input.is_connected()).await;
    assert_eq!(list.rest().await.assert_row_at(501, 0.0).indexes()[0], 496);
}

#[wasm_bindgen_test]
async fn the_focus_always_has_a_next_and_a_previous_row() {
    for mode in MODES {
        let list = open(mode).await;
        for id in (0..40).chain((0..40).rev()) {
            field(&list, id).focus().unwrap();
            let frame = list.frame().await;
            assert!(frame.assert_sound().find(id + 1).is_some(), "{frame:?}");
            assert!(frame.find(id.saturating_sub(1)).is_some(), "{frame:?}");
        }
    }
}

#[wasm_bindgen_test]
async fn end_and_home_reach_the_true_ends_but_not_from_a_field() {
    let list = Setup::new(counted(Count::new(1_000_000_000), uneven(25, 300))).open().await;
    assert!(!press(&list.root, "End", false));
    list.frame().await.assert_row_ends_at(999_999_999, 400.0);
    assert!(!press(&list.root, "Home", false));
    list.frame().await.assert_row_at(0, 0.0);
    drop(list);

    let list = open(RowMode::Recreate).await;
    assert!(press(&field(&list, 3), "End", false));
    list.rest().await.assert_row_at(0, 0.0);
}

async fn select(list: &List, from: &Element, to: usize) -> Frame {
    let to = list.page.find(&format!("[data-id='{to}']"));
    let selection = window().get_selection().unwrap().unwrap();
    selection.set_base_and_extent(from, 0, &to, 1).unwrap();
    // The browser sends its own in a later task.
    document().dispatch_event(&Event::new("selectionchange").unwrap()).unwrap();
    list.rest().await
}

#[wasm_bindgen_test]
async fn selected_rows_stay_up_to_the_bound() {
    for mode in MODES {
        let list = open(mode).await;
        let from = list.page.find("[data-id='2']");
        select(&list, &from, 2).await;
        list.jump(45, 0.0).await;
        select(&list, &from, 50).await.assert_row_at(45, 0.0);
        let frame = list.jump(5_000, 0.0).await;
        assert_eq!(frame.assert_row_at(5_000, 0.0).ids()[..49], Vec::from_iter(2..=50));

        let selection = window().get_selection().unwrap().unwrap();
        let text = String::from(selection.to_string());
        let numbers: Vec<usize> = text.split_whitespace().map(|id| id.parse().unwrap()).collect();
        assert_eq!(numbers, Vec::from_iter(2..=50));

        let frame = select(&list, &from, 5_002).await;
        assert_eq!(frame.assert_row_at(5_000, 0.0).indexes()[999..1_001], [1_001, 4_995]);
        selection.remove_all_ranges().unwrap();
        until("the rows to go", || list.read().rows.len() < 30).await;
    }
}

#[wasm_bindgen_test]
async fn a_dragged_row_stays_until_the_drag_ends() {
    for mode in MODES {
        let list = open(mode).await;
        let dragged = list.page.find("[data-id='2']");
        send(&dragged, "dragstart");
        list.scroll_to(5_000.0);
        let frame = list.rest().await;
        assert!(frame.assert_row_at(125, 0.0).item(2).element.contains(Some(&dragged)));
        send(&dragged, "dragend");
        assert!(list.frame().await.assert_row_at(125, 0.0).find(2).is_none());
    }
}
