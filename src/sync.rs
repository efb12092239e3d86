//! Locking that never panics.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// No change under the crate's locks can stop halfway, so a poisoned lock is still sound.
pub(crate) fn lock<Value>(mutex: &Mutex<Value>) -> MutexGuard<'_, Value> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
