use gloo_timers::future::TimeoutFuture;
use leptos::{ev::SubmitEvent, prelude::*, task::spawn_local};
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let messages = keep(|| RwSignal::new(history_before(0)));

    let load_history = move || {
        spawn_local(async move {
            TimeoutFuture::new(400).await;
            messages.update(|all| {
                all.splice(..0, history_before(all[0].id));
            });
        })
    };

    let newest = move || messages.with(|all| all[all.len() - 1].id);
    let seen = keep(|| RwSignal::new(untrack(newest)));
    Effect::new(move || {
        if list.is_at_end() {
            seen.set(newest())
        }
    });
    let unseen = move || newest() - seen.get();
    let to_end = move || _ = list.scroll_to_end(ScrollOptions::new());

    let draft = RwSignal::new(String::new());
    let send = move |event: SubmitEvent| {
        event.prevent_default();
        let text = std::mem::take(&mut *draft.write());
        let id = newest() + 1;
        messages.write().push(Message { id, is_mine: true, text });
        to_end();
        spawn_local(stream_reply(messages, id + 1));
    };
    let receive = move |_| spawn_local(stream_reply(messages, newest() + 1));

    view! {
        <VirtualList
            items=messages
            key=|message: &Message| message.id
            same=PartialEq::eq
            follow=Follow::chat()
            on_start_reached=load_history
            header=|| view! { <p class="notice">"Loading history…"</p> }
            handle=list
            restore=list.snapshot()
            attr:class="scroller chat"
            attr:aria-label="Messages"
            let:row
        >
            <p class="bubble" class:mine=row.map(|message| message.is_mine)>
                {row.map(|message| message.text.clone())}
            </p>
        </VirtualList>
        <form class="toolbar composer" on:submit=send>
            <Show when=move || { unseen() > 0 }>
                <button type="button" class="primary unseen" on:click=move |_| to_end()>
                    "New messages: " {unseen}
                </button>
            </Show>
            <input aria-label="Message" placeholder="Say anything" required bind:value=draft />
            <button class="primary">"Send"</button>
            <button type="button" on:click=receive>"Receive"</button>
        </form>
        <Readout list len=move || messages.read().len() />
    }
}

async fn stream_reply(messages: RwSignal<Vec<Message>>, id: i32) {
    messages.write().push(Message { id, is_mine: false, text: String::new() });
    for word in reply(id).split_inclusive(' ') {
        messages.update(|all| {
            let index = all.partition_point(|other| other.id < id);
            all[index].text.push_str(word);
        });
        TimeoutFuture::new(50).await;
    }
}
