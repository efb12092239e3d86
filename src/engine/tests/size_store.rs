//! The size store against a naive model, and what it allocates.

use fastrand::Rng;

use super::{assert_near, harness::list::Setup, seeds};
use crate::engine::{
    MAX_LEN,
    size_store::{SizeStore, Spacing},
};

struct Model {
    len: usize,
    sizes: Vec<(usize, f64)>,
}

impl Model {
    fn get(&self, line: usize) -> Option<f64> {
        self.sizes.iter().find(|entry| entry.0 == line).map(|entry| entry.1)
    }

    fn offset(&self, line: usize, spacing: Spacing) -> f64 {
        let earlier = self.sizes.iter().filter(|entry| entry.0 < line);
        line as f64 * (spacing.estimate + spacing.gap)
            + earlier.map(|entry| entry.1 - spacing.estimate).sum::<f64>()
    }

    fn set(&mut self, line: usize, size: Option<f64>) {
        self.sizes.retain(|entry| entry.0 != line);
        self.sizes.extend(size.filter(|_| line < self.len).map(|size| (line, size)));
    }

    fn splice(&mut self, at: usize, removed: usize, inserted: usize) {
        self.sizes.retain(|entry| !(at..at + removed).contains(&entry.0));
        for (line, _) in self.sizes.iter_mut().filter(|entry| entry.0 >= at) {
            *line = *line - removed + inserted;
        }
        self.len = self.len - removed + inserted;
    }

    /// A line or the end, most often near an end or a measured line.
    fn pick(&self, rng: &mut Rng) -> usize {
        match rng.u8(..5) {
            0 => self.len.saturating_sub(rng.usize(..40)),
            1 => rng.usize(..40).min(self.len),
            2 => rng.usize(..=self.len),
            _ => rng.choice(&self.sizes).map_or(0, |entry| entry.0 + rng.usize(..2)),
        }
    }
}

fn change_both(store: &mut SizeStore, model: &mut Model, rng: &mut Rng) {
    let at = model.pick(rng);
    let count = if rng.u8(..30) == 0 { rng.usize(..=model.len) } else { rng.usize(..50) };
    match rng.u8(..8) {
        0 => {
            let count = count.min(MAX_LEN - model.len);
            store.insert(at, count);
            model.splice(at, 0, count);
        }
        1 => {
            store.remove(at..at.saturating_add(count));
            model.splice(at, count.min(model.len - at), 0);
        }
        kind => {
            for line in at..=at.saturating_add(count.min(20)) {
                let size = (kind > 2).then(|| f64::from(rng.u16(..1200).saturating_sub(99)) / 4.0);
                store.set(line, size);
                model.set(line, size);
            }
        }
    }
}

#[test]
fn agrees_with_a_naive_model() {
    for seed in seeds(10) {
        let mut rng = Rng::with_seed(seed);
        let len = [0, 50, 3000, 1_000_000_000, MAX_LEN][seed as usize % 5];
        let (mut store, mut model) = (SizeStore::unmeasured(len), Model { len, sizes: Vec::new() });
        for _ in 0..300 {
            change_both(&mut store, &mut model, &mut rng);
            // Quarters add up exactly, so the answers must be equal.
            let estimate = f64::from(rng.u16(4..800)) / 4.0;
            let spacing = Spacing { estimate, gap: f64::from(rng.u8(..2)) * 8.0 };
            assert_eq!(store.len(), model.len, "seed {seed}");
            assert_eq!(store.extent(spacing), model.offset(model.len, spacing), "seed {seed}");
            let past_the_end = store.line_at(store.extent(spacing) + 1e15, spacing);
            assert_eq!(past_the_end, model.len.saturating_sub(1), "seed {seed}");
            for _ in 0..4 {
                let line = model.pick(&mut rng);
                let start = model.offset(line, spacing);
                assert_eq!(store.get(line), model.get(line), "seed {seed}");
                assert_eq!(store.offset(line, spacing), start, "seed {seed}");
                let pitch = model.get(line).unwrap_or(estimate) + spacing.gap;
                if line < model.len && pitch > 0.0 {
                    assert_eq!(store.line_at(start, spacing), line, "seed {seed}");
                    assert_eq!(store.line_at(start + pitch - 0.125, spacing), line, "seed {seed}");
                }
            }
        }
    }
}

#[test]
fn a_measured_line_takes_at_most_32_bytes() {
    const COUNT: usize = 20_000;
    let orders: [fn(usize) -> usize; 3] =
        [|step| step, |step| MAX_LEN - 1 - step, |step| (step * 7919 % COUNT) * 200_000];
    for order in orders {
        let mut store = SizeStore::unmeasured(MAX_LEN);
        (0..COUNT).for_each(|step| store.set(order(step), Some(50.0)));
        assert_eq!(store.extent(Spacing { estimate: 0.0, gap: 0.0 }), 50.0 * COUNT as f64);
        assert!(store.heap_size() <= 32 * COUNT, "{} bytes", store.heap_size());
    }
}

#[test]
fn unmeasured_lines_take_no_memory() {
    let mut store = SizeStore::unmeasured(1_000_000_000);
    store.insert(5, MAX_LEN - store.len());
    store.remove(7..1_000_000);
    assert_eq!(store.heap_size(), 0);

    let cost = |len| {
        let list = Setup { len, ..Setup::default() }.mount();
        (list.engine.lines().heap_size(), list.tally.mounts)
    };
    assert_eq!(cost(MAX_LEN), cost(100));
}

#[test]
fn the_last_of_the_most_lines_is_found_to_the_pixel() {
    let spacing = Spacing { estimate: 333.3, gap: 0.0 };
    let mut store = SizeStore::unmeasured(MAX_LEN);
    store.set(MAX_LEN - 1, Some(10.0));
    let start = store.offset(MAX_LEN - 1, spacing);
    assert_near(store.extent(spacing) - start, 10.0, 0.001);
    assert_eq!(store.line_at(start + 0.01, spacing), MAX_LEN - 1);
    assert_eq!(store.line_at(start - 0.01, spacing), MAX_LEN - 2);
}
