//! Tells that a memo may have changed, without running it.

use std::sync::{
    Arc, Weak,
    atomic::{AtomicBool, Ordering},
};

use leptos::reactive::graph::{AnySource, AnySubscriber, ReactiveNode, Source, Subscriber};

/// It is set at once by any write to a signal that the memo depends on.
#[derive(Default)]
pub(crate) struct Staleness(AtomicBool);

impl Staleness {
    pub fn of(memo: &impl Source) -> Arc<Self> {
        let flag = Arc::<Self>::default();
        memo.add_subscriber(AnySubscriber(
            Arc::as_ptr(&flag) as usize,
            Arc::downgrade(&flag) as Weak<Self>,
        ));
        flag
    }

    pub fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }
}

impl ReactiveNode for Staleness {
    fn mark_dirty(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    fn mark_check(&self) {
        self.mark_dirty();
    }

    // It has no subscribers and nothing to compute, and stays with its one source.
    fn mark_subscribers_check(&self) {}

    fn update_if_necessary(&self) -> bool {
        false
    }
}

impl Subscriber for Staleness {
    fn add_source(&self, _: AnySource) {}

    fn clear_sources(&self, _: &AnySubscriber) {}
}
