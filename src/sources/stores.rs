//! A source that is a keyed field of a `reactive_stores` store.

use std::{fmt::Debug, hash::Hash};

use leptos::prelude::*;
use reactive_stores::{AtKeyed, KeyedAccess, KeyedSubfield, StoreField, StorePath};

use super::Items;

/// Each item is the field for one key, and the store's key is the list's.
impl<Inner, Prev, Id, Collection> From<KeyedSubfield<Inner, Prev, Id, Collection>>
    for Items<AtKeyed<Inner, Prev, Id, Collection>>
where
    Inner: StoreField<Value = Prev> + Clone + Send + Sync + 'static,
    Prev: 'static,
    Id: Clone + Debug + Eq + Hash + Send + Sync + 'static,
    Collection: KeyedAccess<Id, Value: Sized> + 'static,
    for<'a> &'a Collection: IntoIterator,
{
    fn from(field: KeyedSubfield<Inner, Prev, Id, Collection>) -> Self {
        let fields = move |_: Option<&Vec<_>>| {
            track_without_children(&field);
            untrack(|| field.clone().into_iter().collect())
        };
        let items = Self::from_signal(ArcMemo::new_with_compare(fields, |_, _| true));
        // The store itself tells a row what has changed within its item.
        let same = |old: &AtKeyed<_, _, Id, _>, new: &AtKeyed<_, _, Id, _>| old.key() == new.key();
        Self { same: Some(same.into()), ..items.keyed(AtKeyed::key) }
    }
}

/// Tracks writes to the field and to whatever holds it. A write within one item leaves the keys as
/// they are, so a keystroke need not make the list read them all.
fn track_without_children(field: &impl StoreField) {
    let mut path: StorePath = field.path().into_iter().collect();
    loop {
        // The last of a path's triggers is for writes to that very field.
        field.triggers_for_path(path.clone()).last().inspect(|trigger| trigger.track());
        if path.pop().is_none() {
            return;
        }
    }
}
