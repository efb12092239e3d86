//! The measured sizes of a sequence of lines. Lines that were never measured take no memory.
//!
//! It is a B-tree whose keys are implicit: a node knows how many lines it spans, so an insertion
//! renumbers all later lines by changing one path.

use std::ops::Range;

const FAN_OUT: usize = 32;

/// What a line adds to an offset, apart from its measured size.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spacing {
    pub estimate: f64,
    pub gap: f64,
}

#[derive(Debug, Default)]
pub(super) struct SizeStore {
    span: usize,
    measured: usize,
    sum: f64,
    /// A leaf's measured lines, in order, counted from its own first line.
    sizes: Vec<(u32, f32)>,
    /// Empty in a leaf.
    children: Vec<SizeStore>,
}

impl SizeStore {
    pub fn unmeasured(len: usize) -> Self {
        Self { span: len, ..Self::default() }
    }

    pub fn len(&self) -> usize {
        self.span
    }

    pub fn extent(&self, spacing: Spacing) -> f64 {
        extent(self.span, self.measured, self.sum, spacing)
    }

    pub fn get(&self, line: usize) -> Option<f64> {
        match self.child_at(line) {
            Some((slot, first)) => self.children[slot].get(line - first),
            None => {
                let (at, size) = *self.sizes.get(self.rank(line))?;
                (at as usize == line).then_some(f64::from(size))
            }
        }
    }

    /// Where `line` starts. One past the last line gives the whole extent.
    pub fn offset(&self, line: usize, spacing: Spacing) -> f64 {
        let line = line.min(self.span);
        let (mut node, mut rest, mut measured, mut sum) = (self, line, 0, 0.0);
        while let Some((slot, first)) = node.child_at(rest) {
            for earlier in &node.children[..slot] {
                measured += earlier.measured;
                sum += earlier.sum;
            }
            (node, rest) = (&node.children[slot], rest - first);
        }
        for (_, size) in &node.sizes[..node.rank(rest)] {
            measured += 1;
            sum += f64::from(*size);
        }
        extent(line, measured, sum, spacing)
    }

    /// The line that holds `offset`, or the nearest one.
    pub fn line_at(&self, mut offset: f64, spacing: Spacing) -> usize {
        let mut first = 0;
        if let Some((last, earlier)) = self.children.split_last() {
            for child in earlier {
                if offset < child.extent(spacing) {
                    return first + child.line_at(offset, spacing);
                }
                offset -= child.extent(spacing);
                first += child.span;
            }
            return first + last.line_at(offset, spacing);
        }
        let pitch = spacing.estimate + spacing.gap;
        for &(at, size) in &self.sizes {
            let unmeasured = (at as usize - first) as f64 * pitch;
            let through = unmeasured + f64::from(size) + spacing.gap;
            if offset < through {
                return (first + (offset / pitch) as usize).min(at as usize);
            }
            offset -= through;
            first = at as usize + 1;
        }
        first.saturating_add((offset / pitch) as usize).min(self.span.saturating_sub(1))
    }

    /// Records the size of `line`, or forgets it.
    pub fn set(&mut self, line: usize, size: Option<f64>) {
        if line >= self.span {
            return;
        }
        if let Some(upper) = self.set_and_split(line, size) {
            let lower = std::mem::take(self);
            self.children = vec![lower, upper];
            self.recount();
        }
    }

    /// Adds `count` unmeasured lines before `at`.
    pub fn insert(&mut self, at: usize, count: usize) {
        if let Some((slot, first)) = self.child_at(at) {
            self.children[slot].insert(at - first, count);
        }
        let later = self.rank(at);
        for (line, _) in &mut self.sizes[later..] {
            *line += count as u32;
        }
        self.span += count;
    }

    pub fn remove(&mut self, lines: Range<usize>) {
        let lines = lines.start.min(self.span)..lines.end.min(self.span);
        if lines.is_empty() {
            return;
        }
        if lines.len() == self.span {
            *self = Self::default();
            return;
        }
        let mut first = 0;
        self.children.retain_mut(|child| {
            let own = lines.start.saturating_sub(first)..lines.end.saturating_sub(first);
            first += child.span;
            child.remove(own);
            child.span > 0
        });
        self.sizes.retain_mut(|(line, _)| {
            let stays = !lines.contains(&(*line as usize));
            if *line as usize >= lines.end {
                *line -= lines.len() as u32;
            }
            stays
        });
        self.span -= lines.len();
        self.recount();
        if self.children.len() == 1 {
            *self = self.children.remove(0);
        }
    }

    /// The bytes held on the heap.
    #[cfg(test)]
    pub fn heap_size(&self) -> usize {
        self.sizes.capacity() * size_of::<(u32, f32)>()
            + self.children.capacity() * size_of::<Self>()
            + self.children.iter().map(Self::heap_size).sum::<usize>()
    }

    /// The child that holds `line`, or else the last one, and that child's first line.
    fn child_at(&self, line: usize) -> Option<(usize, usize)> {
        let (_, earlier) = self.children.split_last()?;
        let mut first = 0;
        for (slot, child) in earlier.iter().enumerate() {
            if line - first < child.span {
                return Some((slot, first));
            }
            first += child.span;
        }
        Some((earlier.len(), first))
    }

    /// How many of a leaf's measured lines come before `line`.
    fn rank(&self, line: usize) -> usize {
        self.sizes.partition_point(|(at, _)| (*at as usize) < line)
    }

    /// Returns this node's upper half if it has outgrown the fan-out.
    fn set_and_split(&mut self, line: usize, size: Option<f64>) -> Option<Self> {
        if let Some((slot, first)) = self.child_at(line) {
            if let Some(upper) = self.children[slot].set_and_split(line - first, size) {
                self.children.insert(slot + 1, upper);
            }
        } else {
            let slot = self.rank(line);
            if self.get(line).is_some() {
                self.sizes.remove(slot);
            }
            if let Some(size) = size {
                self.sizes.insert(slot, (line as u32, size as f32));
            }
        }
        let upper = (self.sizes.len() + self.children.len() >= FAN_OUT).then(|| self.split());
        self.recount();
        upper
    }

    fn split(&mut self) -> Self {
        let mut upper = Self::default();
        if self.children.is_empty() {
            upper.sizes = self.sizes.split_off(FAN_OUT / 2);
            let first = upper.sizes[0].0;
            upper.sizes.iter_mut().for_each(|(line, _)| *line -= first);
            upper.span = self.span - first as usize;
            self.span = first as usize;
        } else {
            upper.children = self.children.split_off(FAN_OUT / 2);
        }
        upper.recount();
        upper
    }

    /// Sums afresh, as adding differences would gather rounding errors.
    fn recount(&mut self) {
        if self.children.is_empty() {
            self.measured = self.sizes.len();
            self.sum = self.sizes.iter().map(|(_, size)| f64::from(*size)).sum();
        } else {
            self.span = self.children.iter().map(|child| child.span).sum();
            self.measured = self.children.iter().map(|child| child.measured).sum();
            self.sum = self.children.iter().map(|child| child.sum).sum();
        }
    }
}

fn extent(lines: usize, measured: usize, sum: f64, spacing: Spacing) -> f64 {
    sum + (lines - measured) as f64 * spacing.estimate + lines as f64 * spacing.gap
}
