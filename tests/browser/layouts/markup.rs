//! Semantic lists, and stripes.

use leptos::prelude::*;
use leptos_virtual_list::{Groups, Markup};
use wasm_bindgen_test::wasm_bindgen_test;

use super::mixed;
use crate::harness::*;

/// Each row has the `:nth-child` parity that it would have in a list with all its rows.
#[track_caller]
pub fn assert_striped(frame: &Frame) {
    for row in &frame.rows {
        let is_odd = row.element.matches(":nth-child(odd)").unwrap();
        assert_eq!(is_odd, row.index % 2 == 0, "row {} in {frame:?}", row.index);
    }
}

#[wasm_bindgen_test]
async fn a_list_element_holds_only_items_and_the_slots_stay_outside() {
    for (markup, tag) in [(Markup::ul(), "ul"), (Markup::ol(), "ol")] {
        let setup =
            Setup::new(mixed(1000)).options(|list| list.markup(markup).keep_mounted(vec![3]));
        let list = setup.props(|props| props.header = Some(slot("head", 30.0))).open().await;
        list.read().assert_row_at(0, 30.0);
        let frame = list.jump(500, 0.0).await;
        for row in &frame.assert_row_at(500, 0.0).rows {
            assert!(row.element.matches(&format!("{tag} > li")).unwrap());
        }
        assert_eq!(list.page.try_find(&format!("{tag} > :not(li), {tag} #head")), None);

        let display = |element: &web_sys::Element| {
            window()
                .get_computed_style(element)
                .unwrap()
                .unwrap()
                .get_property_value("display")
                .unwrap()
        };
        let padding = list.page.find("li:not([data-index])");
        assert_eq!(display(&frame.row(500).element), "list-item", "a row has a marker");
        let marker = window().get_computed_style(&padding).unwrap().unwrap();
        let has_marker = marker.get_property_value("list-style-type").unwrap() != "none";
        assert!(!has_marker || display(&padding) != "list-item", "a padding has none");
    }
}

#[wasm_bindgen_test]
async fn numbers_follow_the_index_through_scrolling_and_prepending() {
    for mode in MODES {
        let all = RwSignal::new(items(7..1000, |_| 50.0));
        let list = Setup::keyed(all).mode(mode).options(|list| list.markup(Markup::ol())).mount();
        let assert_numbered = |frame: &Frame| {
            for row in &frame.assert_sound().rows {
                assert_eq!(row.element.get_attribute("value"), Some((row.index + 1).to_string()));
            }
        };
        assert_numbered(&list.jump(500, 0.0).await);
        list.wheel(-300.0);
        assert_numbered(&list.frame().await);
        all.update(|all| _ = all.splice(0..0, items(0..7, |_| 50.0)));
        let frame = list.frame().await;
        assert_numbered(frame.assert_row_at(501, 0.0));
    }
}

#[wasm_bindgen_test]
async fn stripes_hold_around_kept_rows_and_sticky_headers() {
    for markup in [Markup::div(), Markup::ul()] {
        let setup = Setup::new(mixed(1000)).gap(4.0).options(|list| {
            list.markup(markup.stripes()).keep_mounted(vec![3, 5, 8, 900]).groups(Groups::every(75))
        });
        let list = setup.mount();
        assert_striped(list.frame().await.assert_row_at(0, 0.0));
        list.jump(500, 0.0).await;
        for _ in 0..10 {
            list.wheel(-60.0);
            assert_striped(list.frame().await.assert_sound());
        }
    }
}

#[wasm_bindgen_test]
async fn a_reversed_striped_list_keeps_each_rows_parity() {
    let setup = Setup::new(mixed(1001));
    let list = setup.options(|list| list.markup(Markup::div().stripes()).reverse(true)).mount();
    list.jump(500, 0.0).await;
    for _ in 0..6 {
        list.wheel(60.0);
        assert_striped(list.frame().await.assert_sound());
    }
}
