//! Mounts grids, and shows tests the cells that each frame paints.

use std::ops::Range;

use leptos::prelude::*;
use leptos_virtual_list::{
    Frozen, GridCell, GridColumn, GridColumns, Items, ListOptions, ScrollOptions, VirtualGrid,
    VirtualGridHandle, VirtualGridProps,
};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use crate::harness::*;

pub type Cell = GridCell<Item, usize>;
pub type CellFn = Box<dyn Fn(Cell) -> AnyView + Send + Sync>;
pub type GridProps = VirtualGridProps<Item, usize, Items<Item>, CellFn, AnyView>;

type PropsEdit = Box<dyn FnOnce(&mut GridProps)>;

/// The header is 30 px tall, and no cell has a padding.
const STYLE: &str = "<style>td, th { padding: 0 } th { height: 30px } [data-grid] { scrollbar-width: none }</style>";

/// Each is 100 px wide, and has its key as its header.
pub fn columns(keys: Range<usize>) -> Vec<GridColumn<usize>> {
    keys.map(|key| GridColumn::new(key).header(key).width(100.0)).collect()
}

pub fn counted_columns(count: usize) -> GridColumns<usize> {
    GridColumns::from(count).width(100.0).header(|key| key)
}

/// A block that names its item and its column, and is as tall as `height` says.
pub fn cell_block(cell: Cell, height: impl Fn(Item, usize) -> f64 + Send + 'static) -> AnyView {
    let name = move || format!("{}:{}", cell.row().get().id, cell.column().get());
    let height = move || format!("{}px", height(cell.row().get(), cell.column().get()));
    view! { <div data-cell=name style:height=height style:overflow="hidden">{name}</div> }
        .into_any()
}

/// Describes a grid of 600 by 400 px, whose rows are as tall as their items.
pub struct GridSetup {
    rows: Items<Item>,
    columns: GridColumns<usize>,
    edits: Vec<PropsEdit>,
    html: &'static str,
    style: &'static str,
}

impl GridSetup {
    pub fn new(rows: impl Into<Items<Item>>, columns: impl Into<GridColumns<usize>>) -> Self {
        let (rows, columns, style) = (rows.into(), columns.into(), "width: 600px; height: 400px");
        Self { rows, columns, edits: Vec::new(), html: "", style }
    }

    /// 10,000 rows of 40 px, and 1,000 columns.
    pub fn plain() -> Self {
        Self::new(items(0..10_000, |_| 40.0), columns(0..1000))
    }

    pub fn props(mut self, edit: impl FnOnce(&mut GridProps) + 'static) -> Self {
        self.edits.push(Box::new(edit));
        self
    }

    pub fn keyed(self) -> Self {
        self.props(|props| props.key = Some((|item: &Item| item.id).into()))
    }

    pub fn frozen(self, frozen: impl Into<Signal<Frozen>> + 'static) -> Self {
        self.props(|props| props.frozen = frozen.into())
    }

    pub fn options(self, options: ListOptions) -> Self {
        self.props(|props| props.options = options)
    }

    pub fn cell(self, cell: impl Fn(Cell) -> AnyView + Send + Sync + 'static) -> Self {
        self.props(|props| props.children = Box::new(cell))
    }

    /// The grid goes into the element with the id `mount`, if `html` has one.
    pub fn page(self, html: &'static str, style: &'static str) -> Self {
        Self { html, style, ..self }
    }

    pub fn right_to_left(self) -> Self {
        Self { html: "<div id='mount' dir='rtl'></div>", ..self }
    }

    pub fn view(self, handle: VirtualGridHandle) -> AnyView {
        let children: CellFn = Box::new(|cell| cell_block(cell, |item, _| item.size));
        let props = GridProps::builder().rows(self.rows).columns(self.columns).children(children);
        let mut props = props.handle(handle).build();
        self.edits.into_iter().for_each(|edit| edit(&mut props));
        let attributes = view! { <{..} data-grid="" style=self.style /> };
        VirtualGrid(props).add_any_attr(attributes).into_any()
    }

    pub fn mount(self) -> Grid {
        let (page, handle) = (Page::new(&[STYLE, self.html].concat()), VirtualGridHandle::new());
        page.mount(move || self.view(handle));
        let root = page.find("[data-grid]");
        let vertical = Probe::new(root.clone());
        let horizontal = Probe { is_horizontal: true, ..vertical.clone() };
        Grid { root, vertical, horizontal, handle, page }
    }

    pub async fn open(self) -> Grid {
        let grid = self.mount();
        grid.rest().await;
        grid
    }
}

pub struct Grid {
    pub root: HtmlElement,
    pub vertical: Probe,
    pub horizontal: Probe,
    pub handle: VirtualGridHandle,
    pub page: Page,
}

impl Grid {
    pub async fn frame(&self) -> Sheet {
        let root = self.root.clone();
        at_paint(move || Sheet::of(&root)).await
    }

    /// Shows `check` every frame until the grid is at rest.
    pub async fn watch(&self, mut check: impl FnMut(&Sheet)) -> Sheet {
        let deadline = Deadline::new("the grid to rest");
        loop {
            let (before, was_idle) = (Counts::now(), is_idle());
            let sheet = self.frame().await;
            check(&sheet);
            if was_idle && is_idle() && Counts::now() == before {
                return sheet;
            }
            deadline.check();
        }
    }

    pub async fn rest(&self) -> Sheet {
        self.watch(|_| ()).await
    }

    pub async fn jump(&self, row: usize, column: usize) -> Sheet {
        self.handle.scroll_to_cell(row, column, ScrollOptions::new());
        self.frame().await
    }

    /// Turns the wheel on both axes once a frame, and checks that the cells move exactly that far.
    pub async fn scroll_steadily(&self, (x, y): (f64, f64), steps: usize) -> Sheet {
        let mut before = self.frame().await;
        for _ in 0..steps {
            if x.abs() > y.abs() {
                self.horizontal.wheel(x);
                self.vertical.scroll_by(y);
            } else {
                self.vertical.wheel(y);
                self.horizontal.scroll_by(x);
            }
            let sheet = self.frame().await;
            let middle = before.cell_at(300.0, 200.0);
            sheet.assert_cell_at(middle.name, (middle.x.start - x, middle.y.start - y));
            before = sheet;
        }
        before
    }

    pub fn cell(&self, row: usize, column: usize) -> HtmlElement {
        self.page.find(&format!("[data-index='{row}'] > [data-column='{column}']"))
    }

    pub fn header(&self, column: usize) -> HtmlElement {
        self.page.find(&format!("th[data-column='{column}']"))
    }
}

/// A cell's box, counted from the viewport's top and from its edge on the side where text starts.
#[derive(Clone)]
pub struct CellBox {
    /// The ids of its item and its column.
    pub name: (usize, usize),
    pub x: Range<f64>,
    pub y: Range<f64>,
    pub element: Element,
}

/// The cells of one frame.
pub struct Sheet {
    pub cells: Vec<CellBox>,
    /// The cell that is painted on top at each of some points, if any is.
    painted: Vec<((f64, f64), bool)>,
}

impl Sheet {
    fn of(root: &HtmlElement) -> Self {
        let style = window().get_computed_style(root).unwrap().unwrap();
        let (port, is_rtl) = (
            root.get_bounding_client_rect(),
            style.get_property_value("direction").unwrap() == "rtl",
        );
        let (top, blocks) = (port.top().max(0.0), root.query_selector_all("[data-cell]").unwrap());
        let cell = |number| {
            let block: Element = blocks.item(number)?.unchecked_into();
            let (element, name) = (block.closest("td").ok()??, block.get_attribute("data-cell")?);
            let (rect, (row, column)) = (element.get_bounding_client_rect(), name.split_once(':')?);
            let x = match is_rtl {
                true => port.right() - rect.right()..port.right() - rect.left(),
                false => rect.left() - port.left()..rect.right() - port.left(),
            };
            let name = (row.parse().ok()?, column.parse().ok()?);
            // WebKit reports a cell of a sticky row where it would be if the row did not stick.
            let row = element.parent_element()?.get_bounding_client_rect();
            Some(CellBox { name, x, y: row.top() - top..row.bottom() - top, element })
        };
        let points = (0..6).flat_map(|x| {
            (0..5).map(move |y| (3.0 + 118.0 * f64::from(x), 35.0 + 90.0 * f64::from(y)))
        });
        let painted = points.map(|(x, y)| {
            let hit = document().element_from_point((port.left() + x) as f32, (top + y) as f32);
            ((x, y), hit.is_some_and(|hit| matches!(hit.closest("[data-column]"), Ok(Some(_)))))
        });
        Self { cells: (0..blocks.length()).filter_map(cell).collect(), painted: painted.collect() }
    }

    pub fn find(&self, name: (usize, usize)) -> Option<&CellBox> {
        self.cells.iter().find(|cell| cell.name == name)
    }

    #[track_caller]
    pub fn cell(&self, name: (usize, usize)) -> &CellBox {
        let ends = [self.cells.first(), self.cells.last()].map(|cell| cell.map(|cell| cell.name));
        let Some(cell) = self.find(name) else { panic!("no cell {name:?} among {ends:?}") };
        cell
    }

    #[track_caller]
    pub fn cell_at(&self, x: f64, y: f64) -> &CellBox {
        let holds = |cell: &&CellBox| {
            cell.x.start <= x && x <= cell.x.end + 0.5 && cell.y.start <= y && y <= cell.y.end + 0.5
        };
        self.cells.iter().find(holds).expect("a cell is there")
    }

    /// Cells fill the viewport, and the one called `name` starts at `(x, y)`.
    #[track_caller]
    pub fn assert_cell_at(&self, name: (usize, usize), (x, y): (f64, f64)) -> &Self {
        let blank: Vec<_> = self.painted.iter().filter(|(_, is_cell)| !is_cell).collect();
        assert!(blank.is_empty(), "blank space at {blank:?}");
        let cell = self.cell(name);
        let is_near = (cell.x.start - x).abs() <= 1.0 && (cell.y.start - y).abs() <= 1.0;
        assert!(is_near, "{name:?} is at {:?}, not {:?}", (cell.x.start, cell.y.start), (x, y));
        self
    }
}
