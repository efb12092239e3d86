//! The fast path. A scroll event shows new rows and reads no size. The browser lays them out once,
//! and the ResizeObserver then reports their sizes, still before the paint.

use std::rc::Rc;

use js_sys::Array;
use wasm_bindgen::JsCast;
use web_sys::{Event, ResizeObserverEntry};

use super::{Driver, ListDom, Phase};
use crate::{
    browser::{
        bindings::{RowElement, now},
        prolong_delivery,
    },
    engine::{Fit, Geometry, Reading},
    view::renderer::DomChange,
};

impl Driver {
    pub(super) fn on_scroll(&self, _: Event) {
        let Some((dom, layout)) = self.steady_stage() else { return self.flush() };
        self.exclusively(&|| {
            // Whatever shares the scroller may have moved the list.
            let known = (!dom.port.is_shared()).then_some(layout);
            if self.look(&dom, dom.port.reading(), known).is_none() {
                return self.run_flush(false);
            }
            self.renderer.borrow_mut().keep_cross_offset(&dom.port);
            self.is_paced() || self.follow_scroll(&dom)
        });
    }

    fn follow_scroll(&self, dom: &ListDom) -> bool {
        self.note_focus(dom);
        let plan = self.plan(Fit::Exact);
        if plan.write.is_some() {
            return self.run_flush(false);
        }
        self.note_reading_point(dom);
        let shown = self.show(plan, dom);
        if shown == DomChange::Unrendered {
            return false;
        }
        let has_new_sizes = || match self.settings.measures() {
            true => self.has_stale_margins(dom),
            false => self.feed_sizes(),
        };
        if shown >= DomChange::Rows && has_new_sizes() {
            return self.run_flush(true);
        }
        self.observe_all();
        if self.settings.measures()
            && self.records.borrow().iter().any(|record| record.size.is_none())
        {
            return true;
        }
        self.settle(dom);
        true
    }

    pub(super) fn on_resize(&self, entries: Array) {
        prolong_delivery();
        let Some((dom, layout)) = self.steady_stage() else { return self.flush() };
        let mut sizes = Vec::with_capacity(entries.length() as usize);
        let mut is_frame_resized = false;
        for entry in entries.iter().map(JsCast::unchecked_into::<ResizeObserverEntry>) {
            let target = entry.target();
            match target
                .unchecked_ref::<RowElement>()
                .tagged_index()
                .and_then(|index| self.seat_of(index as usize, &target))
            {
                Some(record) => {
                    sizes.push((record, self.observer.size(&entry, self.settings.is_horizontal)))
                }
                None => is_frame_resized = true,
            }
        }
        if is_frame_resized && self.may_need_new_frame(&dom) {
            return self.flush();
        }
        self.exclusively(&|| {
            let known = (!is_frame_resized && !dom.port.is_shared()).then_some(layout);
            let reading = if known.is_some() {
                dom.port.reading_in_same_viewport()
            } else {
                dom.port.reading()
            };
            if self.look(&dom, reading, known).is_none() {
                return self.run_flush(false);
            }
            self.take_in_observed(&sizes, &dom);
            self.feed_sizes();
            self.follow_resize(&dom)
        });
    }

    /// While the reader scrolls a shared scroller, the list resizes its ancestors in every frame.
    /// And any frame reports itself after a hush, where a flush would hush again, frame after frame.
    fn may_need_new_frame(&self, dom: &ListDom) -> bool {
        let is_routine = self.engine.borrow().report().is_scrolling;
        let columns = || self.settings.columns(dom.port.flow.cross_room(&dom.elements.body));
        !is_routine
            || (self.settings.options.columns.is_some()
                && columns() != self.engine.borrow().lines().columns())
    }

    fn follow_resize(&self, dom: &ListDom) -> bool {
        if self.timing.is_holding_back() {
            return true;
        }
        let is_scrolling = self.engine.borrow().is_reader_scrolling();
        let plan = self.plan(if is_scrolling { Fit::Lazy } else { Fit::Exact });
        if plan.write.is_some() || !plan.has_lines_of(&self.shown.borrow()) {
            return self.run_flush(false);
        }
        self.note_reading_point(dom);
        match self.show(plan, dom) {
            DomChange::Nothing => {}
            // Firefox resizes a row that has vertical text whenever it lays out a padding beside it.
            DomChange::Paddings
                if !dom.port.is_shared() && !self.observer.has_seen_vertical_text.get() => {}
            DomChange::Paddings => self.pause_observers(true),
            shown => {
                self.pause_observers(true);
                return shown == DomChange::Rows && self.run_flush(true);
            }
        }
        self.settle(dom);
        true
    }

    /// On a busy page a timer can come before a scroll event, which would then lose its gesture.
    pub(super) fn look_for_unreported_scroll(&self) {
        if let Some((dom, _)) = self.steady_stage() {
            self.look(&dom, dom.port.reading(), None);
        }
    }

    /// The stage and its layout, unless something is pending that only a flush can handle.
    fn steady_stage(&self) -> Option<(Rc<ListDom>, Geometry)> {
        let is_steady = self.phase.get() == Phase::Idle
            && self.progress.is_attached.get()
            && !self.data.has_news();
        self.dom()
            .zip(self.layout.get())
            .filter(|(dom, _)| is_steady && dom.port.flow == dom.port.current_flow(&dom.elements))
    }

    /// Tells the engine where the scroller is. Returns `None` if the list is hidden, or if a
    /// transform has come or gone.
    fn look(&self, dom: &ListDom, reading: Reading, known: Option<Geometry>) -> Option<()> {
        // A hidden scroller has no limit, and its offset reads as zero.
        let frame = known.filter(|_| reading.limit > 0.0).or_else(|| {
            let ListDom { elements, port } = dom;
            port.is_calibrated(&elements.body).then(|| port.geometry(elements, reading))?
        })?;
        self.layout.set(Some(frame));
        dom.port.forget_lost_offset(self.engine.borrow().scroll_offset(), reading);
        if self.engine.borrow_mut().observe(reading, frame, now()) {
            self.note_scroll();
        }
        Some(())
    }
}
