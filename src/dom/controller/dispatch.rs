//! What a list does about each message from its listeners, observers and timers.

use std::rc::Rc;

use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Event, EventTarget, FocusEvent, HtmlElement, MouseEvent};

use super::{
    Controller, Phase,
    message::Message,
    observers::{Reported, has_change_outside, has_moved_scroller},
    steps,
};
use crate::{
    browser::{
        ScrollKey, after_other_handlers, bindings::now, key_of, origin_of, page::child_holding,
        prolong_delivery,
    },
    dom::feature::ListDom,
    engine::{Input, Target},
    update::Path,
};

pub(super) fn dispatch(controller: &Controller, message: Message, payload: JsValue) {
    controller.timers.borrow_mut().note(message);
    match (message, controller.dom()) {
        (Message::Scheduled, _) => update_fully(controller),
        (Message::RestTimer, _) => on_rest_timer(controller),
        (Message::PaceTimer, _) => {
            let is_due = controller.timers.borrow_mut().end_pace(controller.list().settings.pace);
            if is_due {
                update_fully(controller);
            }
        }
        (_, Some(dom)) => on_page_message(controller, &dom, message, &payload),
        (_, None) => {}
    }
    let rest_at = controller.updater.borrow().rest_at();
    if let Some(time) = rest_at.filter(|_| !controller.is_stopped()) {
        controller.timers.borrow_mut().await_rest(time);
    }
}

fn on_page_message(controller: &Controller, dom: &ListDom, message: Message, payload: &JsValue) {
    let (event, body): (&Event, _) = (payload.unchecked_ref(), &dom.elements.body);
    let row_of = |target: Option<EventTarget>| child_holding(body, target?.unchecked_ref());
    // One gesture moves both axes of a grid. A write on either would end it, so neither may rest.
    let has_two_axes = controller.list().settings.has_two_axes;
    match message {
        Message::Scroll => {
            if has_two_axes {
                controller.updater.borrow_mut().put_off_rest(now());
            }
            let path = if steady_dom(controller).is_some() { Path::Scroll } else { Path::Full };
            controller.update(path, Reported::default());
        }
        Message::ScrollEnd => controller.updater.borrow_mut().engine.end_scroll(),
        Message::Resize => on_resize(controller, payload.unchecked_ref()),
        Message::WindowResize => update_fully(controller),
        Message::Frame => on_frame(controller, dom),

        Message::Wheel if has_two_axes || dom.port.is_scrolled_by(event.unchecked_ref()) => {
            input(controller, Input::Wheel, event);
        }
        Message::TouchStart => {
            // A touch goes on reporting to its row even after that has left the page
            // (https://w3c.github.io/touch-events/#the-touchend-event).
            let (Some(target), names) = (event.target(), ["touchend", "touchcancel"]) else {
                return;
            };
            controller.listeners.borrow_mut().press(
                target,
                names,
                Message::TouchEnd,
                &controller.mailbox,
            );
            input(controller, Input::Touch, event);
        }
        Message::TouchEnd => release(controller, event),
        Message::MouseDown => on_mouse_down(controller, dom, event),
        Message::MouseAfterDown if event.unchecked_ref::<MouseEvent>().buttons() & 1 == 0 => {
            // The drag's last scroll event may be yet to come.
            update_fully(controller);
            controller.with_rows(|renderer, _| renderer.hold_extent(&dom.port, None));
            release(controller, event);
        }
        Message::Click => {
            controller.updater.borrow_mut().engine.input(Input::Click);
            note_use(controller, dom, event);
        }
        Message::KeyDown => {
            controller.focus_room.borrow_mut().is_tabbing =
                key_of(event).is_some_and(|(_, key)| key == "Tab");
            after_other_handlers(event, controller.mailbox.callback(Message::KeyHandled));
            note_use(controller, dom, event);
        }
        Message::KeyHandled => on_key(controller, dom, event),

        Message::FocusIn => {
            let Some(row) = row_of(event.target()) else { return };
            make_room_for_focus(controller, &row);
            if controller.focus_room.borrow_mut().note_focus(origin_of(event)) {
                controller.timers.borrow_mut().request_frame(&dom.port.window);
            }
            controller.held.borrow_mut().focused = Some(row);
            controller.schedule();
        }
        Message::FocusOut | Message::FocusOutInPage => {
            // Chromium scrolls before `focusin`, so the `focusout` before that is the time to
            // prepare.
            let next = row_of(event.unchecked_ref::<FocusEvent>().related_target());
            next.inspect(|row| make_room_for_focus(controller, row));
            if matches!(message, Message::FocusOut) {
                // The list lets go of the row when it next comes to rest.
                controller.updater.borrow_mut().put_off_rest(now());
            }
        }
        Message::DragStart => controller.held.borrow_mut().dragged = row_of(event.target()),
        Message::DragEnd => {
            controller.held.borrow_mut().dragged = None;
            controller.schedule();
        }
        Message::SelectionChange if controller.held.borrow_mut().note_selection(body) => {
            controller.schedule();
        }

        Message::PageChange => {
            if !dom.port.is_root && has_change_outside(payload.unchecked_ref(), dom) {
                // Other elements may now be the ones that can move the list.
                controller.observers.borrow_mut().pause();
            }
            update_fully(controller);
        }
        // A scroller that is moved, as by a keyed parent, loses its offset with no event and no
        // resize.
        Message::AncestorChange if has_moved_scroller(payload.unchecked_ref(), dom) => {
            controller.updater.borrow_mut().forget_offset();
            controller.observers.borrow_mut().pause();
            update_fully(controller);
        }
        _ => {}
    }
}

fn update_fully(controller: &Controller) {
    controller.update(Path::Full, Reported::default());
}

/// The list's elements, unless something is pending that only a full update can handle.
fn steady_dom(controller: &Controller) -> Option<Rc<ListDom>> {
    let is_steady =
        controller.phase.get() == Phase::Idle && controller.updater.borrow().is_steady();
    let dom = controller.dom().filter(|_| is_steady && !controller.items.has_untaken_edit())?;
    (dom.port.flow == dom.port.current_flow(&dom.elements)).then_some(dom)
}

fn on_resize(controller: &Controller, entries: &Array) {
    prolong_delivery();
    let Some(dom) = steady_dom(controller) else { return update_fully(controller) };
    let (updater, is_horizontal) =
        (controller.updater.borrow(), controller.list().settings.is_horizontal);
    let reported = controller.observers.borrow_mut().read(entries, &updater.rows, is_horizontal);
    // While the reader scrolls, the list may resize its ancestors in every frame. A full update for
    // that would pause the observers, which would then report the ancestors again, frame after
    // frame.
    let is_routine = || {
        updater.engine.is_moving()
            && steps::columns(controller, &dom) == updater.engine.lines().columns()
    };
    let path = if !reported.has_surroundings || is_routine() { Path::Resize } else { Path::Full };
    drop(updater);
    controller.update(path, reported);
}

fn on_frame(controller: &Controller, dom: &ListDom) {
    steps::observe_all(controller, dom);
    let mut updater = controller.updater.borrow_mut();
    let has_scrolled = controller.focus_room.borrow_mut().uncover(&dom.port, updater.geometry());
    if has_scrolled || updater.engine.is_animating() {
        updater.engine.animate(now());
        drop(updater);
        update_fully(controller);
    }
}

fn on_rest_timer(controller: &Controller) {
    // On a busy page the timer can come before a scroll event, which would then lose its gesture.
    let look = steady_dom(controller)
        .and_then(|dom| steps::read_quickly(controller, &dom, dom.port.reading(), None));
    let mut updater = controller.updater.borrow_mut();
    if let Some((reading, geometry)) = look {
        updater.observe(reading, geometry, now());
    }
    if updater.rest_at().is_some_and(|time| time - now() > 1.0) {
        return;
    }
    if controller.timers.borrow().is_holding_back {
        return updater.put_off_rest(now());
    }
    updater.rest(now());
    controller.focus_room.borrow_mut().rest();
    drop(updater);
    controller
        .dom()
        .inspect(|dom| controller.held.borrow_mut().release_lost_focus(&dom.elements.body));
    update_fully(controller);
}

fn input(controller: &Controller, input: Input, event: &Event) {
    let mut updater = controller.updater.borrow_mut();
    if event.is_trusted() {
        updater.engine.note_real_input();
    }
    updater.input(input, now());
    if updater.commands.is_awaited() {
        // The input has interrupted a command, and its caller must hear of that.
        controller.schedule();
    }
}

fn on_mouse_down(controller: &Controller, ListDom { elements, port }: &ListDom, event: &Event) {
    controller.listeners.borrow_mut().last_clicked = origin_of(event);
    controller.focus_room.borrow_mut().is_tabbing = false;
    if event.unchecked_ref::<MouseEvent>().button() != 0 || !port.is_target_of(event) {
        return;
    }
    // Not every browser reports a button that comes up over a scrollbar, so a move may have to
    // tell.
    let (page, names) = (port.window.clone().into(), ["mouseup", "mousemove"]);
    controller.listeners.borrow_mut().press(
        page,
        names,
        Message::MouseAfterDown,
        &controller.mailbox,
    );
    controller.listeners.borrow_mut().is_held_for_glide = false;
    let body_size = (port.reading().limit > 0.0).then(|| port.flow.rounded_size(&elements.body));
    controller.with_rows(|renderer, _| renderer.hold_extent(port, body_size));
    input(controller, Input::Scrollbar, event);
}

fn release(controller: &Controller, event: &Event) {
    let is_last = controller.listeners.borrow_mut().release(event.current_target());
    if is_last {
        input(controller, Input::Release, event);
    }
}

/// The reader has clicked or pressed a key, perhaps in a row.
fn note_use(controller: &Controller, dom: &ListDom, event: &Event) -> Option<()> {
    let target = origin_of(event)?;
    let used = (child_holding(&dom.elements.body, &target)?, &target);
    let (updater, mut measurer) =
        (&mut *controller.updater.borrow_mut(), controller.measurer.borrow_mut());
    measurer.reading_line.note_use(used, &mut updater.engine, &updater.rows, dom.port.flow);
    Some(())
}

fn make_room_for_focus(controller: &Controller, row: &HtmlElement) {
    let (geometry, mut room) =
        (controller.updater.borrow().geometry(), controller.focus_room.borrow_mut());
    if controller.inspect(|list| Some(room.prepare(row, list, geometry?))) == Some(true) {
        controller.updater.borrow_mut().put_off_rest(now());
    }
}

fn on_key(controller: &Controller, ListDom { port, .. }: &ListDom, event: &Event) {
    controller.for_each_feature(&mut |feature| {
        controller.inspect(|list| feature.on_key(list, event)).into_iter().for_each(|work| work());
    });
    let clicked = controller.listeners.borrow().last_clicked.clone();
    let Some(key) = port.scroll_key(event, clicked.as_deref()) else { return };
    input(controller, Input::Key, event);
    let mut updater = controller.updater.borrow_mut();
    let (engine, is_horizontal) = (&updater.engine, port.flow.is_horizontal());
    let target = match key {
        // In a grid these keys are for the rows.
        _ if is_horizontal && controller.list().settings.has_two_axes => return,
        // The browser would glide to an end that moves as rows are measured, and would stop short
        // of it.
        ScrollKey::Home => Target::ScrollerStart,
        ScrollKey::End => Target::ScrollerEnd,
        // Browsers do not page sideways.
        ScrollKey::PageUp if is_horizontal => engine.target_beyond(-engine.page_size()),
        ScrollKey::PageDown if is_horizontal => engine.target_beyond(engine.page_size()),
        _ => return,
    };
    if !engine.report().visible.is_empty() && port.reading().limit > 0.0 {
        event.prevent_default();
        updater.jump(target);
        controller.schedule();
    }
}
