//! Colours ranges through the CSS Custom Highlight API, which leaves the rows' markup alone.

use js_sys::{JSON, Map, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::{Document, HtmlElement, Node, Range};

use crate::browser::{
    AdoptedSheet,
    animation::{Playing, animate},
    construct_near,
    page::{document_of, window_of},
};

/// In a layer, so that any plain rule of the app's wins.
const COLOURS: &str = "@layer{\
    ::highlight(virtual-list-match){background-color:#ffe95c;color:#000}\
    ::highlight(virtual-list-current){background-color:#ff9632;color:#000}}";
const OUTLINE: &str = r#"{"outline":"2px solid #ff9632","outlineOffset":"-2px"}"#;

// web-sys has this only as an unstable API.
#[wasm_bindgen]
extern "C" {
    type Highlight;

    #[wasm_bindgen(method)]
    fn add(this: &Highlight, range: &Range);

    #[wasm_bindgen(method)]
    fn delete(this: &Highlight, range: &Range);
}

/// One search's share of the page's two highlights. Dropping it takes that share away.
pub(super) struct Highlights {
    document: Document,
    /// For matches, and for the current one. It is `None` if the browser lacks the API.
    layers: Option<[Highlight; 2]>,
    /// Ranges are reused, as each one slows every change to the page until it is collected.
    ranges: Vec<Range>,
    used: usize,
    _colours: Option<AdoptedSheet>,
    outline: Option<Playing>,
}

impl Highlights {
    pub fn new(list: &Node) -> Self {
        let layers = layer(list, "virtual-list-match").zip(layer(list, "virtual-list-current"));
        let _colours = layers.as_ref().and_then(|_| AdoptedSheet::new(list, COLOURS));
        Self {
            document: document_of(list),
            layers: layers.map(Into::into),
            ranges: Vec::new(),
            used: 0,
            _colours,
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
            self.outline = animate(row, &frames, &timing);
        }
    }
}

impl Drop for Highlights {
    fn drop(&mut self) {
        self.clear();
    }
}

/// Every search on a page adds to the same highlight, so that one rule styles them all.
fn layer(list: &Node, name: &str) -> Option<Highlight> {
    let css = Reflect::get(&window_of(list), &"CSS".into()).ok()?;
    let registry = Reflect::get(&css, &"highlights".into()).ok().filter(JsValue::is_object)?;
    let (registry, name) = (registry.unchecked_into::<Map>(), name.into());
    if !registry.has(&name) {
        registry.set(&name, &construct_near(list, "Highlight")?);
    }
    Some(registry.get(&name).unchecked_into())
}
