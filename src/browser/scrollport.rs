//! The thing that scrolls, and where a list's elements lie in it.

use leptos_dom::helpers::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{Element, EventTarget, HtmlElement, ScrollBehavior, ScrollToOptions};

use super::{Extent, Flow, bindings::Scrollable, style::Computed};
use crate::engine::{Frame, Reading};

/// A scroller that grows with its content must not make the list render every row.
const MAX_VIEWPORT: f64 = 16_384.0;

/// A list's elements, from the outside in.
#[derive(Clone)]
pub(crate) struct Parts {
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

/// What one look at the page found.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub frame: Frame,
    /// Client pixels per CSS pixel, which differ under a transform.
    pub scale: f64,
}

#[derive(Clone)]
pub(crate) struct Scrollport {
    pub element: HtmlElement,
    pub kind: PortKind,
    pub flow: Flow,
    /// At the start and at the end, as of the last [`Self::read_styles`].
    pub padding: (f64, f64),
    pub scroll_padding: (f64, f64),
}

impl Scrollport {
    pub fn new(element: Element, kind: PortKind, is_horizontal: bool) -> Self {
        let flow = if is_horizontal { Flow::Right } else { Flow::Down };
        Self {
            element: element.unchecked_into(),
            kind,
            flow,
            padding: (0.0, 0.0),
            scroll_padding: (0.0, 0.0),
        }
    }

    pub fn of_window(is_horizontal: bool) -> Option<Self> {
        Some(Self::new(document().scrolling_element()?, PortKind::Window, is_horizontal))
    }

    pub fn is_shared(&self) -> bool {
        self.kind != PortKind::Own
    }

    /// Where scroll and input events arrive.
    pub fn event_target(&self) -> EventTarget {
        if self.kind == PortKind::Window { window().into() } else { self.element.clone().into() }
    }

    pub fn can_scroll(&self) -> bool {
        let overflow =
            || Computed::of(&self.element).text(self.flow.pick(|| "overflow-y", || "overflow-x"));
        self.kind == PortKind::Window || !matches!(overflow().as_str(), "visible" | "clip")
    }

    /// The flow that the page's direction now gives.
    pub fn current_flow(&self, parts: &Parts) -> Flow {
        let is_rtl = || Computed::of(&parts.body).text("direction") == "rtl";
        self.flow.pick(|| Flow::Down, || if is_rtl() { Flow::Left } else { Flow::Right })
    }

    pub fn read_styles(&mut self, parts: &Parts) {
        self.flow = self.current_flow(parts);
        let root_element =
            (self.kind == PortKind::Window).then(|| document().document_element()).flatten();
        let style = Computed::of(root_element.as_ref().unwrap_or(&self.element));
        self.scroll_padding =
            self.flow.lengths(&style, "scroll-padding", self.flow.client_size(&self.element));
        if self.kind != PortKind::Window {
            self.padding = self.flow.lengths(&style, "padding", 0.0);
        }
    }

    pub fn reading(&self) -> Reading {
        let scrollable: &Scrollable = self.element.unchecked_ref();
        let offset = match self.flow {
            Flow::Down => scrollable.exact_top(),
            Flow::Right => scrollable.exact_left(),
            Flow::Left => -scrollable.exact_left(),
        };
        Reading {
            offset,
            limit: self.flow.scroll_size(&self.element) - self.flow.client_size(&self.element),
        }
    }

    pub fn write(&self, offset: f64) {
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

    /// `None` while the list is not displayed, when every size would read as zero.
    pub fn layout(&self, parts: &Parts, reading: Reading) -> Option<Layout> {
        let (flow, is_shared) = (self.flow, self.is_shared());
        let body = flow.extent(&parts.body);
        if body.size == 0.0 && parts.body.get_client_rects().length() == 0 {
            return None;
        }
        let (port, scale) = self.viewport();
        let around_body = |outer: Extent| {
            ((body.start - outer.start) / scale, (outer.end() - body.end()) / scale)
        };
        let lead = (body.start - port.start) / scale + reading.offset;
        let clipped = (flow.extent(&parts.content).size - flow.extent(&parts.sizer).size) / scale;
        let trail = if reading.limit > 0.0 || is_shared {
            reading.limit + port.size - lead - body.size / scale + clipped
        } else {
            around_body(flow.extent(&parts.content)).1 + self.padding.1
        };
        let (head, foot) = if is_shared {
            let (head, foot) = around_body(flow.extent(&parts.root));
            (head, foot + clipped)
        } else {
            (lead, trail)
        };
        let sticky = |edge: &Option<Edge>| {
            edge.as_ref()
                .filter(|edge| edge.is_sticky)
                .map_or(0.0, |edge| flow.extent(&edge.element).size / scale)
        };
        let frame = Frame {
            viewport: port.size.min(MAX_VIEWPORT),
            lead,
            trail,
            head,
            foot,
            padding_start: self.scroll_padding.0,
            padding_end: self.scroll_padding.1,
            sticky_start: sticky(&parts.header),
            sticky_end: sticky(&parts.footer),
            is_shared,
            density: window().device_pixel_ratio(),
        };
        Some(Layout { frame, scale })
    }

    /// The viewport, with its start in client pixels and its size in CSS pixels, and the scale.
    fn viewport(&self) -> (Extent, f64) {
        let (flow, element) = (self.flow, &self.element);
        let client = flow.client_size(element);
        if self.kind == PortKind::Window {
            return (
                Extent { start: if flow == Flow::Left { -client } else { 0.0 }, size: client },
                1.0,
            );
        }
        let (outer, whole) = (flow.extent(element), flow.layout_size(element));
        let is_transformed = (outer.size - whole).abs() > 1.0 && outer.size > 0.0 && whole > 0.0;
        let scale = if is_transformed { outer.size / whole } else { 1.0 };
        let border = match flow {
            Flow::Down => element.client_top().into(),
            Flow::Right => element.client_left().into(),
            Flow::Left => whole - client - f64::from(element.client_left()),
        };
        (
            Extent {
                start: outer.start + border * scale,
                size: (outer.size / scale - (whole - client)).max(0.0),
            },
            scale,
        )
    }
}
