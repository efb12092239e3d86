//! A row's index, and whether it is shown.

use std::sync::{
    OnceLock,
    atomic::{AtomicUsize, Ordering},
};

use leptos::prelude::*;

/// Few apps read these, so they cost a row no signals until something does.
pub(super) struct RowPlace {
    pub index: Tracked,
    /// It is 1 or 0.
    pub is_shown: Tracked,
}

impl RowPlace {
    pub fn new(index: usize) -> Self {
        let tracked = |value| Tracked { value: AtomicUsize::new(value), trigger: OnceLock::new() };
        Self { index: tracked(index), is_shown: tracked(1) }
    }
}

pub(super) struct Tracked {
    value: AtomicUsize,
    trigger: OnceLock<ArcTrigger>,
}

impl Tracked {
    pub fn get(&self) -> usize {
        self.trigger.get_or_init(ArcTrigger::new).track();
        self.get_untracked()
    }

    pub fn get_untracked(&self) -> usize {
        self.value.load(Ordering::Relaxed)
    }

    pub fn set(&self, value: usize) {
        if self.value.swap(value, Ordering::Relaxed) != value {
            self.trigger.get().inspect(|trigger| trigger.notify());
        }
    }
}
