//! Makes the elements that lie between a list's root and its rows.

use leptos::prelude::document;
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::HtmlElement;

use super::{
    definition::ListDefinition,
    styles::{body_style, content_style, sizer_style, slot_styles},
};
use crate::{
    browser::{Edge, Elements, Part},
    settings::Settings,
};

/// The style goes through the CSSOM, which a content security policy allows.
pub(super) fn create(tag: &str, style: &str) -> HtmlElement {
    // Only an invalid tag name fails, and the list's are constants.
    let element: HtmlElement = document().create_element(tag).unwrap_throw().unchecked_into();
    set_css(&element, style);
    element
}

fn set_css(element: &HtmlElement, style: &str) {
    if !style.is_empty() {
        element.style().set_css_text(style);
    }
}

/// The elements inside the root.
pub(super) struct InnerElements {
    pub sizer: HtmlElement,
    pub content: HtmlElement,
    pub body: HtmlElement,
    /// Those that hold the header, the empty slot and the footer.
    pub slots: [Option<HtmlElement>; 3],
}

impl InnerElements {
    pub fn create(list: &ListDefinition, has_slots: [bool; 3]) -> Self {
        let (markup, tags) = (&list.settings.markup, list.settings.markup.tags);
        let inner = Self {
            sizer: create("div", ""),
            content: create(tags.content, ""),
            body: create(tags.body, ""),
            slots: std::array::from_fn(|slot| {
                has_slots[slot].then(|| create(tags.slots[slot], ""))
            }),
        };
        let Self { sizer, content, body, slots: [header, empty, footer] } = &inner;
        for child in header.iter().chain([body]).chain(empty).chain(footer) {
            let _ = content.append_child(child);
        }
        let _ = sizer.append_child(content);
        if let Some(class) = &markup.class {
            if tags.class_part == Part::Content { content } else { body }.set_class_name(class);
        }
        inner.style(list);
        inner
    }

    pub fn style(&self, list: &ListDefinition) {
        set_css(&self.sizer, &sizer_style(&list.settings));
        set_css(&self.content, &content_style(list));
        set_css(&self.body, &body_style(list));
        for (element, style) in self.slots.iter().zip(slot_styles(list)) {
            element.iter().for_each(|element| set_css(element, &style));
        }
    }

    pub fn elements(&self, root: &HtmlElement, settings: &Settings) -> Elements {
        let edge =
            |slot: usize, is_sticky| Some(Edge { element: self.slots[slot].clone()?, is_sticky });
        Elements {
            root: root.clone(),
            sizer: self.sizer.clone(),
            content: self.content.clone(),
            body: self.body.clone(),
            header: edge(0, settings.markup.has_sticky_header),
            footer: edge(2, settings.markup.has_sticky_footer),
        }
    }
}
