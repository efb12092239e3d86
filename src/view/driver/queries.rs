//! Answers the handle's questions.

use std::cell::Ref;

use super::Driver;
use crate::{engine::Engine, view::handle::Place};

impl Driver {
    pub fn row_offset(&self, index: usize) -> Option<f64> {
        let (engine, position) = self.engine_at(index)?;
        Some(engine.item_offset(position))
    }

    pub fn row_size(&self, index: usize) -> Option<f64> {
        let (engine, position) = self.engine_at(index)?;
        Some(engine.lines().size(engine.lines().line_of(position)))
    }

    pub fn index_at(&self, offset: f64) -> Option<usize> {
        let (engine, _) = self.engine_at(0).filter(|_| !offset.is_nan())?;
        Some(self.data.listing().flip(engine.position_at(offset)))
    }

    pub fn place(&self) -> Option<Place> {
        let (engine, _) = self.engine_at(0).filter(|_| self.progress.is_attached.get())?;
        let (position, into) = engine.place_in_view();
        let index = self.data.listing().flip(position);
        // On unmounting, the items may be gone already, but the row still has its key.
        let records = self.records.try_borrow().ok();
        let record = records
            .as_ref()
            .and_then(|records| records.iter().find(|record| record.index == Some(index)));
        let key = record.map_or_else(|| self.source.key(index), |record| record.key.clone());
        Some(Place {
            index,
            key,
            into,
            estimate: engine.lines().estimate(),
            is_at_end: engine.report().is_at_end,
        })
    }

    fn engine_at(&self, index: usize) -> Option<(Ref<'_, Engine>, usize)> {
        let listing = self.data.listing();
        Some((self.engine.try_borrow().ok().filter(|_| index < listing.len)?, listing.flip(index)))
    }
}
