//! The thorough update: plan, show and measure until the plan stands, all before the next paint.

use std::{cell::Cell, rc::Rc};

use super::{Driver, ListDom, Phase};
use crate::{
    browser::{bindings::now, is_delivering, prefers_reduced_motion, prolong_delivery},
    engine::{Fit, Plan},
    view::renderer::DomChange,
    warning::warn,
};

/// Sizes that never settle, such as ones that depend on the scroll offset, must not hang the page.
const MAX_PASSES: u32 = 16;

/// What a flush remembers while it is paused.
#[derive(Default)]
pub(super) struct Progress {
    passes: Cell<u32>,
    /// The root's size when it began, if it began within a resize delivery.
    size_in_delivery: Cell<Option<f64>>,
    has_changed_dom: Cell<bool>,
    /// Whether the engine has seen the current scroller.
    pub is_attached: Cell<bool>,
    /// If a server rendered the list, whether the page showed it from its end.
    pub hydrated_at_end: Option<bool>,
}

impl Progress {
    pub fn new(hydrated_at_end: Option<bool>) -> Self {
        Self { hydrated_at_end, ..Self::default() }
    }
}

impl Driver {
    pub(super) fn flush(&self) {
        let is_resumed = self.phase.get() == Phase::Paused;
        self.exclusively(&|| self.run_flush(is_resumed));
    }

    /// Returns whether it has finished.
    pub(super) fn run_flush(&self, is_resumed: bool) -> bool {
        if is_delivering() {
            prolong_delivery();
        }
        let dom = if is_resumed { self.dom() } else { self.prepare_stage() };
        self.fetch_requests();
        // A spinner above the rows goes as their history comes. Whether the reader is at the start, and so
        // moves with the header, can be told only after that edit.
        if dom.as_ref().is_some_and(|dom| self.has_only_data_changed(dom)) {
            self.take_in_data();
        }
        let is_displayed = dom.as_ref().is_some_and(|dom| self.catch_up(dom, is_resumed));
        self.take_in_data();
        if !is_resumed || self.data.is_unshown.get() {
            self.with_context(|renderer, context, records| renderer.describe(context, records));
        }
        let Some(dom) = dom else { return true };
        if is_displayed {
            let mut follows = self.settings.follow().follows;
            follows.smoothly = follows.smoothly && !prefers_reduced_motion();
            self.engine.borrow_mut().set_follows(follows);
            self.carry_out_requests();
            self.feed_sizes();
            if !self.run_passes(&dom) {
                return false;
            }
            self.doubt_reading_point();
            self.note_reading_point(&dom);
            self.settle(&dom);
        }
        self.finish_flush(&dom);
        true
    }

    fn has_only_data_changed(&self, dom: &ListDom) -> bool {
        self.progress.is_attached.get()
            && self.data.has_untaken_edit()
            && dom.port.reading().offset == self.engine.borrow().scroll_offset()
    }

    fn prepare_stage(&self) -> Option<Rc<ListDom>> {
        let old = self.bind_scroller()?;
        self.renderer.borrow_mut().style_root();
        if self.layout.get().is_none() && old.elements.force_horizontal_text() {
            warn(
                "a list cannot have a vertical `writing-mode`, so it is reset: give it to the rows instead",
            );
        }
        let mut port = old.port.clone();
        port.read_styles(&old.elements);
        port.snaps |= self.snap_pause.borrow().is_some();
        let dom = Rc::new(ListDom { elements: old.elements.clone(), port });
        if dom.port.flow != old.port.flow {
            // A change of direction resets the offset, just as hiding does.
            self.layout.take();
        }
        self.dom.replace(Some(Rc::clone(&dom)));
        self.note_focus(&dom);
        let size = is_delivering().then(|| dom.port.flow.rounded_size(&dom.elements.root));
        self.progress.size_in_delivery.set(size);
        Some(dom)
    }

    /// Tells the engine what the page looks like now. Returns whether the list is displayed.
    fn catch_up(&self, dom: &ListDom, has_only_list_acted: bool) -> bool {
        // An app's rows may show an edit before the seats know of it, and then are not their items'.
        let are_seats_stale = self.progress.is_attached.get() && self.data.has_news();
        if !are_seats_stale {
            self.with_context(|renderer, context, records| renderer.collect(context, records));
        }
        if !dom.port.is_shared() {
            self.renderer.borrow_mut().bound_root(&dom.port);
        }
        let has_new_units = dom.port.calibrate(&dom.elements.body);
        let reading = dom.port.reading();
        dom.port.forget_lost_offset(self.engine.borrow().scroll_offset(), reading);
        let frame = dom.port.geometry(&dom.elements, reading);
        let was_hidden = self.layout.replace(frame).is_none();
        let Some(frame) = frame else { return false };

        // Before the first look, CSS has laid out a server's cells in the right columns already.
        let has_new_columns = self.take_in_columns(dom) && self.progress.is_attached.get();
        if !self.progress.is_attached.replace(true) {
            let adopted = self.rendered_start(dom).or(dom.port.is_shared().then_some((0, 0.0)));
            self.engine.borrow_mut().attach(reading, frame, adopted);
            self.requests.note_first_reading(reading);
            dom.port.fault(&dom.elements).inspect(|fault| warn(fault));
        } else if has_only_list_acted || was_hidden || has_new_units {
            self.engine.borrow_mut().observe_displacement(reading, frame);
        } else if self.engine.borrow_mut().observe(reading, frame, now()) {
            self.note_scroll();
        }
        if !has_new_columns && !are_seats_stale {
            self.measure_seats(dom);
            self.feed_sizes();
        }
        true
    }

    fn take_in_columns(&self, dom: &ListDom) -> bool {
        if self.settings.options.columns.is_none() {
            return false;
        }
        let columns = self.settings.columns(dom.port.flow.cross_room(&dom.elements.body));
        if columns == self.engine.borrow().lines().columns() {
            return false;
        }
        self.engine.borrow_mut().set_columns(columns);
        self.records
            .borrow_mut()
            .iter_mut()
            .for_each(|record| (record.size, record.is_sampled) = (None, false));
        self.take_in_known_sizes();
        true
    }

    /// Returns whether the plan stands, or must wait for effects.
    fn run_passes(&self, dom: &ListDom) -> bool {
        let passes = &self.progress.passes;
        loop {
            let is_last = passes.replace(passes.get() + 1) >= MAX_PASSES;
            let plan = self.plan(self.fit());
            let write = plan.write;
            let shown = self.show(plan, dom);
            self.progress.has_changed_dom.update(|has| has || shown != DomChange::Nothing);
            // New rows wait too, since their own effects may give them their size.
            if shown >= DomChange::Rows && !is_last {
                return false;
            }
            // Last of all, since a browser clamps the offset to the content that it has.
            let Some(offset) = write else { return true };
            dom.port.write(offset);
            let reading = dom.port.reading();
            dom.port.forget_lost_offset(self.engine.borrow().scroll_offset(), reading);
            self.engine.borrow_mut().wrote(reading);
            if is_last {
                return true;
            }
        }
    }

    fn fit(&self) -> Fit {
        // With a default estimate that is too small, rows would be built only to be dropped.
        let is_guessing = self.settings.measures() && self.settings.options.estimate.is_none();
        match self.data.is_unshown.get() {
            true if is_guessing && self.records.borrow().is_empty() => Fit::Sample,
            true => Fit::Generous,
            false => Fit::Exact,
        }
    }

    pub(super) fn plan(&self, fit: Fit) -> Plan {
        let pinned = self.pinned();
        self.engine.borrow_mut().plan(fit, &pinned)
    }

    pub(super) fn show(&self, plan: Plan, dom: &ListDom) -> DomChange {
        if dom.port.snaps && self.is_fighting_snap() {
            let mut pause = self.snap_pause.borrow_mut();
            pause.get_or_insert_with(|| dom.port.pause_snapping());
        }
        let shown = self.with_context(|renderer, context, records| {
            let shown = renderer.show(&plan, context, records);
            if shown >= DomChange::Rows {
                self.give_sizes(records, context.is_edited);
                renderer.decorate(context, records, &dom.port);
            }
            shown
        });
        self.data.is_unshown.set(false);
        self.shown.replace(plan);
        shown
    }

    /// Snapping would undo each step of a glide. And where the view has come to lie on a padding,
    /// the browser would follow that padding as rows take its place.
    fn is_fighting_snap(&self) -> bool {
        let engine = self.engine.borrow();
        let visible = engine.report().visible;
        let was_covered = self.shown.borrow().blocks.iter().any(|block| {
            let rendered = engine.lines().positions(&block.lines);
            rendered.start <= visible.start && visible.end <= rendered.end
        });
        engine.is_animating() || !(was_covered || visible.is_empty())
    }

    pub(super) fn settle(&self, dom: &ListDom) {
        self.engine.borrow_mut().settle();
        self.with_context(|renderer, context, records| {
            renderer.decorate(context, records, &dom.port)
        });
        if self.engine.borrow().is_animating() {
            self.request_frame();
        } else if !self.engine.borrow().is_reader_scrolling() {
            self.snap_pause.take();
        }
    }

    fn finish_flush(&self, dom: &ListDom) {
        self.progress.passes.set(0);
        let old_size = self.progress.size_in_delivery.take();
        if self.progress.has_changed_dom.take() && is_delivering() {
            let has_resized = old_size != Some(dom.port.flow.rounded_size(&dom.elements.root));
            self.pause_observers(dom.port.is_shared() || has_resized);
        }
        self.observe_all();
        self.watch.dismiss_own_changes();
    }
}
