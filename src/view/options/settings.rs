//! A list's options after defaults and checks.

use std::sync::atomic::{AtomicBool, Ordering};

use leptos::prelude::*;

use super::{Axis, Follow, ListOptions, Markup, MarkupKind, RowMode, Scroller, Sizing};
use crate::{
    engine::{Distance, Engine, MAX_SIZE, Overscan},
    warning::warn,
};

const DEFAULT_ESTIMATE: f64 = 40.0;
/// Beyond this a list would no longer be virtual.
const MAX_OVERSCAN_ROWS: usize = 10_000;
const MAX_OVERSCAN_PIXELS: f64 = 100_000.0;

pub(crate) struct Settings {
    /// What needs no default and no check is read from here.
    pub options: ListOptions,
    pub estimate: f64,
    pub sizing: Sizing,
    pub gap: f64,
    pub overscan: Overscan,
    pub mode: RowMode,
    pub is_horizontal: bool,
    pub scroller: Scroller,
    pub markup: Markup,
    /// A size function is asked for thousands of rows, and one warning says it all.
    has_bad_size: AtomicBool,
}

impl Settings {
    /// Takes defaults from the context.
    pub fn new(options: ListOptions) -> Self {
        let mut options = options.or(use_context());
        let markup = options.markup.take().unwrap_or_default();
        let mut is_horizontal = options.axis == Some(Axis::Horizontal);
        if markup.kind == MarkupKind::Table && (is_horizontal | options.columns.take().is_some()) {
            warn(
                "a table is vertical and has its own columns, so `axis` and `columns` are ignored",
            );
            is_horizontal = false;
        }
        if options.columns.is_some() && options.groups.take().is_some() {
            warn("a grid's cells cannot stick, so `groups` is ignored");
        }

        let mut estimate = within(
            options.estimate,
            1.0,
            "`estimate` must be from 1 to 1,000,000 px, so it is ignored",
        );
        let mut sizing = options.row_size.take().unwrap_or_default().0;
        if let Sizing::Fixed(size) = sizing {
            match within(
                Some(size),
                1.0,
                "a fixed `row_size` must be from 1 to 1,000,000 px, so rows are measured",
            ) {
                Some(size) => estimate = Some(size),
                None => sizing = Sizing::Measured,
            }
        }
        let overscan = options.overscan.unwrap_or_default();
        Self {
            estimate: estimate.unwrap_or(DEFAULT_ESTIMATE),
            sizing,
            gap: within(options.gap, 0.0, "`gap` must be from 0 to 1,000,000 px, so it is ignored")
                .unwrap_or(0.0),
            overscan: Overscan {
                margin: bounded(overscan.margin),
                chunk: overscan.chunk.map(bounded),
            },
            mode: options.mode.unwrap_or_default(),
            is_horizontal,
            scroller: options.scroller.take().unwrap_or_default(),
            markup,
            options,
            has_bad_size: AtomicBool::new(false),
        }
    }

    pub fn engine(&self, estimate: f64) -> Engine {
        Engine::new(estimate, self.gap, self.overscan)
    }

    /// Tracked, as are the next three.
    pub fn is_reversed(&self) -> bool {
        current(self.options.reverse)
    }

    pub fn follow(&self) -> Follow {
        current(self.options.follow)
    }

    pub fn renders_all(&self) -> bool {
        current(self.options.render_all)
    }

    pub fn columns(&self, room: f64) -> usize {
        self.options.columns.map_or(1, |columns| columns.count(room, self.gap))
    }

    /// The size that the app gave a row, if it gave one.
    pub fn given_size(&self, index: usize) -> Option<f64> {
        match &self.sizing {
            Sizing::Measured => None,
            Sizing::Fixed(size) => Some(*size),
            Sizing::Known(size) => {
                let size = Some(size(index)).filter(|size| (0.0..=MAX_SIZE).contains(size));
                if size.is_none() && !self.has_bad_size.swap(true, Ordering::Relaxed) {
                    warn(
                        "a known `row_size` must be from 0 to 1,000,000 px, so the estimate is used",
                    );
                }
                size.or(Some(self.estimate))
            }
        }
    }

    pub fn measures(&self) -> bool {
        matches!(self.sizing, Sizing::Measured)
    }
}

fn current<Value: Clone + Default + Send + Sync + 'static>(signal: Option<Signal<Value>>) -> Value {
    signal.and_then(|signal| signal.try_get()).unwrap_or_default()
}

fn within(pixels: Option<f64>, least: f64, warning: &str) -> Option<f64> {
    let valid = pixels.filter(|pixels| (least..=MAX_SIZE).contains(pixels));
    if valid.is_some() != pixels.is_some() {
        warn(warning);
    }
    valid
}

fn bounded(distance: Distance) -> Distance {
    let valid = match distance {
        Distance::Pixels(pixels) if pixels.is_nan() => Distance::Pixels(0.0),
        Distance::Pixels(pixels) => Distance::Pixels(pixels.clamp(0.0, MAX_OVERSCAN_PIXELS)),
        Distance::Rows(rows) => Distance::Rows(rows.min(MAX_OVERSCAN_ROWS)),
    };
    if valid != distance {
        warn("`overscan` must be from 0 to 100,000 px or 10,000 rows, so it is clamped");
    }
    valid
}
