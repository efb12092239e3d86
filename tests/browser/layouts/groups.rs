//! Sticky group headers.

use leptos::prelude::*;
use leptos_virtual_list::{Align, Count, Groups, ScrollOptions};
use wasm_bindgen_test::wasm_bindgen_test;

use crate::harness::*;

const HEADER: f64 = 48.0;
const BAR: f64 = 60.0;

fn grouped() -> Setup {
    let size = |index| if index % 200 == 0 { HEADER } else { uneven(25, 120)(index) };
    Setup::new(counted(Count::new(10_000), size)).options(|list| list.groups(Groups::every(200)))
}

#[wasm_bindgen_test]
async fn a_jump_lands_below_the_header_and_the_page_bar() {
    let page = "<style>html { scroll-padding-top: 60px }</style>\
        <div style='position: sticky; top: 0; height: 60px'></div>";
    for mode in MODES {
        let list = grouped().mode(mode).in_window().page(page).open().await;
        let landed = list.jump(1150, 0.0).await;
        assert_near(landed.row(1150).start, BAR + HEADER);
        let header = landed.row(1000).element.clone();
        let removals = Removals::watch(&header.parent_element().unwrap());
        for distance in [[-300.0; 4], [300.0; 4]].concat() {
            list.wheel(distance);
            let frame = list.frame().await;
            assert_near(frame.row(1000).start, BAR);
            assert_eq!(frame.row(1000).element, header);
        }
        assert_near(list.read().row(1150).start, BAR + HEADER);
        assert!(!removals.finish().contains(&header), "the header never left");
    }
}

#[wasm_bindgen_test]
async fn the_next_header_pushes_the_last_one_away() {
    let list = grouped().open().await;
    list.jump(400, -100.0).await;
    for step in (0..=14).chain((0..14).rev()) {
        let next = 100.0 - f64::from(step) * 10.0;
        let frame = list.read();
        // A header that sticks does not tell how far the list has scrolled, but the row after it
        // does.
        list.wheel(frame.row(401).start - HEADER - next);
        let frame = list.frame().await;
        assert_near(frame.row(400).start, next.max(0.0));
        if next > 0.0 {
            assert_near(frame.row(200).end, next.min(HEADER));
        } else {
            assert_eq!(top_most_at(&list, 5.0), Some(400));
        }
    }
}

#[wasm_bindgen_test]
async fn a_header_paints_over_the_rows_that_pass_under_it() {
    let positioned = |row| view! { <div style="position: relative">{block(row, false)}</div> };
    let list = grouped().row(move |row| positioned(row).into_any()).open().await;
    list.jump(1150, 30.0).await;
    assert_eq!(top_most_at(&list, HEADER - 5.0), Some(1000));
}

#[wasm_bindgen_test]
async fn a_jump_to_a_header_puts_it_first_and_nearest_uncovers_a_row() {
    let list = grouped().open().await;
    list.jump(600, 0.0).await.assert_row_at(600, 0.0).assert_row_at(601, HEADER);
    list.jump(650, 20.0).await;
    list.handle.scroll_to_index(650, ScrollOptions::new().align(Align::Nearest));
    list.frame().await.assert_row_at(650, HEADER);
    list.handle.scroll_to_index(600, ScrollOptions::new());
    list.frame().await.assert_row_at(601, HEADER);
}

#[wasm_bindgen_test]
async fn headers_follow_their_signal() {
    let headers = RwSignal::new(vec![10, 300]);
    let setup = Setup::new(counted(Count::new(1000), |_| 50.0));
    let list = setup.options(|list| list.groups(Groups::at(headers))).open().await;
    list.jump(5, 0.0).await.assert_row_at(5, 0.0);
    list.jump(500, 0.0).await.assert_row_at(300, 0.0).assert_row_at(500, 50.0);
    headers.set(vec![10, 450]);
    let frame = list.frame().await;
    frame.assert_row_at(450, 0.0).assert_row_at(500, 50.0);
    assert!(frame.find(300).is_none());
}

/// The index of the row that a click this far into the viewport would hit.
fn top_most_at(list: &List, offset: f64) -> Option<usize> {
    let y = list.root.get_bounding_client_rect().top() + offset;
    let row = document().element_from_point(100.0, y as f32)?.closest("[data-index]").ok()??;
    row.get_attribute("data-index")?.parse().ok()
}
