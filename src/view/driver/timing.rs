//! Microtasks, frames and timers. None of them is pending while a list is at rest.

use std::cell::{Cell, RefCell};

use gloo_timers::callback::Timeout;
use leptos::task::{spawn_local, tick};

use super::{Driver, Phase, callback};
use crate::{
    browser::{FrameRequest, bindings::now},
    view::options::Pace,
};

/// Milliseconds without scrolling or input after which a list is at rest.
const REST_AFTER: f64 = 150.0;

#[derive(Default)]
pub(super) struct Timing {
    is_scheduled: Cell<bool>,
    frame: RefCell<Option<FrameRequest>>,
    rest: RefCell<Option<Timeout>>,
    last_activity: Cell<f64>,
    pace: RefCell<Option<Timeout>>,
    is_holding_back: Cell<bool>,
}

impl Timing {
    pub fn clear(&self) {
        self.frame.take();
        self.rest.take();
        self.pace.take();
    }

    /// A frame of a window that the list has left may never come.
    pub fn cancel_frame(&self) {
        self.frame.take();
    }

    /// Whether the pace has put off an update.
    pub fn is_holding_back(&self) -> bool {
        self.is_holding_back.get()
    }
}

impl Driver {
    /// Flushes in a microtask, after the effects that are already due.
    pub fn schedule(&self) {
        if self.is_stopped() || self.timing.is_scheduled.replace(true) {
            return;
        }
        let flush = self.later(|driver, ()| {
            driver.timing.is_scheduled.set(false);
            driver.flush();
        });
        let is_paused = self.phase.get() == Phase::Paused;
        spawn_local(async move {
            if is_paused {
                // A new row's effect may set a signal, which takes a further turn to reach the DOM.
                tick().await;
            }
            flush();
        });
    }

    pub(super) fn request_frame(&self) {
        let is_needed = self.timing.frame.borrow().is_none() && !self.is_stopped();
        let Some(dom) = self.dom().filter(|_| is_needed) else { return };
        let on_frame = callback(&self.this, |driver, _| {
            driver.timing.frame.take();
            driver.holds.focus_padding.take();
            driver.observe_all();
            if driver.engine.borrow().is_animating() {
                driver.engine.borrow_mut().animate(now());
                driver.flush();
            }
        });
        self.timing.frame.replace(FrameRequest::new(dom.port.window.clone(), on_frame));
    }

    /// Someone other than the list has scrolled.
    pub(super) fn note_scroll(&self) {
        if !self.engine.borrow().is_overriding() {
            self.requests.stop_seeking();
        }
        self.note_activity();
    }

    /// Puts off the rest. The timer checks the time, as setting it anew in every frame costs more.
    pub(super) fn note_activity(&self) {
        self.timing.last_activity.set(now());
        if self.timing.rest.borrow().is_none() {
            self.await_rest(REST_AFTER);
        }
    }

    fn await_rest(&self, delay: f64) {
        let on_time = self.later(|driver, ()| {
            driver.look_for_unreported_scroll();
            driver.timing.rest.take();
            let left = driver.timing.last_activity.get() + REST_AFTER - now();
            if left > 1.0 {
                return driver.await_rest(left);
            }
            if driver.timing.is_holding_back() {
                return driver.await_rest(REST_AFTER);
            }
            driver.engine.borrow_mut().rest();
            driver.release_lost_focus();
            driver.flush();
        });
        self.timing.rest.replace(Some(Timeout::new(delay as u32, on_time)));
    }

    /// Whether the pace puts off the update for this scroll event.
    pub(super) fn is_paced(&self) -> bool {
        let is_waiting = self.timing.pace.borrow().is_some();
        let holds_back = match self.settings.options.pace.unwrap_or_default() {
            Pace::EveryFrame => return false,
            _ if !self.engine.borrow().is_reader_scrolling() => return false,
            Pace::Throttle(_) if is_waiting => true,
            Pace::Throttle(time) => {
                self.await_pace(time);
                false
            }
            Pace::Debounce(time) => {
                self.await_pace(time);
                true
            }
        };
        self.timing.is_holding_back.set(holds_back);
        holds_back
    }

    fn await_pace(&self, time: std::time::Duration) {
        let on_time = self.later(|driver, ()| {
            driver.timing.pace.take();
            if driver.timing.is_holding_back.take() {
                if let Some(Pace::Throttle(time)) = driver.settings.options.pace {
                    driver.await_pace(time);
                }
                driver.flush();
            }
        });
        self.timing
            .pace
            .replace(Some(Timeout::new(time.as_millis().min(i32::MAX as u128) as u32, on_time)));
    }

    fn later(&self, handler: fn(&Self, ())) -> impl FnOnce() + use<> {
        let handler = callback(&self.this, handler);
        move || handler(())
    }
}
