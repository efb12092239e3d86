//! How an app describes a grid's columns.

use std::{collections::HashSet, fmt, hash::Hash, ops::ControlFlow, sync::Arc};

use leptos::prelude::*;

use crate::sources::{Changes, Count, Items, Source};

pub(super) const DEFAULT_WIDTH: f64 = 120.0;

/// Makes the content of a column's header.
pub(super) type Header = Arc<dyn Fn() -> AnyView + Send + Sync>;

/// One column of a [`VirtualGrid`](crate::VirtualGrid).
///
/// ```
/// use leptos_virtual_list::GridColumn;
///
/// let price = GridColumn::new("price").header("Price").width(80.0).group("Order");
/// ```
#[derive(Clone)]
pub struct GridColumn<Id> {
    pub(super) key: Id,
    pub(super) header: Option<Header>,
    pub(super) width: Option<f64>,
    pub(super) group: Option<Arc<str>>,
}

impl<Id> GridColumn<Id> {
    /// A column that `key` names. Its cells, its width and the reader's place follow the key when
    /// columns come, go or move.
    pub fn new(key: Id) -> Self {
        Self { key, header: None, width: None, group: None }
    }

    /// The content of its header cell: a text, or a closure that gives any view.
    pub fn header(self, header: impl IntoView + Clone + Sync + 'static) -> Self {
        Self { header: Some(Arc::new(move || header.clone().into_any())), ..self }
    }

    /// Its width in pixels, borders included.
    pub fn width(self, pixels: f64) -> Self {
        Self { width: Some(pixels), ..self }
    }

    /// Neighbouring columns with the same `label` share a header that spans them, above their own.
    pub fn group(self, label: impl Into<Arc<str>>) -> Self {
        Self { group: Some(label.into()), ..self }
    }

    /// The key that it was made with.
    pub fn key(&self) -> &Id {
        &self.key
    }
}

/// Two headers are equal only if one is a clone of the other.
impl<Id: PartialEq> PartialEq for GridColumn<Id> {
    fn eq(&self, other: &Self) -> bool {
        (&self.key, self.width, &self.group) == (&other.key, other.width, &other.group)
            && is_same_header(&self.header, &other.header)
    }
}

pub(super) fn is_same_header(one: &Option<Header>, other: &Option<Header>) -> bool {
    match (one, other) {
        (Some(one), Some(other)) => Arc::ptr_eq(one, other),
        _ => one.is_none() && other.is_none(),
    }
}

impl<Id: fmt::Debug> fmt::Debug for GridColumn<Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GridColumn").field("key", &self.key).finish_non_exhaustive()
    }
}

/// What the `columns` prop of a [`VirtualGrid`](crate::VirtualGrid) holds.
///
/// A number or a [`Count`] converts into it, and each column's key is then its index. So does a
/// `Vec` of [`GridColumn`]s, or a signal of one.
///
/// ```
/// use leptos_virtual_list::GridColumns;
///
/// let days = GridColumns::from(365).width(64.0).header(|day| format!("Day {day}"));
/// ```
#[derive(Clone)]
pub struct GridColumns<Id: 'static> {
    /// It is `None` if the columns are only counted.
    definitions: Option<Items<GridColumn<Id>>>,
    pub(super) keys: Items<Id>,
    pub(super) width: f64,
    header: Option<Arc<dyn Fn(Id) -> AnyView + Send + Sync>>,
}

impl<Id: Clone + Send + Sync + 'static> GridColumns<Id> {
    /// The width of each column that has none of its own. The default is 120 pixels.
    pub fn width(self, pixels: f64) -> Self {
        Self { width: pixels, ..self }
    }

    /// Makes the header of each column that has none of its own, from the column's key.
    pub fn header<View: IntoView + 'static>(
        self,
        header: impl Fn(Id) -> View + Send + Sync + 'static,
    ) -> Self {
        Self { header: Some(Arc::new(move |key| header(key).into_any())), ..self }
    }

    pub(super) fn are_alike(&self) -> bool {
        self.definitions.is_none()
    }

    /// It is `None` for a column that is only counted.
    pub(super) fn definition(&self, index: usize) -> Option<GridColumn<Id>> {
        self.definitions.as_ref()?.source.item(index)
    }

    pub(super) fn own_width(&self, index: usize) -> Option<f64> {
        let mut width = None;
        self.definitions.as_ref()?.source.scan(index..index + 1, &mut |_, column| {
            width = column.width;
            ControlFlow::Break(())
        });
        width
    }

    pub(super) fn default_header(&self, key: Id) -> Option<AnyView> {
        self.header.as_ref().map(|header| header(key))
    }

    /// Whether any column has a group, and whether any has a header. It is tracked.
    pub(super) fn header_rows(&self) -> (bool, bool) {
        let mut rows = (false, self.header.is_some());
        if let Some(Items { source, .. }) = &self.definitions {
            source.scan(0..source.len(), &mut |_, column| {
                rows = (rows.0 || column.group.is_some(), rows.1 || column.header.is_some());
                ControlFlow::Continue(())
            });
        }
        rows
    }
}

impl<Id: Clone + Eq + Hash + Send + Sync + 'static> GridColumns<Id> {
    pub(super) fn has_repeated_key(&self) -> bool {
        let Some(Items { source, .. }) = &self.definitions else { return false };
        let (len, mut keys) = (source.len(), HashSet::new());
        source.scan(0..len, &mut |_, column| {
            keys.insert(column.key.clone());
            ControlFlow::Continue(())
        });
        keys.len() < len
    }

    fn of(definitions: Items<GridColumn<Id>>) -> Self {
        let mut keys = Items::from(Keys(definitions.clone())).keyed(Id::clone);
        keys.same = Some(Id::eq.into());
        Self { definitions: Some(definitions), keys, width: DEFAULT_WIDTH, header: None }
    }
}

impl<Id> fmt::Debug for GridColumns<Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("GridColumns").finish_non_exhaustive()
    }
}

impl From<Count> for GridColumns<usize> {
    fn from(count: Count) -> Self {
        Self { definitions: None, keys: count.into(), width: DEFAULT_WIDTH, header: None }
    }
}

impl From<usize> for GridColumns<usize> {
    fn from(count: usize) -> Self {
        Count::new(count).into()
    }
}

macro_rules! columns_from {
    ($($definitions:ty),*) => {$(
        impl<Id: Clone + Eq + Hash + Send + Sync + 'static> From<$definitions> for GridColumns<Id> {
            fn from(definitions: $definitions) -> Self {
                Self::of(definitions.into())
            }
        }
    )*};
}

columns_from!(
    Vec<GridColumn<Id>>,
    RwSignal<Vec<GridColumn<Id>>>,
    ReadSignal<Vec<GridColumn<Id>>>,
    Memo<Vec<GridColumn<Id>>>,
    Signal<Vec<GridColumn<Id>>>
);

/// The keys of some definitions, as a source.
struct Keys<Id: 'static>(Items<GridColumn<Id>>);

impl<Id: Clone + Send + Sync + 'static> Source for Keys<Id> {
    type Item = Id;

    fn len(&self) -> usize {
        self.0.source.len()
    }

    fn item(&self, index: usize) -> Option<Id> {
        self.0.source.item(index).map(|column| column.key)
    }

    fn scan(
        &self,
        range: std::ops::Range<usize>,
        visit: &mut dyn FnMut(usize, &Id) -> ControlFlow<()>,
    ) {
        self.0.source.scan(range, &mut |index, column| visit(index, &column.key));
    }

    fn changes(&self) -> Option<Changes> {
        self.0.source.changes()
    }
}
