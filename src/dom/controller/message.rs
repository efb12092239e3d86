//! How listeners, observers and timers reach their list without knowing it.

use std::rc::Weak;

use wasm_bindgen::JsValue;

/// Something that has happened. For an event, the event comes with it.
#[derive(Clone, Copy, Debug)]
pub(super) enum Message {
    Scroll,
    ScrollEnd,
    Wheel,
    TouchStart,
    TouchEnd,
    MouseDown,
    /// The mouse has moved or its button has come up, after it went down on the scrollbar.
    MouseAfterDown,
    Click,
    /// A key has gone down, and none of the app's handlers has seen it yet.
    KeyDown,
    /// All the app's handlers have seen that key.
    KeyHandled,
    FocusIn,
    FocusOut,
    /// The focus is leaving an element anywhere in the document.
    FocusOutInPage,
    DragStart,
    DragEnd,
    SelectionChange,
    WindowResize,
    /// The size observer's entries come with it.
    Resize,
    /// The root's attributes have changed, or an element near the list has come or gone. The
    /// mutation records come with this and with the next.
    PageChange,
    /// The children of one of the scroller's ancestors have changed.
    AncestorChange,
    /// The microtask for a scheduled update has come.
    Scheduled,
    Frame,
    RestTimer,
    PaceTimer,
}

pub(super) trait Recipient {
    fn receive(&self, message: Message, payload: JsValue);
}

/// It does not keep its list alive.
#[derive(Clone)]
pub(super) struct Mailbox(pub Weak<dyn Recipient>);

impl Mailbox {
    pub fn send(&self, message: Message, payload: JsValue) {
        self.0.upgrade().inspect(|recipient| recipient.receive(message, payload));
    }

    /// A callback for the browser that sends `message`, and passes its argument on.
    pub fn callback<Payload: Into<JsValue>>(&self, message: Message) -> Box<dyn Fn(Payload)> {
        let mailbox = self.clone();
        Box::new(move |payload| mailbox.send(message, payload.into()))
    }
}
