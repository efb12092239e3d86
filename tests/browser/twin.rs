//! Random scrolls, edits and resizes, checked on every frame against a list that renders every row.
//!
//! `TWIN_SEEDS=300` at compile time makes the run longer.

use fastrand::Rng;
use leptos::prelude::*;
use leptos_virtual_list::{Align, Distance, Overscan, ScrollOptions};
use wasm_bindgen_test::{console_log, wasm_bindgen_test};
use web_sys::HtmlElement;

use crate::harness::*;

const STEPS: usize = 120;

/// The same items in plain flow. It holds the reader's place by the rule that the list documents.
struct Twin {
    element: HtmlElement,
    items: Vec<Item>,
    viewport: f64,
    /// The offset of the viewport's start.
    view: f64,
    /// The id that the last command went to, which is held in place of the top row.
    chosen: Option<usize>,
}

impl Twin {
    fn render(&self) {
        let row = |item: &Item| format!("<div style='height: {}px'></div>", item.size);
        self.element.set_inner_html(&self.items.iter().map(row).collect::<String>());
    }

    /// Where the row at `index` starts and ends.
    fn span(&self, index: usize) -> (f64, f64) {
        let rect = self.element.children().item(index as u32).unwrap().get_bounding_client_rect();
        let origin = self.element.get_bounding_client_rect().top();
        (rect.top() - origin, rect.bottom() - origin)
    }

    fn scroll_to(&mut self, view: f64) {
        let total = self.element.get_bounding_client_rect().height();
        self.view = view.min(total - self.viewport).max(0.0);
    }

    fn index_of(&self, id: usize) -> usize {
        self.items.iter().position(|item| item.id == id).unwrap()
    }

    fn anchor(&self) -> usize {
        let top = || (0..self.items.len()).find(|index| self.span(*index).1 > self.view + 0.05);
        self.chosen.map_or_else(|| top().unwrap_or(self.items.len() - 1), |id| self.index_of(id))
    }

    fn edit(&mut self, anchor: usize, edit: impl FnOnce(&mut Vec<Item>)) {
        let (id, into) = (self.items[anchor].id, self.view - self.span(anchor).0);
        edit(&mut self.items);
        self.render();
        self.scroll_to(self.span(self.index_of(id)).0 + into);
    }

    fn check(&mut self, frame: &Frame) {
        for row in &frame.rows {
            assert_eq!(row.id, Some(self.items[row.index].id), "in {frame:?}");
            frame.assert_row_at(row.index, self.span(row.index).0 - self.view);
        }
        let top = frame.top();
        self.view = self.span(top.index).0 - top.start;
        self.chosen = self.chosen.filter(|id| frame.find_item(*id).is_some());
    }
}

struct Run {
    list: List,
    data: RwSignal<Vec<Item>>,
    twin: Twin,
    rng: Rng,
    next_id: usize,
    is_touching: bool,
}

impl Run {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let first = items(0..rng.usize(5..300), uneven(20, 160));
        let data = RwSignal::new(first.clone());
        let gap = [0.0, 0.0, 9.0][rng.usize(..3)];
        let overscan =
            [Overscan::default(), Overscan::pixels(160.0).chunk(Distance::Rows(6))][rng.usize(..2)];
        let (header, footer) = [(0.0, 0.0), (70.0, 45.0)][rng.usize(..2)];
        let list = Setup::keyed(data)
            .gap(gap)
            .props(move |props| {
                props.header = Some(slot("header", header));
                props.footer = Some(slot("footer", footer));
            })
            .mode(MODES[seed as usize % MODES.len()])
            .options(|o| o.estimate(rng.u32(10..300).into()).overscan(overscan))
            .page(r#"<div style="height: 0; overflow: hidden"><div id="twin"></div></div>"#)
            .mount();
        let element = list.page.find("#twin");
        element.style().set_css_text(&format!(
            "display: grid; gap: {gap}px; padding: {header}px 0 {footer}px"
        ));
        let twin = Twin { element, items: first, viewport: 400.0, view: 0.0, chosen: None };
        twin.render();
        Self { list, data, twin, rng, next_id: 1000, is_touching: false }
    }

    fn scroll(&mut self) -> String {
        let (distance, offset) = (f64::from(self.rng.i32(-150..=150)), self.list.offset());
        if self.is_touching {
            self.list.scroll_by(distance);
        } else {
            self.list.wheel(distance);
        }
        self.twin.scroll_to(self.twin.view + distance);
        // The twin's end is exact and the scroller's is rounded, so only the scroller can tell.
        self.twin.chosen = self.twin.chosen.filter(|_| self.list.offset() == offset);
        format!("scroll by {distance}")
    }

    fn jump(&mut self) -> String {
        let last = self.twin.items.len() - 1;
        let index =
            [0, last, self.rng.usize(..=last), self.rng.usize(..=last)][self.rng.usize(..4)];
        let (align, share) = [(Align::Start, 0.0), (Align::End, 1.0)][self.rng.usize(..2)];
        self.list.handle.scroll_to_index(index, ScrollOptions::new().align(align));
        let (start, end) = self.twin.span(index);
        self.twin.scroll_to(start + (end - start - self.twin.viewport) * share);
        self.twin.chosen = Some(self.twin.items[index].id);
        format!("jump to {index} {align:?}")
    }

    /// Removing or shrinking the anchor has rules, and tests, of its own.
    fn edit(&mut self) -> String {
        let (anchor, len) = (self.twin.anchor(), self.twin.items.len());
        let near = (anchor + self.rng.usize(..12)).saturating_sub(5).min(len - 1);
        let at = [0, near, near, self.rng.usize(..len), len - 1][self.rng.usize(..5)];
        let count = [1, 3, 40][self.rng.usize(..3)];
        let done = match self.rng.u32(..3) {
            0 if at != anchor => {
                let end = (at + count).min(if at < anchor { anchor } else { len });
                self.twin.edit(anchor, |items| _ = items.drain(at..end));
                format!("remove {at}..{end}")
            }
            1 if at != anchor => {
                let size = f64::from(self.rng.u32(40..2000)) / 4.0;
                self.twin.edit(anchor, |items| items[at].size = size);
                format!("resize {at} to {size}")
            }
            _ => {
                let new = items(self.next_id..self.next_id + count, uneven(20, 160));
                let at = at + self.rng.usize(..2);
                self.next_id += count;
                self.twin.edit(anchor, |items| _ = items.splice(at..at, new));
                format!("insert {count} at {at}")
            }
        };
        self.data.set(self.twin.items.clone());
        done
    }

    fn resize(&mut self) -> String {
        self.twin.viewport = self.rng.u32(150..700).into();
        set_style(&self.list.root, "height", &format!("{}px", self.twin.viewport));
        self.twin.scroll_to(self.twin.view);
        format!("viewport of {}", self.twin.viewport)
    }

    fn toggle_touch(&mut self) -> String {
        self.is_touching = !self.is_touching;
        if self.is_touching {
            self.list.touch()
        } else {
            self.list.lift()
        }
        format!("touching: {}", self.is_touching)
    }
}

#[wasm_bindgen_test]
async fn a_random_run_matches_an_unvirtualized_twin() {
    let seeds = option_env!("TWIN_SEEDS").map_or(6, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let mut run = Run::new(seed);
        let mut frame = run.list.frame().await;
        for step in 0..STEPS {
            run.twin.check(&frame);
            let choice = run.rng.u32(..40);
            let done = match choice {
                0 => "rest".into(),
                1..3 => run.toggle_touch(),
                3..5 => run.resize(),
                5..9 => run.jump(),
                9..19 => run.edit(),
                19..22 => [run.scroll(), run.edit()].join(", then "),
                _ => run.scroll(),
            };
            console_log!("seed {seed}, step {step}: {done}");
            frame = match choice {
                0 => run.list.watch(|frame| run.twin.check(frame)).await,
                _ => run.list.frame().await,
            };
        }
        run.twin.check(&frame);
    }
}
