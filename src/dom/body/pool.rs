//! Builds, keeps and reuses rows. The three row modes differ only here.

use std::{collections::VecDeque, rc::Rc, sync::Arc};

use leptos::prelude::*;
use web_sys::HtmlElement;

use super::row_writer::RowWriter;
use crate::{
    dom::{
        definition::ListDefinition,
        row::{Boundaries, LiveRow, Record, RowNode, RowTemplate, Scopes, build_placeholder},
    },
    settings::RowMode,
    sources::Key,
    update::Rendering,
};

pub(crate) struct RowPool {
    list: Arc<ListDefinition>,
    template: Arc<dyn RowTemplate>,
    placeholder: Option<ViewFn>,
    pub scopes: Scopes,
    pub writer: RowWriter,
    /// The rows that have left the rendered range, oldest first.
    pub spare: VecDeque<Record>,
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
            spare: VecDeque::new(),
        }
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
        let follows_keys = || self.list.source.follows_keys();
        let fits = |record: &Record| match &record.node.live {
            Some(live) if is_recycling => !is_too_fast && are_same(&live.kind, &kind),
            _ if follows_keys() => are_same(&record.node.key, &key),
            _ => record.latest_index == Some(index),
        };
        // A row that is still in the DOM may not even have to move, so those are tried first.
        let first_in_dom = self.spare.partition_point(|record| !is_in_dom(record));
        let mut slots = (first_in_dom..self.spare.len()).chain((0..first_in_dom).rev());
        let slot = slots.find(|slot| fits(&self.spare[*slot]));

        let (element, live) = match slot.and_then(|slot| self.spare.remove(slot)) {
            Some(used) => {
                let mut live = used.node.live?;
                live.point_at(index);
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
        Some((record, slot.is_some()))
    }

    /// Takes over a row that a server rendered.
    pub fn adopt(&self, record: &mut Record) {
        let (Some(index), Some(live)) = (record.index, &mut record.node.live) else { return };
        (record.node.key, live.kind) = (self.list.source.key(index), self.template.kind(index));
        live.values = self.writer.adopt(&record.node.element, index, live.is_unloaded);
        // The reader has seen this row, so its spacing stays as it is.
        live.edge_styles = [Some(Vec::new()), Some(Vec::new())];
    }

    /// Takes a row that has left. It stays in the DOM until [`Self::tidy`], unless it is disposed
    /// of.
    pub fn release(&mut self, mut record: Record, dom_rank: usize, focused: Option<&HtmlElement>) {
        record.node.unobserve();
        let is_reusable = match self.list.settings.mode {
            RowMode::Recreate => false,
            RowMode::Cache => true,
            // What the reader typed must not turn up in another item's row.
            RowMode::Recycle => focused != Some(&record.node.element),
        };
        match &mut record.node.live {
            Some(live) if is_reusable && record.index.is_some() && !live.lacks_item => {
                live.dom_rank = Some(dom_rank);
                self.spare.push_back(record);
            }
            _ => detach(&mut record),
        }
    }

    /// Detaches the released rows that found no new use, and drops the oldest ones beyond the
    /// limit.
    pub fn tidy(&mut self, rendered: usize) {
        self.spare.iter_mut().rev().take_while(|record| is_in_dom(record)).for_each(detach);
        let limit = match self.list.settings.mode {
            RowMode::Cache => self.list.settings.cache_limit,
            _ => 2 * rendered + 16,
        };
        self.spare.drain(..self.spare.len().saturating_sub(limit));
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
        let mut live = LiveRow::new(scope, made);
        live.values = values;
        live.lacks_item |= is_too_fast;
        Some((element, live))
    }
}

fn is_in_dom(record: &Record) -> bool {
    record.node.live.as_ref().is_some_and(|live| live.dom_rank.is_some())
}

fn detach(record: &mut Record) {
    record.node.element.remove();
    if let Some(live) = &mut record.node.live {
        live.dom_rank = None;
        live.content.set_shown(false);
    }
}

fn are_same(one: &Option<Key>, other: &Option<Key>) -> bool {
    match (one, other) {
        (Some(one), Some(other)) => one.is(other),
        (one, other) => one.is_none() && other.is_none(),
    }
}
