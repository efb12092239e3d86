//! The app whose size the others are compared with.

use leptos::prelude::*;

fn main() {
    mount_to_body(|| {
        let ids = RwSignal::new((0..100).collect::<Vec<usize>>());
        view! {
            <button on:click=move |_| ids.update(|ids| ids.push(ids.len()))>"Add"</button>
            <div style="height: 400px; overflow-y: auto">
                <For each=move || ids.get() key=|id| *id let:id>
                    <p>{move || id}</p>
                </For>
            </div>
        }
    });
}
