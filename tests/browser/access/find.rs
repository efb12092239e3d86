//! Search, and its highlights.

use std::{cell::Cell, rc::Rc};

use js_sys::{Array, Object, Reflect};
use leptos::prelude::*;
use leptos_virtual_list::{Count, Find, Items, RowMode, VirtualListHandle};
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;

use super::highlights::*;
use crate::harness::*;

/// An item's text, in the three text nodes that its row shows.
fn pieces(id: usize) -> [&'static str; 3] {
    match id {
        40_000 => ["İİ😀 Nee", "d", "le"],
        41_000 => ["a <b> tag", "", ""],
        42_000 => ["", "a .* star", ""],
        _ if id % 100 == 7 => ["Lucky, ", "lu", "CKY"],
        _ => ["line ", "1", "x"],
    }
}

struct Searched {
    list: List,
    find: Find,
    /// How often the search has asked for a text.
    reads: Rc<Cell<usize>>,
    owner: Owner,
}

impl Searched {
    async fn open(items: impl Into<Items<Item>>, edit: impl FnOnce(Setup) -> Setup) -> Self {
        let (items, handle) = (items.into(), VirtualListHandle::new());
        let setup = Setup::new(items.clone()).handle(handle).row(|row| {
            let (id, style) = (move || row.get().id, move || format!("height: {}px", row.get().size));
            let piece = move |number: usize| move || pieces(id())[number];
            view! { <div data-id=id style=style>{id} " " {piece(0)} <b>{piece(1)}</b> {piece(2)}</div> }
                .into_any()
        });
        let list = edit(setup).mount();
        let (owner, reads) = (Owner::new(), Rc::new(Cell::new(0)));
        let counter = Rc::clone(&reads);
        let find = owner.with(|| {
            Find::new(items, handle, move |item: &Item| {
                counter.update(|reads| reads + 1);
                match pieces(item.id) {
                    ["line ", ..] => "line 1x".into(),
                    pieces => pieces.concat().into(),
                }
            })
        });
        list.rest().await;
        Self { list, find, reads, owner }
    }

    async fn search(&self, query: &str) -> Frame {
        self.find.set_query(query);
        self.finish().await
    }

    async fn finish(&self) -> Frame {
        frames(1).await;
        // Patience runs out only if the search stands still.
        while untrack(|| self.find.is_searching()) {
            let reads = self.reads.get();
            let has_gone_on = || self.reads.get() > reads || !untrack(|| self.find.is_searching());
            until("the search to go on", has_gone_on).await;
        }
        self.list.frame().await
    }

    /// The count, the current match and its item's index.
    fn status(&self) -> (usize, Option<usize>, Option<usize>) {
        untrack(|| (self.find.count(), self.find.current(), self.find.current_index()))
    }
}

fn keyed(data: RwSignal<Vec<Item>>) -> Items<Item> {
    Items::from(data).keyed(|item| item.id)
}

fn even(len: usize) -> Items<Item> {
    counted(Count::new(len), |_| 40.0)
}

#[track_caller]
fn assert_centred(frame: &Frame, index: usize) {
    frame.assert_row_at(index, (frame.viewport - frame.row(index).size()) / 2.0);
}

fn outline(frame: &Frame, index: usize) -> String {
    let style = window().get_computed_style(&frame.row(index).element).unwrap().unwrap();
    style.get_property_value("outline-style").unwrap()
}

fn one(index: usize, text: &str) -> Vec<(usize, String)> {
    vec![(index, text.to_owned())]
}

#[wasm_bindgen_test]
async fn plain_text_is_found_centred_and_highlighted() {
    let searched = Searched::open(counted(Count::new(100_000), uneven(25, 120)), |it| it).await;
    for (query, count, index, text) in [
        ("nEEdle", 1, 40_000, "Needle"),
        ("<B>", 1, 41_000, "<b>"),
        (".*", 1, 42_000, ".*"),
        ("İ", 2, 40_000, "İ"),
        ("😀", 1, 40_000, "😀"),
    ] {
        assert_centred(&searched.search(query).await, index);
        assert_eq!(searched.status(), (count, Some(0), Some(index)), "{query}");
        assert_eq!(lit(CURRENT), one(index, text));
        assert_eq!(lit(MATCH).len(), count - 1);
    }
    let markup = searched.list.root.inner_html();
    searched.search("absent").await;
    assert_eq!((searched.status(), lit(CURRENT)), ((0, None, None), vec![]));
    assert_eq!(searched.list.root.inner_html(), markup);
}

#[wasm_bindgen_test]
async fn steps_start_from_the_viewport_and_wrap_around() {
    let searched = Searched::open(even(1_000), |it| it).await;
    let find = searched.find;
    searched.list.jump(850, 0.0).await;
    assert_centred(&searched.search("luck").await, 907);
    assert_eq!(searched.status(), (20, Some(18), Some(907)));
    assert_eq!((lit(CURRENT), lit(MATCH)), (one(907, "Luck"), one(907, "luCK")));
    find.next();
    searched.list.frame().await;
    assert_eq!((lit(CURRENT), lit(MATCH)), (one(907, "luCK"), one(907, "Luck")));
    find.next();
    assert_centred(&searched.list.frame().await, 7);
    for _ in 0..3 {
        find.previous();
    }
    assert_centred(&searched.list.frame().await, 807);
    assert_eq!(searched.status(), (20, Some(17), Some(807)));

    find.set_query("lucky");
    find.next();
    find.next();
    assert_centred(&searched.finish().await, 907);
}

#[wasm_bindgen_test]
async fn next_goes_down_a_reversed_list() {
    let searched = Searched::open(even(1_000), |it| it.options(|it| it.reverse(true))).await;
    assert_centred(&searched.search("lucky,").await, 907);
    searched.find.next();
    assert_centred(&searched.list.frame().await, 807);
    assert_eq!(searched.status(), (10, Some(1), Some(807)));
}

#[wasm_bindgen_test]
async fn highlights_are_right_in_every_frame_as_rows_come_and_go() {
    for mode in MODES {
        let searched = Searched::open(even(1_000), |it| it.mode(mode)).await;
        searched.search("1").await;
        let probe = searched.list.probe.clone();
        for distance in [130.0; 15].into_iter().chain([2_000.0]).chain([-330.0; 8]) {
            probe.wheel(distance);
            let probe = probe.clone();
            let (frame, lit) = at_paint(move || (probe.read(), [lit(MATCH), lit(CURRENT)])).await;
            let lit = lit.concat();
            assert!(lit.iter().all(|(index, text)| index % 100 != 7 && text == "1"), "{lit:?}");
            for row in frame.visible().filter(|row| row.index % 100 != 7) {
                // The ones in a row's number are not among its item's text.
                let count = lit.iter().filter(|(index, _)| *index == row.index).count();
                assert_eq!(count, 1, "row {} in {lit:?}", row.index);
            }
        }
    }
}

#[wasm_bindgen_test]
async fn the_search_follows_edits_and_keeps_its_match() {
    for mode in [RowMode::Recreate, RowMode::Recycle] {
        let data = RwSignal::new(items(200..1_000, |_| 40.0));
        let searched = Searched::open(keyed(data), |it| it.mode(mode)).await;
        searched.search("lucky,").await;
        searched.find.next();
        assert_centred(&searched.finish().await, 107);

        data.update(|data| drop(data.splice(0..0, items(0..200, |_| 40.0))));
        assert_centred(&searched.finish().await, 307);
        assert_eq!(searched.status(), (10, Some(3), Some(307)));
        assert_eq!((lit(CURRENT), lit(MATCH)), (one(307, "Lucky,"), vec![]));

        data.update(|data| (data[307].id, data[309].id) = (5_000, 5_007));
        searched.finish().await;
        assert_eq!(searched.status(), (10, None, None));
        assert_eq!((lit(CURRENT), lit(MATCH)), (vec![], one(309, "Lucky,")));
        searched.find.next();
        assert_centred(&searched.finish().await, 309);

        data.set(Vec::new());
        searched.finish().await;
        searched.find.next();
        searched.finish().await;
        assert_eq!((searched.status(), lit(CURRENT)), ((0, None, None), vec![]));
    }
}

#[wasm_bindgen_test]
async fn a_row_that_changes_by_itself_is_highlighted_anew() {
    let prefix = RwSignal::new("");
    let row = move |row: leptos_virtual_list::Row<Item>| {
        let text = move || [prefix.get(), &pieces(row.get().id).concat().to_uppercase()].concat();
        view! { <div style="height: 40px">{text}</div> }.into_any()
    };
    let searched = Searched::open(even(50), |it| it.row(row)).await;
    searched.search("lucky,").await;
    prefix.set("ß😀 ");
    assert_eq!(at_paint(|| lit(CURRENT)).await, one(7, "LUCKY,"));
}

#[wasm_bindgen_test]
async fn a_match_deep_in_a_huge_row_is_brought_into_view() {
    let row = |row: leptos_virtual_list::Row<Item>| {
        let text = move || pieces(row.get().id).concat();
        view! { <div style="padding: 2500px 0 500px 3000px; white-space: pre">{text}</div> }
            .into_any()
    };
    let searched = Searched::open(even(50), |it| it.row(row)).await;
    searched.search("lucky,").await;
    let word = ranges(CURRENT)[0].get_bounding_client_rect();
    let list = &searched.list.root;
    assert_near(word.top() + word.height() / 2.0, f64::from(list.client_height()) / 2.0);
    assert!(word.left() >= 0.0 && word.right() <= list.client_width().into());
}

/// Slices are judged by the clock that the search itself reads, which here only texts advance.
#[wasm_bindgen_test]
async fn a_million_items_are_searched_in_short_slices() {
    let searched = Searched::open(even(1_000_000), |it| it).await;
    let (performance, reads) = (window().performance().unwrap(), Rc::clone(&searched.reads));
    let start = performance.now();
    let clock = wasm_bindgen::closure::Closure::<dyn Fn() -> f64>::new(move || {
        start + reads.get() as f64 / 500.0
    });
    Reflect::set(&performance, &"now".into(), &clock.into_js_value()).unwrap();

    searched.find.set_query("lucky");
    let (mut most, deadline) = (0, js_sys::Date::now() + 600_000.0);
    while untrack(|| searched.find.is_searching()) && js_sys::Date::now() < deadline {
        // Timers of equal delay take turns, so at most two slices run in between.
        let before = searched.reads.get();
        sleep(0).await;
        most = most.max(searched.reads.get() - before);
    }
    Reflect::delete_property(performance.unchecked_ref::<Object>(), &"now".into()).unwrap();
    assert!(most as f64 / 500.0 < 50.0, "{most} items were searched in one go");
    assert_eq!(searched.status(), (20_000, Some(0), Some(7)));
    assert!(!untrack(|| searched.find.is_partial()));
}

#[wasm_bindgen_test]
async fn items_that_never_stop_changing_do_not_starve_the_search() {
    let len = RwSignal::new(100_000);
    let searched = Searched::open(counted(Count::new(len), |_| 40.0), |it| it).await;
    searched.find.set_query("needle");
    while searched.status().0 == 0 {
        assert!(searched.reads.get() < 200_000, "the search keeps starting again");
        len.update(|len| *len += 1);
        frames(1).await;
    }
    assert_centred(&searched.finish().await, 40_000);
}

#[wasm_bindgen_test]
async fn a_billion_rows_are_searched_around_the_reader() {
    let searched = Searched::open(even(1_000_000_000), |it| it).await;
    searched.find.limit(10_000);
    searched.list.jump(777_777_777, 0.0).await;
    assert_centred(&searched.search("lucky,").await, 777_777_807);
    assert_eq!(searched.status(), (100, Some(50), Some(777_777_807)));
    assert!(untrack(|| searched.find.is_partial()) && searched.reads.get() < 11_000);
}

#[wasm_bindgen_test]
async fn without_the_highlight_api_the_current_row_is_outlined() {
    let searched = Searched::open(even(1_000), |it| it).await;
    let name = "highlights".into();
    let descriptor = Object::get_own_property_descriptor(&css(), &name);
    Reflect::delete_property(&css(), &name).unwrap();
    let frame = searched.search("lucky,").await;
    Object::define_property(&css(), &name, descriptor.unchecked_ref());

    assert_centred(&frame, 7);
    assert_eq!([outline(&frame, 7), outline(&frame, 8)], ["solid", "none"]);
    assert_eq!(outline(&searched.search("").await, 7), "none");
}

#[wasm_bindgen_test]
async fn a_row_that_does_not_show_its_match_is_outlined() {
    let searched = Searched::open(even(1_000), |it| it.row(|row| block(row, false))).await;
    let frame = searched.search("lucky,").await;
    assert_eq!([outline(&frame, 7), outline(&frame, 8)], ["solid", "none"]);
}

#[wasm_bindgen_test]
async fn a_search_leaves_nothing_behind() {
    let sheets = || Array::from(&Reflect::get(&document(), &"adoptedStyleSheets".into()).unwrap());
    let searched = Searched::open(even(1_000_000), |it| it).await;
    searched.find.set_query("lucky");
    until("a highlight", || !lit(CURRENT).is_empty()).await;
    assert_eq!(sheets().length(), 1);

    searched.owner.cleanup();
    searched.list.page.unmount();
    frames(2).await;
    searched.find.set_query("line");
    searched.find.next();
    assert_eq!((lit(CURRENT), lit(MATCH), sheets().length()), (vec![], vec![], 0));
    assert_eq!((searched.status(), live_resources()), ((0, None, None), vec![]));
}
