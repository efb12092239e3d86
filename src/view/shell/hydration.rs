//! Takes over the elements that a server rendered. They are found by walking from element to
//! element, so no marker node matters, and each row says which item it is.

use std::sync::Arc;

use leptos::{
    prelude::*,
    reactive::computed::ScopedFuture,
    tachys::{
        hydration::Cursor,
        view::{Mountable, Position, PositionState},
    },
};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::{
    Shell,
    client::{InnerElements, Running},
    server::APP_ATTRIBUTES,
};
use crate::{
    browser::page::{child_elements, is_element},
    sources::Listing,
    view::{
        driver::{Driver, Hydrated, ListDefinition},
        opening::opens_at_end,
        renderer::RowRecord,
        rows::{Body, RowDress, RowViews, Spacers, UnhydratedRow, undo_reversal},
    },
    warning::warn,
};

pub(super) struct Found {
    root: HtmlElement,
    inner: InnerElements,
    spacers: Spacers,
}

impl Found {
    pub fn root(&self) -> HtmlElement {
        self.root.clone()
    }
}

/// Puts a list that was built afresh in the place of the node that could not be hydrated.
pub(super) fn replace<State: Mountable>(mut state: State, cursor: &Cursor) -> State {
    warn("the server rendered something else where a list should be, so the list is built anew");
    let node = cursor.current();
    if let Some(parent) = node.parent_node() {
        state.mount(parent.unchecked_ref(), Some(&node));
        let _ = parent.remove_child(&node);
        state.elements().into_iter().for_each(|root| cursor.set(root.into()));
    }
    state
}

impl Shell {
    /// Moves the cursor to the root, and leaves it there.
    pub(super) fn find_elements(&self, cursor: &Cursor, position: &PositionState) -> Option<Found> {
        match position.get() {
            Position::FirstChild => cursor.child(),
            Position::Current => {}
            _ => cursor.sibling(),
        }
        position.set(Position::NextChild);
        let root: HtmlElement = Some(cursor.current()).filter(is_element)?.unchecked_into();
        let sizer = child_elements(&root).next()?;
        let content = child_elements(&sizer).next()?;
        let mut children = child_elements(&content);
        let slot = |slot: usize, children: &mut dyn Iterator<Item = HtmlElement>| {
            self.slots[slot].as_ref().map_or(Some(None), |_| children.next().map(Some))
        };
        let (header, body) = (slot(0, &mut children)?, children.next()?);
        let slots = [header, slot(1, &mut children)?, slot(2, &mut children)?];
        let spacers = Spacers::adopt(&body, &self.definition.settings)?;
        Some(Found { root, inner: InnerElements { sizer, content, body, slots }, spacers })
    }

    pub(super) fn hydrate<Rows: RowViews>(self, template: Arc<Rows>, found: Found) -> Running {
        let (mut list, [header, empty, footer]) = Hydration::new(self, &template, found);
        let owner = list.definition.owner.clone();
        let hydrate = |slot: SlotView| {
            slot.map(|(view, element)| owner.with(|| view.hydrate_from::<true>(&element)))
        };
        let header = hydrate(header);
        let records =
            untrack(|| list.rows(&*template).into_iter().map(|row| row.hydrate()).collect());
        let mut running = list.start(records);
        running.slots.extend([header, hydrate(empty), hydrate(footer)].into_iter().flatten());
        running
    }

    /// The same as [`Self::hydrate`], for an app whose views may wait for their code.
    pub(super) async fn hydrate_async<Rows: RowViews>(
        self,
        template: Arc<Rows>,
        found: Found,
    ) -> Running {
        let (mut list, [header, empty, footer]) = Hydration::new(self, &template, found);
        let owner = list.definition.owner.clone();
        let hydrate = |slot: SlotView| {
            owner.with(|| {
                ScopedFuture::new(async {
                    let (view, element) = slot?;
                    let position = PositionState::new(Position::FirstChild);
                    Some(view.hydrate_async(&Cursor::new(element.into()), &position).await)
                })
            })
        };
        let (header, mut records) = (hydrate(header).await, Vec::new());
        for row in untrack(|| list.rows(&*template)) {
            records.push(row.hydrate_async().await);
        }
        let mut running = list.start(records);
        let slots = [header, hydrate(empty).await, hydrate(footer).await];
        running.slots.extend(slots.into_iter().flatten());
        running
    }
}

type SlotView = Option<(AnyView, HtmlElement)>;

/// A list that is part of the way through hydration.
struct Hydration {
    definition: ListDefinition,
    body: Body,
    was_at_end: bool,
}

impl Hydration {
    fn new<Rows: RowViews>(
        shell: Shell,
        template: &Arc<Rows>,
        found: Found,
    ) -> (Self, [SlotView; 3]) {
        let Shell { definition, dress, mut slots } = shell;
        let Found { root, inner, spacers } = found;
        let list = untrack(|| {
            Self::adopt(definition, dress, Arc::clone(template), &root, &inner, spacers)
        });
        (list, std::array::from_fn(|slot| slots[slot].take().zip(inner.slots[slot].clone())))
    }

    fn adopt<Rows: RowViews>(
        definition: ListDefinition,
        dress: RowDress,
        template: Arc<Rows>,
        root: &HtmlElement,
        inner: &InnerElements,
        spacers: Spacers,
    ) -> Self {
        let settings = &definition.settings;
        // A content security policy may have blocked the styles in the server's HTML.
        inner.style(settings);
        let elements = inner.elements(root, settings);
        let was_at_end = opens_at_end(settings) && undo_reversal(&elements, settings);
        let body = Body::new(elements, spacers, &definition, template, dress);
        let listing = Listing::of(&*definition.source, settings.is_reversed());
        body.claim_attributes(&root.get_attribute(APP_ATTRIBUTES).unwrap_or_default(), listing);
        let _ = root.remove_attribute(APP_ATTRIBUTES);
        Self { definition, body, was_at_end }
    }

    /// Like `<For>` and the server, it makes every row's view before it hydrates any. Resources
    /// are numbered in the order in which they are made, and must get the server's numbers.
    fn rows<Rows: RowViews>(&mut self, template: &Rows) -> Vec<UnhydratedRow<Rows>> {
        self.body.unhydrated_rows(template, self.definition.source.len())
    }

    fn start(self, mut records: Vec<RowRecord>) -> Running {
        let Self { definition, body, was_at_end } = self;
        untrack(|| records.iter_mut().for_each(|record| body.pool.adopt(record, &definition)));
        let boundaries = body.pool.boundaries();
        let driver =
            Driver::mount(definition, Box::new(body), Some(Hydrated { records, was_at_end }));
        Running { driver: Some(driver), slots: Vec::new(), suspense: boundaries.relay_suspense() }
    }
}
