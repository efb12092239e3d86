//! A list's options after defaults and checks, and the plain types that an app sets them with.

mod live;
mod markup;
mod rows;
mod scrolling;
mod sizing;

use std::{ops::Range, sync::Arc};

use leptos::{oco::Oco, prelude::*};
pub(crate) use live::Live;
pub(crate) use markup::{MarkupSettings, Tags};
pub use rows::RowMode;
pub use scrolling::{Axis, Follow, InitialPosition, Pace};
pub(crate) use sizing::Sizing;
pub use sizing::{RowSize, SsrSizes};

use crate::engine::{Distance, Overscan};

/// Each field means what the `VirtualList` prop of that name does, unless it says otherwise.
pub(crate) struct Settings {
    pub estimate: f64,
    /// Whether the estimate comes from the app.
    pub has_estimate: bool,
    pub sizing: Sizing,
    pub gap: f64,
    pub overscan: Overscan,
    pub pace: Pace,
    pub mode: RowMode,
    pub cache_limit: usize,
    pub is_horizontal: bool,
    /// Whether the list's root element is its scroller.
    pub root_scrolls: bool,
    /// Whether this is the rows or the columns of a `VirtualGrid`, which share their elements.
    pub has_two_axes: bool,
    /// Whether the app makes the rows' elements and the paddings itself.
    pub has_apps_markup: bool,
    /// The highest `z-index` that a sticky row has. A sticky header or footer has the next.
    pub top_row_level: u8,
    pub markup: MarkupSettings,
    pub row_class: Option<Oco<'static, str>>,
    pub initial: Option<InitialPosition>,
    pub ssr: SsrSizes,
    pub placeholder_velocity: f64,
    pub reach_threshold: Distance,
    pub reverse: Live<bool>,
    pub follow: Live<Follow>,
    pub render_all: Live<bool>,
    pub on_range_change: Option<Arc<dyn Fn(Range<usize>) + Send + Sync>>,
    pub on_start_reached: Option<Callback<()>>,
    pub on_end_reached: Option<Callback<()>>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            estimate: 40.0,
            has_estimate: false,
            sizing: Sizing::Measured,
            gap: 0.0,
            overscan: Overscan::default(),
            pace: Pace::EveryFrame,
            mode: RowMode::Recreate,
            cache_limit: 200,
            is_horizontal: false,
            root_scrolls: true,
            has_two_axes: false,
            has_apps_markup: false,
            top_row_level: 1,
            markup: MarkupSettings::default(),
            row_class: None,
            initial: None,
            ssr: SsrSizes::default(),
            placeholder_velocity: 5000.0,
            reach_threshold: Distance::Pixels(200.0),
            reverse: Live::default(),
            follow: Live::default(),
            render_all: Live::default(),
            on_range_change: None,
            on_start_reached: None,
            on_end_reached: None,
        }
    }
}

impl Settings {
    /// It is tracked.
    pub fn is_reversed(&self) -> bool {
        self.reverse.get()
    }

    /// It is tracked.
    pub fn follow(&self) -> Follow {
        self.follow.get()
    }

    /// It is tracked.
    pub fn renders_all(&self) -> bool {
        self.render_all.get()
    }

    pub fn measures(&self) -> bool {
        matches!(self.sizing, Sizing::Measured)
    }

    pub fn has_edge_callbacks(&self) -> bool {
        self.on_start_reached.is_some() || self.on_end_reached.is_some()
    }

    /// Picks one of two CSS names by the list's axis.
    pub fn along(&self, vertical: &'static str, horizontal: &'static str) -> &'static str {
        if self.is_horizontal { horizontal } else { vertical }
    }

    /// The CSS property for a size along the scroll axis.
    pub fn size_property(&self) -> &'static str {
        self.along("height", "width")
    }

    /// The CSS property that says where a sticky element stops, at the start or at the end.
    pub fn inset_property(&self, is_start: bool) -> &'static str {
        match is_start {
            true => self.along("top", "inset-inline-start"),
            false => self.along("bottom", "inset-inline-end"),
        }
    }
}
