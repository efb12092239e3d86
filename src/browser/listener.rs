//! Event listeners that go when they are dropped.

use wasm_bindgen::prelude::*;
use web_sys::{AddEventListenerOptions, Event, EventTarget};

pub(crate) struct Listener {
    target: EventTarget,
    name: &'static str,
    captures: bool,
    callback: Closure<dyn Fn(Event)>,
}

impl Listener {
    pub fn new(target: &EventTarget, name: &'static str, callback: Box<dyn Fn(Event)>) -> Self {
        Self::in_phase(target, name, false, callback)
    }

    /// One that `captures` hears an event before any handler within the target can stop it.
    pub fn in_phase(
        target: &EventTarget,
        name: &'static str,
        captures: bool,
        callback: Box<dyn Fn(Event)>,
    ) -> Self {
        let callback = Closure::wrap(callback);
        let options = AddEventListenerOptions::new();
        // The list never cancels these, and a listener for them that is not passive would hold up
        // scrolling (https://dom.spec.whatwg.org/#observing-event-listeners).
        options.set_passive(matches!(name, "wheel" | "touchstart" | "touchend" | "scroll"));
        options.set_capture(captures);
        let _ = target.add_event_listener_with_callback_and_add_event_listener_options(
            name,
            callback.as_ref().unchecked_ref(),
            &options,
        );
        Self { target: target.clone(), name, captures, callback }
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        let callback = self.callback.as_ref().unchecked_ref();
        let _ = self.target.remove_event_listener_with_callback_and_bool(
            self.name,
            callback,
            self.captures,
        );
    }
}

/// A callback for a window's next frame, which is cancelled when this is dropped.
pub(crate) struct FrameRequest {
    window: web_sys::Window,
    id: i32,
    _callback: Closure<dyn Fn(JsValue)>,
}

impl FrameRequest {
    pub fn new(window: web_sys::Window, callback: Box<dyn Fn(JsValue)>) -> Option<Self> {
        let callback = Closure::wrap(callback);
        let id = window.request_animation_frame(callback.as_ref().unchecked_ref()).ok()?;
        Some(Self { window, id, _callback: callback })
    }
}

impl Drop for FrameRequest {
    fn drop(&mut self) {
        let _ = self.window.cancel_animation_frame(self.id);
    }
}
