//! The app's test for whether an item has changed.

use std::{fmt, sync::Arc};

/// Says whether two states of one item look the same. Any `Fn(&T, &T) -> bool` converts into it,
/// such as `PartialEq::eq`.
pub struct SameFn<T>(pub(super) Arc<Compare<T>>);

type Compare<T> = dyn Fn(&T, &T) -> bool + Send + Sync;

impl<T, Func: Fn(&T, &T) -> bool + Send + Sync + 'static> From<Func> for SameFn<T> {
    fn from(same: Func) -> Self {
        Self(Arc::new(same))
    }
}

impl<T> Clone for SameFn<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> fmt::Debug for SameFn<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SameFn").finish_non_exhaustive()
    }
}
