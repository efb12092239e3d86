//! The rows and paddings that a server renders.

use leptos::{html::custom, prelude::*, tachys::reactive_graph::OwnedView};

use super::{RowTemplate, RowsView, spacers::needs_filler};
use crate::{
    browser::px,
    view::{
        opening::{Preview, header_position, opens_at_end},
        options::{MarkupKind, Settings, Sizing},
        styles::SPACER_CELL_STYLE,
    },
};

impl<Rows: RowTemplate> RowsView<Rows> {
    /// Like a reactive closure, it reads the items anew each time, so that Suspense can wait for them.
    pub(super) fn for_server(&self) -> AnyView {
        let (settings, owner) = (&*self.blueprint.settings, &self.blueprint.owner);
        let Preview { engine, plan, listing } =
            Preview::new(settings, &*self.blueprint.feed, opens_at_end(settings));
        let positions =
            plan.blocks.first().map_or(0..0, |block| engine.lines().positions(&block.lines));

        let mut children =
            vec![spacer(settings, plan.blocks.first().map_or(0.0, |block| block.space_before))];
        if settings.markup.has_stripes && !positions.is_empty() && needs_filler(1, positions.start)
        {
            children.push(spacer(settings, 0.0));
        }
        for position in positions {
            let (index, owner) = (listing.flip(position), owner.child());
            let Some(((content, attrs), is_placeholder)) =
                owner.with(|| self.template.render(index))
            else {
                continue;
            };

            let mut style = settings.row_style().unwrap_or_default();
            if let (Sizing::Known(_), Some(size)) = (&settings.sizing, settings.given_size(index)) {
                style.extend([";", settings.size_property(), ":", &px(size)]);
            } else if is_placeholder && settings.measures() {
                style.extend([settings.least_size_property(), ":", &px(engine.lines().estimate())]);
            }
            if header_position(settings, listing, position) == Some(position) {
                style.extend([";position:sticky;z-index:1;", settings.inset_property(true), ":0"]);
            }
            let (is_table, ordinal) = (settings.is_table(), position as u64 + 1);
            let row = custom(settings.row_tag())
                .role(settings.row_role())
                .class(self.dress.class.clone())
                .style((!style.is_empty()).then_some(style))
                .attr("data-index", index)
                .attr(
                    "value",
                    (settings.markup.kind == MarkupKind::Ordered).then_some(index as u64 + 1),
                )
                .attr("aria-posinset", (!is_table).then_some(ordinal))
                .attr("aria-setsize", (!is_table).then(|| Settings::total(listing, 0)))
                .child(content);
            let row = attrs
                .into_iter()
                .fold(row.into_any(), |row, attrs| row.add_any_attr(attrs).into_any());
            children.push(OwnedView::new_with_owner(row, owner).into_any());
        }
        children.push(spacer(settings, plan.space_after));
        // A stream goes on after this view has gone, and the rows' owners must last until it ends.
        OwnedView::new_with_owner(children, owner.clone()).into_any()
    }
}

fn spacer(settings: &Settings, room: f64) -> AnyView {
    let cell = settings.is_table().then(|| leptos::html::td().style(SPACER_CELL_STYLE));
    custom(settings.row_tag())
        .attr("aria-hidden", "true")
        .style(settings.spacer_style(room))
        .child(cell)
        .into_any()
}
