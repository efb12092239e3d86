//! A made-up server's log.

use super::{one_of, roll};

/// These lines hold a word that no other does, so a search has a known answer.
const RARE: [usize; 6] = [5, 3_000, 3_012, 3_040, 9_000, 99_990];
const PATHS: &[&str] =
    &["/orders", "/basket", "/search", "/account", "/images", "/reviews"];

pub fn log_line(index: usize) -> String {
    let (path, number) = (one_of(index, 1, PATHS), 2 + roll(index, 2, 480));
    let event = match roll(index, 3, 24) {
        _ if RARE.contains(&index) => {
            "WARN found a needle in the haystack".to_owned()
        }
        0 => format!(
            "ERROR {path} gave up after {number} tries, as the database had closed every connection in the pool"
        ),
        1 | 2 => format!("WARN {path} has {number} requests waiting"),
        3..8 => format!("INFO dropped {number} stale pages from the cache"),
        8..12 => format!("INFO POST {path} 201 in {number} ms"),
        _ => format!("INFO GET {path} 200 in {number} ms"),
    };
    format!("Line {index}: {event}")
}
