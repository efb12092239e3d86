//! Binds a list to its scroller, and turns input events into the engine's inputs.

use std::{cell::RefCell, rc::Rc};

use wasm_bindgen::JsCast;
use web_sys::{Event, EventTarget, HtmlElement, MouseEvent};

use super::{Driver, ListDom, callback};
use crate::{
    browser::{
        Listener, PortKind, ScrollKey, Scrollport, after_other_handlers, origin_of,
        page::document_of, scrolls_window,
    },
    engine::{Input, Target},
    view::options::ScrollerKind,
};

type Handler = fn(&Driver, Event);

#[derive(Default)]
pub(super) struct Events {
    lasting: RefCell<Vec<Listener>>,
    /// One group for each finger or button that is down, with the target that it went down on.
    presses: RefCell<Vec<(EventTarget, [Listener; 2])>>,
    last_clicked: RefCell<Option<HtmlElement>>,
}

impl Events {
    pub fn clear(&self) {
        self.lasting.take();
        self.presses.take();
    }
}

impl Driver {
    /// The current stage, after listening anew if the scroller has changed.
    pub(super) fn bind_scroller(&self) -> Option<Rc<ListDom>> {
        let (old, is_horizontal) = (self.dom(), self.settings.is_horizontal);
        let elements = match &old {
            Some(old) => old.elements.clone(),
            None => self.renderer.borrow().elements(self.settings.scroller.is_shared())?,
        };
        let port = match &self.settings.scroller.0 {
            ScrollerKind::List => {
                Some(Scrollport::new(elements.root.clone().into(), PortKind::Own, is_horizontal))
            }
            ScrollerKind::Window => Scrollport::of_window(&elements.root, is_horizontal),
            ScrollerKind::Ancestor(element) => {
                element().and_then(|element| match scrolls_window(&element) {
                    true => Scrollport::of_window(&element, is_horizontal),
                    false => Some(Scrollport::new(element, PortKind::Ancestor, is_horizontal)),
                })
            }
        };
        let identity = |port: &Scrollport| (port.element.clone(), port.window.clone());
        if old.as_ref().map(|old| identity(&old.port)) == port.as_ref().map(identity) {
            return old;
        }
        self.events.clear();
        self.hold_extent(false);
        self.unobserve_all();
        self.timing.cancel_frame();
        self.snap_pause.take();
        self.dom.take();
        self.layout.take();
        self.progress.is_attached.set(false);
        let dom = ListDom { elements, port: port? };
        self.observer.set_window(&dom.port.window);
        self.listen(&dom);
        Some(Rc::new(dom))
    }

    fn listen(&self, ListDom { elements, port }: &ListDom) {
        let (scroller, body, document) =
            (port.event_target(), &***elements.body, document_of(&elements.body));
        let always: [(&EventTarget, _, Handler); 11] = [
            (scroller, "scroll", Self::on_scroll),
            (scroller, "scrollend", Self::on_scroll_end),
            (scroller, "wheel", Self::on_wheel),
            (scroller, "touchstart", Self::on_touch_start),
            (scroller, "mousedown", Self::on_mouse_down),
            (body, "focusin", Self::on_focus_in),
            (body, "focusout", Self::on_focus_out),
            (&document, "focusout", Self::on_focus_leaving_elsewhere),
            (body, "dragstart", Self::on_drag_start),
            (body, "dragend", Self::on_drag_end),
            (&document, "selectionchange", Self::on_selection_change),
        ];
        let resize: Option<(_, _, Handler)> =
            (port.kind == PortKind::Window)
                .then_some((scroller, "resize", |driver, _| driver.flush()));
        let on_key: Handler = |driver, event| {
            after_other_handlers(&event, callback(&driver.this, Self::on_key));
            driver.on_use(event);
        };
        // These two must see the page before the app's handlers change it.
        let capturing = [("keydown", on_key), ("click", Self::on_click)];
        let listeners = always
            .into_iter()
            .chain(resize)
            .map(|(target, name, handler)| self.listener(target, name, handler))
            .chain(capturing.map(|(name, handler)| {
                Listener::in_phase(scroller, name, true, callback(&self.this, handler))
            }));
        self.events.lasting.replace(listeners.collect());
    }

    fn listener(&self, target: &EventTarget, name: &'static str, handler: Handler) -> Listener {
        Listener::new(target, name, callback(&self.this, handler))
    }

    fn input(&self, input: Input) {
        // An app's row may dispatch an event while it is being built.
        if let Ok(mut engine) = self.engine.try_borrow_mut() {
            engine.input(input);
        }
        self.requests.stop_seeking();
        self.note_activity();
        if self.requests.is_awaited() {
            self.schedule();
        }
    }

    fn on_scroll_end(&self, _: Event) {
        if let Ok(mut engine) = self.engine.try_borrow_mut() {
            engine.end_scroll();
        }
    }

    fn on_click(&self, event: Event) {
        if let Ok(mut engine) = self.engine.try_borrow_mut() {
            engine.input(Input::Click);
        }
        self.on_use(event);
    }

    fn on_wheel(&self, event: Event) {
        if self.dom().is_some_and(|dom| dom.port.is_scrolled_by(event.unchecked_ref())) {
            self.input(Input::Wheel);
        }
    }

    fn on_touch_start(&self, event: Event) {
        // A touch goes on reporting to its row even after that has left the page.
        let Some(target) = event.target() else { return };
        let on_end: Handler = |driver, event| driver.end_press(event.current_target());
        self.press(
            target.clone(),
            ["touchend", "touchcancel"].map(|name| self.listener(&target, name, on_end)),
        );
        self.input(Input::Touch);
    }

    fn on_mouse_down(&self, event: Event) {
        self.events.last_clicked.replace(origin_of(&event));
        let is_main_button = event.unchecked_ref::<MouseEvent>().button() == 0;
        let dom = self.dom().filter(|dom| is_main_button && dom.port.is_target_of(&event));
        let Some(dom) = dom else { return };
        // Not every browser reports a button that comes up over a scrollbar.
        let on_end: Handler = |driver, event| {
            if event.unchecked_ref::<MouseEvent>().buttons() & 1 == 0 {
                // The drag's last scroll event may be yet to come.
                driver.flush();
                driver.hold_extent(false);
                driver.end_press(event.current_target());
            }
        };
        let page: EventTarget = dom.port.window.clone().into();
        self.press(
            page.clone(),
            ["mouseup", "mousemove"].map(|name| self.listener(&page, name, on_end)),
        );
        self.hold_extent(true);
        self.input(Input::Scrollbar);
    }

    fn hold_extent(&self, is_held: bool) {
        if let (Some(ListDom { port, .. }), Ok(renderer)) =
            (self.dom().as_deref(), self.renderer.try_borrow())
        {
            renderer.hold_extent(port, is_held && port.reading().limit > 0.0);
        }
    }

    fn press(&self, target: EventTarget, listeners: [Listener; 2]) {
        self.events.presses.borrow_mut().push((target, listeners));
    }

    fn end_press(&self, target: Option<EventTarget>) {
        self.events.presses.borrow_mut().retain(|(own, _)| Some(own) != target.as_ref());
        if self.events.presses.borrow().is_empty() {
            self.input(Input::Release);
        }
    }

    fn on_key(&self, event: Event) {
        self.companions().for_each(|companion| companion.on_key(self, &event));
        let Some(dom) = self.dom() else { return };
        let port = &dom.port;
        let clicked = self.events.last_clicked.borrow().clone();
        let Some(key) = port.scroll_key(&event, clicked.as_deref()) else { return };
        self.input(Input::Key);
        let Ok(mut engine) = self.engine.try_borrow_mut() else { return };
        let target = match key {
            // The browser would glide to an end that moves as rows are measured, and stop short.
            ScrollKey::Home => Target::ScrollerStart,
            ScrollKey::End => Target::ScrollerEnd,
            ScrollKey::PageUp if port.flow.is_horizontal() => {
                engine.target_beyond(-engine.page_size())
            }
            ScrollKey::PageDown if port.flow.is_horizontal() => {
                engine.target_beyond(engine.page_size())
            }
            _ => return,
        };
        if !engine.report().visible.is_empty() && port.reading().limit > 0.0 {
            event.prevent_default();
            engine.command(target, 0.0, 0.0);
            drop(engine);
            self.requests.supersede(None);
            self.schedule();
        }
    }
}
