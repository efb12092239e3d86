use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

#[derive(Clone, Copy)]
enum Line {
    Header { block: &'static str, len: usize },
    Entry(&'static Character),
}

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let (mut lines, mut headers) = (Vec::new(), Vec::new());
    for block in blocks() {
        headers.push((block[0].block, lines.len()));
        lines.push(Line::Header { block: block[0].block, len: block.len() });
        lines.extend(block.iter().copied().map(Line::Entry));
    }
    let starts: Vec<usize> = headers.iter().map(|(_, start)| *start).collect();
    let len = lines.len();

    let target = RwSignal::new(0);
    let jump = move |start: &usize, _: Option<&usize>, _| {
        list.scroll_to_index(*start, ScrollOptions::new());
    };
    Effect::watch(move || target.get(), jump, false);

    view! {
        <div class="toolbar">
            <Choice label="Jump to" value=target of=headers />
        </div>
        <VirtualList
            items=lines
            groups=Groups::at(starts)
            handle=list
            restore=list.snapshot()
            attr:class="scroller"
            attr:aria-label="Characters by block"
            let:row
        >
            {move || match row.get() {
                Line::Header { block, len } => view! {
                    <h2 class="group">{block} <span>{with_commas(len)}</span></h2>
                }.into_any(),
                Line::Entry(character) => view! {
                    <div class="entry" style:--hue=character.hue().to_string()>
                        <bdi class="glyph">{character.glyph}</bdi>
                        <p class="name">{character.name()}</p>
                        <code class="muted">{character.code()}</code>
                    </div>
                }.into_any(),
            }}
        </VirtualList>
        <Readout list len />
    }
}
