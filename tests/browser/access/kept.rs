//! Rows that the app keeps mounted: some by `keep_mounted`, or all by `render_all`.

use leptos::prelude::*;
use leptos_virtual_list::Count;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

#[wasm_bindgen_test]
async fn kept_rows_lie_exactly_where_they_belong() {
    for mode in MODES {
        let kept = RwSignal::new(vec![9_999, 0, 700, 701, 700, 50_000]);
        let list = Setup::keyed(items(0..10_000, |_| 40.0))
            .options(|options| options.keep_mounted(kept))
            .gap(8.0)
            .mode(mode)
            .open()
            .await;
        let node = list.read().row(700).element.clone();
        for top in [300, 690, 700, 710, 5_000, 0] {
            let frame = list.jump(top, 0.0).await;
            frame.assert_row_at(top, 0.0);
            for index in [0, 700, 701, 9_999] {
                assert_near(frame.item(index).start, (index as f64 - top as f64) * 48.0);
            }
            assert_near(frame.limit, 10_000.0 * 48.0 - 8.0 - 400.0);
            assert_eq!(frame.row(700).element, node);
        }
        kept.set(vec![42]);
        let frame = list.frame().await;
        assert_eq!(frame.assert_row_at(0, 0.0).indexes().last(), Some(&42));
    }
}

#[wasm_bindgen_test]
async fn uneven_rows_scroll_evenly_past_kept_ones() {
    let list = Setup::keyed(items(0..10_000, uneven(25, 300)))
        .options(|options| options.keep_mounted(vec![0, 480, 490, 9_000]))
        .open()
        .await;
    let mut last = list.jump(500, 0.0).await;
    list.touch();
    for _ in 0..50 {
        list.scroll_by(-90.0);
        let frame = list.frame().await;
        frame.assert_scrolled(&last, -90.0);
        last = frame;
    }
    list.lift();
    assert!(last.top().index < 480, "{last:?}");
    list.rest().await.assert_scrolled(&last, 0.0);
}

#[wasm_bindgen_test]
async fn a_kept_row_that_grows_far_above_moves_nothing() {
    let data = RwSignal::new(items(0..1_000, |_| 40.0));
    let list = Setup::keyed(data).options(|options| options.keep_mounted(vec![5])).open().await;
    list.jump(500, 7.0).await;
    data.update(|data| data[5].size = 900.0);
    let frame = list.watch(|frame| _ = frame.assert_row_at(500, -7.0)).await;
    assert_near(frame.row(5).size(), 900.0);
}

#[wasm_bindgen_test]
async fn render_all_comes_and_goes_without_moving_the_reader() {
    for mode in MODES {
        let all = RwSignal::new(false);
        let list = Setup::keyed(items(0..500, uneven(25, 120)))
            .options(|options| options.render_all(all))
            .mode(mode)
            .open()
            .await;
        let node = list.jump(250, 7.0).await.row(250).element.clone();
        let stays =
            |frame: &Frame| assert_eq!(frame.assert_row_at(250, -7.0).row(250).element, node);

        all.set(true);
        assert_eq!(list.frame().await.ids(), Vec::from_iter(0..500));
        let frame = list.watch(stays).await;
        assert_near(frame.row(0).start, frame.body.start);
        assert_near(frame.row(499).end, frame.body.end);
        all.set(false);
        assert!(list.watch(stays).await.rows.len() < 40);
    }
}

#[wasm_bindgen_test]
async fn render_all_stops_at_its_bound_and_says_so() {
    let list = Setup::new(counted(Count::new(1_000_000_000), |_| 40.0))
        .options(|options| options.render_all(true).row_size(40.0))
        .row(|_| ().into_any())
        .mount();
    frames(1).await;
    assert_eq!(list.root.query_selector_all("[data-index]").unwrap().length(), 10_000);
    expect_warning("10,000");
}
