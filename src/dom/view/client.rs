//! Builds a list's elements in the browser, and starts the list in them.

use std::sync::Arc;

use leptos::{
    prelude::*,
    tachys::view::{Mountable, any_view::AnyViewState},
};
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::{Element, HtmlElement, Node};

use super::UnbuiltList;
use crate::{
    browser::{Edge, Elements, Part},
    dom::{
        body::{Body, Paddings},
        controller::{Controller, Mounted},
        definition::ListDefinition,
        row::{RowTemplate, SuspenseRelay},
        styles::{body_style, content_style, sizer_style, slot_styles},
    },
    settings::Settings,
};

/// The style goes through the CSSOM, which a content security policy allows.
pub(super) fn create(tag: &str, style: &str) -> HtmlElement {
    // Only an invalid tag name fails, and the list's are constants.
    let element: HtmlElement = document().create_element(tag).unwrap_throw().unchecked_into();
    set_css(&element, style);
    element
}

pub(super) fn set_css(element: &HtmlElement, style: &str) {
    if !style.is_empty() {
        element.style().set_css_text(style);
    }
}

/// The elements inside the root.
pub(super) struct InnerElements {
    pub sizer: HtmlElement,
    pub content: HtmlElement,
    pub body: HtmlElement,
    /// Those that hold the header, the empty slot and the footer.
    pub slots: [Option<HtmlElement>; 3],
}

impl InnerElements {
    fn create(list: &ListDefinition, slots: &[Option<AnyView>; 3]) -> Self {
        let (markup, tags) = (&list.settings.markup, list.settings.markup.tags);
        let inner = Self {
            sizer: create("div", ""),
            content: create(tags.content, ""),
            body: create(tags.body, ""),
            slots: std::array::from_fn(|slot| {
                slots[slot].as_ref().map(|_| create(tags.slots[slot], ""))
            }),
        };
        let Self { sizer, content, body, slots: [header, empty, footer] } = &inner;
        for child in header.iter().chain([body]).chain(empty).chain(footer) {
            let _ = content.append_child(child);
        }
        let _ = sizer.append_child(content);
        if let Some(class) = &markup.class {
            if tags.class_part == Part::Content { content } else { body }.set_class_name(class);
        }
        inner.style(list);
        inner
    }

    pub fn style(&self, list: &ListDefinition) {
        set_css(&self.sizer, &sizer_style(&list.settings));
        set_css(&self.content, &content_style(list));
        set_css(&self.body, &body_style(list));
        for (element, style) in self.slots.iter().zip(slot_styles(list)) {
            element.iter().for_each(|element| set_css(element, &style));
        }
    }

    pub fn elements(&self, root: &HtmlElement, settings: &Settings) -> Elements {
        let edge =
            |slot: usize, is_sticky| Some(Edge { element: self.slots[slot].clone()?, is_sticky });
        Elements {
            root: root.clone(),
            sizer: self.sizer.clone(),
            content: self.content.clone(),
            body: self.body.clone(),
            header: edge(0, settings.markup.has_sticky_header),
            footer: edge(2, settings.markup.has_sticky_footer),
        }
    }
}

/// Keeps a list and its slots alive.
#[derive(Default)]
pub(super) struct RunningList {
    pub controller: Option<Mounted>,
    pub slots: Vec<AnyViewState>,
    pub suspense: Option<SuspenseRelay>,
}

impl RunningList {
    pub fn build(unbuilt: UnbuiltList, template: Arc<dyn RowTemplate>, root: &HtmlElement) -> Self {
        let UnbuiltList { definition, placeholder, slots: [header, empty, footer] } = unbuilt;
        let owner = definition.owner.clone();
        let views = [header, empty, footer];
        let inner = untrack(|| InnerElements::create(&definition, &views));
        let _ = root.append_child(&inner.sizer);

        let mut list = Self::default();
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
