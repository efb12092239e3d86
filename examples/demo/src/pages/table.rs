use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Code,
    Name,
    Block,
}

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let query = keep(|| RwSignal::new(String::new()));
    let column = keep(|| RwSignal::new(Column::Code));
    let descending = keep(|| RwSignal::new(false));
    let to_start = move || _ = list.scroll_to_start(ScrollOptions::new());

    let sorted = keep(|| {
        Memo::new(move |_| {
            let mut rows = CHARACTERS[..100_000].to_vec();
            match column.get() {
                Column::Code => {}
                Column::Name => rows.sort_by_key(|row| row.name()),
                Column::Block => rows.sort_by_key(|row| row.block),
            }
            rows
        })
    });
    let rows = keep(|| {
        Memo::new(move |_| {
            let (mut rows, query) = (sorted.get(), query.read().to_lowercase());
            rows.retain(|row| query.is_empty() || row.name().contains(&query));
            rows
        })
    });

    let heading = move |label: &'static str, own: Column| {
        let order = move || {
            (column.get() == own).then(|| {
                if descending.get() { "descending" } else { "ascending" }
            })
        };
        let sort = move |_| {
            descending.set(order() == Some("ascending"));
            if column.get() != own {
                column.set(own)
            }
            to_start();
        };
        view! { <th aria-sort=order><button on:click=sort>{label}</button></th> }
    };

    view! {
        <div class="toolbar">
            <input type="search" aria-label="Filter by name" placeholder="Filter by name, such as “arrow”"
                bind:value=query on:input=move |_| to_start() />
        </div>
        <VirtualList
            items=rows
            reverse=descending
            markup=Markup::table().sticky_header().stripes()
            header=move || view! {
                <tr>
                    <th>"Glyph"</th>
                    {heading("Code", Column::Code)}
                    {heading("Name", Column::Name)}
                    {heading("Block", Column::Block)}
                </tr>
            }
            empty=|| view! { <tr><td colspan=4 class="notice">"No name matches."</td></tr> }
            handle=list
            restore=list.snapshot()
            attr:class="scroller characters"
            attr:aria-label="Characters"
            let:row
        >
            <td><bdi>{move || row.get().glyph}</bdi></td>
            <td><code>{move || row.get().code()}</code></td>
            <td class="name">{move || row.get().name()}</td>
            <td class="muted">{move || row.get().block}</td>
        </VirtualList>
        <Readout list len=move || rows.read().len() />
    }
}
