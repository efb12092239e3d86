//! Performs the update loop's steps on the page.

use std::{cell::RefMut, rc::Rc};

use super::{
    Controller, edited_rows, listeners::Listeners, measurer::first_row, observers::Reported,
};
use crate::{
    browser::{bindings::now, is_delivering, prolong_delivery},
    dom::{feature::ListDom, row::RowNode, scroll_task::Completion},
    engine::{Geometry, Reading},
    update::{DomChange, Look, Path, Rendering, Step, Updater},
    warning::warn,
};

/// Runs the loop until it is done or pauses, and returns whether it is done.
pub(super) fn run(controller: &Controller, path: Path, reported: &Reported) -> bool {
    let update = Update { controller, reported };
    let mut step = update.updater().begin(path);
    // The app's code may dispose of the list in any step that runs it.
    while !controller.is_stopped() {
        step = match step {
            Step::Pause => return false,
            Step::Done => break,
            step => update.perform(step),
        };
    }
    update.finish();
    true
}

/// Tells the scroller's kind of a reading, and works out the geometry unless that is `known`. It
/// gives `None` if the list is hidden, or if a transform has come or gone.
pub(super) fn read_quickly(
    controller: &Controller,
    dom @ ListDom { elements, port }: &ListDom,
    reading: Reading,
    known: Option<Geometry>,
) -> Option<(Reading, Geometry)> {
    // A hidden scroller has no limit, and its offset reads as zero.
    let geometry = known.filter(|_| reading.limit > 0.0).or_else(|| {
        port.is_calibrated(&elements.body).then(|| geometry(controller, dom, reading))?
    })?;
    port.kind.note_reading(port, controller.updater.borrow().engine.scroll_offset(), reading);
    Some((reading, geometry))
}

fn geometry(controller: &Controller, dom: &ListDom, reading: Reading) -> Option<Geometry> {
    let mut geometry = dom.port.geometry(&dom.elements, reading)?;
    controller.show_features(&mut |feature, list| feature.cover(list, &mut geometry));
    Some(geometry)
}

/// Observes whatever is not observed yet, or does so in the next frame if that is unsafe now.
pub(super) fn observe_all(controller: &Controller, dom: &ListDom) {
    let records = &mut controller.updater.borrow_mut().rows.records;
    if !controller.observers.borrow_mut().observe_all(dom, records, &controller.list().settings) {
        controller.timers.borrow_mut().request_frame(&dom.port.window);
    }
}

/// One run of the loop.
struct Update<'a> {
    controller: &'a Controller,
    reported: &'a Reported,
}

impl Update<'_> {
    fn perform(&self, step: Step) -> Step {
        let (controller, list) = (self.controller, &*self.controller.list());
        match (step, controller.dom().as_deref()) {
            (Step::Prepare { is_resumed }, _) => self.prepare(is_resumed),
            (Step::TakeEdit, _) => {
                edited_rows::take_edit(controller);
                self.updater().took_edit()
            }
            (Step::Read, dom) => {
                let look = dom.and_then(|dom| self.read(dom));
                self.updater().read(look, now(), list)
            }
            (Step::Describe, _) => {
                controller
                    .with_rows(|renderer, _| renderer.describe(controller.items.taken_listing()));
                self.updater().described()
            }
            (Step::QuickRead, Some(dom)) => self.read_quickly(dom),
            (Step::Measure, Some(dom)) => self.measure(dom),
            (Step::RunCommands, _) => self.updater().run_commands(now(), list),
            (Step::Pin, Some(dom)) => self.pin(dom),
            (Step::Render(rendering), Some(dom)) => self.render(&rendering, dom),
            (Step::Decorate, Some(dom)) => {
                self.decorate(dom);
                let mut updater = self.updater();
                let has_stale_margins = updater.path() == Path::Scroll
                    && controller
                        .measurer
                        .borrow()
                        .has_stale_margins(&updater.rows.records, dom.port.flow);
                updater.decorated(has_stale_margins)
            }
            (Step::Write(offset), Some(ListDom { port, .. })) => {
                port.write(offset);
                let (reading, mut updater) = (port.reading(), self.updater());
                port.kind.note_reading(port, updater.engine.scroll_offset(), reading);
                updater.wrote(reading)
            }
            (Step::Settle, Some(dom)) => self.settle(dom),
            // The loop asks for the steps above only after a look at a scroller.
            _ => self.updater().finish(),
        }
    }

    fn read_quickly(&self, dom: &ListDom) -> Step {
        let (port, path) = (&dom.port, self.updater().path());
        // Whatever else a scroller holds may have moved the list, so only the root's geometry is
        // reused.
        let known =
            self.updater().geometry().filter(|_| port.is_root && !self.reported.has_surroundings);
        let reading = match (path, known) {
            (Path::Resize, Some(_)) => port.reading_in_same_viewport(),
            _ => port.reading(),
        };
        let look = read_quickly(self.controller, dom, reading, known);
        if path == Path::Scroll && look.is_some() {
            self.controller.with_rows(|renderer, _| renderer.keep_cross_offset(port));
        }
        self.updater().read_quickly(look, now())
    }

    fn prepare(&self, is_resumed: bool) -> Step {
        let controller = self.controller;
        if is_delivering() {
            prolong_delivery();
        }
        if !is_resumed {
            let dom = self.find_scroller().map(|dom| self.read_styles(dom));
            controller.dom.replace(dom);
        }
        if let Some(link) = &controller.list().link {
            let (requests, wants_refresh) = link.take_requests();
            requests.into_iter().for_each(|request| self.updater().commands.push(request));
            if wants_refresh {
                controller.items.reread();
                controller.for_each_feature(&mut |feature| feature.refreshed());
            }
        }
        let mut wants_restart = false;
        controller.for_each_feature(&mut |feature| wants_restart |= feature.take_restart());
        if wants_restart {
            let is_edit_unshown = self.updater().rows.is_edit_unshown;
            controller.restart(is_edit_unshown || controller.items.has_untaken_edit());
        }
        let is_attached = self.updater().is_attached();
        let dom = controller.dom().filter(|_| is_attached && controller.items.has_untaken_edit());
        self.updater().prepared(dom.map(|dom| dom.port.reading().offset))
    }

    /// The list's elements and their scroller. If that is another one than before, it listens to
    /// it.
    fn find_scroller(&self) -> Option<ListDom> {
        let (controller, old) = (self.controller, self.controller.dom());
        let elements = match &old {
            Some(old) => old.elements.clone(),
            None => controller.with_rows(|renderer, _| renderer.elements())??,
        };
        let port = controller.list().find_scroller(&elements.root);
        match (&old, &port) {
            (Some(old), Some(new))
                if (&old.port.element, &old.port.window) == (&new.element, &new.window) =>
            {
                return Some(ListDom { elements, port: old.port.clone() });
            }
            (Some(old), _) => {
                controller.listeners.take();
                controller.with_rows(|renderer, _| renderer.hold_extent(&old.port, None));
                controller.observers.borrow_mut().pause();
                // A frame of a window that the list has left may never come.
                controller.timers.borrow_mut().cancel_frame();
                self.updater().detach();
            }
            (None, _) => {}
        }
        let dom = ListDom { elements, port: port? };
        controller.observers.borrow_mut().set_window(&dom.port.window);
        controller.listeners.replace(Listeners::new(&dom, &controller.mailbox));
        Some(dom)
    }

    fn read_styles(&self, mut dom: ListDom) -> Rc<ListDom> {
        let (controller, old_flow) = (self.controller, dom.port.flow);
        controller.with_rows(|renderer, _| renderer.style_root());
        if self.updater().geometry().is_none() && dom.elements.force_horizontal_text() {
            warn(
                "a list cannot have a vertical `writing-mode`, so it is reset: give it to the rows instead",
            );
        }
        dom.port.read_styles(&dom.elements);
        dom.port.snaps |= controller.listeners.borrow().snap_pause.is_some();
        if dom.port.flow != old_flow {
            // A change of direction resets the offset, just as hiding does.
            self.updater().forget_offset();
        }
        controller.held.borrow_mut().note_focus(&dom.elements.body);
        controller.observers.borrow_mut().begin_full_update(&dom);
        Rc::new(dom)
    }

    fn read(&self, dom: &ListDom) -> Option<Look> {
        let (controller, list, ListDom { elements, port }) =
            (self.controller, &self.controller.list(), dom);
        let (is_attached, is_edit_unshown) = {
            let updater = self.updater();
            (updater.is_attached(), updater.rows.is_edit_unshown)
        };
        let are_rows_outdated =
            is_attached && (is_edit_unshown || controller.items.has_untaken_edit());
        controller.with_rows(|renderer, records| {
            if !are_rows_outdated {
                renderer.collect(controller.items.taken_listing(), records);
            }
            if port.is_root {
                renderer.bound_root(port);
            }
        });
        let has_new_units = port.calibrate(&elements.body);
        let (reading, updater) = (port.reading(), controller.updater.borrow());
        port.kind.note_reading(port, updater.engine.scroll_offset(), reading);
        let geometry = geometry(controller, dom, reading)?;
        let mut first = None;
        if !is_attached {
            port.kind.fault(port, elements).inspect(|fault| warn(fault));
            first = first_row(dom, &updater.rows, list.settings.gap);
        }
        Some(Look {
            reading,
            geometry,
            columns: columns(controller, dom),
            has_new_units,
            are_rows_outdated,
            is_page: !port.has_box,
            first_row: first,
        })
    }

    fn measure(&self, dom: &ListDom) -> Step {
        let (updater, mut measurer) = (&mut *self.updater(), self.controller.measurer.borrow_mut());
        let (path, flow) = (updater.path(), dom.port.flow);
        let Updater { engine, rows, .. } = updater;
        match path {
            _ if !rows.measures() => {}
            Path::Resize => measurer.take_sizes(&self.reported.rows, engine, rows, flow),
            _ => measurer.measure_all(engine, rows, flow),
        }
        drop(measurer);
        updater.measured(&*self.controller.list())
    }

    fn pin(&self, dom: &ListDom) -> Step {
        let (controller, path) = (self.controller, self.updater().path());
        let is_reader_scrolling = self.updater().engine.is_reader_scrolling();
        let is_put_off = match path {
            Path::Scroll => {
                is_reader_scrolling
                    && controller.timers.borrow_mut().paces_scroll(controller.list().settings.pace)
            }
            Path::Resize => controller.timers.borrow().is_holding_back,
            Path::Full => false,
        };
        if is_put_off {
            return self.updater().finish();
        }
        if path == Path::Scroll {
            controller.held.borrow_mut().note_focus(&dom.elements.body);
        }
        let mut pinned = controller
            .inspect(|list| Some(controller.held.borrow().pinned(list)))
            .unwrap_or_default();
        controller.show_features(&mut |feature, list| feature.pin(list, &mut pinned));
        self.updater().plan(&pinned)
    }

    fn render(&self, rendering: &Rendering, dom: &ListDom) -> Step {
        let (controller, updater, port) = (self.controller, self.updater(), &dom.port);
        let path = updater.path();
        if path != Path::Full {
            // The layout is still clean from the quick read, and rendering is about to change that.
            controller.measurer.borrow_mut().reading_line.look(
                &updater.engine,
                &updater.rows,
                port.flow,
            );
        }
        // Snapping would undo each step of a glide. And if the viewport has come to lie on a
        // padding, the browser would follow that padding as rows take its place
        // (https://drafts.csswg.org/css-scroll-snap/#re-snap).
        if port.snaps && (updater.engine.is_animating() || updater.shows_padding()) {
            controller
                .listeners
                .borrow_mut()
                .snap_pause
                .get_or_insert_with(|| port.pause_snapping());
        }
        let glide_size = updater.engine.glide_body_size();
        let read_items = controller.measurer.borrow().reading_line.items(&updater.rows);
        drop(updater);
        let was_held = std::mem::replace(
            &mut controller.listeners.borrow_mut().is_held_for_glide,
            glide_size.is_some(),
        );
        if was_held != glide_size.is_some() {
            controller.with_rows(|renderer, _| renderer.hold_extent(port, glide_size));
        }

        let focused = controller.held.borrow().focused.clone();
        let change = controller
            .with_rows(|renderer, records| renderer.render(rendering, focused.as_ref(), records));
        let change = change.unwrap_or_default();
        controller
            .measurer
            .borrow_mut()
            .reading_line
            .forget_recycled(read_items, &self.updater().rows);
        // Firefox resizes a row that has vertical text whenever it lays out a padding beside it.
        let resizes_nothing_observed =
            port.is_root && !controller.observers.borrow().has_seen_vertical_text();
        match (path, change) {
            (Path::Scroll, _) | (_, DomChange::Nothing) => {}
            (Path::Resize, DomChange::Paddings) if resizes_nothing_observed => {}
            (Path::Resize, _) => self.pause_observers(dom, true),
            (Path::Full, _) => controller.observers.borrow_mut().has_changed_dom = true,
        }
        self.updater().rendered(change, &*controller.list())
    }

    fn decorate(&self, dom: &ListDom) {
        let controller = self.controller;
        controller.with_rows(|renderer, records| {
            let updater = controller.updater.borrow();
            renderer.decorate(
                &controller.context(
                    &controller.list(),
                    &updater.engine,
                    updater.rows.listing,
                    Some(dom),
                ),
                records,
            );
        });
    }

    fn settle(&self, dom: &ListDom) -> Step {
        let (controller, mut updater) = (self.controller, self.updater());
        if updater.path() == Path::Full {
            let reading_line = &mut controller.measurer.borrow_mut().reading_line;
            reading_line.doubt();
            reading_line.look(&updater.engine, &updater.rows, dom.port.flow);
        }
        let next = updater.settle();
        if updater.engine.is_animating() {
            controller.timers.borrow_mut().request_frame(&dom.port.window);
        }
        let is_still = !updater.engine.is_animating() && !updater.engine.is_reader_scrolling();
        drop(updater);
        self.decorate(dom);
        controller.listeners.borrow_mut().snap_pause.take_if(|_| is_still);
        next
    }

    fn finish(&self) {
        let (controller, path) = (self.controller, self.updater().path());
        let Some(dom) = controller.dom().filter(|_| !controller.is_stopped()) else { return };
        if path == Path::Full {
            let shows_outside = controller.observers.borrow_mut().end_full_update(&dom);
            shows_outside.inspect(|shows_outside| self.pause_observers(&dom, *shows_outside));
            controller.observers.borrow().dismiss_changes();
        }
        if path != Path::Resize {
            observe_all(controller, &dom);
        }
    }

    /// The list has changed the DOM while sizes were being delivered. To be told of that in the
    /// same frame would raise a window error, so it observes nothing until the next frame. If the
    /// change shows outside the list, the other lists do the same, and measure by themselves what
    /// they would have heard.
    fn pause_observers(&self, dom: &ListDom, shows_outside: bool) {
        let controller = self.controller;
        controller.observers.borrow_mut().pause();
        if !controller.is_stopped() {
            controller.timers.borrow_mut().request_frame(&dom.port.window);
        }
        for other in controller.others().iter().filter(|_| shows_outside) {
            other.observers.borrow_mut().pause();
            other.schedule();
        }
    }

    fn updater(&self) -> RefMut<'_, Updater<RowNode, Completion>> {
        self.controller.updater.borrow_mut()
    }
}

/// How many rows now fit on a line.
pub(super) fn columns(controller: &Controller, ListDom { elements, port }: &ListDom) -> usize {
    let list = controller.list();
    match list.layout.has_columns() {
        true => list.layout.columns(port.flow.cross_room(&elements.body), &list.settings),
        false => 1,
    }
}
