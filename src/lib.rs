//! A virtual list for Leptos. It renders only the visible rows, holds the reader's place through
//! any edit or resize, and costs the same at any length.
//!
//! ```
//! use leptos::prelude::*;
//! use leptos_virtual_list::{Count, VirtualList};
//!
//! fn numbers() -> impl IntoView {
//!     view! {
//!         <VirtualList items=Count::new(1_000_000_000) attr:style="height: 400px" let:row>
//!             <p>"Row " {move || row.get()}</p>
//!         </VirtualList>
//!     }
//! }
//! ```
//!
//! | To | See |
//! |---|---|
//! | Show a list, a grid, masonry or a table | [`VirtualList`] and its props |
//! | Show a table with many columns | [`VirtualGrid`] |
//! | Scroll it, or read where it is | [`VirtualListHandle`] |
//! | Build a chat | [`Follow`] |
//! | Come back to a place | [`Snapshot`] |
//! | Load items on demand | [`Datasource`] |
//! | Show nested items | [`Tree`] |
//! | Search or copy it | [`FullText`], [`Find`] |
//! | Make it a listbox, and select rows | [`ActiveRow`], [`Selection`] |
//! | Drag rows, and animate edits | [`Reorder`], [`Animate`] |
//! | Show data that is no `Vec` | [`Count`], [`Source`] |
//! | Write all markup yourself | [`use_virtual_list`], [`VirtualChildren`] |
//!
//! # Features
//!
//! | Feature | Effect |
//! |---|---|
//! | `serde` | Makes [`Snapshot`] and [`Page`] serialisable |
//! | `stores` | Lets a keyed field of a `reactive_stores` store be a list's `items` |
//! | `csr`, `hydrate`, `ssr` | Switch on Leptos's feature of that name. The crate itself needs none |

#![warn(missing_docs)]

mod browser;
mod components;
mod dom;
mod engine;
mod features;
mod handle;
mod layouts;
mod settings;
mod signals;
mod sources;
mod sync;
mod update;
mod warning;

pub use components::*;
pub use dom::{Row, RowAttrs, ScrollTask};
pub use engine::{Align, Direction, Distance, Overscan, ScrollOutcome, Snapshot, SnapshotError};
pub use features::two_axes::{
    ActiveCell, ColumnResize, Frozen, GridCell, GridColumn, GridColumns, VirtualGridHandle,
};
pub use features::{ActiveRow, Animate, Reorder, ReorderNews, SelectedKeys, Selection, move_items};
pub use features::{Branch, Tree, TreeNode};
pub use features::{Find, FindBar, FindBarProps, FindLabels, FullText, ResetOn};
pub use handle::VirtualListHandle;
pub use settings::{Axis, Follow, InitialPosition, Pace, RowMode, RowSize, SsrSizes};
pub use sources::{Change, Changes, Count, IntoItems, Items, KeyFn, SameFn, Source};
pub use sources::{Cursor, Datasource, Loader, Page, Slot, Wanted};
pub use update::ScrollOptions;

/// Compiles the examples in the README and the manual.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident: $path:literal,)*) => {$(
            #[doc = include_str!($path)]
            mod $name {}
        )*};
    }

    pages! {
        readme: "../README.md",
        accessibility: "../docs/accessibility.md",
        active_row: "../docs/active-row.md",
        changing_data: "../docs/changing-data.md",
        chat: "../docs/chat.md",
        find_and_print: "../docs/find-and-print.md",
        in_a_page: "../docs/in-a-page.md",
        layouts: "../docs/layouts.md",
        photos_and_masonry: "../docs/photos-and-masonry.md",
        remote_data: "../docs/remote-data.md",
        restoring: "../docs/restoring.md",
        row_modes: "../docs/row-modes.md",
        selecting_and_moving: "../docs/selecting-and-moving.md",
        server_rendering: "../docs/server-rendering.md",
        sizes_and_scrolling: "../docs/sizes-and-scrolling.md",
        trees: "../docs/trees.md",
        virtual_grid: "../docs/virtual-grid.md",
    }

    #[cfg(feature = "stores")]
    pages! {
        coming_from_for: "../docs/coming-from-for.md",
    }
}
