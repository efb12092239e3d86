//! The inline lengths of single rows: known sizes, placeholders' sizes, and sticky insets.

use crate::{
    browser::{px, set_style},
    view::{
        opening::header_position,
        options::Sizing,
        renderer::{RenderContext, RowRecord},
    },
};

/// `padding` is the scroller's own, at its start.
pub(super) fn decorate_rows(context: &RenderContext<'_>, records: &mut [RowRecord], padding: f64) {
    let (settings, engine, lines) = (context.settings, context.engine, context.engine.lines());
    let mut next_header = f64::INFINITY;
    for record in records.iter_mut().rev() {
        let (Some(index), Some(row)) = (record.index, &mut record.row) else { continue };
        let position = context.listing.flip(index);
        let size = || lines.size(lines.line_of(position));

        let known = record.size.filter(|_| matches!(settings.sizing, Sizing::Known(_)));
        // A placeholder takes the room that its row is expected to need.
        let least = (record.is_provisional && settings.measures())
            .then(|| row.lengths[1].unwrap_or_else(size));
        let inset =
            (header_position(settings, context.listing, position) == Some(position)).then(|| {
                let pushed =
                    std::mem::replace(&mut next_header, engine.distance_to(position)) - size();
                // Once it is out of sight, pushing it further would only cost style changes.
                pushed.min(engine.inset_start()).max(-size() - 1.0) - padding
            });

        let new = [known, least, inset];
        let old = std::mem::replace(&mut row.lengths, new);
        let properties = [
            settings.size_property(),
            settings.least_size_property(),
            settings.inset_property(true),
        ];
        for ((property, old), new) in properties.into_iter().zip(old).zip(new) {
            if old != new {
                set_style(&record.element, property, &new.map(px).unwrap_or_default());
            }
        }
        if old[2].is_some() != inset.is_some() {
            let (position, layer) = if inset.is_some() { ("sticky", "1") } else { ("", "") };
            set_style(&record.element, "position", position);
            set_style(&record.element, "z-index", layer);
        }
    }
}
