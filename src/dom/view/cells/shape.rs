//! What one cell's element looks like, apart from its content.

use std::{
    any::Any,
    cell::RefCell,
    sync::{Arc, Weak},
};

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::dom::{inner_elements::create, view::html::Tag};

thread_local! {
    /// An element for each shape in use. All the cells of a column have one shape, and to clone an
    /// element takes one call to the DOM in place of one for each attribute.
    static PATTERNS: RefCell<Vec<(Weak<CellShape>, HtmlElement)>> = const { RefCell::new(Vec::new()) };
}

#[derive(Clone)]
pub(crate) struct CellShape {
    /// A cell keeps its element and its content for as long as a shape has its id.
    pub id: (u64, u64),
    pub tag: &'static str,
    pub attributes: Vec<(&'static str, String)>,
    pub style: String,
    /// Whatever the cell's content is made from.
    pub subject: Option<Arc<dyn Any + Send + Sync>>,
}

impl CellShape {
    pub fn looks_like(&self, other: &Self) -> bool {
        (self.id, &self.attributes, &self.style) == (other.id, &other.attributes, &other.style)
    }

    pub(super) fn create(self: &Arc<Self>) -> HtmlElement {
        PATTERNS.with_borrow_mut(|patterns| {
            let known = patterns.iter().find(|(shape, _)| shape.as_ptr() == Arc::as_ptr(self));
            if let Some(Ok(copy)) = known.map(|(_, pattern)| pattern.clone_node()) {
                return copy.unchecked_into();
            }
            let element = create(self.tag, &self.style);
            self.attributes.iter().for_each(|(name, value)| _ = element.set_attribute(name, value));
            patterns.retain(|(shape, _)| shape.strong_count() > 0);
            let pattern = element.clone_node().ok();
            patterns.extend(pattern.map(|copy| (Arc::downgrade(self), copy.unchecked_into())));
            element
        })
    }

    /// Changes an element that has the shape `old`.
    pub(super) fn reshape(&self, old: &Self, element: &HtmlElement) {
        for (name, _) in &old.attributes {
            if !self.attributes.iter().any(|(own, _)| own == name) {
                let _ = element.remove_attribute(name);
            }
        }
        for (name, value) in self.attributes.iter().filter(|new| !old.attributes.contains(new)) {
            let _ = element.set_attribute(name, value);
        }
        if self.style != old.style {
            element.style().set_css_text(&self.style);
        }
    }

    pub(super) fn html_tag(&self) -> Tag {
        let mut tag = Tag::styled(&self.style);
        self.attributes.iter().for_each(|(name, value)| _ = tag.add(name, Some(value)));
        tag
    }
}
