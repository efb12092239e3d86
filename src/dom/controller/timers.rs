//! Microtasks, frames and timeouts. None of them is pending while a list is at rest.

use std::time::Duration;

use gloo_timers::callback::Timeout;
use leptos::task::{spawn_local, tick};
use wasm_bindgen::JsValue;
use web_sys::Window;

use super::message::{Mailbox, Message};
use crate::{
    browser::{FrameRequest, bindings::now},
    settings::Pace,
};

pub(super) struct Timers {
    mailbox: Mailbox,
    is_scheduled: bool,
    frame: Option<FrameRequest>,
    rest: Option<Timeout>,
    pace: Option<Timeout>,
    /// Whether the `pace` option has put off an update.
    pub is_holding_back: bool,
}

impl Timers {
    pub fn new(mailbox: &Mailbox) -> Self {
        let (is_scheduled, frame, rest, pace, is_holding_back) = Default::default();
        Self { mailbox: mailbox.clone(), is_scheduled, frame, rest, pace, is_holding_back }
    }

    pub fn stop(&mut self) {
        (self.frame, self.rest, self.pace) = (None, None, None);
    }

    /// Forgets the microtask, frame or timeout that has sent `message`, so that it can be set
    /// again.
    pub fn note(&mut self, message: Message) {
        match message {
            Message::Scheduled => self.is_scheduled = false,
            Message::Frame => self.frame = None,
            Message::RestTimer => self.rest = None,
            Message::PaceTimer => self.pace = None,
            _ => {}
        }
    }

    /// Sends [`Message::Scheduled`] in a microtask. If `is_paused`, it waits one more turn, because
    /// a new row's effect may set a signal, which takes that turn to reach the DOM.
    pub fn schedule(&mut self, is_paused: bool) {
        if std::mem::replace(&mut self.is_scheduled, true) {
            return;
        }
        let mailbox = self.mailbox.clone();
        spawn_local(async move {
            if is_paused {
                tick().await;
            }
            mailbox.send(Message::Scheduled, JsValue::UNDEFINED);
        });
    }

    pub fn request_frame(&mut self, window: &Window) {
        if self.frame.is_none() {
            self.frame = FrameRequest::new(window.clone(), self.mailbox.callback(Message::Frame));
        }
    }

    pub fn cancel_frame(&mut self) {
        self.frame = None;
    }

    /// Sends [`Message::RestTimer`] at `time` or earlier. A timeout that is already set is left as
    /// it is, because setting it anew in every frame costs more than having it come early.
    pub fn await_rest(&mut self, time: f64) {
        if self.rest.is_none() {
            self.rest = Some(self.timeout((time - now()).ceil() as u32, Message::RestTimer));
        }
    }

    /// Returns whether `pace` puts off the update for a scroll by the reader.
    pub fn paces_scroll(&mut self, pace: Pace) -> bool {
        self.is_holding_back = match pace {
            Pace::EveryFrame => false,
            Pace::Throttle(_) if self.pace.is_some() => true,
            Pace::Throttle(time) | Pace::Debounce(time) => {
                self.await_pace(time);
                matches!(pace, Pace::Debounce(_))
            }
        };
        self.is_holding_back
    }

    /// The pace's time is up. Returns whether an update has been waiting for that.
    pub fn end_pace(&mut self, pace: Pace) -> bool {
        if let (Pace::Throttle(time), true) = (pace, self.is_holding_back) {
            self.await_pace(time);
        }
        std::mem::take(&mut self.is_holding_back)
    }

    fn await_pace(&mut self, time: Duration) {
        let milliseconds = time.as_millis().min(i32::MAX as u128) as u32;
        self.pace = Some(self.timeout(milliseconds, Message::PaceTimer));
    }

    fn timeout(&self, milliseconds: u32, message: Message) -> Timeout {
        let mailbox = self.mailbox.clone();
        Timeout::new(milliseconds, move || mailbox.send(message, JsValue::UNDEFINED))
    }
}
