use gloo_timers::future::TimeoutFuture;
use leptos::{ev::SubmitEvent, prelude::*, task::spawn_local};
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let messages = keep(|| RwSignal::new(earlier_answers()));
    let smooth = ScrollOptions::new().smooth();

    let follows = keep(|| RwSignal::new(true));
    let follow = Signal::derive(move || match follows.get() {
        true => Follow::chat(),
        false => Follow::none(),
    });

    let draft = RwSignal::new(String::new());
    let send = move |event: SubmitEvent| {
        event.prevent_default();
        let text = std::mem::take(&mut *draft.write());
        let id = messages.read().len() as i32;
        let answer = answer(&text, id);
        messages.write().extend([
            Message { id, is_mine: true, text },
            Message { id: id + 1, is_mine: false, text: String::new() },
        ]);
        list.scroll_to_key(id, smooth.make_room());
        spawn_local(stream(messages, id + 1, answer));
    };

    view! {
        <div class="toolbar">
            <Switch label="Follow a long answer" value=follows />
        </div>
        <VirtualList
            items=messages
            key=|message: &Message| message.id
            same=PartialEq::eq
            follow
            handle=list
            restore=list.snapshot()
            attr:class="scroller chat"
            attr:aria-label="Conversation"
            let:row
        >
            <p class=row.map(|message| if message.is_mine { "bubble mine" } else { "answer" })>
                {row.map(|message| message.text.clone())}
            </p>
        </VirtualList>
        <form class="toolbar composer" on:submit=send>
            <Show when=move || !list.is_following()>
                <button type="button" class="primary unseen"
                    on:click=move |_| _ = list.scroll_to_end(smooth)>
                    "Jump to latest"
                </button>
            </Show>
            <input aria-label="Question" placeholder="Ask, or say “explain” for a long answer"
                required bind:value=draft />
            <button class="primary">"Send"</button>
        </form>
        <Readout list len=move || messages.read().len() />
    }
}

/// Adds a word at a time, until the next question cuts it short.
async fn stream(messages: RwSignal<Vec<Message>>, id: i32, answer: &str) {
    for word in answer.split_inclusive(' ') {
        TimeoutFuture::new(25).await;
        match messages.write().last_mut() {
            Some(last) if last.id == id => last.text.push_str(word),
            _ => return,
        }
    }
}
