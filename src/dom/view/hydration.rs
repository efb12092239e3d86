//! Takes over the elements that a server rendered. They are found by walking from element to
//! element, so no marker node matters, and each row says which item it is.

use std::sync::Arc;

use leptos::{
    prelude::*,
    reactive::computed::ScopedFuture,
    tachys::{
        hydration::Cursor,
        view::{Mountable, Position, PositionState, any_view::AnyViewState},
    },
};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::{
    UnbuiltList, client::RunningList, server::APP_ATTRIBUTES, unhydrated_row::UnhydratedRow,
};
use crate::{
    browser::page::{child_elements, is_element},
    dom::{
        body::{Body, Paddings, undo_reversal},
        controller::{Controller, Hydrated},
        definition::ListDefinition,
        inner_elements::InnerElements,
        row::{Record, RowViews},
    },
    warning::warn,
};

/// The elements that a server rendered for a list.
pub(super) struct Found {
    root: HtmlElement,
    inner: InnerElements,
    column_group: Option<HtmlElement>,
    paddings: Paddings,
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

impl UnbuiltList {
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
        let column_group = self.column_group.as_ref().and_then(|_| children.next());
        let slot = |slot: usize, children: &mut dyn Iterator<Item = HtmlElement>| {
            self.slots[slot].as_ref().map_or(Some(None), |_| children.next().map(Some))
        };
        let (header, body) = (slot(0, &mut children)?, children.next()?);
        let slots = [header, slot(1, &mut children)?, slot(2, &mut children)?];
        let paddings = Paddings::adopt(&body, &self.definition)?;
        Some(Found {
            root,
            inner: InnerElements { sizer, content, body, slots },
            column_group,
            paddings,
        })
    }

    pub(super) fn hydrate<Rows: RowViews>(self, template: Arc<Rows>, found: Found) -> RunningList {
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
    ) -> RunningList {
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
    definition: Arc<ListDefinition>,
    body: Body,
    was_at_end: bool,
    column_group: Option<AnyViewState>,
}

impl Hydration {
    fn new<Rows: RowViews>(
        unbuilt: UnbuiltList,
        template: &Arc<Rows>,
        found: Found,
    ) -> (Self, [SlotView; 3]) {
        let UnbuiltList { definition, placeholder, column_group: view, mut slots } = unbuilt;
        let Found { root, inner, column_group, paddings } = found;
        let mut list = untrack(|| {
            Self::adopt(definition, placeholder, Arc::clone(template), &root, &inner, paddings)
        });
        list.column_group = view.zip(column_group).map(|(view, element)| {
            list.definition.owner.with(|| view.hydrate_from::<true>(&element))
        });
        (list, std::array::from_fn(|slot| slots[slot].take().zip(inner.slots[slot].clone())))
    }

    fn adopt<Rows: RowViews>(
        definition: Arc<ListDefinition>,
        placeholder: Option<ViewFn>,
        template: Arc<Rows>,
        root: &HtmlElement,
        inner: &InnerElements,
        paddings: Paddings,
    ) -> Self {
        let settings = &definition.settings;
        // A content security policy may have blocked the styles in the server's HTML.
        inner.style(&definition);
        let elements = inner.elements(root, settings);
        let was_at_end = definition.opens_at_end() && undo_reversal(&elements, settings);
        let body = Body::new(elements, paddings, &definition, template, placeholder);
        body.claim_attributes(&root.get_attribute(APP_ATTRIBUTES).unwrap_or_default());
        let _ = root.remove_attribute(APP_ATTRIBUTES);
        Self { definition, body, was_at_end, column_group: None }
    }

    /// Like `<For>` and the server, it makes every row's view before it hydrates any. Resources
    /// are numbered in the order in which they are made, and must get the server's numbers.
    fn rows<Rows: RowViews>(&mut self, template: &Rows) -> Vec<UnhydratedRow<Rows>> {
        UnhydratedRow::all_in(&self.body, template, self.definition.source.len())
    }

    fn start(self, mut records: Vec<Record>) -> RunningList {
        let Self { definition, body, was_at_end, column_group } = self;
        untrack(|| records.iter_mut().for_each(|record| body.pool.adopt(record)));
        let boundaries = body.pool.boundaries();
        let controller =
            Controller::mount(definition, Box::new(body), Some(Hydrated { records, was_at_end }));
        RunningList {
            controller: Some(controller),
            slots: Vec::from_iter(column_group),
            suspense: boundaries.relay_suspense(),
        }
    }
}
