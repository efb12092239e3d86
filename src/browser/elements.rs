//! The elements that a list is made of, apart from its rows.

use web_sys::HtmlElement;

use super::style::{Computed, set_style};

/// A list's elements, from the outside in.
#[derive(Clone)]
pub(crate) struct Elements {
    pub root: HtmlElement,
    /// It is as large as the content, except while the scroller's length is held.
    pub sizer: HtmlElement,
    /// Holds the header, the body and the footer.
    pub content: HtmlElement,
    /// Holds the paddings and the rows.
    pub body: HtmlElement,
    pub header: Option<Edge>,
    pub footer: Option<Edge>,
}

/// One of the list's own elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// The outermost one, which gets the app's attributes.
    Root,
    /// The one that holds the header, the body and the footer.
    Content,
    /// The rows' parent.
    Body,
}

impl Elements {
    pub fn part(&self, part: Part) -> &HtmlElement {
        match part {
            Part::Root => &self.root,
            Part::Content => &self.content,
            Part::Body => &self.body,
        }
    }

    /// Resets a vertical writing mode on the root, under which the paddings would lie across the
    /// scroll axis. Returns whether there was one.
    pub fn force_horizontal_text(&self) -> bool {
        let is_vertical = Computed::of(&self.root).has_vertical_text();
        if is_vertical {
            set_style(&self.root, "writing-mode", "horizontal-tb");
        }
        is_vertical
    }
}

/// The header or the footer.
#[derive(Clone)]
pub(crate) struct Edge {
    pub element: HtmlElement,
    pub is_sticky: bool,
}
