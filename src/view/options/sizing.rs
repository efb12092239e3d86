//! Options that say how large things are.

use std::{fmt, sync::Arc};

use leptos::prelude::*;

use super::watched::Watched;

/// How a list learns its rows' sizes along the scroll axis.
///
/// Measuring is the default, and is right for any content. The other two measure nothing, and give
/// each row that size. A number converts into a fixed size.
#[derive(Clone, Default)]
pub struct RowSize(pub(crate) Sizing);

#[derive(Clone, Default)]
pub(crate) enum Sizing {
    #[default]
    Measured,
    Fixed(f64),
    Known(Arc<dyn Fn(usize) -> f64 + Send + Sync>),
}

impl RowSize {
    /// Each row is as large as its content.
    pub fn measured() -> Self {
        Self(Sizing::Measured)
    }

    /// Every row has this many pixels, borders included.
    pub fn fixed(pixels: f64) -> Self {
        Self(Sizing::Fixed(pixels))
    }

    /// `size` gives the pixels for an index.
    ///
    /// A list of up to 10,000 items asks for all of them. A longer one asks as rows show, and
    /// estimates the rest. It asks again when the items change, or when you invalidate sizes.
    pub fn known(size: impl Fn(usize) -> f64 + Send + Sync + 'static) -> Self {
        Self(Sizing::Known(Arc::new(size)))
    }
}

impl From<f64> for RowSize {
    fn from(pixels: f64) -> Self {
        Self::fixed(pixels)
    }
}

impl fmt::Debug for RowSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RowSize").finish_non_exhaustive()
    }
}

/// Lays the items out as a grid. Indexes still count items, and lines may differ in size.
///
/// In a horizontal list these are the grid's rows. A number converts into a fixed count.
#[derive(Clone, Copy, Debug)]
pub struct Columns(pub(crate) ColumnRule);

#[derive(Clone, Copy, Debug)]
pub(crate) enum ColumnRule {
    Fixed(Watched<usize>),
    Fit(Watched<f64>),
}

impl Columns {
    /// This many columns: a number, or a signal of one.
    pub fn fixed(count: impl Into<Signal<usize>>) -> Self {
        Self(ColumnRule::Fixed(Watched::from(count.into())))
    }

    /// As many columns as fit with at least this many pixels each: a number, or a signal of one.
    pub fn fit(min_width: impl Into<Signal<f64>>) -> Self {
        Self(ColumnRule::Fit(Watched::from(min_width.into())))
    }

    /// Tracked.
    pub(crate) fn count(&self, room: f64, gap: f64) -> usize {
        /// Browsers lay out no more tracks than this.
        const MOST: usize = 1000;
        let count = match self.0 {
            ColumnRule::Fixed(count) => count.get().unwrap_or(1),
            ColumnRule::Fit(least) => match least.get() {
                Some(least) if least > 0.0 => ((room + gap) / (least + gap)) as usize,
                _ => 1,
            },
        };
        count.clamp(1, MOST)
    }
}

impl From<usize> for Columns {
    fn from(count: usize) -> Self {
        Self::fixed(count)
    }
}

/// The sizes that a server assumes, since it can measure nothing. They decide how many rows it
/// renders. The default viewport is 1920 by 1080 pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SsrSizes {
    pub(crate) viewport: (f64, f64),
    pub(crate) item: Option<(f64, f64)>,
}

impl SsrSizes {
    /// A viewport of this size.
    pub fn viewport(width: f64, height: f64) -> Self {
        Self { viewport: (width, height), item: None }
    }

    /// Items of this size. Without it, the list's `estimate` counts.
    pub fn item(self, width: f64, height: f64) -> Self {
        Self { item: Some((width, height)), ..self }
    }
}

impl Default for SsrSizes {
    fn default() -> Self {
        Self::viewport(1920.0, 1080.0)
    }
}
