//! Options that say how large things are.

use std::{
    fmt,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

use crate::{engine::MAX_SIZE, warning::warn};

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
    /// The function gives `None` in place of a size that is not valid.
    Known(Arc<dyn Fn(usize) -> Option<f64> + Send + Sync>),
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
        // The function is asked about thousands of rows, and one warning says it all.
        let has_warned = AtomicBool::new(false);
        Self(Sizing::Known(Arc::new(move |index| {
            let size = Some(size(index)).filter(|size| (0.0..=MAX_SIZE).contains(size));
            if size.is_none() && !has_warned.swap(true, Ordering::Relaxed) {
                warn("a known `row_size` must be from 0 to 1,000,000 px, so the estimate is used");
            }
            size
        })))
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
