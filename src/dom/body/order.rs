//! Chooses the fewest rows to move.

/// Says which rows can stay where they are in the DOM. `ranks` has the rows in their new order,
/// each with its old place if it had one. The row at `fixed` always stays.
pub(crate) fn rows_that_stay(ranks: &[Option<usize>], fixed: Option<usize>) -> Vec<bool> {
    let fixed = fixed.and_then(|slot| Some((slot, ranks[slot]?)));
    let agrees = |slot: usize, rank: usize| {
        fixed.is_none_or(|fixed| slot.cmp(&fixed.0) == rank.cmp(&fixed.1))
    };

    // The rows that stay are a longest increasing subsequence of the ranks. `tails[n]` is the last
    // row of the best one found so far that has `n + 1` rows.
    let mut tails: Vec<usize> = Vec::new();
    let mut before = vec![None; ranks.len()];
    for (slot, rank) in ranks.iter().enumerate() {
        if rank.is_some_and(|rank| agrees(slot, rank)) {
            let len = tails.partition_point(|tail| ranks[*tail] < *rank);
            before[slot] = len.checked_sub(1).map(|shorter| tails[shorter]);
            match tails.get_mut(len) {
                Some(tail) => *tail = slot,
                None => tails.push(slot),
            }
        }
    }
    let mut stays = vec![false; ranks.len()];
    for slot in std::iter::successors(tails.last().copied(), |slot| before[*slot]) {
        stays[slot] = true;
    }
    stays
}

#[cfg(test)]
mod tests {
    use super::rows_that_stay;

    #[test]
    fn one_moved_row_moves_alone() {
        let ranks = [Some(3), Some(0), None, Some(1), Some(2)];
        assert_eq!(rows_that_stay(&ranks, None), [false, true, false, true, true]);
    }

    #[test]
    fn the_fixed_row_stays_even_if_all_others_must_move() {
        let ranks = [Some(3), Some(0), Some(1), Some(2)];
        assert_eq!(rows_that_stay(&ranks, Some(0)), [true, false, false, false]);
    }
}
