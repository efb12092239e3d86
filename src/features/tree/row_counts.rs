//! How many rows each of a node's children takes, with all that is open below it.

/// A Fenwick tree of the rows below each child. It takes no memory until a child opens.
#[derive(Default)]
pub(super) struct RowCounts {
    len: usize,
    below: Vec<usize>,
    total_below: usize,
}

impl RowCounts {
    pub fn new(len: usize) -> Self {
        Self { len, ..Self::default() }
    }

    pub fn total(&self) -> usize {
        self.len + self.total_below
    }

    pub fn add_below(&mut self, slot: usize, rows: isize) {
        self.below.resize(self.len + 1, 0);
        self.total_below = self.total_below.wrapping_add_signed(rows);
        let mut node = slot + 1;
        while node <= self.len {
            self.below[node] = self.below[node].wrapping_add_signed(rows);
            node += node & node.wrapping_neg();
        }
    }

    /// How many rows come before the child in `slot`.
    pub fn before(&self, slot: usize) -> usize {
        let nodes = std::iter::successors(Some(slot), |node| Some(node & node.checked_sub(1)?));
        slot + nodes.filter_map(|node| self.below.get(node)).sum::<usize>()
    }

    /// The child that a row belongs to, and how many rows after that child's own it comes.
    pub fn find(&self, mut row: usize) -> (usize, usize) {
        if self.below.is_empty() {
            return (row, 0);
        }
        let mut slot = 0;
        for step in (0..=self.len.ilog2()).rev().map(|power| 1 << power) {
            if let Some(rows) =
                self.below.get(slot + step).map(|below| below + step).filter(|rows| *rows <= row)
            {
                (slot, row) = (slot + step, row - rows);
            }
        }
        (slot, row)
    }
}
