//! Brings the component's own rows in line with a plan.

use std::sync::Arc;

use leptos::prelude::Owner;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::{
    RowDress, RowTemplate,
    checks::check_rows,
    lengths::decorate_rows,
    order::rows_that_stay,
    root::{RootCare, hold_extent},
    spacers::Spacers,
    workshop::Workshop,
};
use crate::{
    browser::{Edge, Parts, Scrollport, bindings::move_child, px, set_style},
    engine::Plan,
    view::{
        options::Settings,
        surface::{Scene, Seat, Shown, Surface},
    },
};

pub(super) struct Body {
    element: HtmlElement,
    settings: Arc<Settings>,
    dress: RowDress,
    pub workshop: Workshop,
    spacers: Spacers,
    root: RootCare,
    parts: Option<Parts>,
    /// Zero until the body has been given its tracks.
    columns: usize,
    /// Where sticky things stop, at the start and at the end.
    insets: (f64, f64),
    has_warned: bool,
}

impl Body {
    pub fn new(
        element: HtmlElement,
        spacers: Spacers,
        settings: Arc<Settings>,
        template: Arc<dyn RowTemplate>,
        dress: RowDress,
        owner: Owner,
    ) -> Self {
        let workshop = Workshop::new(&settings, template, &dress, owner);
        Self {
            element,
            settings,
            dress,
            workshop,
            spacers,
            root: RootCare::default(),
            parts: None,
            columns: 0,
            insets: (0.0, 0.0),
            has_warned: false,
        }
    }

    /// Says what screen readers cannot count for themselves.
    fn describe(&mut self, scene: &Scene<'_>) {
        let Some(parts) = &self.parts else { return };
        let mut list = if self.settings.markup.roles.is_some() { &parts.root } else { &parts.body };
        if self.settings.is_table() {
            list = &parts.content;
            let rows_in = |edge: &Option<Edge>| {
                edge.as_ref().map_or(0, |edge| edge.element.child_element_count() as usize)
            };
            self.workshop.header_rows = rows_in(&parts.header);
            let total =
                Settings::total(scene.listing, rows_in(&parts.header) + rows_in(&parts.footer));
            let _ = list.set_attribute("aria-rowcount", &total.to_string());
        }
        let _ = match scene.listing.is_busy {
            true => list.set_attribute("aria-busy", "true"),
            false => list.remove_attribute("aria-busy"),
        };
    }

    /// `wanted` holds positions in order. Returns whether any row's content is yet to update.
    fn reconcile(&mut self, wanted: &[usize], scene: &Scene<'_>, seats: &mut Vec<Seat>) -> bool {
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
                (false, Some(_)) => move_child(&self.element, &seat.element, next),
                (false, None) => drop(self.element.insert_before(&seat.element, Some(next))),
            }
            next = &seat.element;
        }
        is_stale
    }
}

impl Surface for Body {
    fn parts(&self, _is_shared: bool) -> Option<Parts> {
        let content = self.element.parent_element()?;
        let sizer = content.parent_element()?;
        let edge = |exists: bool, element: Option<Element>, is_sticky| {
            Some(Edge { element: element.filter(|_| exists)?.unchecked_into(), is_sticky })
        };
        Some(Parts {
            root: sizer.parent_element()?.unchecked_into(),
            sizer: sizer.unchecked_into(),
            header: edge(
                self.dress.has_header,
                content.first_element_child(),
                self.settings.markup.has_sticky_header,
            ),
            footer: edge(
                self.dress.has_footer,
                content.last_element_child(),
                self.settings.markup.has_sticky_footer,
            ),
            content: content.unchecked_into(),
            body: self.element.clone(),
        })
    }

    fn show(&mut self, plan: &Plan, scene: &Scene<'_>, seats: &mut Vec<Seat>) -> Shown {
        let lines = scene.engine.lines();
        let mut shown = Shown::Nothing;
        if self.settings.options.columns.is_some()
            && std::mem::replace(&mut self.columns, lines.columns()) != lines.columns()
        {
            set_style(
                &self.element,
                self.settings.tracks_property(),
                &Settings::tracks(self.columns),
            );
            shown = Shown::Rows;
        }
        if scene.is_edited {
            self.describe(scene);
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
        let Some(parts) = &self.parts else { return };
        // A sticky inset counts from inside the scroller's padding, and `scroll-padding` from outside.
        let insets =
            (port.scroll_padding.0 - port.padding.0, port.scroll_padding.1 - port.padding.1);
        if std::mem::replace(&mut self.insets, insets) != insets {
            for (edge, inset, is_start) in
                [(&parts.header, insets.0, true), (&parts.footer, insets.1, false)]
            {
                if let Some(edge) = edge.as_ref().filter(|edge| edge.is_sticky) {
                    set_style(&edge.element, self.settings.inset_property(is_start), &px(inset));
                }
            }
        }
        decorate_rows(scene, seats, port.padding.0);
    }

    fn follow_indexes(&mut self, follow: &dyn Fn(usize) -> Option<usize>) {
        self.workshop.follow_indexes(follow);
    }

    fn tend_root(&mut self, parts: &Parts, port: &Scrollport) {
        self.parts.get_or_insert_with(|| parts.clone());
        self.root.tend(parts, port, &self.settings);
    }

    fn hold_extent(&self, parts: &Parts, port: &Scrollport, is_held: bool) {
        hold_extent(parts, port, &self.settings, is_held);
    }

    fn bound_root(&mut self, parts: &Parts, port: &Scrollport) -> bool {
        self.root.bound(parts, port, &self.settings)
    }
}
