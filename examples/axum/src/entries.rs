//! The list of the entries that match one search.

use futures::StreamExt;
use gloo_net::eventsource::futures::EventSource;
use leptos::{logging::warn, prelude::*, task::spawn_local_scoped_with_cancellation};
use leptos_router::location::Url;
use leptos_virtual_list::{Datasource, Loader, Slot, SsrSizes, VirtualList};

use crate::api::{Entry, PAGE_SIZE, Push, get_entries};

#[component]
pub fn Entries(search: String) -> impl IntoView {
    let search = StoredValue::new(search);
    let first_page = OnceResource::new(get_entries(search.get_value(), 0, PAGE_SIZE));
    let entries = Datasource::new(
        Loader::ranges(move |index, count| get_entries(search.get_value(), index, count))
            .page_size(PAGE_SIZE)
            .first_page(first_page),
    );

    // Effects run only in the browser. A browser opens at most six HTTP/1 connections to a server,
    // so a hidden tab gives up its stream. The first push of the next one tells what it has missed.
    let visibility = Trigger::new();
    Effect::new(move || {
        let listener =
            window_event_listener_untyped("visibilitychange", move |_| visibility.notify());
        on_cleanup(move || listener.remove());
    });
    Effect::new(move || {
        visibility.track();
        if document().hidden() {
            return;
        }
        let url = format!("/live?search={}", Url::escape(&search.read_value()));
        spawn_local_scoped_with_cancellation(async move {
            if let Err(error) = follow_pushes(&url, entries).await {
                warn!("Live updates have stopped: {error}");
            }
        });
    });

    let summary = move || match entries.bounds() {
        (_, Some(1)) => "1 entry".to_owned(),
        (_, Some(total)) => format!("{total} entries"),
        (_, None) => String::new(),
    };
    view! {
        <Suspense fallback=|| view! { <p class="entries">"Searching…"</p> }>
            <VirtualList
                items=entries
                estimate=36.0
                ssr=SsrSizes::viewport(1500.0, 800.0)
                attr:class="entries"
                attr:aria-label="Entries"
                let:row
            >
                <p class="entry">{move || entry(row.get())}</p>
            </VirtualList>
            <p role="status">{summary}</p>
        </Suspense>
    }
}

fn entry(slot: Slot<Entry>) -> AnyView {
    if let Some(Entry { id, text }) = slot.item().cloned() {
        view! { <span class="id">{id}</span> <span>{text}</span> }.into_any()
    } else if let Some(error) = slot.error().map(String::from) {
        view! { <span>{error}</span> <button on:click=move |_| slot.retry()>"Retry"</button> }
            .into_any()
    } else {
        view! { <span class="id">"Loading…"</span> }.into_any()
    }
}

async fn follow_pushes(
    url: &str,
    entries: Datasource<Entry>,
) -> Result<(), Box<dyn std::error::Error>> {
    let mut connection = EventSource::new(url)?;
    let mut messages = connection.subscribe("message")?;
    while let Some(message) = messages.next().await {
        let (_, message) = message.map_err(|error| error.to_string())?;
        let data = message.data().as_string().unwrap_or_default();
        let Push { index, entry } = serde_json::from_str(&data)?;
        // A reply may have brought this entry already, and `append` would then show it twice.
        entries.supply(index, vec![entry]);
    }
    Ok(())
}
