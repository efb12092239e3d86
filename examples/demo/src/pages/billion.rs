use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

const LEN: usize = 1_000_000_000;

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let go = move |index| {
        list.scroll_to_index(index, ScrollOptions::new());
    };

    let never_blank = keep(|| RwSignal::new(true));
    let options = ListOptions::reactive(move || match never_blank.get() {
        true => ListOptions::new().never_blank(),
        false => ListOptions::new(),
    });

    view! {
        <div class="toolbar">
            <GoTo len=LEN suggest=777_777_777 on_go=go />
            <Switch label="Never blank" value=never_blank />
            <div class="joined trailing">
                <button on:click=move |_| go(0)>"First"</button>
                <button on:click=move |_| go(LEN / 2)>"Middle"</button>
                <button on:click=move |_| go(LEN - 1)>"Last"</button>
            </div>
        </div>
        // A count has no data behind it: each item is its index.
        <VirtualList
            items=Count::new(LEN)
            options
            handle=list
            restore=list.snapshot()
            attr:class="scroller"
            attr:aria-label="Numbers"
            let:row
        >
            <div class="number">
                <b>{move || with_commas(row.get())}</b>
                <code>{move || factorised(row.get())}</code>
                <p class="muted">{move || in_words(row.get())}</p>
                <Show when=move || is_prime(row.get())>
                    <p class="chips"><span>"Prime"</span></p>
                </Show>
            </div>
        </VirtualList>
        <Readout list len=LEN>
            <Figure name="Height">
                {move || with_commas(list.total_size() as u64)} " px"
            </Figure>
        </Readout>
    }
}
