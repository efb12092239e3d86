//! Colours ranges through the CSS Custom Highlight API, which leaves the rows' markup alone.

use js_sys::{Array, Function, JSON, Map, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::{Document, HtmlElement, Node, Range};

use crate::browser::page::{document_of, window_of};

/// In a layer, so that any plain rule of the app's wins.
const COLOURS: &str = "@layer{\
    ::highlight(virtual-list-match){background-color:#ffe95c;color:#000}\
    ::highlight(virtual-list-current){background-color:#ff9632;color:#000}}";
const OUTLINE: &str = r#"{"outline":"2px solid #ff9632","outlineOffset":"-2px"}"#;

// web-sys has most of these only as unstable APIs, or behind features that every app would compile.
#[wasm_bindgen]
extern "C" {
    type Highlight;

    #[wasm_bindgen(method)]
    fn add(this: &Highlight, range: &Range);

    #[wasm_bindgen(method)]
    fn delete(this: &Highlight, range: &Range);

    #[wasm_bindgen(js_name = CSSStyleSheet)]
    type Sheet;

    #[wasm_bindgen(method, js_class = CSSStyleSheet, js_name = replaceSync)]
    fn replace_sync(this: &Sheet, rules: &str);

    /// A document or a shadow root.
    type StyleRoot;

    #[wasm_bindgen(method, getter, js_name = adoptedStyleSheets)]
    fn sheets(this: &StyleRoot) -> Option<Array>;

    type Animated;

    #[wasm_bindgen(method, catch)]
    fn animate(this: &Animated, frames: &JsValue, timing: &JsValue) -> Result<Playing, JsValue>;

    type Playing;

    #[wasm_bindgen(method)]
    fn cancel(this: &Playing);
}

/// One search's share of the page's two highlights. Dropping it takes that share away.
pub(super) struct Highlights {
    document: Document,
    /// For matches, and for the current one. It is `None` if the browser lacks the API.
    layers: Option<[Highlight; 2]>,
    /// Ranges are reused, as each one slows every change to the page until it is collected.
    ranges: Vec<Range>,
    used: usize,
    colours: Option<(StyleRoot, Sheet)>,
    outline: Option<Playing>,
}

impl Highlights {
    pub fn new(list: &Node) -> Self {
        let layers = layer(list, "virtual-list-match").zip(layer(list, "virtual-list-current"));
        let colours = layers.as_ref().and_then(|_| adopt_colours(list));
        Self {
            document: document_of(list),
            layers: layers.map(Into::into),
            ranges: Vec::new(),
            used: 0,
            colours,
            outline: None,
        }
    }

    pub fn len(&self) -> usize {
        self.used
    }

    pub fn clear(&mut self) {
        for range in &self.ranges[..std::mem::take(&mut self.used)] {
            self.layers.iter().flatten().for_each(|layer| layer.delete(range));
        }
        self.outline.take().iter().for_each(Playing::cancel);
    }

    /// Colours the range that `select` sets up.
    pub fn add(
        &mut self,
        is_current: bool,
        select: impl FnOnce(&Range) -> Option<()>,
    ) -> Option<Range> {
        if self.used == self.ranges.len() {
            self.ranges.push(self.document.create_range().ok()?);
        }
        let range = self.ranges.get(self.used)?;
        select(range)?;
        self.used += 1;
        if let Some(layers) = &self.layers {
            layers[usize::from(is_current)].add(range);
        }
        Some(range.clone())
    }

    /// Where no text can be coloured, a finished animation outlines the row, and needs no
    /// attribute.
    pub fn note_current_row(&mut self, row: &HtmlElement, shows_match: bool) {
        if self.layers.is_some() && shows_match {
            return;
        }
        let (frames, timing) = (JSON::parse(OUTLINE), JSON::parse(r#"{"fill":"forwards"}"#));
        if let (Ok(frames), Ok(timing)) = (frames, timing) {
            self.outline = row.unchecked_ref::<Animated>().animate(&frames, &timing).ok();
        }
    }
}

impl Drop for Highlights {
    fn drop(&mut self) {
        self.clear();
        let Some((root, sheet)) = &self.colours else { return };
        let Some(sheets) = root.sheets() else { return };
        let others = sheets.iter().filter(|other| *other != **sheet).collect::<Array>();
        let _ = Reflect::set(root, &"adoptedStyleSheets".into(), &others);
    }
}

/// Every search on a page adds to the same highlight, so that one rule styles them all.
fn layer(list: &Node, name: &str) -> Option<Highlight> {
    let css = Reflect::get(&window_of(list), &"CSS".into()).ok()?;
    let registry = Reflect::get(&css, &"highlights".into()).ok().filter(JsValue::is_object)?;
    let (registry, name) = (registry.unchecked_into::<Map>(), name.into());
    if !registry.has(&name) {
        registry.set(&name, &construct(list, "Highlight")?);
    }
    Some(registry.get(&name).unchecked_into())
}

/// A document takes a sheet only if its own window has made it.
fn construct(list: &Node, class: &str) -> Option<JsValue> {
    let class = Reflect::get(&window_of(list), &class.into()).ok()?;
    Reflect::construct(class.unchecked_ref::<Function>(), &Array::new()).ok()
}

/// Unlike a `<style>`, an adopted sheet passes a content security policy.
fn adopt_colours(list: &Node) -> Option<(StyleRoot, Sheet)> {
    let (root, sheet) =
        (list.get_root_node().unchecked_into::<StyleRoot>(), construct(list, "CSSStyleSheet")?);
    let sheet: Sheet = sheet.unchecked_into();
    sheet.replace_sync(COLOURS);
    let sheets =
        std::iter::once(JsValue::clone(&sheet)).chain(root.sheets()?.iter()).collect::<Array>();
    Reflect::set(&root, &"adoptedStyleSheets".into(), &sheets).ok()?;
    Some((root, sheet))
}
