//! A list for apps that write all their own markup.

use std::{ops::Range, sync::Arc};

use leptos::{html::ElementType, prelude::*};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::{
    ListOptions, VirtualListHandle,
    driver::{Driver, ListDefinition, Mounted},
    opening::Preview,
    options::Settings,
    renderer::{DomChange, RenderContext, Renderer, RowRecord},
};
use crate::{
    browser::{Elements, bindings::RowElement, set_style},
    engine::{Lines, Plan},
    sources::{IntoItems, Listing},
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
    options: ListOptions,
) -> HeadlessList
where
    T: Clone + Send + Sync + 'static,
    Tag: ElementType + 'static,
    Tag::Output: JsCast + Clone + 'static,
{
    let handle = VirtualListHandle::new();
    let settings = Arc::new(Settings::new(options));
    let definition = ListDefinition {
        settings,
        source: Arc::new(items.into_items()),
        owner: Owner::new(),
        handle: Some(handle),
    };
    // The browser starts as the server does, so that hydration finds what it expects.
    let Preview { engine, plan, listing } =
        untrack(|| Preview::new(&definition.settings, &*definition.source, false));
    let window =
        RwSignal::new(Window::new(&plan, engine.report().rendered, engine.lines(), listing));

    let source = Arc::clone(&definition.source);
    let len = Memo::new(move |_| source.len());

    // Effects run in the browser alone, and this one's value lives until the container changes.
    Effect::new(move |_: Option<Option<Mounted>>| {
        let body: HtmlElement = container.try_get()??.unchecked_into();
        Some(untrack(|| {
            Driver::mount(
                definition.clone(),
                Box::new(OwnMarkup { body, window, is_awaited: true }),
                None,
            )
        }))
    });
    HeadlessList { window, len, handle }
}

/// What [`use_virtual_list`] wants rendered. All but [`handle`](Self::handle) are tracked.
#[derive(Clone, Copy, Debug)]
pub struct HeadlessList {
    window: RwSignal<Window>,
    len: Memo<usize>,
    handle: VirtualListHandle,
}

impl HeadlessList {
    /// The indexes to render, in the order to show them.
    pub fn indexes(&self) -> Vec<usize> {
        let Window { positions, listing, .. } = self.window();
        // The app's view may run for an edit before the list has, and must get no index past the end.
        let len = self.len.try_get().unwrap_or(0);
        positions.map(|position| listing.flip(position)).filter(|index| *index < len).collect()
    }

    /// The container's padding before the rows, in pixels.
    pub fn padding_start(&self) -> f64 {
        self.window().padding.0
    }

    /// The container's padding after the rows, in pixels.
    pub fn padding_end(&self) -> f64 {
        self.window().padding.1
    }

    /// How many columns the container must have, if the options make it a grid.
    pub fn columns(&self) -> usize {
        self.window().columns.max(1)
    }

    /// Scrolls the list and tells its state.
    pub fn handle(&self) -> VirtualListHandle {
        self.handle
    }

    fn window(&self) -> Window {
        self.window.try_get().unwrap_or_default()
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Window {
    positions: Range<usize>,
    listing: Listing,
    padding: (f64, f64),
    columns: usize,
}

impl Window {
    /// Blocks apart from the one with the `rendered` positions become padding.
    fn new(plan: &Plan, rendered: Range<usize>, lines: &Lines, listing: Listing) -> Self {
        let (mut positions, mut padding) = (0..0, (0.0, plan.space_after));
        for block in &plan.blocks {
            let own = lines.positions(&block.lines);
            let room = block.space_before + lines.span(&block.lines);
            if own.start >= rendered.end {
                padding.1 += room;
            } else if own.end <= rendered.start {
                padding.0 += room;
            } else {
                padding.0 += block.space_before;
                positions = own;
            }
        }
        Self { positions, listing, padding, columns: lines.columns() }
    }
}

struct OwnMarkup {
    body: HtmlElement,
    window: RwSignal<Window>,
    /// Whether the app has yet to render what it was last given.
    is_awaited: bool,
}

impl Renderer for OwnMarkup {
    fn elements(&self, is_shared: bool) -> Option<Elements> {
        let root = if is_shared {
            self.body.clone()
        } else {
            self.body.parent_element()?.unchecked_into()
        };
        Some(Elements {
            root,
            sizer: self.body.clone(),
            content: self.body.clone(),
            body: self.body.clone(),
            header: None,
            footer: None,
        })
    }

    fn show(
        &mut self,
        plan: &Plan,
        context: &RenderContext<'_>,
        _: &mut Vec<RowRecord>,
    ) -> DomChange {
        let new = Window::new(
            plan,
            context.engine.report().rendered,
            context.engine.lines(),
            context.listing,
        );
        let is_new = self.window.try_with_untracked(|old| *old != new) == Some(true);
        if is_new {
            self.window.try_set(new);
        }
        self.is_awaited |= is_new || context.is_edited;
        if self.is_awaited { DomChange::Unrendered } else { DomChange::Nothing }
    }

    fn style_root(&mut self) {
        // The list anchors itself, and the browser's anchoring would correct the same shift twice.
        set_style(&self.body, "overflow-anchor", "none");
    }

    fn collect(&mut self, context: &RenderContext<'_>, records: &mut Vec<RowRecord>) {
        self.is_awaited = false;
        let mut old = std::mem::take(records);
        for (index, element) in RowElement::children_of(&self.body) {
            let known = old
                .iter()
                .position(|record| record.index == Some(index) && record.element == element);
            if index < context.listing.len {
                records.push(
                    known.map_or_else(|| RowRecord::new(index, element), |slot| old.remove(slot)),
                );
            }
        }
        for record in &mut old {
            record.unobserve(context.observer);
        }
        for record in records {
            record.key = record.index.and_then(|index| context.source.key(index));
        }
    }
}
