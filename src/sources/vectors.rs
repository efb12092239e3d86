//! Sources that are a `Vec`, or a signal of one. None of them clones the `Vec`.

use std::{
    ops::{ControlFlow, Range},
    sync::{Arc, PoisonError, RwLock},
};

use leptos::{
    prelude::*,
    reactive::{owner::Storage, wrappers::read::SignalReadGuard},
};

use super::{Items, Source};

type Visit<'a, T> = &'a mut dyn FnMut(usize, &T) -> ControlFlow<()>;

impl<T: Clone + Send + Sync + 'static> Source for Vec<T> {
    type Item = T;

    fn len(&self) -> usize {
        self.as_slice().len()
    }

    fn item(&self, index: usize) -> Option<T> {
        self.as_slice().get(index).cloned()
    }

    fn scan(&self, range: Range<usize>, visit: Visit<'_, T>) {
        let mut items = self.iter().enumerate().take(range.end).skip(range.start);
        let _ = items.try_for_each(|(index, item)| visit(index, item));
    }
}

impl<T: Clone + Send + Sync + 'static> Items<T> {
    /// The items in anything that reads like a signal of a `Vec`, such as a store's field.
    pub fn from_signal(
        signal: impl With<Value = Vec<T>> + WithUntracked<Value = Vec<T>> + Send + Sync + 'static,
    ) -> Self {
        Lent(signal).into()
    }
}

/// A signal that lends its `Vec`.
struct Lent<Sig>(Sig);

impl<T, Sig> Source for Lent<Sig>
where
    T: Clone + Send + Sync + 'static,
    Sig: With<Value = Vec<T>> + WithUntracked<Value = Vec<T>> + Send + Sync + 'static,
{
    type Item = T;

    fn len(&self) -> usize {
        self.0.try_with(Vec::len).unwrap_or(0)
    }

    fn item(&self, index: usize) -> Option<T> {
        self.0.try_with_untracked(|items| items.item(index))?
    }

    fn scan(&self, range: Range<usize>, visit: Visit<'_, T>) {
        self.0.try_with_untracked(|items| Source::scan(items, range, visit));
    }
}

macro_rules! items_from_signals {
    ($($signal:ty => $shared:ty),*) => {$(
        impl<T: Clone + Send + Sync + 'static> From<$signal> for Items<T> {
            fn from(signal: $signal) -> Self {
                let items = Self::from_signal(Clone::clone(&signal));
                // Only the `Arc` form of a signal answers a read of a locked value with `None`.
                let is_locked = move || {
                    !signal.is_disposed() && <$shared>::from(Clone::clone(&signal)).try_read_untracked().is_none()
                };
                Self { is_locked: Some(Arc::new(is_locked)), ..items }
            }
        }
    )*};
}

items_from_signals!(
    RwSignal<Vec<T>> => ArcRwSignal<Vec<T>>,
    RwSignal<Vec<T>, LocalStorage> => ArcRwSignal<Vec<T>>,
    ReadSignal<Vec<T>> => ArcReadSignal<Vec<T>>,
    ReadSignal<Vec<T>, LocalStorage> => ArcReadSignal<Vec<T>>,
    ArcRwSignal<Vec<T>> => ArcRwSignal<Vec<T>>,
    ArcReadSignal<Vec<T>> => ArcReadSignal<Vec<T>>
);

impl<T: Clone + Send + Sync + 'static> From<Memo<Vec<T>>> for Items<T> {
    fn from(memo: Memo<Vec<T>>) -> Self {
        Self::from_signal(memo)
    }
}

impl<T: Clone + Send + Sync + 'static> From<ArcMemo<Vec<T>>> for Items<T> {
    fn from(memo: ArcMemo<Vec<T>>) -> Self {
        Self::from_signal(memo)
    }
}

/// A `Signal` may be derived, and then builds its `Vec` on every read. Keep that until it changes.
struct Wrapped<T: 'static, Store: Storage<Vec<T>>> {
    signal: Signal<Vec<T>, Store>,
    derived: RwLock<Option<Vec<T>>>,
}

macro_rules! items_from_wrappers {
    ($($storage:ty),*) => {$(
        impl<T: Clone + Send + Sync + 'static> Source for Wrapped<T, $storage> {
            type Item = T;

            fn len(&self) -> usize {
                let Some(items) = self.signal.try_read() else { return 0 };
                let len = items.as_slice().len();
                if let SignalReadGuard::Owned(items) = items.into_inner() {
                    *self.derived.write().unwrap_or_else(PoisonError::into_inner) = Some(items);
                }
                len
            }

            fn item(&self, index: usize) -> Option<T> {
                match &*self.derived.read().ok()? {
                    Some(items) => items.item(index),
                    None => Lent(self.signal).item(index),
                }
            }

            fn scan(&self, range: Range<usize>, visit: Visit<'_, T>) {
                match self.derived.read().as_deref() {
                    Ok(Some(items)) => Source::scan(items, range, visit),
                    _ => Source::scan(&Lent(self.signal), range, visit),
                }
            }
        }

        impl<T: Clone + Send + Sync + 'static> From<Signal<Vec<T>, $storage>> for Items<T> {
            fn from(signal: Signal<Vec<T>, $storage>) -> Self {
                Wrapped { signal, derived: RwLock::default() }.into()
            }
        }
    )*};
}

items_from_wrappers!(SyncStorage, LocalStorage);

impl<T: Clone + Send + Sync + 'static> From<ArcSignal<Vec<T>>> for Items<T> {
    fn from(signal: ArcSignal<Vec<T>>) -> Self {
        Signal::<Vec<T>>::from(signal).into()
    }
}
