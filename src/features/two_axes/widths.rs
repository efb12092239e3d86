//! How wide each column is.

use std::{
    collections::HashMap,
    hash::Hash,
    sync::{
        Mutex,
        atomic::{AtomicBool, Ordering},
    },
};

use super::columns::{DEFAULT_WIDTH, GridColumns};
use crate::{engine::MAX_SIZE, sync::lock, warning::warn};

pub(super) struct Widths<Id: 'static> {
    columns: GridColumns<Id>,
    /// For each column that the reader has resized, the width that the app gave it at that time and
    /// the width that the reader chose.
    resized: Mutex<HashMap<Id, (f64, f64)>>,
    has_warned: AtomicBool,
}

impl<Id: Clone + Eq + Hash + Send + Sync + 'static> Widths<Id> {
    pub fn new(columns: GridColumns<Id>) -> Self {
        Self { columns, resized: Mutex::default(), has_warned: AtomicBool::new(false) }
    }

    pub fn default_width(&self) -> f64 {
        self.if_valid(self.columns.width).unwrap_or(DEFAULT_WIDTH)
    }

    /// The reader's choice lasts until the app gives the column another width.
    pub fn of(&self, index: usize) -> f64 {
        let (given, resized) = (self.given(index), &mut *lock(&self.resized));
        let key = (!resized.is_empty()).then(|| self.columns.keys.source.item(index)).flatten();
        let Some((key, &(old, chosen))) =
            key.and_then(|key| Some(key.clone()).zip(resized.get(&key)))
        else {
            return given;
        };
        if old != given {
            resized.remove(&key);
            return given;
        }
        chosen
    }

    pub fn resize(&self, index: usize, key: Id, width: f64) {
        let given = self.given(index);
        lock(&self.resized).insert(key, (given, width));
    }

    fn given(&self, index: usize) -> f64 {
        let own = self.columns.own_width(index).and_then(|width| self.if_valid(width));
        own.unwrap_or_else(|| self.default_width())
    }

    fn if_valid(&self, width: f64) -> Option<f64> {
        let is_valid = (1.0..=MAX_SIZE).contains(&width);
        if !is_valid && !self.has_warned.swap(true, Ordering::Relaxed) {
            warn("a column's width must be from 1 to 1,000,000 px, so the default is used");
        }
        is_valid.then_some(width)
    }
}
