//! Reading and writing styles.

use leptos_dom::helpers::window;
use web_sys::{CssStyleDeclaration, Element, HtmlElement};

use super::{
    bindings::{Matrix, parse_float},
    page::{document_of, window_of},
};

/// A CSS length. It goes through integers, as printing a float would add much to an app's wasm.
pub(crate) fn px(length: f64) -> String {
    let thousandths = (length.abs() * 1000.0).round() as u64;
    let sign = if length < 0.0 { "-" } else { "" };
    match (thousandths / 1000, thousandths % 1000) {
        (whole, 0) => format!("{sign}{whole}px"),
        (whole, fraction) => format!("{sign}{whole}.{fraction:03}px"),
    }
}

/// An empty `value` removes the property.
pub(crate) fn set_style(element: &HtmlElement, name: &str, value: &str) {
    let _ = element.style().set_property(name, value);
}

pub(crate) fn inline_style(element: &HtmlElement, name: &str) -> String {
    element.style().get_property_value(name).unwrap_or_default()
}

/// Gives a property of an element another value until this is dropped.
pub(crate) struct StyleOverride {
    element: HtmlElement,
    name: String,
    /// The app's own inline value, or an empty one.
    earlier: String,
}

impl StyleOverride {
    pub fn new(element: &HtmlElement, name: &str, value: &str) -> Self {
        let earlier = inline_style(element, name);
        let _ = element.style().set_property_with_priority(name, value, "important");
        Self { element: element.clone(), name: name.into(), earlier }
    }
}

impl Drop for StyleOverride {
    fn drop(&mut self) {
        // The app may have written the style anew in the meantime.
        if self.element.style().get_property_priority(&self.name) == "important" {
            set_style(&self.element, &self.name, "");
            set_style(&self.element, &self.name, &self.earlier);
        }
    }
}

pub(crate) fn prefers_reduced_motion() -> bool {
    window()
        .match_media("(prefers-reduced-motion: reduce)")
        .ok()
        .flatten()
        .is_some_and(|query| query.matches())
}

pub(crate) struct Computed(Option<CssStyleDeclaration>);

impl Computed {
    pub fn of(element: &Element) -> Self {
        Self(window_of(element).get_computed_style(element).ok().flatten())
    }

    pub fn text(&self, name: &str) -> String {
        self.0.as_ref().and_then(|style| style.get_property_value(name).ok()).unwrap_or_default()
    }

    /// Percentages are of `whole`, and a keyword counts as zero.
    pub fn length(&self, name: &str, whole: f64) -> f64 {
        let text = self.text(name);
        let number = parse_float(&text);
        match number.is_finite() {
            true if text.ends_with('%') => number * whole / 100.0,
            true => number,
            // A `calc()`, `min()` or the like that has a percentage is left for the page to work
            // out.
            false if text.ends_with(')') => {
                let length = text.replace('%', &["*", &px(whole), "/100"].concat());
                Matrix::new(&["translateX(", &length, ")"].concat())
                    .map_or(0.0, |matrix| matrix.e())
            }
            false => 0.0,
        }
    }

    pub fn has_vertical_text(&self) -> bool {
        !matches!(&*self.text("writing-mode"), "horizontal-tb" | "")
    }
}

/// Whether an element's scrolling is really the window's. That is so for `html`, and for `body`
/// unless both have an `overflow` (<https://drafts.csswg.org/css-overflow/#overflow-propagation>).
pub(crate) fn scrolls_window(element: &Element) -> bool {
    let Some(html) = document_of(element).document_element() else { return false };
    let spills = |element| Computed::of(element).text("overflow") == "visible";
    *element == html || (element.tag_name() == "BODY" && (spills(&html) || spills(element)))
}
