//! Chooses what the observers watch, and when they must keep quiet.

use std::cell::{Cell, RefCell};

use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, MutationRecord};

use super::{Driver, ListDom, callback};
use crate::browser::{
    ChangeObserver, PortKind,
    bindings::RowElement,
    is_delivering,
    page::{elements_around, nodes_around},
};

/// Content before the list mostly resizes an ancestor too, so only the nearest siblings count.
const MAX_SIBLINGS: usize = 32;

#[derive(Default)]
pub(super) struct Watch {
    /// Whether the elements around the rows are observed.
    has_frame: Cell<bool>,
    changes: RefCell<Option<ChangeObserver>>,
    moves: RefCell<Option<ChangeObserver>>,
    /// Whether any row element was seen to have a margin.
    pub has_margins: Cell<bool>,
}

impl Watch {
    pub fn clear(&self) {
        self.changes.take();
        self.moves.take();
    }

    pub fn dismiss_own_changes(&self) {
        self.changes.borrow().iter().for_each(ChangeObserver::dismiss);
    }
}

impl Driver {
    /// Observes whatever is not observed yet, or does so in the next frame if that is unsafe now.
    pub(super) fn observe_all(&self) {
        let mut records = self.records.borrow_mut();
        let mut rows = records
            .iter_mut()
            .filter(|record| !record.is_observed && self.settings.measures())
            .peekable();
        if self.is_stopped()
            || self.dom().is_none()
            || (self.watch.has_frame.get() && rows.peek().is_none())
        {
            return;
        }
        if is_delivering() {
            return self.request_frame();
        }
        for record in rows {
            if let (Some(index), None) = (record.index, &record.row) {
                RowElement::of(&record.element).set_tagged_index(index as f64);
            }
            self.observer.observe_border(&record.element);
            record.is_observed = true;
        }
        if let Some(dom) = self.dom().filter(|_| !self.watch.has_frame.replace(true)) {
            self.observe_frame(&dom);
        }
    }

    fn observe_frame(&self, ListDom { elements, port }: &ListDom) {
        self.observer.observe_content(&elements.root);
        let around_body = std::iter::successors(
            elements.content.first_element_child(),
            Element::next_element_sibling,
        );
        let changes = ChangeObserver::new(callback(&self.this, Self::on_page_change));
        for slot in
            around_body.filter(|slot| elements.content != elements.body && *slot != *elements.body)
        {
            self.observer.observe_border(&slot);
            if self.settings.has_table_rows() {
                // A new row in the head or the foot needs its number.
                changes.observe(&slot, true);
            }
        }
        changes.observe(&elements.root, false);
        if self.settings.is_horizontal {
            // A change of direction resets the offset, with no scroll event and no resize.
            changes.observe_direction(&elements.root);
        }
        if elements.content == elements.body {
            // An app that makes its own rows may replace them at any time.
            changes.observe(&elements.body, true);
        }

        // Anything between the body and its scroller can move the list.
        let innermost =
            if elements.content == elements.body { &elements.body } else { &elements.root };
        for element in elements_around(innermost).take_while(|element| *element != *port.element) {
            let earlier = std::iter::successors(
                element.previous_element_sibling(),
                Element::previous_element_sibling,
            );
            earlier.take(MAX_SIBLINGS).for_each(|sibling| self.observer.observe_border(&sibling));
            elements_around(&element)
                .nth(1)
                .inspect(|parent| self.observer.observe_content(parent));
            element.parent_node().inspect(|parent| changes.observe(parent, true));
        }
        if port.kind == PortKind::Ancestor {
            self.observer.observe_content(&port.element);
        }
        self.watch.changes.replace(Some(changes));

        let moves = ChangeObserver::new(callback(&self.this, Self::on_ancestor_change));
        nodes_around(&port.element).skip(1).for_each(|ancestor| moves.observe(&ancestor, true));
        self.watch.moves.replace(Some(moves));
    }

    /// A scroller that is moved, as by a keyed parent, loses its offset with no event and no resize.
    fn on_ancestor_change(&self, records: Array) {
        let Some(dom) = self.dom() else { return };
        let around: Vec<_> = nodes_around(&dom.port.element).collect();
        let brings_scroller = |record: JsValue| {
            let added = record.unchecked_into::<MutationRecord>().added_nodes();
            (0..added.length()).filter_map(|at| added.item(at)).any(|node| around.contains(&node))
        };
        if records.iter().any(brings_scroller) {
            self.layout.take();
            self.unobserve_all();
            self.flush();
        }
    }

    /// The root's attributes changed, or an element came or went.
    fn on_page_change(&self, records: Array) {
        let Some(dom) = self.dom() else { return };
        let ListDom { elements, port } = &*dom;
        let is_outside = |record: JsValue| {
            !elements.root.contains(record.unchecked_into::<MutationRecord>().target().as_ref())
        };
        if port.is_shared() && records.iter().any(is_outside) {
            self.unobserve_all();
        }
        self.flush();
    }

    pub(super) fn unobserve_all(&self) {
        self.observer.disconnect();
        self.watch.has_frame.set(false);
        if let Ok(mut records) = self.records.try_borrow_mut() {
            records.iter_mut().for_each(|record| record.is_observed = false);
        }
    }

    /// The list changed the DOM within a resize delivery. To be notified of that in the same frame
    /// would raise the "loop" error, so observers rest until the next one. If the change shows
    /// outside the list, other lists rest too, and measure by themselves what they would have heard.
    pub(super) fn pause_observers(&self, shows_outside: bool) {
        self.unobserve_all();
        self.request_frame();
        if shows_outside {
            for other in Self::all().iter().filter(|other| other.id != self.id) {
                other.unobserve_all();
                other.schedule();
            }
        }
    }
}
