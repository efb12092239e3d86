//! A scroll command's options, and its outcome.

use std::{
    fmt,
    pin::Pin,
    sync::{Arc, Mutex},
    task::{Context, Poll, Waker},
    time::Duration,
};

use super::lock;
use crate::engine::{Align, ScrollOutcome};

/// How a scroll command moves. The default is an instant jump that puts the target first.
///
/// ```
/// use leptos_virtual_list::{Align, ScrollOptions};
///
/// let options = ScrollOptions::new().align(Align::Center).smooth();
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ScrollOptions {
    pub(crate) align: Align,
    pub(crate) offset: f64,
    pub(crate) duration: Duration,
}

impl ScrollOptions {
    /// An instant jump that puts the target first.
    pub fn new() -> Self {
        Self::default()
    }

    /// Where the row comes to rest. Only commands that name a row use it.
    pub fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Scrolls this many pixels further. A negative offset leaves room before the target.
    pub fn offset(self, offset: f64) -> Self {
        Self { offset, ..self }
    }

    /// Glides there in 400 ms, unless the reader prefers reduced motion.
    pub fn smooth(self) -> Self {
        self.smooth_for(Duration::from_millis(400))
    }

    /// Glides there in this time, unless the reader prefers reduced motion.
    pub fn smooth_for(self, duration: Duration) -> Self {
        Self { duration, ..self }
    }
}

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
    pub(super) fn new() -> (Self, Completion) {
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

/// Ends its task when dropped, so that no path can leave a caller waiting. That runs the app's
/// callback, so drop it with nothing borrowed.
pub(crate) struct Completion {
    progress: Arc<Mutex<Progress>>,
    pub outcome: ScrollOutcome,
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
