//! Checks a list's options, fills in their defaults, and gives the list its layout and its
//! features.

use std::sync::Arc;

use leptos::prelude::*;

use super::list_options::ListOptions;
use crate::{
    dom::ListDefinition,
    engine::{Distance, MAX_SIZE, Overscan},
    features::{KeepMounted, RenderAll, Restore},
    handle::VirtualListHandle,
    layouts::List,
    settings::{Axis, InitialPosition, Settings, Sizing},
    sources::DynSource,
    warning::warn,
};

const DEFAULT_ESTIMATE: f64 = 40.0;
const DEFAULT_CACHE_LIMIT: usize = 200;
const DEFAULT_PLACEHOLDER_VELOCITY: f64 = 5000.0;
const DEFAULT_REACH: Distance = Distance::Pixels(200.0);
/// Beyond these a list would no longer be virtual.
const MAX_OVERSCAN_ROWS: usize = 10_000;
const MAX_OVERSCAN_PIXELS: f64 = 100_000.0;

/// Whatever `options` leaves unset is taken from the `ListOptions` in the context, if there are
/// any.
pub(crate) fn define(
    options: ListOptions,
    source: Arc<dyn DynSource>,
    handle: Option<VirtualListHandle>,
) -> ListDefinition {
    let defaults = use_context::<ListOptions>();
    let options = options.or(defaults.clone());
    let mut list = ListDefinition {
        settings: settings(&options),
        source,
        layout: options.columns.map_or_else(|| Box::new(List) as _, |columns| columns.layout()),
        scroller: options.scroller.and_then(|scroller| scroller.0),
        features: Vec::new(),
        owner: Owner::new(),
        link: handle.and_then(|handle| handle.link()),
    };
    if let Some(defaults) = defaults {
        list.owner.with(|| provide_context(defaults.for_nested_lists()));
    }

    // Each of these may overrule those before it, and warns if it does.
    if let Some(install) = options.markup.and_then(|markup| markup.install) {
        install(&mut list);
    }
    if let Some(groups) = options.groups {
        groups.0.install(&mut list);
    }

    // These props have plain types, which cannot carry their code.
    if let Some(snapshot) = options.restore {
        list.features.push(Box::new(Restore(snapshot)));
    }
    if let Some(indexes) = options.keep_mounted {
        list.features.push(Box::new(KeepMounted(indexes)));
    }
    if options.render_all.is_some() {
        list.features.push(Box::new(RenderAll::default()));
    }
    list
}

fn settings(options: &ListOptions) -> Settings {
    let mut estimate = within(
        options.estimate,
        1.0,
        "`estimate` must be from 1 to 1,000,000 px, so it is ignored",
    );
    let mut sizing = options.row_size.clone().unwrap_or_default().0;
    if let Sizing::Fixed(size) = sizing {
        let warning = "a fixed `row_size` must be from 1 to 1,000,000 px, so rows are measured";
        match within(Some(size), 1.0, warning) {
            Some(size) => estimate = Some(size),
            None => sizing = Sizing::Measured,
        }
    }
    let gap = within(options.gap, 0.0, "`gap` must be from 0 to 1,000,000 px, so it is ignored");
    let Overscan { margin, chunk } = options.overscan.unwrap_or_default();
    Settings {
        estimate: estimate.unwrap_or(DEFAULT_ESTIMATE),
        has_estimate: options.estimate.is_some(),
        sizing,
        gap: gap.unwrap_or(0.0),
        overscan: Overscan { margin: bounded(margin), chunk: chunk.map(bounded) },
        pace: options.pace.unwrap_or_default(),
        mode: options.mode.unwrap_or_default(),
        cache_limit: options.cache_limit.unwrap_or(DEFAULT_CACHE_LIMIT),
        is_horizontal: options.axis == Some(Axis::Horizontal),
        root_scrolls: options.scroller.as_ref().is_none_or(|scroller| scroller.0.is_none()),
        markup: options.markup.clone().unwrap_or_default().settings,
        row_class: None,
        initial: options.initial.map(finite),
        ssr: options.ssr.unwrap_or_default(),
        placeholder_velocity: options.placeholder_velocity.unwrap_or(DEFAULT_PLACEHOLDER_VELOCITY),
        reach_threshold: options.reach_threshold.unwrap_or(DEFAULT_REACH),
        reverse: options.reverse,
        follow: options.follow,
        render_all: options.render_all,
        on_range_change: options.on_range_change,
        on_start_reached: options.on_start_reached,
        on_end_reached: options.on_end_reached,
    }
}

/// The length, if it is from `least` up to the largest size of a row.
fn within(pixels: Option<f64>, least: f64, warning: &str) -> Option<f64> {
    let valid = pixels.filter(|pixels| (least..=MAX_SIZE).contains(pixels));
    if valid.is_some() != pixels.is_some() {
        warn(warning);
    }
    valid
}

fn finite(initial: InitialPosition) -> InitialPosition {
    match initial {
        InitialPosition::Offset(offset) if !offset.is_finite() => {
            warn("the `initial` offset is not a finite number, so the list opens at its start");
            InitialPosition::Start
        }
        _ => initial,
    }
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
