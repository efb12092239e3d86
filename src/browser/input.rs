//! Tells which input events are about a list's scroller.

use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlElement, KeyboardEvent, WheelEvent};

use super::{PortKind, Scrollport};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ScrollKey {
    Home,
    End,
    PageUp,
    PageDown,
    Step,
}

impl Scrollport {
    /// A vertical wheel over a horizontal shelf is meant for the page.
    pub fn is_scrolled_by(&self, wheel: &WheelEvent) -> bool {
        let is_sideways = wheel.shift_key() || wheel.delta_x().abs() > wheel.delta_y().abs();
        !wheel.ctrl_key() && is_sideways == self.flow.is_horizontal()
    }

    /// Whether an event is on the scroller itself, as one on its scrollbar is.
    pub fn is_target_of(&self, event: &Event) -> bool {
        let Some(target) = event.target() else { return false };
        let is_page = || {
            target
                .dyn_ref::<HtmlElement>()
                .is_some_and(|element| element.parent_element().is_none())
        };
        target == ***self.element || (self.kind == PortKind::Window && is_page())
    }

    /// What a key press does to this scroller, unless a field or the app has taken it.
    pub fn scroll_key(&self, event: &KeyboardEvent) -> Option<ScrollKey> {
        // Autofill sends `keydown` events that have no key.
        if !event.is_instance_of::<KeyboardEvent>() || event.default_prevented() || event.alt_key()
        {
            return None;
        }
        let target: HtmlElement =
            event.composed_path().get(0).dyn_into().unwrap_or_else(|_| self.element.clone());
        if target.is_content_editable()
            || matches!(target.tag_name().as_str(), "INPUT" | "TEXTAREA" | "SELECT")
        {
            return None;
        }
        let is_horizontal = self.flow.is_horizontal();
        match event.key().as_str() {
            "ArrowLeft" | "ArrowRight" => is_horizontal.then_some(ScrollKey::Step),
            "ArrowUp" | "ArrowDown" | " " => (!is_horizontal).then_some(ScrollKey::Step),
            // From inside a shelf, the others are meant for the list around it.
            _ if is_horizontal && target != self.element => None,
            "Home" | "End" if event.shift_key() => Some(ScrollKey::Step),
            "Home" => Some(ScrollKey::Home),
            "End" => Some(ScrollKey::End),
            "PageUp" => Some(ScrollKey::PageUp),
            "PageDown" => Some(ScrollKey::PageDown),
            _ => None,
        }
    }
}
