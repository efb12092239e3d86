//! Lanes that each run on by themselves, so that items of different sizes leave no holes.
//!
//! The rows stay in normal flow and in the order of the data. Each is moved sideways into its lane,
//! and its margins make it take only the room up to where the next row starts. So scrolling changes
//! no style of a row that is already there.

mod edits;
mod level_start;
mod packing;
mod tiles;

use packing::LanePacking;
use web_sys::HtmlElement;

use super::grid::{Grid, lane_size};
use crate::{
    browser::{px, set_style},
    dom::{Layout, PlacementChange, StyledPart},
    engine::Packing,
    settings::Settings,
    update::DomChange,
};

/// A server cannot know the items' sizes, so its rows lie in the lines of this grid, where nothing
/// can overlap.
pub(crate) struct Masonry(pub Grid);

impl Layout for Masonry {
    fn style(&self, part: StyledPart, settings: &Settings) -> String {
        let style = self.0.style(part, settings);
        match part {
            StyledPart::Body => {
                style
                    + settings
                        .along(";align-items:start;flex-direction:column", ";justify-items:start")
            }
            _ => style,
        }
    }

    fn has_columns(&self) -> bool {
        true
    }

    fn columns(&self, room: f64, settings: &Settings) -> usize {
        self.0.columns(room, settings)
    }

    fn set_columns(&self, body: &HtmlElement, _: usize, _: &Settings) {
        set_style(body, "display", "flex");
        set_style(body, "gap", "0");
    }

    fn packing(&self, settings: &Settings) -> Option<Box<dyn Packing>> {
        Some(Box::new(LanePacking::new(settings.gap)))
    }

    fn place_row(
        &self,
        row: &HtmlElement,
        (old, new): PlacementChange,
        settings: &Settings,
    ) -> DomChange {
        let ([size, inset, margins], lanes) = (properties(settings), new.lanes);
        if old.is_none() {
            set_style(row, "position", "relative");
            set_style(row, "box-sizing", "border-box");
        }
        if old.is_none_or(|old| (old.lanes, old.lane) != (lanes, new.lane)) {
            let (lane, gap) = (new.lane.unwrap_or(0), px(settings.gap));
            set_style(row, inset, &format!("calc((100% + {gap})*{lane}/{lanes})"));
        }
        if old.is_none_or(|old| old.margins != new.margins) {
            set_style(row, margins, &[&px(new.margins.0), " ", &px(new.margins.1)].concat());
        }
        if old.is_some_and(|old| old.lanes == lanes) {
            return DomChange::Paddings;
        }
        set_style(row, size, &format!("calc({})", lane_size(lanes, settings.gap)));
        DomChange::Rows
    }

    fn release_row(&self, row: &HtmlElement, settings: &Settings) {
        let box_sizing = settings.measures().then_some("box-sizing");
        for name in properties(settings).into_iter().chain(["position"]).chain(box_sizing) {
            set_style(row, name, "");
        }
    }

    fn release_body(&self, body: &HtmlElement, settings: &Settings) {
        set_style(body, "display", "grid");
        set_style(body, "gap", &px(settings.gap));
    }
}

/// The CSS properties for a row's size and place across the list, and for its margins along it.
fn properties(settings: &Settings) -> [&'static str; 3] {
    match settings.is_horizontal {
        true => ["height", "top", "margin-inline"],
        false => ["width", "inset-inline-start", "margin-block"],
    }
}
