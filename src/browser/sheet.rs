//! Style rules that last as long as a value does.

use js_sys::{Array, Function, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::Node;

use super::page::window_of;

#[wasm_bindgen]
extern "C" {
    type Sheet;

    #[wasm_bindgen(method, js_name = replaceSync)]
    fn replace_sync(this: &Sheet, rules: &str);

    /// A document or a shadow root.
    type StyleRoot;

    #[wasm_bindgen(method, getter, js_name = adoptedStyleSheets)]
    fn sheets(this: &StyleRoot) -> Option<Array>;
}

/// Unlike a `<style>`, an adopted sheet passes a content security policy.
pub(crate) struct AdoptedSheet {
    root: StyleRoot,
    sheet: Sheet,
}

impl AdoptedSheet {
    /// The rules apply in the document or shadow tree that holds `node`.
    pub fn new(node: &Node, rules: &str) -> Option<Self> {
        let root: StyleRoot = node.get_root_node().unchecked_into();
        let sheet: Sheet = construct_near(node, "CSSStyleSheet")?.unchecked_into();
        sheet.replace_sync(rules);
        let sheets: Array =
            std::iter::once(JsValue::clone(&sheet)).chain(root.sheets()?.iter()).collect();
        Reflect::set(&root, &"adoptedStyleSheets".into(), &sheets).ok()?;
        Some(Self { root, sheet })
    }
}

impl Drop for AdoptedSheet {
    fn drop(&mut self) {
        let Some(sheets) = self.root.sheets() else { return };
        let others: Array = sheets.iter().filter(|other| *other != *self.sheet).collect();
        let _ = Reflect::set(&self.root, &"adoptedStyleSheets".into(), &others);
    }
}

/// A document takes a sheet or a highlight only if its own window has made it.
pub(crate) fn construct_near(node: &Node, class: &str) -> Option<JsValue> {
    let class = Reflect::get(&window_of(node), &class.into()).ok()?;
    Reflect::construct(class.unchecked_ref::<Function>(), &Array::new()).ok()
}
