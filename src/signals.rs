//! Signal updates that wake nobody in vain.

use leptos::prelude::*;

pub(crate) fn set_if_changed<Value>(signal: RwSignal<Value>, value: Value)
where
    Value: PartialEq + Send + Sync + 'static,
{
    if signal.try_with_untracked(|old| *old != value) == Some(true) {
        signal.try_set(value);
    }
}
