//! Our side of the benchmark, which `bench/page/lists/leptos.ts` drives.

mod grid;
mod row;

use std::{alloc::System, any::Any};

use cap::Cap;
use leptos::{mount::mount_to, prelude::*, web_sys::HtmlElement};
use leptos_virtual_list::{
    Align, Columns, Count, FullText, InitialPosition, Items, KeyFn, ListOptions, Row, RowMode,
    ScrollOptions, VirtualList, VirtualListHandle,
};
use wasm_bindgen::prelude::*;

#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

#[wasm_bindgen]
pub fn allocated() -> usize {
    HEAP.allocated()
}

#[wasm_bindgen]
pub struct Page {
    mode: RowMode,
    /// `never-blank`, `full-text`, `masonry`, or empty for a plain list.
    variant: String,
    initial: Option<usize>,
    prepared: Option<Vec<usize>>,
    ids: RwSignal<Vec<usize>>,
    handle: VirtualListHandle,
    mounted: Option<Box<dyn Any>>,
}

#[wasm_bindgen]
impl Page {
    #[wasm_bindgen(constructor)]
    pub fn new(recycle: bool, variant: String) -> Self {
        Self {
            mode: if recycle { RowMode::Recycle } else { RowMode::Recreate },
            variant,
            initial: None,
            prepared: None,
            ids: RwSignal::default(),
            handle: VirtualListHandle::new(),
            mounted: None,
        }
    }

    pub fn prepare(&mut self, first_id: usize, length: usize) {
        self.prepared = Some((first_id..first_id + length).collect());
    }

    pub fn update(&mut self) {
        if let Some(ids) = self.prepared.take() {
            self.ids.set(ids);
        }
    }

    pub fn mount(
        &mut self,
        host: HtmlElement,
        count: Option<usize>,
        is_bare: bool,
        initial: Option<usize>,
    ) {
        self.initial = initial;
        self.update();
        match self.mode {
            _ if is_bare => self.mount_rows(host, count, |id| row::bare(id.get_untracked())),
            RowMode::Recycle => self.mount_rows(host, count, |id| move || row::message(id.get())),
            // An item never changes under its key, so this row needs no effect. Nor has virtua's.
            _ => self.mount_rows(host, count, |id| row::message(id.get_untracked())),
        }
    }

    pub fn jump(&self, index: usize) {
        self.handle.scroll_to_index(index, ScrollOptions::new().align(Align::Start));
    }

    pub fn unmount(&mut self) {
        self.mounted = None;
    }
}

impl Page {
    fn mount_rows<View: IntoView + 'static>(
        &mut self,
        host: HtmlElement,
        count: Option<usize>,
        row: impl Fn(Row<usize>) -> View + Send + Sync + 'static,
    ) {
        let Self { mode, ids, handle, .. } = *self;
        let options = match self.variant.as_str() {
            "never-blank" => Some(ListOptions::new().never_blank()),
            "masonry" => Some(ListOptions::new().columns(Columns::fixed(4).masonry())),
            _ => None,
        };
        let (has_full_text, initial) =
            (self.variant == "full-text", self.initial.map(InitialPosition::Index));
        self.mounted = Some(Box::new(mount_to(host, move || {
            let (items, key): (Items<usize>, Option<KeyFn<usize>>) = match count {
                Some(count) => (Count::new(count).into(), None),
                None => (ids.into(), Some((|id: &usize| *id).into())),
            };
            if has_full_text {
                FullText::new(ids, handle, |id: &usize| row::text(*id).into());
            }
            view! {
                <VirtualList items nostrip:key=key nostrip:initial=initial mode nostrip:options=options handle attr:style="height: 100%" children=row />
            }
        })));
    }
}
