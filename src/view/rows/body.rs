//! Brings the component's own rows in line with a plan.

use std::{collections::VecDeque, sync::Arc};

use super::{
    RowDress, RowTemplate,
    checks::check_rows,
    description::{Description, claim_attributes, claim_row_indexes},
    edges::space_edge_rows,
    lengths::decorate_rows,
    order::rows_that_stay,
    root::{RootCare, hold_extent},
    spacers::Spacers,
    workshop::Workshop,
};
use crate::{
    browser::{Parts, Scrollport, bindings::move_child, px, set_style},
    engine::Plan,
    sources::Listing,
    view::{
        driver::Blueprint,
        options::Settings,
        surface::{Scene, Seat, Shown, Surface},
    },
};

pub(crate) struct Body {
    pub(super) parts: Parts,
    settings: Arc<Settings>,
    dress: RowDress,
    pub workshop: Workshop,
    spacers: Spacers,
    root: RootCare,
    description: Description,
    /// Zero until the body has been given its tracks.
    columns: usize,
    /// Where sticky things stop, at the start and at the end.
    insets: (f64, f64),
    has_warned: bool,
}

impl Body {
    pub fn new(
        parts: Parts,
        spacers: Spacers,
        blueprint: &Blueprint,
        template: Arc<dyn RowTemplate>,
        dress: RowDress,
    ) -> Self {
        Self {
            parts,
            settings: Arc::clone(&blueprint.settings),
            workshop: Workshop::new(blueprint, template, &dress),
            dress,
            spacers,
            root: RootCare::default(),
            description: Description::default(),
            columns: 0,
            insets: (0.0, 0.0),
            has_warned: false,
        }
    }

    /// Takes over the attributes that a server wrote. `given` names those that are the app's.
    pub fn claim_attributes(&self, given: &str, listing: Listing) {
        claim_attributes(&self.parts, &self.settings, given);
        claim_row_indexes(&self.parts, &self.settings, listing);
    }

    /// `wanted` holds positions in order. Returns whether any row's content is yet to update.
    fn reconcile(&mut self, wanted: &[usize], scene: &Scene<'_>, seats: &mut Vec<Seat>) -> bool {
        if !seats.is_empty() && (!scene.is_edited || scene.engine.is_reader_scrolling()) {
            self.workshop.boundaries().note_scrolling();
        }
        let keeps_stand_ins = self.workshop.is_too_fast(scene);
        let mut staying: Vec<Option<(Seat, usize)>> = wanted.iter().map(|_| None).collect();
        for (rank, seat) in seats.drain(..).enumerate() {
            let is_real = seat.row.as_ref().is_some_and(|row| !row.is_stand_in);
            let slot =
                seat.index.and_then(|index| wanted.binary_search(&scene.listing.flip(index)).ok());
            match slot.filter(|slot| staying[*slot].is_none() && (is_real || keeps_stand_ins)) {
                Some(slot) => staying[slot] = Some((seat, rank)),
                None => self.workshop.release(seat, rank, scene),
            }
        }

        // Recycled rows keep their place in the DOM only where that can cost no survivor its own.
        let has_survivors = staying.iter().any(Option::is_some);
        let (mut ranks, mut is_stale) = (Vec::with_capacity(wanted.len()), false);
        for (position, stayer) in wanted.iter().zip(staying) {
            if let Some((mut seat, rank)) = stayer {
                if scene.is_edited {
                    self.workshop.refresh(&mut seat, scene);
                    is_stale = true;
                }
                ranks.push(Some(rank));
                seats.push(seat);
            } else if let Some((mut seat, is_used)) =
                self.workshop.obtain(scene.listing.flip(*position), scene)
            {
                ranks.push(
                    seat.row
                        .as_mut()
                        .and_then(|row| row.dom_rank.take())
                        .filter(|_| !has_survivors),
                );
                is_stale |= is_used;
                seats.push(seat);
            }
        }
        self.workshop.tidy(seats.len(), &self.settings);

        let focused = scene
            .focused
            .as_ref()
            .and_then(|focused| seats.iter().position(|seat| seat.element == *focused));
        let mut next = self.spacers.end();
        for ((seat, rank), stays) in
            seats.iter().zip(&ranks).zip(rows_that_stay(&ranks, focused)).rev()
        {
            match (stays, rank) {
                (true, _) => {}
                (false, Some(_)) => move_child(&self.parts.body, &seat.element, next),
                (false, None) => drop(self.parts.body.insert_before(&seat.element, Some(next))),
            }
            next = &seat.element;
        }
        is_stale
    }
}

impl Surface for Body {
    fn parts(&self, _is_shared: bool) -> Option<Parts> {
        Some(self.parts.clone())
    }

    fn describe(&mut self, scene: &Scene<'_>, seats: &mut [Seat]) {
        let head_rows = self.description.update(&self.parts, &self.settings, scene.listing);
        if std::mem::replace(&mut self.workshop.head_rows, head_rows) != head_rows {
            seats.iter_mut().for_each(|seat| self.workshop.refresh(seat, scene));
        }
    }

    fn show(&mut self, plan: &Plan, scene: &Scene<'_>, seats: &mut Vec<Seat>) -> Shown {
        let lines = scene.engine.lines();
        let mut shown = Shown::Nothing;
        if self.settings.options.columns.is_some()
            && std::mem::replace(&mut self.columns, lines.columns()) != lines.columns()
        {
            set_style(
                &self.parts.body,
                self.settings.tracks_property(),
                &Settings::tracks(self.columns),
            );
            shown = Shown::Rows;
        }

        let wanted: Vec<_> =
            plan.blocks.iter().flat_map(|block| lines.positions(&block.lines)).collect();
        let has_wanted = seats
            .iter()
            .map(|seat| seat.index)
            .eq(wanted.iter().map(|at| Some(scene.listing.flip(*at))));
        let has_stand_ins =
            || seats.iter().any(|seat| seat.row.as_ref().is_some_and(|row| row.is_stand_in));
        let has_slowed = self.dress.placeholder.is_some()
            && !self.workshop.is_too_fast(scene)
            && has_stand_ins();
        if scene.is_edited || !has_wanted || has_slowed {
            let is_stale = self.reconcile(&wanted, scene, seats);
            self.spacers.arrange(plan, seats, scene);
            shown = if is_stale { Shown::StaleRows } else { Shown::Rows };
            if cfg!(debug_assertions) && !self.has_warned {
                self.has_warned = check_rows(seats, &self.settings);
            }
        }
        if self.spacers.resize(plan, &self.settings) { shown.max(Shown::Paddings) } else { shown }
    }

    fn decorate(&mut self, scene: &Scene<'_>, seats: &mut [Seat], port: &Scrollport) {
        let (parts, padding, scroll_padding) = (&self.parts, port.padding(), port.scroll_padding());
        // A sticky inset counts from inside the scroller's padding, and `scroll-padding` from outside.
        let insets = (scroll_padding.0 - padding.0, scroll_padding.1 - padding.1);
        if std::mem::replace(&mut self.insets, insets) != insets {
            for (edge, inset, is_start) in
                [(&parts.header, insets.0, true), (&parts.footer, insets.1, false)]
            {
                if let Some(edge) = edge.as_ref().filter(|edge| edge.is_sticky) {
                    set_style(&edge.element, self.settings.inset_property(is_start), &px(inset));
                }
            }
        }
        decorate_rows(scene, seats, padding.0);
        if self.settings.options.columns.is_none() {
            space_edge_rows(scene, seats, port.flow);
        }
        self.spacers.follow_snapping(port, seats);
    }

    fn spare_rows(&mut self) -> Option<&mut VecDeque<Seat>> {
        Some(self.workshop.spare())
    }

    fn tend_root(&mut self) {
        self.root.tend(&self.parts, &self.settings);
    }

    fn clear_root(&mut self) {
        self.description.clear(&self.parts);
        self.root.clear(&self.parts, &self.settings);
        self.parts.sizer.remove();
    }

    fn keep_cross_offset(&mut self, port: &Scrollport) {
        self.root.keep_cross_offset(&self.parts, port, &self.settings);
    }

    fn hold_extent(&self, port: &Scrollport, is_held: bool) {
        hold_extent(&self.parts, port, &self.settings, is_held);
    }

    fn bound_root(&mut self, port: &Scrollport) {
        self.root.bound(&self.parts, port, &self.settings);
    }
}
