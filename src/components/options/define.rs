//! Makes a list's definition from its options and from those in the context.

use std::sync::Arc;

use leptos::prelude::*;

use super::list_options::ListOptions;
use crate::{
    dom::ListDefinition, handle::VirtualListHandle, layouts::List, settings::Settings,
    sources::DynSource,
};

/// Whatever `options` leaves unset is taken from the `ListOptions` in the context, if there are
/// any.
pub(crate) fn define(
    mut options: ListOptions,
    source: Arc<dyn DynSource>,
    handle: Option<VirtualListHandle>,
) -> ListDefinition {
    let mut list = ListDefinition {
        settings: Settings::default(),
        source,
        layout: Box::new(List),
        scroller: None,
        features: Vec::new(),
        browser_features: Vec::new(),
        spare_rows: None,
        owner: Owner::new(),
        link: handle.and_then(|handle| handle.link()),
    };
    if let Some(defaults) = use_context::<ListOptions>() {
        options = options.or(&defaults);
        list.owner.with(|| provide_context(defaults.for_nested_lists()));
    }
    options.apply_to(&mut list);
    list
}
