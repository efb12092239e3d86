//! The columns that are rendered, and the shapes of their cells.

use std::sync::{
    Arc, Mutex,
    atomic::{AtomicBool, AtomicU64, Ordering},
};

use leptos::{prelude::*, reactive::owner::WeakOwner};

use super::columns::Header;
use crate::{
    browser::px,
    dom::{CellShape, Row, Shapes},
    sync::lock,
};

/// One rendered column. It stays the same while its key does.
pub(crate) struct ShownColumn<Id: 'static> {
    id: u64,
    pub key: Row<Id>,
    pub header: ArcRwSignal<Option<Header>>,
    /// The owners of its cells.
    cells: Mutex<Vec<WeakOwner>>,
    is_gone: AtomicBool,
    /// It keeps `key` alive for as long as any cell has this column.
    _signals: Owner,
}

impl<Id> ShownColumn<Id> {
    pub fn new(key: Row<Id>, signals: Owner) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(1);
        let (header, cells, is_gone) = Default::default();
        let id = NEXT_ID.fetch_add(1, Ordering::Relaxed);
        Self { id, key, header, cells, is_gone, _signals: signals }
    }

    /// The column of a cell whose content is being made, unless it has gone.
    pub fn adopt(shape: &CellShape) -> Option<Arc<Self>>
    where
        Id: Send + Sync,
    {
        let column = Arc::clone(shape.subject.as_ref()?).downcast::<Self>().ok()?;
        let mut cells = lock(&column.cells);
        if cells.len() == cells.capacity() {
            cells.retain(|owner| owner.upgrade().is_some());
        }
        cells.extend(Owner::current().map(|owner| owner.downgrade()));
        drop(cells);
        (!column.is_gone.load(Ordering::Relaxed)).then_some(column)
    }
}

/// When it is dropped, the code in its column's cells stops. An edit that removes a column may have
/// woken that code, and the cells leave their rows only later.
pub(super) struct Presence<Id: 'static> {
    pub column: Arc<ShownColumn<Id>>,
    /// It wakes the rows, which then dispose of that code even if the grid is hidden.
    pub cells_changed: ArcTrigger,
}

impl<Id> Drop for Presence<Id> {
    fn drop(&mut self) {
        self.column.is_gone.store(true, Ordering::Relaxed);
        let cells = std::mem::take(&mut *lock(&self.column.cells));
        cells.iter().filter_map(WeakOwner::upgrade).for_each(|owner| owner.pause());
        self.cells_changed.notify();
    }
}

/// Where a frozen column stops.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Sticking {
    pub is_end: bool,
    pub inset: f64,
}

pub(super) struct PlacedColumn<Id: 'static> {
    pub column: Arc<ShownColumn<Id>>,
    pub index: usize,
    pub width: f64,
    pub sticking: Option<Sticking>,
    pub group: Option<Arc<str>>,
}

/// One column of the `<table>`.
pub(super) enum TableColumn<Id: 'static> {
    /// It takes the room of columns that are not rendered. `number` tells it from the others.
    Spacer {
        number: u64,
        width: f64,
    },
    Column(PlacedColumn<Id>),
}

pub(super) struct ShownColumns<Id: 'static> {
    pub table_columns: Vec<TableColumn<Id>>,
    /// The shapes of the cells in a row that is not frozen.
    pub body: Shapes,
    /// How much of the viewport's start the frozen columns cover.
    pub covered: f64,
}

impl<Id: Send + Sync> ShownColumns<Id> {
    pub fn empty() -> Self {
        Self { table_columns: Vec::new(), body: Shapes::default(), covered: 0.0 }
    }

    /// A shape that has not changed stays the very same value, which rows can tell at a glance.
    pub fn after(old: &Self, table_columns: Vec<TableColumn<Id>>, covered: f64) -> Self {
        let shape = |column: &TableColumn<Id>| {
            let new = column.shape("td");
            old.body
                .iter()
                .find(|old| old.looks_like(&new))
                .map_or_else(|| Arc::new(new), Arc::clone)
        };
        Self { body: table_columns.iter().map(shape).collect(), table_columns, covered }
    }

    pub fn columns(&self) -> impl Iterator<Item = &PlacedColumn<Id>> {
        self.table_columns.iter().filter_map(TableColumn::placed)
    }

    pub fn has_cells_of(&self, other: &Self) -> bool {
        let is_same = |(one, other)| Arc::ptr_eq(one, other);
        self.body.len() == other.body.len() && self.body.iter().zip(&*other.body).all(is_same)
    }

    /// The shapes of the `<col>`s.
    pub fn widths(&self) -> Shapes {
        let col = |(column, cell): (&TableColumn<Id>, &Arc<CellShape>)| {
            let style = ["width:", &px(column.width())].concat();
            Arc::new(CellShape {
                id: cell.id,
                tag: "col",
                attributes: Vec::new(),
                style,
                subject: None,
            })
        };
        self.table_columns.iter().zip(&*self.body).map(col).collect()
    }
}

impl<Id: Send + Sync> TableColumn<Id> {
    pub fn placed(&self) -> Option<&PlacedColumn<Id>> {
        if let Self::Column(placed) = self { Some(placed) } else { None }
    }

    pub fn width(&self) -> f64 {
        let (Self::Spacer { width, .. } | Self::Column(PlacedColumn { width, .. })) = self;
        *width
    }

    /// A spacer's cell is a `td` whatever `tag` is.
    pub fn shape(&self, tag: &'static str) -> CellShape {
        let placed = match self {
            Self::Column(placed) => placed,
            Self::Spacer { number, .. } => {
                let attributes = vec![("aria-hidden", "true".to_owned())];
                let style = "padding:0;border:0;height:auto".to_owned();
                return CellShape { id: (0, *number), tag: "td", attributes, style, subject: None };
            }
        };
        let mut shape = CellShape {
            id: (placed.column.id, 0),
            tag,
            attributes: vec![
                ("data-column", placed.index.to_string()),
                ("aria-colindex", (placed.index as u64 + 1).to_string()),
            ],
            style: String::new(),
            subject: Some(Arc::clone(&placed.column) as _),
        };
        placed.sticking.inspect(|sticking| sticking.apply(&mut shape));
        shape
    }
}

impl Sticking {
    pub fn apply(&self, shape: &mut CellShape) {
        let side = if self.is_end { "end" } else { "start" };
        shape.style =
            ["position:sticky;z-index:1;inset-inline-", side, ":", &px(self.inset)].concat();
        mark_frozen(shape, side);
    }
}

/// Adds a word to a cell's `data-frozen`.
pub(super) fn mark_frozen(shape: &mut CellShape, edge: &str) {
    match shape.attributes.iter_mut().find(|(name, _)| *name == "data-frozen") {
        Some((_, edges)) => edges.extend([" ", edge]),
        None => shape.attributes.push(("data-frozen", edge.to_owned())),
    }
}
