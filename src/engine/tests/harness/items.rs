//! The simulated list's data: items with an identity and a true size.

use std::{collections::HashMap, ops::Range};

pub type Id = u64;

/// The items that a list starts with have their position as their id.
#[derive(Clone, Debug)]
pub struct Items {
    /// Runs of consecutive ids, so that billions of items take no memory.
    runs: Vec<Range<Id>>,
    next_id: Id,
    /// The least and the greatest size of an item.
    pub sizes: (f64, f64),
    pub resized: HashMap<Id, f64>,
}

impl Items {
    pub fn new(len: usize, sizes: (f64, f64)) -> Self {
        let mut items = Self { runs: Vec::new(), next_id: 0, sizes, resized: HashMap::new() };
        items.splice(0, 0, len);
        items
    }

    pub fn len(&self) -> usize {
        self.runs.iter().map(|run| run.end - run.start).sum::<u64>() as usize
    }

    pub fn id(&self, position: usize) -> Id {
        let mut rest = position as u64;
        for run in &self.runs {
            if rest < run.end - run.start {
                return run.start + rest;
            }
            rest -= run.end - run.start;
        }
        panic!("there is no item at {position}");
    }

    pub fn position(&self, id: Id) -> Option<usize> {
        let mut first = 0;
        for run in &self.runs {
            if run.contains(&id) {
                return Some((first + id - run.start) as usize);
            }
            first += run.end - run.start;
        }
        None
    }

    /// In 64ths of a pixel, as browsers lay out.
    pub fn size(&self, id: Id) -> f64 {
        let (least, most) = self.sizes;
        let usual = || least + (most - least) * fastrand::Rng::with_seed(id).f64();
        (self.resized.get(&id).copied().unwrap_or_else(usual) * 64.0).round() / 64.0
    }

    pub fn splice(&mut self, at: usize, removed: usize, inserted: usize) {
        let new = self.next_id..self.next_id + inserted as u64;
        self.next_id = new.end;
        self.replace(at..at + removed, new);
    }

    pub fn move_item(&mut self, from: usize, to: usize) {
        let id = self.id(from);
        self.replace(from..from + 1, 0..0);
        self.replace(to..to, id..id + 1);
    }

    /// Sorts or filters a short list.
    pub fn rewrite(&mut self, change: impl FnOnce(&mut Vec<Id>)) {
        let mut ids = self.runs.drain(..).flatten().collect();
        change(&mut ids);
        self.runs = ids.into_iter().map(|id| id..id + 1).collect();
    }

    fn replace(&mut self, positions: Range<usize>, ids: Range<Id>) {
        let runs = self.cut(positions.start)..self.cut(positions.end);
        self.runs.splice(runs, (!ids.is_empty()).then_some(ids));
    }

    /// Makes a run start at `position`, and returns its number.
    fn cut(&mut self, position: usize) -> usize {
        let mut rest = position as u64;
        for (number, run) in self.runs.iter_mut().enumerate() {
            if rest == 0 {
                return number;
            }
            if rest < run.end - run.start {
                let upper = run.start + rest..run.end;
                run.end = upper.start;
                self.runs.insert(number + 1, upper);
                return number + 1;
            }
            rest -= run.end - run.start;
        }
        self.runs.len()
    }
}
