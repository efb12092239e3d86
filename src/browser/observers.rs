//! Observers that disconnect when they are dropped.

use std::cell::Cell;

use js_sys::{Array, Function, Reflect};
use wasm_bindgen::prelude::*;
use web_sys::{
    Element, MutationObserver, MutationObserverInit, Node, ResizeObserver,
    ResizeObserverBoxOptions, ResizeObserverEntry, ResizeObserverOptions, ResizeObserverSize,
    Window,
};

use super::{
    Computed,
    bindings::{Resolved, resolved},
};

/// Effects that an observer's callback sets off run a few microtasks later, but still within the
/// browser's delivery.
const DELIVERY_TAIL: u8 = 8;

thread_local! {
    static TAIL_LEFT: Cell<u8> = const { Cell::new(0) };
    static COUNT_DOWN: (Resolved, JsValue) = (resolved(), Closure::<dyn Fn()>::new(count_down).into_js_value());
}

/// Whether the browser is delivering resize observations. To observe or resize a row then raises
/// the window error "ResizeObserver loop completed with undelivered notifications"
/// (<https://drafts.csswg.org/resize-observer/#deliver-resize-error>).
pub(crate) fn is_delivering() -> bool {
    TAIL_LEFT.get() > 0
}

/// Notes that a delivery, or work that one has set off, is still going on.
pub(crate) fn prolong_delivery() {
    if TAIL_LEFT.replace(DELIVERY_TAIL) == 0 {
        queue_count_down();
    }
}

fn queue_count_down() {
    COUNT_DOWN.with(|(promise, count_down)| promise.then(count_down));
}

fn count_down() {
    TAIL_LEFT.set(TAIL_LEFT.get().saturating_sub(1));
    if is_delivering() {
        queue_count_down();
    }
}

pub(crate) struct SizeObserver {
    observer: Option<ResizeObserver>,
    /// Counts the times that it has disconnected, which ends all earlier observations.
    generation: u32,
    border_box: ResizeObserverOptions,
    /// Whether any element that it measured had a vertical writing mode.
    pub has_seen_vertical_text: bool,
    callback: Closure<dyn Fn(Array)>,
}

/// The fact that an element's border box is observed.
pub(crate) struct Observation {
    observer: ResizeObserver,
    generation: u32,
}

impl Observation {
    pub fn end(self, element: &Element) {
        self.observer.unobserve(element);
    }
}

impl SizeObserver {
    /// It observes nothing until it has a window.
    pub fn new(callback: Box<dyn Fn(Array)>) -> Self {
        let border_box = ResizeObserverOptions::new();
        border_box.set_box(ResizeObserverBoxOptions::BorderBox);
        let (observer, generation, has_seen_vertical_text) = Default::default();
        let callback = Closure::wrap(callback);
        Self { observer, generation, has_seen_vertical_text, border_box, callback }
    }

    /// An observer reports during its own window's frames, so it must be of the list's window.
    pub fn set_window(&mut self, window: &Window) {
        self.disconnect();
        let observer = Reflect::get(window, &"ResizeObserver".into()).and_then(|class| {
            Reflect::construct(
                class.unchecked_ref::<Function>(),
                &Array::of1(self.callback.as_ref()),
            )
        });
        self.observer = observer.ok().map(JsCast::unchecked_into);
    }

    pub fn observe_border(&self, element: &Element) -> Option<Observation> {
        let observer = self.observer.clone()?;
        observer.observe_with_options(element, &self.border_box);
        Some(Observation { observer, generation: self.generation })
    }

    /// The content box also changes when a scrollbar comes or goes.
    pub fn observe_content(&self, element: &Element) {
        self.observer.iter().for_each(|observer| observer.observe(element));
    }

    pub fn still_has(&self, observation: Option<&Observation>) -> bool {
        observation.is_some_and(|observation| observation.generation == self.generation)
    }

    pub fn disconnect(&mut self) {
        self.observer.iter().for_each(ResizeObserver::disconnect);
        self.generation = self.generation.wrapping_add(1);
    }

    /// The size of an entry's border box along the scroll axis.
    pub fn size(&mut self, entry: &ResizeObserverEntry, is_horizontal: bool) -> f64 {
        let size: ResizeObserverSize = entry.border_box_size().get(0).unchecked_into();
        let is_vertical = has_vertical_text(entry, &size);
        self.has_seen_vertical_text |= is_vertical;
        if is_horizontal == is_vertical { size.block_size() } else { size.inline_size() }
    }
}

/// Whether the entry's element has a vertical writing mode. An entry's inline and block sizes
/// follow that mode, and the width and height of its `contentRect` do not. So comparing the two
/// nearly always tells the mode, at far less cost than reading a style.
fn has_vertical_text(entry: &ResizeObserverEntry, border: &ResizeObserverSize) -> bool {
    let content = entry.content_rect();
    let (width, height) = (content.width(), content.height());
    if (width - height).abs() < 0.1 {
        return Computed::of(&entry.target()).has_vertical_text();
    }
    // A content box cannot be larger than its border box.
    if width > border.block_size() + 0.1 {
        return false;
    }
    let block = entry.content_box_size().get(0).unchecked_into::<ResizeObserverSize>().block_size();
    (block - width).abs() < (block - height).abs()
}

impl Drop for SizeObserver {
    fn drop(&mut self) {
        self.disconnect();
    }
}

pub(crate) struct ChangeObserver {
    observer: Option<MutationObserver>,
    _callback: Closure<dyn Fn(Array)>,
}

impl ChangeObserver {
    pub fn new(callback: Box<dyn Fn(Array)>) -> Self {
        let callback = Closure::wrap(callback);
        Self {
            observer: MutationObserver::new(callback.as_ref().unchecked_ref()).ok(),
            _callback: callback,
        }
    }

    /// Watches a node's list of children, or else its attributes.
    pub fn observe(&self, node: &Node, children: bool) {
        let options = MutationObserverInit::new();
        options.set_child_list(children);
        options.set_attributes(!children);
        if let Some(observer) = &self.observer {
            let _ = observer.observe_with_options(node, &options);
        }
    }

    /// Watches every `dir` attribute in the document or shadow tree that holds a node.
    pub fn observe_direction(&self, node: &Node) {
        let options = MutationObserverInit::new();
        options.set_attribute_filter(&Array::of1(&"dir".into()));
        options.set_subtree(true);
        if let Some(observer) = &self.observer {
            let _ = observer.observe_with_options(&node.get_root_node(), &options);
        }
    }

    /// Watches all the text within a node.
    pub fn observe_text(&self, node: &Node) {
        let options = MutationObserverInit::new();
        options.set_child_list(true);
        options.set_character_data(true);
        options.set_subtree(true);
        if let Some(observer) = &self.observer {
            let _ = observer.observe_with_options(node, &options);
        }
    }

    /// Drops the changes so far, which were the list's own.
    pub fn dismiss(&self) {
        if let Some(observer) = &self.observer {
            observer.take_records();
        }
    }
}

impl Drop for ChangeObserver {
    fn drop(&mut self) {
        self.observer.iter().for_each(MutationObserver::disconnect);
    }
}
