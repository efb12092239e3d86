//! The thing that scrolls, and where a list's elements lie in it.

use std::cell::Cell;

use wasm_bindgen::{JsCast, prelude::wasm_bindgen};
use web_sys::{Element, EventTarget, HtmlElement, ScrollBehavior, ScrollToOptions, Window};

use super::{
    Computed, Flow, StyleOverride,
    bindings::Scrollable,
    page::{document_of, is_inside, window_of},
    px,
    units::Units,
};
use crate::engine::{Geometry, Reading};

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
}

/// A scroller that grows with its content must not make the list render every row.
const MAX_VIEWPORT: f64 = 16_384.0;

thread_local! {
    /// How many [`WiderPadding`]s there are. While there is one, no list reads `scroll-padding`.
    static WIDENED: Cell<u32> = const { Cell::new(0) };
}

pub(crate) struct WiderPadding {
    _styles: [Option<StyleOverride>; 2],
}

impl Drop for WiderPadding {
    fn drop(&mut self) {
        WIDENED.set(WIDENED.get().saturating_sub(1));
    }
}

/// A list's elements, from the outside in.
#[derive(Clone)]
pub(crate) struct Elements {
    pub root: HtmlElement,
    /// Is as large as the content, apart from while the scrollbar is held.
    pub sizer: HtmlElement,
    /// Holds the header, the body and the footer.
    pub content: HtmlElement,
    /// Holds the paddings and the rows.
    pub body: HtmlElement,
    pub header: Option<Edge>,
    pub footer: Option<Edge>,
}

impl Elements {
    /// Under a vertical writing mode the paddings would lie across the scroll axis. Returns whether
    /// the list had such a mode, which it now has no longer.
    pub fn force_horizontal_text(&self) -> bool {
        let is_vertical = Computed::of(&self.root).has_vertical_text();
        if is_vertical {
            super::set_style(&self.root, "writing-mode", "horizontal-tb");
        }
        is_vertical
    }
}

#[derive(Clone)]
pub(crate) struct Edge {
    pub element: HtmlElement,
    pub is_sticky: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PortKind {
    Own,
    Ancestor,
    Window,
}

#[derive(Clone)]
pub(crate) struct Scrollport {
    pub element: HtmlElement,
    pub window: Window,
    pub kind: PortKind,
    pub flow: Flow,
    /// Whether the scroller has CSS scroll snapping, as of the last [`Self::read_styles`].
    pub snaps: bool,
    /// At the start and at the end, in the scroller's pixels.
    pub(super) padding: (f64, f64),
    pub(super) scroll_padding: (f64, f64),
    pub(super) units: Cell<Units>,
    pub(super) last_client_size: Cell<f64>,
}

/// Whether an element's scrolling is really the window's. That is so for `html`, and for `body`
/// unless both have an `overflow` (https://drafts.csswg.org/css-overflow/#overflow-propagation).
pub(crate) fn scrolls_window(element: &Element) -> bool {
    let Some(html) = document_of(element).document_element() else { return false };
    let spills = |element| Computed::of(element).text("overflow") == "visible";
    *element == html || (element.tag_name() == "BODY" && (spills(&html) || spills(element)))
}

impl Scrollport {
    pub fn new(element: Element, kind: PortKind, is_horizontal: bool) -> Self {
        Self {
            window: window_of(&element),
            element: element.unchecked_into(),
            kind,
            flow: if is_horizontal { Flow::Right } else { Flow::Down },
            snaps: false,
            padding: (0.0, 0.0),
            scroll_padding: (0.0, 0.0),
            units: Cell::default(),
            last_client_size: Cell::default(),
        }
    }

    /// The window that shows `element`.
    pub fn of_window(element: &Element, is_horizontal: bool) -> Option<Self> {
        Some(Self::new(document_of(element).scrolling_element()?, PortKind::Window, is_horizontal))
    }

    pub fn is_shared(&self) -> bool {
        self.kind != PortKind::Own
    }

    /// Where scroll and input events arrive.
    pub fn event_target(&self) -> &EventTarget {
        if self.kind == PortKind::Window { &self.window } else { &self.element }
    }

    /// The element whose styles apply to the scroller.
    pub fn styled_element(&self) -> HtmlElement {
        let html = (self.kind == PortKind::Window)
            .then(|| document_of(&self.element).document_element())
            .flatten();
        html.map_or_else(|| self.element.clone(), JsCast::unchecked_into)
    }

    /// Why this scroller cannot scroll the list, if it cannot.
    pub fn fault(&self, elements: &Elements) -> Option<&'static str> {
        let (style, is_window) = (Computed::of(&self.element), self.kind == PortKind::Window);
        let reversed = self.flow.pick(|| "column-reverse", || "row-reverse");
        Some(if !is_inside(&elements.body, &self.element) {
            "the list's `scroller` is not one of its ancestors, so it cannot scroll the list"
        } else if !is_window
            && matches!(&*style.text(self.flow.overflow_property()), "visible" | "clip")
        {
            "the list's scroller cannot scroll: give it `overflow: auto` and a size"
        } else if !is_window
            && style.text("display").ends_with("flex")
            && style.text("flex-direction") == reversed
        {
            "the list's scroller has `flex-direction: column-reverse` or `row-reverse`, so it scrolls backwards: remove that, and use `Follow::chat()`"
        } else {
            return None;
        })
    }

    /// The flow that the page's direction now gives.
    pub fn current_flow(&self, elements: &Elements) -> Flow {
        let is_rtl = || Computed::of(&elements.body).text("direction") == "rtl";
        self.flow.pick(|| Flow::Down, || if is_rtl() { Flow::Left } else { Flow::Right })
    }

    pub fn read_styles(&mut self, elements: &Elements) {
        self.flow = self.current_flow(elements);
        let style = Computed::of(&self.styled_element());
        if WIDENED.get() == 0 {
            self.scroll_padding = self.flow.lengths(&style, "scroll-padding", self.client_size());
        }
        self.snaps = !matches!(&*style.text("scroll-snap-type"), "none" | "");
        if self.kind != PortKind::Window {
            self.padding = self.flow.lengths(&style, "padding", 0.0);
        }
    }

    /// The scroller does not snap until this is dropped. The browser then snaps to the nearest row.
    pub fn pause_snapping(&self) -> StyleOverride {
        StyleOverride::new(&self.styled_element(), "scroll-snap-type", "none")
    }

    /// When shrinking content has pulled the offset back, Chromium's scroll anchoring pays that back
    /// as soon as the content grows again. The list has made up for it by then, so the browser must
    /// forget. A change of the scroller's padding does that, even one too small to move anything
    /// (https://drafts.csswg.org/css-scroll-anchoring/#suppression-triggers). `earlier` is the offset
    /// before `reading`.
    pub fn forget_lost_offset(&self, earlier: f64, reading: Reading) {
        if self.is_shared()
            && reading.offset < earlier - 1.0
            && reading.offset > reading.limit - 2.0
        {
            let element = self.styled_element();
            let padding = Computed::of(&element).length("padding-top", 0.0);
            let _nudge = StyleOverride::new(&element, "padding-top", &px(padding + 0.002));
            // The browser notices only in a layout.
            self.native_offset();
        }
    }

    /// Until this is dropped, the browser's own scrolling keeps clear of this many more pixels at
    /// the start and at the end.
    pub fn widen_scroll_padding(&self, extra: [f64; 2]) -> WiderPadding {
        let (sides, own) = (self.flow.sides(), self.scroll_padding);
        let widen = |(side, own, extra): (&str, f64, f64)| {
            let (name, length) =
                (["scroll-padding", side].concat(), own + extra * self.units.get().ratio);
            (extra > 0.0).then(|| StyleOverride::new(&self.styled_element(), &name, &px(length)))
        };
        WIDENED.set(WIDENED.get() + 1);
        WiderPadding {
            _styles: [(sides.0, own.0, extra[0]), (sides.1, own.1, extra[1])].map(widen),
        }
    }

    /// The scroller's padding at the start and at the end.
    pub fn padding(&self) -> (f64, f64) {
        self.in_list_pixels(self.padding)
    }

    /// The scroller's `scroll-padding` at the start and at the end.
    pub fn scroll_padding(&self) -> (f64, f64) {
        self.in_list_pixels(self.scroll_padding)
    }

    fn in_list_pixels(&self, (one, other): (f64, f64)) -> (f64, f64) {
        let ratio = self.units.get().ratio;
        (one / ratio, other / ratio)
    }

    /// The scroll offset in the scroller's own pixels.
    pub(super) fn native_offset(&self) -> f64 {
        let scrollable: &Scrollable = self.element.unchecked_ref();
        match self.flow {
            Flow::Down => scrollable.exact_top(),
            Flow::Right => scrollable.exact_left(),
            Flow::Left => -scrollable.exact_left(),
        }
    }

    /// How far the scroller has scrolled across the list's axis. It is negative right to left.
    pub fn cross_offset(&self) -> f64 {
        let scrollable: &Scrollable = self.element.unchecked_ref();
        self.flow.pick(|| scrollable.exact_left(), || scrollable.exact_top())
    }

    pub fn reading(&self) -> Reading {
        self.last_client_size.set(self.client_size());
        self.reading_in_same_viewport()
    }

    /// Saves a read, for a caller who knows that the viewport has its size of the last reading.
    pub fn reading_in_same_viewport(&self) -> Reading {
        let limit = self.flow.scroll_size(&self.element) - self.last_client_size.get();
        let (offset, limit) = self.in_list_pixels((self.native_offset(), limit));
        Reading { offset, limit }
    }

    pub fn write(&self, offset: f64) {
        let offset = offset * self.units.get().ratio;
        let options = ScrollToOptions::new();
        // The page may ask for `scroll-behavior: smooth`.
        options.set_behavior(ScrollBehavior::Instant);
        match self.flow {
            Flow::Down => options.set_top(offset),
            Flow::Right => options.set_left(offset),
            Flow::Left => options.set_left(-offset),
        }
        self.element.scroll_to_with_scroll_to_options(&options);
    }

    /// What surrounds the rows. `None` while the list is not displayed, when every size would read
    /// as zero.
    pub fn geometry(&self, elements: &Elements, reading: Reading) -> Option<Geometry> {
        let (body, is_shared) = (self.locate(&elements.body), self.is_shared());
        if body.size == 0.0 && elements.body.get_client_rects().length() == 0 {
            return None;
        }
        let (viewport, lead) = (self.viewport(), body.start);
        let clipped = self.size_of(&elements.content) - self.size_of(&elements.sizer);
        let trail = if reading.limit > 0.0 || is_shared {
            reading.limit + viewport - body.end() + clipped
        } else {
            self.locate(&elements.content).end() - body.end() + self.padding().1
        };
        let (head, foot) = if is_shared {
            let root = self.locate(&elements.root);
            (body.start - root.start, root.end() - body.end() + clipped)
        } else {
            (lead, trail)
        };
        let sticky = |edge: &Option<Edge>| {
            let edge = edge.as_ref().filter(|edge| edge.is_sticky);
            edge.map_or(0.0, |edge| self.size_of(&edge.element))
        };
        let (padding_start, padding_end) = self.scroll_padding();
        let Units { zoom, ratio, .. } = self.units.get();
        Some(Geometry {
            viewport: viewport.min(MAX_VIEWPORT),
            lead,
            trail,
            head,
            foot,
            padding_start,
            padding_end,
            sticky_start: sticky(&elements.header),
            sticky_end: sticky(&elements.footer),
            is_shared,
            density: self.window.device_pixel_ratio()
                * if is_shared && zoom == 1.0 { ratio } else { zoom },
        })
    }

    /// The viewport's size with its fraction, in the list's pixels.
    fn viewport(&self) -> f64 {
        let (flow, element) = (self.flow, &self.element);
        let size = match self.kind {
            PortKind::Window => self.client_size(),
            _ => flow.size(element, None) - flow.rounded_size(element) + flow.client_size(element),
        };
        size.max(0.0) / self.units.get().ratio
    }

    /// The viewport's size in the scroller's pixels.
    fn client_size(&self) -> f64 {
        let size = self.flow.client_size(&self.element);
        if self.kind != PortKind::Window || self.flow.is_horizontal() {
            return size;
        }
        // A phone's `clientHeight` leaves room for the URL bar even after that has slid away.
        let visual = self.window.unchecked_ref::<ViewportOwner>().visual_viewport();
        let visual = visual.map(|visual| visual.height() * visual.scale());
        visual.filter(|visual| *visual > size + 1.0).unwrap_or(size)
    }
}
