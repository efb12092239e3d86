//! Keeps one list's stand-ins up to date, and takes the reader to what the browser finds in them.

use std::{
    cell::RefCell,
    ops::Range,
    rc::{Rc, Weak},
};

use gloo_timers::callback::Timeout;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{CharacterData, Event, HtmlElement, Window};

use super::{
    FullText,
    copy::{copy, select, select_all},
    link::{TextLink, property},
    narrowing::Narrowing,
    stand_ins::{LINE_HEIGHT, StandIns, Wanted},
};
use crate::{
    browser::{FrameRequest, Listener, bindings::now, origin_of, page::document_of},
    dom::{Controller, Feature, ListContext, ListDom},
    engine::Align,
    features::{
        find::{highlights::Highlights, needle::Needle, pass::Texts, row_text::RowText},
        marks::Marks,
    },
    update::ScrollOptions,
    warning::warn,
};

/// All in milliseconds. The stand-ins are built in slices, once the rows have been still for a
/// while.
const SLICE: f64 = 8.0;
const STILL: u32 = 60;
/// Each edit means reading all the items again, so a stream of them is followed this often.
const BETWEEN_READINGS: f64 = 500.0;
/// If the browser has not searched on by then, the segment that it found is put back.
const PATIENCE: u32 = 400;

pub(super) struct FullTextFeature {
    full_text: FullText,
    texts: Rc<dyn Texts>,
    this: Weak<Self>,
    state: RefCell<State>,
}

#[derive(Default)]
struct State {
    listeners: Vec<Listener>,
    stand_ins: StandIns,
    narrowing: Narrowing,
    /// The version of the items and the rendered positions at the last update, and since when those
    /// positions have been rendered.
    seen: (u64, Range<usize>, f64),
    /// The version that the stand-ins are being checked against, and since when.
    reading: (u64, f64),
    timer: Option<Timeout>,
    frame: Option<FrameRequest>,
    /// Whether the browser is in the middle of a search, which a change of the stand-ins would
    /// upset.
    is_narrowing: bool,
    link: Option<TextLink>,
    landing: Option<Landing>,
    /// Rows that the browser must pass over until the next frame.
    passed_rows: Vec<Marks>,
    link_mark: Option<(HtmlElement, usize, Highlights)>,
}

/// What to do once the row at this position is mounted.
struct Landing(usize, Arrival);

enum Arrival {
    /// Chromium searches on, forward or backward, and must meet this row first.
    SearchGoesOn(bool),
    /// Firefox's match is the selection, which goes to this occurrence of this text.
    Select(String, usize),
    Highlight(String),
    Nothing,
}

impl FullTextFeature {
    pub fn join(
        full_text: FullText,
        texts: Rc<dyn Texts>,
        controller: &Controller,
    ) -> Option<Rc<Self>> {
        if controller.list().settings.has_apps_markup {
            warn(
                "`FullText` needs the list's own elements, so it does nothing with `use_virtual_list`",
            );
            return None;
        }
        let feature = Rc::new_cyclic(|this| Self {
            full_text,
            texts,
            this: this.clone(),
            state: RefCell::default(),
        });
        controller.join(Rc::downgrade(&feature) as Weak<Self>);
        Some(feature)
    }

    /// A callback that gets the state and a look at the list.
    fn callback<Payload>(
        &self,
        act: impl Fn(&Self, &mut State, &ListContext<'_>, Payload) -> Option<()> + 'static,
    ) -> Box<dyn Fn(Payload)> {
        let this = self.this.clone();
        Box::new(move |payload| {
            let Some((this, controller)) = this
                .upgrade()
                .and_then(|this| this.full_text.list.controller().map(|list| (this, list)))
            else {
                return;
            };
            let Ok(mut state) = this.state.try_borrow_mut() else { return };
            untrack(|| controller.inspect(|list| act(&this, &mut state, list, payload)));
        })
    }

    fn listen(&self, state: &mut State, ListDom { elements, port }: &ListDom) {
        let on_copy = self.callback(|this, _, list, event| {
            copy(list, &event, &*this.texts, this.full_text.item_limit())
        });
        state.listeners.push(Listener::new(&document_of(&elements.root), "copy", on_copy));
        state.listeners.push(Listener::new(
            &elements.root,
            "beforematch",
            self.callback(Self::on_match),
        ));
        let on_navigate = self.callback(|this, state, _, event| {
            (state.link, state.link_mark) = (TextLink::of_navigation(&event), None);
            state.link.as_ref().map(|_| ()).inspect(|()| this.work_after(state, 0))
        });
        let navigation = property(&port.window, "navigation");
        state.listeners.extend(
            navigation.map(|own| Listener::new(own.unchecked_ref(), "navigate", on_navigate)),
        );
        // The link that the page was opened by counts once, and not for each list that mounts
        // later.
        if property(&port.window, FOLLOWED).is_none() {
            state.link = TextLink::of_page(&port.window);
        }
    }

    fn work_after(&self, state: &mut State, milliseconds: u32) {
        let work = self.callback(|this, state, list, ()| {
            (state.timer, state.is_narrowing) = (None, false);
            this.work(state, list)
        });
        state.timer = Some(Timeout::new(milliseconds, move || work(())));
    }

    fn work(&self, state: &mut State, list: &ListContext<'_>) -> Option<()> {
        let (dom, deadline) = (list.dom?, now() + SLICE);
        if let Some(link) = state.link.as_mut().filter(|_| list.listing.len > 0) {
            let found =
                link.search(&*self.texts, list.listing, self.full_text.item_limit(), deadline);
            if let Some((found, link)) = found.and_then(|found| Some((found, state.link.take()?))) {
                found.inspect(|index| {
                    let _ = js_sys::Reflect::set(&dom.port.window, &FOLLOWED.into(), &true.into());
                    self.land(
                        state,
                        list,
                        Landing(list.listing.flip(*index), Arrival::Highlight(link.start.clone())),
                    );
                });
            }
            self.work_after(state, 0);
        } else if now() - state.seen.2 < STILL.into() {
            self.work_after(state, STILL);
        } else if !self.update_stand_ins(state, list, deadline)? {
            self.work_after(state, 4);
        } else if state.reading.0 != list.version {
            self.work_after(state, STILL);
        }
        Some(())
    }

    fn update_stand_ins(
        &self,
        state: &mut State,
        list: &ListContext<'_>,
        deadline: f64,
    ) -> Option<bool> {
        let elements = &list.dom?.elements;
        js_sys::Reflect::has(&elements.root, &"onbeforematch".into()).ok().filter(|has| *has)?;
        let is_read = state
            .stand_ins
            .segments
            .iter()
            .all(|own| own.content.is_some_and(|content| content.1 == state.reading.0));
        if is_read && state.reading.0 != list.version && now() - state.reading.1 > BETWEEN_READINGS
        {
            state.reading = (list.version, now());
        }
        let wanted = Wanted {
            listing: list.listing,
            version: state.reading.0,
            mounted: list
                .records
                .iter()
                .filter_map(|record| Some(list.listing.flip(record.index?)))
                .collect(),
            reader: list.engine.rendered_positions().start,
            limit: if list.geometry.is_some() { self.full_text.item_limit() } else { 0 },
        };
        Some(state.stand_ins.update(elements, &*self.texts, &wanted, deadline))
    }

    fn on_match(&self, state: &mut State, list: &ListContext<'_>, event: Event) -> Option<()> {
        let (found, dom) = (origin_of(&event)?, list.dom?);
        let segment = state
            .stand_ins
            .segments
            .iter_mut()
            .find(|own| found.parent_node().as_ref() == Some(&own.holder))?;
        let (positions, holder, window) =
            (segment.positions.clone(), segment.holder.clone(), &dom.port.window);
        (segment.content, state.is_narrowing) = (None, true);
        self.work_after(state, PATIENCE);
        if let Some((line, arrival)) = selected_match(window, &found) {
            self.land(state, list, Landing(positions.start + line, arrival));
        } else if !is_chromium(window) {
            // The browser says nothing of the match, but it scrolls the stand-in there.
            let look = self.callback(move |this, state, list, ()| {
                let line = (f64::from(found.scroll_top()) / LINE_HEIGHT).round() as usize;
                if state.link_mark.is_none() && state.link.is_none() {
                    this.land(state, list, Landing(positions.start + line, Arrival::Nothing));
                }
                state.is_narrowing = false;
                this.work_after(state, STILL);
                Some(())
            });
            state.timer = Some(Timeout::new(STILL, move || look(())));
        } else if let Some((position, is_forward)) =
            state.narrowing.narrow(&found, positions, &*self.texts, list.listing)
        {
            state.narrowing.put_rows_beside(
                &holder,
                &dom.elements,
                is_forward,
                list.engine.rendered_positions(),
            );
            self.land(state, list, Landing(position, Arrival::SearchGoesOn(is_forward)));
        } else {
            let hide = self.callback(|_, state, _, _| {
                state.narrowing.hide_unlikely_copy();
                Some(())
            });
            state.frame = FrameRequest::new(window.clone(), hide);
        }
        Some(())
    }

    /// The list gets there in microtasks, which run before the browser goes on from `beforematch`.
    fn land(&self, state: &mut State, list: &ListContext<'_>, landing: Landing) {
        self.full_text.list.scroll_to_index(
            list.listing.flip(landing.0),
            ScrollOptions::new().align(Align::Center),
        );
        state.landing = Some(landing);
    }

    fn arrive(
        &self,
        state: &mut State,
        list: &ListContext<'_>,
        Landing(position, arrival): Landing,
    ) -> Option<()> {
        let (index, window) = (list.listing.flip(position), &list.dom?.port.window);
        let finish = self.callback(|this, state, list, _| {
            (state.passed_rows, state.is_narrowing) = (Vec::new(), false);
            // The rows that have left must be there to find before the browser counts again.
            this.update_stand_ins(state, list, now() + 2.0 * SLICE);
            this.work_after(state, STILL);
            Some(())
        });
        state.frame = FrameRequest::new(window.clone(), finish);
        let row = &list.records.iter().find(|record| record.index == Some(index))?.node.element;
        let range_of = |text: &str, nth: usize, range: &web_sys::Range| {
            let (mut shown, mut matches) = (RowText::of(row), Vec::new());
            self.texts.scan(index..index + 1, &mut |_, item| {
                matches = shown.matches(item, &mut Needle::new(text))
            });
            shown.select(matches.get(nth).or(matches.last())?.clone(), range)
        };
        match arrival {
            Arrival::SearchGoesOn(is_forward) => {
                let is_passed = |other: usize| {
                    other != index && (list.listing.flip(other) < position) == is_forward
                };
                for record in
                    list.records.iter().filter(|record| record.index.is_some_and(is_passed))
                {
                    let mut marks = Marks::new(record.node.element.clone());
                    marks.add("inert", "");
                    state.passed_rows.push(marks);
                }
            }
            Arrival::Select(text, nth) => {
                let range = document_of(row).create_range().ok()?;
                range_of(&text, nth, &range)?;
                select(&window.get_selection().ok()??, &range)?;
            }
            Arrival::Highlight(text) => {
                let mut highlights = Highlights::new(row);
                let range = highlights.add(false, |range| range_of(&text, 0, range));
                highlights.note_current_row(row, range.is_some());
                state.link_mark = Some((row.clone(), index, highlights));
            }
            Arrival::Nothing => {}
        }
        Some(())
    }
}

impl Feature for FullTextFeature {
    fn on_key(&self, list: &ListContext<'_>, event: &Event) -> Option<Box<dyn FnOnce()>> {
        select_all(list, event);
        None
    }

    fn remounted(&self) {
        self.state.take();
    }

    fn updated(&self, list: &ListContext<'_>) {
        let (Some(dom), Ok(mut state)) = (list.dom, self.state.try_borrow_mut()) else { return };
        if state.listeners.is_empty() {
            self.listen(&mut state, dom);
        }
        state.link_mark.take_if(|(row, index, _)| list.index_of(row) != Some(*index));
        state.landing.take().and_then(|landing| self.arrive(&mut state, list, landing));
        let rendered = list.engine.rendered_positions();
        if rendered != state.seen.1 && list.engine.is_moving() {
            state.seen.2 = now();
        }
        let has_changed =
            (list.version, &rendered) != (state.seen.0, &state.seen.1) || !list.engine.is_moving();
        (state.seen.0, state.seen.1) = (list.version, rendered);
        if has_changed && state.timer.is_none() && !state.is_narrowing {
            self.work_after(&mut state, STILL);
        }
    }
}

/// The property that the window gets once the link that opened it has been followed.
const FOLLOWED: &str = "leptosVirtualListFollowedLink";

/// If the browser has selected its match in `found`, the line that it is on, and how to select it
/// in that line's row.
fn selected_match(window: &Window, found: &HtmlElement) -> Option<(usize, Arrival)> {
    let range = window.get_selection().ok()??.get_range_at(0).ok()?;
    let node =
        range.start_container().ok().filter(|node| found.first_child().as_ref() == Some(node))?;
    let earlier =
        node.unchecked_ref::<CharacterData>().substring_data(0, range.start_offset().ok()?).ok()?;
    let (text, mut nth) = (String::from(range.to_string()), 0);
    Needle::new(&text).find_in(earlier.rsplit('\n').next()?, &mut |_| nth += 1);
    Some((earlier.matches('\n').count(), Arrival::Select(text, nth)))
}

/// No feature tells whether a browser searches on when its match is removed.
fn is_chromium(window: &Window) -> bool {
    let agent = property(window, "navigator")
        .and_then(|navigator| property(&navigator, "userAgent")?.as_string());
    agent.is_some_and(|agent| agent.contains("Chrome/"))
}
