//! Any source, with its key function, behind one type.

use std::{
    any::Any,
    fmt,
    hash::Hash,
    ops::{ControlFlow, Range},
    sync::Arc,
};

use leptos::prelude::ViewFn;

use super::{
    Changes, Key, KeyFn, KeyValue, Outline, RemoteSource, SameFn, Source, source::Private,
};

/// What the `items` prop holds.
///
/// These convert into it, so you rarely name it:
///
/// - a `Vec`, an `Arc<[T]>` or a `&'static [T]`
/// - a signal or memo of a `Vec` or a `VecDeque`
/// - a resource of a `Vec`, or of a `Result` of one
/// - a store's keyed field, with the `stores` feature
/// - a [`Count`](crate::Count), a [`Datasource`](crate::Datasource), a [`Tree`](crate::Tree), and
///   your own [`Source`]
pub struct Items<T> {
    pub(crate) source: Arc<dyn Source<Item = T>>,
    pub(crate) key: Option<KeyFn<T>>,
    pub(crate) same: Option<SameFn<T>>,
    /// Makes the view for a list that has no items from the app's own, if loading them can fail.
    pub(crate) wrap_empty: Option<Arc<dyn Fn(Option<ViewFn>) -> ViewFn + Send + Sync>>,
    /// Tells whether the app holds the items for writing, if that can be told.
    pub(super) is_locked: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
    /// What a list must install for these items. This layer cannot name its type.
    pub(crate) feature: Option<Arc<dyn Any + Send + Sync>>,
}

impl<T: Clone + Send + Sync + 'static> Items<T> {
    /// Gives the items a key, as the `key` prop does. It is for
    /// [`use_virtual_list`](crate::use_virtual_list), which has no props.
    pub fn keyed<Id>(self, key: impl Fn(&T) -> Id + Send + Sync + 'static) -> Self
    where
        Id: Hash + Eq + Send + Sync + 'static,
    {
        Self { key: Some(key.into()), ..self }
    }

    /// Whether a row that shows `old` need not hear of `new`, which is a later state of that item.
    pub(crate) fn is_same(&self, old: &T, new: &T) -> bool {
        match &self.same {
            Some(same) => same.0(old, new),
            None => self.source.is_same(old, new, Private(())),
        }
    }
}

impl<T, Own: Source<Item = T>> From<Own> for Items<T> {
    fn from(source: Own) -> Self {
        Self {
            source: Arc::new(source),
            key: None,
            same: None,
            wrap_empty: None,
            is_locked: None,
            feature: None,
        }
    }
}

/// Whatever converts into [`Items`]. It exists to explain why something does not.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a list's `items`",
    label = "expected a `Vec` or a slice, a signal or resource of a `Vec`, a `Count` or a `Datasource`",
    note = "for a closure, write `Memo::new(move |_| ...)` or `Signal::derive(move || ...)`",
    note = "for a store's field, give it `#[store(key: ...)]` and switch on this crate's `stores` feature",
    note = "for any other collection, collect it into a `Vec` in a `Signal::derive`, or implement `Source`",
    note = "each item must be `Clone + Send + Sync + 'static`: use `Arc` in place of `Rc`"
)]
pub trait IntoItems<T> {
    /// Converts it.
    fn into_items(self) -> Items<T>;
}

#[diagnostic::do_not_recommend]
impl<T, Own: Into<Items<T>>> IntoItems<T> for Own {
    fn into_items(self) -> Items<T> {
        self.into()
    }
}

impl<T> Clone for Items<T> {
    fn clone(&self) -> Self {
        Self {
            source: Arc::clone(&self.source),
            key: self.key.clone(),
            same: self.same.clone(),
            wrap_empty: self.wrap_empty.clone(),
            is_locked: self.is_locked.clone(),
            feature: self.feature.clone(),
        }
    }
}

impl<T> fmt::Debug for Items<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Items").finish_non_exhaustive()
    }
}

/// All that a list knows of its [`Items`] without knowing their type.
pub(crate) trait DynSource: Send + Sync {
    fn len(&self) -> usize;
    fn changes(&self) -> Option<Changes>;
    fn on_range(&self, visible: Range<usize>, rendered: Range<usize>);
    fn initial_index(&self) -> Option<usize>;
    fn is_total_known(&self) -> bool;
    fn is_busy(&self) -> bool;
    /// Whether to read the items now would panic, if that can be told.
    fn is_locked(&self) -> Option<bool>;
    fn remote(&self) -> Option<&dyn RemoteSource>;
    fn outline(&self) -> Option<&dyn Outline>;
    fn has_keys(&self) -> bool;
    /// Whether keys tell how the items change. A source that announces its changes knows better.
    fn follows_keys(&self) -> bool {
        self.has_keys() && self.changes().is_none()
    }
    /// Whether keys tell how the items have changed since they had this `revision`.
    fn follows_keys_since(&self, revision: u64) -> bool {
        self.has_keys() && self.changes().is_none_or(|log| log.has_unknown_since(revision))
    }
    fn key(&self, index: usize) -> Option<Key>;
    /// The first index in `range` whose key passes `test`.
    fn find_key(
        &self,
        range: Range<usize>,
        test: &mut dyn FnMut(usize, &dyn KeyValue) -> bool,
    ) -> Option<usize>;
}

impl<T: Clone + Send + Sync + 'static> DynSource for Items<T> {
    fn len(&self) -> usize {
        self.source.len()
    }

    fn changes(&self) -> Option<Changes> {
        self.source.changes()
    }

    fn on_range(&self, visible: Range<usize>, rendered: Range<usize>) {
        self.source.on_range(visible, rendered);
    }

    fn initial_index(&self) -> Option<usize> {
        self.source.initial_index()
    }

    fn is_total_known(&self) -> bool {
        self.source.is_total_known()
    }

    fn is_busy(&self) -> bool {
        self.source.is_busy()
    }

    fn is_locked(&self) -> Option<bool> {
        self.is_locked.as_ref().map(|is_locked| is_locked())
    }

    fn remote(&self) -> Option<&dyn RemoteSource> {
        self.source.remote(Private(()))
    }

    fn outline(&self) -> Option<&dyn Outline> {
        self.source.outline(Private(()))
    }

    fn has_keys(&self) -> bool {
        self.key.is_some()
    }

    fn key(&self, index: usize) -> Option<Key> {
        let (make, mut key) = (self.key.as_ref()?, None);
        self.source.scan(index..index.saturating_add(1), &mut |_, item| {
            key = Some(make.key(item));
            ControlFlow::Break(())
        });
        key
    }

    fn find_key(
        &self,
        range: Range<usize>,
        test: &mut dyn FnMut(usize, &dyn KeyValue) -> bool,
    ) -> Option<usize> {
        let (make, mut found) = (self.key.as_ref()?, None);
        self.source.scan(range, &mut |index, item| {
            if !make.0.test(item, &mut |key| test(index, key)) {
                return ControlFlow::Continue(());
            }
            found = Some(index);
            ControlFlow::Break(())
        });
        found
    }
}
