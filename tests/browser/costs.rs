//! Guards the list's speed with counters, which unlike timers do not depend on the machine.

use leptos::prelude::*;
use leptos_virtual_list::{Count, Row, RowMode};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

const STEPS: u32 = 20;
const ROWS_PER_STEP: u32 = 3;

/// What `STEPS` steps cost in mid-gesture, with the rows built and the row effects run.
async fn cost_of_scrolling(mode: RowMode, len: usize) -> (Counts, u32, u32) {
    let effects = Log::default();
    let log = effects.clone();
    let row = move |row: Row<Item>| {
        let log = log.clone();
        let id = move || {
            log.push(());
            row.get().id
        };
        view! { <div data-id=id style="height: 40px">"text"</div> }.into_any()
    };
    let list = Setup::new(counted(Count::new(len), |_| 40.0)).mode(mode).row(row).mount();
    list.jump(500, 0.0).await;
    list.rest().await;
    let step = f64::from(ROWS_PER_STEP) * 40.0;
    hold_timers();
    list.scroll_steadily(step, 1).await;
    list.built.take();
    effects.take();

    let start = Counts::now();
    list.scroll_steadily(step, STEPS as usize).await;
    let counts = start.elapsed();
    (counts, list.built.take().len() as u32, effects.take().len() as u32)
}

#[wasm_bindgen_test]
async fn a_step_costs_only_the_rows_that_enter_at_any_length() {
    let entered = STEPS * ROWS_PER_STEP;
    for mode in MODES {
        let cost = cost_of_scrolling(mode, 1000).await;
        let (counts, built, effects) = cost;
        assert_eq!(built, if mode == RowMode::Recycle { 0 } else { entered });
        assert_eq!((effects, counts.scroll_writes), (entered, 0));
        // The row's element, its content and the text.
        assert_eq!(counts.nodes_created, 3 * built);
        // The offset and its limit, once on scrolling and once on hearing of the new rows' sizes.
        assert!(counts.layout_reads <= 6 * STEPS && counts.callbacks <= STEPS, "{counts:?}");
        assert_eq!(cost_of_scrolling(mode, 1_000_000_000).await, cost);
    }
}

#[wasm_bindgen_test]
async fn mounting_costs_the_same_at_any_length() {
    let mut costs = Vec::new();
    for len in [1000, 1000, 1_000_000_000] {
        let setup = Setup::new(counted(Count::new(len), |_| 40.0));
        let list = setup.mount();
        let counts = Counts::now();
        list.rest().await;
        assert_eq!(observed_elements().len(), 1, "one observer serves a list");
        costs.push((counts.elapsed().nodes_created, list.built.take()));
    }
    // The first also makes whatever is shared.
    assert_eq!(costs[1], costs[2]);
    assert_eq!(costs[2].1, (0..15).collect::<Vec<_>>());
}

#[wasm_bindgen_test]
async fn rows_that_left_are_no_longer_observed() {
    for mode in MODES {
        let list = Setup::new(items(0..10_000, |_| 40.0)).mode(mode).mount();
        list.jump(100, 0.0).await;
        list.rest().await;
        let (observed, resources) = (observed_elements(), live_resources().len());
        list.scroll_steadily(280.0, 10).await;
        list.rest().await;
        assert_eq!((observed_elements(), live_resources().len()), (observed, resources));
    }
}

#[wasm_bindgen_test]
async fn nothing_runs_at_rest() {
    let data = RwSignal::new(items(0..10_000, uneven(25, 300)));
    let list = Setup::keyed(data).mount();
    list.jump(5000, 0.0).await;
    list.scroll_steadily(-100.0, 5).await;
    data.update(|data| _ = data.remove(0));
    list.rest().await;

    let counts = Counts::now();
    sleep(1000).await;
    frames(3).await;
    assert_eq!((counts.elapsed(), is_idle()), (Counts::default(), true));
}

#[wasm_bindgen_test]
async fn a_fling_reads_the_page_as_seldom_in_every_mode() {
    let mut reads = Vec::new();
    for mode in MODES {
        let list = Setup::new(counted(Count::new(100_000), uneven(30, 100))).mode(mode).mount();
        list.jump(500, 9.0).await;
        list.rest().await;
        hold_timers();
        let start = Counts::now();
        for _ in 0..STEPS {
            list.scroll_by(3000.0);
            list.frame().await.assert_sound();
        }
        reads.push(start.elapsed().layout_reads);
    }
    assert_eq!(reads, [reads[0]; 3]);
}
