use leptos::{ev::KeyboardEvent, prelude::*};
use leptos_virtual_list::*;

use crate::{memory::keep, widgets::*};

pub fn page() -> impl IntoView {
    let places = keep(|| StoredValue::new(places()));
    let query = keep(|| RwSignal::new(String::new()));
    let picked = keep(|| RwSignal::new(None));
    let options = Memo::new(move |_| {
        let (mut options, query) =
            (places.get_value(), query.read().to_lowercase());
        options.retain(|place| place.contains(query.trim()));
        options
    });

    let list = keep(VirtualListHandle::new);
    let active = ActiveRow::new(list).on_pick(move |index| {
        picked.set(options.read().get(index).copied());
    });
    let on_key = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            active.set(None);
        }
    };

    view! {
        <div class="toolbar">
            <input
                {..active.input_attrs()}
                aria-label="Place"
                placeholder="Type to filter, then use the arrows and Enter"
                bind:value=query
                on:input=move |_| active.set(Some(0))
                on:keydown=on_key
            />
        </div>
        <Show
            when=move || !options.read().is_empty()
            fallback=|| view! { <p class="scroller notice">"No place matches."</p> }
        >
            <VirtualList
                items=options
                handle=list
                restore=list.snapshot()
                markup=Markup::div().roles("listbox", "option")
                attr:class="scroller places"
                attr:aria-label="Places"
                let:row
            >
                <p class:picked=move || picked.get() == Some(row.get())>
                    {move || row.get()}
                </p>
            </VirtualList>
        </Show>
        <Readout list len=move || options.read().len()>
            <Figure name="Picked">{move || picked.get().unwrap_or("nothing")}</Figure>
        </Readout>
    }
}

/// 100,000 names, each with one of ten choices for each of five parts.
fn places() -> Vec<&'static str> {
    let parts = [
        "east |great |high |little |long |lower |north |old |upper |west ",
        "ash|black|brad|chil|elm|hather|mar|stan|thorn|wind",
        "a|an|en|er|i|ing|le|ling|o|ring",
        "bury|by|combe|field|ford|ham|ley|ton|wick|worth",
        "| bridge| cross| end| green| heath| magna| moor| parva| sands",
    ];
    let names = parts.iter().fold(vec![String::new()], |names, part| {
        let extend =
            |name: String| part.split('|').map(move |end| name.clone() + end);
        names.into_iter().flat_map(extend).collect()
    });
    names.into_iter().map(|name| &*name.leak()).collect()
}
