//! A keyed field of a store as a list's items.

use leptos::prelude::*;
use leptos_virtual_list::{RowMode, ScrollOptions, VirtualList, VirtualListHandle};
use reactive_stores::Store;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

#[derive(Store)]
struct Plan {
    #[store(key: usize = |todo| todo.id)]
    todos: Vec<Todo>,
}

#[derive(Store)]
struct Todo {
    id: usize,
    title: String,
}

fn todos(ids: std::ops::Range<usize>) -> Vec<Todo> {
    ids.map(|id| Todo { id, title: format!("Todo {id}") }).collect()
}

struct App {
    plan: Store<Plan>,
    list: Probe,
    handle: VirtualListHandle,
    /// The title of each closure that has run.
    runs: Log<String>,
    page: Page,
}

async fn open(mode: RowMode) -> App {
    let (page, handle, runs) = (Page::new(""), VirtualListHandle::new(), Log::default());
    let (plan, log) = (Store::new(Plan { todos: todos(100..10_000) }), runs.clone());
    page.mount(move || {
        let log = StoredValue::new(log);
        view! {
            <VirtualList items=plan.todos() mode handle attr:id="list" attr:style="height: 400px" let:todo>
                <div data-id=move || todo.id().get() style="height: 40px">
                    <input bind:value=todo.title() />
                    {move || log.read_value().push(todo.title().get())}
                </div>
            </VirtualList>
        }
        .into_any()
    });
    let list = Probe::new(page.find("#list"));
    list.rest().await;
    runs.take();
    App { plan, list, handle, runs, page }
}

impl App {
    fn type_in(&self, id: usize, text: &str) {
        let input = self.page.find(&format!("[data-id='{id}'] input"));
        let event = "new Event('input', { bubbles: true })";
        script(&input, &format!("element.value = '{text}'; element.dispatchEvent({event})"));
    }

    fn text_in(&self, id: usize) -> String {
        let input = self.page.find(&format!("[data-id='{id}'] input"));
        script(&input, "return element.value").as_string().unwrap()
    }
}

#[wasm_bindgen_test]
async fn one_keystroke_reruns_one_closure_and_reaches_the_store() {
    for mode in MODES {
        let app = open(mode).await;
        app.type_in(103, "Milk");
        app.list.rest().await;
        assert_eq!(app.runs.take(), ["Milk"]);
        assert_eq!(app.plan.read_untracked().todos[3].title, "Milk");

        // A recycled row now writes to its new item.
        app.handle.scroll_to_key(5000, ScrollOptions::new());
        app.list.rest().await.assert_item_at(5000, 0.0);
        assert_eq!(app.text_in(5002), "Todo 5002");
        app.runs.take();
        app.type_in(5002, "Eggs");
        app.list.rest().await;
        assert_eq!(app.runs.take(), ["Eggs"]);
        assert_eq!(app.plan.read_untracked().todos[4902].title, "Eggs");

        app.handle.scroll_to_start(ScrollOptions::new());
        app.list.rest().await;
        assert_eq!(app.text_in(103), "Milk");
    }
}

#[wasm_bindgen_test]
async fn edits_of_the_field_hold_the_place_and_removed_rows_never_run() {
    for mode in MODES {
        let app = open(mode).await;
        app.handle.scroll_to_key(500, ScrollOptions::new().offset(7.0));
        app.list.rest().await;
        app.plan.todos().write().splice(..0, todos(0..100));
        app.list.watch(|frame| _ = frame.assert_item_at(500, -7.0)).await;
        app.runs.take();

        app.plan.todos().write().retain(|todo| todo.id != 503 && todo.id > 200);
        app.list.watch(|frame| _ = frame.assert_item_at(504, 113.0)).await;
        assert!(!app.runs.take().contains(&"Todo 503".into()));
        app.type_in(504, "Tea");
        assert_eq!(app.plan.read_untracked().todos[302].title, "Tea");
        app.list.rest().await;

        app.plan.set(Plan { todos: todos(20_000..20_003) });
        assert_eq!(app.list.rest().await.ids(), [20_000, 20_001, 20_002]);
        assert_eq!(app.text_in(20_001), "Todo 20001");
        app.plan.todos().write().clear();
        assert_eq!(app.list.rest().await.ids(), [0; 0]);
    }
}
