//! `with_for.rs`, with a plain list in place of `<For>`.

use leptos::prelude::*;
use leptos_virtual_list::VirtualList;

fn main() {
    mount_to_body(|| {
        let ids = RwSignal::new((0..100).collect::<Vec<usize>>());
        view! {
            <button on:click=move |_| ids.update(|ids| ids.push(ids.len()))>"Add"</button>
            <VirtualList items=ids key=|id: &usize| *id attr:style="height: 400px" let:id>
                <p>{move || id.get()}</p>
            </VirtualList>
        }
    });
}
