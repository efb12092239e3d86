use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

const HUES: usize = 72;
const LEN: usize = HUES * 5_000;

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let width = keep(|| RwSignal::new(96.0));
    let gap = keep(|| RwSignal::new(12.0));
    let is_grid = keep(|| RwSignal::new(true));
    let options = ListOptions::reactive(move || {
        let options = ListOptions::new().gap(gap.get());
        match is_grid.get() {
            true => options.columns(Columns::fit(width)),
            false => options,
        }
    });

    view! {
        <div class="toolbar">
            <GoTo len=LEN suggest=250_000 on_go=move |index| {
                list.scroll_to_index(index, ScrollOptions::new());
            } />
            <Choice label="Tiles" value=width of=[
                ("Small", 72.0),
                ("Medium", 96.0),
                ("Large", 150.0),
            ] />
            <Choice label="Gap" value=gap of=[
                ("4 px", 4.0),
                ("12 px", 12.0),
                ("24 px", 24.0),
            ] />
            <Switch label="Grid" value=is_grid />
        </div>
        <VirtualList
            items=Count::new(LEN)
            options
            mode=RowMode::Recycle
            handle=list
            restore=list.snapshot()
            style:--tile=move || format!("{}px", width.get())
            attr:data-layout=move || if is_grid.get() { "grid" } else { "list" }
            attr:class="scroller swatches"
            attr:aria-label="Colours"
            let:row
        >
            <div class="swatch">
                <div style:background=move || colour(row.get()) />
                <b>{move || with_commas(row.get())}</b>
                <span class="muted">{move || hue(row.get())} "°"</span>
            </div>
        </VirtualList>
        <Readout list len=LEN />
    }
}

fn hue(index: usize) -> usize {
    index % HUES * 360 / HUES
}

/// Circles the hues, a little lighter or darker each turn.
fn colour(index: usize) -> String {
    let turns = index as f64 / HUES as f64;
    let lightness = 72.0 + 7.0 * turns.sin();
    format!("oklch({lightness:.1}% 0.14 {})", hue(index))
}
