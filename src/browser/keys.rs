//! Decides whose key it is. A list acts when the browser's default action would: after all of the
//! app's handlers, wherever they listen, and only if none of them has prevented it.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;
use web_sys::{Event, KeyboardEvent};

use super::Listener;

/// The `keyCode` of a key that an input method has taken. Safari ends a composition before the
/// Enter that confirms it, and this is then the only sign (<https://webkit.org/b/165004>).
const TAKEN_BY_INPUT_METHOD: u32 = 229;

#[wasm_bindgen]
extern "C" {
    /// Autofill sends `keydown` events that have no key.
    type MaybeKeyEvent;

    #[wasm_bindgen(method, getter)]
    fn key(this: &MaybeKeyEvent) -> Option<String>;
}

/// The event's key, unless a handler has prevented its default or an input method has taken it.
pub(crate) fn key_of(event: &Event) -> Option<(&KeyboardEvent, String)> {
    let key = event.unchecked_ref::<MaybeKeyEvent>().key()?;
    let event: &KeyboardEvent = event.unchecked_ref();
    let is_taken = event.default_prevented()
        || event.is_composing()
        || event.key_code() == TAKEN_BY_INPUT_METHOD;
    (!is_taken).then_some((event, key))
}

/// A key press that is on its way through the page.
struct Dispatch {
    event: Event,
    /// What the lists will do about it. The actions of outer lists come first.
    actions: Vec<Box<dyn Fn(Event)>>,
    _listeners: Vec<Listener>,
}

thread_local! {
    static DISPATCH: RefCell<Option<Dispatch>> = const { RefCell::new(None) };
}

/// Runs `action` once every other handler has seen the `keydown`, which must be in its capture
/// phase. Of nested lists, the innermost acts first.
pub(crate) fn after_other_handlers(event: &Event, action: Box<dyn Fn(Event)>) {
    let mut dispatch =
        DISPATCH.take().filter(|dispatch| dispatch.event == *event).unwrap_or_else(|| {
            // Any handler may stop the event's propagation, so the list cannot know on which
            // element it will end, and listens on all of them.
            let path = event.composed_path();
            let listen = |stop: u32| {
                let is_last = stop + 1 == path.length();
                let on_key = move |event: Event| {
                    if is_last || event.cancel_bubble() || !event.bubbles() {
                        finish(&event);
                    }
                };
                Listener::new(path.get(stop).unchecked_ref(), "keydown", Box::new(on_key))
            };
            let _listeners = (0..path.length()).map(listen).collect();
            Dispatch { event: event.clone(), actions: Vec::new(), _listeners }
        });
    dispatch.actions.push(action);
    DISPATCH.set(Some(dispatch));
}

fn finish(event: &Event) {
    if let Some(dispatch) = DISPATCH.take().filter(|dispatch| dispatch.event == *event) {
        dispatch.actions.iter().rev().for_each(|action| action(event.clone()));
    }
}
