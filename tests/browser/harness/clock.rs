//! Waits for frames and conditions. Every wait ends in a task between two frames, where input
//! would arrive.

use std::{cell::Cell, rc::Rc};

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use super::spies::{js, unwatched};

/// Only a broken list waits this long, however slow the machine.
const PATIENCE_MS: f64 = 20_000.0;

/// Runs `read` on what the next frame paints, after every `ResizeObserver` has had its turn.
/// `read` must not panic or change the page.
pub async fn at_paint<Output: 'static>(read: impl FnOnce() -> Output + 'static) -> Output {
    let output = Rc::new(Cell::new(None));
    let slot = Rc::clone(&output);
    paint(Box::new(move || slot.set(Some(unwatched(read))))).await;
    output.take().expect("reading the frame failed")
}

async fn paint(read: Box<dyn FnOnce()>) {
    JsFuture::from(js::before_paint(&Closure::once_into_js(read))).await.unwrap();
}

pub async fn frames(count: usize) {
    for _ in 0..count {
        at_paint(|| ()).await;
    }
}

/// Lets at least this much time pass. Never count on it being short.
pub async fn sleep(milliseconds: u32) {
    JsFuture::from(js::sleep(milliseconds)).await.unwrap();
}

/// Lets frames pass until `is_met`.
pub async fn until(what: &str, mut is_met: impl FnMut() -> bool) {
    let deadline = Deadline::new(what);
    while !is_met() {
        deadline.check();
        frames(1).await;
    }
}

/// Keeps the list's timers from firing, so that a slow frame cannot pass for a pause.
pub fn hold_timers() {
    js::hold_timers();
}

pub fn release_timers() {
    js::release_timers();
}

/// Whether no timer and no frame callback is waiting to run.
pub fn is_idle() -> bool {
    js::scheduled() == 0
}

/// Turns an endless wait into a failure.
pub struct Deadline<'a> {
    what: &'a str,
    end: f64,
}

impl<'a> Deadline<'a> {
    pub fn new(what: &'a str) -> Self {
        Self { what, end: js_sys::Date::now() + PATIENCE_MS }
    }

    pub fn check(&self) {
        assert!(js_sys::Date::now() < self.end, "gave up waiting for {}", self.what);
    }
}
