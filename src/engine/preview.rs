//! The plan for a page that no script has run on, and that nothing can scroll.

use super::{Block, EndFinder, Engine, Fit, Geometry, Plan, Target, command::Aim};

impl Engine {
    /// Shows `target` in a viewport of an assumed size. A page opens at offset zero, so the
    /// target's line comes first, with no padding before it. Hydration then adds the padding and
    /// the offset together. A scroller that `opens_at_end` keeps its padding.
    pub fn preview(&mut self, viewport: f64, target: Target, opens_at_end: bool) -> Plan {
        let is_end = target == Target::End;
        // Room after the list lets any line be the first.
        let trail = if is_end { 0.0 } else { viewport };
        self.geometry = Geometry { viewport, trail, ..Geometry::default() };
        self.end = EndFinder::new(trail);
        self.aim = Some(Aim::at(target));
        let first = self.top_line(self.list_offset());
        let first = self.lines.whole(first..first + 1).start;
        let mut plan = self.plan(Fit::Exact, &[]);
        plan.write = None;
        if let Some(Block { space_before, lines }) = plan.blocks.first_mut()
            && !opens_at_end
        {
            *space_before = 0.0;
            lines.start = first.max(lines.start);
            self.rendered = lines.clone();
        }
        plan
    }
}
