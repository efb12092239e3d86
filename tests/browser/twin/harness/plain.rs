//! The same rows in plain flow, from which a random run learns where everything should be.

use web_sys::{Element, HtmlElement};

use crate::harness::*;

pub const LINE: f64 = 20.0;

/// A row has a picture, lines of text and another picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Post {
    pub id: usize,
    pub above: f64,
    pub lines: usize,
    pub below: f64,
}

impl Post {
    /// The heights of its blocks.
    pub fn blocks(&self) -> Vec<f64> {
        [vec![self.above], vec![LINE; self.lines], vec![self.below]].concat()
    }
}

/// A point in a row, and how far it is from the viewport's start.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub id: usize,
    pub spot: Spot,
    pub distance: f64,
}

#[derive(Clone, Copy, Debug)]
pub enum Spot {
    Start,
    Block(usize),
    End,
}

/// Offsets at which the viewport may start.
pub type Views = std::ops::RangeInclusive<f64>;

pub fn only(view: f64) -> Views {
    view..=view
}

pub fn includes(views: &Views, view: f64) -> bool {
    views.start() - TOLERANCE <= view && view <= views.end() + TOLERANCE
}

/// Offsets count from the start of the scroller's content.
pub struct Plain {
    /// Holds the rows, and has all else that the scroller holds as its padding.
    pub element: HtmlElement,
    pub posts: Vec<Post>,
    pub viewport: f64,
    /// The offset of the viewport's start.
    pub view: f64,
}

impl Plain {
    pub fn render(&self) {
        let block = |height: &f64| format!("<div style='height: {height}px'></div>");
        let row = |post: &Post| {
            format!("<div>{}</div>", post.blocks().iter().map(block).collect::<String>())
        };
        self.element.set_inner_html(&self.posts.iter().map(row).collect::<String>());
    }

    fn span_of(&self, element: &Element) -> (f64, f64) {
        let (rect, origin) =
            (element.get_bounding_client_rect(), self.element.get_bounding_client_rect().top());
        (rect.top() - origin, rect.bottom() - origin)
    }

    /// Where the row at `index` starts and ends.
    pub fn span(&self, index: usize) -> (f64, f64) {
        self.span_of(&self.element.children().item(index as u32).unwrap())
    }

    fn block_span(&self, index: usize, block: usize) -> (f64, f64) {
        let row = self.element.children().item(index as u32).unwrap();
        self.span_of(&row.children().item(block as u32).unwrap())
    }

    pub fn clamp(&self, view: f64) -> f64 {
        view.min(self.element.get_bounding_client_rect().height() - self.viewport).max(0.0)
    }

    pub fn index_of(&self, id: usize) -> Option<usize> {
        self.posts.iter().position(|post| post.id == id)
    }

    /// Each row that shows, with how many pixels of it do.
    pub fn visible(&self) -> Vec<(usize, f64)> {
        let shown = |index| {
            let (start, end) = self.span(index);
            (index, end.min(self.view + self.viewport) - start.max(self.view))
        };
        (0..self.posts.len()).map(shown).filter(|(_, pixels)| *pixels > 0.05).collect()
    }

    /// The row at the top of the viewport, or in a grid all cells of that line.
    pub fn top_line(&self) -> Vec<usize> {
        let first = self.visible().first().map_or(self.posts.len() - 1, |(index, _)| *index);
        (first..self.posts.len())
            .take_while(|index| self.span(*index).0 == self.span(first).0)
            .collect()
    }

    pub fn place(&self, index: usize, spot: Spot) -> Place {
        Place { id: self.posts[index].id, spot, distance: self.offset_of(index, spot) - self.view }
    }

    /// What the reader reads of a row: the block on the viewport's edge, or else the row's start.
    pub fn read_place(&self, index: usize) -> Place {
        let last = self.posts[index].blocks().len() - 1;
        let block = (0..=last).find(|block| self.block_span(index, *block).1 > self.view);
        match block {
            _ if self.span(index).0 > self.view - 0.5 => self.place(index, Spot::Start),
            block => self.place(index, block.map_or(Spot::End, Spot::Block)),
        }
    }

    /// The views in which `place` is where it was, unless its row has gone. A grid's line may have
    /// become too short to show at all from there, and any view that still shows it will then do.
    pub fn views_holding(&self, place: &Place) -> Option<Views> {
        let index = self.index_of(place.id)?;
        let (view, (start, end)) =
            (self.offset_of(index, place.spot) - place.distance, self.span(index));
        let is_lost = view >= end && matches!(place.spot, Spot::Start) && place.distance < 0.0;
        Some(if is_lost { self.clamp(start)..=self.clamp(end) } else { only(self.clamp(view)) })
    }

    fn offset_of(&self, index: usize, spot: Spot) -> f64 {
        match spot {
            Spot::Start => self.span(index).0,
            Spot::Block(block) => self.block_span(index, block).0,
            Spot::End => self.block_span(index, self.posts[index].blocks().len() - 1).1,
        }
    }

    /// The frame must show the rows as this list would at one of `views`. That becomes its view.
    #[track_caller]
    pub fn check(&mut self, frame: &Frame, views: &[Views], is_sticky: impl Fn(usize) -> bool) {
        let mut in_flow = frame.rows.iter().filter(|row| !is_sticky(row.index));
        let painted = match in_flow.clone().next() {
            Some(first) => self.span(first.index).0 - first.start,
            // Only a long sticky header is rendered, and what follows it tells its true place.
            None if frame.rows.last().is_some_and(|row| row.index + 1 == self.posts.len()) => {
                self.span(self.posts.len() - 1).1 - frame.body.end
            }
            None => {
                let header = frame.rows.last().expect("a row is rendered");
                let top = |element: &Element| element.get_bounding_client_rect().top();
                let to_padding =
                    top(&header.element.next_element_sibling().unwrap()) - top(&header.element);
                self.span(header.index).1 + frame.gap - header.start - to_padding
            }
        };
        let is_expected = views.iter().any(|views| includes(views, painted));
        assert!(is_expected, "the view is at {painted}, and not at one of {views:?}, in {frame:?}");
        assert!(
            in_flow.all(|row| (self.span(row.index).0 - painted - row.start).abs() <= TOLERANCE),
            "{frame:?}"
        );
        assert!(frame.rows.iter().all(|row| row.id == Some(self.posts[row.index].id)), "{frame:?}");
        assert!(frame.is_covered(), "blank space in {frame:?}");
        self.view = painted;
    }
}
