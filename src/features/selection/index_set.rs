//! A set of indexes that takes memory only for each run of them.

use std::ops::Range;

use crate::sources::Splice;

/// The runs are in order, and none is empty or touches the next.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct IndexSet(Vec<Range<usize>>);

impl IndexSet {
    pub fn runs(&self) -> &[Range<usize>] {
        &self.0
    }

    pub fn contains(&self, index: usize) -> bool {
        self.0
            .get(self.0.partition_point(|run| run.end <= index))
            .is_some_and(|run| run.start <= index)
    }

    pub fn set(&mut self, range: Range<usize>, is_in: bool) {
        if range.is_empty() {
            return;
        }
        let first = self.0.partition_point(|run| run.end < range.start);
        let touched = first..self.0.partition_point(|run| run.start <= range.end);
        let runs = &self.0[touched.clone()];
        let start = runs.first().map_or(range.start, |run| run.start.min(range.start));
        let end = runs.last().map_or(range.end, |run| run.end.max(range.end));
        let pieces = if is_in { [start..end, 0..0] } else { [start..range.start, range.end..end] };
        self.0.splice(touched, pieces.into_iter().filter(|piece| !piece.is_empty()));
    }

    /// The indexes below `len` that it lacks.
    pub fn complement(&self, len: usize) -> Self {
        let starts = std::iter::once(0).chain(self.0.iter().map(|run| run.end));
        let ends = self.0.iter().map(|run| run.start.min(len)).chain([len]);
        Self(
            starts.zip(ends).map(|(start, end)| start..end).filter(|run| !run.is_empty()).collect(),
        )
    }

    /// Inserted items are not in the set.
    pub fn follow(&mut self, Splice { at, removed, inserted }: Splice) {
        let shift = |index: usize| (index - removed).saturating_add(inserted);
        for run in std::mem::take(&mut self.0) {
            self.set(run.start..run.end.min(at), true);
            if run.end > at + removed {
                self.set(shift(run.start.max(at + removed))..shift(run.end), true);
            }
        }
    }
}

impl FromIterator<usize> for IndexSet {
    /// It is quickest for indexes in ascending order.
    fn from_iter<Indexes: IntoIterator<Item = usize>>(indexes: Indexes) -> Self {
        let mut set = Self::default();
        indexes.into_iter().for_each(|index| set.set(index..index + 1, true));
        set
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn random_changes_match_a_vector_of_flags() {
        let mut random = fastrand::Rng::with_seed(3);
        let (mut set, mut flags) = (IndexSet::default(), vec![false; 60]);
        for _ in 0..5000 {
            let start = random.usize(..=flags.len());
            let range = start..(start + random.usize(..8)).min(flags.len());
            if random.u8(..4) == 0 {
                let inserted = random.usize(..8);
                set.follow(Splice { at: start, removed: range.len(), inserted });
                flags.splice(range, vec![false; inserted]);
            } else {
                let is_in = random.bool();
                set.set(range.clone(), is_in);
                flags[range].fill(is_in);
            }
            let with = |wanted: bool| {
                IndexSet::from_iter((0..flags.len()).filter(|at| flags[*at] == wanted))
            };
            assert_eq!((&set, set.complement(flags.len())), (&with(true), with(false)));
            assert!((0..flags.len()).all(|at| set.contains(at) == flags[at]));
        }
    }
}
