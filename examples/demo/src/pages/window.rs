use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let to_start = move |_| {
        list.scroll_to_start(ScrollOptions::new().smooth());
    };
    // Up to 64 characters of one block to a chart.
    let charts: Vec<Chart> =
        blocks().flat_map(|block| block.chunks(64)).collect();
    let len = charts.len();

    view! {
        <details class="banner">
            <summary>"Content above the list"</summary>
            <p>"Opening this moves the list. Nobody has to tell it by how much."</p>
        </details>
        <VirtualList
            items=charts
            scroller=Scroller::window()
            gap=16.0
            handle=list
            restore=list.snapshot()
            attr:aria-label="Code charts"
            let:row
        >
            {move || chart(row.get())}
        </VirtualList>
        <div class="dock">
            <Readout list len />
            <IconButton label="To start" icon=Icon::First on:click=to_start />
        </div>
    }
}

type Chart = &'static [&'static Character];

fn chart(characters: Chart) -> impl IntoView {
    let first = characters[0];
    let cell =
        |cell: &&Character| view! { <bdi class="glyph">{cell.glyph}</bdi> };
    view! {
        <article class="code-chart" style:--hue=first.hue().to_string()>
            <h2>{first.block} <code class="muted">{first.code()}</code></h2>
            <p>{characters.iter().map(cell).collect_view()}</p>
        </article>
    }
}
