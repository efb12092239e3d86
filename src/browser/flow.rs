//! The scroll axis and its direction, so that no other code tells top from left or right.

use web_sys::{Element, HtmlElement};

use super::style::Computed;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Down,
    Right,
    Left,
}

/// A box along the axis, in client coordinates that grow in the list's direction.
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

    pub fn extent(self, element: &Element) -> Extent {
        let rect = element.get_bounding_client_rect();
        match self {
            Self::Down => Extent { start: rect.top(), size: rect.height() },
            Self::Right => Extent { start: rect.left(), size: rect.width() },
            Self::Left => Extent { start: -rect.right(), size: rect.width() },
        }
    }

    /// Rounded, but untouched by transforms.
    pub fn layout_size(self, element: &HtmlElement) -> f64 {
        self.pick(|| element.offset_height(), || element.offset_width()).into()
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
        let (start, end) = match self {
            Self::Down => ("-top", "-bottom"),
            Self::Right => ("-left", "-right"),
            Self::Left => ("-right", "-left"),
        };
        let length = |side| style.length(&[property, side].concat(), whole);
        (length(start), length(end))
    }

    pub(super) fn pick<Value>(
        self,
        vertical: impl FnOnce() -> Value,
        horizontal: impl FnOnce() -> Value,
    ) -> Value {
        if self.is_horizontal() { horizontal() } else { vertical() }
    }
}
