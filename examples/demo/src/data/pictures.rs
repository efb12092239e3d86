//! Made-up landscapes, an album of them, and notes to pin beside them.

use super::{one_of, roll};

const MONTHS: &str = "January February March April May June July August September October November December";
const PLACES: &[&str] = &[
    "Harbour", "Ridge", "Orchard", "Dunes", "Valley", "Lakeside", "Moor",
    "Glacier", "Meadow", "Canyon",
];
const HOURS: &[&str] =
    &["at dawn", "at noon", "at dusk", "in mist", "in May", "by night"];
const REMARKS: &[&str] = &[
    "Worth the climb.",
    "The light lasted for about five minutes.",
    "Bring a warmer coat next time.",
    "We had the whole place to ourselves.",
    "The last bus leaves at six, as we found out at seven.",
    "Good soup at the inn.",
    "Follow the wall, and turn left at the stile.",
];

/// A CSS background of a sky, a sun and two hills.
pub fn landscape(seed: usize) -> String {
    let hue = roll(seed, 1, 360);
    let (sky, hill) = (hue + 60, hue + 20);
    let (x, y) = (15 + roll(seed, 2, 70), 18 + roll(seed, 3, 25));
    let (near, far) = (roll(seed, 4, 45), 55 + roll(seed, 5, 45));
    format!(
        "radial-gradient(75% 36% at {near}% 100%, oklch(42% 0.08 {hill}) 98.5%, transparent), \
        radial-gradient(70% 50% at {far}% 100%, oklch(58% 0.1 {hill}) 98.5%, transparent), \
        radial-gradient(circle at {x}% {y}%, #fffbe8 8%, transparent 9%), \
        linear-gradient(oklch(74% 0.11 {hue}), oklch(92% 0.08 {sky}) 75%)"
    )
}

pub fn caption(seed: usize) -> String {
    format!("{} {}", one_of(seed, 6, PLACES), one_of(seed, 7, HOURS))
}

/// Up to three sentences.
pub fn remarks(seed: usize) -> String {
    let remark = |number| REMARKS[(seed + number) % REMARKS.len()];
    (0..roll(seed, 8, 4)).map(remark).collect::<Vec<_>>().join(" ")
}

/// The name of the month that is `age` months before December 2025.
pub fn month_name(age: usize) -> String {
    let month = MONTHS.split(' ').nth(11 - age % 12).unwrap_or_default();
    format!("{month} {}", 2025 - age / 12)
}

/// Most months have a few photos, and holidays have hundreds.
pub fn photos_in_month(age: usize) -> usize {
    match age % 4 {
        0 | 1 => 3 + roll(age, 9, 12),
        2 => 20 + roll(age, 9, 100),
        _ => 200 + roll(age, 9, 900),
    }
}
