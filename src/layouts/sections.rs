//! A grid with groups. A header takes a whole line, and each group starts a new one.

use std::{ops::Range, sync::Arc};

use web_sys::HtmlElement;

use super::grid::lane_size;
use crate::{
    browser::{px, set_style},
    dom::{Layout, PlacementChange, StyledPart},
    engine::{ItemBox, Lines, MAX_SIZE, Measurement, NeighbourStep, Packing, Placement},
    settings::{Live, Settings},
    sources::Listing,
    update::DomChange,
};

/// Gives the index of an item's header.
pub(crate) type HeaderOf = Arc<dyn Fn(usize) -> Option<usize> + Send + Sync>;

/// Cells are this much narrower than their share, so that rounding never wraps a full line.
const SPARE: f64 = 0.02;

/// A server's rows lie in a CSS grid, which finds the number of columns by itself. But a cell of
/// that sticks only within its own line (<https://drafts.csswg.org/css-grid/#grid-item-concept>),
/// so in the browser the same lines come from a flex box that wraps.
pub(crate) struct SectionedGrid {
    pub grid: Box<dyn Layout>,
    pub header_of: HeaderOf,
}

impl Layout for SectionedGrid {
    fn style(&self, part: StyledPart, settings: &Settings) -> String {
        let style = self.grid.style(part, settings);
        match part {
            StyledPart::Body => style + ";flex-wrap:wrap",
            StyledPart::Padding => style + "width:100%;",
            _ => style,
        }
    }

    fn has_columns(&self) -> bool {
        true
    }

    fn columns(&self, room: f64, settings: &Settings) -> usize {
        self.grid.columns(room, settings)
    }

    fn set_columns(&self, body: &HtmlElement, _: usize, _: &Settings) {
        set_style(body, "display", "flex");
    }

    fn header_style(&self) -> (&'static str, &'static str) {
        ("grid-column", "1/-1")
    }

    fn packing(&self, settings: &Settings) -> Option<Box<dyn Packing>> {
        let (header_of, reverse) = (Arc::clone(&self.header_of), settings.reverse.clone());
        Some(Box::new(Sections { header_of, reverse }))
    }

    fn place_row(
        &self,
        row: &HtmlElement,
        (old, new): PlacementChange,
        settings: &Settings,
    ) -> DomChange {
        let styles = cell_styles(new, settings.gap);
        if old.is_some_and(|old| cell_styles(old, settings.gap) == styles) {
            return DomChange::Nothing;
        }
        CELL_PROPERTIES.iter().zip(styles).for_each(|(name, value)| set_style(row, name, &value));
        DomChange::Rows
    }

    fn release_row(&self, row: &HtmlElement, settings: &Settings) {
        let is_own = |name: &&&str| **name != "box-sizing" || settings.measures();
        CELL_PROPERTIES.iter().filter(is_own).for_each(|name| set_style(row, name, ""));
        set_style(row, "grid-column", "");
    }

    fn release_body(&self, body: &HtmlElement, _: &Settings) {
        set_style(body, "display", "grid");
    }
}

const CELL_PROPERTIES: [&str; 4] = ["box-sizing", "min-width", "flex", "margin-inline"];

fn cell_styles(Placement { lanes, lane, empty_lanes, .. }: Placement, gap: f64) -> [String; 4] {
    let flex = match lane {
        Some(_) => format!("0 0 calc({} - {})", lane_size(lanes, gap), px(SPARE)),
        None => "0 0 100%".to_owned(),
    };
    let margins = format!("0 calc((100% + {})*{empty_lanes}/{lanes})", px(gap));
    ["border-box".to_owned(), "0".to_owned(), flex, margins]
}

/// The last cell of a line has the line's whole advance, and the others have none.
struct Sections {
    header_of: HeaderOf,
    reverse: Live<bool>,
}

impl Sections {
    /// The positions on the same line as `position`, and whether that line is a header.
    fn line_around(&self, lines: &Lines, position: usize) -> (Range<usize>, bool) {
        let (len, columns) = (lines.items(), lines.columns());
        let listing = Listing { len, is_reversed: self.reverse.get(), ..Listing::default() };
        let header_for = |position: usize| {
            let header = (self.header_of)(listing.flip(position)).filter(|header| *header < len)?;
            Some(listing.flip(header)).filter(|header| *header <= position)
        };
        let header = header_for(position);
        if header == Some(position) {
            return (position..position + 1, true);
        }
        let first = position - (position - header.map_or(0, |header| header + 1)) % columns;
        let is_other = |other: &usize| header_for(*other) != header;
        let start = (first..position).rev().find(is_other).map_or(first, |other| other + 1);
        let full = first.saturating_add(columns).min(len).max(position + 1);
        (start..(position + 1..full).find(is_other).unwrap_or(full), false)
    }

    /// Whether the store says that the next item lies beside this one.
    fn has_no_advance(lines: &Lines, position: usize) -> bool {
        lines.stored_size(position).is_some_and(|size| size + lines.gap() < 0.01)
    }
}

impl Packing for Sections {
    fn item_box(&self, lines: &Lines, position: usize) -> Option<ItemBox> {
        let mut line = (position..lines.items()).take(lines.columns());
        let last = line.find(|cell| !Self::has_no_advance(lines, *cell)).unwrap_or(position);
        Some(ItemBox { lead: 0.0, size: lines.stored_size(last)?.max(0.0) })
    }

    fn first_reaching(&self, lines: &Lines, position: usize, _: f64) -> usize {
        let earlier = (0..position).rev().take(lines.columns() - 1);
        earlier.take_while(|cell| Self::has_no_advance(lines, *cell)).last().unwrap_or(position)
    }

    fn whole_lines(&self, lines: &Lines, positions: Range<usize>) -> Range<usize> {
        if positions.is_empty() || positions.end > lines.items() {
            return positions;
        }
        let line = |position| self.line_around(lines, position).0;
        line(positions.start).start..line(positions.end - 1).end
    }

    fn place(&self, lines: &Lines, positions: Range<usize>, placements: &mut Vec<Placement>) {
        let (lanes, mut next) = (lines.columns(), positions.start);
        while next < positions.end {
            let (line, is_header) = self.line_around(lines, next);
            placements.extend((next..line.end.min(positions.end)).map(|cell| Placement {
                lanes,
                lane: (!is_header).then(|| cell - line.start),
                empty_lanes: if cell + 1 == line.end && !is_header {
                    lanes - line.len()
                } else {
                    0
                },
                margins: (0.0, 0.0),
            }));
            next = line.end;
        }
    }

    /// Along the list, it passes over a header and keeps the column where the line has it.
    fn neighbour(&self, lines: &Lines, position: usize, step: NeighbourStep) -> usize {
        let beyond = |line: &Range<usize>| match step.is_forward {
            true => Some(line.end).filter(|next| *next < lines.items()),
            false => line.start.checked_sub(1),
        };
        if step.is_across {
            return beyond(&(position..position + 1)).unwrap_or(position);
        }
        let (own, _) = self.line_around(lines, position);
        let next_line = |line: &Range<usize>| Some(self.line_around(lines, beyond(line)?));
        let next = next_line(&own).and_then(|(line, is_header)| match is_header {
            true => next_line(&line).map(|(line, _)| line),
            false => Some(line),
        });
        next.map_or(position, |line| (line.start + position - own.start).min(line.end - 1))
    }

    fn pack(&mut self, lines: &mut Lines, mut sizes: &[Measurement]) -> bool {
        let mut has_changed = false;
        while let Some(first) = sizes.first().filter(|first| first.line < lines.items()) {
            let (line, is_header) = self.line_around(lines, first.line);
            let count = sizes.iter().take_while(|cell| line.contains(&cell.line)).count();
            let cells;
            (cells, sizes) = sizes.split_at(count);
            // After an edit, a line may have only some of its cells, and the largest may be
            // missing.
            if cells.len() != line.len() {
                continue;
            }
            let size = cells.iter().map(|cell| cell.size).fold(0.0, f64::max).min(MAX_SIZE);
            for cell in line.start..line.end - 1 {
                has_changed |= lines.store_size(cell, -lines.gap());
            }
            let is_new = lines.store_size(line.end - 1, size);
            if is_new && !is_header && cells.iter().any(|cell| cell.is_sample) {
                lines.add_sample(size);
            }
            has_changed |= is_new;
        }
        has_changed
    }
}
