//! Lets the reader resize a grid's columns, by pointer and by keyboard.

use std::{fmt, sync::Arc};

use leptos::{ev, html, oco::Oco, prelude::*};
use web_sys::{HtmlElement, PointerEvent};

use super::{
    grid::{ColumnKey, Grid},
    header::HeaderControl,
    shown_columns::ShownColumn,
};
use crate::{
    browser::{Computed, Flow, key_of, origin_of},
    update::ScrollOptions,
    warning::warn,
};

/// An arrow key changes a width by this many pixels.
const STEP: f64 = 10.0;
const DEFAULT_LEAST: f64 = 24.0;
const MOST: f64 = 10_000.0;

/// Lets the reader resize the columns of a [`VirtualGrid`](crate::VirtualGrid).
///
/// ```
/// use leptos_virtual_list::ColumnResize;
///
/// let resize = ColumnResize::new().on_change(|column: usize, width| println!("{column}: {width}"));
/// ```
///
/// Each header gets a grip with the role `separator`, which the pointer drags and the arrow keys
/// move. The grid remembers the width by the column's key, until the app gives that column another.
pub struct ColumnResize<Id> {
    least: f64,
    label: Oco<'static, str>,
    on_change: Option<Arc<dyn Fn(Id, f64) + Send + Sync>>,
}

impl<Id> ColumnResize<Id> {
    /// Columns that can be from 24 to 10,000 pixels wide.
    pub fn new() -> Self {
        Self { least: DEFAULT_LEAST, label: "Column width".into(), on_change: None }
    }

    /// The least width that the reader can choose.
    pub fn min_width(self, pixels: f64) -> Self {
        if !(1.0..=MOST).contains(&pixels) {
            warn("a column's `min_width` must be from 1 to 10,000 px, so it is ignored");
            return self;
        }
        Self { least: pixels, ..self }
    }

    /// What screen readers call each grip. The default is "Column width".
    pub fn label(self, label: impl Into<Oco<'static, str>>) -> Self {
        Self { label: label.into(), ..self }
    }

    /// Calls `on_change` with a column's key and its new width, at each step of a drag too.
    pub fn on_change(self, on_change: impl Fn(Id, f64) + Send + Sync + 'static) -> Self {
        Self { on_change: Some(Arc::new(on_change)), ..self }
    }
}

impl<Id> Default for ColumnResize<Id> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Id> Clone for ColumnResize<Id> {
    fn clone(&self) -> Self {
        Self { least: self.least, label: self.label.clone(), on_change: self.on_change.clone() }
    }
}

impl<Id> fmt::Debug for ColumnResize<Id> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ColumnResize").finish_non_exhaustive()
    }
}

pub(crate) struct Resizer<Id: 'static> {
    grid: Arc<Grid<Id>>,
    options: ColumnResize<Id>,
}

impl<Id: ColumnKey> Resizer<Id> {
    pub fn new(grid: &Arc<Grid<Id>>, options: ColumnResize<Id>) -> Arc<Self> {
        Arc::new(Self { grid: Arc::clone(grid), options })
    }

    /// The grips are not in the tab order if the grid has keys of its own for resizing.
    pub fn grips(self: &Arc<Self>, are_tab_stops: bool) -> HeaderControl<Id> {
        let resizer = Arc::clone(self);
        Arc::new(move |column| Arc::clone(&resizer).grip(column, are_tab_stops))
    }

    /// Makes the column at `index` this many steps wider.
    pub fn widen(&self, index: usize, steps: f64) {
        self.resize(index, self.grid.widths.of(index) + steps * STEP);
    }

    fn resize(&self, index: usize, width: f64) {
        let (grid, width) = (&self.grid, width.round().max(self.options.least).min(MOST));
        let key = grid.columns.keys.source.item(index);
        let Some(key) = key.filter(|_| width != grid.widths.of(index)) else { return };
        // After a command the list holds its target still, which may lie beyond this column. Now it
        // holds the viewport's start, so that the column's end is what moves.
        grid.handle.columns().scroll_by(0.0, ScrollOptions::new());
        grid.widths.resize(index, key.clone(), width);
        grid.handle.columns().invalidate_index(index);
        self.options.on_change.as_ref().inspect(|on_change| on_change(key, width));
    }

    fn grip(self: Arc<Self>, column: Arc<ShownColumn<Id>>, is_tab_stop: bool) -> AnyView {
        let (shown, key) = (self.grid.shown.clone(), column.key);
        // A column that is frozen at the end grows towards the start, so its grip is on that side.
        let state = Memo::new(move |_| {
            let shown = shown.read();
            let placed = shown.columns().find(|placed| Arc::ptr_eq(&placed.column, &column));
            placed.map_or((0.0, false), |own| (own.width, own.sticking.is_some_and(|at| at.is_end)))
        });
        let is_at_start = move || state.try_get().is_some_and(|(_, is_at_start)| is_at_start);
        // How many pixels wider the column gets when its grip moves one pixel to the right.
        let gain = move |grip: &HtmlElement| {
            let is_rtl = Computed::of(grip).text("direction") == "rtl";
            if is_rtl == untrack(is_at_start) { 1.0 } else { -1.0 }
        };
        // While the grip is dragged, this holds the pointer's id, where it began, and the width
        // then.
        let drag = StoredValue::new(None::<(i32, f64, f64)>);
        let index = move || untrack(|| key.index());

        let resizer = Arc::clone(&self);
        let begin = move |event: PointerEvent| {
            let Some(grip) = origin_of(&event).filter(|_| event.button() == 0) else { return };
            let _ = grip.set_pointer_capture(event.pointer_id());
            let start =
                (event.pointer_id(), event.client_x().into(), resizer.grid.widths.of(index()));
            drag.try_set_value(Some(start));
        };
        let resizer = Arc::clone(&self);
        let follow = move |event: PointerEvent| {
            let start =
                drag.try_get_value().flatten().filter(|start| start.0 == event.pointer_id());
            let Some(((_, x, width), grip)) = start.zip(origin_of(&event)) else { return };
            let scale = Flow::Right.extent(&grip).size / Flow::Right.size(&grip, None);
            resizer
                .resize(index(), width + gain(&grip) * (f64::from(event.client_x()) - x) / scale);
        };
        let resizer = Arc::clone(&self);
        let on_key = move |event: ev::KeyboardEvent| {
            let Some(((_, key), grip)) = key_of(&event).zip(origin_of(&event)) else { return };
            let steps = match key.as_str() {
                "ArrowRight" => gain(&grip),
                "ArrowLeft" => -gain(&grip),
                _ => return,
            };
            event.prevent_default();
            resizer.widen(index(), steps);
        };
        let end = move |_: PointerEvent| _ = drag.try_set_value(None);
        let side = move |is_start: bool| move || (is_at_start() == is_start).then_some("0");
        html::span()
            .role("separator")
            .tabindex(if is_tab_stop { "0" } else { "-1" })
            .aria_orientation("vertical")
            .aria_label(self.options.label.to_string())
            .aria_valuemin(self.options.least as u32)
            .aria_valuemax(MOST as u32)
            .aria_valuenow(move || state.try_get().map(|(width, _)| width as u32))
            .style(("position", "absolute"))
            .style(("inset-block", "0"))
            .style(("inset-inline-start", side(true)))
            .style(("inset-inline-end", side(false)))
            .style(("width", "8px"))
            .style(("cursor", "col-resize"))
            .style(("touch-action", "none"))
            .style(("user-select", "none"))
            .on(ev::pointerdown, begin)
            .on(ev::pointermove, follow)
            .on(ev::pointerup, end)
            .on(ev::pointercancel, end)
            // A click on a header often sorts by it, and the end of a drag is no such click.
            .on(ev::click, |event| event.stop_propagation())
            .on(ev::keydown, on_key)
            .into_any()
    }
}
