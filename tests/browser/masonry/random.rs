//! Random scrolls, jumps and edits, judged from the DOM alone. `MASONRY_SEEDS=100` at compile time
//! makes the run longer.

use leptos::prelude::*;
use wasm_bindgen_test::{console_log, wasm_bindgen_test};

use super::harness::*;
use crate::harness::*;

#[wasm_bindgen_test]
async fn in_a_random_run_nothing_overlaps_changes_lane_or_moves_unasked() {
    for seed in 0..option_env!("MASONRY_SEEDS").map_or(6, |seeds| seeds.parse().unwrap()) {
        let (mut rng, mut next_id) = (fastrand::Rng::with_seed(seed), 10_000);
        let all = RwSignal::new(items(0..rng.usize(150..600), size));
        let setup = wall(Setup::keyed(all)).mode(MODES[seed as usize / 2 % 3]);
        let list = if seed % 2 == 0 { setup } else { setup.in_window() }.open().await;
        let mut before = list.read();
        for step in 0..70 {
            let (len, choice) = (all.with_untracked(Vec::len), rng.u8(..12));
            let seen = rng.choice(before.visible().collect::<Vec<_>>()).unwrap().clone();
            let count = [1, 3, 30][rng.usize(..3)];
            let new = items(next_id..next_id + count, size);
            next_id += count;
            console_log!("seed {seed}, step {step}: choice {choice}, {count} at {seen:?} of {len}");
            // Away from both ends, no lane can run out, and no scroll is stopped short.
            let is_inside = before.rows[0].index > 40 && before.find(len - 1).is_none();
            let (mut distance, mut moved_lane, index) = (0.0, None, rng.usize(..len - 40));
            match choice {
                0 => _ = list.jump(index, 0.0).await,
                1 => all.update(|all| _ = all.splice(..0, new)),
                2 => all.update(|all| all.extend(new)),
                3 | 4 => all.update(|all| all[seen.index].size = rng.u32(30..400).into()),
                5 => all.update(|all| _ = all.remove(seen.index)),
                6 => all.update(|all| all.insert(seen.index + 1, new[0])),
                _ => {
                    distance = rng.i32(-200..200).into();
                    list.wheel(distance);
                }
            }
            if matches!(choice, 3..=5) {
                moved_lane = Some(seen);
            }
            let frame = list.frame().await;
            assert_apart(&frame);
            if choice == 0 {
                assert_near(frame.row(index).start, 0.0);
            } else if is_inside {
                assert_filled(&frame, 4, all.with_untracked(Vec::len));
                let moved = kept_lanes(&before, &frame)
                    .into_iter()
                    .filter(|(old, new)| (old.start - distance - new.start).abs() > TOLERANCE);
                // An insertion moves one lane too, but the list chooses which.
                for (old, _) in moved {
                    let lane = if choice == 6 {
                        Some(&*moved_lane.get_or_insert(old.clone()))
                    } else {
                        moved_lane.as_ref()
                    };
                    assert!(
                        lane.is_some_and(|lane| is_same_lane(lane, old)),
                        "{old:?} moved: {:?}, then {:?}",
                        lanes(&before),
                        lanes(&frame)
                    );
                }
            } else {
                kept_lanes(&before, &frame);
            }
            before = frame;
        }
    }
}
