//! Choices that look random, and are the same on every visit.

/// A number below `limit` that depends only on `seed` and `salt`.
pub fn roll(seed: usize, salt: u32, limit: usize) -> usize {
    let mut bits = (seed as u32) ^ salt.wrapping_mul(0x9e37_79b9);
    bits = (bits ^ (bits >> 16)).wrapping_mul(0x7feb_352d);
    bits = (bits ^ (bits >> 15)).wrapping_mul(0x846c_a68b);
    (bits ^ (bits >> 16)) as usize % limit
}

pub fn one_of<T: Copy>(seed: usize, salt: u32, choices: &[T]) -> T {
    choices[roll(seed, salt, choices.len())]
}
