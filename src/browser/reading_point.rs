//! Finds what the reader is reading within a row, much as a browser's scroll anchoring does
//! (<https://drafts.csswg.org/css-scroll-anchoring/#anchor-node-selection>), but down to a
//! character.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Node, Range};

use super::{
    Computed, Extent, Flow,
    page::{document_of, is_element},
};

/// If an element has more children than this, a binary search narrows them down first.
const FEW_CHILDREN: u32 = 16;

thread_local! {
    /// Every live `Range` slows each change to the page until it is garbage-collected, so all
    /// searches share one.
    static RANGE: std::cell::RefCell<Option<Range>> = const { std::cell::RefCell::new(None) };
}

/// A place in a row, and the places around it that stand in if it goes.
#[derive(Default)]
pub(crate) struct ReadingPoint {
    /// The innermost comes first. Each comes with its distance from the row's start.
    marks: Vec<(Mark, f64)>,
    pub nearness: Nearness,
}

/// How well a point stands for the reading line. Of things side by side, the nearest is taken.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(crate) enum Nearness {
    /// The end of what comes before empty space on the line.
    Before,
    /// A box that lies across the line.
    #[default]
    Across,
    /// Text on the line, or what comes next after it.
    Exact,
}

impl ReadingPoint {
    /// The first of the two, unless the second is nearer to the line.
    fn nearer(first: Option<Self>, second: Option<Self>) -> Option<Self> {
        let nearness = |point: &Option<Self>| point.as_ref().map(|point| point.nearness);
        if nearness(&second) > nearness(&first) { second } else { first }
    }
}

#[derive(Clone)]
enum Mark {
    Start(Node),
    End(Node),
    RowEnd,
    Character(Node, u32),
}

/// Measures within one row, in the row's own pixels.
struct Ruler {
    flow: Flow,
    row: Extent,
    /// How many of the row's own pixels make one painted pixel.
    scale: f64,
}

impl ReadingPoint {
    /// What lies at `line` pixels into `row`, whose size was `size`. It is `None` if the row has
    /// changed its size since, so that the line no longer means the same.
    pub fn at_line(row: &HtmlElement, size: f64, line: f64, flow: Flow) -> Option<Self> {
        let ruler = Ruler::new(row, size, flow);
        if (flow.size_if_painted(row, ruler.row.size, Some(size)) - size).abs() > 0.1 {
            return None;
        }
        Some(ruler.search(row, line).unwrap_or_default())
    }

    /// The end of a row whose size is `size`. This reads nothing from the page.
    pub fn at_end(size: f64) -> Self {
        Self { marks: vec![(Mark::RowEnd, size)], nearness: Nearness::Before }
    }

    /// The start of an element in `row`.
    pub fn at_element(row: &HtmlElement, size: f64, element: &Node, flow: Flow) -> Self {
        let ruler = Ruler::new(row, size, flow);
        let around = super::page::nodes_around(element).take_while(|node| *node != ***row);
        let marks =
            around.map(Mark::Start).filter_map(|mark| Some((mark.clone(), ruler.place(&mark)?)));
        Self { marks: marks.collect(), nearness: Nearness::Exact }
    }

    /// How far it has moved within `row`, whose size is now `size`, since it was last asked.
    pub fn take_movement(&mut self, row: &HtmlElement, size: f64, flow: Flow) -> f64 {
        if self.marks.is_empty() {
            return 0.0;
        }
        let (ruler, mut movement) = (Ruler::new(row, size, flow), None);
        self.marks.retain_mut(|(mark, old)| {
            let Some(new) = ruler.place(mark) else { return false };
            movement.get_or_insert(new - std::mem::replace(old, new));
            true
        });
        movement.unwrap_or(0.0)
    }
}

impl Ruler {
    fn new(row: &HtmlElement, size: f64, flow: Flow) -> Self {
        let row = flow.extent(row);
        Self { flow, row, scale: if row.size > 0.0 { size / row.size } else { 0.0 } }
    }

    /// Looks among the children of `parent`, which lies across the line.
    fn search(&self, parent: &Node, line: f64) -> Option<ReadingPoint> {
        let (mut across, mut before) = (None, None);
        let children =
            std::iter::successors(self.first_candidate(parent, line), Node::next_sibling);
        for child in children {
            let extent = self.extent(&child, None);
            if extent.is_some_and(|extent| extent.end() <= line) {
                before = Some(child);
                continue;
            }
            let style = is_element(&child).then(|| Computed::of(child.unchecked_ref()));
            let found = match (extent, &style) {
                (_, Some(style)) if !moves_with_flow(style) => None,
                (None, Some(style)) if style.text("display") == "contents" => {
                    self.search(&child, line)
                }
                (None, _) => None,
                (Some(extent), _) if extent.start >= line => {
                    // Something that lies across the line is nearer to the reader than this.
                    let marks = vec![(Mark::Start(child), extent.start)];
                    return across.or(Some(ReadingPoint { marks, nearness: Nearness::Exact }));
                }
                (Some(_), None) => self.search_text(&child, line),
                (Some(extent), Some(_)) => {
                    let inner =
                        (!self.scrolls(child.unchecked_ref())).then(|| self.search(&child, line));
                    let mut found = inner.flatten().unwrap_or_default();
                    found.marks.push((Mark::Start(child), extent.start));
                    Some(found)
                }
            };
            match found {
                Some(found) if found.nearness == Nearness::Exact => return Some(found),
                found => across = ReadingPoint::nearer(across, found),
            }
        }
        // With only empty space on the line, the reader's place is the end of what comes before it.
        across.or_else(|| {
            let is_in_flow = |node: &Node| {
                !is_element(node) || moves_with_flow(&Computed::of(node.unchecked_ref()))
            };
            let mark = Mark::End(before.filter(is_in_flow)?);
            Some(ReadingPoint {
                marks: vec![(mark.clone(), self.place(&mark)?)],
                nearness: Nearness::Before,
            })
        })
    }

    /// Passes over most of the children that lie before the line, if there are many.
    fn first_candidate(&self, parent: &Node, line: f64) -> Option<Node> {
        let children = parent.child_nodes();
        let (mut low, mut high) = (0, children.length());
        while high - low > FEW_CHILDREN {
            let middle = low + (high - low) / 2;
            let extent = (middle..high).find_map(|child| self.extent(&children.item(child)?, None));
            if extent.is_some_and(|extent| extent.end() <= line) {
                low = middle
            } else {
                high = middle
            }
        }
        children.item(low)
    }

    /// The first character that ends after the line.
    fn search_text(&self, text: &Node, line: f64) -> Option<ReadingPoint> {
        let (mut low, mut high) = (0, text.unchecked_ref::<web_sys::CharacterData>().length());
        // White space that has collapsed has no box, so a later character answers for it.
        let shown =
            |from: u32| (from..from + 8).find_map(|at| Some((at, self.extent(text, Some(at))?)));
        while low < high {
            let middle = low + (high - low) / 2;
            if shown(middle).is_some_and(|(_, extent)| extent.end() <= line) {
                low = middle + 1
            } else {
                high = middle
            }
        }
        let (at, extent) = shown(low)?;
        Some(ReadingPoint {
            marks: vec![(Mark::Character(text.clone(), at), extent.start)],
            nearness: Nearness::Exact,
        })
    }

    /// Whether the element scrolls. The search does not enter such an element, because its content
    /// moves when it is scrolled, with no change in the row's layout.
    fn scrolls(&self, element: &Element) -> bool {
        let overflow = || Computed::of(element).text(self.flow.overflow_property());
        self.flow.scroll_size(element) > self.flow.client_size(element) + 1.0
            && matches!(&*overflow(), "auto" | "scroll")
    }

    fn place(&self, mark: &Mark) -> Option<f64> {
        match mark {
            Mark::Start(node) => self.extent(node, None).map(|extent| extent.start),
            Mark::End(node) => self.extent(node, None).map(|extent| extent.end()),
            Mark::RowEnd => Some(self.row.size * self.scale),
            Mark::Character(node, at) => self.extent(node, Some(*at)).map(|extent| extent.start),
        }
    }

    /// The box of a node or of one of its characters, unless it has none.
    fn extent(&self, node: &Node, character: Option<u32>) -> Option<Extent> {
        let rect = match node.node_type() {
            Node::ELEMENT_NODE => node.unchecked_ref::<Element>().get_bounding_client_rect(),
            Node::TEXT_NODE => RANGE.with_borrow_mut(|range| {
                *range = range.take().or_else(|| document_of(node).create_range().ok());
                let range = range.as_ref()?;
                let is_set = match character {
                    Some(at) => range.set_start(node, at).and(range.set_end(node, at + 1)),
                    None => range.select_node_contents(node),
                };
                is_set.ok().map(|()| range.get_bounding_client_rect())
            })?,
            _ => return None,
        };
        let Extent { start, size } = self.flow.extent_of(&rect);
        let has_box = rect.width() > 0.0 || rect.height() > 0.0;
        has_box.then_some(Extent {
            start: (start - self.row.start) * self.scale,
            size: size * self.scale,
        })
    }
}

/// Whether an element's painted place says where the content around it is.
fn moves_with_flow(style: &Computed) -> bool {
    matches!(&*style.text("position"), "static" | "relative")
        && matches!(&*style.text("transform"), "none" | "matrix(1, 0, 0, 1, 0, 0)")
        && style.text("overflow-anchor") != "none"
}
