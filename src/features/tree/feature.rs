//! What a tree adds to its list: ARIA, sticky ancestors, and holding the toggled node still.

use std::{ops::Range, sync::Arc};

use super::{folders::Status, shared::SharedTree};
use crate::{
    dom::{
        BUSY, EXPANDED, Feature, Install, LEVEL, ListContext, ListDefinition, PLACE_IN_SET,
        RowFacts, RowValues, SET_SIZE,
    },
    engine::Cover,
    sources::{Listing, Outline},
    sync::lock,
    warning::warn,
};

#[derive(Clone)]
pub(super) struct TreeFeature {
    pub tree: Arc<SharedTree>,
    pub sticky_levels: u8,
}

impl Install for TreeFeature {
    fn install(&self, list: &mut ListDefinition) {
        let (settings, mut feature) = (&mut list.settings, self.clone());
        let is_table = settings.markup.tags.row_role == "row";
        settings.markup.roles.get_or_insert(if is_table {
            ("treegrid", "row")
        } else {
            ("tree", "treeitem")
        });
        if self.sticky_levels > 0 && (list.layout.has_columns() || settings.reverse.is_set()) {
            warn("a tree's ancestors cannot stick in a list that has `columns` or `reverse`");
            feature.sticky_levels = 0;
        }
        settings.top_row_level = settings.top_row_level.max(feature.sticky_levels);
        list.features.push(Box::new(feature));
    }
}

impl TreeFeature {
    fn sticky_ancestors(&self, index: usize) -> Cover {
        let (folders, mut cover) = (lock(&self.tree.folders), Cover::default());
        let ancestors = folders.ancestors(index).take(self.sticky_levels.into());
        cover.iter_mut().zip(ancestors).for_each(|(level, ancestor)| *level = Some(ancestor));
        cover
    }

    /// How far from the viewport's start the row at `index` stops, below its own ancestors.
    fn resting_distance(&self, list: &ListContext<'_>, index: usize) -> f64 {
        list.engine.inset_start() + list.engine.covered_by(self.sticky_ancestors(index))
    }

    /// The same for an open node, which the end of its `rows` pushes away.
    fn inset(&self, list: &ListContext<'_>, index: usize, rows: usize) -> f64 {
        let (engine, lines) = (list.engine, list.engine.lines());
        let end = engine.distance_to(index + rows) + lines.size(lines.line_of(index + rows));
        let size = lines.size(lines.line_of(index));
        // A sticky inset counts from inside the scroller's padding. Once the row is out of sight,
        // pushing it further would only cost style changes.
        (end - size).min(self.resting_distance(list, index)).max(-size - 1.0) - padding(list)
    }
}

impl Feature for TreeFeature {
    fn add_cover(&self, _: Listing, position: usize, cover: &mut Cover) {
        if self.sticky_levels > 0 {
            *cover = self.sticky_ancestors(position);
        }
    }

    fn pin(&self, list: &ListContext<'_>, pinned: &mut Vec<Range<usize>>) {
        if self.sticky_levels > 0 {
            let ancestors = self.sticky_ancestors(list.engine.place_in_view().0);
            pinned.extend(ancestors.into_iter().flatten().filter_map(|index| list.pin_for(index)));
        }
    }

    fn decorate_row(&self, row: &RowFacts<'_>, values: &mut RowValues) {
        let mut folders = lock(&self.tree.folders);
        let Some((spot, _)) = folders.find(row.index) else { return };
        let (parent, own) =
            (&folders.all[spot.folder], folders.folder_of(spot).map(|own| &folders.all[own]));
        let (depth, numbers) = (parent.depth, &mut values.numbers);
        numbers[LEVEL] = Some(depth as i64 + 1);
        numbers[PLACE_IN_SET] = Some(spot.slot as i64 + 1);
        numbers[SET_SIZE] = Some(parent.child_count() as i64);
        numbers[BUSY] = own.filter(|own| matches!(own.status, Status::Loading(_))).map(|_| 1);
        let open_rows = own.filter(|own| own.is_open).map(|own| own.rows());
        drop(folders);
        numbers[EXPANDED] = self.tree.can_open(spot).then_some(open_rows.is_some().into());

        // A server cannot know where a node's rows end, so there none sticks.
        if let (Some(rows @ 1..), Some(list), true) =
            (open_rows, row.list, depth < self.sticky_levels.into())
        {
            values.sticky_inset = Some(self.inset(list, row.index, rows));
            values.sticky_depth = depth as u8;
        }
    }

    /// A node that shows stays where it is painted. If the reader was inside a node that is out of
    /// sight, that node takes the place of what they were reading.
    fn on_edit(&self, list: &ListContext<'_>) -> Option<(usize, f64)> {
        let is_news = list.listing.revision < self.tree.revision() && list.geometry.is_some();
        let index = self.tree.last_toggled().filter(|_| is_news)?;
        let (engine, lines) = (list.engine, list.engine.lines());
        let record = list.records.iter().find(|record| record.latest_index == Some(index));
        let painted = record.and_then(|record| {
            let position = list.listing.flip(record.index?);
            let stuck =
                record.node.live.as_ref()?.values.sticky_inset.map(|inset| inset + padding(list));
            let distance = engine.distance_to(position).max(stuck.unwrap_or(f64::MIN));
            let end = distance + lines.size(lines.line_of(position));
            (end > engine.inset_start() && distance < engine.viewport()).then_some(distance)
        });
        let top = Some(list.listing.flip(engine.place_in_view().0));
        let was_inside =
            list.records.iter().any(|record| record.index == top && record.latest_index.is_none());
        Some((index, painted.or_else(|| was_inside.then(|| self.resting_distance(list, index)))?))
    }
}

fn padding(list: &ListContext<'_>) -> f64 {
    list.dom.map_or(0.0, |dom| dom.port.padding().0)
}
