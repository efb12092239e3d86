//! State that outlives the page that made it.

use std::{any::Any, collections::HashMap, panic::Location};

use leptos::prelude::*;

#[derive(Clone)]
struct Memory {
    owner: Owner,
    values: StoredValue<
        HashMap<&'static Location<'static>, Box<dyn Any + Send + Sync>>,
    >,
}

/// Makes [`keep`] hold values for as long as the current owner lives.
pub fn provide_memory() {
    provide_context(Memory {
        owner: Owner::new(),
        values: StoredValue::default(),
    });
}

/// Makes a signal or a handle on a page's first visit, and gives the same one on later visits.
///
/// A handle knows where its last list was, so `restore=list.snapshot()` reopens a list there.
#[track_caller]
pub fn keep<T: Copy + Send + Sync + 'static>(make: impl FnOnce() -> T) -> T {
    let (Memory { owner, values }, caller) =
        (expect_context(), Location::caller());
    let kept =
        values.with_value(|values| values.get(caller)?.downcast_ref().copied());
    kept.unwrap_or_else(|| {
        let value = owner.with(make);
        values.write_value().insert(caller, Box::new(value));
        value
    })
}
