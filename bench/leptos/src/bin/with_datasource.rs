//! `with_list.rs` on a datasource, whose code the plain list must not hold.

use leptos::prelude::*;
use leptos_virtual_list::{Datasource, Loader, VirtualList};

async fn get_ids(first: i64, count: usize) -> Result<Vec<usize>, String> {
    Ok((first.unsigned_abs() as usize..).take(count).collect())
}

fn main() {
    mount_to_body(|| {
        let ids = Datasource::new(Loader::ranges(get_ids).bounds(0..));
        view! {
            <button on:click=move |_| ids.reload()>"Reload"</button>
            <VirtualList items=ids attr:style="height: 400px" let:slot>
                <p>{move || slot.get().into_item()}</p>
            </VirtualList>
        }
    });
}
