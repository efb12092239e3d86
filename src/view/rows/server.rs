//! Chooses the rows and paddings that a server renders, and makes the rows' views.

use futures::future::{OptionFuture, join, join_all};
use leptos::{
    attr::{Attribute, any_attribute::AnyAttribute},
    prelude::*,
    reactive::computed::ScopedFuture,
};

use super::{RowViews, spacers::needs_filler};
use crate::{
    browser::px,
    sources::Listing,
    view::{
        driver::ListDefinition,
        opening::{Preview, header_position, opens_at_end},
        options::Sizing,
    },
};

pub(crate) struct ServerRows {
    pub listing: Listing,
    /// The first padding's size, and a zero for a filler that follows it.
    pub rooms_before: Vec<f64>,
    pub rows: Vec<ServerRow>,
    pub room_after: f64,
}

pub(crate) struct ServerRow {
    pub index: usize,
    pub style: String,
    pub content: AnyView,
    pub attrs: Option<AnyAttribute>,
    pub owner: Owner,
}

impl ServerRows {
    pub fn new(definition: &ListDefinition, template: &impl RowViews) -> Self {
        let settings = &*definition.settings;
        let Preview { engine, plan, listing } =
            Preview::new(settings, &*definition.source, opens_at_end(settings));
        let positions =
            plan.blocks.first().map_or(0..0, |block| engine.lines().positions(&block.lines));

        let mut rooms_before = vec![plan.blocks.first().map_or(0.0, |block| block.space_before)];
        if settings.markup.has_stripes && !positions.is_empty() && needs_filler(1, positions.start)
        {
            rooms_before.push(0.0);
        }
        let row = |position| {
            let (index, owner) = (listing.flip(position), definition.owner.child());
            let ((content, attrs), is_provisional) = owner.with(|| template.render(index))?;
            let mut style = settings.row_style().unwrap_or_default();
            if let (Sizing::Known(_), Some(size)) = (&settings.sizing, settings.given_size(index)) {
                style.extend([";", settings.size_property(), ":", &px(size)]);
            } else if is_provisional && settings.measures() {
                style.extend([settings.least_size_property(), ":", &px(engine.lines().estimate())]);
            }
            if header_position(settings, listing, position) == Some(position) {
                style.extend([";position:sticky;z-index:1;", settings.inset_property(true), ":0"]);
            }
            Some(ServerRow { index, style, content, attrs, owner })
        };
        let rows = positions.filter_map(row).collect();
        Self { listing, rooms_before, rows, room_after: plan.space_after }
    }

    pub fn dry_resolve(&mut self) {
        for ServerRow { content, attrs, owner, .. } in &mut self.rows {
            owner.with(|| {
                attrs.iter_mut().for_each(Attribute::dry_resolve);
                content.dry_resolve();
            });
        }
    }

    pub async fn resolve(self) -> Self {
        let resolve = |row: ServerRow| async move {
            let both =
                join(OptionFuture::from(row.attrs.map(Attribute::resolve)), row.content.resolve());
            let (attrs, content) = row.owner.with(|| ScopedFuture::new(both)).await;
            ServerRow { attrs, content, ..row }
        };
        Self { rows: join_all(self.rows.into_iter().map(resolve)).await, ..self }
    }
}
