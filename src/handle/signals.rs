//! Makes a list's metrics read like signals.

use std::{
    any::Any,
    rc::Rc,
    sync::{Arc, Mutex, OnceLock},
};

use leptos::{prelude::*, reactive::graph::Observer};

use crate::{
    dom::{Controller, HandleLink, METRICS, Metric, MetricValue},
    engine::Report,
};

#[derive(Default)]
pub(super) struct MetricSignals {
    pub link: Arc<HandleLink>,
    /// Each is made when its metric is first tracked.
    memos: [OnceLock<ArcMemo<MetricValue>>; METRICS],
    /// See [`VirtualListHandle::active_row_slot`](super::VirtualListHandle::active_row_slot).
    pub active_row: Arc<ActiveRowSlot>,
}

pub(crate) type ActiveRowSlot = Mutex<Option<Box<dyn Any + Send>>>;

impl MetricSignals {
    /// Tracks `metric`, and returns a report in which it is up to date.
    pub fn read(&self, metric: Metric) -> Report {
        // Reading a metric in an event handler is no mistake, so Leptos must not be made to warn of
        // it.
        let (link, is_tracked) = (&self.link, Observer::get().is_some());
        let controller = controller_of(link);
        if let Some(report) = controller.as_ref().and_then(|list| list.cautious_report(is_tracked))
        {
            if is_tracked {
                link.value(metric);
            }
            return report;
        }
        if is_tracked {
            self.memos[metric as usize].get_or_init(|| memo(link, metric)).with(|_| ());
        } else {
            untrack(|| controller?.publish_foresight());
        }
        link.report()
    }
}

pub(super) fn controller_of(link: &HandleLink) -> Option<Rc<Controller>> {
    Controller::find(link.list_id()?)
}

/// The memo also depends on the list's items. So an effect or a memo that an edit wakes never gets
/// a value from before that edit, even though the list has yet to update.
fn memo(link: &Arc<HandleLink>, metric: Metric) -> ArcMemo<MetricValue> {
    let link = Arc::clone(link);
    ArcMemo::new(move |_| {
        link.rebound.track();
        controller_of(&link).and_then(|controller| controller.publish_foresight());
        link.value(metric)
    })
}
