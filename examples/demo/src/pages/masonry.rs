use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

const LEN: usize = 100_000;

#[derive(Clone, Copy, PartialEq)]
struct Pin {
    id: usize,
    /// The picture's height, which is 0 until it has one.
    picture: usize,
}

fn pin(id: usize) -> Pin {
    Pin { id, picture: one_of(id, 0, &[0, 0, 80, 110, 150, 210]) }
}

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let width = keep(|| RwSignal::new(140.0));
    let pins = keep(|| RwSignal::new(Vec::from_iter((0..LEN).map(pin))));
    let active = ActiveRow::new(list);

    let prepend = move |_| {
        let mut pins = pins.write();
        let ids = pins.len()..pins.len() + 20;
        pins.splice(..0, ids.map(pin));
    };
    let add_picture = move |_| {
        let (visible, mut pins) = (list.visible_range(), pins.write());
        // The middle of the range is sure to be on screen.
        let middle = visible.start + visible.len() / 2;
        if let Some(pin) = pins.get_mut(middle) {
            pin.picture += 90;
        }
    };

    view! {
        <div class="toolbar">
            <GoTo len=LEN suggest=50_000 on_go=move |index| {
                list.scroll_to_index(index, ScrollOptions::new());
            } />
            <Choice label="Lanes" value=width of=[
                ("Narrow", 110.0),
                ("Medium", 140.0),
                ("Wide", 240.0),
            ] />
            <div class="joined trailing">
                <button on:click=prepend>"Prepend 20"</button>
                <button on:click=add_picture>"Late picture"</button>
            </div>
        </div>
        <VirtualList
            items=pins
            key=|pin: &Pin| pin.id
            same=PartialEq::eq
            columns=Columns::fit(width).masonry()
            gap=12.0
            markup=Markup::div().roles("listbox", "option")
            handle=list
            restore=list.snapshot()
            attr:class="scroller pins"
            attr:aria-label="Pins"
            let:row
        >
            {move || card(row.get())}
        </VirtualList>
        <Readout list len=move || pins.read().len()>
            <Figure name="Active">
                {move || active.get().map_or("none".into(), with_commas)}
            </Figure>
        </Readout>
    }
}

fn card(Pin { id, picture }: Pin) -> impl IntoView {
    view! {
        <div class="pin">
            <div style:height=format!("{picture}px") style:background=landscape(id) />
            <b>{caption(id)}</b>
            <p class="muted">{remarks(id)}</p>
            <code class="muted">"#" {with_commas(id)}</code>
        </div>
    }
}
