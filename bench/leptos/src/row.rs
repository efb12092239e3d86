//! The row that every list shows. It must agree with `bench/page/row.ts`.

use leptos::prelude::*;

const PERIOD: usize = 71;
const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const BODIES: [&str; 5] = [
    "The parcel left the depot this morning.",
    "Could we move the meeting to Thursday?",
    "Three new comments on your drawing.",
    "The build passed on the second attempt.",
    "Rain is expected from four o'clock.",
];

fn style(id: usize) -> String {
    format!("height:{}px", 30 + id % PERIOD * 37 % PERIOD)
}

fn initial(id: usize) -> &'static str {
    &LETTERS[id % LETTERS.len()..][..1]
}

pub fn message(id: usize) -> impl IntoView {
    view! {
        <div class="row" style=style(id)>
            <div class="avatar">{initial(id)}</div>
            <div class="text">
                <div class="title">{format!("Message {id}")}</div>
                <div class="body">{BODIES[id % BODIES.len()]}</div>
            </div>
            <button type="button">"Open"</button>
        </div>
    }
}

pub fn text(id: usize) -> String {
    format!("Message {id} {}", BODIES[id % BODIES.len()])
}

/// For measuring memory, which takes half a million rows.
pub fn bare(id: usize) -> impl IntoView {
    view! { <div style=style(id)></div> }
}
