//! Tells one entry of the browser's history from another.

use js_sys::{Math, Object, Reflect};
use leptos::prelude::window;
use wasm_bindgen::prelude::*;

/// The property that marks an entry's state, in a browser that has no Navigation API.
const MARK: &str = "leptosVirtualListEntry";

#[wasm_bindgen]
extern "C" {
    type History;

    #[wasm_bindgen(method, catch, js_name = replaceState)]
    fn replace_state(this: &History, state: &JsValue, title: &str) -> Result<(), JsValue>;
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct HistoryEntry {
    /// It stays the same through Back, Forward and a reload. It is empty if there is no way to
    /// tell.
    pub id: String,
    pub address: String,
}

impl HistoryEntry {
    pub fn current() -> Self {
        // <https://html.spec.whatwg.org/multipage/nav-history-apis.html#dom-navigationhistoryentry-key>
        let key = property(&window(), &["navigation", "currentEntry", "key"]).as_string();
        let address = property(&window(), &["location", "href"]).as_string();
        Self {
            id: key.filter(|key| !key.is_empty()).or_else(mark).unwrap_or_default(),
            address: address.unwrap_or_default(),
        }
    }
}

/// The mark in the entry's state. If there is none, it adds one and keeps the rest of the state. A
/// state that is not a plain object cannot take a mark, and is left alone.
fn mark() -> Option<String> {
    let history: History = property(&window(), &["history"]).unchecked_into();
    let state = property(&history, &["state"]);
    if let Some(mark) = property(&state, &[MARK]).as_string() {
        return Some(mark);
    }
    let marked = Object::new();
    if !state.is_null() && !state.is_undefined() {
        let is_plain = Object::get_prototype_of(&state) == Object::get_prototype_of(&marked);
        is_plain.then(|| Object::assign(&marked, state.unchecked_ref()))?;
    }
    let mark = ((Math::random() * 1e15) as u64).to_string();
    Reflect::set(&marked, &MARK.into(), &mark.as_str().into()).ok()?;
    history.replace_state(&marked, "").ok().map(|()| mark)
}

/// It is `undefined` if any step of the path is missing or forbidden.
pub(super) fn property(object: &JsValue, path: &[&str]) -> JsValue {
    let step = |object: JsValue, name: &&str| match object.is_object() {
        true => Reflect::get(&object, &(*name).into()).unwrap_or_default(),
        false => JsValue::UNDEFINED,
    };
    path.iter().fold(object.clone(), step)
}
