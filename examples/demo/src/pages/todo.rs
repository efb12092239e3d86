use leptos::{ev::SubmitEvent, prelude::*};
use leptos_virtual_list::*;
use reactive_stores::Store;

use crate::{data::*, memory::keep, widgets::*};

const LEN: usize = 10_000;

#[derive(Store)]
struct Plan {
    #[store(key: usize = |todo| todo.id)]
    todos: Vec<Todo>,
}

#[derive(Store)]
struct Todo {
    id: usize,
    title: String,
    is_done: bool,
}

pub fn page() -> impl IntoView {
    let list = keep(VirtualListHandle::new);
    let plan = keep(|| {
        let todo = |id| Todo { id, title: chore(id), is_done: id % 4 == 2 };
        Store::new(Plan { todos: (0..LEN).map(todo).collect() })
    });
    let todos = plan.todos();
    let done = Memo::new(move |_| {
        todos.read().iter().filter(|todo| todo.is_done).count()
    });

    let next_id = keep(|| StoredValue::new(LEN));
    let draft = RwSignal::new(String::new());
    let add = move |event: SubmitEvent| {
        event.prevent_default();
        let title = std::mem::take(&mut *draft.write());
        let id = next_id.get_value();
        next_id.set_value(id + 1);
        todos.write().insert(0, Todo { id, title, is_done: false });
        list.scroll_to_start(ScrollOptions::new());
    };
    let remove = move |id| todos.write().retain(|todo| todo.id != id);
    let clear_done = move |_| todos.write().retain(|todo| !todo.is_done);

    view! {
        <form class="toolbar" on:submit=add>
            <input aria-label="New todo" placeholder="What needs doing?"
                required bind:value=draft />
            <button class="primary">"Add"</button>
            <button type="button" disabled=move || done.get() == 0 on:click=clear_done>
                "Clear done"
            </button>
        </form>
        // A store's keyed field needs no `key`.
        <VirtualList
            items=todos
            empty=|| view! { <p class="notice">"Nothing is left to do."</p> }
            handle=list
            restore=list.snapshot()
            attr:class="scroller"
            attr:aria-label="Todos"
            let:todo
        >
            <div class="todo">
                <input type="checkbox" aria-label="Done" bind:checked=todo.is_done() />
                <input type="text" aria-label="Title" bind:value=todo.title() />
                <IconButton label="Remove" icon=Icon::Remove
                    on:click=move |_| remove(todo.id().get()) />
            </div>
        </VirtualList>
        <Readout list len=move || todos.read().len()>
            <Figure name="Done">{move || with_commas(done.get())}</Figure>
        </Readout>
    }
}
