//! Tells which input events are about a list's scroller.

use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, WheelEvent};

use super::Scrollport;
use crate::browser::{
    Computed, key_of,
    page::{document_of, elements_around, is_element},
    scrolls_window,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ScrollKey {
    Home,
    End,
    PageUp,
    PageDown,
    Step,
}

/// The element that an event began on, also within a shadow tree.
pub(crate) fn origin_of(event: &Event) -> Option<HtmlElement> {
    let origin: HtmlElement = event.composed_path().get(0).unchecked_into();
    (origin.is_object() && is_element(&origin)).then_some(origin)
}

/// The link or form control within `row` that an event began on, if any.
pub(crate) fn control_in(row: &Element, event: &Event) -> Option<Element> {
    const CONTROLS: &str =
        "a[href],button,input,select,textarea,label,summary,[contenteditable],[role=button]";
    let mut around = elements_around(origin_of(event)?.as_ref()).take_while(|around| around != row);
    around.find(|around| around.matches(CONTROLS) == Ok(true))
}

impl Scrollport {
    /// Whether a wheel event runs along this scroller's axis. A vertical wheel over a horizontal
    /// list is meant for the page.
    pub fn is_scrolled_by(&self, wheel: &WheelEvent) -> bool {
        let is_sideways = wheel.shift_key() || wheel.delta_x().abs() > wheel.delta_y().abs();
        !wheel.ctrl_key() && is_sideways == self.flow.is_horizontal()
    }

    /// Whether an event is on the scroller itself, as one on its scrollbar is.
    pub fn is_target_of(&self, event: &Event) -> bool {
        origin_of(event).is_some_and(|target| {
            let is_page = || document_of(&target).document_element().as_ref() == Some(&target);
            target == self.element || (!self.has_box && is_page())
        })
    }

    /// What a key press does to this scroller, unless the app, a control or a nearer scroller has
    /// taken it. While nothing has the focus, browsers scroll from the element `last_clicked`.
    pub fn scroll_key(&self, event: &Event, last_clicked: Option<&Element>) -> Option<ScrollKey> {
        let (event, key) = key_of(event).filter(|(event, _)| !event.alt_key())?;
        let target = origin_of(event).unwrap_or_else(|| self.element.clone());
        if target.is_content_editable()
            || matches!(&*target.tag_name(), "INPUT" | "TEXTAREA" | "SELECT" | "VIDEO" | "AUDIO")
        {
            return None;
        }
        let is_horizontal = self.flow.is_horizontal();
        let key = match key.as_str() {
            "ArrowLeft" | "ArrowRight" => is_horizontal.then_some(ScrollKey::Step),
            "ArrowUp" | "ArrowDown" | " " => (!is_horizontal).then_some(ScrollKey::Step),
            // With the focus inside a horizontal list, the other keys are meant for the scroller
            // around it.
            _ if is_horizontal && target != self.element => None,
            "Home" | "End" if event.shift_key() => Some(ScrollKey::Step),
            "Home" => Some(ScrollKey::Home),
            "End" => Some(ScrollKey::End),
            "PageUp" => Some(ScrollKey::PageUp),
            "PageDown" => Some(ScrollKey::PageDown),
            _ => None,
        }?;
        let start = last_clicked.filter(|_| target.tag_name() == "BODY").unwrap_or(&target);
        (!self.has_nearer_scroller(start)).then_some(key)
    }

    /// Whether something between `start` and this scroller takes scrolling keys first. A modal
    /// dialog does even if it cannot scroll, since what lies behind it is inert.
    fn has_nearer_scroller(&self, start: &Element) -> bool {
        let takes_keys = |element: Element| {
            let overflow = || Computed::of(&element).text(self.flow.overflow_property());
            let overflows = self.flow.scroll_size(&element) > self.flow.client_size(&element);
            (overflows && matches!(overflow().as_str(), "auto" | "scroll"))
                || (element.matches("dialog:modal") == Ok(true))
        };
        elements_around(start)
            .take_while(|element| *element != *self.element && !scrolls_window(element))
            .any(takes_keys)
    }
}
