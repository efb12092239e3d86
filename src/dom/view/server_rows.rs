//! Chooses the rows and paddings that a server renders, and makes the rows' views.

use futures::future::{OptionFuture, join, join_all};
use leptos::{
    attr::{Attribute, any_attribute::AnyAttribute},
    prelude::*,
    reactive::computed::ScopedFuture,
};

use crate::{
    dom::{body::needs_filler, definition::ListDefinition, preview::Preview, row::RowViews},
    sources::Listing,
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
    pub is_unloaded: bool,
    pub content: AnyView,
    pub attrs: Option<AnyAttribute>,
    pub owner: Owner,
}

impl ServerRows {
    pub fn new(definition: &ListDefinition, template: &impl RowViews) -> Self {
        let Preview { rendering, .. } = Preview::new(definition, definition.opens_at_end());
        let (first, listing) = (rendering.blocks.first(), rendering.listing);
        let positions = first.map_or(0..0, |block| block.positions.clone());

        let mut rooms_before = vec![first.map_or(0.0, |block| block.space_before)];
        let has_stripes = definition.settings.markup.has_stripes;
        if has_stripes && !positions.is_empty() && needs_filler(1, positions.start) {
            rooms_before.push(0.0);
        }
        let row = |position| {
            let (index, owner) = (listing.flip(position), definition.owner.child());
            let ((content, attrs), is_unloaded) = owner.with(|| template.render(index))?;
            Some(ServerRow { index, is_unloaded, content, attrs, owner })
        };
        let rows = positions.filter_map(row).collect();
        Self { listing, rooms_before, rows, room_after: rendering.space_after }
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
