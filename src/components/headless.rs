//! A list for apps that write all their own markup.

use std::{ops::Range, sync::Arc};

use leptos::{html::ElementType, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::options::{ListOptions, OptionName, apply, define};
use crate::{
    browser::{Elements, bindings::RowElement, set_style},
    dom::{Controller, ListDefinition, Mounted, Preview, Record, Renderer, RowNode},
    handle::VirtualListHandle,
    sources::{IntoItems, Listing},
    update::{DomChange, Rendering},
};

/// The engine of [`VirtualList`](crate::VirtualList) without its markup.
///
/// `container` is the element whose children are the rows. Give it the two paddings, and give each
/// row a `data-index`. Make it a flex or grid container so that margins do not collapse, with the
/// same `gap` as in `options`. Unless `options` names another scroller, its parent must scroll.
///
/// ```
/// use leptos::{html::Ul, prelude::*};
/// use leptos_virtual_list::{Count, ListOptions, use_virtual_list};
///
/// fn numbers() -> impl IntoView {
///     let container = NodeRef::<Ul>::new();
///     let list = use_virtual_list(Count::new(100_000), container, ListOptions::new());
///     view! {
///         <div style="height: 400px; overflow-y: auto">
///             <ul
///                 node_ref=container
///                 style="display: flex; flex-direction: column"
///                 style:padding-top=move || format!("{}px", list.padding_start())
///                 style:padding-bottom=move || format!("{}px", list.padding_end())
///             >
///                 <For each=move || list.indexes() key=|index| *index let:index>
///                     <li data-index=index>{index}</li>
///                 </For>
///             </ul>
///         </div>
///     }
/// }
/// ```
///
/// The rows are one unbroken range, so options that keep distant rows mounted have no effect, and
/// neither have `mode` and `markup`. On the server it gives the range for the sizes in `ssr`.
pub fn use_virtual_list<T, Tag>(
    items: impl IntoItems<T>,
    container: NodeRef<Tag>,
    mut options: ListOptions,
) -> HeadlessList
where
    T: Clone + Send + Sync + 'static,
    Tag: ElementType + 'static,
    Tag::Output: JsCast + Clone + 'static,
{
    let handle = VirtualListHandle::new();
    options.set(OptionName::apps_markup, (), apply::apps_markup);
    let list = Arc::new(define(options, Arc::new(items.into_items()), Some(handle)));
    // The browser starts as the server does, so that hydration finds what it expects.
    let range = RwSignal::new(RenderedRange::of(&untrack(|| Preview::new(&list, false)).rendering));

    let source = Arc::clone(&list.source);
    let len = Memo::new(move |_| source.len());

    // Effects run in the browser alone, and this one's value lives until the container changes.
    Effect::new(move |_: Option<Option<Mounted>>| {
        let body: HtmlElement = container.try_get()??.unchecked_into();
        let markup = OwnMarkup { list: Arc::clone(&list), body, range, is_awaited: true };
        Some(untrack(|| Controller::mount(Arc::clone(&list), Box::new(markup), None)))
    });
    HeadlessList { range, len, handle }
}

/// What [`use_virtual_list`] wants rendered. All but [`handle`](Self::handle) are tracked.
#[derive(Clone, Copy, Debug)]
pub struct HeadlessList {
    range: RwSignal<RenderedRange>,
    len: Memo<usize>,
    handle: VirtualListHandle,
}

impl HeadlessList {
    /// The indexes to render, in the order to show them.
    pub fn indexes(&self) -> Vec<usize> {
        let RenderedRange { positions, listing, .. } = self.range();
        // The app's view may run for an edit before the list has, and must get no index past the
        // end.
        let len = self.len.try_get().unwrap_or(0);
        positions.map(|position| listing.flip(position)).filter(|index| *index < len).collect()
    }

    /// The container's padding before the rows, in pixels.
    pub fn padding_start(&self) -> f64 {
        self.range().padding.0
    }

    /// The container's padding after the rows, in pixels.
    pub fn padding_end(&self) -> f64 {
        self.range().padding.1
    }

    /// How many columns the container must have, if the options make it a grid.
    pub fn columns(&self) -> usize {
        self.range().columns.max(1)
    }

    /// Scrolls the list and tells its state.
    pub fn handle(&self) -> VirtualListHandle {
        self.handle
    }

    fn range(&self) -> RenderedRange {
        self.range.try_get().unwrap_or_default()
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
struct RenderedRange {
    positions: Range<usize>,
    listing: Listing,
    padding: (f64, f64),
    columns: usize,
}

impl RenderedRange {
    /// The app renders one unbroken range, so blocks that are pinned far away become padding.
    fn of(rendering: &Rendering) -> Self {
        let (mut positions, mut padding) = (0..0, (0.0, rendering.space_after));
        for block in &rendering.blocks {
            if block.positions.start >= rendering.near.end {
                padding.1 += block.space_before + block.size;
            } else if block.positions.end <= rendering.near.start {
                padding.0 += block.space_before + block.size;
            } else {
                padding.0 += block.space_before;
                positions = block.positions.clone();
            }
        }
        Self { positions, listing: rendering.listing, padding, columns: rendering.columns }
    }
}

struct OwnMarkup {
    list: Arc<ListDefinition>,
    body: HtmlElement,
    range: RwSignal<RenderedRange>,
    /// Whether the app has yet to render what it was last given.
    is_awaited: bool,
}

impl Renderer for OwnMarkup {
    fn elements(&self) -> Option<Elements> {
        let body = || self.body.clone();
        let root = match self.list.settings.root_scrolls {
            true => self.body.parent_element()?.unchecked_into(),
            false => body(),
        };
        Some(Elements {
            root,
            sizer: body(),
            content: body(),
            body: body(),
            header: None,
            footer: None,
        })
    }

    fn render(
        &mut self,
        rendering: &Rendering,
        _: Option<&HtmlElement>,
        _: &mut Vec<Record>,
    ) -> DomChange {
        let new = RenderedRange::of(rendering);
        let is_new = self.range.try_with_untracked(|old| *old != new) == Some(true);
        if is_new {
            self.range.try_set(new);
        }
        self.is_awaited |= is_new || rendering.is_edited;
        if self.is_awaited { DomChange::Unrendered } else { DomChange::Nothing }
    }

    fn style_root(&mut self) {
        // The list anchors itself, and the browser's anchoring would correct the same shift twice.
        set_style(&self.body, "overflow-anchor", "none");
    }

    fn collect(&mut self, listing: Listing, records: &mut Vec<Record>) {
        self.is_awaited = false;
        let mut old = std::mem::take(records);
        for (index, element) in
            RowElement::children_of(&self.body).filter(|row| row.0 < listing.len)
        {
            let is_same =
                |record: &Record| record.index == Some(index) && record.node.element == element;
            let known = old.iter().position(is_same).map(|slot| old.remove(slot));
            let mut record = known.unwrap_or_else(|| RowNode::record(index, element, None));
            record.node.key = self.list.source.key(index);
            records.push(record);
        }
        old.iter_mut().for_each(|record| record.node.unobserve());
    }
}
