//! Runs the moves of one mounted list.

use std::{
    cell::{Cell, RefCell},
    ops::Range,
    rc::{Rc, Weak},
};

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, PointerEvent};

use super::{
    GRIP, Reorder, ReorderNews,
    announcer::Announcer,
    drag::{Drag, distance_into},
    edge_scroll::EdgeScroll,
    pointer::{Press, PressEvent},
};
use crate::{
    browser::{
        FrameRequest, Listener,
        bindings::now,
        control_in, key_of, origin_of,
        page::{child_holding, elements_around},
    },
    dom::{Controller, Feature, ListContext, ListDom},
    engine::Align,
    features::{
        active_row::{is_on_list, position_after_key},
        row_overlay::Point,
        viewport::PaintedViewport,
    },
    update::ScrollOptions,
    warning::warn,
};

/// A release that is followed by a click at all is followed within this many milliseconds.
const CLICK_DELAY: f64 = 200.0;

pub(super) struct ReorderFeature {
    reorder: Reorder,
    this: Weak<Self>,
    attached: RefCell<Option<(Option<Announcer>, Vec<Listener>)>>,
    press: RefCell<Option<Press>>,
    drag: RefCell<Option<Drag>>,
    /// The indexes that move with the lifted row, and the version of the items that they are of.
    moving: RefCell<(Vec<usize>, u64)>,
    /// A move that has been dropped shows until the list takes the app's edit, so that an animation
    /// can go on from there. It comes with the indexes that the items should then have.
    dropped: RefCell<Option<(Drag, Range<usize>)>>,
    edge_scroll: RefCell<(EdgeScroll, Option<FrameRequest>)>,
    /// Until this time, a click is the end of a drag, and no click.
    swallows_click_until: Cell<f64>,
}

impl ReorderFeature {
    pub fn join(reorder: Reorder, controller: &Controller) -> Rc<Self> {
        let feature = Rc::new_cyclic(|this| {
            let (attached, press, drag, moving, dropped, edge_scroll, swallows_click_until) =
                Default::default();
            Self {
                reorder,
                this: this.clone(),
                attached,
                press,
                drag,
                moving,
                dropped,
                edge_scroll,
                swallows_click_until,
            }
        });
        controller.join(Rc::downgrade(&feature) as Weak<Self>);
        feature
    }

    fn callback<Payload>(&self, act: impl Fn(&Self, Payload) + 'static) -> Box<dyn Fn(Payload)> {
        let this = self.this.clone();
        Box::new(move |payload| _ = this.upgrade().map(|this| untrack(|| act(&this, payload))))
    }

    fn inspect<Out>(&self, look: impl FnOnce(&ListContext<'_>) -> Option<Out>) -> Option<Out> {
        self.reorder.list.controller()?.inspect(look)
    }

    fn listen(&self, ListDom { elements, .. }: &ListDom) -> Vec<Listener> {
        let on_click = |this: &Self, event: Event| {
            if now() < this.swallows_click_until.take() {
                event.prevent_default();
                event.stop_propagation();
            }
        };
        // A browser decides at the start of a touch whether to wait for a listener that may prevent
        // scrolling, so this one cannot come with the press.
        let on_touch_move = |this: &Self, event: Event| {
            if this.drag.borrow().as_ref().is_some_and(|drag| drag.pointer.is_some())
                && event.cancelable()
            {
                event.prevent_default();
            }
        };
        let on_focus_out = |this: &Self, _| {
            if this
                .drag
                .try_borrow()
                .is_ok_and(|drag| drag.as_ref().is_some_and(|drag| drag.pointer.is_none()))
            {
                this.cancel();
            }
        };
        vec![
            Listener::new(
                &elements.body,
                "pointerdown",
                self.callback(|this, event| _ = this.on_pointer_down(&event)),
            ),
            Listener::new(&elements.body, "touchmove", self.callback(on_touch_move)),
            Listener::in_phase(&elements.root, "click", true, self.callback(on_click)),
            Listener::new(&elements.root, "focusout", self.callback(on_focus_out)),
        ]
    }

    fn on_pointer_down(&self, event: &Event) -> Option<()> {
        let down: &PointerEvent = event.unchecked_ref();
        self.swallows_click_until.take();
        let (body, window) = self.inspect(|list| {
            list.dom.map(|dom| (dom.elements.body.clone(), dom.port.window.clone()))
        })?;
        let (origin, is_free) =
            (origin_of(event)?, self.drag.borrow().is_none() && !event.default_prevented());
        let row = child_holding(&body, &origin).filter(|_| is_free && down.button() == 0)?;
        self.reorder.active.option_in(&row)?;
        let is_on_grip = elements_around(&origin)
            .take_while(|around| *around != *body)
            .any(|around| around.has_attribute(GRIP));
        if !is_on_grip && (self.reorder.options().has_grips || control_in(&row, event).is_some()) {
            return None;
        }
        let (must_wait, report) =
            (down.pointer_type() == "touch" && !is_on_grip, self.callback(Self::on_press_event));
        self.press.replace(Some(Press::new(&window, down, row, must_wait, report.into())));
        Some(())
    }

    fn on_press_event(&self, event: PressEvent) {
        match event {
            PressEvent::Lift(point) => {
                let row = self.press.borrow().as_ref().map(|press| press.row.clone());
                row.and_then(|row| self.reorder.active.option_in(&row))
                    .and_then(|index| self.lift(index, Some(point)));
                self.swallows_click_until.set(f64::INFINITY);
            }
            PressEvent::Move(point) => {
                self.drag.borrow_mut().iter_mut().for_each(|drag| drag.pointer = Some(point));
                self.inspect(|list| self.show(list));
                self.request_edge_scroll();
            }
            PressEvent::Escape => self.cancel(),
            PressEvent::Release | PressEvent::Cancel => {
                self.press.take();
                self.swallows_click_until
                    .set(self.swallows_click_until.get().min(now() + CLICK_DELAY));
                if matches!(event, PressEvent::Release) {
                    _ = self.drop_rows()
                } else {
                    self.cancel()
                }
            }
        }
    }

    fn lift(&self, index: usize, pointer: Option<Point>) -> Option<()> {
        let (moving, has_marker) = (self.moving_with(index), self.reorder.options().has_marker);
        self.dropped.take();
        let (news, version) = self.inspect(|list| {
            let drag = Drag::new(list, index, pointer, moving.len(), has_marker)?;
            let news = ReorderNews::Lifted {
                count: moving.len(),
                place: drag.landing_place(list, &moving),
                len: list.listing.len,
            };
            self.drag.replace(Some(drag));
            Some((news, list.version))
        })?;
        self.moving.replace((moving, version));
        self.reorder.active.edit_partners(|partners| partners.is_lifted = true);
        self.reorder.active.set_in_place(Some(index));
        self.say(news);
        Some(())
    }

    fn moving_with(&self, index: usize) -> Vec<usize> {
        self.reorder
            .active
            .partners()
            .selection
            .map_or(vec![index], |selection| selection.moving_with(index))
    }

    fn show(&self, list: &ListContext<'_>) -> Option<()> {
        let mut drag = self.drag.borrow_mut();
        let (drag, mut moving) = (drag.as_mut()?, self.moving.borrow_mut());
        if moving.1 != list.version {
            *moving = (self.moving_with(list.listing.flip(drag.from)), list.version);
        }
        drag.aim_at_pointer(list);
        drag.preview.show(list, (drag.from, drag.target), drag.pointer, &|index| {
            moving.0.binary_search(&index).is_ok()
        })
    }

    fn request_edge_scroll(&self) -> Option<()> {
        self.drag.borrow().as_ref()?;
        let window = self.inspect(|list| Some(list.dom?.port.window.clone()))?;
        let frame = &mut self.edge_scroll.borrow_mut().1;
        if frame.is_none() {
            *frame = FrameRequest::new(window, self.callback(|this, _| _ = this.scroll_at_edge()));
        }
        Some(())
    }

    fn scroll_at_edge(&self) -> Option<()> {
        self.edge_scroll.borrow_mut().1 = None;
        let point = self.drag.borrow().as_ref()?.pointer?;
        let distance = self.inspect(|list| {
            let (engine, report) = (list.engine, list.engine.report());
            let point = distance_into(PaintedViewport::of(list)?, point) - engine.inset_start();
            let step = self.edge_scroll.borrow_mut().0.step(
                point,
                engine.page_size(),
                report.total_size,
                now(),
            )?;
            // In a scroller that holds more than the list, the scrolling ends with the list.
            Some(step.max(-report.offset).min(report.max_offset - report.offset))
        })?;
        if distance != 0.0 {
            self.reorder.list.scroll_by(distance, ScrollOptions::new());
        }
        self.request_edge_scroll()
    }

    fn end(&self) -> Option<Drag> {
        let drag = self.drag.take()?;
        self.edge_scroll.take();
        self.reorder.active.edit_partners(|partners| partners.is_lifted = false);
        self.reorder.list.controller().inspect(|controller| controller.schedule());
        Some(drag)
    }

    fn cancel(&self) {
        self.end().inspect(|_| self.say(ReorderNews::Cancelled));
    }

    fn drop_rows(&self) -> Option<()> {
        // The indexes are of the items that the list shows, and the app may have changed those
        // since.
        self.drag.borrow().as_ref()?;
        self.reorder.list.controller()?.take_newest_items();
        if self.inspect(|list| Some(self.drag.borrow_mut().as_mut()?.follow_row(list)))
            != Some(true)
        {
            self.cancel();
            return None;
        }
        let drag = self.end()?;
        let listing = self.inspect(|list| Some(list.listing))?;
        let moving = self.moving_with(listing.flip(drag.from));
        let (to, place) = self.inspect(|list| {
            Some((drag.landing_index(list, &moving), drag.landing_place(list, &moving)))
        })?;
        self.say(ReorderNews::Dropped { count: moving.len(), place, len: listing.len });
        let to = to?;
        self.dropped.replace(Some((drag, to..to + moving.len())));
        self.reorder.options().on_move?(&moving, to);
        Some(())
    }

    fn step_to(&self, target: usize) -> Option<()> {
        let (index, news) = self.inspect(|list| {
            let (mut drag, moving) = (self.drag.borrow_mut(), &self.moving.borrow().0);
            let drag = drag.as_mut()?;
            drag.step_to(list, target, moving);
            let news = ReorderNews::Moved {
                count: moving.len(),
                place: drag.landing_place(list, moving),
                len: list.listing.len,
            };
            Some((list.listing.flip(drag.target), news))
        })?;
        self.reorder.list.scroll_to_index(index, ScrollOptions::new().align(Align::Nearest));
        self.say(news);
        Some(())
    }

    fn say(&self, news: ReorderNews) {
        let text =
            self.reorder.options().announce.map_or_else(|| news.in_english(), |text| text(news));
        self.attached
            .borrow()
            .iter()
            .flat_map(|attached| &attached.0)
            .for_each(|announcer| announcer.say(&text));
    }
}

impl Feature for ReorderFeature {
    fn pin(&self, list: &ListContext<'_>, pinned: &mut Vec<Range<usize>>) {
        if let Some(drag) = self.drag.borrow_mut().as_mut()
            && drag.follow_row(list)
        {
            pinned.push(drag.from..drag.from + 1);
            pinned.extend(drag.pointer.is_none().then(|| drag.target..drag.target + 1));
        }
    }

    fn on_edit(&self, list: &ListContext<'_>) -> Option<(usize, f64)> {
        if let Some(drag) = self.drag.borrow_mut().as_mut() {
            let target = list
                .records
                .iter()
                .find(|record| record.index == Some(list.listing.flip(drag.target)));
            drag.edited_target = target.and_then(|record| record.latest_index);
        }
        self.dropped.take().and_then(|(drag, landed)| drag.held_place(list, landed))
    }

    fn on_key(&self, list: &ListContext<'_>, event: &Event) -> Option<Box<dyn FnOnce()>> {
        let (press, key) =
            key_of(event).filter(|_| is_on_list(list, event) && !list.settings.has_apps_markup)?;
        if press.ctrl_key() || press.meta_key() || press.alt_key() || press.shift_key() {
            return None;
        }
        let (this, active) = (self.this.upgrade()?, self.reorder.active);
        let work: Box<dyn FnOnce()> = match (self.drag.borrow().as_ref(), key.as_str()) {
            (Some(Drag { pointer: Some(_), .. }), _) => return None,
            (_, " ") if press.repeat() => Box::new(|| ()),
            (None, " ") => {
                let index = active
                    .try_get_untracked()
                    .flatten()
                    .filter(|index| active.is_option(list, *index))?;
                Box::new(move || _ = this.lift(index, None).inspect(|()| active.set(Some(index))))
            }
            (None, _) => return None,
            (Some(_), " " | "Enter") => Box::new(move || _ = this.drop_rows()),
            (Some(drag), "Escape") => {
                let index = list.listing.flip(drag.from);
                Box::new(move || {
                    this.cancel();
                    active.set(Some(index));
                })
            }
            (Some(drag), _) => {
                let target = position_after_key(list, drag.target, &key)?;
                Box::new(move || _ = this.step_to(target))
            }
        };
        event.prevent_default();
        Some(work)
    }

    fn restarted(&self) {
        self.cancel();
    }

    fn remounted(&self) {
        self.cancel();
        drop((self.attached.take(), self.press.take()));
    }

    fn call_app(&self, list: &ListContext<'_>, calls: &mut Vec<crate::dom::AppCall>) {
        let has_lost_row =
            self.drag.borrow_mut().as_mut().is_some_and(|drag| !drag.follow_row(list));
        if let Some(this) = self.this.upgrade().filter(|_| has_lost_row) {
            calls.push(Box::new(move |_| this.cancel()));
        }
    }

    fn updated(&self, list: &ListContext<'_>) {
        self.dropped.take();
        if let (Some(dom), attached @ None) = (list.dom, &mut *self.attached.borrow_mut()) {
            *attached = Some(match list.settings.has_apps_markup {
                true => {
                    warn(
                        "`Reorder` needs the list's own elements, so it does nothing with `use_virtual_list`",
                    );
                    (None, Vec::new())
                }
                false => (Announcer::near(&dom.elements.root), self.listen(dom)),
            });
        }
        self.show(list);
    }
}

impl Drop for ReorderFeature {
    fn drop(&mut self) {
        self.reorder.active.edit_partners(|partners| partners.is_lifted = false);
    }
}
