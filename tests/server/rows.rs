//! Which rows are rendered, and the room left for the others.

use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{assert_rows, list, render, render_list, ten_rows};

#[test]
fn real_rows_fill_1080_pixels_and_the_overscan_by_default() {
    let list = render_list(10_000, ListOptions::new());
    assert_rows(&list, 0..32);
    assert_eq!(list.rows()[31].text, "Item 31");
    assert_eq!(list.paddings("height"), (0.0, 9968.0 * 40.0));
}

#[test]
fn the_fallback_sizes_decide_how_many_rows_there_are() {
    let sizes = SsrSizes::viewport(600.0, 400.0);
    assert_rows(&render_list(1000, ten_rows()), 0..10);
    assert_rows(&render_list(1000, ten_rows().estimate(100.0)), 0..4);
    assert_rows(&render_list(1000, ten_rows().estimate(100.0).ssr(sizes.item(1.0, 20.0))), 0..20);
    assert_rows(&render_list(1000, ten_rows().row_size(50.0)), 0..8);
    assert_rows(&render_list(1000, ten_rows().gap(10.0)), 0..8);
    assert_rows(&render_list(3, ten_rows()), 0..3);
}

#[test]
fn known_sizes_count_row_by_row() {
    let size = RowSize::known(|index| if index < 2 { 150.0 } else { 50.0 });
    let list = render_list(100, ten_rows().row_size(size));
    assert_rows(&list, 0..4);
    assert_eq!(list.paddings("height"), (0.0, 96.0 * 50.0));
}

#[test]
fn a_horizontal_list_uses_the_widths() {
    let sizes = SsrSizes::viewport(600.0, 400.0).item(100.0, 20.0);
    let list = render_list(1000, ten_rows().axis(Axis::Horizontal).ssr(sizes));
    assert_rows(&list, 0..6);
    assert_eq!(list.paddings("width"), (0.0, 99_400.0));
}

#[test]
fn senseless_fallback_sizes_give_some_rows_and_never_all() {
    for size in [0.0, -1.0, f64::NAN, f64::INFINITY, 1e300] {
        let viewport = SsrSizes::viewport(size, size);
        for sizes in [viewport, SsrSizes::default().item(size, size)] {
            let rows = render_list(1_000_000, ListOptions::new().ssr(sizes)).rows().len();
            assert!((1..=10_000).contains(&rows), "{sizes:?} gave {rows} rows");
        }
    }
}

#[test]
fn context_gives_defaults_and_options_override_them() {
    let with_defaults = |options| {
        render(|| {
            provide_context(ten_rows().estimate(100.0));
            list(Count::new(1000), options)
        })
    };
    assert_rows(&with_defaults(ListOptions::new()), 0..4);
    assert_rows(&with_defaults(ListOptions::new().estimate(200.0)), 0..2);
}

#[test]
fn the_initial_row_comes_first_since_no_script_can_scroll_to_it() {
    for initial in [InitialPosition::Index(500), InitialPosition::Offset(20_000.0)] {
        let list = render_list(10_000, ten_rows().overscan(Overscan::rows(2)).initial(initial));
        assert_rows(&list, 500..512);
        assert_eq!(list.paddings("height").0, 0.0);
    }
}

#[test]
fn an_initial_index_past_the_end_shows_the_last_row() {
    let list = render_list(100, ten_rows().initial(InitialPosition::Index(usize::MAX)));
    assert_eq!(list.indexes().last(), Some(&99));
}

#[test]
fn a_snapshot_is_found_by_its_key_and_overrides_the_initial_index() {
    let restored = |snapshot: &str| {
        let options = ten_rows().initial(InitialPosition::Index(7));
        let items = || Items::from(Vec::from_iter(1000..2000)).keyed(|id: &usize| *id);
        render(|| list(items(), options.restore(snapshot.parse().unwrap()))).indexes()[0]
    };
    assert_eq!(restored("vl1;400;1700;4000;0;4:1420"), 420);
    assert_eq!(restored("vl1;400;1700;4000;0;4:gone"), 400);
    assert_eq!(restored("vl1;400;1700;4000;0;-"), 400);
}

#[test]
fn a_chat_renders_its_last_rows() {
    let list = render_list(1000, ten_rows().follow(Follow::chat()));
    assert_rows(&list, 990..1000);
    assert_eq!(list.paddings("height").1, 0.0);
}

#[test]
fn a_reversed_list_starts_with_the_last_item() {
    let list = render_list(1000, ten_rows().reverse(true));
    assert_eq!(list.indexes(), Vec::from_iter((990..1000).rev()));
    assert_eq!(list.rows()[0].text, "Item 999");
}

#[test]
fn a_grid_takes_its_columns_from_the_fallback_width() {
    let grid = |columns: Columns, width| {
        let sizes = SsrSizes::viewport(width, 400.0).item(200.0, 84.0);
        ten_rows().columns(columns).gap(16.0).ssr(sizes)
    };
    assert_rows(&render_list(1003, grid(Columns::fit(200.0), 1000.0)), 0..16);
    assert_rows(&render_list(1003, grid(Columns::fit(200.0), 620.0)), 0..8);
    assert_rows(&render_list(1003, grid(Columns::fixed(3), 1000.0)), 0..12);
    let opened = grid(Columns::fixed(3), 1000.0).initial(InitialPosition::Index(500));
    assert_rows(&render_list(1003, opened), 498..510);
}

#[test]
fn a_billion_rows_fit_a_height_that_browsers_allow() {
    const FIREFOX_LIMIT: f64 = 17_000_000.0;
    let options = ten_rows().initial(InitialPosition::Index(777_777_777));
    let list = render_list(1_000_000_000, options);
    assert_rows(&list, 777_777_777..777_777_787);
    let (_, after) = list.paddings("height");
    assert!((100_000.0..FIREFOX_LIMIT).contains(&after), "the padding is {after} px");
}

#[test]
fn the_hook_gives_the_same_range_and_paddings() {
    let list = render(|| {
        let options = ten_rows().initial(InitialPosition::Index(500));
        let list = use_virtual_list(Count::new(1000), NodeRef::<leptos::html::Ul>::new(), options);
        assert_eq!((list.padding_start(), list.padding_end()), (0.0, 490.0 * 40.0));
        let rows = list.indexes().into_iter().map(|index| view! { <li data-index=index></li> });
        view! { <ul>{rows.collect_view()}</ul> }
    });
    assert_rows(&list, 500..510);
}

#[test]
fn static_children_are_rendered_as_far_as_the_viewport_reaches() {
    let list = render(|| {
        view! {
            <VirtualChildren options=ten_rows().estimate(200.0)>
                <h1>"One"</h1>
                <p>"Two"</p>
                <p>"Three"</p>
            </VirtualChildren>
        }
    });
    assert_rows(&list, 0..2);
    assert_eq!(list.text, "OneTwo");
}
