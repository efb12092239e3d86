//! The elements that take the room of rows that are not rendered.

use leptos::prelude::document;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::{
    browser::{px, set_style},
    engine::Plan,
    view::{
        options::Settings,
        styles::SPACER_CELL_STYLE,
        surface::{Scene, Seat},
    },
};

/// Browsers lay out in sixty-fourths of a pixel at best.
const NO_CHANGE: f64 = 0.004;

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
            _ => self.element.style().set_css_text(&settings.spacer_style(room)),
        }
        self.room = Some(room);
        true
    }
}

pub(super) struct Spacers {
    start: Spacer,
    end: Spacer,
    /// Before each block but the first.
    between: Vec<Spacer>,
    /// Hidden elements that put a block's first row on the right stripe.
    fillers: Vec<Spacer>,
}

impl Spacers {
    pub fn create(body: &HtmlElement, settings: &Settings) -> Option<Self> {
        let (start, end) = (Spacer::create(settings)?, Spacer::create(settings)?);
        body.append_child(&start.element).and(body.append_child(&end.element)).ok()?;
        Some(Self { start, end, between: Vec::new(), fillers: Vec::new() })
    }

    /// Takes over what a server rendered.
    pub fn adopt(body: &HtmlElement) -> Option<Self> {
        let adopt =
            |element: web_sys::Element| Spacer { element: element.unchecked_into(), room: None };
        let (start, end) = (adopt(body.first_element_child()?), adopt(body.last_element_child()?));
        let filler = start
            .element
            .next_element_sibling()
            .filter(|next| *next != *end.element && !next.has_attribute("data-index"));
        Some(Self {
            start,
            end,
            between: Vec::new(),
            fillers: filler.map(adopt).into_iter().collect(),
        })
    }

    /// Rows go before this.
    pub fn end(&self) -> &HtmlElement {
        &self.end.element
    }

    /// Puts spacers and fillers before the blocks, once the rows are in place.
    pub fn arrange(&mut self, plan: &Plan, seats: &[Seat], scene: &Scene<'_>) {
        let (mut rows, mut between, mut fillers) = (0, 0, 0);
        let place = |stock: &mut Vec<Spacer>, used: &mut usize, next: &Seat| {
            if stock.len() == *used {
                stock.extend(Spacer::create(scene.settings));
            }
            if let Some(spacer) = stock.get(*used) {
                let _ = next.element.before_with_node_1(&spacer.element);
            }
            *used += 1;
        };
        for (number, block) in plan.blocks.iter().enumerate() {
            let positions = scene.engine.lines().positions(&block.lines);
            let Some(first) = seats.get(rows) else { break };
            if number > 0 {
                place(&mut self.between, &mut between, first);
            }
            if scene.settings.markup.has_stripes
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
