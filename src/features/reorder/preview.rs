//! Shows a move before it is made: a copy of the row, and the place where it would land.

use js_sys::{Function, Reflect};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use crate::{
    browser::{
        Computed, Flow, StyleOverride,
        animation::end_transition,
        page::{create_near, elements_around},
        prefers_reduced_motion, px, set_style,
    },
    dom::ListContext,
    features::{
        marks::Marks,
        row_overlay::{
            Overlay, Point, Rect, cell_widths, painted_scale, set_cell_widths, step_along,
        },
    },
};

/// These undo what browsers give a popover.
const LAYER: &str = "position:fixed;inset:0 auto auto 0;width:0;height:0;margin:0;padding:0;border:0;\
    overflow:visible;color:inherit;background:none;pointer-events:none;z-index:2147483647";
const MARKER: f64 = 2.0;

pub(super) struct Preview {
    /// It lies in the top layer, so that no ancestor clips or transforms it.
    layer: Overlay,
    image: HtmlElement,
    /// From the row's corner to where the pointer took it.
    grasp: Point,
    marker: Option<HtmlElement>,
    rows: Vec<ShownRow>,
}

/// What one rendered row has been given. Dropping it takes that back.
struct ShownRow {
    position: usize,
    marks: Marks,
    shift: f64,
    is_moving: bool,
    opacity: Option<StyleOverride>,
    transition: Option<StyleOverride>,
    translation: Option<StyleOverride>,
}

impl Preview {
    pub fn new(
        list: &ListContext<'_>,
        row: &HtmlElement,
        pointer: Option<Point>,
        count: usize,
        has_marker: bool,
    ) -> Option<Self> {
        let (elements, rect, scale) = (&list.dom?.elements, Rect::of(row), painted_scale(row));
        let (layer, copy) = (Overlay::new(elements)?, copy_of(row)?);
        layer.0.style().set_css_text(LAYER);
        let image = layer.show(elements, &copy, (rect.width / scale, rect.height / scale))?;
        copy.set_attribute("data-drag-image", &count.to_string()).ok()?;
        set_style(&image, "background", &background_behind(row));
        set_style(&image, "box-shadow", "0 4px 16px #0005");
        if let Ok(show) = Reflect::get(&layer.0, &"showPopover".into())
            && show.is_function()
        {
            layer.0.set_attribute("popover", "manual").ok()?;
            let _ = show.unchecked_ref::<Function>().call0(&layer.0);
        }

        let has_groups = list.environment.header_for(list.listing, list.listing.len - 1).is_some();
        let is_plain =
            list.engine.lines().columns() == 1 && !has_groups && list.source.outline().is_none();
        let marker = (has_marker || !is_plain).then(|| {
            let style =
                "position:absolute;left:0;top:0;background:var(--virtual-list-marker,Highlight)";
            create_near(row, "div", style).filter(|marker| {
                marker
                    .set_attribute("data-drop-marker", "")
                    .and(layer.0.append_child(marker))
                    .is_ok()
            })
        });
        let marker = marker.flatten();
        if marker.is_some() {
            set_style(&image, "opacity", ".8");
        }
        let grasp = pointer.map_or((0.0, 0.0), |(x, y)| (x - rect.x, y - rect.y));
        Some(Self { layer, image, grasp, marker, rows: Vec::new() })
    }

    pub fn makes_way(&self) -> bool {
        self.marker.is_none()
    }

    /// `is_moving` tells by its index whether a row moves too.
    pub fn show(
        &mut self,
        list: &ListContext<'_>,
        (from, target): (usize, usize),
        pointer: Option<Point>,
        is_moving: &dyn Fn(usize) -> bool,
    ) -> Option<()> {
        let (flow, lines) = (list.dom?.port.flow, list.engine.lines());
        let room = lines.size(lines.line_of(from)) + lines.gap();
        self.keep_rendered_rows(list);
        let makes_way = self.makes_way();
        for row in &mut self.rows {
            let shift = match row.position {
                position if makes_way && from < position && position <= target => -room,
                position if makes_way && target <= position && position < from => room,
                _ => 0.0,
            };
            row.shift_to(flow, shift);
            let is_lifted = row.position == from;
            row.dim(
                is_lifted || is_moving(list.listing.flip(row.position)),
                is_lifted && makes_way,
            );
        }

        let element_at =
            |position| Some(&self.rows.iter().find(|row| row.position == position)?.marks.element);
        let (lifted, target_rect) =
            (element_at(from)?, element_at(target).map(|row| resting_rect(row, flow)));
        if let (Some(marker), Some(rect)) = (&self.marker, target_rect) {
            let across = match flow {
                _ if lines.columns() == 1 => flow,
                Flow::Down if Computed::of(lifted).text("direction") == "rtl" => Flow::Left,
                Flow::Down => Flow::Right,
                _ => Flow::Down,
            };
            self.put(marker, edge_of(rect, across, target > from), true);
            marker.set_hidden(target == from);
        }
        let own = Rect::of(lifted);
        let place = match (pointer, target_rect) {
            (Some((x, y)), _) => Rect { x: x - self.grasp.0, y: y - self.grasp.1, ..own },
            (None, Some(rect)) if makes_way && target > from => {
                let size = |rect: Rect| rect.along(flow).1 - rect.along(flow).0;
                own.moved_along(flow, rect.along(flow).1 - size(own) - own.along(flow).0)
            }
            (None, Some(rect)) if makes_way => {
                own.moved_along(flow, rect.along(flow).0 - own.along(flow).0)
            }
            (None, rect) => Rect { width: own.width, height: own.height, ..rect? },
        };
        self.put(&self.image, place, false);
        Some(())
    }

    fn keep_rendered_rows(&mut self, list: &ListContext<'_>) {
        let rendered = list
            .records
            .iter()
            .filter_map(|record| Some((list.listing.flip(record.index?), &record.node.element)));
        let mut earlier = std::mem::take(&mut self.rows);
        // A recycled row must lose its old styles before it gets new ones.
        earlier.retain(|row| {
            rendered.clone().any(|own| own.0 == row.position && *own.1 == row.marks.element)
        });
        for (position, element) in rendered {
            let kept = earlier
                .iter()
                .position(|row| row.position == position)
                .map(|slot| earlier.swap_remove(slot));
            self.rows.push(kept.unwrap_or_else(|| ShownRow::new(position, element)));
        }
    }

    fn put(&self, element: &HtmlElement, rect: Rect, is_sized: bool) {
        let (origin, scale) = (Rect::of(&self.layer.0), painted_scale(&self.image));
        let [x, y] = [rect.x - origin.x, rect.y - origin.y].map(|length| px(length / scale));
        set_style(element, "translate", &[&x, " ", &y].concat());
        if is_sized {
            set_style(element, "width", &px(rect.width / scale));
            set_style(element, "height", &px(rect.height / scale));
        }
    }
}

impl ShownRow {
    fn new(position: usize, element: &HtmlElement) -> Self {
        let marks = Marks::new(element.clone());
        Self {
            position,
            marks,
            shift: f64::NAN,
            is_moving: false,
            opacity: None,
            transition: None,
            translation: None,
        }
    }

    /// A row that has just been rendered is in its place at once.
    fn shift_to(&mut self, flow: Flow, shift: f64) {
        let (element, old) = (&self.marks.element, std::mem::replace(&mut self.shift, shift));
        if old == shift {
            return;
        }
        if !old.is_nan() && self.transition.is_none() && !prefers_reduced_motion() {
            self.transition = Some(StyleOverride::new(element, "transition", "translate .15s"));
        }
        self.translation = None;
        let (x, y) = step_along(flow, shift);
        self.translation = (shift != 0.0)
            .then(|| StyleOverride::new(element, "translate", &[&px(x), " ", &px(y)].concat()));
    }

    fn dim(&mut self, is_moving: bool, is_hidden: bool) {
        if std::mem::replace(&mut self.is_moving, is_moving) != is_moving {
            (self.marks, self.opacity) = (Marks::new(self.marks.element.clone()), None);
            if is_moving {
                self.marks.add("data-dragging", "");
                self.opacity = Some(StyleOverride::new(
                    &self.marks.element,
                    "opacity",
                    if is_hidden { "0" } else { ".4" },
                ));
            }
        }
    }
}

impl Drop for ShownRow {
    fn drop(&mut self) {
        if self.transition.take().is_some() {
            self.translation = None;
            end_transition(&self.marks.element, "translate");
        }
    }
}

/// Where a row would be painted if it had not made way, even while it is on the way there.
fn resting_rect(row: &HtmlElement, flow: Flow) -> Rect {
    let translation = Computed::of(row).text("translate");
    let length = translation
        .split(' ')
        .nth(usize::from(flow == Flow::Down))
        .map_or(0.0, js_sys::parse_float);
    let shift = if length.is_finite() { length * painted_scale(row) } else { 0.0 };
    Rect::of(row).moved_along(flow, if flow == Flow::Left { shift } else { -shift })
}

/// A thin box on the start or the end of `rect`.
fn edge_of(rect: Rect, flow: Flow, is_end: bool) -> Rect {
    let at = |start: f64, size: f64, is_far: bool| {
        start + if is_far { size } else { 0.0 } - MARKER / 2.0
    };
    match flow {
        Flow::Down => Rect { y: at(rect.y, rect.height, is_end), height: MARKER, ..rect },
        _ => Rect {
            x: at(rect.x, rect.width, is_end == (flow == Flow::Right)),
            width: MARKER,
            ..rect
        },
    }
}

/// Nothing in the copy may pass for the row: an id must be unique, and a radio button would take
/// the check from the one that has its name.
fn copy_of(row: &HtmlElement) -> Option<HtmlElement> {
    let copy: HtmlElement = row.clone_node_with_deep(true).ok()?.unchecked_into();
    let named = copy.query_selector_all("[id],[name]").ok()?;
    let inner =
        (0..named.length()).filter_map(|at| named.item(at)).map(JsCast::unchecked_into::<Element>);
    for element in inner.chain([copy.clone().into()]) {
        element.remove_attribute("id").and(element.remove_attribute("name")).ok()?;
    }
    set_cell_widths(&copy, &cell_widths(row));
    Some(copy)
}

fn background_behind(row: &HtmlElement) -> String {
    let mut colours =
        elements_around(row).skip(1).map(|around| Computed::of(&around).text("background-color"));
    colours.find(|colour| colour != "rgba(0, 0, 0, 0)").unwrap_or_else(|| "Canvas".to_owned())
}
