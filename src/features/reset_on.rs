//! Opens a list afresh when a value that the app computes has changed.

use std::{fmt, sync::Arc};

use crate::{
    dom::{Feature, ListDefinition},
    sources::{Generation, Listing},
};

/// What the `reset_on` prop holds. A closure that returns anything comparable converts into it.
#[derive(Clone)]
pub struct ResetOn(Arc<Generation>);

impl<Func, Value> From<Func> for ResetOn
where
    Func: Fn() -> Value + Send + Sync + 'static,
    Value: PartialEq + Send + 'static,
{
    fn from(value: Func) -> Self {
        Self(Arc::new(Generation::new(value)))
    }
}

impl fmt::Debug for ResetOn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ResetOn").finish_non_exhaustive()
    }
}

/// Watches a [`ResetOn`] for one list. Several lists may share that value.
#[derive(Clone)]
pub(crate) struct Resetter(Arc<Generation>);

impl Resetter {
    pub fn new(ResetOn(shared): ResetOn) -> Self {
        Self(Arc::new(Generation::new(move || shared.count())))
    }

    pub fn install(list: &mut ListDefinition, resetter: Self) {
        list.features.push(Box::new(resetter));
    }
}

impl Feature for Resetter {
    fn track(&self, _: Listing) {
        self.0.count();
    }

    fn take_restart(&self) -> bool {
        self.0.take_change()
    }
}
