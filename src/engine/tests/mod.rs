//! The engine against a simulated browser.
//!
//! The random tests are seeded. `ENGINE_SEEDS=100000` makes a long run, and `ENGINE_SEEDS=7..8`
//! repeats one seed.

mod edits;
mod following;
mod harness;
mod jumps;
mod layouts;
mod opening;
mod random;
mod scrolling;
mod size_store;
mod snapshots;

use std::ops::Range;

fn seeds(quick: u64) -> Range<u64> {
    let Ok(text) = std::env::var("ENGINE_SEEDS") else { return 0..quick };
    let (first, end) = text.split_once("..").unwrap_or(("0", &text));
    let number = |text: &str| text.parse().expect("ENGINE_SEEDS is a count or a range");
    number(first)..number(end)
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() < tolerance, "{actual} is not {expected}");
}
