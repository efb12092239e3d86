//! Shows a row outside the flow, as one that is leaving or being dragged.

use web_sys::{DomRect, Element, HtmlElement};

use crate::browser::{
    Elements, Flow,
    animation::skip_css_animations,
    page::{child_elements, create_near},
    px, set_style,
};

/// A point in the window's pixels.
pub(super) type Point = (f64, f64);

/// A painted box, in the window's pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Rect {
    pub fn of(element: &Element) -> Self {
        let rect: DomRect = element.get_bounding_client_rect();
        Self { x: rect.x(), y: rect.y(), width: rect.width(), height: rect.height() }
    }

    /// Where it starts and ends along a list, in coordinates that grow in the list's direction.
    pub fn along(&self, flow: Flow) -> (f64, f64) {
        match flow {
            Flow::Down => (self.y, self.y + self.height),
            Flow::Right => (self.x, self.x + self.width),
            Flow::Left => (-self.x - self.width, -self.x),
        }
    }

    pub fn moved_along(self, flow: Flow, distance: f64) -> Self {
        let (x, y) = step_along(flow, distance);
        Self { x: self.x + x, y: self.y + y, ..self }
    }
}

/// A distance along a list, as one to the right and one down.
pub(super) fn step_along(flow: Flow, distance: f64) -> (f64, f64) {
    match flow {
        Flow::Down => (0.0, distance),
        Flow::Right => (distance, 0.0),
        Flow::Left => (-distance, 0.0),
    }
}

/// How many of the window's pixels one of the element's own takes, under any zoom or transform.
pub(super) fn painted_scale(element: &HtmlElement) -> f64 {
    let (painted, own) = (Rect::of(element).width, f64::from(element.offset_width()));
    if own > 0.0 && painted > 0.0 && (painted - own).abs() > 1.0 { painted / own } else { 1.0 }
}

/// A box that takes no room, no input and no part in what screen readers hear. It leaves the page
/// when it is dropped.
pub(super) struct Overlay(pub HtmlElement);

impl Overlay {
    /// It comes after the rows, so that a search of the page finds those first.
    /// What overflows a box with layout containment never lengthens a scroller
    /// (<https://drafts.csswg.org/css-contain/#containment-layout>).
    pub fn new(elements: &Elements) -> Option<Self> {
        let style =
            "position:relative;flex:none;width:0;height:0;contain:layout;pointer-events:none";
        let holder = create_near(&elements.sizer, "div", style)?;
        holder.set_attribute("aria-hidden", "true").and(holder.set_attribute("inert", "")).ok()?;
        elements.sizer.append_child(&holder).ok()?;
        Some(Self(holder))
    }

    /// Puts `row` at the overlay's corner, inside copies of the elements that were around it, so
    /// that the app's styles still reach it. `size` is its own width and height.
    pub fn show(
        &self,
        elements: &Elements,
        row: &HtmlElement,
        size: (f64, f64),
    ) -> Option<HtmlElement> {
        let [content, body] = [&elements.content, &elements.body].map(|around| {
            let copy = create_near(
                around,
                &around.tag_name(),
                "margin:0;padding:0;border:0;background:none",
            )?;
            copy.set_class_name(&around.class_name());
            Some(copy)
        });
        let (content, body, [width, height]) = (content?, body?, [px(size.0), px(size.1)]);
        let around = [
            ("position", "absolute"),
            ("left", "0"),
            ("top", "0"),
            ("width", &width),
            ("min-width", "0"),
        ];
        let of_table = [("table-layout", "fixed"), ("border-spacing", "0")];
        around
            .into_iter()
            .chain(of_table)
            .for_each(|(name, value)| set_style(&content, name, value));
        let own = [
            ("position", "relative"),
            ("inset", "0"),
            ("margin", "0"),
            ("box-sizing", "border-box"),
        ];
        let sized = [("width", &*width), ("height", &height)];
        own.into_iter().chain(sized).for_each(|(name, value)| set_style(row, name, value));
        body.append_child(row)
            .and(content.append_child(&body))
            .and(self.0.append_child(&content))
            .ok()?;
        skip_css_animations(row);
        Some(content)
    }
}

impl Drop for Overlay {
    fn drop(&mut self) {
        self.0.remove();
    }
}

/// A table's cells take their widths from its first row, so a row that leaves it must bring them.
pub(super) fn cell_widths(row: &HtmlElement) -> Vec<f64> {
    let cells = child_elements(row).filter(|_| row.tag_name() == "TR");
    cells.map(|cell| Flow::Right.size(&cell, None)).collect()
}

pub(super) fn set_cell_widths(row: &HtmlElement, widths: &[f64]) {
    for (cell, width) in child_elements(row).zip(widths) {
        set_style(&cell, "box-sizing", "border-box");
        set_style(&cell, "width", &px(*width));
    }
}
