//! The cells of one parent in the browser.

use std::{any::Any, sync::Arc};

use leptos::{
    prelude::*,
    tachys::view::{Mountable, any_view::AnyViewState},
};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};

use super::{MakeContent, MountedParent, shape::CellShape};
use crate::{
    browser::{
        bindings::move_child,
        page::{child_elements, child_holding, focused_near},
    },
    dom::body::order::rows_that_stay,
};

pub(super) struct UnbuiltCell {
    pub shape: Arc<CellShape>,
    pub owner: Owner,
    pub view: Option<AnyView>,
}

impl UnbuiltCell {
    pub fn new(shape: &Arc<CellShape>, owner: Owner, make: &MakeContent) -> Self {
        Self { shape: Arc::clone(shape), view: owner.with(|| make(shape)), owner }
    }
}

struct LiveCell {
    shape: Arc<CellShape>,
    element: HtmlElement,
    content: Option<AnyViewState>,
    owner: Owner,
    /// The parent of its owner, unless that is the row's.
    slot: Option<Owner>,
}

impl LiveCell {
    fn build(UnbuiltCell { shape, owner, view }: UnbuiltCell, slot: Option<Owner>) -> Self {
        let (element, mut content) = (shape.create(), owner.with(|| view.map(Render::build)));
        content.iter_mut().for_each(|content| content.mount(&element, None));
        Self { shape, element, content, owner, slot }
    }
}

#[derive(Default)]
pub(crate) struct LiveCells {
    pub(super) parent: Option<HtmlElement>,
    cells: Vec<LiveCell>,
    owner: Owner,
    /// An owner keeps an entry for every child it ever had, until its own cleanup. So the cells
    /// that scroll in hang from a few reused children of the row's owner.
    vacancies: Vec<Owner>,
    make: Option<MakeContent>,
    on_parent: Option<MountedParent>,
    kept: Option<Box<dyn Any>>,
}

impl LiveCells {
    pub(super) fn new(owner: Owner, make: MakeContent, on_parent: Option<MountedParent>) -> Self {
        let (parent, cells, vacancies, kept) = Default::default();
        Self { parent, cells, owner, vacancies, make: Some(make), on_parent, kept }
    }

    pub(super) fn build(&mut self, first: Vec<UnbuiltCell>) {
        self.cells = first.into_iter().map(|cell| LiveCell::build(cell, None)).collect();
    }

    pub(super) fn hydrate(&mut self, first: Vec<UnbuiltCell>, parent: &HtmlElement) {
        let elements = Vec::from_iter(child_elements(parent));
        if elements.len() != first.len() {
            // The server had other columns than the browser has.
            elements.iter().for_each(|element| element.remove());
            self.build(first);
            return self.mount(parent, None);
        }
        for (UnbuiltCell { shape, owner, view }, element) in first.into_iter().zip(elements) {
            if !shape.style.is_empty() {
                // A content security policy may have blocked the styles in the server's HTML.
                element.style().set_css_text(&shape.style);
            }
            let content = owner.with(|| view.map(|view| view.hydrate_from::<true>(&element)));
            self.cells.push(LiveCell { shape, element, content, owner, slot: None });
        }
        self.set_parent(parent);
    }

    /// Brings the cells in line with `shapes`, and moves as few as it can.
    pub(super) fn show(&mut self, shapes: &[Arc<CellShape>]) {
        let rank_of =
            |new: &Arc<CellShape>| self.cells.iter().position(|cell| cell.shape.id == new.id);
        let ranks: Vec<_> = shapes.iter().map(rank_of).collect();
        let mut old: Vec<_> = self.cells.drain(..).map(Some).collect();
        let staying: Vec<_> = ranks.iter().map(|rank| old[(*rank)?].take()).collect();
        old.into_iter().flatten().for_each(|cell| self.remove(cell));
        for (shape, cell) in shapes.iter().zip(staying) {
            let mut cell = cell.unwrap_or_else(|| self.make_cell(shape));
            if !Arc::ptr_eq(&cell.shape, shape) {
                shape.reshape(&cell.shape, &cell.element);
                cell.shape = Arc::clone(shape);
            }
            // Its column has gone, and it only keeps that column's room until the next shapes come.
            if cell.owner.paused() && cell.content.take().is_some() {
                cell.owner.cleanup();
            }
            self.cells.push(cell);
        }
        self.parent.as_ref().inspect(|parent| self.arrange(parent, &ranks));
    }

    fn make_cell(&mut self, shape: &Arc<CellShape>) -> LiveCell {
        let slot = self.vacancies.pop().unwrap_or_else(|| self.owner.child());
        let cell = match &self.make {
            Some(make) => UnbuiltCell::new(shape, slot.child(), make),
            None => UnbuiltCell { shape: Arc::clone(shape), owner: slot.child(), view: None },
        };
        LiveCell::build(cell, Some(slot))
    }

    /// The element leaves first, since a `blur` handler in it needs the cell's state.
    fn remove(&mut self, mut cell: LiveCell) {
        cell.element.remove();
        // An effect that is already due would otherwise run once more.
        cell.owner.pause();
        let owner = cell.slot.take().inspect(|slot| self.vacancies.push(slot.clone()));
        let owner = owner.unwrap_or_else(|| cell.owner.clone());
        drop(cell);
        owner.cleanup();
    }

    /// `ranks` has each cell's old place, if it had one.
    fn arrange(&self, parent: &HtmlElement, ranks: &[Option<usize>]) {
        let stays = (!ranks.iter().flatten().is_sorted()).then(|| {
            let focused = focused_near(parent).and_then(|focused| child_holding(parent, &focused));
            let is_focused = |cell: &LiveCell| Some(&cell.element) == focused.as_ref();
            rows_that_stay(ranks, self.cells.iter().position(is_focused))
        });
        let mut next: Option<&Node> = None;
        for (slot, LiveCell { element, .. }) in self.cells.iter().enumerate().rev() {
            match (ranks[slot], next) {
                (Some(_), _) if stays.as_ref().is_none_or(|stays| stays[slot]) => {}
                (Some(_), Some(next)) => move_child(parent, element, next),
                _ => drop(parent.insert_before(element, next)),
            }
            next = Some(element);
        }
    }

    fn set_parent(&mut self, parent: &HtmlElement) {
        self.parent = Some(parent.clone());
        if let Some(on_parent) = self.on_parent.take() {
            self.kept = Some(on_parent(parent));
        }
    }
}

impl Mountable for LiveCells {
    fn mount(&mut self, parent: &Element, marker: Option<&Node>) {
        self.cells.iter().for_each(|cell| _ = parent.insert_before(&cell.element, marker));
        self.set_parent(parent.unchecked_ref());
    }

    fn unmount(&mut self) {
        self.cells.iter().for_each(|cell| cell.element.remove());
        self.parent = None;
    }

    fn insert_before_this(&self, child: &mut dyn Mountable) -> bool {
        let first = self.cells.first().map(|cell| &***cell.element);
        let first: Option<&Node> = first.map(JsCast::unchecked_ref);
        self.parent.as_ref().map(|parent| child.mount(parent, first)).is_some()
    }

    fn elements(&self) -> Vec<Element> {
        self.cells.iter().map(|cell| cell.element.clone().into()).collect()
    }
}
