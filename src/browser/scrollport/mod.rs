//! The thing that scrolls, and where a list's elements lie in it.

mod input;
mod units;

use std::cell::Cell;

pub(crate) use input::{ScrollKey, control_in, origin_of};
use units::Units;
use wasm_bindgen::JsCast;
use web_sys::{Element, EventTarget, HtmlElement, ScrollBehavior, ScrollToOptions, Window};

use super::{
    Computed, Edge, Elements, Extent, Flow, StyleOverride, bindings::Scrollable, inline_style,
    page::window_of, px,
};
use crate::engine::{Geometry, Reading};

/// A scroller that grows with its content must not make the list render every row.
const MAX_VIEWPORT: f64 = 16_384.0;

thread_local! {
    /// How many [`WiderPadding`]s there are. While there is one, no list reads `scroll-padding`,
    /// since the value on the page is then not the app's.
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

/// What differs between kinds of scroller. The defaults are for one that holds nothing but the
/// list.
pub(crate) trait ScrollerKind {
    /// The viewport's size, in the scroller's pixels.
    fn client_size(&self, port: &Scrollport) -> f64 {
        port.flow.client_size(&port.element)
    }

    /// Why the scroller cannot scroll the list, if it cannot.
    fn fault(&self, port: &Scrollport, _elements: &Elements) -> Option<&'static str> {
        port.style_fault()
    }

    /// Whether a transform between the scroller and the list's body may be only an animation.
    fn may_be_animating(&self, _port: &Scrollport, _body: &Element) -> bool {
        true
    }

    /// Hears of each reading, and of the offset before it.
    fn note_reading(&self, _port: &Scrollport, _earlier_offset: f64, _reading: Reading) {}

    /// Corrects a geometry, which was worked out as if the scroller held nothing but the list.
    fn adjust(&self, _port: &Scrollport, _found: &FoundGeometry<'_>, _geometry: &mut Geometry) {}
}

/// What a geometry was worked out from.
pub(crate) struct FoundGeometry<'a> {
    pub elements: &'a Elements,
    pub body: Extent,
    /// How much of the content is cut off while the scroller's length is held.
    pub clipped: f64,
    /// Where the scroller's content ends, by its `scrollHeight`.
    pub scroll_end: f64,
    pub units: Units,
}

struct RootScroller;

impl ScrollerKind for RootScroller {}

#[derive(Clone)]
pub(crate) struct Scrollport {
    /// The element whose scroll offset counts.
    pub element: HtmlElement,
    /// The element whose styles apply to the scroller.
    pub styled: HtmlElement,
    pub window: Window,
    pub kind: &'static dyn ScrollerKind,
    /// Whether `element` is the list's root, so that nothing else can move the list within it.
    pub is_root: bool,
    /// Whether the viewport is the box of `element`. If not, it is the window.
    pub has_box: bool,
    pub flow: Flow,
    /// Whether the scroller has CSS scroll snapping, as of the last [`Self::read_styles`].
    pub snaps: bool,
    /// Both are at the start and at the end, in the scroller's pixels.
    padding: (f64, f64),
    scroll_padding: (f64, f64),
    units: Cell<Units>,
    last_client_size: Cell<f64>,
}

impl Scrollport {
    pub fn of_root(root: &HtmlElement, is_horizontal: bool) -> Self {
        Self::new(root.clone().into(), &RootScroller, true, is_horizontal)
    }

    pub fn new(
        element: Element,
        kind: &'static dyn ScrollerKind,
        is_root: bool,
        is_horizontal: bool,
    ) -> Self {
        Self {
            window: window_of(&element),
            styled: element.clone().unchecked_into(),
            element: element.unchecked_into(),
            kind,
            is_root,
            has_box: true,
            flow: if is_horizontal { Flow::Right } else { Flow::Down },
            snaps: false,
            padding: (0.0, 0.0),
            scroll_padding: (0.0, 0.0),
            units: Cell::default(),
            last_client_size: Cell::default(),
        }
    }

    /// Where scroll and input events arrive.
    pub fn event_target(&self) -> &EventTarget {
        if self.has_box { &self.element } else { &self.window }
    }

    /// Why the styles of the scrolling element keep it from scrolling a list, if they do.
    pub fn style_fault(&self) -> Option<&'static str> {
        let style = Computed::of(&self.element);
        let reversed = self.flow.pick(|| "column-reverse", || "row-reverse");
        if matches!(&*style.text(self.flow.overflow_property()), "visible" | "clip") {
            Some("the list's scroller cannot scroll: give it `overflow: auto` and a size")
        } else if style.text("display").ends_with("flex")
            && style.text("flex-direction") == reversed
        {
            Some(
                "the list's scroller has `flex-direction: column-reverse` or `row-reverse`, so it scrolls backwards: remove that, and use `Follow::chat()`",
            )
        } else {
            None
        }
    }

    /// The flow that the page's direction now gives.
    pub fn current_flow(&self, elements: &Elements) -> Flow {
        let is_rtl = || Computed::of(&elements.body).text("direction") == "rtl";
        self.flow.pick(|| Flow::Down, || if is_rtl() { Flow::Left } else { Flow::Right })
    }

    pub fn read_styles(&mut self, elements: &Elements) {
        self.flow = self.current_flow(elements);
        let style = Computed::of(&self.styled);
        if WIDENED.get() == 0 {
            self.scroll_padding =
                self.flow.lengths(&style, "scroll-padding", self.kind.client_size(self));
        }
        self.snaps = !matches!(&*style.text("scroll-snap-type"), "none" | "");
        if self.has_box {
            self.padding = self.flow.lengths(&style, "padding", 0.0);
        }
    }

    /// The scroller does not snap until this is dropped. The browser then snaps to the nearest row.
    pub fn pause_snapping(&self) -> StyleOverride {
        StyleOverride::new(&self.styled, "scroll-snap-type", "none")
    }

    /// Until this is dropped, the browser's own scrolling keeps clear of this many more pixels at
    /// the start and at the end.
    pub fn widen_scroll_padding(&self, extra: [f64; 2]) -> WiderPadding {
        let (sides, own) = (self.flow.sides(), self.scroll_padding);
        let widen = |(side, own, extra): (&str, f64, f64)| {
            let (name, length) =
                (["scroll-padding", side].concat(), own + extra * self.units.get().ratio);
            (extra > 0.0).then(|| StyleOverride::new(&self.styled, &name, &px(length)))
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
    pub fn native_offset(&self) -> f64 {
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
        self.last_client_size.set(self.kind.client_size(self));
        self.reading_in_same_viewport()
    }

    /// Like [`Self::reading`], with one read fewer. The viewport must not have changed its size
    /// since the last reading.
    pub fn reading_in_same_viewport(&self) -> Reading {
        let limit = self.flow.scroll_size(&self.element) - self.last_client_size.get();
        let (offset, limit) = self.in_list_pixels((self.native_offset(), limit));
        Reading { offset, limit }
    }

    pub fn write(&self, offset: f64) {
        let offset = offset * self.units.get().ratio;
        let options = ScrollToOptions::new();
        // Without this, a page that has `scroll-behavior: smooth` would turn the write into a
        // glide.
        options.set_behavior(ScrollBehavior::Instant);
        match self.flow {
            Flow::Down => options.set_top(offset),
            Flow::Right => options.set_left(offset),
            Flow::Left => options.set_left(-offset),
        }
        self.element.scroll_to_with_scroll_to_options(&options);
    }

    /// How far the content is from its place in the flow. It leaves that only if it, or an element
    /// between it and the sizer, is sticky.
    pub fn content_shift(&self, Elements { sizer, content, .. }: &Elements) -> f64 {
        let is_wrapped = sizer != content && content.parent_element().as_ref() != Some(sizer);
        if !is_wrapped && inline_style(content, "position") != "sticky" {
            return 0.0;
        }
        // Millions of pixels along, Firefox rounds the two boxes differently.
        let shift = self.locate(content).start - self.locate(sizer).start;
        if shift.abs() < 1.0 { 0.0 } else { shift }
    }

    /// What surrounds the rows. It is `None` while the list is not displayed, when every size would
    /// read as zero.
    pub fn geometry(&self, elements: &Elements, reading: Reading) -> Option<Geometry> {
        let (mut body, shift) = (self.locate(&elements.body), self.content_shift(elements));
        body.start -= shift;
        if body.size == 0.0 && elements.body.get_client_rects().length() == 0 {
            return None;
        }
        let (viewport, lead) = (self.viewport(), body.start);
        let clipped = self.size_of(&elements.content) - self.size_of(&elements.sizer);
        let scroll_end = reading.limit + viewport + clipped;
        let trail = match reading.limit > 0.0 {
            true => scroll_end - body.end(),
            // Content that is shorter than the viewport does not reach the scroller's end.
            false => self.locate(&elements.content).end() - shift - body.end() + self.padding().1,
        };
        let sticky = |edge: &Option<Edge>| {
            let edge = edge.as_ref().filter(|edge| edge.is_sticky);
            edge.map_or(0.0, |edge| self.size_of(&edge.element))
        };
        let (padding_start, padding_end) = self.scroll_padding();
        let units = self.units.get();
        let mut geometry = Geometry {
            viewport: viewport.min(MAX_VIEWPORT),
            lead,
            trail,
            head: lead,
            foot: trail,
            padding_start,
            padding_end,
            sticky_start: sticky(&elements.header),
            sticky_end: sticky(&elements.footer),
            is_shared: false,
            density: self.window.device_pixel_ratio() * units.zoom,
        };
        let found = FoundGeometry { elements, body, clipped, scroll_end, units };
        self.kind.adjust(self, &found, &mut geometry);
        Some(geometry)
    }

    /// The viewport's size with its fraction, in the list's pixels.
    fn viewport(&self) -> f64 {
        let (flow, element) = (self.flow, &self.element);
        let size = match self.has_box {
            false => self.kind.client_size(self),
            true => {
                flow.size(element, None) - flow.rounded_size(element) + flow.client_size(element)
            }
        };
        size.max(0.0) / self.units.get().ratio
    }
}
