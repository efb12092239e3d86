//! Puts the rows' sizes, with their margins, in their records.

use super::reading_line::ReadingLine;
use crate::{
    browser::{Extent, Flow, page::child_elements},
    dom::{
        feature::ListDom,
        row::{Record, RowNode},
    },
    engine::{Engine, MAX_SIZE},
    update::Rows,
    warning::warn,
};

#[derive(Default)]
pub(super) struct Measurer {
    /// Whether any row's element has been seen to have a margin. Reading the styles of every row is
    /// slow, so that begins only then.
    has_margins: bool,
    pub reading_line: ReadingLine,
}

impl Measurer {
    /// Reads every row's size now, which makes the browser lay out.
    pub fn measure_all(&mut self, engine: &mut Engine, rows: &mut Rows<RowNode>, flow: Flow) {
        let measure = |record: &Record| {
            let (element, known) = (&record.node.element, record.box_size());
            let painted = flow.extent(element);
            (painted, flow.size_if_painted(element, painted.size, known))
        };
        let boxes: Vec<_> = rows.records.iter().map(measure).collect();
        // In free lanes, the margins are the layout's own.
        self.has_margins = !engine.lines().has_free_lanes()
            && (self.has_margins
                || shows_margins(&rows.records, &boxes, engine.lines().gap(), flow));
        let sizes: Vec<_> = boxes.iter().map(|(_, size)| *size).enumerate().collect();
        self.take_sizes(&sizes, engine, rows, flow);
    }

    /// `sizes` holds, for some rows, where the record is among the records and the size of the
    /// row's box.
    pub fn take_sizes(
        &mut self,
        sizes: &[(usize, f64)],
        engine: &mut Engine,
        rows: &mut Rows<RowNode>,
        flow: Flow,
    ) {
        for &(slot, size) in sizes {
            let Some(record) = rows.records.get_mut(slot) else { continue };
            if size > MAX_SIZE && record.size.is_none_or(|old| old <= MAX_SIZE) {
                warn("a row is larger than 1,000,000 px, so positions around it are not exact");
            }
            if engine.is_following()
                && record.box_size().is_some_and(|old| (old - size).abs() > 0.1)
            {
                self.reading_line.note_resize(&record.node.element);
            }
            record.node.margins =
                if self.has_margins { flow.margins(&record.node.element) } else { 0.0 };
            record.size = Some(size + record.node.margins);
        }
        self.reading_line.hold(engine, rows, flow);
    }

    /// A selector such as `.item + .item` changes a row's margins when its neighbour comes or goes,
    /// and no observer reports that.
    pub fn has_stale_margins(&self, records: &[Record], flow: Flow) -> bool {
        let is_stale = |record: &Record| {
            record.size.is_some() && flow.margins(&record.node.element) != record.node.margins
        };
        self.has_margins && records.iter().any(is_stale)
    }
}

/// The position of the first row that was on the page before the list first looked, and the room
/// that comes before that row in the body.
pub(super) fn first_row(dom: &ListDom, rows: &Rows<RowNode>, gap: f64) -> Option<(usize, f64)> {
    let (body, port) = (&dom.elements.body, &dom.port);
    let first = rows.records.iter().find(|record| record.index.is_some())?;
    // A sticky row is not where the flow has it, but the padding before it is.
    let padding = child_elements(body).next().filter(|_| first.node.live.is_some());
    let room = match padding.map(|padding| port.flow.size(&padding, None)) {
        Some(size) if size > 0.0 => size + gap,
        Some(_) => 0.0,
        None => port.distance_in_layout(body, &first.node.element),
    };
    Some((rows.position_of(first)?, room))
}

/// Whether any row has a margin. It reads the styles only of rows that are not one gap away from
/// their neighbour. `boxes` holds each row's painted box and its true size.
fn shows_margins(records: &[Record], boxes: &[(Extent, f64)], gap: f64, flow: Flow) -> bool {
    let may_be_apart = |pair: &[(Extent, f64)]| {
        let [(one, size), (other, _)] = pair else { return false };
        let is_transformed = one.size != *size;
        is_transformed || (other.start != one.start && (other.start - one.end() - gap).abs() > 0.1)
    };
    let pairs = boxes.windows(2).zip(records.windows(2));
    let suspects = pairs.filter(|(pair, _)| may_be_apart(pair)).flat_map(|(_, pair)| pair);
    let only = records.first().filter(|_| records.len() == 1);
    suspects.chain(only).any(|record| flow.margins(&record.node.element) != 0.0)
}
