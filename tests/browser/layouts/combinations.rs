//! The core promises, for each axis, scroller and layout.

use leptos::prelude::*;
use leptos_virtual_list::{Align, Change, Count, Groups, Markup, ScrollOptions};

use super::table_cell;
use crate::harness::*;

const LEN: usize = 10_000_000;
/// Ids start here, to leave room for prepending.
const FIRST_ID: usize = 1000;
const GROUP: usize = 20;
/// What a shared scroller holds on each side of the list, in pixels.
const NEIGHBOUR: f64 = 130.0;

#[derive(Clone, Copy, PartialEq)]
enum Flow {
    Down,
    Right,
    Left,
}

#[derive(Clone, Copy, PartialEq)]
enum Host {
    Own,
    Window,
    Ancestor,
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Plain,
    Ordered,
    Grid,
    Grouped,
    Table,
    /// Like `Ordered`, with `never_blank`.
    NeverBlank,
    NeverBlankTable,
}

struct Case {
    list: List,
    layout: Layout,
    neighbour: f64,
    count: Count,
    prepended: RwSignal<usize>,
}

fn page(flow: Flow, host: Host) -> String {
    let direction = if flow == Flow::Left { "rtl" } else { "ltr" };
    let style = format!("<style>html {{ direction: {direction} }}</style>");
    let (row, side) = match flow {
        Flow::Down => ("", "height"),
        _ => ("display: flex; width: max-content", "width"),
    };
    let neighbour = format!("<div style='{side}: {NEIGHBOUR}px'></div>");
    let shared = format!("<div style='{row}'>{neighbour}<div id='mount'></div>{neighbour}</div>");
    match host {
        Host::Own => style,
        Host::Window => style + &shared,
        Host::Ancestor => {
            format!("{style}<div id='outer' style='height: 400px; overflow: auto'>{shared}</div>")
        }
    }
}

impl Case {
    fn mount(flow: Flow, host: Host, layout: Layout) -> Self {
        let prepended = RwSignal::new(0);
        let count = Count::new(Signal::derive(move || LEN + prepended.get()));
        let setup = Setup::keyed(mapped(count, move |index| {
            let id = FIRST_ID + index - prepended.get_untracked();
            Item { id, size: uneven(25, 120)(id) }
        }));
        let setup = if flow == Flow::Down { setup } else { setup.horizontal() };
        let setup = match host {
            Host::Own => setup,
            Host::Window => setup.in_window(),
            Host::Ancestor => setup.in_ancestor("#outer"),
        };
        let setup = match layout {
            Layout::Plain => setup,
            Layout::Ordered => setup.gap(6.0).options(|list| list.markup(Markup::ol().stripes())),
            Layout::Grid => setup.gap(8.0).options(|list| list.columns(3)),
            Layout::Grouped => setup.options(|list| list.groups(Groups::every(GROUP))),
            Layout::Table => setup.row(table_cell).options(|list| list.markup(Markup::table())),
            Layout::NeverBlank => {
                setup.gap(6.0).options(|list| list.markup(Markup::ol().stripes()).never_blank())
            }
            Layout::NeverBlankTable => {
                setup.row(table_cell).options(|list| list.markup(Markup::table()).never_blank())
            }
        };
        let neighbour = if host == Host::Own { 0.0 } else { NEIGHBOUR };
        Self { list: setup.page(&page(flow, host)).mount(), layout, neighbour, count, prepended }
    }

    /// Every item that both frames show has moved by `distance`, unless it sticks.
    #[track_caller]
    fn assert_moved(&self, before: &Frame, after: &Frame, distance: f64) {
        let flows =
            |row: &&RowBox| self.layout != Layout::Grouped || !row.index.is_multiple_of(GROUP);
        let kept = after.visible().filter(flows).filter_map(|row| before.find_item(row.id?));
        let kept: Vec<_> = kept.collect();
        assert!(!kept.is_empty(), "no row of {before:?} is left in {after:?}");
        for old in kept {
            let id = old.id.unwrap();
            after.assert_item_at(id, old.start - distance);
            assert_eq!(after.item(id).element, old.element, "item {id} keeps its node");
            assert_near(after.item(id).across.start, old.across.start);
        }
    }

    async fn jumps_exactly(&self) {
        for index in [255, 7_654_325] {
            let frame = self.list.jump(index, 0.0).await;
            let header = (self.layout == Layout::Grouped).then(|| frame.row(index / GROUP * GROUP));
            frame.assert_row_at(index, header.map_or(0.0, RowBox::size));
        }
        self.list.handle.scroll_to_index(5_000_005, ScrollOptions::new().align(Align::End));
        let frame = self.list.frame().await;
        frame.assert_row_ends_at(5_000_005, frame.viewport);
    }

    async fn scrolls_back_without_slipping(&self) {
        let mut last = self.list.frame().await;
        self.list.touch();
        let counts = Counts::now();
        for _ in 0..8 {
            self.list.scroll_by(-90.0);
            let frame = self.list.frame().await;
            self.assert_moved(&last, &frame, -90.0);
            last = frame;
        }
        assert_eq!(counts.elapsed().scroll_writes, 0);
        self.list.lift();
        self.list.watch(|frame| self.assert_moved(&last, frame, 0.0)).await;
    }

    async fn holds_through_a_prepend(&self) {
        let before = self.list.frame().await;
        self.prepended.set(3 * GROUP);
        self.count.announce(Change::insert(0, 3 * GROUP));
        let after = self.list.watch(|frame| self.assert_moved(&before, frame, 0.0)).await;
        assert_eq!(after.top().index, before.top().index + 3 * GROUP);
    }

    /// The page is read before the list hears of each scroll, as the browser's compositor shows it.
    async fn shows_rows_ahead_of_scripts(&self) {
        for distance in [3000.0, -9000.0, 400_000.0, -250_000.0] {
            self.list.scroll_by(distance);
            self.list.read().assert_sound();
            self.list.watch(|frame| _ = frame.assert_sound()).await;
        }
    }

    async fn reaches_both_ends(&self) {
        let last = LEN + self.prepended.get_untracked() - 1;
        self.list.scroll_to(self.list.read().limit + 1.0);
        let frame = self.list.frame().await;
        frame.assert_row_ends_at(last, frame.viewport - self.neighbour);
        self.list.scroll_to(0.0);
        self.list.frame().await.assert_row_at(0, self.neighbour);
    }
}

async fn check(flow: Flow, host: Host, layout: Layout) {
    let case = Case::mount(flow, host, layout);
    case.list.frame().await.assert_row_at(0, case.neighbour);
    case.jumps_exactly().await;
    case.scrolls_back_without_slipping().await;
    case.holds_through_a_prepend().await;
    if matches!(layout, Layout::NeverBlank | Layout::NeverBlankTable) {
        case.shows_rows_ahead_of_scripts().await;
    }
    case.reaches_both_ends().await;
}

macro_rules! combinations {
    ($($axis:ident: $flow:ident $layouts:tt)*) => {$(
        mod $axis {
            combinations!(@host own: $flow Own $layouts);
            combinations!(@host window: $flow Window $layouts);
            combinations!(@host ancestor: $flow Ancestor $layouts);
        }
    )*};
    (@host $scroller:ident: $flow:ident $host:ident [$($test:ident: $layout:ident),*]) => {
        mod $scroller {
            use super::super::*;
            $(
                #[wasm_bindgen_test::wasm_bindgen_test]
                async fn $test() {
                    check(Flow::$flow, Host::$host, Layout::$layout).await;
                }
            )*
        }
    };
}

combinations! {
    vertical: Down [
        plain: Plain, ordered: Ordered, grid: Grid, grouped: Grouped, never_blank: NeverBlank,
        table: Table, never_blank_table: NeverBlankTable
    ]
    horizontal: Right [
        plain: Plain, ordered: Ordered, grid: Grid, grouped: Grouped, never_blank: NeverBlank
    ]
    right_to_left: Left [
        plain: Plain, ordered: Ordered, grid: Grid, grouped: Grouped, never_blank: NeverBlank
    ]
}
