//! The elements that take the room of rows that are not rendered.

use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::{
    browser::{
        Computed, Scrollport, bindings::SPARE_INDEX, inline_style, page::child_elements, set_style,
    },
    dom::{
        definition::ListDefinition,
        row::Record,
        styles::{padding_size, padding_style},
    },
    update::Rendering,
};

/// Browsers lay out in sixty-fourths of a pixel at best.
const NO_CHANGE: f64 = 0.004;

const SNAP_ALIGN: &str = "scroll-snap-align";

struct Padding {
    element: HtmlElement,
    /// It is `None` while the padding has the size that a server gave it.
    room: Option<f64>,
}

impl Padding {
    fn create(list: &ListDefinition) -> Option<Self> {
        let element: HtmlElement =
            document().create_element(list.settings.markup.tags.row).ok()?.unchecked_into();
        element.set_attribute("aria-hidden", "true").ok()?;
        if let Some((tag, style)) = list.settings.markup.tags.padding_child {
            let child: HtmlElement = document().create_element(tag).ok()?.unchecked_into();
            child.style().set_css_text(style);
            element.append_child(&child).ok()?;
        }
        let mut padding = Self { element, room: None };
        padding.resize(0.0, list);
        Some(padding)
    }

    fn resize(&mut self, room: f64, list: &ListDefinition) -> bool {
        match self.room {
            Some(old) if (old - room).abs() < NO_CHANGE => return false,
            Some(old) if old > 0.0 && room > 0.0 => {
                set_style(&self.element, list.settings.size_property(), &padding_size(list, room));
            }
            _ => {
                let snap = inline_style(&self.element, SNAP_ALIGN);
                self.element.style().set_css_text(&padding_style(list, room));
                if !snap.is_empty() {
                    set_style(&self.element, SNAP_ALIGN, &snap);
                }
                // Rules that space siblings, such as Tailwind's, pass over elements that have the
                // `hidden` attribute.
                self.element.set_hidden(room <= 0.0);
            }
        }
        self.room = Some(room);
        true
    }
}

pub(crate) struct Paddings {
    start: Padding,
    end: Padding,
    /// One comes before each block but the first.
    between: Vec<Padding>,
    /// Hidden elements that put a block's first row on the right stripe.
    fillers: Vec<Padding>,
    are_snap_areas: bool,
}

impl Paddings {
    pub fn create(body: &HtmlElement, list: &ListDefinition) -> Option<Self> {
        let (start, end) = (Padding::create(list)?, Padding::create(list)?);
        body.append_child(&start.element).and(body.append_child(&end.element)).ok()?;
        Some(Self { start, end, between: Vec::new(), fillers: Vec::new(), are_snap_areas: false })
    }

    /// Takes over what a server rendered.
    pub fn adopt(body: &HtmlElement, list: &ListDefinition) -> Option<Self> {
        let is_padding = |child: &HtmlElement| {
            !child.has_attribute("data-index") && !child.has_attribute(SPARE_INDEX)
        };
        let mut paddings = child_elements(body).filter(is_padding).map(|element| {
            // A content security policy may have blocked the server's styles.
            if let Some((_, style)) = list.settings.markup.tags.padding_child {
                child_elements(&element).for_each(|child| child.style().set_css_text(style));
            }
            let mut padding = Padding { element, room: None };
            if padding.element.style().length() == 0 {
                padding.resize(0.0, list);
            }
            padding
        });
        let (start, mut fillers) = (paddings.next()?, Vec::from_iter(paddings));
        Some(Self {
            start,
            end: fillers.pop()?,
            between: Vec::new(),
            fillers,
            are_snap_areas: false,
        })
    }

    /// Makes the paddings snap areas if the rows are. A scroller that snaps goes only to snap
    /// areas, and so could never leave the rendered rows. Within an area that is larger than the
    /// viewport it may rest anywhere (<https://drafts.csswg.org/css-scroll-snap/#snap-overflow>).
    pub fn follow_snapping(&mut self, port: &Scrollport, records: &[Record]) {
        let has_snap_area = |record: &Record| {
            std::iter::successors(Some(record.node.element.clone()), |outer| {
                child_elements(outer).next()
            })
            .any(|element| !matches!(&*Computed::of(&element).text(SNAP_ALIGN), "none" | ""))
        };
        let snaps = port.snaps && (self.are_snap_areas || records.iter().any(has_snap_area));
        if std::mem::replace(&mut self.are_snap_areas, snaps) || snaps {
            for padding in [&self.start, &self.end].into_iter().chain(&self.between) {
                set_style(&padding.element, SNAP_ALIGN, if snaps { "start" } else { "" });
            }
        }
    }

    /// Writes each padding's style anew, for the room that it has.
    pub fn restyle(&mut self, list: &ListDefinition) {
        for padding in [&mut self.start, &mut self.end].into_iter().chain(&mut self.between) {
            padding.room.take().map(|room| padding.resize(room, list));
        }
    }

    /// Rows go before this.
    pub fn end(&self) -> &HtmlElement {
        &self.end.element
    }

    /// Puts paddings and fillers before the blocks, once the rows are in place.
    pub fn arrange(&mut self, rendering: &Rendering, records: &[Record], list: &ListDefinition) {
        let (mut rows, mut between, mut fillers) = (0, 0, 0);
        let place = |stock: &mut Vec<Padding>, used: &mut usize, next: &Record| {
            if stock.len() == *used {
                stock.extend(Padding::create(list));
            }
            if let Some(padding) = stock.get(*used) {
                let _ = next.node.element.before_with_node_1(&padding.element);
            }
            *used += 1;
        };
        for (number, block) in rendering.blocks.iter().enumerate() {
            let positions = &block.positions;
            let Some(first) = records.get(rows) else { break };
            if number > 0 {
                place(&mut self.between, &mut between, first);
            }
            if list.settings.markup.has_stripes
                && needs_filler(1 + rows + between + fillers, positions.start)
            {
                place(&mut self.fillers, &mut fillers, first);
            }
            rows += positions.len();
        }
        for (stock, used) in [(&mut self.between, between), (&mut self.fillers, fillers)] {
            stock.drain(used.min(stock.len())..).for_each(|padding| padding.element.remove());
        }
    }

    /// Returns whether anything changed.
    pub fn resize(&mut self, rendering: &Rendering, list: &ListDefinition) -> bool {
        let mut rooms = rendering.blocks.iter().map(|block| block.space_before);
        let mut changed = self.start.resize(rooms.next().unwrap_or(0.0), list);
        for (padding, room) in self.between.iter_mut().zip(rooms) {
            changed |= padding.resize(room, list);
        }
        changed | self.end.resize(rendering.space_after, list)
    }
}

/// Whether `:nth-child(odd)` would match the row at `position` wrongly if this many elements came
/// before it.
pub(crate) fn needs_filler(elements_before: usize, position: usize) -> bool {
    elements_before % 2 != position % 2
}
