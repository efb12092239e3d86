//! Connects rows to the `<ErrorBoundary>` and the `<Suspense>` around their list. Rows are built
//! long after the list's view was, when Leptos no longer knows which boundary is current.

use std::{
    cell::Cell,
    rc::Rc,
    sync::{Arc, Mutex},
};

use leptos::{
    error::{Error, ErrorHook, ErrorId, get_error_hook},
    prelude::*,
    reactive::computed::suspense::SuspenseContext,
};

use crate::{
    dom::leptos_version::{after_this_task, new_suspense_context},
    sync::lock,
};

pub(crate) struct Boundaries {
    /// The parent of all rows' owners.
    pub(super) owner: Owner,
    error_hook: Option<Arc<dyn ErrorHook>>,
    /// The context of the `<Suspense>` around the list, and the one that the rows see instead.
    suspense: Option<(SuspenseContext, SuspenseContext)>,
    /// It is set for the rest of a task in which the list has scrolled.
    is_scrolling: Rc<Cell<bool>>,
}

/// Tells the `<Suspense>` around a list when its rows are loading, until this is dropped.
pub(crate) struct SuspenseRelay {
    _effect: Box<dyn std::any::Any>,
}

impl Boundaries {
    /// Must run while Leptos builds or hydrates the list's view.
    pub(super) fn capture(list: &Owner) -> Self {
        let owner = list.child();
        let suspense = owner.with(|| {
            let (outer, own) = (use_context()?, new_suspense_context());
            provide_context(own.clone());
            Some((outer, own))
        });
        Self { owner, error_hook: get_error_hook(), suspense, is_scrolling: Rc::default() }
    }

    /// Whether the first rows must be built at once, before the list is measured. That is so if a
    /// boundary decides what to show as soon as the list's view is built. A `<Suspense>` looks for
    /// pending tasks then, and an `<ErrorBoundary>` that the server left in error expects those
    /// errors again.
    pub fn await_first_rows(&self) -> bool {
        let is_hydrating =
            || Owner::current_shared_context().is_some_and(|page| page.during_hydration());
        self.suspense.is_some() || (self.error_hook.is_some() && is_hydrating())
    }

    /// Passes the rows' loading on to the `<Suspense>` around the list, unless scrolling has set it
    /// off. A plain list would have done that loading at the start, and the boundary's fallback
    /// would now take the whole list away from the reader.
    pub fn relay_suspense(&self) -> Option<SuspenseRelay> {
        let ((outer, own), is_scrolling) = (self.suspense.clone()?, Rc::clone(&self.is_scrolling));
        // While rows load, the value holds the outer task, or `None` if that is left out.
        let relay = move |last: Option<Option<Option<_>>>| {
            let start = || (!is_scrolling.get()).then(|| outer.task_id());
            (!own.tasks.read().is_empty()).then(|| last.flatten().unwrap_or_else(start))
        };
        Some(SuspenseRelay { _effect: Box::new(self.owner.with(|| RenderEffect::new(relay))) })
    }

    /// Says that the rows that come or change in this task do so because the list has scrolled.
    pub fn note_scrolling(&self) {
        if self.suspense.is_some() && !self.is_scrolling.replace(true) {
            let is_scrolling = Rc::clone(&self.is_scrolling);
            after_this_task(move || is_scrolling.set(false));
        }
    }

    pub(super) fn errors_of_new_row(&self) -> Option<Arc<RowErrors>> {
        Some(Arc::new(RowErrors { boundary: self.error_hook.clone()?, thrown: Mutex::default() }))
    }
}

/// Passes one row's errors on to the boundary, and remembers them so that they can be withdrawn.
/// Leptos withdraws a dropped view's error from whichever boundary is current, and when a row is
/// dropped there is none.
pub(super) struct RowErrors {
    boundary: Arc<dyn ErrorHook>,
    thrown: Mutex<Vec<ErrorId>>,
}

impl RowErrors {
    pub fn clear_all(&self) {
        let thrown = std::mem::take(&mut *lock(&self.thrown));
        thrown.iter().for_each(|id| self.boundary.clear(id));
    }
}

impl ErrorHook for RowErrors {
    fn throw(&self, error: Error) -> ErrorId {
        let id = self.boundary.throw(error);
        lock(&self.thrown).push(id.clone());
        id
    }

    fn clear(&self, id: &ErrorId) {
        lock(&self.thrown).retain(|own| own != id);
        self.boundary.clear(id);
    }
}
