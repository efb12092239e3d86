//! Makes a list's definition from its options and from those in the context.

use std::sync::Arc;

use leptos::prelude::*;

use super::list_options::ListOptions;
use crate::{dom::ListDefinition, handle::VirtualListHandle, layouts::List, sources::DynSource};

/// Whatever `options` leaves unset is taken from the `ListOptions` in the context, if there are
/// any.
pub(crate) fn define(
    options: ListOptions,
    source: Arc<dyn DynSource>,
    handle: Option<VirtualListHandle>,
) -> ListDefinition {
    let link = handle.and_then(|handle| handle.link());
    let mut list = ListDefinition::new(source, Box::new(List), Owner::new(), link);
    let defaults = use_context::<ListOptions>();
    if let Some(defaults) = defaults.clone() {
        list.owner.with(|| provide_context(defaults.for_nested_lists()));
    }
    let defaults = defaults.unwrap_or_default();
    match options.reactive.as_ref().or(defaults.reactive.as_ref()) {
        Some(reactive) => (reactive.define)(&mut list, options, defaults),
        None => options.or(&defaults).apply_to(&mut list),
    }
    list
}
