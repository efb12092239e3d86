//! Finds keys in data that has changed, without a diff.

use super::{DynSource, Key, KeyValue};

/// A search stops this far from where it began, so that a generated source of any length answers.
const SEARCH_LIMIT: usize = 1 << 24;

/// Offers keys to `test` in widening rings around `centre`, and returns the index that passed.
pub(crate) fn search_outward(
    source: &dyn DynSource,
    len: usize,
    centre: usize,
    test: &mut dyn FnMut(usize, &dyn KeyValue) -> bool,
) -> Option<usize> {
    let centre = centre.min(len);
    let (mut low, mut high, mut reach) = (centre, centre, 32);
    while (low > 0 || high < len) && reach <= SEARCH_LIMIT {
        let (lower, higher) = (centre.saturating_sub(reach), centre.saturating_add(reach).min(len));
        let found =
            source.find_key(high..higher, test).or_else(|| source.find_key(lower..low, test));
        if found.is_some() {
            return found;
        }
        (low, high, reach) = (lower, higher, reach * 2);
    }
    None
}

/// Where each of `rows`, given as its old index and its key, is now.
///
/// Most edits leave a row where it was, or move it as far as its neighbour or by the change in
/// length. Only rows that are at none of these cost a search.
pub(crate) fn locate(
    source: &dyn DynSource,
    rows: &[(usize, Key)],
    old_len: usize,
    len: usize,
) -> Vec<Option<usize>> {
    let mut shift = 0;
    let mut found: Vec<_> = rows
        .iter()
        .map(|(old, key)| {
            let guesses =
                [shift, 0, len.wrapping_sub(old_len)].map(|shift| old.wrapping_add(shift));
            let new = guesses.into_iter().filter(|guess| *guess < len).find_map(|guess| {
                source.find_key(guess..guess + 1, &mut |_, other| key.value().equals(other))
            })?;
            shift = new.wrapping_sub(*old);
            Some(new)
        })
        .collect();

    let Some(first_missing) = found.iter().position(Option::is_none) else { return found };
    let mut buckets = vec![Vec::new(); 4 * rows.len()];
    let bucket = |key: &dyn KeyValue| (key.fingerprint() % (4 * rows.len()) as u64) as usize;
    let mut missing = 0;
    for (row, (_, key)) in rows.iter().enumerate().filter(|(row, _)| found[*row].is_none()) {
        buckets[bucket(key.value())].push(row);
        missing += 1;
    }
    search_outward(source, len, rows[first_missing].0, &mut |index, key| {
        let waiting = &mut buckets[bucket(key)];
        if let Some(slot) = waiting.iter().position(|row| rows[*row].1.value().equals(key)) {
            found[waiting.remove(slot)] = Some(index);
            missing -= 1;
        }
        missing == 0
    });
    found
}

#[cfg(test)]
mod tests {
    use std::sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    };

    use super::*;
    use crate::sources::Items;

    /// Where the rows that showed `shown` of `0..old_len` are in `new`, and how many keys it took.
    fn locate_in(new: Vec<i64>, old_len: usize, shown: &[usize]) -> (Vec<Option<usize>>, usize) {
        let (calls, len) = (Arc::new(AtomicUsize::new(0)), new.len());
        let counter = Arc::clone(&calls);
        let items = Items::from(new).keyed(move |item: &i64| {
            counter.fetch_add(1, Ordering::Relaxed);
            *item
        });
        let rows: Vec<_> = shown.iter().map(|index| (*index, Key::new(*index as i64))).collect();
        (locate(&items, &rows, old_len, len), calls.load(Ordering::Relaxed))
    }

    #[test]
    fn a_prepend_costs_a_few_keys_per_row() {
        let (found, calls) = locate_in((-50..1_000_000).collect(), 1_000_000, &[7, 8, 9]);
        assert_eq!(found, [Some(57), Some(58), Some(59)]);
        assert!(calls <= 9, "{calls} keys");
    }

    #[test]
    fn a_log_trimmed_at_the_front_is_searched_only_nearby() {
        let (found, calls) = locate_in((100..1_000_100).collect(), 1_000_000, &[5000, 5001]);
        assert_eq!(found, [Some(4900), Some(4901)]);
        assert!(calls < 1000, "{calls} keys");
    }

    #[test]
    fn any_shuffle_and_filter_is_followed() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let mut new: Vec<i64> = (0..300).filter(|_| random.u8(..4) > 0).collect();
            random.shuffle(&mut new);
            let shown: Vec<usize> = (0..15).map(|row| row + 140).collect();
            let expected: Vec<_> =
                shown.iter().map(|old| new.iter().position(|item| *item == *old as i64)).collect();
            assert_eq!(locate_in(new, 300, &shown).0, expected);
        }
    }
}
