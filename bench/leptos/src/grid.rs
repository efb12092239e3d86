//! Our side of the grid's benchmark, which `bench/page/grids/leptos.ts` drives.

use std::any::Any;

use leptos::{mount::mount_to, prelude::*, web_sys::HtmlElement};
use leptos_virtual_list::{
    Count, Frozen, GridCell, GridColumns, ListOptions, RowMode, ScrollOptions, VirtualGrid,
    VirtualGridHandle,
};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct GridPage {
    mode: RowMode,
    handle: VirtualGridHandle,
    mounted: Option<Box<dyn Any>>,
}

/// It is the same cell as in `bench/page/grids/cell.ts`.
fn cell(row: usize, column: usize) -> impl IntoView {
    let class = ["cell", "cell tall", "cell taller"][row % 3];
    view! { <div class=class>{format!("{row}:{column}")}</div> }
}

#[wasm_bindgen]
impl GridPage {
    #[wasm_bindgen(constructor)]
    pub fn new(recycle: bool) -> Self {
        let mode = if recycle { RowMode::Recycle } else { RowMode::Recreate };
        Self { mode, handle: VirtualGridHandle::new(), mounted: None }
    }

    pub fn mount(&mut self, host: HtmlElement, rows: usize, columns: usize) {
        match self.mode {
            RowMode::Recycle => self.mount_cells(host, (rows, columns), |own| {
                move || cell(own.row().get(), own.column().get_untracked())
            }),
            // A cell never changes, so it needs no effect. Nor has virtua's.
            _ => self.mount_cells(host, (rows, columns), |own| {
                cell(own.row().get_untracked(), own.column().get_untracked())
            }),
        }
    }

    pub fn jump(&self, row: usize, column: usize) {
        self.handle.scroll_to_cell(row, column, ScrollOptions::new());
    }

    pub fn unmount(&mut self) {
        self.mounted = None;
    }
}

impl GridPage {
    fn mount_cells<View: IntoView + 'static>(
        &mut self,
        host: HtmlElement,
        (rows, columns): (usize, usize),
        content: impl Fn(GridCell<usize, usize>) -> View + Send + Sync + 'static,
    ) {
        let Self { mode, handle, .. } = *self;
        self.mounted = Some(Box::new(mount_to(host, move || {
            let header = |column: usize| view! { <div class="heading">{column}</div> };
            view! {
                <VirtualGrid
                    rows=Count::new(rows)
                    columns=GridColumns::from(columns).width(100.0).header(header)
                    frozen=Frozen::new().start(1)
                    options=ListOptions::new().mode(mode)
                    handle
                    attr:style="height: 100%"
                    children=content
                />
            }
        })));
    }
}
