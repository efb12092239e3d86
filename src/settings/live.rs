//! An option that follows a signal.

use std::sync::Arc;

use leptos::prelude::*;

/// Reading a `Signal` takes much code, which this links only into apps that set the option.
#[derive(Clone, Default)]
pub(crate) struct Live<Value>(Option<Arc<dyn Fn() -> Option<Value> + Send + Sync>>);

impl<Value: Clone + Default + Send + Sync + 'static> Live<Value> {
    pub fn of(signal: Signal<Value>) -> Self {
        Self(Some(Arc::new(move || signal.try_get())))
    }

    pub fn is_set(&self) -> bool {
        self.0.is_some()
    }

    /// It is tracked. An option that is unset, or whose signal is disposed of, has its default.
    pub fn get(&self) -> Value {
        self.0.as_ref().and_then(|read| read()).unwrap_or_default()
    }
}
