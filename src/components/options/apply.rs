//! What each option does to a list's definition, with the checks of its value.

use std::{any::Any, ops::Range, rc::Rc, sync::Arc};

use leptos::{oco::Oco, prelude::*};

use super::{columns::Columns, groups::Groups, markup::Markup, scroller::Scroller};
use crate::{
    dom::{Install, ListDefinition},
    engine::{Distance, MAX_SIZE, Overscan, Snapshot},
    features::{
        KeepMounted, NeverBlank, PrintAll, RenderAll, Restore, ReusedRows, add_edge_callbacks,
    },
    settings::{Axis, Follow, InitialPosition, Live, Pace, RowMode, RowSize, Sizing, SsrSizes},
    warning::warn,
};

/// Beyond these a list would no longer be virtual.
const MAX_OVERSCAN_ROWS: usize = 10_000;
const MAX_OVERSCAN_PIXELS: f64 = 100_000.0;

pub(crate) fn estimate(list: &mut ListDefinition, pixels: f64) {
    list.settings.has_estimate = true;
    if is_within(pixels, 1.0, "`estimate` must be from 1 to 1,000,000 px, so it is ignored") {
        list.settings.estimate = pixels;
    }
}

pub(crate) fn row_size(list: &mut ListDefinition, RowSize(sizing): RowSize) {
    if let Sizing::Fixed(size) = sizing {
        let warning = "a fixed `row_size` must be from 1 to 1,000,000 px, so rows are measured";
        if !is_within(size, 1.0, warning) {
            return;
        }
        list.settings.estimate = size;
    }
    list.settings.sizing = sizing;
}

pub(crate) fn gap(list: &mut ListDefinition, pixels: f64) {
    if is_within(pixels, 0.0, "`gap` must be from 0 to 1,000,000 px, so it is ignored") {
        list.settings.gap = pixels;
    }
}

pub(crate) fn overscan(list: &mut ListDefinition, Overscan { margin, chunk }: Overscan) {
    list.settings.overscan = Overscan { margin: bounded(margin), chunk: chunk.map(bounded) };
}

pub(crate) fn pace(list: &mut ListDefinition, pace: Pace) {
    list.settings.pace = pace;
}

pub(crate) fn mode(list: &mut ListDefinition, mode: RowMode) {
    list.settings.mode = mode;
    if mode != RowMode::Recreate {
        list.spare_rows = Some(ReusedRows::create);
    }
}

pub(crate) fn cache_limit(list: &mut ListDefinition, rows: usize) {
    list.settings.cache_limit = rows;
}

pub(crate) fn axis(list: &mut ListDefinition, axis: Axis) {
    list.settings.is_horizontal = axis == Axis::Horizontal;
}

pub(crate) fn scroller(list: &mut ListDefinition, Scroller(outer): Scroller) {
    list.settings.root_scrolls = outer.is_none();
    list.scroller = outer;
}

pub(crate) fn columns(list: &mut ListDefinition, columns: Columns) {
    list.layout = columns.layout();
}

pub(crate) fn markup(list: &mut ListDefinition, Markup { settings, install }: Markup) {
    list.settings.markup = settings;
    install.inspect(|install| install(list));
}

pub(crate) fn groups(list: &mut ListDefinition, groups: Groups) {
    groups.0.install(list);
}

pub(crate) fn reverse(list: &mut ListDefinition, is_reversed: Signal<bool>) {
    list.settings.reverse = Live::of(is_reversed);
}

pub(crate) fn initial(list: &mut ListDefinition, initial: InitialPosition) {
    list.settings.initial = Some(match initial {
        InitialPosition::Offset(offset) if !offset.is_finite() => {
            warn("the `initial` offset is not a finite number, so the list opens at its start");
            InitialPosition::Start
        }
        _ => initial,
    });
}

pub(crate) fn restore(list: &mut ListDefinition, snapshot: Snapshot) {
    list.features.push(Box::new(Restore::new(snapshot)));
}

pub(crate) fn follow(list: &mut ListDefinition, follow: Signal<Follow>) {
    list.settings.follow = Live::of(follow);
}

pub(crate) fn ssr(list: &mut ListDefinition, sizes: SsrSizes) {
    list.settings.ssr = sizes;
}

pub(crate) fn keep_mounted(list: &mut ListDefinition, indexes: Signal<Vec<usize>>) {
    list.features.push(Box::new(KeepMounted(indexes)));
}

pub(crate) fn render_all(list: &mut ListDefinition, renders_all: Signal<bool>) {
    list.settings.render_all = Live::of(renders_all);
    list.features.push(Box::new(RenderAll::default()));
}

pub(crate) fn placeholder_velocity(list: &mut ListDefinition, velocity: f64) {
    list.settings.placeholder_velocity = velocity;
}

pub(crate) fn reach_threshold(list: &mut ListDefinition, distance: Distance) {
    list.settings.reach_threshold = distance;
}

pub(crate) fn on_range_change(list: &mut ListDefinition, callback: Callback<Range<usize>>) {
    list.settings.on_range_change = Some(Arc::new(move |range| _ = callback.try_run(range)));
}

pub(crate) fn on_start_reached(list: &mut ListDefinition, callback: Callback<()>) {
    add_edge_callbacks(list);
    list.settings.on_start_reached = Some(callback);
}

pub(crate) fn on_end_reached(list: &mut ListDefinition, callback: Callback<()>) {
    add_edge_callbacks(list);
    list.settings.on_end_reached = Some(callback);
}

pub(super) fn never_blank(list: &mut ListDefinition, (): ()) {
    list.add_browser_feature("never blank", |_| Rc::<NeverBlank>::default());
}

pub(super) fn print_all(list: &mut ListDefinition, (): ()) {
    list.add_browser_feature("print all", |id| PrintAll::new(id));
}

/// The feature that a list's items bring with them.
pub(crate) fn of_items(list: &mut ListDefinition, feature: Arc<dyn Any + Send + Sync>) {
    feature.downcast_ref::<Box<dyn Install>>().inspect(|feature| feature.install(list));
}

pub(crate) fn apps_markup(list: &mut ListDefinition, (): ()) {
    if list.packing().is_some() {
        warn(
            "masonry and groups in a grid need the list's own elements, so `use_virtual_list` gives a plain grid",
        );
    }
    list.settings.has_apps_markup = true;
}

pub(crate) fn row_class(list: &mut ListDefinition, class: Oco<'static, str>) {
    list.settings.row_class = Some(class);
}

/// Whether a length is from `least` up to the largest size of a row.
fn is_within(pixels: f64, least: f64, warning: &str) -> bool {
    let is_valid = (least..=MAX_SIZE).contains(&pixels);
    if !is_valid {
        warn(warning);
    }
    is_valid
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
