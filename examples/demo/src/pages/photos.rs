use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

const MONTHS: usize = 240;

#[derive(Clone, Copy)]
enum Entry {
    Month { age: usize, len: usize },
    Photo(usize),
}

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let width = keep(|| RwSignal::new(104.0));
    let (mut entries, mut starts) = (Vec::new(), Vec::new());
    for age in 0..MONTHS {
        let (start, len) = (entries.len(), photos_in_month(age));
        starts.push(start);
        entries.push(Entry::Month { age, len });
        entries.extend((start..start + len).map(Entry::Photo));
    }
    let len = entries.len();

    view! {
        <div class="toolbar">
            <Choice label="Tiles" value=width of=[
                ("Small", 64.0),
                ("Medium", 104.0),
                ("Large", 180.0),
            ] />
        </div>
        <VirtualList
            items=entries
            columns=Columns::fit(width)
            groups=Groups::at(starts)
            gap=3.0
            handle=list
            restore=list.snapshot()
            attr:class="scroller"
            attr:aria-label="Photos by month"
            let:row
        >
            {move || match row.get() {
                Entry::Month { age, len } => view! {
                    <h2 class="month">
                        {month_name(age)}
                        <span class="muted">{with_commas(len)} " photos"</span>
                    </h2>
                }.into_any(),
                Entry::Photo(id) => view! {
                    <div class="photo" role="img" aria-label=caption(id)
                        style:background=landscape(id) />
                }.into_any(),
            }}
        </VirtualList>
        <Readout list len>
            <Figure name="Months">{MONTHS}</Figure>
        </Readout>
    }
}
