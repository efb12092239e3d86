//! Holds the reader's place inside a row. The engine anchors on a row's start, so when something
//! changes within that row before the reading line, the engine must be told how far the text has
//! moved.

use web_sys::HtmlElement;

use crate::{
    browser::{Flow, Nearness, ReadingPoint, bindings::now},
    dom::row::{Record, RowNode},
    engine::Engine,
    update::Rows,
};

/// A row that changed its size within this many milliseconds before a click is changing by itself.
const STREAMING: f64 = 500.0;
/// Such a row does not grow by this many pixels at once.
const STREAMING_STEP: f64 = 100.0;
/// Two measurements of one box differ by less than this.
const SAME_SIZE: f64 = 0.011;

#[derive(Default)]
pub(super) struct ReadingLine {
    /// What lay on the reading line when it was last looked at.
    read: Option<RowPoint>,
    /// How far into its row that line was. It is `None` if the point must be looked for again.
    line: Option<f64>,
    /// What the reader has clicked or typed in while the list followed its end, and the least
    /// growth of that row that counts as the result.
    used: Option<(RowPoint, f64)>,
    /// The row that last changed its size while the list followed its end, and when.
    last_resized: Option<(HtmlElement, f64)>,
}

struct RowPoint {
    row: HtmlElement,
    /// The size of the row's box when the point was last placed.
    size: f64,
    /// It is `None` for the row's start.
    point: Option<ReadingPoint>,
}

impl ReadingLine {
    /// Notes what is on the reading line. The caller has just read the layout, so this causes no
    /// other.
    pub fn look(&mut self, engine: &Engine, rows: &Rows<RowNode>, flow: Flow) {
        if engine.lines().has_free_lanes() {
            // To hold a point in one lane would move all the others.
            return self.read = None;
        }
        let (position, into) = engine.place_in_view();
        let (lines, line) = (engine.lines(), into + engine.inset_start());
        let is_on_line = |record: &&Record| {
            rows.position_of(record).is_some_and(|own| lines.are_side_by_side(own, position))
        };
        let cells = rows.records.iter().filter(is_on_line).filter(|_| rows.measures());
        let cells = cells.filter_map(|record| Some((&record.node.element, record.box_size()?)));
        let Some((first, size)) = cells.clone().next() else { return };
        let is_same_row = self.read.as_ref().is_some_and(|read| read.row == *first);
        if is_same_row && self.line.is_some_and(|old| (old - line).abs() < 0.5) {
            return;
        }
        // To search a row that each step passes whole would slow every frame of a fast scroll. The
        // row's end stands in for the point, which holds all the rows after it still.
        let is_passing = engine.velocity() != 0.0 && engine.last_step().abs() >= size;
        let is_at_start = line < 0.5 || engine.is_following();
        let found = if is_at_start || is_passing {
            // A cell's end belongs to its line, and an edit may move the cell to another line.
            let point = (!is_at_start && lines.columns() == 1).then(|| ReadingPoint::at_end(size));
            Some(RowPoint { row: first.clone(), size, point })
        } else {
            nearest_point(cells, line, flow)
        };
        // A row that has changed and has yet to be reported must be judged by the earlier point.
        if found.is_some() {
            // A point that was left out for a passing reason is looked for again.
            (self.read, self.line) =
                (found, (!is_passing && !engine.is_following()).then_some(line));
        }
    }

    /// Things may have moved within a row that has kept its size, so the next look searches it
    /// again.
    pub fn doubt(&mut self) {
        self.line = None;
    }

    /// Anchors on the reader's place. The records have their new sizes, and the engine does not
    /// yet.
    pub fn hold(&mut self, engine: &mut Engine, rows: &Rows<RowNode>, flow: Flow) {
        self.used.take_if(|_| !engine.is_in_use());
        if let Some((used, least_growth)) = &mut self.used
            && let Some((position, growth, moved)) = used.follow(rows, flow, &mut self.line)
        {
            if growth > *least_growth {
                engine.hold_used_item(position);
            }
            if !engine.is_following() {
                self.read = None;
                return engine.hold_within(position, moved);
            }
        }
        let read = self.read.as_mut().and_then(|read| read.follow(rows, flow, &mut self.line));
        if let Some((position, _, moved)) = read {
            engine.hold_within(position, moved);
        }
    }

    /// After an edit, the row that was being read is no longer the anchor if most rows went another
    /// way.
    pub fn follow_edit(&mut self, engine: &Engine, rows: &Rows<RowNode>) {
        self.read.take_if(|read| {
            let position = record_of(&read.row, rows).and_then(|record| rows.position_of(record));
            !position.is_some_and(|position| engine.is_on_anchor_line(position))
        });
    }

    /// The indexes of the items that the two points lie in.
    pub fn items(&self, rows: &Rows<RowNode>) -> [Option<usize>; 2] {
        let points = [self.read.as_ref(), self.used.as_ref().map(|(used, _)| used)];
        points.map(|point| record_of(&point?.row, rows)?.index)
    }

    /// Forgets each point whose row has been recycled since [`Self::items`] gave `before`.
    pub fn forget_recycled(&mut self, before: [Option<usize>; 2], rows: &Rows<RowNode>) {
        let now = self.items(rows);
        self.read.take_if(|_| now[0] != before[0]);
        self.used.take_if(|_| now[1] != before[1]);
    }

    pub fn note_resize(&mut self, row: &HtmlElement) {
        self.last_resized = Some((row.clone(), now()));
    }

    /// The reader has clicked on `target` in `row`, or pressed a key there.
    pub fn note_use(
        &mut self,
        (row, target): (HtmlElement, &HtmlElement),
        engine: &mut Engine,
        rows: &Rows<RowNode>,
        flow: Flow,
    ) {
        let Some(record) = record_of(&row, rows) else { return };
        let (Some(position), Some(size)) = (rows.position_of(record), record.box_size()) else {
            return;
        };
        engine.note_use(position, now());
        let is_streaming = self
            .last_resized
            .as_ref()
            .is_some_and(|(own, at)| *own == row && now() - at < STREAMING);
        let is_toggle = matches!(target.closest("summary,[aria-expanded]"), Ok(Some(_)));
        let least_growth = if is_streaming && !is_toggle { STREAMING_STEP } else { SAME_SIZE };
        self.used = engine.is_following().then(|| {
            let point = Some(ReadingPoint::at_element(&row, size, target, flow));
            (RowPoint { row, size, point }, least_growth)
        });
    }
}

impl RowPoint {
    /// Returns the position of its row, how much that has grown, and how far the point has moved in
    /// it. If the row has changed, it clears `line`.
    fn follow(
        &mut self,
        rows: &Rows<RowNode>,
        flow: Flow,
        line: &mut Option<f64>,
    ) -> Option<(usize, f64, f64)> {
        let record = record_of(&self.row, rows)?;
        let size = record.box_size()?;
        let (growth, mut moved) = (size - std::mem::replace(&mut self.size, size), 0.0);
        if let Some(point) = self.point.as_mut().filter(|_| growth.abs() > SAME_SIZE) {
            (moved, *line) = (point.take_movement(&self.row, size, flow), None);
        }
        Some((rows.position_of(record)?, growth, moved))
    }
}

/// Of the points that these rows have `line` pixels into them, the one that stands best for that
/// line. It is `None` if the first row no longer has the size that it is given with.
fn nearest_point<'a>(
    cells: impl Iterator<Item = (&'a HtmlElement, f64)>,
    line: f64,
    flow: Flow,
) -> Option<RowPoint> {
    let mut nearest: Option<(Nearness, RowPoint)> = None;
    for (row, size) in cells {
        let Some(point) = ReadingPoint::at_line(row, size, line, flow) else { break };
        let nearness = point.nearness;
        if nearest.as_ref().is_none_or(|(best, _)| nearness > *best) {
            nearest = Some((nearness, RowPoint { row: row.clone(), size, point: Some(point) }));
        }
        if nearness == Nearness::Exact {
            break;
        }
    }
    nearest.map(|(_, point)| point)
}

fn record_of<'a>(row: &HtmlElement, rows: &'a Rows<RowNode>) -> Option<&'a Record> {
    rows.records.iter().find(|record| record.node.element == *row)
}
