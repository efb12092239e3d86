//! The attributes that tell stylesheets and screen readers which row or cell is active.

use std::sync::atomic::{AtomicU32, Ordering};

use web_sys::HtmlElement;

use crate::browser::set_own_attribute;

/// Attributes that an element has until this is dropped. The app's own are left alone.
pub(super) struct Marks {
    pub element: HtmlElement,
    added: Vec<&'static str>,
}

impl Marks {
    pub fn new(element: HtmlElement) -> Self {
        Self { element, added: Vec::new() }
    }

    pub fn of_active_row(row: HtmlElement) -> Self {
        let role = row.get_attribute("role").unwrap_or_default();
        let mut marks = Self::new(row);
        marks.add("data-active", "");
        if matches!(role.as_str(), "option" | "row" | "gridcell" | "tab" | "treeitem") {
            marks.add("aria-selected", "true");
        }
        marks.add_id();
        marks
    }

    pub fn add(&mut self, name: &'static str, value: &str) {
        if !self.element.has_attribute(name) {
            set_own_attribute(&self.element, name, Some(value));
            self.added.push(name);
        }
    }

    /// Each id is new, since a screen reader speaks only when `aria-activedescendant` changes.
    pub fn add_id(&mut self) {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        self.add("id", &format!("virtual-list-{}", NEXT.fetch_add(1, Ordering::Relaxed)));
    }
}

impl Drop for Marks {
    fn drop(&mut self) {
        for name in &self.added {
            set_own_attribute(&self.element, name, None);
        }
    }
}
