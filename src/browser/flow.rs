//! The scroll axis and its direction. With this, no other code needs to tell top from left or
//! right.

use web_sys::{DomRect, Element, HtmlElement};

use super::style::Computed;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Down,
    Right,
    Left,
}

/// A box along the axis, in coordinates that grow in the list's direction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub start: f64,
    pub size: f64,
}

impl Extent {
    pub fn end(&self) -> f64 {
        self.start + self.size
    }
}

impl Flow {
    pub fn is_horizontal(self) -> bool {
        self != Self::Down
    }

    /// The box as it is painted, in the window's pixels.
    pub fn extent(self, element: &Element) -> Extent {
        self.extent_of(&element.get_bounding_client_rect())
    }

    pub(super) fn extent_of(self, rect: &DomRect) -> Extent {
        match self {
            Self::Down => Extent { start: rect.top(), size: rect.height() },
            Self::Right => Extent { start: rect.left(), size: rect.width() },
            Self::Left => Extent { start: -rect.right(), size: rect.width() },
        }
    }

    /// The size of an element's border box in its own pixels, which no transform disturbs. `known`
    /// is the size that it last had.
    pub fn size(self, element: &HtmlElement, known: Option<f64>) -> f64 {
        self.size_if_painted(element, self.extent(element).size, known)
    }

    /// Like [`Self::size`], for a caller that has already read the painted size. The painted size
    /// is exact and cheap to read, but a transform changes it. So it is used only if the last size,
    /// the rounded size or the styled size agrees with it.
    pub fn size_if_painted(self, element: &HtmlElement, painted: f64, known: Option<f64>) -> f64 {
        let confirms = |size: f64| (size - painted).abs() < 0.011;
        if known.is_some_and(|known| known > 0.0 && confirms(known)) {
            return painted;
        }
        let rounded = self.rounded_size(element);
        if confirms(rounded) {
            return painted;
        }
        let styled = self.size_by_style(element);
        // A size from the computed style has only six digits, and leaves out scrollbars and a
        // table's collapsed borders. So it is checked against the rounded size too.
        let is_near = |size: f64| (size - rounded).abs() < 1.0;
        match (is_near(painted), is_near(styled)) {
            (true, true) if (styled - painted).abs() < 0.011 + painted * 1e-5 => painted,
            (_, true) => styled,
            (true, false) => painted,
            (false, false) => rounded,
        }
    }

    fn size_by_style(self, element: &Element) -> f64 {
        let style = Computed::of(element);
        let size = style.length(self.pick(|| "height", || "width"), 0.0);
        if style.text("box-sizing") == "border-box" {
            return size;
        }
        let border = |side| style.length(&["border", side, "-width"].concat(), 0.0);
        let (padding, sides) = (self.lengths(&style, "padding", 0.0), self.sides());
        size + padding.0 + padding.1 + border(sides.0) + border(sides.1)
    }

    /// Like [`Self::size`], but in whole pixels.
    pub fn rounded_size(self, element: &HtmlElement) -> f64 {
        self.pick(|| element.offset_height(), || element.offset_width()).into()
    }

    pub fn overflow_property(self) -> &'static str {
        self.pick(|| "overflow-y", || "overflow-x")
    }

    pub fn client_size(self, element: &Element) -> f64 {
        self.pick(|| element.client_height(), || element.client_width()).into()
    }

    pub fn scroll_size(self, element: &Element) -> f64 {
        self.pick(|| element.scroll_height(), || element.scroll_width()).into()
    }

    /// The room for content across the axis.
    pub fn cross_room(self, element: &Element) -> f64 {
        let across = self.pick(|| Self::Right, || Self::Down);
        let (start, end) = across.lengths(&Computed::of(element), "padding", 0.0);
        across.client_size(element) - start - end
    }

    /// The sum of an element's two margins along the axis.
    pub fn margins(self, element: &Element) -> f64 {
        let (start, end) = self.lengths(&Computed::of(element), "margin", 0.0);
        start + end
    }

    /// A property such as `padding` at the start and at the end.
    pub(super) fn lengths(self, style: &Computed, property: &str, whole: f64) -> (f64, f64) {
        let (start, end) = self.sides();
        let length = |side| style.length(&[property, side].concat(), whole);
        (length(start), length(end))
    }

    /// The endings of CSS property names, such as `-top`, for the start and for the end.
    pub fn sides(self) -> (&'static str, &'static str) {
        match self {
            Self::Down => ("-top", "-bottom"),
            Self::Right => ("-left", "-right"),
            Self::Left => ("-right", "-left"),
        }
    }

    pub(super) fn pick<Value>(
        self,
        vertical: impl FnOnce() -> Value,
        horizontal: impl FnOnce() -> Value,
    ) -> Value {
        if self.is_horizontal() { horizontal() } else { vertical() }
    }
}
