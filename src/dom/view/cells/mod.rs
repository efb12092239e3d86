//! The view for all the children of a grid's row, or of its `colgroup`. Like the list's own view it
//! is written by hand, because `<For>` would detach a cell that stays, and so take the focus from
//! it.

mod live;
mod shape;

use std::{any::Any, sync::Arc};

use futures::future::{OptionFuture, join_all};
use leptos::{
    attr::{Attribute, any_attribute::AnyAttribute},
    error::{get_error_hook, set_error_hook},
    prelude::*,
    reactive::computed::ScopedFuture,
    tachys::{
        hydration::Cursor,
        ssr::StreamBuilder,
        view::{Mountable, Position, PositionState, add_attr::AddAnyAttr},
    },
};
use live::{LiveCells, UnbuiltCell};
pub(crate) use shape::CellShape;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node};

use super::html::{Stream, Writer};
use crate::{browser::page::child_elements, dom::leptos_version::html_methods};

pub(crate) type Shapes = Arc<[Arc<CellShape>]>;

/// Makes a cell's content, under the cell's own owner.
pub(crate) type MakeContent = Box<dyn Fn(&CellShape) -> Option<AnyView> + Send + Sync>;

/// Runs once the cells have a parent in the browser. What it returns lives as long as they do.
pub(crate) type MountedParent = Box<dyn FnOnce(&HtmlElement) -> Box<dyn Any> + Send>;

pub(crate) struct Cells {
    /// It is tracked. While it gives `None`, the cells stay as they are.
    shapes: Box<dyn Fn() -> Option<Shapes> + Send>,
    make: MakeContent,
    on_parent: Option<MountedParent>,
    owner: Owner,
    first: Vec<UnbuiltCell>,
}

impl Cells {
    /// It makes the first cells' views at once, so that their resources are numbered in the same
    /// order on a server and in hydration.
    pub fn new(shapes: impl Fn() -> Option<Shapes> + Send + 'static, make: MakeContent) -> Self {
        let owner = Owner::current().unwrap_or_default();
        let first = untrack(|| {
            let cell = |shape| UnbuiltCell::new(shape, owner.child(), &make);
            shapes().unwrap_or_default().iter().map(cell).collect()
        });
        Self { shapes: Box::new(shapes), make, on_parent: None, owner, first }
    }

    pub fn on_parent(self, on_parent: MountedParent) -> Self {
        Self { on_parent: Some(on_parent), ..self }
    }

    /// `start` brings the first cells to life.
    fn run(self, start: impl FnOnce(&mut LiveCells, Vec<UnbuiltCell>)) -> CellsState {
        let Self { shapes, make, on_parent, owner, first } = self;
        let mut cells = LiveCells::new(owner, make, on_parent);
        untrack(|| start(&mut cells, first));
        let (mut started, hook) = (Some(cells), get_error_hook());
        CellsState(RenderEffect::new(move |cells: Option<LiveCells>| {
            let mut cells = cells.or_else(|| started.take()).unwrap_or_default();
            let _hook = hook.clone().map(set_error_hook);
            shapes().inspect(|shapes| untrack(|| cells.show(shapes)));
            cells
        }))
    }

    fn write(self, html: &mut Writer<'_>, _: Vec<AnyAttribute>) {
        for UnbuiltCell { shape, owner, view } in self.first {
            html.open(shape.tag, shape.html_tag());
            view.into_iter().for_each(|view| owner.with(|| html.view(view, Vec::new())));
            if shape.tag != "col" {
                html.close(shape.tag);
            }
            // A stream goes on after this view has gone, and the owner must last until it ends.
            Owner::on_cleanup(move || drop(owner));
        }
    }
}

pub(crate) struct CellsState(RenderEffect<LiveCells>);

impl Drop for CellsState {
    /// An effect's task would keep the cells, and whatever lives with them, for another tick.
    fn drop(&mut self) {
        self.0.take_value();
    }
}

impl Mountable for CellsState {
    fn mount(&mut self, parent: &Element, marker: Option<&Node>) {
        self.0.mount(parent, marker);
    }

    fn unmount(&mut self) {
        self.0.unmount();
    }

    fn insert_before_this(&self, child: &mut dyn Mountable) -> bool {
        self.0.insert_before_this(child)
    }

    fn elements(&self) -> Vec<Element> {
        self.0.elements()
    }
}

impl Render for Cells {
    type State = CellsState;

    fn build(self) -> Self::State {
        self.run(LiveCells::build)
    }

    fn rebuild(self, state: &mut Self::State) {
        let parent = state.0.with_value_mut(|cells| cells.parent.clone()).flatten();
        state.unmount();
        *state = self.build();
        parent.inspect(|parent| state.mount(parent, None));
    }
}

/// The cells have no one element that an attribute could go to.
impl AddAnyAttr for Cells {
    type Output<NewAttr: Attribute> = Self;

    fn add_any_attr<NewAttr: Attribute>(self, _: NewAttr) -> Self {
        self
    }
}

impl RenderHtml for Cells {
    type AsyncOutput = Self;
    type Owned = Self;

    const MIN_LENGTH: usize = 0;

    fn dry_resolve(&mut self) {
        for UnbuiltCell { owner, view, .. } in &mut self.first {
            owner.with(|| view.iter_mut().for_each(RenderHtml::dry_resolve));
        }
    }

    async fn resolve(mut self) -> Self {
        let resolve = |UnbuiltCell { shape, owner, view }| async move {
            let view = OptionFuture::from(view.map(AnyView::resolve));
            UnbuiltCell { shape, view: owner.with(|| ScopedFuture::new(view)).await, owner }
        };
        self.first = join_all(std::mem::take(&mut self.first).into_iter().map(resolve)).await;
        self
    }

    html_methods!();

    /// The cursor is on the parent, since the cells are all that it holds.
    fn hydrate<const FROM_SERVER: bool>(
        self,
        cursor: &Cursor,
        position: &PositionState,
    ) -> Self::State {
        let parent: HtmlElement = cursor.current().unchecked_into();
        let state = self.run(|cells, first| cells.hydrate(first, &parent));
        if let Some(last) = child_elements(&parent).last() {
            cursor.set(last.into());
            position.set(Position::NextChild);
        }
        state
    }

    fn into_owned(self) -> Self {
        self
    }
}
