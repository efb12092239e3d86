//! Looks at a mounted list and scrolls it, as a reader would.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::{
    clock::{Deadline, at_paint, is_idle},
    frame::{Frame, RowBox},
    spies::{Counts, js, unwatched},
};

/// Works for any list, however it was built. For a list that the window scrolls, `scroller` is the
/// document's element.
#[derive(Clone)]
pub struct Probe {
    pub root: HtmlElement,
    pub scroller: Element,
    pub is_horizontal: bool,
    pub gap: f64,
}

impl Probe {
    /// For a vertical list that scrolls itself.
    pub fn new(root: HtmlElement) -> Self {
        Self { scroller: root.clone().into(), root, is_horizontal: false, gap: 0.0 }
    }

    /// What the next frame paints.
    pub async fn frame(&self) -> Frame {
        let probe = self.clone();
        at_paint(move || probe.read()).await
    }

    /// Shows `check` every frame until one passes with nothing run or scheduled, and returns that.
    pub async fn watch(&self, mut check: impl FnMut(&Frame)) -> Frame {
        self.watch_dyn(&mut check).await
    }

    async fn watch_dyn(&self, check: &mut dyn FnMut(&Frame)) -> Frame {
        let deadline = Deadline::new("the list to rest");
        loop {
            let (before, was_idle) = (Counts::now(), is_idle());
            let frame = self.frame().await;
            let is_at_rest = was_idle && is_idle() && Counts::now() == before;
            check(&frame);
            if is_at_rest {
                return frame;
            }
            deadline.check();
        }
    }

    /// Waits until the list is at rest.
    pub async fn rest(&self) -> Frame {
        self.watch_dyn(&mut |_| ()).await
    }

    /// The page as it is now, which may never be painted.
    pub fn read(&self) -> Frame {
        unwatched(|| {
            let axes = Axes::of(self);
            let first = self.root.query_selector("[data-index]").unwrap();
            let body = first.and_then(|row| row.parent_element());
            let children = std::iter::successors(
                body.as_ref().and_then(Element::first_element_child),
                Element::next_element_sibling,
            );
            let (start, end, _) = axes.place(body.as_ref().unwrap_or(&self.root));
            let scroller = &self.scroller;
            let (viewport, extent) = match self.is_horizontal {
                true => (scroller.client_width(), scroller.scroll_width()),
                false => (scroller.client_height(), scroller.scroll_height()),
            };
            Frame {
                rows: children.filter_map(|child| axes.row(child)).collect(),
                viewport: viewport.into(),
                offset: self.offset(),
                limit: (extent - viewport).into(),
                body: start..end,
                gap: self.gap,
            }
        })
    }

    pub fn offset(&self) -> f64 {
        let offset = unwatched(|| js_sys::Reflect::get(&self.scroller, &self.offset_name().into()));
        offset.unwrap().as_f64().unwrap() * self.sign()
    }

    /// Sets the scroll offset with no input event, as a script or a scrollbar does.
    pub fn scroll_to(&self, offset: f64) {
        let (name, offset) = (self.offset_name().into(), (offset * self.sign()).into());
        unwatched(|| js_sys::Reflect::set(&self.scroller, &name, &offset)).unwrap();
    }

    pub fn scroll_by(&self, distance: f64) {
        self.scroll_to(self.offset() + distance);
    }

    /// A synthetic wheel event, and the scrolling that a real one would cause.
    pub fn wheel(&self, distance: f64) {
        let (x, y) =
            if self.is_horizontal { (distance * self.sign(), 0.0) } else { (0.0, distance) };
        js::dispatch_wheel(&self.root, x, y);
        self.scroll_by(distance);
    }

    /// Turns the wheel once a frame, and checks that the rows move exactly that far each time.
    pub async fn scroll_steadily(&self, step: f64, steps: usize) -> Frame {
        let mut before = self.read();
        for _ in 0..steps {
            self.wheel(step);
            let frame = self.frame().await;
            frame.assert_scrolled(&before, step);
            before = frame;
        }
        before
    }

    /// Puts a synthetic finger down. The gesture lasts until `lift`, however slow the frames are.
    pub fn touch(&self) {
        js::dispatch_touch(&self.root, "touchstart", 1);
    }

    pub fn lift(&self) {
        js::dispatch_touch(&self.root, "touchend", 0);
    }

    fn offset_name(&self) -> &'static str {
        if self.is_horizontal { "scrollLeft" } else { "scrollTop" }
    }

    fn sign(&self) -> f64 {
        let direction = || {
            let style = window().get_computed_style(&self.scroller).ok()??;
            style.get_property_value("direction").ok()
        };
        if self.is_horizontal && unwatched(direction).as_deref() == Some("rtl") {
            -1.0
        } else {
            1.0
        }
    }
}

/// Sends a synthetic `keydown`, and returns whether the browser would go on to act on it.
pub fn press(target: &Element, key: &str, shift: bool) -> bool {
    js::dispatch_key(target, key, shift)
}

/// Makes a scroller report `offset` without moving, as in elastic overscroll, until given `None`.
pub fn report_scroll_top(scroller: &Element, offset: Option<f64>) {
    js::report_scroll_top(scroller, offset);
}

/// Lasts until the next page.
pub fn prefer_reduced_motion() {
    js::prefer_reduced_motion();
}

/// Turns client coordinates into those of a [`Frame`].
struct Axes {
    left: f64,
    top: f64,
    width: f64,
    is_horizontal: bool,
    is_mirrored: bool,
}

impl Axes {
    fn of(probe: &Probe) -> Self {
        let scroller = &probe.scroller;
        let rect = scroller.get_bounding_client_rect();
        let (left, top) = match scroller.owner_document().unwrap().document_element().as_ref()
            == Some(scroller)
        {
            true => (0.0, 0.0),
            false => (
                rect.left() + f64::from(scroller.client_left()),
                rect.top() + f64::from(scroller.client_top()),
            ),
        };
        let (is_horizontal, is_mirrored) = (probe.is_horizontal, probe.sign() < 0.0);
        Self { left, top, width: scroller.client_width().into(), is_horizontal, is_mirrored }
    }

    fn place(&self, element: &Element) -> (f64, f64, std::ops::Range<f64>) {
        let rect = element.get_bounding_client_rect();
        let x = rect.left() - self.left..rect.right() - self.left;
        let y = rect.top() - self.top..rect.bottom() - self.top;
        match (self.is_horizontal, self.is_mirrored) {
            (false, _) => (y.start, y.end, x),
            (true, false) => (x.start, x.end, y),
            (true, true) => (self.width - x.end, self.width - x.start, y),
        }
    }

    fn row(&self, element: Element) -> Option<RowBox> {
        let index = element.get_attribute("data-index")?.parse().ok()?;
        element.get_client_rects().get(0)?;
        let content = element.query_selector("[data-id]").ok()?;
        let id = content.and_then(|content| content.get_attribute("data-id")?.parse().ok());
        let (start, end, across) = self.place(&element);
        Some(RowBox { index, id, start, end, across, element: element.unchecked_into() })
    }
}
