//! Lets the window or an ancestor scroll a list. Such a scroller holds other content too, which can
//! move the list at any time, and the browser anchors its scrolling on that content.

use js_sys::Array;
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement};

use crate::{
    browser::{
        Computed, Elements, FoundGeometry, ScrollerKind, Scrollport, StyleOverride,
        page::{document_of, elements_around, is_inside},
        px, scrolls_window,
    },
    dom::OuterScroller,
    engine::{Geometry, Reading},
};

#[wasm_bindgen]
extern "C" {
    type ViewportOwner;

    #[wasm_bindgen(method, getter, js_name = visualViewport)]
    fn visual_viewport(this: &ViewportOwner) -> Option<VisualViewport>;

    type VisualViewport;

    #[wasm_bindgen(method, getter)]
    fn height(this: &VisualViewport) -> f64;

    #[wasm_bindgen(method, getter)]
    fn scale(this: &VisualViewport) -> f64;

    type Animatable;

    #[wasm_bindgen(method, js_name = getAnimations)]
    fn animations(this: &Animatable) -> Array;
}

pub(crate) struct WindowScroller;

impl OuterScroller for WindowScroller {
    fn find(&self, root: &HtmlElement, is_horizontal: bool) -> Option<Scrollport> {
        port_of_window(root, is_horizontal)
    }
}

/// Holds the app's function that gives the ancestor.
pub(crate) struct AncestorScroller<Find>(pub Find);

impl<Find: Fn() -> Option<Element> + Send + Sync> OuterScroller for AncestorScroller<Find> {
    fn track(&self) {
        self.0();
    }

    fn find(&self, _: &HtmlElement, is_horizontal: bool) -> Option<Scrollport> {
        let element = self.0()?;
        match scrolls_window(&element) {
            true => port_of_window(&element, is_horizontal),
            false => Some(Scrollport::new(element, &Shared, false, is_horizontal)),
        }
    }
}

/// The scroller of the window that shows `element`.
fn port_of_window(element: &Element, is_horizontal: bool) -> Option<Scrollport> {
    let document = document_of(element);
    let mut port = Scrollport::new(document.scrolling_element()?, &Shared, false, is_horizontal);
    (port.styled, port.has_box) = (document.document_element()?.unchecked_into(), false);
    Some(port)
}

struct Shared;

impl ScrollerKind for Shared {
    /// A phone's `clientHeight` leaves room for the URL bar even after that has slid away.
    fn client_size(&self, port: &Scrollport) -> f64 {
        let size = port.flow.client_size(&port.element);
        if port.has_box || port.flow.is_horizontal() {
            return size;
        }
        let visual = port.window.unchecked_ref::<ViewportOwner>().visual_viewport();
        let visual = visual.map(|visual| visual.height() * visual.scale());
        visual.filter(|visual| *visual > size + 1.0).unwrap_or(size)
    }

    fn fault(&self, port: &Scrollport, elements: &Elements) -> Option<&'static str> {
        if !is_inside(&elements.body, &port.element) {
            return Some(
                "the list's `scroller` is not one of its ancestors, so it cannot scroll the list",
            );
        }
        port.has_box.then(|| port.style_fault())?
    }

    fn may_be_animating(&self, port: &Scrollport, body: &Element) -> bool {
        elements_around(body)
            .take_while(|element| *element != *port.element)
            .any(|element| element.unchecked_ref::<Animatable>().animations().length() > 0)
    }

    /// When shrinking content has pulled the offset back, Chromium's scroll anchoring restores it
    /// as soon as the content grows again. The list has made up for it by then, so the browser must
    /// forget its anchor. A change of the scroller's padding does that, even one too small to move
    /// anything (<https://drafts.csswg.org/css-scroll-anchoring/#suppression-triggers>).
    fn note_reading(&self, port: &Scrollport, earlier_offset: f64, reading: Reading) {
        if reading.offset < earlier_offset - 1.0 && reading.offset > reading.limit - 2.0 {
            let padding = Computed::of(&port.styled).length("padding-top", 0.0);
            let _nudge = StyleOverride::new(&port.styled, "padding-top", &px(padding + 0.002));
            // The browser notices the change only when it lays out, and this read makes it do so.
            port.native_offset();
        }
    }

    fn adjust(&self, port: &Scrollport, found: &FoundGeometry<'_>, geometry: &mut Geometry) {
        let (root, body) = (port.locate(&found.elements.root), found.body);
        geometry.is_shared = true;
        geometry.trail = found.scroll_end - body.end();
        geometry.head = body.start - root.start;
        geometry.foot = root.end() - body.end() + found.clipped;
        if found.units.zoom == 1.0 {
            // A transform between the scroller and the list scales the list's pixels, as a zoom
            // would.
            geometry.density *= found.units.ratio;
        }
    }
}
