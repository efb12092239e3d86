use leptos::prelude::*;
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

const LEN: usize = 1_000_000;

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let server = keep(|| PretendServer::new(LEN));
    let orders = keep(|| {
        Datasource::new(
            Loader::ranges(move |index, count| async move {
                let reply = server.get(index, count).await;
                reply.map(|(orders, total)| Page::new(orders).total(total))
            })
            .page_size(25),
        )
    });

    let go = move |index| {
        list.scroll_to_index(index, ScrollOptions::new());
    };
    let push = move |_| orders.append([server.add()]);
    let reload = move |_| orders.reload();
    let len = move || orders.bounds().1.unwrap_or(0) as usize;

    view! {
        <div class="toolbar">
            <GoTo len=LEN suggest=500_000 on_go=go />
            <Choice label="Latency" value=server.latency
                of=[("None", 0), ("300 ms", 300), ("2 s", 2000)] />
            <Choice label="Failures" value=server.failure_rate
                of=[("None", 0), ("1 in 3", 33), ("All", 100)] />
            <div class="joined trailing">
                <button on:click=push>"Push"</button>
                <button on:click=reload>"Reload"</button>
            </div>
        </div>
        <VirtualList
            items=orders
            handle=list
            restore=list.snapshot()
            attr:class="scroller"
            attr:aria-label="Orders"
            let:row
        >
            <div class="order">{move || order(row.get())}</div>
        </VirtualList>
        <RequestLog server />
        <Readout list len>
            <Figure name="State">
                {move || match orders.error() {
                    _ if orders.is_loading() => "Loading",
                    Some(_) => "Failed",
                    None => "Idle",
                }}
            </Figure>
        </Readout>
    }
}

fn order(slot: Slot<Order>) -> AnyView {
    if let Some(order) = slot.item() {
        view! {
            <code class="muted">{with_commas(slot.index())}</code>
            <span>{order.goods.clone()}</span>
            <b>{order.price.clone()}</b>
        }
        .into_any()
    } else if let Some(error) = slot.error().map(String::from) {
        view! {
            <span class="failure">{error}</span>
            <button on:click=move |_| slot.retry()>"Retry"</button>
        }
        .into_any()
    } else {
        view! { <span class="skeleton" role="img" aria-label="Loading" /> }
            .into_any()
    }
}
