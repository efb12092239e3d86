//! Moving rows.

use leptos::prelude::*;
use leptos_virtual_list::{ActiveRow, Columns, Markup, Reorder, Selection, move_items};
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

struct Playlist {
    list: List,
    all: RwSignal<Vec<Item>>,
    moves: Log<(Vec<usize>, usize)>,
    selection: Selection,
    _owner: Owner,
}

impl Playlist {
    async fn open(len: usize, edit: impl FnOnce(Setup) -> Setup) -> Self {
        let (all, moves) = (tracks(len), Log::default());
        let (list, log) = (edit(Setup::keyed(all)).open().await, moves.clone());
        let build = || {
            Reorder::new(list.handle).on_move(move |from, to| {
                log.push((from.to_vec(), to));
                all.update(|all| move_items(all, from, to));
            });
            Selection::multiple(list.handle)
        };
        let (selection, _owner) = with_features(&list, build).await;
        Self { list, all, moves, selection, _owner }
    }

    fn middle_of(&self, index: usize) -> (f64, f64) {
        let rect = self.list.read().row(index).element.get_bounding_client_rect();
        (rect.x() + rect.width() / 2.0, rect.y() + rect.height() / 2.0)
    }

    /// Takes a row by its middle, and holds it at `point`.
    async fn drag(&self, index: usize, point: (f64, f64)) {
        pointer(&self.list.read().row(index).element, "pointerdown", self.middle_of(index));
        pointer(&self.list.root, "pointermove", point);
        self.list.frame().await;
    }

    async fn release(&self) -> Frame {
        pointer(&self.list.root, "pointerup", (0.0, 0.0));
        self.list.frame().await
    }

    #[track_caller]
    fn assert_no_trace(&self) {
        let traces = "[data-dragging], [data-drag-image], [data-drop-marker], [style*=translate], [style*=opacity]";
        assert_eq!(self.list.page.try_find(traces).map(|trace| trace.outer_html()), None);
    }
}

fn announced() -> String {
    document().query_selector("[aria-live]").unwrap().unwrap().text_content().unwrap()
}

#[wasm_bindgen_test]
async fn rows_make_way_and_the_app_hears_of_the_drop_once() {
    for mode in MODES {
        let playlist = Playlist::open(100, |setup| setup.mode(mode)).await;
        let (list, point) = (&playlist.list, playlist.middle_of(5));
        playlist.drag(2, point).await;
        until("the rows to make way", || (list.read().row(5).start - 4.0 * ROW).abs() < 0.1).await;
        assert_near(list.read().row(6).start, 6.0 * ROW);
        assert_near(list.page.find("[data-drag-image]").get_bounding_client_rect().y(), 5.0 * ROW);
        assert!(playlist.moves.is_empty());

        let frame = playlist.release().await;
        assert_eq!(frame.ids()[..7], [0, 1, 3, 4, 5, 2, 6]);
        (0..7).for_each(|index| _ = frame.assert_row_at(index, index as f64 * ROW));
        assert_eq!(playlist.moves.take(), [(vec![2], 5)]);
        playlist.assert_no_trace();
    }
}

#[wasm_bindgen_test]
async fn a_drop_from_or_on_the_top_row_leaves_every_row_where_it_was_painted() {
    let playlist = Playlist::open(1000, |setup| setup).await;
    for (from, to) in [(500, 504), (504, 500)] {
        let id = playlist.list.jump(500, 0.0).await.row(from).id.unwrap();
        pointer(&playlist.list.read().row(from).element, "pointerdown", playlist.middle_of(from));
        // With no frame at the edge, the list does not scroll.
        pointer(&playlist.list.root, "pointermove", playlist.middle_of(to));
        playlist
            .release()
            .await
            .assert_item_at(id, (to - 500) as f64 * ROW)
            .assert_row_at(500, 0.0);
    }
}

#[wasm_bindgen_test]
async fn a_drag_works_reversed_sideways_in_a_table_a_grid_and_masonry() {
    let setups: [fn(Setup) -> Setup; 6] = [
        |setup| {
            setup.options(|list| {
                list.reverse(true).initial(leptos_virtual_list::InitialPosition::End)
            })
        },
        |setup| setup.horizontal().style("height: 100px; direction: rtl"),
        |setup| setup.in_window(),
        |setup| {
            setup
                .options(|list| list.markup(Markup::table()))
                .row(|row| view! { <td>{block(row, false)}</td> }.into_any())
        },
        |setup| setup.options(|list| list.columns(2)),
        |setup| setup.options(|list| list.columns(Columns::fixed(2).masonry())),
    ];
    for (number, edit) in setups.into_iter().enumerate() {
        let playlist = Playlist::open(100, edit).await;
        playlist.drag(7, playlist.middle_of(4)).await;
        assert_eq!(playlist.list.page.try_find("[data-drop-marker]").is_some(), number >= 4);
        playlist.release().await;
        assert_eq!(playlist.moves.take(), [(vec![7], 4)], "in setup {number}");
        playlist.assert_no_trace();
    }
}

#[wasm_bindgen_test]
async fn a_selection_moves_together_even_if_the_items_change_on_the_way() {
    let playlist = Playlist::open(1000, |setup| setup).await;
    playlist.selection.select(1..3);
    playlist.selection.select(900..901);
    playlist.drag(2, playlist.middle_of(6)).await;
    assert_eq!(ids_with(&playlist.list.read(), "data-dragging"), [1, 2]);
    playlist.all.update(|all| _ = all.splice(..0, items(5000..5010, |_| ROW)));
    playlist.list.frame().await;
    // This edit comes in the same tick as the drop.
    playlist.all.update(|all| _ = all.remove(0));
    playlist.release().await;
    assert_eq!(playlist.moves.take(), [(vec![10, 11, 909], 14)]);
    assert_eq!(Vec::from_iter(playlist.selection.ranges().into_iter().flatten()), [14, 15, 16]);
}

#[wasm_bindgen_test]
async fn escape_the_loss_of_the_item_and_an_unmount_end_a_drag_without_a_move() {
    let playlist = Playlist::open(100, |setup| setup).await;
    for way in 0..3 {
        playlist.drag(2, playlist.middle_of(6)).await;
        match way {
            0 => _ = press(&playlist.list.root, "Escape", false),
            1 => playlist.all.update(|all| _ = all.remove(2)),
            _ => playlist.list.page.unmount(),
        }
        frames(2).await;
        playlist.assert_no_trace();
        pointer(&playlist.list.page.host, "pointerup", (0.0, 0.0));
        assert!(playlist.moves.is_empty());
    }
    assert!(document().query_selector("[aria-live]").unwrap().is_none());
}

#[wasm_bindgen_test]
async fn a_row_held_at_the_edge_gathers_speed_and_travels_ten_thousand_places() {
    let playlist = Playlist::open(100_000, |setup| setup).await;
    playlist.drag(2, (100.0, 420.0)).await;
    frames(5).await;
    assert!(playlist.list.read().top().index < 30);
    until("the row to travel", || playlist.list.handle.visible_range().start > 10_000).await;
    pointer(&playlist.list.root, "pointermove", (100.0, 200.0));
    frames(3).await;
    assert!(playlist.list.read().rows.len() < 40);
    let frame = playlist.release().await;
    assert!(
        frame.item(2).index > 10_000 && (frame.item(2).start..=frame.item(2).end).contains(&200.0),
        "{frame:?}"
    );
}

#[wasm_bindgen_test]
async fn the_keyboard_lifts_moves_and_drops_with_announcements() {
    let playlist = Playlist::open(500, listbox).await;
    let (list, active) = (&playlist.list, ActiveRow::new(playlist.list.handle));
    active.set(Some(1));
    list.frame().await;
    let steps = [
        (" ", "Lifted 1 row at position 2 of 500."),
        ("ArrowDown", "Position 3 of"),
        ("End", "Position 500 of"),
        ("Escape", "Move cancelled."),
    ];
    let more = [
        (" ", "Lifted"),
        ("PageDown", "Position 12 of"),
        ("ArrowUp", "Position 11 of"),
        ("Enter", "Dropped 1 row at position 11 of 500."),
    ];
    for (key, text) in steps.into_iter().chain(more) {
        assert!(!press(&list.root, key, false), "{key} was left to the browser");
        list.frame().await;
        assert!(announced().starts_with(text), "{:?} after {key}", announced());
    }
    assert_eq!((playlist.moves.take(), active.get_untracked()), (vec![(vec![1], 10)], Some(10)));
    assert!(list.read().visible().any(|row| row.id == Some(1)));
}

#[wasm_bindgen_test]
async fn with_grips_only_a_grip_drags() {
    let (_page, owner, moves) = (Page::new(""), Owner::new(), Log::default());
    let (handle, log) = (leptos_virtual_list::VirtualListHandle::new(), moves.clone());
    let reorder = owner.with(|| Reorder::new(handle).marker().on_move(move |_, to| log.push(to)));
    let row =
        move |row| view! { <div {..reorder.grip_attrs()}>{block(row, false)}</div> }.into_any();
    let list = Setup::keyed(tracks(20)).handle(handle).row(row).open().await;
    for (selector, expected) in [("[data-index='2']", vec![]), ("[data-id='2']", vec![4])] {
        pointer(&list.page.find(selector), "pointerdown", (50.0, 100.0));
        pointer(&list.root, "pointermove", (50.0, 180.0));
        let frame = list.frame().await;
        let marker = list
            .page
            .try_find("[data-drop-marker]")
            .map(|marker| marker.get_bounding_client_rect().y().round());
        assert_eq!((marker, frame.row(4).start), (expected.first().map(|_| 199.0), 160.0));
        pointer(&list.root, "pointerup", (50.0, 180.0));
        assert_eq!(moves.take(), expected);
        list.frame().await;
    }
}
