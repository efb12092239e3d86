//! The view that stands for a list's rows in Leptos's tree. It is its parent's only child.
//!
//! `<For>` would not do: in Leptos 0.8 it detaches rows that stay, and misorders some reorders.

use std::sync::Arc;

use leptos::{
    attr::{Attribute, any_attribute::AnyAttribute},
    prelude::*,
    tachys::{
        hydration::Cursor,
        ssr::StreamBuilder,
        view::{Mountable, Position, PositionState, add_attr::AddAnyAttr},
    },
};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};

use super::{RowDress, RowTemplate, body::Body, spacers::Spacers};
use crate::{
    browser::bindings::RowElement,
    view::driver::{Blueprint, Driver, Mounted},
};

pub(crate) struct RowsView<Rows: ?Sized> {
    pub blueprint: Blueprint,
    pub template: Arc<Rows>,
    pub dress: RowDress,
}

impl<Rows: RowTemplate> RowsView<Rows> {
    fn erase(self) -> RowsView<dyn RowTemplate> {
        RowsView { blueprint: self.blueprint, template: self.template, dress: self.dress }
    }
}

impl RowsView<dyn RowTemplate> {
    fn into_body(self, element: &HtmlElement, spacers: Spacers) -> (Blueprint, Body) {
        let Self { blueprint, template, dress } = self;
        let body = Body::new(
            element.clone(),
            spacers,
            Arc::clone(&blueprint.settings),
            template,
            dress,
            blueprint.owner.clone(),
        );
        (blueprint, body)
    }
}

#[derive(Default)]
pub(crate) struct RowsState {
    /// Waits here for the element to be mounted in.
    unmounted: Option<RowsView<dyn RowTemplate>>,
    body: Option<HtmlElement>,
    driver: Option<Mounted>,
}

impl RowsState {
    fn start(&mut self) {
        let Some(element) = &self.body else { return };
        let Some(view) = self.unmounted.take() else { return };
        if self.driver.take().is_some() {
            element.set_text_content(None);
        }
        if let Some(spacers) = Spacers::create(element, &view.blueprint.settings) {
            let (blueprint, body) = view.into_body(element, spacers);
            self.driver = Some(Driver::mount(blueprint, Box::new(body), None));
        }
    }
}

impl Mountable for RowsState {
    fn mount(&mut self, parent: &Element, _marker: Option<&Node>) {
        self.body = Some(parent.clone().unchecked_into());
        self.start();
    }

    // The rows come and go with their parent.
    fn unmount(&mut self) {}

    fn insert_before_this(&self, _child: &mut dyn Mountable) -> bool {
        false
    }

    fn elements(&self) -> Vec<Element> {
        Vec::new()
    }
}

impl<Rows: RowTemplate> Render for RowsView<Rows> {
    type State = RowsState;

    fn build(self) -> RowsState {
        RowsState { unmounted: Some(self.erase()), ..RowsState::default() }
    }

    fn rebuild(self, state: &mut RowsState) {
        state.unmounted = Some(self.erase());
        state.start();
    }
}

impl<Rows: RowTemplate> AddAnyAttr for RowsView<Rows> {
    type Output<NewAttr: Attribute> = Self;

    // An app's attributes stop at the root.
    fn add_any_attr<NewAttr: Attribute>(self, _attr: NewAttr) -> Self::Output<NewAttr> {
        self
    }
}

impl<Rows: RowTemplate> RenderHtml for RowsView<Rows> {
    type AsyncOutput = AnyView;
    type Owned = Self;

    const MIN_LENGTH: usize = 0;

    fn dry_resolve(&mut self) {
        self.for_server().dry_resolve();
    }

    async fn resolve(self) -> AnyView {
        self.for_server().resolve().await
    }

    fn to_html_with_buf(
        self,
        buf: &mut String,
        position: &mut Position,
        escape: bool,
        mark_branches: bool,
        _attrs: Vec<AnyAttribute>,
    ) {
        self.for_server().to_html_with_buf(buf, position, escape, mark_branches, Vec::new());
    }

    fn to_html_async_with_buf<const OUT_OF_ORDER: bool>(
        self,
        buf: &mut StreamBuilder,
        position: &mut Position,
        escape: bool,
        mark_branches: bool,
        _attrs: Vec<AnyAttribute>,
    ) {
        self.for_server().to_html_async_with_buf::<OUT_OF_ORDER>(
            buf,
            position,
            escape,
            mark_branches,
            Vec::new(),
        );
    }

    /// The rows say which items they are, so the server's assumed sizes play no part.
    fn hydrate<const FROM_SERVER: bool>(
        self,
        cursor: &Cursor,
        _position: &PositionState,
    ) -> RowsState {
        let element: HtmlElement = cursor.current().unchecked_into();
        let Some(spacers) = Spacers::adopt(&element) else {
            let mut state = self.build();
            state.mount(&element, None);
            return state;
        };
        let template = Arc::clone(&self.template);
        let (blueprint, body) = self.erase().into_body(&element, spacers);
        let seats = untrack(|| {
            let len = blueprint.feed.len();
            let hydrate = |(index, row)| {
                let mut seat = body.workshop.seat(index, row, |row, scope| {
                    (index < len).then(|| template.hydrate(index, row, scope))?
                });
                seat.index = seat.index.filter(|index| *index < len);
                seat.key = seat.index.and_then(|index| blueprint.feed.key(index));
                body.workshop.adopt(&mut seat, &blueprint.settings);
                seat
            };
            RowElement::children_of(&element).map(hydrate).collect()
        });
        let driver = Driver::mount(blueprint, Box::new(body), Some(seats));
        RowsState { unmounted: None, body: Some(element), driver: Some(driver) }
    }

    fn into_owned(self) -> Self {
        self
    }
}
