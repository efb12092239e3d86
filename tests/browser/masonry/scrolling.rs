//! Opening, scrolling, jumps and keys.

use leptos::prelude::*;
use leptos_virtual_list::{
    ActiveRow, Align, Columns, Count, Groups, InitialPosition, ListOptions, RowSize, ScrollOptions,
};
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

fn many(len: usize) -> Setup {
    wall_of(counted(Count::new(len), size))
}

#[wasm_bindgen_test]
async fn each_item_goes_to_the_lane_that_is_shortest_so_far() {
    for setup in [many(1000), many(1000).options(|list| list.row_size(RowSize::known(size)))] {
        let list = setup.open().await;
        let (mut ends, mut expected) = ([0.0_f64; 4], Vec::new());
        for index in 0..1000 {
            let lane = (0..4).min_by(|a, b| ends[*a].total_cmp(&ends[*b])).unwrap();
            expected.push((lane, ends[lane]));
            ends[lane] += size(index) + GAP;
        }
        let pitch = (f64::from(list.root.client_width()) + GAP) / 4.0;
        for step in 0..12 {
            for row in list.frame().await.visible() {
                assert_near(row.across.start, expected[row.index].0 as f64 * pitch);
                assert_near(row.across.end - row.across.start, pitch - GAP);
                assert_near(row.start, expected[row.index].1 - f64::from(step) * 170.0);
            }
            list.wheel(170.0);
        }
    }
}

#[wasm_bindgen_test]
async fn opening_deep_in_a_billion_builds_about_as_many_rows_as_opening_at_the_start() {
    let at_start = many(1_000_000_000).open().await.built.take().len();
    let list = many(1_000_000_000)
        .options(|list| list.initial(InitialPosition::Index(900_000_000)))
        .mount();
    let frame = list.frame().await;
    assert_near(frame.row(900_000_000).start, 0.0);
    assert_filled(&frame, 4, 1_000_000_000);
    list.rest().await;
    let deep = list.built.take().len();
    assert!(deep <= 2 * at_start, "{deep} rows against {at_start}");
}

#[wasm_bindgen_test]
async fn scrolling_up_after_a_jump_moves_all_lanes_alike_and_reaches_a_level_start() {
    for (mode, index) in MODES.into_iter().zip([150, 90, 25]) {
        let list = many(5000).mode(mode).open().await;
        list.jump(4000, 0.0).await;
        assert_near(list.jump(index, 0.0).await.row(index).start, 0.0);
        scroll_to_level_start(&list, 5000).await;
    }
}

#[wasm_bindgen_test]
async fn jumps_land_exactly_and_the_end_is_the_end_of_the_longest_lane() {
    let list = many(100_000).in_window().open().await;
    for (index, align, share) in
        [(70_000, Align::End, 1.0), (70_009, Align::Center, 0.5), (30, Align::Start, 0.0)]
    {
        list.handle.scroll_to_index(index, ScrollOptions::new().align(align));
        let frame = list.frame().await;
        assert_near(frame.row(index).start, share * (frame.viewport - size(index)));
        assert_filled(&frame, 4, 100_000);
    }
    list.handle.scroll_to_end(ScrollOptions::new());
    let frame = list.rest().await;
    assert_near(frame.rows.iter().map(|row| row.end).fold(0.0, f64::max), frame.viewport);
    assert_near(frame.offset, frame.limit);
    list.handle.scroll_to_index(50_000, ScrollOptions::new().smooth());
    assert_near(list.watch(assert_apart).await.row(50_000).start, 0.0);
}

#[wasm_bindgen_test]
async fn a_horizontal_list_has_its_lanes_one_above_the_other_in_either_direction() {
    for direction in ["ltr", "rtl"] {
        let setup =
            many(10_000).horizontal().style(&format!("height: 600px; direction: {direction}"));
        let list = setup.open().await;
        let mut before = list.jump(5000, 0.0).await;
        assert_near(before.row(5000).start, 0.0);
        for distance in [-200.0, -200.0, -200.0, 250.0] {
            list.wheel(distance);
            let frame = list.frame().await;
            assert_moved(&before, &frame, distance);
            assert_filled(&frame, 3, 10_000);
            before = frame;
        }
    }
}

#[wasm_bindgen_test]
async fn the_item_being_read_stays_in_view_when_the_lanes_change_in_number() {
    let list = many(10_000).open().await;
    list.jump(3000, 20.0).await;
    for (width, count) in [(420, 2), (1000, 5), (240, 1), (800, 4)] {
        set_style(&list.root, "width", &format!("{width}px"));
        let frame = list.frame().await;
        assert_near(frame.row(3000).start, -20.0);
        assert_filled(&frame, count, 10_000);
    }
}

#[wasm_bindgen_test]
async fn a_list_becomes_masonry_a_grid_and_a_list_again_with_the_same_rows() {
    let options = RwSignal::new(ListOptions::new());
    let setup = Setup::new(counted(Count::new(10_000), size))
        .options(|_| ListOptions::reactive(move || options.get().gap(GAP)));
    let list = setup.open().await;
    let row = list.jump(500, 0.0).await.row(500).element.clone();
    options.set(ListOptions::new().columns(Columns::fixed(4).masonry()));
    let masonry = list.frame().await;
    assert_filled(&masonry, 4, 10_000);
    options.set(ListOptions::new().columns(Columns::fixed(4).masonry()).estimate(90.0));
    assert_moved(&masonry, &list.frame().await, 0.0);
    options.set(ListOptions::new().columns(4));
    let grid = list.frame().await;
    (500..504).for_each(|index| assert_near(grid.row(index).start, 0.0));
    options.set(ListOptions::new());
    let frame = list.frame().await;
    assert_near(frame.row(501).start, size(500) + GAP);
    assert_eq!((&frame.row(500).element, row.style().css_text()), (&row, String::new()));
}

#[wasm_bindgen_test]
async fn arrows_move_the_active_item_along_its_lane_and_to_the_item_beside_it() {
    let (list, owner) =
        (many(1000).style("height: 400px; direction: rtl").open().await, Owner::new());
    let active = owner.with(|| ActiveRow::new(list.handle));
    active.set(Some(500));
    let mut before = list.rest().await;
    for key in [
        "ArrowDown",
        "ArrowLeft",
        "ArrowLeft",
        "ArrowUp",
        "ArrowUp",
        "ArrowRight",
        "ArrowRight",
        "ArrowDown",
    ] {
        let from = before.row(active.get_untracked().unwrap()).clone();
        press(&list.root, key, false);
        let frame = list.frame().await;
        let (from, to) = (frame.row(from.index), frame.row(active.get_untracked().unwrap()));
        let (sideways, middle) =
            (to.across.start - from.across.start, from.start + from.size() / 2.0);
        match key {
            "ArrowDown" => assert!(sideways == 0.0 && (to.start - from.end - GAP).abs() < 1.0),
            "ArrowUp" => assert!(sideways == 0.0 && (from.start - to.end - GAP).abs() < 1.0),
            _ if to.index == from.index => {
                assert!(from.across.start < 50.0 || from.across.end > 750.0)
            }
            _ => {
                assert_eq!(sideways < 0.0, key == "ArrowLeft");
                assert!(
                    to.start - GAP <= middle && middle <= to.end + GAP && sideways.abs() < 250.0
                );
            }
        }
        before = frame;
    }
}

#[wasm_bindgen_test]
async fn groups_get_a_warning_and_are_ignored() {
    let list = many(1000).options(|list| list.groups(Groups::every(10))).open().await;
    expect_warning("`groups` is ignored");
    assert_filled(&list.read(), 4, 1000);
}
