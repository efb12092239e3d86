//! What one row of a datasource shows.

use std::sync::Arc;

use super::Datasource;

/// One row of a [`Datasource`]: its item, or the reason why there is none yet.
///
/// ```
/// # use leptos::prelude::*;
/// use leptos_virtual_list::Slot;
///
/// fn show(slot: Slot<String>) -> AnyView {
///     match (slot.item(), slot.error()) {
///         (Some(name), _) => name.clone().into_any(),
///         (_, Some(error)) => {
///             let error = error.to_owned();
///             view! { {error} <button on:click=move |_| slot.retry()>"Retry"</button> }.into_any()
///         }
///         _ => "Loading…".into_any(),
///     }
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Slot<T> {
    pub(super) index: i64,
    pub(super) content: Content<T>,
    pub(super) source: Datasource<T>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Content<T> {
    Loading,
    Ready(T),
    Failed(Arc<str>),
}

impl<T: Clone + Send + Sync + 'static> Slot<T> {
    /// The row's index in the datasource, which may be negative.
    pub fn index(&self) -> i64 {
        self.index
    }

    /// The item, if it is loaded.
    pub fn item(&self) -> Option<&T> {
        match &self.content {
            Content::Ready(item) => Some(item),
            _ => None,
        }
    }

    /// Takes the item, if it is loaded.
    pub fn into_item(self) -> Option<T> {
        match self.content {
            Content::Ready(item) => Some(item),
            _ => None,
        }
    }

    /// Why the item could not be loaded.
    pub fn error(&self) -> Option<&str> {
        match &self.content {
            Content::Failed(error) => Some(error),
            _ => None,
        }
    }

    /// Whether the item is yet to come.
    pub fn is_loading(&self) -> bool {
        matches!(self.content, Content::Loading)
    }

    /// Calls [`Datasource::retry`].
    pub fn retry(&self) {
        self.source.retry();
    }
}

impl<T: PartialEq> PartialEq for Slot<T> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && self.content == other.content
    }
}

impl<T: Eq> Eq for Slot<T> {}
