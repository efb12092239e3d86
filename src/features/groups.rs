//! Group headers that stick to the start of the viewport until the next one pushes them away.

use std::{ops::Range, sync::Arc};

use crate::{
    dom::{Feature, Install, ListContext, ListDefinition, RowFacts, RowValues},
    engine::Cover,
    layouts::{HeaderOf, List, SectionedGrid},
    sources::Listing,
    warning::warn,
};

/// Holds the app's function that gives the index of an item's header.
#[derive(Clone)]
pub(crate) struct StickyGroups(HeaderOf);

impl StickyGroups {
    pub fn new(header_of: impl Fn(usize) -> Option<usize> + Send + Sync + 'static) -> Self {
        Self(Arc::new(header_of))
    }

    fn is_header(&self, listing: Listing, position: usize) -> bool {
        self.header_for(listing, position) == Some(position)
    }

    /// How far from the viewport's start the header at `position` stops.
    fn inset(&self, list: &ListContext<'_>, position: usize) -> f64 {
        let (engine, lines) = (list.engine, list.engine.lines());
        let size = lines.size(lines.line_of(position));
        let positions = list.records.iter().filter_map(|record| record.index);
        let next_header = positions
            .map(|index| list.listing.flip(index))
            .find(|later| *later > position && self.is_header(list.listing, *later));
        let pushed = next_header.map_or(f64::INFINITY, |next| engine.distance_to(next) - size);
        // A sticky inset counts from inside the scroller's padding.
        let padding = list.dom.map_or(0.0, |dom| dom.port.padding().0);
        // Once the header is out of sight, pushing it further would only cost style changes.
        pushed.min(engine.inset_start()).max(-size - 1.0) - padding
    }
}

impl Install for StickyGroups {
    fn install(&self, list: &mut ListDefinition) {
        if list.layout.has_columns() {
            if list.settings.is_horizontal || list.packing().is_some() {
                return warn(
                    "masonry and a horizontal grid cannot have groups, so `groups` is ignored",
                );
            }
            let grid = std::mem::replace(&mut list.layout, Box::new(List));
            list.layout = Box::new(SectionedGrid { grid, header_of: Arc::clone(&self.0) });
        }
        list.features.push(Box::new(self.clone()));
    }
}

impl Feature for StickyGroups {
    fn track(&self, listing: Listing) {
        if listing.len > 0 {
            self.0(0);
        }
    }

    fn header_for(&self, listing: Listing, position: usize) -> Option<usize> {
        let header = self.0(listing.flip(position))?;
        Some(listing.flip(header)).filter(|at| header < listing.len && *at <= position)
    }

    fn add_cover(&self, listing: Listing, position: usize, cover: &mut Cover) {
        cover[0] = self.header_for(listing, position).filter(|header| *header < position);
    }

    /// The header of the group being read stays mounted, however long ago it scrolled by.
    fn pin(&self, list: &ListContext<'_>, pinned: &mut Vec<Range<usize>>) {
        if list.listing.len > 0 {
            let header = self.header_for(list.listing, list.engine.place_in_view().0);
            pinned.extend(header.map(|position| position..position + 1));
        }
    }

    fn decorate_row(&self, row: &RowFacts<'_>, values: &mut RowValues) {
        let position = row.listing.flip(row.index);
        if self.is_header(row.listing, position) {
            values.sticky_inset = Some(row.list.map_or(0.0, |list| self.inset(list, position)));
        }
    }
}
