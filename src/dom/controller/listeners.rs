//! The event listeners on a list's scroller, its body and its document.

use web_sys::{EventTarget, HtmlElement};

use super::message::{Mailbox, Message};
use crate::{
    browser::{Listener, StyleOverride, page::document_of},
    dom::feature::ListDom,
};

/// All that a list has attached to its scroller. Dropping it leaves the scroller as it was.
#[derive(Default)]
pub(super) struct Listeners {
    _lasting: Vec<Listener>,
    /// For each finger or button that is down, the target that will report its release.
    presses: Vec<(EventTarget, [Listener; 2])>,
    /// While nothing has the focus, browsers send scrolling keys to the scroller around this
    /// element.
    pub last_clicked: Option<HtmlElement>,
    /// It is set while the scroller's snapping is switched off.
    pub snap_pause: Option<StyleOverride>,
    /// Whether the scroller's length is being held for a smooth scroll of the browser's own.
    pub is_held_for_glide: bool,
}

impl Listeners {
    pub fn new(ListDom { elements, port }: &ListDom, mailbox: &Mailbox) -> Self {
        let (scroller, body) = (port.event_target(), &***elements.body);
        let document = document_of(&elements.body);
        let events: [(&EventTarget, _, _); 14] = [
            (scroller, "scroll", Message::Scroll),
            (scroller, "scrollend", Message::ScrollEnd),
            (scroller, "wheel", Message::Wheel),
            (scroller, "touchstart", Message::TouchStart),
            (scroller, "mousedown", Message::MouseDown),
            (scroller, "keydown", Message::KeyDown),
            (scroller, "click", Message::Click),
            (body, "focusin", Message::FocusIn),
            (body, "focusout", Message::FocusOut),
            (body, "dragstart", Message::DragStart),
            (body, "dragend", Message::DragEnd),
            (&document, "focusout", Message::FocusOutInPage),
            (&document, "selectionchange", Message::SelectionChange),
            (scroller, "resize", Message::WindowResize),
        ];
        // The size observer reports on a scroller that has a box, so only the window needs the last
        // one.
        let needed = &events[..events.len() - usize::from(port.has_box)];
        let listen = |&(target, name, message): &(&EventTarget, &'static str, Message)| {
            // These two must see the page before the app's handlers change it.
            let captures = matches!(message, Message::KeyDown | Message::Click);
            Listener::in_phase(target, name, captures, mailbox.callback(message))
        };
        Self { _lasting: needed.iter().map(listen).collect(), ..Self::default() }
    }

    /// A finger or a button has gone down. Either of the events in `names` on `target` may end
    /// that.
    pub fn press(
        &mut self,
        target: EventTarget,
        names: [&'static str; 2],
        message: Message,
        mailbox: &Mailbox,
    ) {
        let listeners = names.map(|name| Listener::new(&target, name, mailbox.callback(message)));
        self.presses.push((target, listeners));
    }

    /// Returns whether nothing is down any more.
    pub fn release(&mut self, target: Option<EventTarget>) -> bool {
        self.presses.retain(|(own, _)| Some(own) != target.as_ref());
        self.presses.is_empty()
    }
}
