//! Random scrolls, edits and resizes, checked on every frame against a list that renders every row.
//! Both what is being read and where it is painted come from the DOM alone.
//!
//! `TWIN_SEEDS=300` at compile time makes the run longer, and `TWIN_SEEDS=7..8` repeats one seed.

mod harness;

use harness::Run;
use wasm_bindgen_test::{console_log, wasm_bindgen_test};

const STEPS: usize = 100;

#[wasm_bindgen_test]
async fn a_random_run_matches_an_unvirtualized_twin() {
    let seeds = option_env!("TWIN_SEEDS").unwrap_or("18");
    let (first, end) = seeds.split_once("..").unwrap_or(("0", seeds));
    run_seeds(first.parse().unwrap()..end.parse().unwrap()).await;
}

#[wasm_bindgen_test]
async fn a_random_run_in_a_grid_with_groups_matches_an_unvirtualized_twin() {
    run_seeds(24..26).await;
}

async fn run_seeds(seeds: std::ops::Range<u64>) {
    for seed in seeds {
        let mut run = Run::new(seed);
        let mut frame = run.list.frame().await;
        for step in 0..STEPS {
            run.check(&frame);
            let choice = run.rng.u32(..44);
            let done = match choice {
                0 => "rest".into(),
                1..3 => run.toggle_touch(),
                3..5 => run.resize(),
                5..9 => run.jump(),
                9..15 => run.insert_or_remove(),
                15..22 => run.change_inside(),
                22..25 => run.move_several(),
                25..27 => run.toggle_filter(),
                27..29 => [run.scroll(), run.insert_or_remove()].join(", then "),
                _ => run.scroll(),
            };
            console_log!("seed {seed}, step {step}: {done}");
            frame = match choice {
                0 => {
                    run.last_step = 0.0;
                    run.list.probe.clone().watch(|frame| run.check(frame)).await
                }
                _ => run.list.frame().await,
            };
        }
        run.check(&frame);
    }
}
