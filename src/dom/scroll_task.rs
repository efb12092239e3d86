//! Tells the app how a scroll command has ended.

use std::{
    fmt,
    pin::Pin,
    sync::{Arc, Mutex},
    task::{Context, Poll, Waker},
};

use crate::{engine::ScrollOutcome, sync::lock};

/// A scroll command under way. Await it or give it a callback to learn how it ends. The command
/// runs just the same if you drop it.
///
/// ```
/// use leptos_virtual_list::{ScrollOptions, ScrollOutcome, VirtualListHandle};
///
/// async fn reveal(list: VirtualListHandle) -> bool {
///     list.scroll_to_index(500, ScrollOptions::new().smooth()).await == ScrollOutcome::Arrived
/// }
/// ```
pub struct ScrollTask(Arc<Mutex<Progress>>);

#[derive(Default)]
struct Progress {
    outcome: Option<ScrollOutcome>,
    waker: Option<Waker>,
    callback: Option<Box<dyn FnOnce(ScrollOutcome) + Send>>,
}

impl ScrollTask {
    pub(crate) fn new() -> (Self, Completion) {
        let progress = Arc::default();
        (Self(Arc::clone(&progress)), Completion { progress, outcome: ScrollOutcome::Interrupted })
    }

    /// Calls `callback` when the command has ended.
    pub fn on_done(self, callback: impl FnOnce(ScrollOutcome) + Send + 'static) {
        let mut progress = lock(&self.0);
        let Some(outcome) = progress.outcome else {
            progress.callback = Some(Box::new(callback));
            return;
        };
        drop(progress);
        callback(outcome);
    }
}

impl Future for ScrollTask {
    type Output = ScrollOutcome;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<ScrollOutcome> {
        let mut progress = lock(&self.0);
        progress.waker = Some(context.waker().clone());
        progress.outcome.map_or(Poll::Pending, Poll::Ready)
    }
}

impl fmt::Debug for ScrollTask {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ScrollTask").field(&lock(&self.0).outcome).finish()
    }
}

/// The list's end of a [`ScrollTask`]. Dropping it ends the task, so that no path through the code
/// can leave a caller waiting. That runs the app's callback, so it must be dropped with nothing
/// borrowed.
pub(crate) struct Completion {
    progress: Arc<Mutex<Progress>>,
    outcome: ScrollOutcome,
}

impl Completion {
    pub fn end(mut self, outcome: ScrollOutcome) {
        self.outcome = outcome;
    }
}

impl Drop for Completion {
    fn drop(&mut self) {
        let ended = Progress { outcome: Some(self.outcome), ..Progress::default() };
        let Progress { waker, callback, .. } = std::mem::replace(&mut *lock(&self.progress), ended);
        if let Some(waker) = waker {
            waker.wake();
        }
        if let Some(callback) = callback {
            callback(self.outcome);
        }
    }
}
