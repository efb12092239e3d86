//! Random toggles, reveals and scrolls, beside a tree that is flattened afresh for each frame.

use std::collections::HashSet;

use leptos_virtual_list::ListOptions;
use wasm_bindgen_test::{console_log, wasm_bindgen_test};

use super::harness::*;
use crate::harness::*;

fn flatten(nodes: std::ops::Range<usize>, open: &HashSet<usize>, rows: &mut Vec<usize>) {
    for node in nodes {
        rows.push(node);
        if open.contains(&node) {
            flatten(node * 10..node * 10 + 10, open, rows);
        }
    }
}

#[wasm_bindgen_test]
async fn a_random_run_shows_what_a_plain_flattening_does() {
    for (seed, mode) in MODES.into_iter().enumerate() {
        let outline = Outline::open(ListOptions::new().mode(mode), || numbers(1000)).await;
        let (mut rng, mut open, mut rows) =
            (fastrand::Rng::with_seed(seed as u64), HashSet::new(), Vec::from_iter(1..10));
        let mut before = outline.read();
        for step in 0..80 {
            let (choice, seen) =
                (rng.u8(..8), rng.choice(before.visible().collect::<Vec<_>>()).unwrap().clone());
            console_log!("seed {seed}, step {step}: choice {choice} at {seen:?}");
            let toggled = [seen.index, seen.index, seen.index, rng.usize(..rows.len())]
                .get(usize::from(choice))
                .copied();
            if let Some(index) = toggled {
                outline.tree.toggle(index);
                if rows[index] < 1000 && !open.remove(&rows[index]) {
                    open.insert(rows[index]);
                }
            } else if choice == 4 {
                let node = rng.usize(10..10_000);
                open.extend(path_to(node / 10));
                outline.reveal(node).await;
            } else {
                outline.wheel(rng.i32(-200..200).into());
            }
            rows.clear();
            flatten(1..10, &open, &mut rows);
            let frame = outline.frame().await;
            assert!(
                frame.assert_sound().rows.iter().all(|row| row.id == Some(rows[row.index])),
                "{frame:?}"
            );
            // At the list's end there may be too few rows left to keep the node where it was.
            if choice < 3 && frame.offset < frame.limit - TOLERANCE {
                frame.assert_item_at(seen.id.unwrap(), seen.start);
            }
            before = frame;
        }
    }
}
