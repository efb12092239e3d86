//! A random list beside its plain twin, and the random steps that both take.

use fastrand::Rng;
use leptos::prelude::*;
use leptos_virtual_list::{Align, Distance, Groups, Overscan, Row, ScrollOptions};

use super::plain::{Place, Plain, Post, Spot, Views, includes, only};
use crate::harness::*;

const GROUP: usize = 10;
/// What a shared scroller holds before and after the list.
const AROUND: f64 = 100.0;

pub struct Run {
    pub list: List,
    pub plain: Plain,
    pub rng: Rng,
    pub posts: RwSignal<Vec<Post>>,
    /// The next frame must show one of these. Where the rules leave a choice, there are several.
    pub views: Vec<Views>,
    /// The id that the last command went to, which is held in place of the top row.
    pub chosen: Option<usize>,
    /// The view in which that row holds through the last edit. In any other, it is chosen no
    /// longer.
    pub chosen_view: Option<Views>,
    /// The size of the last step, until the list rests.
    pub last_step: f64,
    /// All the posts, while a filter shows only some.
    pub filtered: Option<Vec<Post>>,
    pub next_id: usize,
    pub columns: usize,
    has_groups: bool,
    /// The element whose height is the viewport's, unless that is the window.
    pane: Option<web_sys::HtmlElement>,
    is_touching: bool,
}

pub fn random_post(id: usize, rng: &mut Rng) -> Post {
    let lines = [1, 1, 2, 3, 6, 30][rng.usize(..6)];
    Post {
        id,
        above: f64::from(rng.u32(4..160)) / 4.0,
        lines,
        below: f64::from(rng.u32(4..160)) / 4.0,
    }
}

fn row_view(posts: RwSignal<Vec<Post>>, row: Row<Item>) -> AnyView {
    let post =
        Memo::new(move |_| *posts.read().iter().find(|post| post.id == row.get().id).unwrap());
    let block = move |number: usize| {
        let height = move || format!("{}px", post.get().blocks().get(number).unwrap_or(&0.0));
        view! { <div style:height=height></div> }
    };
    view! {
        <div data-id=move || row.get().id>
            <For each=move || 0..post.get().lines + 2 key=|number| *number children=block />
        </div>
    }
    .into_any()
}

impl Run {
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let first: Vec<_> = (0..rng.usize(5..200)).map(|id| random_post(id, &mut rng)).collect();
        let posts = RwSignal::new(first.clone());
        // Any nine seeds in a row have each scroller with each layout and with each mode.
        let (scroller, layout) = (seed % 3, seed / 3 % 3);
        // Half of the lists are not told of a picture. A grid is, as a cell can change within its
        // line.
        let size = move |post: &Post| {
            if layout == 2 || seed.is_multiple_of(2) { post.above + post.below } else { 0.0 }
        };
        let all = Memo::new(move |_| {
            posts
                .read()
                .iter()
                .map(|post| Item { id: post.id, size: size(post) })
                .collect::<Vec<_>>()
        });
        let gap = [0.0, 0.0, 9.0][rng.usize(..3)];
        let overscan =
            [Overscan::default(), Overscan::pixels(160.0).chunk(Distance::Rows(6))][rng.usize(..2)];
        let (header, footer) = [(0.0, 0.0), (70.0, 45.0)][rng.usize(..2)];
        // In every other run of eighteen seeds, the grid has groups.
        let has_sections = layout == 2 && seed / 18 % 2 == 1;
        let has_groups = layout == 1 || has_sections;
        let columns = if layout == 2 { 3 + usize::from(has_sections) } else { 1 };
        let around = if scroller == 0 { 0.0 } else { AROUND };

        let overflow = if scroller == 2 { "height: 400px; overflow: auto" } else { "" };
        let header_column = if has_sections { "1 / -1" } else { "auto" };
        let page = format!(
            "<style>#plain > :nth-child({GROUP}n + 1) {{ grid-column: {header_column} }}</style>
            <div style='height: 0; overflow: hidden; overflow-anchor: none'><div id='plain'></div></div>
            <div id='pane' style='{overflow}'><div id='mount' style='padding: {around}px 0'></div></div>"
        );
        let setup = Setup::keyed(all)
            .gap(gap)
            .row(move |row| row_view(posts, row))
            .props(move |props| {
                (props.header, props.footer) =
                    (Some(slot("header", header)), Some(slot("footer", footer)))
            })
            .mode(MODES[(scroller + layout) as usize % MODES.len()])
            .options(|list| list.estimate(rng.u32(10..300).into()).overscan(overscan))
            .options(|list| if has_groups { list.groups(Groups::every(GROUP)) } else { list })
            .options(|list| if columns > 1 { list.columns(columns) } else { list })
            .options(|list| if seed / 9 % 2 == 1 { list.never_blank() } else { list })
            .page(&page);
        let list = [|setup| setup, Setup::in_window, |setup: Setup| setup.in_ancestor("#pane")]
            [scroller as usize](setup)
        .mount();

        let element = list.page.find("#plain");
        element.style().set_css_text(&format!(
            "display: grid; grid-template-columns: repeat({columns}, 1fr); gap: {gap}px; padding: {}px 0 {}px",
            header + around,
            footer + around,
        ));
        let plain = Plain { element, posts: first, viewport: list.read().viewport, view: 0.0 };
        plain.render();
        let pane = [Some(list.root.clone()), None, Some(list.page.find("#pane"))]
            [scroller as usize]
            .clone();
        Self {
            list,
            plain,
            rng,
            posts,
            views: vec![only(0.0)],
            chosen: None,
            chosen_view: None,
            last_step: 0.0,
            filtered: None,
            next_id: 1000,
            columns,
            has_groups,
            pane,
            is_touching: false,
        }
    }

    pub fn check(&mut self, frame: &Frame) {
        let has_groups = self.has_groups;
        self.plain.check(frame, &self.views, |index| has_groups && index % GROUP == 0);
        self.views = vec![only(self.plain.view)];
        let has_held = self.chosen_view.take().is_none_or(|view| includes(&view, self.plain.view));
        self.chosen = self.chosen.filter(|id| has_held && frame.find_item(*id).is_some());
    }

    /// What must stay still: the row that a command chose, or else what is on the reading line.
    pub fn read_places(&self) -> Vec<Place> {
        let (plain, top_line) = (&self.plain, self.plain.top_line());
        let chosen = self.chosen.and_then(|id| plain.index_of(id));
        if let Some(index) = chosen.filter(|index| !top_line.contains(index)) {
            return vec![plain.place(index, Spot::Start)];
        }
        let mut places: Vec<_> = top_line.iter().map(|index| plain.read_place(*index)).collect();
        let (start, end) = plain.span(top_line[0]);
        // In a fast scroll a small row is held by its end, and a grid's line has no one text.
        if self.columns == 1 && self.last_step >= end - start {
            places.extend(top_line.iter().map(|index| plain.place(*index, Spot::End)));
        }
        if self.columns > 1 {
            places.extend(top_line.iter().map(|index| plain.place(*index, Spot::Start)));
        }
        places
    }

    pub fn scroll(&mut self) -> String {
        let (distance, offset) = (f64::from(self.rng.i32(-150..=150)), self.list.offset());
        if self.is_touching {
            self.list.scroll_by(distance)
        } else {
            self.list.wheel(distance)
        }
        self.go_to(self.plain.view + distance);
        // The twin's end is exact and the scroller's is rounded, so only the scroller can tell.
        if self.list.offset() != offset {
            (self.chosen, self.last_step) = (None, distance.abs());
        }
        format!("scroll by {distance}")
    }

    pub fn jump(&mut self) -> String {
        let last = self.plain.posts.len() - 1;
        let index =
            [0, last, self.rng.usize(..=last), self.rng.usize(..=last)][self.rng.usize(..4)];
        let align = [Align::Start, Align::End][self.rng.usize(..2)];
        self.list.handle.scroll_to_index(index, ScrollOptions::new().align(align));
        let ((start, end), header) =
            (self.plain.span(index), self.plain.span(index - index % GROUP));
        let covered =
            if self.has_groups && !index.is_multiple_of(GROUP) { header.1 - header.0 } else { 0.0 };
        self.go_to(if align == Align::Start { start - covered } else { end - self.plain.viewport });
        self.chosen = Some(self.plain.posts[index].id);
        format!("jump to {index} {align:?}")
    }

    pub fn resize(&mut self) -> String {
        if let Some(pane) = &self.pane {
            self.plain.viewport = self.rng.u32(360..700).into();
            set_style(pane, "height", &format!("{}px", self.plain.viewport));
        }
        self.go_to(self.plain.view);
        format!("viewport of {}", self.plain.viewport)
    }

    pub fn toggle_touch(&mut self) -> String {
        self.is_touching = !self.is_touching;
        if self.is_touching {
            self.list.touch()
        } else {
            self.list.lift()
        }
        format!("touching: {}", self.is_touching)
    }

    fn go_to(&mut self, view: f64) {
        self.plain.view = self.plain.clamp(view);
        self.views = vec![only(self.plain.view)];
    }
}
