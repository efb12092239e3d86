//! A grid that is virtual on both axes.
//!
//! It is two lists on one table. The row axis is an ordinary list with a table's markup. The column
//! axis is a horizontal list that renders nothing itself: it publishes which columns its plan has,
//! and the `colgroup`, the header and each row show just those. So both axes have the same engine,
//! update loop, sources and features as any list.

mod active_cell;
mod column_axis;
mod column_renderer;
mod columns;
mod focus;
mod frozen;
mod grid;
mod handle;
mod header;
mod page_sticking;
mod resize;
mod row_axis;
mod row_heights;
mod shown_columns;
mod widths;

pub use active_cell::ActiveCell;
pub(crate) use active_cell::{ActiveCellAxes, Widen};
pub(crate) use column_axis::{FirstColumns, define_columns};
pub use columns::{GridColumn, GridColumns};
pub use frozen::Frozen;
pub(crate) use grid::Grid;
pub use handle::VirtualGridHandle;
pub(crate) use header::header;
pub use resize::ColumnResize;
pub(crate) use resize::Resizer;
pub use row_axis::GridCell;
pub(crate) use row_axis::{CellContent, install_rows, row_cells};
