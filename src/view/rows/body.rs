//! Brings the component's own rows in line with a plan.

use std::{collections::VecDeque, sync::Arc};

use super::{
    RowDress, RowTemplate,
    checks::check_rows,
    description::{Description, claim_attributes, claim_row_indexes},
    edges::space_edge_rows,
    lengths::decorate_rows,
    order::rows_that_stay,
    pool::RowPool,
    root::{RootStyles, hold_extent},
    spacers::Spacers,
};
use crate::{
    browser::{Elements, Scrollport, bindings::move_child, px, set_style},
    engine::Plan,
    sources::Listing,
    view::{
        driver::ListDefinition,
        options::Settings,
        renderer::{DomChange, RenderContext, Renderer, RowRecord},
    },
};

pub(crate) struct Body {
    pub(super) elements: Elements,
    settings: Arc<Settings>,
    dress: RowDress,
    pub pool: RowPool,
    spacers: Spacers,
    root: RootStyles,
    description: Description,
    /// Zero until the body has been given its tracks.
    columns: usize,
    /// Where sticky things stop, at the start and at the end.
    insets: (f64, f64),
    has_warned: bool,
}

impl Body {
    pub fn new(
        elements: Elements,
        spacers: Spacers,
        definition: &ListDefinition,
        template: Arc<dyn RowTemplate>,
        dress: RowDress,
    ) -> Self {
        Self {
            elements,
            settings: Arc::clone(&definition.settings),
            pool: RowPool::new(definition, template, &dress),
            dress,
            spacers,
            root: RootStyles::default(),
            description: Description::default(),
            columns: 0,
            insets: (0.0, 0.0),
            has_warned: false,
        }
    }

    /// Takes over the attributes that a server wrote. `given` names those that are the app's.
    pub fn claim_attributes(&self, given: &str, listing: Listing) {
        claim_attributes(&self.elements, &self.settings, given);
        claim_row_indexes(&self.elements, &self.settings, listing);
    }

    /// `wanted` holds positions in order. Returns whether any row's content is yet to update.
    fn reconcile(
        &mut self,
        wanted: &[usize],
        context: &RenderContext<'_>,
        records: &mut Vec<RowRecord>,
    ) -> bool {
        if !records.is_empty() && (!context.is_edited || context.engine.is_reader_scrolling()) {
            self.pool.boundaries().note_scrolling();
        }
        let keeps_placeholders = self.pool.is_too_fast(context);
        let mut staying: Vec<Option<(RowRecord, usize)>> = wanted.iter().map(|_| None).collect();
        for (rank, record) in records.drain(..).enumerate() {
            let is_real = record.row.as_ref().is_some_and(|row| !row.lacks_item);
            let slot = record
                .index
                .and_then(|index| wanted.binary_search(&context.listing.flip(index)).ok());
            match slot.filter(|slot| staying[*slot].is_none() && (is_real || keeps_placeholders)) {
                Some(slot) => staying[slot] = Some((record, rank)),
                None => self.pool.release(record, rank, context),
            }
        }

        // Recycled rows keep their place in the DOM only where that can cost no survivor its own.
        let has_survivors = staying.iter().any(Option::is_some);
        let (mut ranks, mut is_stale) = (Vec::with_capacity(wanted.len()), false);
        for (position, stayer) in wanted.iter().zip(staying) {
            if let Some((mut record, rank)) = stayer {
                if context.is_edited {
                    self.pool.refresh(&mut record, context);
                    is_stale = true;
                }
                ranks.push(Some(rank));
                records.push(record);
            } else if let Some((mut record, is_used)) =
                self.pool.obtain(context.listing.flip(*position), context)
            {
                ranks.push(
                    record
                        .row
                        .as_mut()
                        .and_then(|row| row.dom_rank.take())
                        .filter(|_| !has_survivors),
                );
                is_stale |= is_used;
                records.push(record);
            }
        }
        self.pool.tidy(records.len(), &self.settings);

        let focused = context
            .focused
            .as_ref()
            .and_then(|focused| records.iter().position(|record| record.element == *focused));
        let mut next = self.spacers.end();
        for ((record, rank), stays) in
            records.iter().zip(&ranks).zip(rows_that_stay(&ranks, focused)).rev()
        {
            match (stays, rank) {
                (true, _) => {}
                (false, Some(_)) => move_child(&self.elements.body, &record.element, next),
                (false, None) => {
                    drop(self.elements.body.insert_before(&record.element, Some(next)))
                }
            }
            next = &record.element;
        }
        is_stale
    }
}

impl Renderer for Body {
    fn elements(&self, _is_shared: bool) -> Option<Elements> {
        Some(self.elements.clone())
    }

    fn describe(&mut self, context: &RenderContext<'_>, records: &mut [RowRecord]) {
        let head_rows = self.description.update(&self.elements, &self.settings, context.listing);
        if std::mem::replace(&mut self.pool.head_rows, head_rows) != head_rows {
            records.iter_mut().for_each(|record| self.pool.refresh(record, context));
        }
    }

    fn show(
        &mut self,
        plan: &Plan,
        context: &RenderContext<'_>,
        records: &mut Vec<RowRecord>,
    ) -> DomChange {
        let lines = context.engine.lines();
        let mut shown = DomChange::Nothing;
        if self.settings.options.columns.is_some()
            && std::mem::replace(&mut self.columns, lines.columns()) != lines.columns()
        {
            set_style(
                &self.elements.body,
                self.settings.tracks_property(),
                &Settings::tracks(self.columns),
            );
            shown = DomChange::Rows;
        }

        let wanted: Vec<_> =
            plan.blocks.iter().flat_map(|block| lines.positions(&block.lines)).collect();
        let has_wanted = records
            .iter()
            .map(|record| record.index)
            .eq(wanted.iter().map(|at| Some(context.listing.flip(*at))));
        let has_placeholders =
            || records.iter().any(|record| record.row.as_ref().is_some_and(|row| row.lacks_item));
        let has_slowed = self.dress.placeholder.is_some()
            && !self.pool.is_too_fast(context)
            && has_placeholders();
        if context.is_edited || !has_wanted || has_slowed {
            let is_stale = self.reconcile(&wanted, context, records);
            self.spacers.arrange(plan, records, context);
            shown = if is_stale { DomChange::StaleRows } else { DomChange::Rows };
            if cfg!(debug_assertions) && !self.has_warned {
                self.has_warned = check_rows(records, &self.settings);
            }
        }
        if self.spacers.resize(plan, &self.settings) {
            shown.max(DomChange::Paddings)
        } else {
            shown
        }
    }

    fn decorate(
        &mut self,
        context: &RenderContext<'_>,
        records: &mut [RowRecord],
        port: &Scrollport,
    ) {
        let (elements, padding, scroll_padding) =
            (&self.elements, port.padding(), port.scroll_padding());
        // A sticky inset counts from inside the scroller's padding, and `scroll-padding` from outside.
        let insets = (scroll_padding.0 - padding.0, scroll_padding.1 - padding.1);
        if std::mem::replace(&mut self.insets, insets) != insets {
            for (edge, inset, is_start) in
                [(&elements.header, insets.0, true), (&elements.footer, insets.1, false)]
            {
                if let Some(edge) = edge.as_ref().filter(|edge| edge.is_sticky) {
                    set_style(&edge.element, self.settings.inset_property(is_start), &px(inset));
                }
            }
        }
        decorate_rows(context, records, padding.0);
        if self.settings.options.columns.is_none() {
            space_edge_rows(context, records, port.flow);
        }
        self.spacers.follow_snapping(port, records);
    }

    fn spare_rows(&mut self) -> Option<&mut VecDeque<RowRecord>> {
        Some(self.pool.spare())
    }

    fn style_root(&mut self) {
        self.root.apply(&self.elements, &self.settings);
    }

    fn clear_root(&mut self) {
        self.description.clear(&self.elements);
        self.root.clear(&self.elements, &self.settings);
        self.elements.sizer.remove();
    }

    fn keep_cross_offset(&mut self, port: &Scrollport) {
        self.root.keep_cross_offset(&self.elements, port, &self.settings);
    }

    fn hold_extent(&self, port: &Scrollport, is_held: bool) {
        hold_extent(&self.elements, port, &self.settings, is_held);
    }

    fn bound_root(&mut self, port: &Scrollport) {
        self.root.bound(&self.elements, port, &self.settings);
    }
}
