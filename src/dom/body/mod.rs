//! The component's own rows and paddings, which it brings in line with each plan.

mod checks;
mod description;
mod edges;
pub(crate) mod order;
mod paddings;
mod pool;
mod redefine;
mod root;
mod row_writer;

use std::sync::Arc;

use description::Description;
use leptos::prelude::ViewFn;
pub(super) use paddings::{Paddings, needs_filler};
use pool::RowPool;
pub(crate) use root::RootStyles;
pub(super) use root::undo_reversal;
use web_sys::HtmlElement;

use super::{
    definition::ListDefinition,
    feature::{ListContext, RowFacts},
    renderer::Renderer,
    row::{Record, RowTemplate, SpareRows},
};
use crate::{
    browser::{Elements, Scrollport, bindings::move_child, px, set_style},
    sources::Listing,
    update::{DomChange, Rendering},
};

pub(super) struct Body {
    pub elements: Elements,
    list: Arc<ListDefinition>,
    pub pool: RowPool,
    paddings: Paddings,
    root: RootStyles,
    description: Description,
    /// How many of the header's rows screen readers count before the first item.
    head_rows: usize,
    /// It is zero until the layout has placed the rows.
    columns: usize,
    /// Where the header and the footer stop, if they stick.
    insets: (f64, f64),
    has_warned: bool,
}

impl Body {
    pub fn new(
        elements: Elements,
        paddings: Paddings,
        list: &Arc<ListDefinition>,
        template: Arc<dyn RowTemplate>,
        placeholder: Option<ViewFn>,
    ) -> Self {
        Self {
            elements,
            list: Arc::clone(list),
            pool: RowPool::new(list, template, placeholder),
            paddings,
            root: RootStyles::default(),
            description: Description::default(),
            head_rows: 0,
            columns: 0,
            insets: (0.0, 0.0),
            has_warned: false,
        }
    }

    /// Takes over the attributes that a server wrote. `given` names those that are the app's.
    pub fn claim_attributes(&self, given: &str) {
        description::claim_attributes(&self.elements, &self.list, given);
        description::claim_row_indexes(&self.elements, &self.list);
    }

    /// Gives `records` one row for each position in the plan. For each, it returns the row's old
    /// place among the rows in the DOM, if it has one. It also returns whether any row's content is
    /// yet to update.
    fn choose_rows(
        &mut self,
        rendering: &Rendering,
        focused: Option<&HtmlElement>,
        records: &mut Vec<Record>,
    ) -> (Vec<Option<usize>>, bool) {
        let (wanted, listing) = (Vec::from_iter(rendering.positions()), rendering.listing);
        let keeps_placeholders = self.pool.is_too_fast(rendering);
        let mut staying: Vec<Option<(Record, usize)>> = wanted.iter().map(|_| None).collect();
        for (rank, record) in records.drain(..).enumerate() {
            let may_stay = keeps_placeholders || !lacks_item(&record);
            let slot =
                record.index.and_then(|index| wanted.binary_search(&listing.flip(index)).ok());
            match slot.filter(|slot| staying[*slot].is_none() && may_stay) {
                Some(slot) => staying[slot] = Some((record, rank)),
                None => self.pool.release(record, rank, focused),
            }
        }

        // A recycled row may keep its place in the DOM only if that cannot force a row that stays
        // to move.
        let has_survivors = staying.iter().any(Option::is_some);
        let (mut ranks, mut is_stale) = (Vec::with_capacity(wanted.len()), false);
        for (position, stayer) in wanted.iter().zip(staying) {
            let (mut record, rank) = match stayer {
                Some((record, rank)) => {
                    is_stale |= rendering.is_edited;
                    (record, Some(rank))
                }
                None => {
                    let obtained = self.pool.obtain(listing.flip(*position), rendering);
                    let Some((mut record, is_used)) = obtained else { continue };
                    is_stale |= is_used;
                    let rank = record.node.live.as_mut().and_then(|live| live.dom_rank.take());
                    (record, rank.filter(|_| !has_survivors))
                }
            };
            record.is_provisional = record.node.live.as_ref().is_some_and(|live| live.is_unloaded);
            records.push(record);
            ranks.push(rank);
        }
        self.pool.tidy(records.len());
        (ranks, is_stale)
    }

    /// Puts the rows in the DOM in their order, and moves as few as it can.
    fn insert_rows(
        &self,
        records: &[Record],
        ranks: &[Option<usize>],
        focused: Option<&HtmlElement>,
    ) {
        let focused = records.iter().position(|record| Some(&record.node.element) == focused);
        let (body, mut next) = (&self.elements.body, self.paddings.end());
        let stays = order::rows_that_stay(ranks, focused);
        for ((record, rank), stays) in records.iter().zip(ranks).zip(stays).rev() {
            let element = &record.node.element;
            match (stays, rank) {
                (true, _) => {}
                (false, Some(_)) => move_child(body, element, next),
                (false, None) => drop(body.insert_before(element, Some(next))),
            }
            next = element;
        }
    }

    fn place_sticky_slots(&mut self, port: &Scrollport) {
        // A sticky inset counts from inside the scroller's padding, and `scroll-padding` from
        // outside.
        let (padding, scroll_padding) = (port.padding(), port.scroll_padding());
        let insets = (scroll_padding.0 - padding.0, scroll_padding.1 - padding.1);
        if std::mem::replace(&mut self.insets, insets) == insets {
            return;
        }
        let Elements { header, footer, .. } = &self.elements;
        for (edge, inset, is_start) in [(header, insets.0, true), (footer, insets.1, false)] {
            if let Some(edge) = edge.as_ref().filter(|edge| edge.is_sticky) {
                set_style(&edge.element, self.list.settings.inset_property(is_start), &px(inset));
            }
        }
    }
}

impl Renderer for Body {
    fn elements(&self) -> Option<Elements> {
        Some(self.elements.clone())
    }

    fn render(
        &mut self,
        rendering: &Rendering,
        focused: Option<&HtmlElement>,
        records: &mut Vec<Record>,
    ) -> DomChange {
        let (layout, mut change) = (&self.list.layout, DomChange::Nothing);
        let old_columns = std::mem::replace(&mut self.columns, rendering.columns);
        if layout.has_columns() && old_columns != self.columns {
            layout.set_columns(&self.elements.body, self.columns, &self.list.settings);
            change = DomChange::Rows;
        }

        let wanted = rendering.positions().map(|position| Some(rendering.listing.flip(position)));
        let has_wanted = records.iter().map(|record| record.index).eq(wanted);
        let has_slowed = self.pool.has_slowed(rendering) && records.iter().any(lacks_item);
        if rendering.is_edited || !has_wanted || has_slowed {
            if !records.is_empty() && (!rendering.is_edited || rendering.is_reader_scrolling) {
                self.note_scrolling();
            }
            let (ranks, is_stale) = self.choose_rows(rendering, focused, records);
            self.insert_rows(records, &ranks, focused);
            self.paddings.arrange(rendering, records, &self.list);
            change = if is_stale { DomChange::StaleRows } else { DomChange::Rows };
            if cfg!(debug_assertions) && !self.has_warned {
                self.has_warned = checks::check_rows(records, &self.list.settings);
            }
        }
        for (Record { node, .. }, new) in records.iter_mut().zip(&rendering.placements) {
            let old = node.live.as_mut().and_then(|live| live.placement.replace(*new));
            if old != Some(*new) {
                let list = &self.list;
                change =
                    change.max(list.layout.place_row(&node.element, (old, *new), &list.settings));
            }
        }
        let has_resized = self.paddings.resize(rendering, &self.list);
        change.max(if has_resized { DomChange::Paddings } else { DomChange::Nothing })
    }

    fn decorate(&mut self, list: &ListContext<'_>, records: &mut [Record]) {
        for slot in 0..records.len() {
            let (list, record) = (ListContext { records, ..*list }, &records[slot]);
            let (Some(index), Some(live)) = (record.index, &record.node.live) else { continue };
            let lines = list.engine.lines();
            let line_size = || lines.size(lines.line_of(list.listing.flip(index)));
            let facts = RowFacts {
                index,
                listing: list.listing,
                head_rows: self.head_rows,
                known_size: record.size.or(live.values.size),
                // A row that is waiting for its item keeps the size that it was first given.
                expected_size: (record.is_provisional)
                    .then(|| live.values.least_size.unwrap_or_else(line_size))
                    .or(record.held_size),
                list: Some(&list),
            };
            let values = self.pool.writer.update(&record.node.element, live, &facts);
            records[slot].node.live.iter_mut().for_each(|live| live.values = values);
        }
        let Some(dom) = list.dom else { return };
        self.place_sticky_slots(&dom.port);
        if !self.list.layout.has_columns() {
            edges::space_edge_rows(list.listing, records, dom.port.flow);
        }
        self.paddings.follow_snapping(&dom.port, records);
    }

    fn describe(&mut self, listing: Listing) {
        self.head_rows = self.description.update(&self.elements, &self.list, listing);
    }

    fn spare_rows(&mut self) -> Option<&mut dyn SpareRows> {
        self.pool.spare.as_deref_mut().map(|spare| spare as _)
    }

    fn note_scrolling(&self) {
        self.pool.boundaries().note_scrolling();
    }

    fn style_root(&mut self) {
        self.root.apply(&self.elements, &self.list.settings);
    }

    fn clear_root(&mut self) {
        self.description.clear(&self.elements);
        self.root.clear(&self.elements, &self.list.settings);
        self.elements.sizer.remove();
    }

    fn bound_root(&mut self, port: &Scrollport) {
        self.root.bound(&self.elements, port, &self.list.settings);
    }

    fn keep_cross_offset(&mut self, port: &Scrollport) {
        if !self.list.settings.has_two_axes {
            self.root.keep_cross_offset(&self.elements, port, &self.list.settings);
        }
    }

    fn hold_extent(&mut self, port: &Scrollport, body_size: Option<f64>) {
        root::hold_extent(&self.elements, port, &self.list.settings, body_size);
    }
}

fn lacks_item(record: &Record) -> bool {
    record.node.live.as_ref().is_none_or(|live| live.lacks_item)
}
