//! Animated edits. Each animation lasts for days, and a test sets its time.

use std::time::Duration;

use leptos::prelude::*;
use leptos_virtual_list::{Animate, Follow, Markup};
use wasm_bindgen_test::wasm_bindgen_test;

use super::harness::*;
use crate::harness::*;

const DAYS: Duration = Duration::from_secs(1_000_000);

async fn animated(setup: Setup) -> (List, Owner) {
    let list = setup.open().await;
    let fade: &[&[_]] = &[&[("opacity", "0")]];
    let build =
        || Animate::new(list.handle).slide(DAYS, "linear").enter(DAYS, fade).leave(DAYS, fade);
    let (_, owner) = with_features(&list, build).await;
    (list, owner)
}

fn animations(list: &List) -> usize {
    script(&list.root, "return element.getAnimations({ subtree: true }).length").as_f64().unwrap()
        as usize
}

/// Takes every animation to this share of its way.
async fn play_to(list: &List, share: f64) -> Frame {
    script(
        &list.root,
        &format!(
            "element.getAnimations({{ subtree: true }}).forEach(own => own.currentTime = 1e9 * {share})"
        ),
    );
    frames(1).await;
    list.frame().await
}

fn opacity(element: &web_sys::HtmlElement) -> f64 {
    script(element, "return Math.round(getComputedStyle(element).opacity * 100)").as_f64().unwrap()
}

#[wasm_bindgen_test]
async fn a_removed_row_fades_out_inert_and_without_its_code_while_the_others_slide_up() {
    for mode in MODES {
        let (all, tick, runs) = (tracks(1000), RwSignal::new(0), Log::default());
        let log = runs.clone();
        let row = move |row: leptos_virtual_list::Row<Item>| {
            let log = log.clone();
            (block(row, false), move || tick.with(|_| log.push(row.get().id))).into_any()
        };
        let (list, _owner) = animated(Setup::keyed(all).mode(mode).row(row)).await;
        list.jump(500, 0.0).await;
        all.update(|all| _ = all.remove(503));
        assert_near(list.frame().await.item(504).start, 4.0 * ROW);
        let leaving = list.page.find("[inert][aria-hidden] [data-leaving]");
        runs.take();
        tick.set(1);

        let frame = play_to(&list, 0.5).await;
        for (id, start) in [(502, 2.0), (504, 3.5), (510, 9.5)] {
            assert_near(frame.item(id).start, start * ROW);
        }
        assert_eq!(
            (leaving.get_bounding_client_rect().y().round(), opacity(&leaving)),
            (3.0 * ROW, 50.0)
        );
        assert!(!runs.take().contains(&503));
        play_to(&list, 1.0).await.assert_item_at(504, 3.0 * ROW);
        assert!(!leaving.is_connected() && animations(&list) == 0);
    }
}

#[wasm_bindgen_test]
async fn an_edit_in_mid_animation_goes_on_from_where_the_rows_are() {
    let all = tracks(100);
    let (list, _owner) = animated(Setup::keyed(all)).await;
    all.update(|all| all.insert(4, Item { id: 777, size: ROW }));
    let new = list.frame().await.item(777).element.clone();
    assert_eq!(opacity(&new), 0.0);
    let before = play_to(&list, 0.25).await;
    assert_near(before.item(4).start, 4.25 * ROW);
    all.update(|all| _ = all.remove(4));
    let frame = list.frame().await;
    (0..9).for_each(|id| assert_near(frame.item(id).start, before.item(id).start));
    assert_eq!((opacity(&new), new.has_attribute("data-leaving")), (25.0, true));
    play_to(&list, 1.0).await.assert_item_at(4, 4.0 * ROW);
}

#[wasm_bindgen_test]
async fn a_row_that_moves_to_or_from_far_away_crosses_the_edge() {
    let all = tracks(10_000);
    let (list, _owner) = animated(Setup::keyed(all)).await;
    list.jump(5000, 0.0).await;
    all.update(|all| all[5004..].rotate_left(1));
    assert_near(list.frame().await.item(5004).start, 4.0 * ROW);
    assert_near(play_to(&list, 0.5).await.item(5004).start, 7.0 * ROW);
    assert!(play_to(&list, 1.0).await.find_item(5004).is_none());

    all.update(|all| all[..=5005].rotate_left(1));
    let frame = list.frame().await;
    assert_near(frame.item(0).end, 0.0);
    assert_eq!(opacity(&frame.item(0).element), 100.0);
    play_to(&list, 1.0).await.assert_item_at(5000, 0.0).assert_item_at(0, 6.0 * ROW);
}

#[wasm_bindgen_test]
async fn scrolling_edits_out_of_view_and_reduced_motion_animate_nothing() {
    let all = tracks(1000);
    let (list, _owner) = animated(Setup::keyed(all)).await;
    list.jump(500, 0.0).await;
    list.scroll_steadily(90.0, 5).await;
    all.update(|all| _ = all.drain(..100));
    all.update(|all| all.extend(items(2000..2050, |_| ROW)));
    list.frame().await;
    all.update(|all| all.push(Item { id: 3000, size: ROW }));
    list.jump(100, 0.0).await.assert_row_at(100, 0.0);
    assert_eq!(animations(&list), 0);
    prefer_reduced_motion();
    all.update(|all| _ = all.remove(103));
    list.frame().await.assert_row_at(103, 3.0 * ROW);
    assert_eq!(animations(&list), 0);
}

#[wasm_bindgen_test]
async fn a_shuffle_of_many_items_animates_only_about_the_rows_that_show_and_jumps_stay_exact() {
    let all = tracks(100_000);
    let (list, _owner) =
        animated(Setup::keyed(all).mode(leptos_virtual_list::RowMode::Recycle)).await;
    list.jump(50_000, 0.0).await;
    all.update(|all| fastrand::Rng::with_seed(1).shuffle(all));
    let frame = list.frame().await;
    assert!((10..=30).contains(&animations(&list)) && frame.rows.len() < 45, "{frame:?}");
    let frame = list.jump(777, 0.0).await;
    (0..10).for_each(|row| assert_near(frame.row(777 + row).start, row as f64 * ROW));
    assert_near(list.handle.total_size(), 100_000.0 * ROW);
}

#[wasm_bindgen_test]
async fn rows_at_the_end_slide_without_lengthening_the_scroller() {
    let all = tracks(100);
    let (list, _owner) =
        animated(Setup::keyed(all).options(|list| list.follow(Follow::chat()))).await;
    all.update(|all| all.push(Item { id: 100, size: ROW }));
    let frame = list.rest().await;
    assert_near(frame.item(99).end, 400.0);
    assert_near(frame.limit, 101.0 * ROW - 400.0);
    assert!(list.handle.is_at_end());
    play_to(&list, 1.0).await.assert_row_ends_at(100, 400.0);
}

#[wasm_bindgen_test]
async fn a_leaving_table_row_keeps_its_cells_and_stays_among_rows_that_scroll() {
    let all = tracks(1000);
    let cells = |row| {
        view! { <td style="width: 100px; padding: 0"></td> <td style="padding: 0">{block(row, false)}</td> }.into_any()
    };
    let (list, _owner) =
        animated(Setup::keyed(all).options(|list| list.markup(Markup::table())).row(cells)).await;
    let content =
        list.jump(500, 0.0).await.item(503).element.query_selector("[data-id]").unwrap().unwrap();
    let before = content.get_bounding_client_rect();
    all.update(|all| _ = all.remove(503));
    list.frame().await;
    // The loss of these rows makes the list correct its scroll offset.
    all.update(|all| _ = all.drain(..100));
    list.frame().await;
    list.wheel(50.0);
    list.rest().await;
    let rect = content.get_bounding_client_rect();
    for (now, then) in
        [(rect.x(), before.x()), (rect.width(), before.width()), (rect.y(), before.y() - 50.0)]
    {
        assert_near(now, then);
    }
}

#[wasm_bindgen_test]
async fn an_easing_that_the_browser_rejects_gets_a_warning_and_the_edit_shows() {
    let all = tracks(2);
    let list = Setup::keyed(all).open().await;
    let _owner = with_features(&list, || Animate::new(list.handle).slide(DAYS, "wobbly")).await;
    all.update(|all| _ = all.remove(0));
    list.frame().await.assert_item_at(1, 0.0);
    expect_warning("rejects the easing");
}
