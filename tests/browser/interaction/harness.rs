//! A list that the reader can click, press keys on and drag in.

use leptos::prelude::*;
use leptos_virtual_list::Markup;
use web_sys::HtmlElement;

use crate::harness::*;

pub const ROW: f64 = 40.0;

pub fn tracks(len: usize) -> RwSignal<Vec<Item>> {
    RwSignal::new(items(0..len, |_| ROW))
}

pub fn listbox(setup: Setup) -> Setup {
    setup.options(|list| list.markup(Markup::div().roles("listbox", "option")))
}

/// Builds features for a mounted list under an owner of their own, and waits until they have
/// joined.
pub async fn with_features<Out>(list: &List, build: impl FnOnce() -> Out) -> (Out, Owner) {
    let owner = Owner::new();
    let features = owner.with(build);
    list.rest().await;
    (features, owner)
}

/// `held` is the rest of the event's options, such as `shiftKey: true`.
pub fn click(element: &HtmlElement, held: &str) {
    script(
        element,
        &format!(
            "element.dispatchEvent(new MouseEvent('click', {{ bubbles: true, cancelable: true, {held} }}))"
        ),
    );
}

/// Returns whether the browser would go on to act on the key.
pub fn press_with(element: &HtmlElement, key: &str, held: &str) -> bool {
    let event = format!(
        "new KeyboardEvent('keydown', {{ bubbles: true, cancelable: true, key: '{key}', {held} }})"
    );
    script(element, &format!("return element.dispatchEvent({event})")).is_truthy()
}

/// A mouse event of the pointer, with the main button down unless it is `pointerup`.
pub fn pointer(element: &HtmlElement, name: &str, (x, y): (f64, f64)) {
    let buttons = u8::from(name != "pointerup");
    let options = format!(
        "bubbles: true, pointerType: 'mouse', buttons: {buttons}, clientX: {x}, clientY: {y}"
    );
    script(element, &format!("element.dispatchEvent(new PointerEvent('{name}', {{ {options} }}))"));
}

/// The ids of the rendered rows that have this attribute.
pub fn ids_with(frame: &Frame, name: &str) -> Vec<usize> {
    frame
        .rows
        .iter()
        .filter(|row| row.element.has_attribute(name))
        .filter_map(|row| row.id)
        .collect()
}
