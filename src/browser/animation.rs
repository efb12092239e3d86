//! Web Animations, which web-sys has only as an unstable API.

use js_sys::{Array, Object, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::{Element, EventTarget};

#[wasm_bindgen]
extern "C" {
    type Animated;

    #[wasm_bindgen(method, catch)]
    fn animate(this: &Animated, frames: &JsValue, timing: &JsValue) -> Result<Playing, JsValue>;

    #[wasm_bindgen(method, js_name = getAnimations)]
    fn animations(this: &Animated, options: &JsValue) -> Array;

    #[wasm_bindgen(extends = EventTarget)]
    pub(crate) type Playing;

    #[wasm_bindgen(method)]
    pub(crate) fn cancel(this: &Playing);

    #[wasm_bindgen(method, catch)]
    fn finish(this: &Playing) -> Result<(), JsValue>;

    #[wasm_bindgen(method, getter, js_name = playState)]
    fn play_state(this: &Playing) -> String;

    #[wasm_bindgen(method, getter, js_name = animationName)]
    fn css_name(this: &Playing) -> Option<String>;

    #[wasm_bindgen(method, getter, js_name = transitionProperty)]
    fn transition_property(this: &Playing) -> Option<String>;
}

impl Playing {
    pub fn is_over(&self) -> bool {
        matches!(&*self.play_state(), "finished" | "idle")
    }
}

/// A JavaScript object with these properties.
pub(crate) fn object<'a>(properties: impl IntoIterator<Item = (&'a str, JsValue)>) -> JsValue {
    let object = Object::new();
    for (name, value) in properties {
        let _ = Reflect::set(&object, &name.into(), &value);
    }
    object.into()
}

/// It is `None` if the browser rejects the keyframes or the timing.
pub(crate) fn animate(element: &Element, frames: &JsValue, timing: &JsValue) -> Option<Playing> {
    element.unchecked_ref::<Animated>().animate(frames, timing).ok()
}

/// A transition goes on even when the style that asked for it has gone.
pub(crate) fn end_transition(element: &Element, property: &str) {
    let all = element.unchecked_ref::<Animated>().animations(&JsValue::UNDEFINED);
    let all = all.iter().map(JsCast::unchecked_into::<Playing>);
    all.filter(|own| own.transition_property().as_deref() == Some(property))
        .for_each(|own| own.cancel());
}

/// An element that is put on the page starts its CSS animations afresh. This takes them to their
/// end.
pub(crate) fn skip_css_animations(element: &Element) {
    let all = element.unchecked_ref::<Animated>().animations(&object([("subtree", true.into())]));
    let from_css =
        all.iter().map(JsCast::unchecked_into::<Playing>).filter(|own| own.css_name().is_some());
    // One that repeats for ever has no end, and goes on.
    from_css.for_each(|animation| _ = animation.finish());
}
