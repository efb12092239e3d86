//! Makes the rows' elements, and writes their attributes with as few calls to the DOM as it can.

use std::sync::Arc;

use leptos::prelude::document;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlElement;

use crate::{
    browser::{bindings::RowElement, set_style},
    dom::{
        attributes::{RowAttributes, row_attributes, row_styles},
        definition::ListDefinition,
        feature::RowFacts,
        preview::server_row_facts,
        row::{AppNumbers, FIRST_FLAG, LiveRow, ROW_NUMBERS, RowValues, SET_SIZE},
    },
    sources::Listing,
};

pub(crate) struct RowWriter {
    list: Arc<ListDefinition>,
    /// The element that is cloned for each new row, with what it has been given and for which
    /// items.
    blank: Option<(HtmlElement, RowValues, Listing)>,
    /// The names of the [`ROW_NUMBERS`]. Each would cost a conversion if it were passed as text.
    names: [JsValue; ROW_NUMBERS.len()],
}

impl RowWriter {
    pub fn new(list: &Arc<ListDefinition>) -> Self {
        Self { list: Arc::clone(list), blank: None, names: ROW_NUMBERS.map(JsValue::from_str) }
    }

    /// An element that has all that the rows have in common, and the values among that. If the app
    /// `has_attrs`, any of the numbers may be the app's to set.
    pub fn create(
        &mut self,
        listing: Listing,
        has_attrs: bool,
    ) -> Option<(HtmlElement, RowValues)> {
        if self.blank.as_ref().is_none_or(|blank| blank.2 != listing) {
            self.blank = self.create_blank(listing, has_attrs);
        }
        let (blank, values, _) = self.blank.as_ref()?;
        Some((blank.clone_node().ok()?.unchecked_into(), *values))
    }

    /// Writes whatever has changed for a row, and returns the values that it then has.
    pub fn update(&self, element: &HtmlElement, live: &LiveRow, facts: &RowFacts<'_>) -> RowValues {
        let new = row_attributes(&self.list, facts, live.content.app_numbers()).values;
        if new != live.values {
            if new.numbers[..2] != live.values.numbers[..2] {
                RowElement::of(element).set_tagged_index(facts.index as f64);
            }
            self.write(element, &live.values, &new);
        }
        new
    }

    /// Returns the lengths that a server gave a row, so that they can be changed later. The numbers
    /// are left out, as the browser may have other items than the server had.
    pub fn adopt(&self, element: &HtmlElement, index: usize, live: &LiveRow) -> RowValues {
        let (is_unloaded, named) = (live.is_unloaded, live.content.app_numbers());
        let facts = server_row_facts(&self.list, self.list.listing(), index, is_unloaded);
        let attributes = row_attributes(&self.list, &facts, AppNumbers::default());
        let mut lengths = attributes.values.lengths();
        // A flag must be removed when it no longer holds, so the list has to know that it is there.
        for (slot, name) in ROW_NUMBERS.iter().enumerate().skip(FIRST_FLAG) {
            let is_own = attributes.values.numbers[slot].is_some();
            lengths.numbers[slot] =
                (is_own && !named[slot] && element.has_attribute(name)).then_some(-1);
        }
        if element.style().length() == 0 {
            // A content security policy may have blocked the styles in the server's HTML.
            self.write_styles(element, &attributes, &lengths.lengths());
        }
        lengths
    }

    fn create_blank(
        &self,
        listing: Listing,
        has_attrs: bool,
    ) -> Option<(HtmlElement, RowValues, Listing)> {
        let tag = self.list.settings.markup.tags.row;
        let blank: HtmlElement = document().create_element(tag).ok()?.unchecked_into();
        let facts = RowFacts { listing, ..RowFacts::default() };
        let attributes = row_attributes(&self.list, &facts, AppNumbers::default());
        for (name, value) in [("role", attributes.role), ("class", attributes.class)] {
            value.map(|value| blank.set_attribute(name, value));
        }
        // Of the values, only a fixed size and the size of the whole set are the same for every
        // row.
        let mut common = RowValues { size: attributes.values.size, ..RowValues::default() };
        common.numbers[SET_SIZE] = attributes.values.numbers[SET_SIZE].filter(|_| !has_attrs);
        self.write_styles(&blank, &attributes, &common);
        Some((blank, common, listing))
    }

    /// For an element that has no style yet.
    fn write_styles(
        &self,
        element: &HtmlElement,
        attributes: &RowAttributes<'_>,
        values: &RowValues,
    ) {
        if attributes.is_border_box {
            set_style(element, "box-sizing", "border-box");
        }
        self.write(element, &RowValues::default(), values);
    }

    fn write(&self, element: &HtmlElement, old: &RowValues, new: &RowValues) {
        let row = RowElement::of(element);
        for (slot, name) in self.names.iter().enumerate() {
            match (new.numbers[slot], slot >= FIRST_FLAG) {
                (new, _) if new == old.numbers[slot] => {}
                (Some(value), false) => row.set_number(name, value as f64),
                (Some(value), true) => row.set_flag(name, value != 0),
                (None, true) => row.unset(name),
                (None, false) => {}
            }
        }
        if old.lengths() != new.lengths() {
            for (old, new) in row_styles(&self.list, old).iter().zip(row_styles(&self.list, new)) {
                if *old != new {
                    set_style(element, new.0, &new.1);
                }
            }
        }
    }
}
