//! A removed item's row never runs again.

use std::collections::BTreeMap;

use leptos::{html::Ul, prelude::*};
use leptos_virtual_list::{Change, Count, ListOptions, Row, RowMode, use_virtual_list};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

/// Rows that look their item up in a map, from which the list's items are also derived.
struct Lookups {
    by_id: RwSignal<BTreeMap<usize, f64>>,
    /// The ids that a row's code looked for in vain. In an app, each would be a panic.
    misses: Log<usize>,
    cleaned_up: Log<usize>,
    list: List,
}

async fn lookups(mode: RowMode, has_keys: bool) -> Lookups {
    let by_id = RwSignal::new((0..1000).map(|id| (id, 40.0)).collect::<BTreeMap<_, _>>());
    let all = Memo::new(move |_| {
        by_id.read().keys().map(|&id| Item { id, size: 40.0 }).collect::<Vec<_>>()
    });
    let (misses, cleaned_up) = (Log::default(), Log::default());
    let (miss_log, cleanup_log) = (misses.clone(), cleaned_up.clone());
    let row = move |row: Row<Item>| {
        let (misses, cleaned_up) = (miss_log.clone(), cleanup_log.clone());
        let look_up = Callback::new(move |()| {
            let id = row.get().id;
            by_id.read().get(&id).copied().unwrap_or_else(|| {
                misses.push(id);
                0.0
            })
        });
        let memo = Memo::new(move |_| look_up.run(()));
        Effect::new(move || _ = look_up.run(()));
        on_cleanup(move || cleaned_up.push(row.get_untracked().id));
        // The closures inside `Show` are effects within an effect.
        view! {
            {block(row, false)}
            <Show when=|| true>
                <i hidden title=memo>{move || look_up.run(())}</i>
            </Show>
        }
        .into_any()
    };
    let setup = if has_keys { Setup::keyed(all) } else { Setup::new(all) };
    Lookups { by_id, misses, cleaned_up, list: setup.mode(mode).row(row).open().await }
}

#[wasm_bindgen_test]
async fn a_removed_rows_code_never_runs_again() {
    for (mode, has_keys) in MODES.into_iter().flat_map(|mode| [(mode, true), (mode, false)]) {
        let Lookups { by_id, misses, list, .. } = lookups(mode, has_keys).await;
        by_id.update(|by_id| _ = by_id.remove(&3));
        list.frame().await.assert_item_at(4, 120.0);
        by_id.update(|by_id| by_id.retain(|id, _| id % 2 == 0));
        list.frame().await.assert_item_at(4, 80.0);
        by_id.update(BTreeMap::clear);
        assert_eq!(list.frame().await.ids(), [0_usize; 0]);
        assert_eq!(misses.take(), [0_usize; 0], "{mode:?}, keys: {has_keys}");
    }
}

#[wasm_bindgen_test]
async fn a_row_in_the_cache_or_the_pool_goes_with_its_item() {
    for (mode, has_keys) in
        [(RowMode::Cache, true), (RowMode::Cache, false), (RowMode::Recycle, true)]
    {
        let Lookups { by_id, misses, list, cleaned_up } = lookups(mode, has_keys).await;
        // Fewer rows are rendered at the start, so going there leaves some in the pool.
        list.jump(990, 0.0).await;
        list.jump(500, 0.0).await;
        list.jump(0, 0.0).await;
        assert_eq!(cleaned_up.take(), [0_usize; 0]);
        by_id.update(|by_id| by_id.retain(|id, _| *id < 400));
        list.rest().await;
        assert!(cleaned_up.take().iter().any(|id| (490..520).contains(id)));
        by_id.update(|by_id| by_id.retain(|id, _| *id < 100));
        list.rest().await.assert_item_at(0, 0.0);
        assert_eq!(misses.take(), [0_usize; 0], "{mode:?}, keys: {has_keys}");
    }
}

#[wasm_bindgen_test]
async fn a_hidden_list_drops_removed_rows_at_once() {
    let Lookups { by_id, misses, list, cleaned_up } = lookups(RowMode::Recreate, true).await;
    set_style(&list.root, "display", "none");
    list.rest().await;
    by_id.update(|by_id| _ = by_id.remove(&3));
    frames(1).await;
    assert_eq!((misses.take(), cleaned_up.take()), (vec![], vec![3]));
    set_style(&list.root, "display", "");
    list.frame().await.assert_item_at(4, 120.0);
}

#[wasm_bindgen_test]
async fn removal_is_still_safe_after_a_refresh() {
    let Lookups { by_id, misses, list, .. } = lookups(RowMode::Cache, true).await;
    list.jump(500, 0.0).await;
    list.handle.refresh();
    list.rest().await;
    by_id.update(|by_id| by_id.retain(|id, _| ![3, 503].contains(id)));
    list.frame().await.assert_item_at(504, 120.0);
    assert_eq!(misses.take(), [0_usize; 0]);
}

#[wasm_bindgen_test]
async fn a_row_that_reads_by_index_never_gets_one_past_the_end() {
    for mode in MODES {
        let data = RwSignal::new(items(0..30, |_| 40.0));
        let count = Count::new(Signal::derive(move || data.read().len()));
        let seen = Log::default();
        let log = seen.clone();
        let row = move |row: Row<Item>| {
            let log = log.clone();
            let check = move || log.push(row.index() < data.read().len());
            view! { {block(row, false)} {check} }.into_any()
        };
        let list = Setup::new(counted(count, |_| 40.0)).mode(mode).row(row).open().await;
        list.jump(29, 0.0).await;
        data.update(|data| _ = data.drain(..18));
        count.announce(Change::remove(0..18));
        assert_eq!(list.rest().await.indexes().last(), Some(&11));
        assert!(seen.take().into_iter().all(|is_within| is_within));
    }
}

#[wasm_bindgen_test]
async fn the_hook_never_gives_an_index_past_the_end() {
    let (page, data) = (Page::new(""), RwSignal::new(items(0..1000, |_| 40.0)));
    let seen = Log::default();
    let log = seen.clone();
    page.mount(move || {
        let container = NodeRef::<Ul>::new();
        let list = use_virtual_list(data, container, ListOptions::new());
        let rows = move || {
            let row = |index: usize| {
                log.push(index < data.read().len());
                view! { <li data-index=index style="height: 40px"></li> }
            };
            list.indexes().into_iter().map(row).collect_view()
        };
        view! { <div style="height: 400px; overflow: auto"><ul node_ref=container>{rows}</ul></div> }.into_any()
    });
    frames(2).await;
    data.update(|data| data.truncate(3));
    frames(2).await;
    assert!(seen.take().into_iter().all(|is_within| is_within));
    assert_eq!(page.find("ul").child_element_count(), 3);
}
