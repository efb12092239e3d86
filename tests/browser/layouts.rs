//! Windows, ancestors, columns, grids, tables and sticky groups.
