//! A source that is only a length.

use leptos::prelude::*;

use super::{Change, ChangeKind, Changes, Source, source::Private};

/// A number of rows with no data behind them. Each row's item is its index.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{Change, Count, VirtualList};
///
/// fn log() -> impl IntoView {
///     let len = RwSignal::new(1_000_000_000);
///     let lines = Count::new(len);
///     let prepend = move |_| {
///         len.update(|len| *len += 50);
///         lines.announce(Change::insert(0, 50));
///     };
///     view! {
///         <button on:click=prepend>"Older"</button>
///         <VirtualList items=lines let:row>{move || row.get()}</VirtualList>
///     }
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Count {
    len: Signal<usize>,
    changes: Changes,
}

impl Count {
    /// `len` is a number, or a signal or memo of one.
    pub fn new(len: impl Into<Signal<usize>>) -> Self {
        Self { len: len.into(), changes: Changes::new() }
    }

    /// Says where the length changed, so that the reader's row stays still. Call it in the same
    /// tick as the change. Without it, rows come and go at the end.
    pub fn announce(&self, change: Change) {
        self.changes.announce(change);
        if let ChangeKind::Splice { at, removed, inserted } = change.0
            && removed != inserted
        {
            // An item is its index, so each item that moves also changes.
            self.changes.announce(Change::update(at..usize::MAX));
        }
    }
}

impl Source for Count {
    type Item = usize;

    fn len(&self) -> usize {
        self.len.try_get().unwrap_or(0)
    }

    fn item(&self, index: usize) -> Option<usize> {
        Some(index)
    }

    fn changes(&self) -> Option<Changes> {
        Some(self.changes)
    }

    fn is_same(&self, old: &usize, new: &usize, _: Private) -> bool {
        old == new
    }
}
