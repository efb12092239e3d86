use leptos::{ev::SubmitEvent, prelude::*};
use leptos_virtual_list::*;

use crate::{data::*, memory::keep, widgets::*};

fn children(&file: &File) -> Branch<File> {
    match file.kind {
        Kind::File => Branch::leaf(),
        Kind::Folder => Branch::lazy(move || file.children()),
        Kind::Slow | Kind::Flaky => Branch::load(file.fetch()),
    }
}

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let tree = keep(|| {
        let tree =
            Tree::new(disk(), children).keyed(File::name).sticky_ancestors(4);
        tree.open_path(["apps", "admin", "benches", "core"]);
        tree
    });
    let active = ActiveRow::new(list)
        .on_pick(move |index| match tree.get(index) {
            Some(node) if node.error().is_some() => tree.reload(index),
            _ => tree.toggle(index),
        })
        .typeahead(move |index| Some(tree.get(index)?.value().name()));

    let path = RwSignal::new("tools/search/src/models/main.rs".to_owned());
    let is_missing = RwSignal::new(false);
    let reveal = move |event: SubmitEvent| {
        event.prevent_default();
        let names: Vec<_> = path
            .read()
            .trim_matches(['/', ' '])
            .split('/')
            .map(String::from)
            .collect();
        let centre = ScrollOptions::new().align(Align::Center);
        tree.reveal(names.clone(), list, centre).on_done(move |_| {
            let index = tree.index_of(names);
            is_missing.set(index.is_none());
            active.set(index);
        });
    };

    view! {
        <div class="toolbar">
            <form class="joined path" on:submit=reveal>
                <input type="text" aria-label="Path" required bind:value=path
                    on:input=move |_| is_missing.set(false) />
                <button class="primary">"Reveal"</button>
            </form>
            <div class="joined">
                <button on:click=move |_| tree.open_all()>"Open all"</button>
                <button on:click=move |_| tree.close_all()>"Close all"</button>
            </div>
            <Show when=move || is_missing.get()>
                <p class="failure" role="alert">"There is no such path."</p>
            </Show>
        </div>
        <VirtualList
            items=tree
            handle=list
            restore=list.snapshot()
            attr:class="scroller files"
            attr:aria-label="Files"
            let:row
        >
            <div class="node" style:--depth=move || row.read().depth().to_string()>
                <span class="label">{move || row.read().value().name()}</span>
                {move || row.with(|node| match node.error() {
                    Some(error) => view! {
                        <span class="failure">{error.to_string()}</span>
                        // It goes when pressed, so it must not take the focus.
                        <button
                            tabindex=-1
                            on:mousedown=|event| event.prevent_default()
                            on:click=move |_| tree.reload(row.index())
                        >
                            "Retry"
                        </button>
                    }.into_any(),
                    None => view! { <span class="muted">{note(node)}</span> }.into_any(),
                })}
            </div>
        </VirtualList>
        <Readout list />
    }
}

fn note(node: &TreeNode<File>) -> Option<String> {
    match node.is_loading() {
        true => Some("Loading…".to_owned()),
        false => node.is_leaf().then(|| node.value().size()),
    }
}
