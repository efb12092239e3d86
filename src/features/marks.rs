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
        let mut marks = Self::of_unselected_row(row);
        if may_be_selected(&marks.element) {
            marks.add("aria-selected", "true");
        }
        marks
    }

    /// For the active row of a list in which a selection says which rows are selected.
    pub fn of_unselected_row(row: HtmlElement) -> Self {
        let mut marks = Self::new(row);
        marks.add("data-active", "");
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

/// Whether ARIA allows `aria-selected` for the row's role.
pub(super) fn may_be_selected(row: &HtmlElement) -> bool {
    let role = row.get_attribute("role").unwrap_or_default();
    matches!(role.as_str(), "option" | "row" | "gridcell" | "tab" | "treeitem")
}

impl Drop for Marks {
    fn drop(&mut self) {
        for name in &self.added {
            set_own_attribute(&self.element, name, None);
        }
    }
}
