use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

const LEN: usize = 100_000;

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let lines = keep(|| RwSignal::new(Vec::from_iter((0..LEN).map(log_line))));
    // The browser marks a match in this text, so the rows show just the same.
    FullText::new(lines, list, |line: &String| line.into());

    view! {
        <div class="toolbar">
            <GoTo len=LEN suggest=50_000 on_go=move |index| {
                list.scroll_to_index(index, ScrollOptions::new());
            } />
            <button class="trailing" on:click=|_| _ = window().print()>
                "Print the first 10,000"
            </button>
        </div>
        <VirtualList
            items=lines
            options=ListOptions::new().print_all()
            handle=list
            restore=list.snapshot()
            attr:class="scroller log"
            attr:aria-label="Log"
            let:row
        >
            <p
                class:warning=move || row.read().contains("WARN")
                class:error=move || row.read().contains("ERROR")
            >
                {move || row.get()}
            </p>
        </VirtualList>
        <Readout list len=LEN />
    }
}
