use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{memory::keep, widgets::*};

const HUES: usize = 72;
const LEN: usize = HUES * 5_000;

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let width = keep(|| RwSignal::new(110.0));

    view! {
        <div class="toolbar">
            <GoTo len=LEN suggest=250_000 on_go=move |index| {
                list.scroll_to_index(index, ScrollOptions::new());
            } />
            <Choice label="Tiles" value=width of=[
                ("Small", 80.0),
                ("Medium", 110.0),
                ("Large", 160.0),
            ] />
        </div>
        <VirtualList
            items=Count::new(LEN)
            columns=Columns::fit(width)
            gap=12.0
            mode=RowMode::Recycle
            handle=list
            restore=list.snapshot()
            attr:class="scroller swatches"
            attr:aria-label="Colours"
            let:row
        >
            <div class="swatch">
                <div style:background=move || format!("oklch({})", colour(row.get())) />
                <b>{move || row.get()}</b>
                <span class="muted">{move || colour(row.get())}</span>
            </div>
        </VirtualList>
        <Readout list len=LEN />
    }
}

/// Circles the hues, a little lighter or darker each turn.
fn colour(index: usize) -> String {
    let turns = index as f64 / HUES as f64;
    let lightness = 72.0 + 14.0 * turns.sin();
    format!("{lightness:.0}% .15 {}", index % HUES * 5)
}
