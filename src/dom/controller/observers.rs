//! Watches the sizes of the rows, and whatever around them can move the list.

use js_sys::Array;
use wasm_bindgen::JsCast;
use web_sys::{Element, MutationRecord, ResizeObserverEntry, Window};

use super::message::{Mailbox, Message};
use crate::{
    browser::{
        ChangeObserver, SizeObserver,
        bindings::RowElement,
        is_delivering,
        page::{child_elements, elements_around, nodes_around},
    },
    dom::{
        feature::ListDom,
        row::{Record, RowNode},
    },
    settings::Settings,
    update::Rows,
};

/// Content before the list mostly resizes an ancestor too, so only the nearest siblings are
/// observed.
const MAX_SIBLINGS: usize = 32;

/// What the size observer has reported.
#[derive(Default)]
pub(super) struct Reported {
    /// For each row, where its record is among the records, and its size.
    pub rows: Vec<(usize, f64)>,
    /// Whether it has also reported an element that is not one of the rows.
    pub has_surroundings: bool,
}

pub(super) struct Observers {
    mailbox: Mailbox,
    sizes: SizeObserver,
    /// The observers of the elements near the list, and of the scroller's ancestors.
    changes: Option<[ChangeObserver; 2]>,
    /// Whether `sizes` observes the elements around the rows.
    has_surroundings: bool,
    /// The root's size when the full update began, if that was while sizes were being delivered.
    size_in_delivery: Option<f64>,
    /// Whether that update has changed the DOM.
    pub has_changed_dom: bool,
}

impl Observers {
    pub fn new(mailbox: &Mailbox) -> Self {
        Self {
            mailbox: mailbox.clone(),
            sizes: SizeObserver::new(mailbox.callback(Message::Resize)),
            changes: None,
            has_surroundings: false,
            size_in_delivery: None,
            has_changed_dom: false,
        }
    }

    pub fn set_window(&mut self, window: &Window) {
        self.sizes.set_window(window);
    }

    /// Observes no size until the next call of [`Self::observe_all`].
    pub fn pause(&mut self) {
        self.sizes.disconnect();
        self.has_surroundings = false;
    }

    pub fn stop(&mut self) {
        self.pause();
        self.changes = None;
    }

    pub fn has_seen_vertical_text(&self) -> bool {
        self.sizes.has_seen_vertical_text
    }

    /// Observes whatever is not observed yet. Returns false if that must wait for the next frame.
    pub fn observe_all(
        &mut self,
        dom: &ListDom,
        records: &mut [Record],
        settings: &Settings,
    ) -> bool {
        let sizes = &self.sizes;
        let is_unobserved =
            |record: &&mut Record| !sizes.still_has(record.node.observation.as_ref());
        let mut rows =
            records.iter_mut().filter(|_| settings.measures()).filter(is_unobserved).peekable();
        if self.has_surroundings && rows.peek().is_none() {
            return true;
        }
        if is_delivering() {
            return false;
        }
        for Record { index, node, .. } in rows {
            if let (Some(index), None) = (index, &node.live) {
                RowElement::of(&node.element).set_tagged_index(*index as f64);
            }
            node.observation = sizes.observe_border(&node.element);
        }
        if !std::mem::replace(&mut self.has_surroundings, true) {
            self.observe_surroundings(dom, settings);
        }
        true
    }

    pub fn read(&mut self, entries: &Array, rows: &Rows<RowNode>, is_horizontal: bool) -> Reported {
        let mut reported = Reported::default();
        for entry in entries.iter().map(JsCast::unchecked_into::<ResizeObserverEntry>) {
            match slot_of(&entry.target(), rows) {
                Some(slot) => reported.rows.push((slot, self.sizes.size(&entry, is_horizontal))),
                None => reported.has_surroundings = true,
            }
        }
        reported
    }

    pub fn begin_full_update(&mut self, ListDom { elements, port }: &ListDom) {
        self.size_in_delivery = is_delivering().then(|| port.flow.rounded_size(&elements.root));
    }

    /// If the update has changed the DOM while sizes were being delivered, returns whether that
    /// change shows outside the list.
    pub fn end_full_update(&mut self, ListDom { elements, port }: &ListDom) -> Option<bool> {
        let old_size = self.size_in_delivery.take();
        let has_resized = || old_size != Some(port.flow.rounded_size(&elements.root));
        (std::mem::take(&mut self.has_changed_dom) && is_delivering())
            .then(|| has_resized() || !port.is_root)
    }

    /// The changes near the list so far were the list's own, so they call for no update.
    pub fn dismiss_changes(&self) {
        self.changes.iter().for_each(|[near, _]| near.dismiss());
    }

    fn observe_surroundings(&mut self, ListDom { elements, port }: &ListDom, settings: &Settings) {
        let [near, ancestors] = [Message::PageChange, Message::AncestorChange]
            .map(|message| ChangeObserver::new(self.mailbox.callback(message)));
        self.sizes.observe_content(&elements.root);
        near.observe(&elements.root, false);
        if settings.is_horizontal {
            // A change of direction resets the offset, with no scroll event and no resize.
            near.observe_direction(&elements.root);
        }
        let has_apps_rows = elements.content == elements.body;
        if has_apps_rows {
            // An app that makes its own rows may replace them at any time.
            near.observe(&elements.body, true);
        } else {
            // A grid's first child is its `colgroup`, which takes no room.
            let children = child_elements(&elements.content).skip(settings.has_two_axes.into());
            for slot in children.filter(|child| *child != elements.body) {
                self.sizes.observe_border(&slot);
                if settings.markup.has_row_indexes() {
                    // A new row in the header or the footer needs its number.
                    near.observe(&slot, true);
                }
            }
        }

        // Anything between the body and its scroller can move the list.
        let innermost = if has_apps_rows { &elements.body } else { &elements.root };
        for element in elements_around(innermost).take_while(|element| *element != *port.element) {
            let previous = Element::previous_element_sibling;
            for sibling in std::iter::successors(previous(&element), previous).take(MAX_SIBLINGS) {
                self.sizes.observe_border(&sibling);
            }
            elements_around(&element).nth(1).inspect(|parent| self.sizes.observe_content(parent));
            element.parent_node().inspect(|parent| near.observe(parent, true));
        }
        if port.has_box && !port.is_root {
            self.sizes.observe_content(&port.element);
        }
        nodes_around(&port.element).skip(1).for_each(|ancestor| ancestors.observe(&ancestor, true));
        self.changes = Some([near, ancestors]);
    }
}

/// Whether any of these mutations has put the scroller, or something around it, somewhere else.
pub(super) fn has_moved_scroller(mutations: &Array, dom: &ListDom) -> bool {
    let around: Vec<_> = nodes_around(&dom.port.element).collect();
    mutations.iter().any(|mutation| {
        let added = mutation.unchecked_into::<MutationRecord>().added_nodes();
        (0..added.length()).filter_map(|at| added.item(at)).any(|node| around.contains(&node))
    })
}

/// Whether any of these mutations is outside the list's root.
pub(super) fn has_change_outside(mutations: &Array, dom: &ListDom) -> bool {
    mutations.iter().any(|mutation| {
        !dom.elements.root.contains(mutation.unchecked_into::<MutationRecord>().target().as_ref())
    })
}

/// Where the record for this element is among the records.
fn slot_of(element: &Element, rows: &Rows<RowNode>) -> Option<usize> {
    let index = element.unchecked_ref::<RowElement>().tagged_index()? as usize;
    let position = Some(rows.listing.flip(index));
    let slot = rows.records.partition_point(|record| rows.position_of(record) < position);
    // A list around this one has rows too, and one of those may be observed as an ancestor.
    (*rows.records.get(slot)?.node.element == *element).then_some(slot)
}
