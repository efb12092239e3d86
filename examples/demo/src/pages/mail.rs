use leptos::{either::Either, prelude::*};
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, shell::use_subpath, widgets::*};

type Mails = RwSignal<Vec<Mail>>;

#[derive(Clone, Copy, PartialEq)]
enum Folder {
    Inbox,
    Unread,
    Starred,
}

pub fn page() -> impl IntoView {
    let mails = keep(|| RwSignal::new(inbox()));
    let subpath = use_subpath();
    // The list is unmounted while a mail is open.
    move || match subpath.get().as_str() {
        "" => Either::Left(view! { <Inbox mails /> }),
        id => Either::Right(view! { <Letter mails id=id.parse().ok() /> }),
    }
}

#[component]
fn Inbox(mails: Mails) -> impl IntoView {
    let list = VirtualListHandle::new();
    let query = keep(|| RwSignal::new(String::new()));
    let folder = keep(|| RwSignal::new(Folder::Inbox));
    let shown = Memo::new(move |_| {
        let (query, folder) = (query.read().to_lowercase(), folder.get());
        let mut shown = mails.get();
        shown.retain(|mail| match folder {
            Folder::Inbox => true,
            Folder::Unread => !mail.is_read,
            Folder::Starred => mail.is_starred,
        });
        shown.retain(|mail| mail.matches(query.trim()));
        shown
    });

    view! {
        <div class="toolbar">
            <input type="search" aria-label="Search"
                placeholder="Sender or subject" bind:value=query />
            <Choice label="Folder" value=folder of=[
                ("Inbox", Folder::Inbox),
                ("Unread", Folder::Unread),
                ("Starred", Folder::Starred),
            ] />
        </div>
        <VirtualList
            items=shown
            key=|mail: &Mail| mail.id
            // A star notifies only its own row.
            same=PartialEq::eq
            // Back, Forward and a reload return to the same pixel.
            remember="inbox"
            // Another search or folder opens at the top.
            reset_on=move || (query.get(), folder.get())
            empty=|| view! { <p class="notice">"No mail matches."</p> }
            handle=list
            attr:class="scroller"
            attr:aria-label="Mails"
            let:row
        >
            <Summary mails row />
        </VirtualList>
        <Readout list len=move || shown.read().len() />
    }
}

#[component]
fn Summary(mails: Mails, row: Row<Mail>) -> impl IntoView {
    // A row keeps its key, and only the two flags ever change.
    let mail = row.get_untracked();
    let star = move |_| mails.write()[mail.id].is_starred ^= true;
    view! {
        <div class="mail" class:unread=row.map(|mail| !mail.is_read)>
            <a href=format!("#/mail/{}", mail.id) style:--hue=mail.hue().to_string()>
                <span class="glyph" aria-hidden="true">{&mail.sender()[..1]}</span>
                <span class="sender">{mail.sender()}</span>
                <span class="date muted">{mail.date()}</span>
                <p class="subject">{mail.subject()}</p>
                <p class="muted">{mail.paragraph(0)}</p>
            </a>
            <IconButton label="Star" icon=Icon::Star on:click=star
                attr:aria-pressed=row.map(|mail| mail.is_starred.to_string()) />
        </div>
    }
}

#[component]
fn Letter(mails: Mails, id: Option<usize>) -> impl IntoView {
    let mail = id.and_then(|id| mails.read_untracked().get(id).copied());
    let Some(mail) = mail else {
        return Either::Left(
            view! { <p class="notice">"There is no such mail."</p> },
        );
    };
    mails.write()[mail.id].is_read = true;
    let paragraph = |number| view! { <p>{mail.paragraph(number)}</p> };
    let back = |_| _ = window().history().and_then(|history| history.back());
    Either::Right(view! {
        <div class="toolbar">
            <button on:click=back>"← Back"</button>
        </div>
        <article class="scroller letter" tabindex=0>
            <h2>{mail.subject()}</h2>
            <p class="muted">{mail.sender()} " · " {mail.date()}</p>
            {(0..3).map(paragraph).collect_view()}
        </article>
    })
}
