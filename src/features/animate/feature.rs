//! Notes where the rows are painted before an edit, and animates them from there once the list has
//! laid them out anew. The layout is final from the first frame, and only transforms move.

use std::{
    cell::RefCell,
    ops::Range,
    rc::{Rc, Weak},
};

use leptos::prelude::*;
use web_sys::{Event, HtmlElement};

use super::{
    Animate, Options,
    comparison::{After, Before, Comparison},
    running::{Leaving, OnFinish, Running},
};
use crate::{
    browser::{StyleOverride, prefers_reduced_motion},
    dom::{Controller, Feature, ListContext, ListDom},
    features::{
        row_overlay::{Overlay, Rect, cell_widths, set_cell_widths, step_along},
        viewport::PaintedViewport,
    },
    warning::warn,
};

pub(super) struct AnimateFeature {
    animate: Animate,
    list: u32,
    state: RefCell<State>,
}

#[derive(Default)]
struct State {
    /// It is `Some` from an edit until the list shows it.
    pending: Option<Pending>,
    /// Each comes with its item's index, which is `None` once that has gone.
    slides: Vec<(Option<usize>, Running)>,
    entrances: Vec<(Option<usize>, Running)>,
    leaving: Vec<Leaving>,
    /// [`Engine::corrections`](crate::engine::Engine::corrections) when those were last put in
    /// place.
    corrections: f64,
    /// Keeps rows that slide in from beyond the list's end from lengthening the scroller.
    containment: Option<StyleOverride>,
}

struct Pending {
    rows: Vec<PaintedRow>,
    old_len: usize,
    is_taken: bool,
}

struct PaintedRow {
    element: HtmlElement,
    index: Option<usize>,
    old_position: usize,
    rect: Rect,
    is_shown: bool,
    cell_widths: Vec<f64>,
}

impl AnimateFeature {
    pub fn join(animate: Animate, controller: &Controller) -> Option<Rc<Self>> {
        if controller.list().settings.has_apps_markup {
            warn(
                "`Animate` needs the list's own elements, so it does nothing with `use_virtual_list`",
            );
            return None;
        }
        let feature = Rc::new(Self { animate, list: controller.id(), state: RefCell::default() });
        controller.join(Rc::downgrade(&feature) as Weak<Self>);
        Some(feature)
    }

    /// The update lets go of what has finished.
    fn on_finish(&self) -> Box<dyn Fn(Event)> {
        let list = self.list;
        Box::new(move |_| Controller::find(list).iter().for_each(|list| list.schedule()))
    }
}

impl Feature for AnimateFeature {
    fn before_edit(&self, list: &ListContext<'_>) {
        let state = &mut *self.state.borrow_mut();
        if state.pending.is_some()
            || (list.is_opening && list.records.is_empty())
            || prefers_reduced_motion()
        {
            return;
        }
        let Some(view) = PaintedViewport::of(list) else { return };
        let near = list.engine.rendered_positions();
        let rows = list.records.iter().filter_map(|record| {
            let (element, old_position) =
                (record.node.element.clone(), list.listing.flip(record.index?));
            let rect = Rect::of(&element);
            let is_shown = view.shows(rect);
            let cell_widths = if is_shown { cell_widths(&element) } else { Vec::new() };
            let row = PaintedRow {
                element,
                index: record.index,
                old_position,
                rect,
                is_shown,
                cell_widths,
            };
            (is_shown || near.contains(&old_position)).then_some(row)
        });
        state.pending =
            Some(Pending { rows: rows.collect(), old_len: list.listing.len, is_taken: false });
    }

    fn on_edit(&self, list: &ListContext<'_>) -> Option<(usize, f64)> {
        let state = &mut *self.state.borrow_mut();
        let record_at = |index: Option<usize>| {
            list.records.iter().find(|record| index.is_some() && record.index == index)
        };
        for (index, _) in state.slides.iter_mut().chain(&mut state.entrances) {
            *index = record_at(*index).and_then(|record| record.latest_index);
        }
        let pending = state.pending.as_mut()?;
        pending.is_taken = true;
        // A row that an earlier edit in this update has taken off the page can no longer be
        // followed.
        pending.rows.retain(|row| row.index.is_none() || record_at(row.index).is_some());
        pending.rows.iter_mut().for_each(|row| {
            row.index = record_at(row.index).and_then(|record| record.latest_index)
        });
        None
    }

    /// A row that moves far away stays mounted until it has crossed the viewport's edge.
    fn pin(&self, list: &ListContext<'_>, pinned: &mut Vec<Range<usize>>) {
        let state = self.state.borrow();
        let shown = state
            .pending
            .iter()
            .flat_map(|pending| &pending.rows)
            .filter(|row| row.is_shown)
            .map(|row| row.index);
        let sliding =
            state.slides.iter().filter(|(_, slide)| !slide.is_over()).map(|(index, _)| *index);
        pinned.extend(shown.chain(sliding).filter_map(|index| list.pin_for(index?)));
    }

    fn restarted(&self) {
        self.state.take();
    }

    fn remounted(&self) {
        self.state.take();
    }

    fn updated(&self, list: &ListContext<'_>) {
        let state = &mut *self.state.borrow_mut();
        let pending = state.pending.take_if(|pending| pending.is_taken);
        let corrected = list.engine.corrections()
            - std::mem::replace(&mut state.corrections, list.engine.corrections());
        if let Some(dom) = list.dom.filter(|_| corrected != 0.0) {
            // The scroll offset has changed under rows that stayed still, and these must stay too.
            let (x, y) = step_along(dom.port.flow, corrected);
            for Leaving { offset, .. } in &mut state.leaving {
                *offset = (offset.0 + x, offset.1 + y);
            }
        }
        if let (Some(pending), Some(options)) = (pending, self.animate.0.try_get_value()) {
            state.start(list, &pending, &options, &|| self.on_finish());
            // Rows that were pinned for the comparison, and do not slide, can go.
            let near = list.engine.rendered_positions();
            let mut positions = pending
                .rows
                .iter()
                .filter_map(|row| list.pin_for(row.index?).filter(|_| row.is_shown));
            if positions.any(|position| !near.contains(&position.start)) {
                Controller::find(self.list).inspect(|controller| controller.schedule());
            }
        }
        // An element that has been recycled must not take its animation to another item.
        let goes_on = |(index, running): &(Option<usize>, Running)| {
            !running.is_over() && index.is_some() && list.index_of(&running.element) == *index
        };
        state.slides.retain(goes_on);
        state.entrances.retain(goes_on);
        state.leaving.retain(|leaving| !leaving.animation.is_over());
        if let Some(dom) = list.dom {
            state.leaving.iter().for_each(|leaving| leaving.put_in_place(&dom.elements.sizer));
        }
        state.containment.take_if(|_| state.slides.is_empty());
    }
}

impl State {
    fn start(
        &mut self,
        list: &ListContext<'_>,
        pending: &Pending,
        options: &Options,
        on_finish: OnFinish<'_>,
    ) -> Option<()> {
        let (dom, view) = (list.dom?, PaintedViewport::of(list)?);
        let before = Vec::from_iter(pending.rows.iter().map(|row| Before {
            position: row.old_position,
            new_position: row.index.map(|index| list.listing.flip(index)),
            rect: row.rect,
        }));
        let comparison =
            Comparison { before: &before, lens: (pending.old_len, list.listing.len), view };
        let rows = Vec::from_iter(
            list.records.iter().filter_map(|record| Some((record.index?, &record.node.element))),
        );
        let look = || {
            Vec::from_iter(rows.iter().map(|(index, row)| After {
                position: list.listing.flip(*index),
                rect: Rect::of(row),
            }))
        };
        if !comparison.shows_edit(&look()) {
            return None;
        }
        // The rows were noted where they were painted, so new slides go on from the old ones.
        self.slides.clear();
        let (after, end) = (look(), Rect::of(&dom.elements.sizer).along(view.flow).1);
        let motions = comparison.motions(&after);
        if motions
            .iter()
            .filter_map(|motion| motion.slide)
            .any(|(from, _)| from.along(view.flow).1 > end + 0.5)
        {
            self.containment.get_or_insert_with(|| contain(dom));
        }
        for (((index, row), now), motion) in rows.iter().zip(&after).zip(motions) {
            if let Some((from, to)) = motion.slide {
                let offsets = [from, to].map(|rect| {
                    ((rect.x - now.rect.x) / view.scale, (rect.y - now.rect.y) / view.scale)
                });
                let slide =
                    Running::slide(row, offsets, (options.slide, &options.easing), on_finish);
                self.slides.extend(slide.map(|slide| (Some(*index), slide)));
            }
            let entrance = motion.is_new.then(|| Running::enter(row, &options.enter, on_finish));
            self.entrances.extend(entrance.flatten().map(|entrance| (Some(*index), entrance)));
        }
        for row in pending
            .rows
            .iter()
            .filter(|row| row.is_shown && row.index.is_none() && !row.element.is_connected())
        {
            let (overlay, element) = (Overlay::new(&dom.elements)?, &row.element);
            element.remove_attribute("id").and(element.set_attribute("data-leaving", "")).ok()?;
            set_cell_widths(element, &row.cell_widths);
            let holder = overlay.show(
                &dom.elements,
                element,
                (row.rect.width / view.scale, row.rect.height / view.scale),
            )?;
            let entrance =
                self.entrances.iter().position(|(_, entrance)| entrance.element == *element);
            let _entrance = entrance.map(|slot| self.entrances.swap_remove(slot).1);
            let (corner, animation) = (
                Rect::of(&dom.elements.sizer),
                Running::leave(element, &options.leave, on_finish)?,
            );
            let offset =
                ((row.rect.x - corner.x) / view.scale, (row.rect.y - corner.y) / view.scale);
            let leaving = Leaving { animation, _entrance, overlay, holder, offset };
            self.leaving.push(leaving);
        }
        Some(())
    }
}

/// Layout containment would also take away the room to scroll across to wide rows.
fn contain(ListDom { elements, port }: &ListDom) -> StyleOverride {
    let sizer = &elements.sizer;
    match port.flow.is_horizontal() || sizer.scroll_width() <= sizer.client_width() {
        true => StyleOverride::new(sizer, "contain", "layout"),
        false => StyleOverride::new(sizer, "overflow-y", "clip"),
    }
}
