//! What a layout must answer.

use web_sys::HtmlElement;

use crate::{
    engine::{Packing, Placement},
    settings::Settings,
    update::DomChange,
};

/// An element whose inline style depends on the layout.
#[derive(Clone, Copy)]
pub(crate) enum StyledPart {
    /// The element that holds the header, the body and the footer.
    Content,
    /// The rows' parent.
    Body,
    HeaderOrFooter,
    /// An element that takes the room of rows that are not rendered.
    Padding,
}

pub(crate) type PlacementChange = (Option<Placement>, Placement);

/// How rows are put on lines. The browser places them in normal flow, so a layout does its work
/// through styles. A line is as large as its largest row.
pub(crate) trait Layout: Send + Sync {
    /// The list adds to the styles of the header, the footer and the paddings, so those must be
    /// empty or end in a semicolon.
    fn style(&self, part: StyledPart, settings: &Settings) -> String;

    /// The CSS property that gives a row a least size along the scroll axis.
    fn least_size_property(&self, settings: &Settings) -> &'static str {
        settings.along("min-height", "min-width")
    }

    /// Whether several rows may share a line. The next two methods matter only if so.
    fn has_columns(&self) -> bool {
        false
    }

    /// How many rows share a line, given the body's `room` across the scroll axis. Tracked.
    fn columns(&self, _room: f64, _settings: &Settings) -> usize {
        1
    }

    /// Makes the body put this many rows on each line.
    fn set_columns(&self, _body: &HtmlElement, _columns: usize, _settings: &Settings) {}

    /// The property and value that make a group's header take a whole line.
    fn header_style(&self) -> (&'static str, &'static str) {
        ("grid-column", "")
    }

    /// It is `None` if every line has as many rows as there are columns. The next three methods
    /// matter only if not.
    fn packing(&self, _settings: &Settings) -> Option<Box<dyn Packing>> {
        None
    }

    /// Moves a row from its old placement, if it has one, to its new one.
    fn place_row(&self, _row: &HtmlElement, _move: PlacementChange, _: &Settings) -> DomChange {
        DomChange::Nothing
    }

    /// Takes back the styles that [`Self::place_row`] gave.
    fn release_row(&self, _row: &HtmlElement, _settings: &Settings) {}

    /// Gives the body back the style that it had before [`Self::set_columns`].
    fn release_body(&self, _body: &HtmlElement, _settings: &Settings) {}
}
