//! Builds a list's elements in the browser, and starts the list in them.

use std::sync::Arc;

use leptos::{
    prelude::*,
    tachys::view::{Mountable, any_view::AnyViewState},
};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};

use super::UnbuiltList;
use crate::dom::{
    body::{Body, Paddings},
    controller::{Controller, Mounted},
    inner_elements::{InnerElements, create},
    row::{RowTemplate, SuspenseRelay},
};

/// Keeps a list and its slots alive.
#[derive(Default)]
pub(super) struct RunningList {
    pub controller: Option<Mounted>,
    pub slots: Vec<AnyViewState>,
    pub suspense: Option<SuspenseRelay>,
}

impl RunningList {
    pub fn build(unbuilt: UnbuiltList, template: Arc<dyn RowTemplate>, root: &HtmlElement) -> Self {
        let UnbuiltList { definition, placeholder, column_group, slots: [header, empty, footer] } =
            unbuilt;
        let owner = definition.owner.clone();
        let views = [header, empty, footer];
        let inner =
            untrack(|| InnerElements::create(&definition, views.each_ref().map(Option::is_some)));
        let _ = root.append_child(&inner.sizer);

        let mut list = Self::default();
        if let Some(view) = column_group {
            let (element, mut state) = (create("colgroup", ""), owner.with(|| view.build()));
            let _ = inner.content.insert_before(&element, inner.content.first_child().as_ref());
            state.mount(&element, None);
            list.slots.push(state);
        }
        let mut views = views.into_iter().zip(&inner.slots).map(|(view, element)| {
            let mut state = owner.with(|| view.map(Render::build))?;
            state.mount(element.as_ref()?, None);
            Some(state)
        });
        list.slots.extend(views.next().flatten());
        if let Some(paddings) = Paddings::create(&inner.body, &definition) {
            let body = Body::new(
                inner.elements(root, &definition.settings),
                paddings,
                &definition,
                template,
                placeholder,
            );
            let boundaries = body.pool.boundaries();
            let controller = Controller::mount(definition, Box::new(body), None);
            if boundaries.await_first_rows() {
                controller.show_preview();
            }
            (list.controller, list.suspense) = (Some(controller), boundaries.relay_suspense());
        }
        list.slots.extend(views.flatten());
        list
    }

    /// Gives the root its role and styles. By now the app's own are in place, even those that
    /// Leptos adds to a view that is already built.
    pub fn prepare_root(&self) {
        self.controller.iter().for_each(Mounted::prepare_root);
    }

    /// Stops the list, and leaves the root as the app alone made it.
    pub fn clear(&mut self) {
        self.controller.iter().for_each(Mounted::clear_root);
        *self = Self::default();
    }
}

pub(crate) struct ListState<Attrs> {
    pub(super) list: RunningList,
    pub(super) root: HtmlElement,
    pub(super) attrs: Attrs,
}

impl<Attrs> Mountable for ListState<Attrs> {
    fn mount(&mut self, parent: &Element, marker: Option<&Node>) {
        self.list.prepare_root();
        Element::mount(&mut self.root.clone().into(), parent, marker);
    }

    fn try_mount(&mut self, parent: &Element, marker: Option<&Node>) -> bool {
        self.list.prepare_root();
        parent.insert_before(&self.root, marker).is_ok()
    }

    fn unmount(&mut self) {
        self.root.remove();
    }

    fn insert_before_this(&self, child: &mut dyn Mountable) -> bool {
        // The parent may be a shadow root, which Leptos also treats as an element.
        let Some(parent) = self.root.parent_node() else { return false };
        child.mount(parent.unchecked_ref(), Some(&self.root));
        true
    }

    fn elements(&self) -> Vec<Element> {
        vec![self.root.clone().into()]
    }
}
