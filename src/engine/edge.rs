//! Decides when "start reached" and "end reached" fire.

/// Fires once on coming near an edge, and again only after leaving it or when it has changed. So
/// a loader is asked for one page at a time, until the viewport is full.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct EdgeAlarm {
    fired_for: Option<u64>,
}

impl EdgeAlarm {
    /// `edge` identifies what is at the edge, and is `None` while that is far away.
    pub fn fires(&mut self, edge: Option<u64>) -> bool {
        std::mem::replace(&mut self.fired_for, edge) != edge && edge.is_some()
    }
}
