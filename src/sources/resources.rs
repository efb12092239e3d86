//! Sources that are a resource.

use std::{
    ops::Range,
    sync::{Arc, PoisonError, RwLock},
};

use leptos::{error::Error, prelude::*};

use super::{
    Items, Source,
    vectors::{Sequence, Visit},
};

/// Each read of a resource enlists the `<Suspense>` around it once more. So this reads the resource
/// only when it has changed, and keeps a copy of its items for the rows.
struct Loaded<T> {
    /// It gives `None` while the first value is on its way.
    read: Box<dyn Fn() -> Option<Vec<T>> + Send + Sync>,
    items: RwLock<Option<Vec<T>>>,
}

impl<T: Clone + Send + Sync + 'static> Source for Loaded<T> {
    type Item = T;

    fn len(&self) -> usize {
        let items = (self.read)();
        let len = items.as_ref().map_or(0, Vec::len);
        *self.items.write().unwrap_or_else(PoisonError::into_inner) = items;
        len
    }

    fn item(&self, index: usize) -> Option<T> {
        self.items.read().ok()?.as_ref()?.at(index).cloned()
    }

    fn scan(&self, range: Range<usize>, visit: Visit<'_, T>) {
        if let Ok(Some(items)) = self.items.read().as_deref() {
            items.lend(range, visit);
        }
    }

    fn is_busy(&self) -> bool {
        self.items.read().is_ok_and(|items| items.is_none())
    }
}

/// A resource that is disposed of has no items, and none on their way.
fn of_vec<T, Res>(resource: Res) -> Items<T>
where
    T: Clone + Send + Sync + 'static,
    Res: Get<Value = Option<Vec<T>>> + Send + Sync + 'static,
{
    let read = Box::new(move || resource.try_get().unwrap_or(Some(Vec::new())));
    Loaded { read, items: RwLock::default() }.into()
}

fn of_result<T, Failure, Res>(resource: Res) -> Items<T>
where
    T: Clone + Send + Sync + 'static,
    Failure: Into<Error> + Clone,
    Res: With<Value = Option<Result<Vec<T>, Failure>>> + Clone + Send + Sync + 'static,
{
    let own = resource.clone();
    let items = |reply: &Option<Result<Vec<T>, Failure>>| Some(reply.clone()?.unwrap_or_default());
    let read = Box::new(move || own.try_with(items).unwrap_or(Some(Vec::new())));
    // An error takes the place of the empty slot, and so reaches the `<ErrorBoundary>` around it.
    let wrap_empty = move |empty: Option<ViewFn>| {
        let resource = resource.clone();
        ViewFn::from(move || {
            let error = resource.try_with(|reply| reply.as_ref()?.as_ref().err().cloned());
            match error.flatten() {
                Some(error) => Err::<_, Error>(error.into()),
                None => Ok(empty.as_ref().map(ViewFn::run)),
            }
        })
    };
    let loaded = Loaded { read, items: RwLock::default() };
    Items { wrap_empty: Some(Arc::new(wrap_empty)), ..loaded.into() }
}

macro_rules! items_from_resources {
    ($($resource:ident $(<$codec:ident>)?),*) => {$(
        impl<T, $($codec)?> From<$resource<Vec<T>, $($codec)?>> for Items<T>
        where
            T: Clone + Send + Sync + 'static,
            $($codec: Send + Sync + 'static)?
        {
            fn from(resource: $resource<Vec<T>, $($codec)?>) -> Self {
                of_vec(resource)
            }
        }

        impl<T, Failure, $($codec)?> From<$resource<Result<Vec<T>, Failure>, $($codec)?>> for Items<T>
        where
            T: Clone + Send + Sync + 'static,
            Failure: Into<Error> + Clone + Send + Sync + 'static,
            $($codec: Send + Sync + 'static)?
        {
            fn from(resource: $resource<Result<Vec<T>, Failure>, $($codec)?>) -> Self {
                of_result(resource)
            }
        }
    )*};
}

items_from_resources!(
    Resource<Codec>,
    ArcResource<Codec>,
    OnceResource<Codec>,
    ArcOnceResource<Codec>,
    LocalResource,
    ArcLocalResource,
    AsyncDerived,
    ArcAsyncDerived
);
