//! Keeps rows on screen when the browser scrolls further ahead of the list than its overscan
//! reaches.
//!
//! The list's content is `position: sticky`, with insets that take hold only when the edge of the
//! rendered rows reaches the edge of the viewport. The browser applies those without waiting for
//! any script, so the rows stop there until the next ones are rendered
//! (<https://drafts.csswg.org/css-position/#stickypos-insets>).

use std::cell::RefCell;

use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use crate::{
    browser::{
        Computed,
        bindings::move_child,
        inline_style,
        page::{document_of, elements_around},
        px, scrolls_window, set_style,
    },
    dom::{Feature, ListContext, ListDom},
    engine::Geometry,
    settings::Settings,
    warning::warn,
};

/// The insets take hold only this many pixels from where the viewport is, so that the browser's
/// rounding never sets them off while the rows do cover it.
const SLACK: f64 = 2.0;

#[derive(Default)]
pub(crate) struct NeverBlank(RefCell<State>);

#[derive(Default)]
struct State {
    /// A sticky element moves only within its parent, and the content fills its parent. So negative
    /// margins take the size of the paddings off the content, and these two put that room back.
    rooms: Option<[HtmlElement; 2]>,
    /// The content, or an element around it.
    sticky: Option<HtmlElement>,
    /// How much of the content lies before and after the body, and the geometry's `head` and `foot`
    /// when that was measured.
    around_body: Option<([f64; 2], [f64; 2])>,
    /// What the start and the end were last given.
    sides: [Option<Side>; 2],
    is_off: bool,
}

/// For one end of the content: its sticky inset, and how far it may move away from that end.
#[derive(Clone, Copy, PartialEq)]
struct Side {
    inset: f64,
    room: f64,
}

impl Feature for NeverBlank {
    fn remounted(&self) {
        self.0.take();
    }

    fn updated(&self, list: &ListContext<'_>) {
        let (Some(dom), Some(geometry)) = (list.dom, list.geometry) else { return };
        let state = &mut *self.0.borrow_mut();
        // New rows are measured later in this frame, and another update follows then.
        if state.is_off || !list.are_rows_measured() {
            return;
        }
        if dom.elements.content == dom.elements.body {
            state.is_off = true;
            return warn(
                "`never_blank` needs the list's own elements, so `use_virtual_list` ignores it",
            );
        }
        if dom.port.snaps {
            return state.turn_off(
                list,
                dom,
                "`never_blank` would move the places that the scroller snaps to, so it is off",
            );
        }
        if state.rooms.is_none() && has_nearer_scroller(dom) {
            return state.turn_off(list, dom, "`never_blank` is off, because an `overflow` lies between the list and its scroller");
        }
        let sides = state.wanted_sides(list, dom, geometry);
        state.apply(list.settings, dom, sides);
        // The content also sticks for a moment when the offset has changed and the list has yet to
        // hear of that, so a shift alone is no sign of a transform.
        let is_shifted = || dom.port.content_shift(&dom.elements).abs() > SLACK;
        if !list.engine.is_moving() && is_shifted() && has_transform(dom) {
            state.turn_off(
                list,
                dom,
                "`never_blank` is off, because a transform lies between the list and its scroller",
            );
        }
    }
}

impl State {
    fn wanted_sides(
        &mut self,
        list: &ListContext<'_>,
        dom: &ListDom,
        geometry: Geometry,
    ) -> [Option<Side>; 2] {
        let ([header, footer], viewport) =
            (self.measure_around_body(dom, geometry), geometry.viewport);
        let Some((rows, body)) = list.engine.rendered_span() else { return [None; 2] };
        let (near, padding) = (list.engine.rendered_positions(), dom.port.padding());
        // A gap belongs to the rows, since the viewport's edge may lie in one with no row missing.
        let (start, end) = (rows.start - list.engine.lines().gap(), rows.end);
        let shown = list.engine.scroll_offset() - geometry.lead;
        let start = start - (start + SLACK - shown).clamp(0.0, SLACK);
        let end = end + (shown + viewport + SLACK - end).clamp(0.0, SLACK);
        // A sticky inset counts from inside the scroller's padding.
        let holds_end = Side { inset: viewport - header - end - padding.0, room: start };
        let holds_start =
            Side { inset: viewport - footer - (body - start) - padding.1, room: body - end };
        let has_more = [near.start > 0, near.end < list.listing.len];
        let side = |side: Side, is_needed: bool, has_room: bool| Side {
            inset: if is_needed { side.inset.round() } else { f64::MIN },
            room: if has_room { side.room.floor().max(0.0) } else { 0.0 },
        };
        [side(holds_end, has_more[1], has_more[0]), side(holds_start, has_more[0], has_more[1])]
            .map(Some)
    }

    fn measure_around_body(
        &mut self,
        ListDom { elements, port }: &ListDom,
        geometry: Geometry,
    ) -> [f64; 2] {
        let ends = [geometry.head, geometry.foot];
        // To measure in every frame would cost a layout. The browser's rounding alone moves `foot`
        // a little.
        let is_current =
            |(_, old): &([f64; 2], [f64; 2])| (0..2).all(|end| (old[end] - ends[end]).abs() < 1.5);
        let measure = || {
            let (content, body) = (port.locate(&elements.content), port.locate(&elements.body));
            ([body.start - content.start, content.end() - body.end()], ends)
        };
        self.around_body.insert(self.around_body.filter(is_current).unwrap_or_else(measure)).0
    }

    fn apply(
        &mut self,
        settings: &Settings,
        dom: &ListDom,
        sides: [Option<Side>; 2],
    ) -> Option<()> {
        let sizer = &dom.elements.sizer;
        if self.rooms.is_none() {
            let sticky = self.sticky.insert(able_to_stick(&dom.elements.content)?);
            self.rooms = Some(add_rooms(settings, sizer, sticky)?);
        }
        let content = self.sticky.as_ref()?;
        // While it is moved, the content must neither lengthen the scroller nor cover what follows
        // the list. The list clears this property whenever it has held the scroller's length.
        let overflow = dom.port.flow.overflow_property();
        if inline_style(sizer, overflow).is_empty() {
            set_style(sizer, overflow, "clip");
        }
        let margins = [
            settings.along("margin-top", "margin-inline-start"),
            settings.along("margin-bottom", "margin-inline-end"),
        ];
        for (end, room_element) in self.rooms.iter().flatten().enumerate() {
            if std::mem::replace(&mut self.sides[end], sides[end]) == sides[end] {
                continue;
            }
            let Side { inset, room } = sides[end].unwrap_or(Side { inset: f64::MIN, room: 0.0 });
            let inset = if inset == f64::MIN { String::new() } else { px(inset) };
            set_style(content, settings.inset_property(end == 0), &inset);
            set_style(content, margins[end], &px(-room));
            set_style(room_element, settings.size_property(), &px(room));
        }
        Some(())
    }

    fn turn_off(&mut self, list: &ListContext<'_>, dom: &ListDom, warning: &str) {
        if self.rooms.is_some() {
            self.apply(list.settings, dom, [None; 2]);
        }
        self.is_off = true;
        warn(warning);
    }
}

/// An element sticks within the nearest box that could scroll, even one that never does.
fn has_nearer_scroller(dom: &ListDom) -> bool {
    let overflow = dom.port.flow.overflow_property();
    styles_within_scroller(dom)
        .any(|style| !matches!(&*style.text(overflow), "visible" | "clip" | ""))
}

fn has_transform(dom: &ListDom) -> bool {
    let is_set = |style: &Computed, name| !matches!(&*style.text(name), "none" | "");
    styles_within_scroller(dom)
        .any(|style| ["transform", "translate", "scale"].iter().any(|name| is_set(&style, name)))
}

/// The styles of the list's root and of the elements around it, up to its scroller.
fn styles_within_scroller(ListDom { elements, port }: &ListDom) -> impl Iterator<Item = Computed> {
    let within = elements_around(&elements.root)
        .take_while(|element| *element != *port.element && !scrolls_window(element));
    within.map(|element| Computed::of(&element))
}

/// Firefox leaves a table's margins out of the room in which it may stick, so a table gets an
/// element around it.
fn able_to_stick(content: &HtmlElement) -> Option<HtmlElement> {
    if content.tag_name() != "TABLE" {
        return Some(content.clone());
    }
    let document = document_of(content);
    let holder: HtmlElement = document.create_element("div").ok()?.unchecked_into();
    let end = holder.append_child(&document.create_text_node("")).ok()?;
    content.before_with_node_1(&holder).ok()?;
    move_child(&holder, content, &end);
    Some(holder)
}

/// Makes the content sticky, and puts an empty element on each side of it.
fn add_rooms(
    settings: &Settings,
    sizer: &HtmlElement,
    content: &HtmlElement,
) -> Option<[HtmlElement; 2]> {
    let create = || {
        let room: HtmlElement = document_of(sizer).create_element("div").ok()?.unchecked_into();
        room.style().set_css_text("flex:none;margin:0;padding:0;border:0;visibility:hidden");
        Some(room)
    };
    let rooms = [create()?, create()?];
    content.before_with_node_1(&rooms[0]).and(content.after_with_node_1(&rooms[1])).ok()?;
    set_style(content, "position", "sticky");
    if settings.is_horizontal {
        set_style(sizer, "display", "flex");
        set_style(content, "flex", "none");
    }
    Some(rooms)
}
