//! The one instantiation of `<VirtualList>` that the tests share.

use std::{
    ops::Deref,
    sync::{Arc, Mutex},
    time::Duration,
};

use leptos::{
    attr::{
        any_attribute::{AnyAttribute, IntoAnyAttribute},
        custom::custom_attribute,
    },
    prelude::*,
    tachys::html::style::style,
};
use leptos_virtual_list::{
    Axis, Items, ListOptions, Row, RowMode, ScrollOptions, ScrollOutcome, ScrollTask, Scroller,
    VirtualList, VirtualListHandle, VirtualListProps,
};

use super::{frame::Frame, items::Item, page::Page, probe::Probe};

pub type RowFn = Box<dyn Fn(Row<Item>) -> AnyView + Send + Sync>;
pub type Props = VirtualListProps<Item, Items<Item>, RowFn, AnyView>;

type PropsEdit = Box<dyn FnOnce(&mut Props)>;

/// Values that a list's callbacks leave for a test.
pub struct Log<Entry>(Arc<Mutex<Vec<Entry>>>);

impl<Entry> Log<Entry> {
    pub fn push(&self, entry: Entry) {
        self.0.lock().unwrap().push(entry);
    }

    /// The entries since the last call.
    pub fn take(&self) -> Vec<Entry> {
        std::mem::take(&mut self.0.lock().unwrap())
    }

    pub fn is_empty(&self) -> bool {
        self.0.lock().unwrap().is_empty()
    }
}

impl<Entry> Default for Log<Entry> {
    fn default() -> Self {
        Self(Arc::default())
    }
}

impl<Entry> Clone for Log<Entry> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

/// Describes a list. By default it is 400 px tall, has no key, and shows each item as a block of
/// the item's size that carries a `data-id`.
pub struct Setup {
    items: Items<Item>,
    options: ListOptions,
    handle: VirtualListHandle,
    row: Option<RowFn>,
    edits: Vec<PropsEdit>,
    attrs: Vec<AnyAttribute>,
    style: String,
    html: String,
    scroller: Option<&'static str>,
    is_horizontal: bool,
    gap: f64,
    built: Log<usize>,
}

impl Setup {
    pub fn new(items: impl Into<Items<Item>>) -> Self {
        Self {
            items: items.into(),
            options: ListOptions::new(),
            handle: VirtualListHandle::new(),
            row: None,
            edits: Vec::new(),
            attrs: Vec::new(),
            style: "height: 400px".into(),
            html: String::new(),
            scroller: None,
            is_horizontal: false,
            gap: 0.0,
            built: Log::default(),
        }
    }

    /// With each item's id as its key.
    pub fn keyed(items: impl Into<Items<Item>>) -> Self {
        Self::new(items).props(|props| props.key = Some((|item: &Item| item.id).into()))
    }

    pub fn options(self, edit: impl FnOnce(ListOptions) -> ListOptions) -> Self {
        Self { options: edit(self.options), ..self }
    }

    /// Sets props that are not among the [`ListOptions`]. `edit` runs under the list's parent
    /// owner.
    pub fn props(mut self, edit: impl FnOnce(&mut Props) + 'static) -> Self {
        self.edits.push(Box::new(edit));
        self
    }

    /// The mode is also logged, so that a failure in a loop over modes names it.
    pub fn mode(self, mode: RowMode) -> Self {
        leptos::logging::log!("{mode:?}");
        self.options(|options| options.mode(mode))
    }

    pub fn gap(self, gap: f64) -> Self {
        Self { gap, ..self.options(|options| options.gap(gap)) }
    }

    /// The default row then takes its item's size as its width.
    pub fn horizontal(self) -> Self {
        Self { is_horizontal: true, ..self.options(|options| options.axis(Axis::Horizontal)) }
    }

    /// Lets the window scroll the list, which then has no style.
    pub fn in_window(self) -> Self {
        let setup = self.style("").options(|options| options.scroller(Scroller::window()));
        Self { scroller: Some("html"), ..setup }
    }

    /// Lets the element that matches `selector` scroll the list, which then has no style.
    pub fn in_ancestor(self, selector: &'static str) -> Self {
        let scroller = Scroller::ancestor(move || document().query_selector(selector).ok()?);
        Self {
            scroller: Some(selector),
            ..self.style("").options(|options| options.scroller(scroller))
        }
    }

    /// The root's `attr:style`. An empty one is left out.
    pub fn style(self, style: &str) -> Self {
        Self { style: style.into(), ..self }
    }

    /// Any other attribute or listener for the root.
    pub fn attr(mut self, attr: impl IntoAnyAttribute) -> Self {
        self.attrs.push(attr.into_any_attr());
        self
    }

    /// What the page holds. The list goes into its element with the id `mount`, or else after it.
    pub fn page(self, html: &str) -> Self {
        Self { html: html.into(), ..self }
    }

    pub fn handle(self, handle: VirtualListHandle) -> Self {
        Self { handle, ..self }
    }

    pub fn row(self, row: impl Fn(Row<Item>) -> AnyView + Send + Sync + 'static) -> Self {
        Self { row: Some(Box::new(row)), ..self }
    }

    /// The list as a view, for a page that holds more. Its root has the attribute `data-list`.
    pub fn view(self) -> AnyView {
        let Self { row, built, is_horizontal, mut attrs, .. } = self;
        let children: RowFn = Box::new(move |item| {
            built.push(untrack(|| item.index()));
            row.as_ref().map_or_else(|| block(item, is_horizontal), |row| row(item))
        });
        let props = Props::builder().items(self.items).children(children);
        let mut props = props.handle(self.handle).options(self.options).build();
        for edit in self.edits {
            edit(&mut props);
        }
        attrs.push(custom_attribute("data-list", "").into_any_attr());
        if !self.style.is_empty() {
            attrs.push(style(self.style).into_any_attr());
        }
        untrack(|| VirtualList(props)).add_any_attr(attrs).into_any()
    }

    /// Mounts the list on a new page. No frame has passed when this returns.
    pub fn mount(self) -> List {
        let page = Page::new(&self.html);
        let Self { handle, scroller, is_horizontal, gap, .. } = self;
        let built = self.built.clone();
        page.mount(move || self.view());
        let root = page.find("[data-list]");
        let scroller = scroller.and_then(|selector| document().query_selector(selector).unwrap());
        let scroller = scroller.unwrap_or_else(|| root.clone().into());
        List { probe: Probe { root, scroller, is_horizontal, gap }, handle, built, page }
    }

    /// Mounts the list and lets it come to rest.
    pub async fn open(self) -> List {
        let list = self.mount();
        list.rest().await;
        list
    }
}

/// The default content of a row.
pub fn block(row: Row<Item>, is_horizontal: bool) -> AnyView {
    let side = if is_horizontal { "width" } else { "height" };
    let style = move || format!("overflow: hidden; {side}: {}px", row.get().size);
    let id = move || row.get().id;
    view! { <div data-id=id style=style>{id}</div> }.into_any()
}

/// A block for a slot, with an `id` to find it by.
pub fn slot(id: &'static str, height: f64) -> ViewFn {
    (move || view! { <div id=id style=format!("height: {height}px")></div> }).into()
}

/// Logs how a command ends.
pub fn outcome_of(task: ScrollTask) -> Log<ScrollOutcome> {
    let outcome = Log::default();
    let log = outcome.clone();
    task.on_done(move |outcome| log.push(outcome));
    outcome
}

/// A glide that is still under way some frames later, however slow they are.
pub fn endless_glide() -> ScrollOptions {
    ScrollOptions::new().smooth_for(Duration::from_secs(60))
}

/// A mounted list. It has the methods of its [`Probe`].
pub struct List {
    pub probe: Probe,
    pub handle: VirtualListHandle,
    /// The index of each row whose view was built.
    pub built: Log<usize>,
    pub page: Page,
}

impl List {
    /// Jumps to `into` pixels past the start of a row, and returns the first frame after.
    pub async fn jump(&self, index: usize, into: f64) -> Frame {
        self.handle.scroll_to_index(index, ScrollOptions::new().offset(into));
        self.frame().await
    }
}

impl Deref for List {
    type Target = Probe;

    fn deref(&self) -> &Probe {
        &self.probe
    }
}
