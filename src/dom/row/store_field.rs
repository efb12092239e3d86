//! Lets a row whose item is a store's field stand for that field, as in `row.title()`.

use leptos::{prelude::*, reactive::graph::Observer};
use reactive_stores::{KeyMap, StoreField, StoreFieldTrigger, StorePath, StorePathSegment};

use super::signals::Row;

/// Whatever reads a subfield also follows the row to its next item when the row is recycled.
impl<Field: StoreField + Send + Sync + 'static> StoreField for Row<Field> {
    type Value = Field::Value;
    type Reader = Field::Reader;
    type Writer = Field::Writer;

    fn get_trigger(&self, path: StorePath) -> StoreFieldTrigger {
        self.try_with_untracked(|field| field.get_trigger(path)).unwrap_or_default()
    }

    fn get_trigger_unkeyed(&self, path: StorePath) -> StoreFieldTrigger {
        self.try_with_untracked(|field| field.get_trigger_unkeyed(path)).unwrap_or_default()
    }

    // A subfield that is being tracked asks its parent for nothing but the path and the triggers.
    fn path(&self) -> impl IntoIterator<Item = StorePathSegment> {
        if Observer::get().is_some() {
            self.track();
        }
        self.try_with_untracked(|field| Vec::from_iter(field.path())).unwrap_or_default()
    }

    fn path_unkeyed(&self) -> impl IntoIterator<Item = StorePathSegment> {
        self.try_with_untracked(|field| Vec::from_iter(field.path_unkeyed())).unwrap_or_default()
    }

    fn reader(&self) -> Option<Self::Reader> {
        self.try_with_untracked(Field::reader)?
    }

    fn writer(&self) -> Option<Self::Writer> {
        self.try_with_untracked(Field::writer)?
    }

    fn keys(&self) -> Option<KeyMap> {
        self.try_with_untracked(Field::keys)?
    }
}
