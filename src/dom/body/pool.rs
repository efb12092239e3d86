//! Builds rows, or takes them from the spare ones, and gets rid of those that leave.

use std::{rc::Rc, sync::Arc};

use leptos::prelude::*;
use web_sys::HtmlElement;

use super::row_writer::RowWriter;
use crate::{
    dom::{
        definition::ListDefinition,
        row::{
            Boundaries, LiveRow, Record, RowNode, RowTemplate, Scopes, SpareRows, WantedRow,
            build_placeholder,
        },
    },
    settings::RowMode,
    update::Rendering,
};

pub(crate) struct RowPool {
    list: Arc<ListDefinition>,
    template: Arc<dyn RowTemplate>,
    placeholder: Option<ViewFn>,
    pub scopes: Scopes,
    pub writer: RowWriter,
    pub spare: Option<Box<dyn SpareRows>>,
}

impl RowPool {
    pub fn new(
        list: &Arc<ListDefinition>,
        template: Arc<dyn RowTemplate>,
        placeholder: Option<ViewFn>,
    ) -> Self {
        let (scopes, writer) = (Scopes::new(&list.owner), RowWriter::new(list));
        Self {
            list: Arc::clone(list),
            template,
            placeholder,
            scopes,
            writer,
            spare: list.spare_rows.map(|create| create()),
        }
    }

    pub fn redefine(&mut self, list: &Arc<ListDefinition>) {
        (self.list, self.writer) = (Arc::clone(list), RowWriter::new(list));
    }

    pub fn forget_spare_rows(&mut self) {
        self.spare = self.list.spare_rows.map(|create| create());
    }

    pub fn boundaries(&self) -> Rc<Boundaries> {
        Rc::clone(&self.scopes.boundaries)
    }

    /// Whether rows that enter now should show the placeholder.
    pub fn is_too_fast(&self, rendering: &Rendering) -> bool {
        self.placeholder.is_some()
            && rendering.velocity.abs() > self.list.settings.placeholder_velocity
    }

    /// Whether rows that show the placeholder should now give way to real ones.
    pub fn has_slowed(&self, rendering: &Rendering) -> bool {
        self.placeholder.is_some() && !self.is_too_fast(rendering)
    }

    /// A row for `index`, and whether it is a used one, whose content is yet to update.
    pub fn obtain(&mut self, index: usize, rendering: &Rendering) -> Option<(Record, bool)> {
        let key = self.list.source.key(index);
        let is_recycling = self.list.settings.mode == RowMode::Recycle;
        let kind = is_recycling.then(|| self.template.kind(index)).flatten();
        let is_too_fast = self.is_too_fast(rendering);
        let (settings, source) = (&self.list.settings, &*self.list.source);
        let wanted = WantedRow { settings, source, index, key: &key, kind: &kind, is_too_fast };
        let used = self.spare.as_mut().and_then(|spare| spare.take(&wanted));
        let is_used = used.is_some();

        let (element, live) = match used {
            Some(used) => {
                let mut live = used.node.live?;
                // Where items share a key, this row may have been another's.
                live.is_outdated |= used.latest_index != Some(index);
                if is_recycling {
                    live.point_at(index)
                } else {
                    live.follow_item(index)
                }
                live.content.set_shown(true);
                (used.node.element, live)
            }
            None => {
                let (element, mut live) = self.build(index, rendering, is_too_fast)?;
                live.kind = kind;
                (element, live)
            }
        };
        let mut record = RowNode::record(index, element, Some(live));
        record.node.key = key;
        Some((record, is_used))
    }

    /// Takes over a row that a server rendered.
    pub fn adopt(&self, record: &mut Record) {
        let (Some(index), Some(live)) = (record.index, &mut record.node.live) else { return };
        (record.node.key, live.kind) = (self.list.source.key(index), self.template.kind(index));
        live.values = self.writer.adopt(&record.node.element, index, live);
        // The reader has seen this row, so its spacing stays as it is.
        live.edge_styles = [Some(Vec::new()), Some(Vec::new())];
    }

    /// Takes a row that has left. It stays in the DOM until [`Self::tidy`], unless it is disposed
    /// of.
    pub fn release(&mut self, mut record: Record, dom_rank: usize, focused: Option<&HtmlElement>) {
        record.node.unobserve();
        // What the reader typed must not turn up in another item's row.
        let is_reusable =
            self.list.settings.mode != RowMode::Recycle || focused != Some(&record.node.element);
        match (&mut record.node.live, &mut self.spare) {
            (Some(live), Some(spare))
                if is_reusable && record.index.is_some() && !live.lacks_item =>
            {
                live.dom_rank = Some(dom_rank);
                spare.keep(record);
            }
            _ => record.node.detach(),
        }
    }

    /// Detaches the released rows that found no new use.
    pub fn tidy(&mut self, rendered: usize) {
        self.spare.iter_mut().for_each(|spare| spare.tidy(rendered, &self.list.settings));
    }

    fn build(
        &mut self,
        index: usize,
        rendering: &Rendering,
        is_too_fast: bool,
    ) -> Option<(HtmlElement, LiveRow)> {
        let (element, values) = self.writer.create(rendering.listing, self.template.has_attrs())?;
        let scope = self.scopes.lease();
        let made = match &self.placeholder {
            Some(view) if is_too_fast => Some((build_placeholder(view, &element, &scope), true)),
            _ => self.template.build(index, &element, &scope),
        };
        let mut live = LiveRow::new(Some(scope), made);
        live.values = values;
        live.lacks_item |= is_too_fast;
        Some((element, live))
    }
}
