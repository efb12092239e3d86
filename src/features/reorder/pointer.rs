//! Follows one press of a mouse button, a pen or a finger, and tells when it becomes a drag.

use std::rc::Rc;

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, PointerEvent, Window};

use crate::{
    browser::{Listener, key_of},
    features::row_overlay::Point,
};

/// A press that moves by fewer pixels than this is a click.
const SLOP: f64 = 5.0;
/// A finger that moves further than this before its time is up is scrolling.
const TOUCH_SLOP: f64 = 10.0;
const LONG_PRESS: u32 = 400;

#[derive(Clone, Copy)]
pub(super) enum PressEvent {
    /// The press has become a drag. The point is where it began.
    Lift(Point),
    Move(Point),
    Release,
    Cancel,
    /// Escape cancels a drag, but the button is still down.
    Escape,
}

type Handler = Box<dyn Fn(&Event) -> Option<PressEvent>>;

/// It stops listening when it is dropped.
pub(super) struct Press {
    pub row: HtmlElement,
    _listeners: Vec<Listener>,
    _timer: Option<Timeout>,
}

impl Press {
    /// A press that `must_wait` becomes a drag by staying still, and any other by moving.
    pub fn new(
        window: &Window,
        down: &PointerEvent,
        row: HtmlElement,
        must_wait: bool,
        report: Rc<dyn Fn(PressEvent)>,
    ) -> Self {
        let (id, start, is_drag) =
            (down.pointer_id(), point_of(down), Rc::new(std::cell::Cell::new(false)));
        let listen = |name, handle: Handler| {
            let report = Rc::clone(&report);
            Listener::in_phase(
                window,
                name,
                true,
                Box::new(move |event| _ = handle(&event).map(&*report)),
            )
        };
        let own = move |event: &Event| {
            Some(event.clone().unchecked_into::<PointerEvent>())
                .filter(|own| own.pointer_id() == id)
        };
        let lift = {
            let (report, is_drag) = (Rc::clone(&report), Rc::clone(&is_drag));
            move || {
                is_drag.set(true);
                report(PressEvent::Lift(start));
            }
        };
        let _timer = must_wait.then(|| Timeout::new(LONG_PRESS, lift.clone()));
        let (has_lifted, escapes) = (Rc::clone(&is_drag), Rc::clone(&is_drag));
        let on_move = move |event: &Event| {
            let pointer = own(event)?;
            let (x, y) = point_of(&pointer);
            let distance = (x - start.0).hypot(y - start.1);
            // A button that came up outside the window may have gone unreported.
            if pointer.buttons() & 1 == 0
                || (must_wait && !has_lifted.get() && distance > TOUCH_SLOP)
            {
                return Some(PressEvent::Cancel);
            }
            if !must_wait && !has_lifted.get() && distance >= SLOP {
                lift();
            }
            Some(PressEvent::Move((x, y)))
        };
        let on_key = move |event: &Event| {
            key_of(event).filter(|(_, key)| key == "Escape" && escapes.get())?;
            event.prevent_default();
            event.stop_propagation();
            Some(PressEvent::Escape)
        };
        let prevent = || {
            Box::new(|event: &Event| {
                event.prevent_default();
                None
            })
        };
        let mut _listeners = vec![
            listen("pointermove", Box::new(on_move)),
            listen("pointerup", Box::new(move |event| own(event).map(|_| PressEvent::Release))),
            listen("pointercancel", Box::new(move |event| own(event).map(|_| PressEvent::Cancel))),
            listen("keydown", Box::new(on_key)),
            listen("selectstart", prevent()),
            listen("dragstart", prevent()),
        ];
        _listeners.extend(must_wait.then(|| listen("contextmenu", prevent())));
        Self { row, _listeners, _timer }
    }
}

fn point_of(event: &PointerEvent) -> Point {
    (event.client_x().into(), event.client_y().into())
}
