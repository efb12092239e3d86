//! Options that follow a signal.

use leptos::prelude::*;

/// A signal with the function that reads it. Reading a `Signal` links a memo for its type, about
/// 2 kB of wasm, so only an app that sets the option should name that function.
#[derive(Debug)]
pub(crate) struct Watched<Value: Send + Sync + 'static> {
    signal: Signal<Value>,
    read: fn(&Signal<Value>) -> Option<Value>,
}

impl<Value: Send + Sync + 'static> Watched<Value> {
    /// Tracked. `None` once the signal is disposed of.
    pub fn get(&self) -> Option<Value> {
        (self.read)(&self.signal)
    }
}

impl<Value: Clone + Send + Sync + 'static> From<Signal<Value>> for Watched<Value> {
    fn from(signal: Signal<Value>) -> Self {
        Self { signal, read: Signal::try_get }
    }
}

impl<Value: Send + Sync + 'static> Clone for Watched<Value> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Value: Send + Sync + 'static> Copy for Watched<Value> {}
