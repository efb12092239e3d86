//! Counts the changes of a value that the app computes.

use std::sync::{
    Mutex,
    atomic::{AtomicU64, Ordering},
};

use leptos::prelude::*;

use crate::sync::lock;

pub(crate) struct Generation {
    count: ArcMemo<u64>,
    taken: AtomicU64,
}

impl Generation {
    /// It reads `value` at once, so that any later change counts.
    pub fn new<Value: PartialEq + Send + 'static>(
        value: impl Fn() -> Value + Send + Sync + 'static,
    ) -> Self {
        let last = Mutex::new(None);
        let count = ArcMemo::new(move |count: Option<&u64>| {
            let new = Some(value());
            let last = &mut *lock(&last);
            let has_changed = std::mem::replace(last, new) != *last;
            count.map_or(0, |count| count + u64::from(has_changed))
        });
        Self { taken: AtomicU64::new(count.get_untracked()), count }
    }

    /// How often the value has changed. It is tracked.
    pub fn count(&self) -> u64 {
        self.count.get()
    }

    /// Whether the value has changed since the last call. It is not tracked.
    pub fn take_change(&self) -> bool {
        let count = self.count.get_untracked();
        self.taken.swap(count, Ordering::Relaxed) != count
    }
}
