//! Sources that are a sequence in memory, or a signal of one. None of them clones the sequence.

use std::{
    collections::VecDeque,
    ops::{ControlFlow, Range},
    sync::{Arc, PoisonError, RwLock},
};

use leptos::{
    prelude::*,
    reactive::{owner::Storage, wrappers::read::SignalReadGuard},
};

use super::{Items, Source};

pub(super) type Visit<'a, T> = &'a mut dyn FnMut(usize, &T) -> ControlFlow<()>;

/// Items that lie in memory in their order.
pub(super) trait Sequence: Send + Sync + 'static {
    type Element: Clone + Send + Sync + 'static;

    fn count(&self) -> usize;

    fn at(&self, index: usize) -> Option<&Self::Element>;

    fn lend(&self, mut range: Range<usize>, visit: Visit<'_, Self::Element>) {
        range.try_for_each(|index| visit(index, self.at(index)?).continue_value());
    }
}

macro_rules! sequences {
    ($($sequence:ty),*) => {$(
        impl<T: Clone + Send + Sync + 'static> Sequence for $sequence {
            type Element = T;

            fn count(&self) -> usize {
                self.iter().len()
            }

            fn at(&self, index: usize) -> Option<&T> {
                self.get(index)
            }
        }
    )*};
}

sequences!(Vec<T>, VecDeque<T>, Arc<[T]>, &'static [T]);

impl<T: Clone + Send + Sync + 'static> Source for Vec<T> {
    type Item = T;

    fn len(&self) -> usize {
        self.count()
    }

    fn item(&self, index: usize) -> Option<T> {
        self.at(index).cloned()
    }

    fn scan(&self, range: Range<usize>, visit: Visit<'_, T>) {
        self.lend(range, visit);
    }
}

/// A sequence that never changes.
struct Constant<Seq>(Seq);

impl<Seq: Sequence> Source for Constant<Seq> {
    type Item = Seq::Element;

    fn len(&self) -> usize {
        self.0.count()
    }

    fn item(&self, index: usize) -> Option<Self::Item> {
        self.0.at(index).cloned()
    }

    fn scan(&self, range: Range<usize>, visit: Visit<'_, Self::Item>) {
        self.0.lend(range, visit);
    }
}

impl<T: Clone + Send + Sync + 'static> From<Arc<[T]>> for Items<T> {
    fn from(items: Arc<[T]>) -> Self {
        Constant(items).into()
    }
}

impl<T: Clone + Send + Sync + 'static> From<&'static [T]> for Items<T> {
    fn from(items: &'static [T]) -> Self {
        Constant(items).into()
    }
}

impl<T: Clone + Send + Sync + 'static, const LEN: usize> From<&'static [T; LEN]> for Items<T> {
    fn from(items: &'static [T; LEN]) -> Self {
        items.as_slice().into()
    }
}

impl<T: Clone + Send + Sync + 'static> Items<T> {
    /// The items in anything that reads like a signal of a `Vec`, such as a store's field that has
    /// no key.
    pub fn from_signal(
        signal: impl With<Value = Vec<T>> + WithUntracked<Value = Vec<T>> + Send + Sync + 'static,
    ) -> Self {
        Lent(signal).into()
    }
}

/// A signal that lends its sequence.
struct Lent<Sig>(Sig);

impl<Seq: Sequence, Sig> Source for Lent<Sig>
where
    Sig: With<Value = Seq> + WithUntracked<Value = Seq> + Send + Sync + 'static,
{
    type Item = Seq::Element;

    fn len(&self) -> usize {
        self.0.try_with(Seq::count).unwrap_or(0)
    }

    fn item(&self, index: usize) -> Option<Self::Item> {
        self.0.try_with_untracked(|items| items.at(index).cloned())?
    }

    fn scan(&self, range: Range<usize>, visit: Visit<'_, Self::Item>) {
        self.0.try_with_untracked(|items| items.lend(range, visit));
    }
}

/// A `Signal` may be derived, and then builds its sequence on every read. This keeps that sequence
/// until it changes.
struct Wrapped<Seq: 'static, Store: Storage<Seq>> {
    signal: Signal<Seq, Store>,
    derived: RwLock<Option<Seq>>,
}

macro_rules! wrapped_sources {
    ($($storage:ty),*) => {$(
        impl<Seq: Sequence> Source for Wrapped<Seq, $storage> {
            type Item = Seq::Element;

            fn len(&self) -> usize {
                let Some(items) = self.signal.try_read() else { return 0 };
                let len = Seq::count(&items);
                if let SignalReadGuard::Owned(items) = items.into_inner() {
                    *self.derived.write().unwrap_or_else(PoisonError::into_inner) = Some(items);
                }
                len
            }

            fn item(&self, index: usize) -> Option<Self::Item> {
                match &*self.derived.read().ok()? {
                    Some(items) => items.at(index).cloned(),
                    None => Lent(self.signal).item(index),
                }
            }

            fn scan(&self, range: Range<usize>, visit: Visit<'_, Self::Item>) {
                match self.derived.read().as_deref() {
                    Ok(Some(items)) => items.lend(range, visit),
                    _ => Source::scan(&Lent(self.signal), range, visit),
                }
            }
        }
    )*};
}

wrapped_sources!(SyncStorage, LocalStorage);

macro_rules! items_from {
    ($signal:ident: $($type:ty),+ => $items:expr) => {$(
        impl<T: Clone + Send + Sync + 'static> From<$type> for Items<T> {
            fn from($signal: $type) -> Self {
                $items
            }
        }
    )+};
}

macro_rules! items_from_signals {
    ($($seq:ty),*) => {$(
        items_from!(signal: RwSignal<$seq>, RwSignal<$seq, LocalStorage>, ArcRwSignal<$seq>
            => lockable::<_, ArcRwSignal<$seq>>(signal));
        items_from!(signal: ReadSignal<$seq>, ReadSignal<$seq, LocalStorage>, ArcReadSignal<$seq>
            => lockable::<_, ArcReadSignal<$seq>>(signal));
        items_from!(memo: Memo<$seq>, ArcMemo<$seq> => Lent(memo).into());
        items_from!(signal: Signal<$seq>, Signal<$seq, LocalStorage>
            => Wrapped { signal, derived: RwLock::default() }.into());
        items_from!(signal: ArcSignal<$seq> => Signal::<$seq>::from(signal).into());
    )*};
}

items_from_signals!(Vec<T>, VecDeque<T>);

/// Items that can tell when the app holds them for writing. Only the `Arc` form of a signal, which
/// is `Shared`, answers a read of a locked value with `None`.
fn lockable<Sig, Shared>(signal: Sig) -> Items<<Lent<Sig> as Source>::Item>
where
    Sig: IsDisposed + Clone + Send + Sync + 'static,
    Lent<Sig>: Source,
    Shared: From<Sig> + ReadUntracked,
{
    let items = Items::from(Lent(signal.clone()));
    let is_locked = move || {
        !signal.is_disposed() && Shared::from(signal.clone()).try_read_untracked().is_none()
    };
    Items { is_locked: Some(Arc::new(is_locked)), ..items }
}
