//! Converts between three kinds of pixel: the list's, the scroller's, and the window's, in which
//! `getBoundingClientRect` reports. CSS `zoom` and transforms make them differ. Everything outside
//! the browser layer counts in the list's pixels.

use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement};

use super::Scrollport;
use crate::browser::{Computed, Extent, Flow, page::elements_around};

/// A rounded size and an exact one for the same box differ by less than this.
const ROUNDING: f64 = 1.5;

#[wasm_bindgen]
extern "C" {
    type Styled;

    #[wasm_bindgen(method, getter, js_name = currentCSSZoom)]
    fn zoom(this: &Styled) -> Option<f64>;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Units {
    /// How many of the scroller's pixels make one of the list's.
    pub ratio: f64,
    /// The zoom that the list has from all its ancestors.
    pub zoom: f64,
    /// How many of the window's pixels make one of the scroller's. It is `None` where painted boxes
    /// would mislead, as during an opening animation, and positions then come from `offsetTop` and
    /// its like.
    scale: Option<f64>,
}

impl Default for Units {
    fn default() -> Self {
        Self { ratio: 1.0, zoom: 1.0, scale: Some(1.0) }
    }
}

impl Scrollport {
    /// Works out how the pixels relate now. Returns whether the scroller's have changed their
    /// meaning, so that its offset cannot be compared with an earlier one.
    pub fn calibrate(&self, body: &HtmlElement) -> bool {
        let (old, flow) = (self.units.get(), self.flow);
        let zoom = zoom_of(body);
        let by_layout = Units { ratio: zoom / self.zoom(), zoom, scale: None };
        let (painted, size) = (flow.extent(body).size, flow.rounded_size(body));
        let scale = match self.has_box {
            false => 1.0,
            true => flow.extent(&self.element).size / flow.size(&self.element, None),
        };
        let is_near = |ratio: f64| (painted - size * ratio * scale).abs() < ROUNDING * scale;
        let by_paint = |ratio| Units { ratio, zoom, scale: Some(scale) };

        let is_passing = self.kind.may_be_animating(self, body);
        // Older WebKit reports a zoomed element's box in that element's own pixels.
        let hides_zoom = by_layout.ratio != 1.0 && (painted - size).abs() < ROUNDING;
        let units = if hides_zoom || !(0.01..100.0).contains(&scale) {
            by_layout
        } else if is_near(by_layout.ratio) && (scale - 1.0).abs() < 1e-4 {
            let units = Units { scale: Some(1.0), ..by_layout };
            let start = |units| self.locate_in(units, body).start;
            let is_moved = is_passing && (start(units) - start(by_layout)).abs() > ROUNDING;
            if is_moved { by_layout } else { units }
        } else if is_near(by_layout.ratio) || is_passing || painted < 1.0 {
            by_layout
        } else if is_near(old.ratio) {
            by_paint(old.ratio)
        } else {
            // A lasting transform lies between the scroller and the list. It decides which rows
            // show, so it counts as a zoom does.
            by_paint(painted / scale / size)
        };
        self.units.set(units);
        units.ratio != old.ratio
    }

    /// Whether no transform has come or gone since [`Self::calibrate`].
    pub fn is_calibrated(&self, body: &HtmlElement) -> bool {
        let Units { ratio, scale: Some(scale), .. } = self.units.get() else { return true };
        let expected = self.flow.rounded_size(body) * ratio * scale;
        (self.flow.extent(body).size - expected).abs() < ROUNDING * scale
    }

    /// An element's box in the list's pixels, counted from the start of the scroller's content.
    pub fn locate(&self, element: &HtmlElement) -> Extent {
        self.locate_in(self.units.get(), element)
    }

    /// The room that `element` would need after it, across the axis, to reach the viewport's far
    /// edge at the present offset, and the root's own padding on that side. Both are in the list's
    /// pixels.
    pub fn cross_shortfall(&self, element: &HtmlElement) -> (f64, f64) {
        let flow = match self.flow {
            Flow::Down if self.cross_offset() < 0.0 => Flow::Left,
            Flow::Down => Flow::Right,
            _ => Flow::Down,
        };
        let mut across = self.clone();
        across.flow = flow;
        let edge = across.native_offset() + flow.client_size(&self.element);
        let padding = match self.is_root {
            true => flow.lengths(&Computed::of(&self.element), "padding", 0.0).1,
            false => 0.0,
        };
        (edge / self.units.get().ratio - across.locate(element).end(), padding)
    }

    /// From the start of `outer` to that of `inner`, in the list's pixels, whatever transform
    /// `inner` has.
    pub fn distance_in_layout(&self, outer: &HtmlElement, inner: &HtmlElement) -> f64 {
        let painted = self.locate(inner).start - self.locate(outer).start;
        let laid = laid_out(self.flow, inner).start - laid_out(self.flow, outer).start;
        let laid = laid / self.units.get().zoom;
        if (painted - laid).abs() < ROUNDING { painted } else { laid }
    }

    /// The size of an element that no transform of its own affects, in the list's pixels.
    pub(super) fn size_of(&self, element: &HtmlElement) -> f64 {
        match self.units.get() {
            Units { ratio, scale: Some(scale), .. } => {
                self.flow.extent(element).size / scale / ratio
            }
            Units { zoom, .. } => self.flow.size(element, None) * zoom_of(element) / zoom,
        }
    }

    fn locate_in(&self, units: Units, element: &HtmlElement) -> Extent {
        let Some(scale) = units.scale else {
            let own = laid_out(self.flow, element);
            let origin = self.content_start(self.zoom(), &|port| laid_out(self.flow, port));
            return Extent {
                start: (own.start - origin) / units.zoom,
                size: own.size / units.zoom,
            };
        };
        let own = self.flow.extent(element);
        let origin = self.content_start(scale, &|port| self.flow.extent(port));
        let start = (own.start - origin) / scale + self.native_offset();
        Extent { start: start / units.ratio, size: own.size / scale / units.ratio }
    }

    /// Where the scroller's viewport starts, inside its border and beside its scrollbar.
    fn content_start(&self, scale: f64, extent: &dyn Fn(&HtmlElement) -> Extent) -> f64 {
        let (flow, element) = (self.flow, &self.element);
        if !self.has_box {
            return if flow == Flow::Left { -flow.client_size(element) } else { 0.0 };
        }
        let border = match flow {
            Flow::Down => element.client_top().into(),
            Flow::Right => element.client_left().into(),
            Flow::Left => {
                flow.rounded_size(element)
                    - flow.client_size(element)
                    - f64::from(element.client_left())
            }
        };
        extent(element).start + border * scale
    }

    /// The window scrolls in its own pixels, whatever zoom the root element has.
    fn zoom(&self) -> f64 {
        if self.has_box { zoom_of(&self.element) } else { 1.0 }
    }
}

fn zoom_of(element: &Element) -> f64 {
    let own = |element: Element| Some(Computed::of(&element).length("zoom", 1.0));
    let inherited =
        || elements_around(element).filter_map(own).filter(|zoom| *zoom > 0.0).product();
    element.unchecked_ref::<Styled>().zoom().unwrap_or_else(inherited)
}

/// An element's box in the window's pixels, as if nothing were scrolled or transformed.
fn laid_out(flow: Flow, element: &HtmlElement) -> Extent {
    let size = flow.size(element, None) * zoom_of(element);
    let parent = |element: &HtmlElement| element.offset_parent().map(JsCast::unchecked_into);
    let mut start = 0.0;
    for step in std::iter::successors(Some(element.clone()), parent) {
        // `offsetTop` counts from inside the parent's border, unless that parent is the `body`.
        let border = match step != *element && step.tag_name() != "BODY" {
            true => flow.pick(|| step.client_top(), || step.client_left()),
            false => 0,
        };
        let offset = flow.pick(|| step.offset_top(), || step.offset_left());
        start += f64::from(offset + border) * zoom_of(&step);
    }
    Extent { start: if flow == Flow::Left { -start - size } else { start }, size }
}
