//! The fast path. A scroll event shows new rows and reads no size. The browser lays them out once,
//! and the ResizeObserver then reports their sizes, still before the paint.

use std::rc::Rc;

use js_sys::Array;
use wasm_bindgen::JsCast;
use web_sys::{Event, ResizeObserverEntry};

use super::{Driver, Phase, Stage};
use crate::{
    browser::{
        bindings::{RowElement, now},
        prolong_delivery,
    },
    engine::{Fit, Frame, Reading},
    view::surface::Shown,
};

impl Driver {
    pub(super) fn on_scroll(&self, _: Event) {
        let Some((stage, layout)) = self.steady_stage() else { return self.flush() };
        self.exclusively(&|| {
            // Whatever shares the scroller may have moved the list.
            let known = (!stage.port.is_shared()).then_some(layout);
            if self.look(&stage, stage.port.reading(), known).is_none() {
                return self.run_flush(false);
            }
            self.surface.borrow_mut().keep_cross_offset(&stage.port);
            self.is_paced() || self.follow_scroll(&stage)
        });
    }

    fn follow_scroll(&self, stage: &Stage) -> bool {
        self.note_focus(stage);
        let plan = self.plan(Fit::Exact);
        if plan.write.is_some() {
            return self.run_flush(false);
        }
        self.note_reading_point(stage);
        let shown = self.show(plan, stage);
        if shown == Shown::Unrendered {
            return false;
        }
        let has_new_sizes = || match self.settings.measures() {
            true => self.has_stale_margins(stage),
            false => self.feed_sizes(),
        };
        if shown >= Shown::Rows && has_new_sizes() {
            return self.run_flush(true);
        }
        self.observe_all();
        if self.settings.measures() && self.seats.borrow().iter().any(|seat| seat.size.is_none()) {
            return true;
        }
        self.settle(stage);
        true
    }

    pub(super) fn on_resize(&self, entries: Array) {
        prolong_delivery();
        let Some((stage, layout)) = self.steady_stage() else { return self.flush() };
        let mut sizes = Vec::with_capacity(entries.length() as usize);
        let mut is_frame_resized = false;
        for entry in entries.iter().map(JsCast::unchecked_into::<ResizeObserverEntry>) {
            let target = entry.target();
            match target
                .unchecked_ref::<RowElement>()
                .tagged_index()
                .and_then(|index| self.seat_of(index as usize, &target))
            {
                Some(seat) => {
                    sizes.push((seat, self.observer.size(&entry, self.settings.is_horizontal)))
                }
                None => is_frame_resized = true,
            }
        }
        if is_frame_resized && self.may_need_new_frame(&stage) {
            return self.flush();
        }
        self.exclusively(&|| {
            let known = (!is_frame_resized && !stage.port.is_shared()).then_some(layout);
            let reading = if known.is_some() {
                stage.port.reading_in_same_viewport()
            } else {
                stage.port.reading()
            };
            if self.look(&stage, reading, known).is_none() {
                return self.run_flush(false);
            }
            self.take_in_observed(&sizes, &stage);
            self.feed_sizes();
            self.follow_resize(&stage)
        });
    }

    /// While the reader scrolls a shared scroller, the list resizes its ancestors in every frame.
    /// And any frame reports itself after a hush, where a flush would hush again, frame after frame.
    fn may_need_new_frame(&self, stage: &Stage) -> bool {
        let is_routine = self.engine.borrow().report().is_scrolling;
        let columns = || self.settings.columns(stage.port.flow.cross_room(&stage.parts.body));
        !is_routine
            || (self.settings.options.columns.is_some()
                && columns() != self.engine.borrow().lines().columns())
    }

    fn follow_resize(&self, stage: &Stage) -> bool {
        if self.timing.is_holding_back() {
            return true;
        }
        let is_scrolling = self.engine.borrow().is_reader_scrolling();
        let plan = self.plan(if is_scrolling { Fit::Lazy } else { Fit::Exact });
        if plan.write.is_some() || !plan.has_lines_of(&self.shown.borrow()) {
            return self.run_flush(false);
        }
        self.note_reading_point(stage);
        match self.show(plan, stage) {
            Shown::Nothing => {}
            // Firefox resizes a row that has vertical text whenever it lays out a padding beside it.
            Shown::Paddings
                if !stage.port.is_shared() && !self.observer.has_seen_vertical_text.get() => {}
            Shown::Paddings => self.hush(true),
            shown => {
                self.hush(true);
                return shown == Shown::Rows && self.run_flush(true);
            }
        }
        self.settle(stage);
        true
    }

    /// On a busy page a timer can come before a scroll event, which would then lose its gesture.
    pub(super) fn look_for_unreported_scroll(&self) {
        if let Some((stage, _)) = self.steady_stage() {
            self.look(&stage, stage.port.reading(), None);
        }
    }

    /// The stage and its layout, unless something is pending that only a flush can handle.
    fn steady_stage(&self) -> Option<(Rc<Stage>, Frame)> {
        let is_steady = self.phase.get() == Phase::Idle
            && self.progress.is_attached.get()
            && !self.data.has_news();
        self.stage().zip(self.layout.get()).filter(|(stage, _)| {
            is_steady && stage.port.flow == stage.port.current_flow(&stage.parts)
        })
    }

    /// Tells the engine where the scroller is. Returns `None` if the list is hidden, or if a
    /// transform has come or gone.
    fn look(&self, stage: &Stage, reading: Reading, known: Option<Frame>) -> Option<()> {
        // A hidden scroller has no limit, and its offset reads as zero.
        let frame = known.filter(|_| reading.limit > 0.0).or_else(|| {
            let Stage { parts, port } = stage;
            port.is_calibrated(&parts.body).then(|| port.layout(parts, reading))?
        })?;
        self.layout.set(Some(frame));
        stage.port.forget_lost_offset(self.engine.borrow().scroll_offset(), reading);
        if self.engine.borrow_mut().observe(reading, frame, now()) {
            self.note_scroll();
        }
        Some(())
    }
}
