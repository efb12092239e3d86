//! Ties a feature that an app builds from the handle to whichever list has that handle.

use leptos::prelude::*;

use crate::{dom::Controller, handle::VirtualListHandle};

/// Calls `join` each time that a list with this handle mounts, and keeps what it returns until that
/// list unmounts or the current reactive owner ends. On a server it does nothing.
pub(super) fn join_each_list<Joined: 'static>(
    list: VirtualListHandle,
    join: impl Fn(&Controller) -> Joined + 'static,
) {
    Effect::new(move |last: Option<_>| {
        // The old feature must take back its attributes before the new one gives its own.
        drop(last);
        list.tracked_controller().map(|controller| untrack(|| join(&controller)))
    });
}
