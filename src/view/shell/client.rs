//! Builds a list's elements in the browser, and starts the list in them.

use std::sync::Arc;

use leptos::{
    prelude::*,
    tachys::view::{Mountable, any_view::AnyViewState},
};
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::{Element, HtmlElement, Node};

use super::Shell;
use crate::{
    browser::{Edge, Elements},
    view::{
        driver::{Driver, Mounted},
        options::Settings,
        rows::{Body, RowTemplate, Spacers, SuspenseRelay},
    },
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
    fn create(settings: &Settings, slots: &[Option<AnyView>; 3]) -> Self {
        let tags = settings.slot_tags();
        let inner = Self {
            sizer: create("div", ""),
            content: create(settings.content_tag(), ""),
            body: create(settings.body_tag(), ""),
            slots: std::array::from_fn(|slot| slots[slot].as_ref().map(|_| create(tags[slot], ""))),
        };
        let Self { sizer, content, body, slots: [header, empty, footer] } = &inner;
        for child in header.iter().chain([body]).chain(empty).chain(footer) {
            let _ = content.append_child(child);
        }
        let _ = sizer.append_child(content);
        if let Some(class) = &settings.markup.class {
            if settings.is_table() { content } else { body }.set_class_name(class);
        }
        inner.style(settings);
        inner
    }

    pub fn style(&self, settings: &Settings) {
        set_css(&self.sizer, &settings.sizer_style());
        set_css(&self.content, &settings.content_style());
        set_css(&self.body, &settings.body_style());
        for (element, style) in self.slots.iter().zip(settings.slot_styles()) {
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
pub(super) struct Running {
    pub driver: Option<Mounted>,
    pub slots: Vec<AnyViewState>,
    pub suspense: Option<SuspenseRelay>,
}

impl Running {
    pub fn build(shell: Shell, template: Arc<dyn RowTemplate>, root: &HtmlElement) -> Self {
        let Shell { definition, dress, slots: [header, empty, footer] } = shell;
        let (settings, owner) = (Arc::clone(&definition.settings), definition.owner.clone());
        let views = [header, empty, footer];
        let inner = untrack(|| InnerElements::create(&settings, &views));
        let _ = root.append_child(&inner.sizer);

        let mut list = Self::default();
        let mut views = views.into_iter().zip(&inner.slots).map(|(view, element)| {
            let mut state = owner.with(|| view.map(Render::build))?;
            state.mount(element.as_ref()?, None);
            Some(state)
        });
        list.slots.extend(views.next().flatten());
        if let Some(spacers) = Spacers::create(&inner.body, &settings) {
            let body =
                Body::new(inner.elements(root, &settings), spacers, &definition, template, dress);
            let boundaries = body.pool.boundaries();
            let driver = Driver::mount(definition, Box::new(body), None);
            if boundaries.await_first_rows() {
                driver.show_preview();
            }
            (list.driver, list.suspense) = (Some(driver), boundaries.relay_suspense());
        }
        list.slots.extend(views.flatten());
        list
    }

    /// Gives the root its role and styles. By now the app's own are in place, even those that
    /// Leptos adds to a view that is already built.
    pub fn prepare_root(&self) {
        self.driver.iter().for_each(Mounted::prepare_root);
    }

    /// Stops the list, and leaves the root as the app alone made it.
    pub fn clear(&mut self) {
        self.driver.iter().for_each(Mounted::clear_root);
        *self = Self::default();
    }
}

pub(crate) struct ListState<Attrs> {
    pub(super) list: Running,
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
