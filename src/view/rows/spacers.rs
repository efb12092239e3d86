//! The elements that take the room of rows that are not rendered.

use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::{
    browser::{
        Computed, Scrollport, bindings::SPARE_INDEX, inline_style, page::child_elements, px,
        set_style,
    },
    engine::Plan,
    view::{
        options::Settings,
        renderer::{RenderContext, RowRecord},
        styles::SPACER_CELL_STYLE,
    },
};

/// Browsers lay out in sixty-fourths of a pixel at best.
const NO_CHANGE: f64 = 0.004;

const SNAP_ALIGN: &str = "scroll-snap-align";

struct Spacer {
    element: HtmlElement,
    /// `None` if a server set it.
    room: Option<f64>,
}

impl Spacer {
    fn create(settings: &Settings) -> Option<Self> {
        let element: HtmlElement =
            document().create_element(settings.row_tag()).ok()?.unchecked_into();
        element.set_attribute("aria-hidden", "true").ok()?;
        if settings.is_table() {
            let cell: HtmlElement = document().create_element("td").ok()?.unchecked_into();
            cell.style().set_css_text(SPACER_CELL_STYLE);
            element.append_child(&cell).ok()?;
        }
        let mut spacer = Self { element, room: None };
        spacer.resize(0.0, settings);
        Some(spacer)
    }

    fn resize(&mut self, room: f64, settings: &Settings) -> bool {
        match self.room {
            Some(old) if (old - room).abs() < NO_CHANGE => return false,
            Some(old) if old > 0.0 && room > 0.0 => {
                set_style(
                    &self.element,
                    settings.size_property(),
                    &px((room - settings.gap).max(0.0)),
                );
            }
            _ => {
                let snap = inline_style(&self.element, SNAP_ALIGN);
                self.element.style().set_css_text(&settings.spacer_style(room));
                if !snap.is_empty() {
                    set_style(&self.element, SNAP_ALIGN, &snap);
                }
                // Tailwind's spacing between siblings, for one, passes over hidden elements.
                self.element.set_hidden(room <= 0.0);
            }
        }
        self.room = Some(room);
        true
    }
}

pub(crate) struct Spacers {
    start: Spacer,
    end: Spacer,
    /// Before each block but the first.
    between: Vec<Spacer>,
    /// Hidden elements that put a block's first row on the right stripe.
    fillers: Vec<Spacer>,
    are_snap_areas: bool,
}

impl Spacers {
    pub fn create(body: &HtmlElement, settings: &Settings) -> Option<Self> {
        let (start, end) = (Spacer::create(settings)?, Spacer::create(settings)?);
        body.append_child(&start.element).and(body.append_child(&end.element)).ok()?;
        Some(Self { start, end, between: Vec::new(), fillers: Vec::new(), are_snap_areas: false })
    }

    /// Takes over what a server rendered.
    pub fn adopt(body: &HtmlElement, settings: &Settings) -> Option<Self> {
        let is_padding = |child: &HtmlElement| {
            !child.has_attribute("data-index") && !child.has_attribute(SPARE_INDEX)
        };
        let mut paddings = child_elements(body).filter(is_padding).map(|element| {
            // A content security policy may have blocked the server's styles.
            child_elements(&element).for_each(|cell| cell.style().set_css_text(SPACER_CELL_STYLE));
            let mut spacer = Spacer { element, room: None };
            if spacer.element.style().length() == 0 {
                spacer.resize(0.0, settings);
            }
            spacer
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

    /// A scroller that snaps goes only to snap areas, and so could never leave the rendered rows.
    /// Within an area that is larger than the viewport, it may rest anywhere.
    pub fn follow_snapping(&mut self, port: &Scrollport, records: &[RowRecord]) {
        let has_snap_area = |record: &RowRecord| {
            std::iter::successors(Some(record.element.clone()), |outer| {
                child_elements(outer).next()
            })
            .any(|element| !matches!(&*Computed::of(&element).text(SNAP_ALIGN), "none" | ""))
        };
        let snaps = port.snaps && (self.are_snap_areas || records.iter().any(has_snap_area));
        if std::mem::replace(&mut self.are_snap_areas, snaps) || snaps {
            for spacer in [&self.start, &self.end].into_iter().chain(&self.between) {
                set_style(&spacer.element, SNAP_ALIGN, if snaps { "start" } else { "" });
            }
        }
    }

    /// Rows go before this.
    pub fn end(&self) -> &HtmlElement {
        &self.end.element
    }

    /// Puts spacers and fillers before the blocks, once the rows are in place.
    pub fn arrange(&mut self, plan: &Plan, records: &[RowRecord], context: &RenderContext<'_>) {
        let (mut rows, mut between, mut fillers) = (0, 0, 0);
        let place = |stock: &mut Vec<Spacer>, used: &mut usize, next: &RowRecord| {
            if stock.len() == *used {
                stock.extend(Spacer::create(context.settings));
            }
            if let Some(spacer) = stock.get(*used) {
                let _ = next.element.before_with_node_1(&spacer.element);
            }
            *used += 1;
        };
        for (number, block) in plan.blocks.iter().enumerate() {
            let positions = context.engine.lines().positions(&block.lines);
            let Some(first) = records.get(rows) else { break };
            if number > 0 {
                place(&mut self.between, &mut between, first);
            }
            if context.settings.markup.has_stripes
                && needs_filler(1 + rows + between + fillers, positions.start)
            {
                place(&mut self.fillers, &mut fillers, first);
            }
            rows += positions.len();
        }
        for (stock, used) in [(&mut self.between, between), (&mut self.fillers, fillers)] {
            stock.drain(used.min(stock.len())..).for_each(|spacer| spacer.element.remove());
        }
    }

    /// Returns whether anything changed.
    pub fn resize(&mut self, plan: &Plan, settings: &Settings) -> bool {
        let mut rooms = plan.blocks.iter().map(|block| block.space_before);
        let mut changed = self.start.resize(rooms.next().unwrap_or(0.0), settings);
        for (spacer, room) in self.between.iter_mut().zip(rooms) {
            changed |= spacer.resize(room, settings);
        }
        changed | self.end.resize(plan.space_after, settings)
    }
}

/// Whether the row at `position` is on the wrong stripe after this many elements.
pub(super) fn needs_filler(elements_before: usize, position: usize) -> bool {
    elements_before % 2 != position % 2
}
