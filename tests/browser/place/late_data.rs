//! The handle's signals, the edge callbacks and `restore`, when the items come late.

use leptos::prelude::*;
use leptos_virtual_list::{InitialPosition, Items, VirtualListHandle};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

#[wasm_bindgen_test]
async fn an_effect_never_sees_new_items_with_the_old_end() {
    let (data, handle, owner) =
        (RwSignal::new(Vec::<Item>::new()), VirtualListHandle::new(), Owner::new());
    let marked = Log::default();
    let (direct, through_memo) = (marked.clone(), marked.clone());
    // These subscribe before the list does, and so run before it.
    owner.with(|| {
        let is_at_end = Memo::new(move |_| handle.is_at_end());
        Effect::new(move || direct.push(data.read().len() * usize::from(handle.is_at_end())));
        Effect::new(move || through_memo.push(data.read().len() * usize::from(is_at_end.get())));
    });
    let page = Page::new("");
    frames(1).await;
    page.mount(move || {
        Setup::keyed(data)
            .handle(handle)
            .options(|list| list.initial(InitialPosition::Index(150)))
            .view()
    });
    let list = Probe::new(page.find("[data-list]"));
    list.rest().await;
    data.set(items(0..200, |_| 40.0));
    assert!(!handle.is_at_end());
    list.rest().await.assert_row_at(150, 0.0);
    assert_eq!(marked.take().into_iter().max(), Some(0));

    list.scroll_to(1e6);
    list.rest().await;
    assert_eq!(marked.take().into_iter().max(), Some(200));
    data.update(|data| data.extend(items(200..230, |_| 40.0)));
    list.rest().await;
    assert_eq!(marked.take().into_iter().max(), Some(0));
}

#[wasm_bindgen_test]
async fn the_visible_range_always_fits_the_items() {
    let data = RwSignal::new(items(100..1100, |_| 40.0));
    let list = Setup::keyed(data).mount();
    let (handle, owner, firsts) = (list.handle, Owner::new(), Log::default());
    list.jump(500, 0.0).await;
    let log = firsts.clone();
    owner.with(|| {
        Effect::new(move || {
            log.push(data.read().get(handle.visible_range()).map(|shown| shown[0].id))
        })
    });
    frames(1).await;
    data.update(|data| _ = data.splice(0..0, items(0..100, |_| 40.0)));
    assert_eq!(handle.visible_range(), 600..610);
    list.rest().await;
    assert!(firsts.take().into_iter().all(|first| first == Some(600)));
    data.update(|data| data.truncate(30));
    list.rest().await;
    assert!(firsts.take().into_iter().all(|first| first == Some(20)));
}

#[wasm_bindgen_test]
async fn reading_the_handle_while_writing_the_items_drops_no_row() {
    let data = RwSignal::new(items(0..1000, |_| 40.0));
    for items in [Items::from(data), Memo::new(move |_| data.get()).into()] {
        let list = Setup::keyed(items).open().await;
        let element = list.read().row(3).element.clone();
        data.update(|data| _ = data.pop());
        data.update(|_| assert!(!list.handle.is_at_end()));
        assert_eq!(list.rest().await.row(3).element, element);
    }
}

#[wasm_bindgen_test]
async fn each_search_after_an_empty_one_asks_for_its_results() {
    // An app may answer "nothing" at once, later, or not at all.
    for reply in ["at once", "later", "never"] {
        let (data, asked) = (RwSignal::new(Vec::new()), Log::default());
        let log = asked.clone();
        let load = move || {
            log.push(());
            match reply {
                "at once" => data.notify(),
                "later" => set_timeout(move || data.notify(), std::time::Duration::from_millis(5)),
                _ => {}
            }
        };
        let list = Setup::keyed(data).options(|list| list.on_end_reached(load)).open().await;
        for search in 0..12 {
            let calls = asked.take().len();
            assert!(
                (1..=2).contains(&calls),
                "{calls} calls for search {search}, answered {reply}"
            );
            if search > 0 {
                press(&list.page.host, "a", false);
            }
            data.set(Vec::<Item>::new());
            list.rest().await;
        }
    }
}

#[wasm_bindgen_test]
async fn a_place_beyond_the_first_page_is_reached_unless_the_reader_scrolls_first() {
    for is_reader_first in [false, true] {
        let (data, asked) = (RwSignal::new(items(0..50, |_| 40.0)), Log::default());
        let (log, snapshot) = (asked.clone(), "vl1;344;1700;4000;0;3:344".parse().unwrap());
        let setup = Setup::keyed(data)
            .options(|list| list.restore(snapshot).on_end_reached(move || log.push(())));
        let list = setup.open().await;
        if is_reader_first {
            list.wheel(-40.0);
            list.rest().await;
        }
        while !asked.take().is_empty() {
            data.update(|data| data.extend(items(data.len()..data.len() + 50, |_| 40.0)));
            list.rest().await;
        }
        match is_reader_first {
            true => list.read().assert_row_at(39, 0.0),
            false => list.read().assert_row_at(344, -17.0),
        };
    }
}
