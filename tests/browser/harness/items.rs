//! The one item type of these tests. Each further type would compile the component again.

use std::ops::Range;

use leptos_virtual_list::{Changes, Count, Items, RowMode, Source};

pub const MODES: [RowMode; 3] = [RowMode::Recreate, RowMode::Cache, RowMode::Recycle];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    pub id: usize,
    /// Pixels along the scroll axis.
    pub size: f64,
}

/// One item for each id.
pub fn items(ids: Range<usize>, size: impl Fn(usize) -> f64) -> Vec<Item> {
    ids.map(|id| Item { id, size: size(id) }).collect()
}

/// Whole sizes from `least` to `most` that look random, and are the same in every run.
pub fn uneven(least: u32, most: u32) -> impl Fn(usize) -> f64 + Copy + Send + Sync + 'static {
    move |id| f64::from(fastrand::Rng::with_seed(id as u64).u32(least..=most))
}

/// A [`Count`] whose items have their index as their id.
pub fn counted(count: Count, size: impl Fn(usize) -> f64 + Send + Sync + 'static) -> Items<Item> {
    mapped(count, move |id| Item { id, size: size(id) })
}

/// Any source as one of [`Item`]s. It has no placeholders.
pub fn mapped<Inner: Source>(
    source: Inner,
    convert: impl Fn(Inner::Item) -> Item + Send + Sync + 'static,
) -> Items<Item> {
    Mapped { source, convert: Box::new(convert) }.into()
}

struct Mapped<Inner: Source> {
    source: Inner,
    convert: Box<dyn Fn(Inner::Item) -> Item + Send + Sync>,
}

impl<Inner: Source> Source for Mapped<Inner> {
    type Item = Item;

    fn len(&self) -> usize {
        self.source.len()
    }

    fn item(&self, index: usize) -> Option<Item> {
        self.source.item(index).map(&self.convert)
    }

    fn changes(&self) -> Option<Changes> {
        self.source.changes()
    }

    fn on_range(&self, visible: Range<usize>, rendered: Range<usize>) {
        self.source.on_range(visible, rendered);
    }

    fn initial_index(&self) -> Option<usize> {
        self.source.initial_index()
    }

    fn is_total_known(&self) -> bool {
        self.source.is_total_known()
    }

    fn is_busy(&self) -> bool {
        self.source.is_busy()
    }
}
