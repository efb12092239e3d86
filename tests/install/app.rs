//! A newcomer's first app, which `scripts/check-install` builds outside the checkout.

use leptos::prelude::*;
use leptos_virtual_list::VirtualList;

fn main() {
    mount_to_body(|| {
        let names: Vec<String> = (0..100_000).map(|number| format!("Row {number}")).collect();
        view! {
            <VirtualList items=names attr:style="height: 400px" let:row>
                <p>{move || row.get()}</p>
            </VirtualList>
        }
    });
}
