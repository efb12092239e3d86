//! A place for each entry of the browser's history. `tests/e2e` reloads the page and uses a router.

use leptos::prelude::*;
use leptos_virtual_list::{Cursor, Datasource, Follow, Loader, Page as Reply};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

const STORED: &str = "sessionStorage['leptos-virtual-list:places']";

fn run(code: &str) -> wasm_bindgen::JsValue {
    script(&document().body().unwrap(), code)
}

/// Makes a new history entry.
fn navigate(name: &str) {
    run(&format!("history.pushState(null, '', '#{name}')"));
}

fn start() {
    run("sessionStorage.clear()");
    navigate("list");
}

/// Goes Back or Forward to the entry called `name`.
async fn traverse(by: i32, name: &str) {
    run(&format!("history.go({by})"));
    until("the traversal", || run("return location.hash") == format!("#{name}")).await;
    frames(1).await;
}

fn remembering(setup: Setup) -> Setup {
    setup.props(|props| props.remember = Some("list".into()))
}

fn articles(first: usize) -> Setup {
    remembering(Setup::keyed(items(first..10_000, uneven(25, 200))))
}

/// Reads 17 px into the item 400, and follows a link to another page.
async fn read_and_leave(setup: Setup) {
    let list = setup.open().await;
    list.jump(400, 17.0).await;
    list.rest().await;
    navigate("detail");
}

#[wasm_bindgen_test]
async fn back_returns_to_the_same_pixel_in_any_scroller() {
    let scrollers: [fn(Setup) -> Setup; 4] = [
        |setup| setup,
        Setup::horizontal,
        Setup::in_window,
        |setup| {
            let page = "<div id='mount' style='height: 400px; overflow: auto'><p>Before</p></div>";
            setup.page(page).in_ancestor("#mount")
        },
    ];
    for scroller in scrollers {
        start();
        read_and_leave(scroller(articles(0))).await;
        traverse(-1, "list").await;
        // Items have gone meanwhile, so only the key finds the place.
        let list = scroller(articles(30)).mount();
        list.watch(|frame| _ = frame.assert_item_at(400, -17.0)).await;
    }
}

#[wasm_bindgen_test]
async fn a_new_visit_to_the_same_address_opens_normally_and_has_its_own_place() {
    start();
    read_and_leave(articles(0)).await;
    navigate("list");
    let list = articles(0).mount();
    list.watch(|frame| _ = frame.assert_item_at(0, 0.0)).await;
    list.jump(900, 3.0).await;
    drop(list);

    traverse(-1, "detail").await;
    traverse(-1, "list").await;
    articles(0).open().await.read().assert_item_at(400, -17.0);
    traverse(1, "detail").await;
    traverse(1, "list").await;
    articles(0).open().await.read().assert_item_at(900, -3.0);
}

#[wasm_bindgen_test]
async fn a_list_that_stays_mounted_follows_back_and_forward() {
    start();
    let list = articles(0).open().await;
    list.jump(400, 17.0).await;
    navigate("other");
    list.jump(900, 3.0).await;
    traverse(-1, "list").await;
    list.rest().await.assert_item_at(400, -17.0);
    traverse(1, "other").await;
    list.rest().await.assert_item_at(900, -3.0);
}

#[wasm_bindgen_test]
async fn the_place_waits_for_late_items_and_outlasts_a_visit_without_them() {
    start();
    read_and_leave(articles(0)).await;
    traverse(-1, "list").await;
    let data = RwSignal::new(Vec::new());
    drop(remembering(Setup::keyed(data)).open().await);

    let list = remembering(Setup::keyed(data)).open().await;
    data.set(items(0..10_000, uneven(25, 200)));
    list.watch(|frame| _ = frame.assert_item_at(400, -17.0)).await;
}

#[wasm_bindgen_test]
async fn a_chat_that_was_left_at_its_end_returns_to_its_new_end() {
    start();
    let chat = |len| {
        remembering(Setup::keyed(items(0..len, |_| 40.0)))
            .options(|list| list.follow(Follow::chat()))
    };
    let list = chat(500).open().await;
    list.jump(100, 0.0).await;
    list.jump(499, 0.0).await;
    drop(list);
    chat(600).mount().watch(|frame| _ = frame.assert_row_ends_at(599, 400.0)).await;
}

#[wasm_bindgen_test]
async fn damaged_storage_opens_the_list_normally_and_is_written_anew() {
    let damages =
        ["'{'", "'null'", "'[[1,2],null,[\"a\"]]'", &format!("{STORED}.replace('vl1', 'vl9')")];
    for damage in damages {
        start();
        read_and_leave(articles(0)).await;
        traverse(-1, "list").await;
        run(&format!("{STORED} = {damage}"));
        let list = articles(0).open().await;
        list.read().assert_item_at(0, 0.0);
        list.jump(70, 0.0).await;
        drop(list);
        articles(0).open().await.read().assert_item_at(70, 0.0);
    }
}

#[wasm_bindgen_test]
async fn forbidden_storage_opens_the_list_normally_and_warns() {
    start();
    run("window.realStorage = Object.getOwnPropertyDescriptor(window, 'sessionStorage');
        Object.defineProperty(window, 'sessionStorage', { configurable: true, get() { throw new Error('no') } })");
    let list = articles(0).open().await;
    let first = list.read();
    list.jump(70, 0.0).await;
    list.page.unmount();
    run("Object.defineProperty(window, 'sessionStorage', realStorage)");
    first.assert_item_at(0, 0.0);
    expect_warning("`sessionStorage` is full or forbidden");
}

#[wasm_bindgen_test]
async fn the_oldest_places_make_way_for_new_ones() {
    for (count, padding) in [(500, 1), (20, 10_000)] {
        start();
        let place = format!("['x'.repeat({padding}), 'id', 'address', 'vl1;0;0;4000;0;-', '']");
        run(&format!("{STORED} = JSON.stringify(Array({count}).fill({place}))"));
        read_and_leave(articles(0)).await;
        let number = |code: &str| run(&format!("return {code}")).as_f64().unwrap();
        assert!((2.0..=100.0).contains(&number(&format!("JSON.parse({STORED}).length"))));
        assert!(number(&format!("{STORED}.length")) < 55_000.0);
        traverse(-1, "list").await;
        articles(0).open().await.read().assert_item_at(400, -17.0);
    }
}

/// 5,000 items by cursors, which are ids. `leads` says whether they lead back and onwards.
fn linked(leads: (bool, bool), asked: &Log<usize>) -> Loader<Item> {
    let asked = asked.clone();
    let get = move |cursor, count: usize| {
        let ids = match cursor {
            Cursor::After(id) => id.parse().map(|id: usize| id..(id + count).min(5000)).unwrap(),
            Cursor::Before(id) => id.parse().map(|id: usize| id.saturating_sub(count)..id).unwrap(),
            _ if leads.1 => 0..count,
            _ => 5000 - count..5000,
        };
        asked.push(ids.start);
        async move {
            sleep(5).await;
            let before = (leads.0 && ids.start > 0).then(|| ids.start.to_string());
            let after = (leads.1 && ids.end < 5000).then(|| ids.end.to_string());
            Ok::<_, String>(Reply::new(items(ids, |_| 40.0)).before(before).after(after))
        }
    };
    Loader::cursors(get).timeout(None)
}

async fn loaded(list: &Probe, source: Datasource<Item>) -> Frame {
    loop {
        until("the loading to end", || !source.is_loading()).await;
        let frame = list.rest().await;
        if !source.is_loading() {
            return frame;
        }
    }
}

/// Scrolls through several pages, and comes back later with a new datasource.
async fn returns_with(loader: impl Fn() -> Loader<Item>, step: f64, between: impl FnOnce()) {
    start();
    let (page, source) = (Page::new(""), Datasource::new(loader()));
    let list = mount_slots(&page, source, Some("list"));
    for _ in 0..8 {
        loaded(&list, source).await;
        list.wheel(step);
    }
    let left = loaded(&list, source).await;
    let (id, start) = (left.top().id.unwrap(), left.top().start);
    assert!((150..4850).contains(&id), "{left:?}");
    drop(page);

    between();
    let (page, source) = (Page::new(""), Datasource::new(loader()));
    let list = mount_slots(&page, source, Some("list"));
    loaded(&list, source).await.assert_item_at(id, start);
}

#[wasm_bindgen_test]
async fn a_datasource_returns_by_index() {
    let get = |index: i64, count: usize| async move {
        sleep(5).await;
        Ok::<_, String>(items(index as usize..index as usize + count, |_| 40.0))
    };
    returns_with(|| Loader::ranges(get).timeout(None), 1207.0, || ()).await;
    returns_with(|| Loader::ranges(get).timeout(None).bounds(0..5000), 1207.0, || ()).await;
}

#[wasm_bindgen_test]
async fn a_datasource_returns_by_a_cursor_without_loading_the_pages_between() {
    let asked = Log::default();
    returns_with(|| linked((true, true), &asked), 1207.0, || drop(asked.take())).await;
    assert!(!asked.take().contains(&50));
}

#[wasm_bindgen_test]
async fn a_datasource_returns_by_cursors_that_lead_only_one_way() {
    let asked = Log::default();
    returns_with(|| linked((false, true), &asked), 1207.0, || ()).await;
    returns_with(|| linked((true, false), &asked), -1207.0, || ()).await;
}

#[wasm_bindgen_test]
async fn a_new_query_replaces_the_place_even_if_it_finds_nothing() {
    for found in [0, 1000] {
        start();
        let (data, query) = (RwSignal::new(items(0..1000, |_| 40.0)), RwSignal::new(0));
        let setup = remembering(Setup::keyed(data));
        let list = setup
            .props(move |props| props.reset_on = Some((move || query.get()).into()))
            .open()
            .await;
        list.jump(400, 0.0).await;
        query.set(1);
        data.update(|data| data.truncate(found));
        // A place counts as an entry's once the list has stayed there for half a second.
        sleep(600).await;
        drop(list);
        articles(0).open().await.read().assert_item_at(0, 0.0);
    }
}
