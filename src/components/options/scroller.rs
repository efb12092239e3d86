//! The option that says what scrolls a list.

use std::{fmt, sync::Arc};

use leptos::{html::ElementType, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::Element;

use crate::{
    dom::OuterScroller,
    features::{AncestorScroller, WindowScroller},
};

/// What scrolls a list. A `NodeRef` converts into an ancestor.
///
/// The list keeps track of whatever else the window or an ancestor holds, other lists too, and
/// leaves no style on it.
#[derive(Clone, Default)]
pub struct Scroller(pub(super) Option<Arc<dyn OuterScroller>>);

impl Scroller {
    /// The list itself. This is the default.
    pub fn list() -> Self {
        Self(None)
    }

    /// The page.
    pub fn window() -> Self {
        Self(Some(Arc::new(WindowScroller)))
    }

    /// The ancestor that `element` returns. It is tracked, so the ancestor may come late or change.
    pub fn ancestor(element: impl Fn() -> Option<Element> + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(AncestorScroller(element))))
    }
}

impl<Tag> From<NodeRef<Tag>> for Scroller
where
    Tag: ElementType + 'static,
    Tag::Output: JsCast + Clone + 'static,
{
    fn from(node: NodeRef<Tag>) -> Self {
        Self::ancestor(move || Some(node.try_get()??.unchecked_into()))
    }
}

impl fmt::Debug for Scroller {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scroller").finish_non_exhaustive()
    }
}
