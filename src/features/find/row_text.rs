//! The text that a row shows, and the way back from its bytes to the DOM.

use std::ops::Range;

use web_sys::Node;

use super::needle::Needle;
use crate::browser::page::document_of;

const SHOW_TEXT: u32 = 4;

pub(super) struct RowText {
    text: String,
    /// Each text node, with the byte at which it ends.
    nodes: Vec<(Node, usize)>,
    /// The last byte that was placed, and its offset in its node. Matches come in order, so a long
    /// text is counted through only once.
    placed: (usize, u32),
}

impl RowText {
    pub fn of(row: &Node) -> Self {
        let (mut text, mut nodes) = (String::new(), Vec::new());
        if let Ok(walker) = document_of(row).create_tree_walker_with_what_to_show(row, SHOW_TEXT) {
            while let Ok(Some(node)) = walker.next_node() {
                text.push_str(&node.node_value().unwrap_or_default());
                nodes.push((node, text.len()));
            }
        }
        Self { text, nodes, placed: (0, 0) }
    }

    /// Where the row shows the matches that its item has.
    pub fn matches(&self, item_text: &str, needle: &mut Needle) -> Vec<Range<usize>> {
        let mut found = Vec::new();
        needle.find_in(item_text, &mut |range| found.push(range));
        if found.is_empty() {
            return found;
        }
        // What else the row shows, such as a line number, was not searched and must not light up.
        if let Some(shift) = self.text.find(item_text) {
            return found.into_iter().map(|range| range.start + shift..range.end + shift).collect();
        }
        found.clear();
        needle.find_in(&self.text, &mut |range| found.push(range));
        found
    }

    pub fn select(&mut self, bytes: Range<usize>, range: &web_sys::Range) -> Option<()> {
        let first = self.nodes.partition_point(|(_, end)| *end <= bytes.start);
        let last = self.nodes.partition_point(|(_, end)| *end < bytes.end);
        let (start, end) = (self.offset(first, bytes.start)?, self.offset(last, bytes.end)?);
        range.set_start(&self.nodes.get(first)?.0, start).ok()?;
        range.set_end(&self.nodes.get(last)?.0, end).ok()
    }

    /// The DOM counts UTF-16 units from the start of a node.
    fn offset(&mut self, node: usize, byte: usize) -> Option<u32> {
        let start = self.nodes.get(..node)?.last().map_or(0, |(_, end)| *end);
        let is_in_node = start < self.placed.0 && self.placed.0 <= byte;
        let (from, offset) = if is_in_node { self.placed } else { (start, 0) };
        self.placed = (byte, offset + self.text.get(from..byte)?.encode_utf16().count() as u32);
        Some(self.placed.1)
    }
}
