//! Decides whose attribute wins. The app's always does: the list writes an attribute only where
//! there is none, or where it still has the value that the list last gave it.

use js_sys::Reflect;
use wasm_bindgen::JsValue;
use web_sys::Element;

/// The property on which an element remembers what the list wrote.
fn record_of(name: &str) -> JsValue {
    ["leptosVirtualList:", name].concat().into()
}

/// The attribute's value, if the app has set it.
pub(crate) fn app_attribute(element: &Element, name: &str) -> Option<String> {
    let written = || Reflect::get(element, &record_of(name)).ok()?.as_string();
    element.get_attribute(name).filter(|value| written().as_ref() != Some(value))
}

/// Sets or removes an attribute, unless the app has set it.
pub(crate) fn set_own_attribute(element: &Element, name: &str, value: Option<&str>) {
    // A list updates whenever one of its root's attributes is written. To write an unchanged value
    // would therefore make it update without end.
    if element.get_attribute(name).as_deref() == value || app_attribute(element, name).is_some() {
        return;
    }
    let _ = match value {
        Some(value) => element.set_attribute(name, value),
        None => element.remove_attribute(name),
    };
    claim_attribute(element, name);
}

/// Records that the attribute's present value is the list's own, as when a server has written it.
pub(crate) fn claim_attribute(element: &Element, name: &str) {
    let _ = Reflect::set(element, &record_of(name), &element.get_attribute(name).into());
}
