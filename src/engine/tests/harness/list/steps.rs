//! The simulated list's side of the update loop.

use std::collections::HashMap;

use super::{List, listing};
use crate::update::{DomChange, Look, Path, Rendering, RowRecord, Step, Updater};

/// An update that needs more plans than this is not settling.
const MAX_PLANS: usize = 15;
/// Firefox ignores a larger size, in device pixels.
const SIZE_LIMIT: f64 = 17_895_697.0;

impl List {
    pub fn update(&mut self) {
        self.run(Path::Full);
    }

    pub(super) fn run(&mut self, path: Path) {
        let (mut step, mut plans) = (self.updater.begin(path), 0);
        while !matches!(step, Step::Done) {
            plans += usize::from(matches!(step, Step::Render(_)));
            step = self.perform(step);
        }
        assert!(plans <= MAX_PLANS || self.items.sizes.1 == 0.0, "the passes do not converge");
        let Updater { commands, engine, .. } = &mut self.updater;
        self.outcomes.extend(commands.take_ended(engine).into_iter().map(|((), outcome)| outcome));
    }

    fn perform(&mut self, step: Step) -> Step {
        let Self { updater, browser, follows, now, .. } = self;
        match step {
            Step::QuickRead => {
                updater.read_quickly(Some((browser.reading(), browser.geometry())), *now)
            }
            Step::Prepare { .. } => {
                updater.prepared(self.edit.as_ref().map(|_| browser.reading().offset))
            }
            Step::TakeEdit => {
                if let Some(edit) = self.edit.take() {
                    updater.take_edit(listing(self.items.len()), edit, follows);
                }
                updater.took_edit()
            }
            Step::Read => {
                let has_edit = self.edit.is_some() || updater.rows.is_edit_unshown;
                let first_line = browser.lines.first();
                let look = Look {
                    first_row: first_line
                        .map(|line| (line.number * self.columns, line.space_before)),
                    reading: browser.reading(),
                    geometry: browser.geometry(),
                    columns: self.columns,
                    has_new_units: false,
                    are_rows_outdated: updater.is_attached() && has_edit,
                    is_page: false,
                };
                updater.read(Some(look), *now, follows)
            }
            Step::Measure => {
                for record in updater.rows.records.iter_mut().filter(|_| !self.is_fixed) {
                    record.size = Some(self.items.size(record.node));
                }
                updater.measured(follows)
            }
            Step::Describe => updater.described(),
            Step::RunCommands => updater.run_commands(*now, follows),
            Step::Pin => {
                let positions = self.pinned.iter().filter_map(|id| self.items.position(*id));
                updater.plan(&Vec::from_iter(positions.map(|position| position..position + 1)))
            }
            Step::Render(rendering) => {
                let change = self.render(rendering);
                self.updater.rendered(change, &self.follows)
            }
            Step::Decorate => updater.decorated(false),
            Step::Write(offset) => {
                browser.overscroll = 0.0;
                self.tally.writes += 1;
                browser.scroll_to(offset);
                updater.wrote(browser.reading())
            }
            Step::Settle => updater.settle(),
            Step::Pause => updater.begin(Path::Full),
            Step::Done => Step::Done,
        }
    }

    pub fn render(&mut self, rendering: Rendering) -> DomChange {
        self.check_spaces(&rendering);
        self.browser.render(&rendering, &self.items);
        assert!(self.browser.body * self.browser.page.density < SIZE_LIMIT, "the body is too long");
        let has_new_rows = self.keep_records(&rendering);

        let lines = &self.browser.lines;
        self.tally.most_lines = self.tally.most_lines.max(lines.len());
        self.tally.has_built_first_line |= lines.first().is_some_and(|line| line.number == 0);
        let spaces = |rendering: &Rendering| {
            let before = rendering.blocks.iter().map(|block| block.space_before);
            Vec::from_iter(before.chain([rendering.space_after]))
        };
        let change =
            if has_new_rows || rendering.is_edited || rendering.columns != self.shown.columns {
                DomChange::Rows
            } else if spaces(&rendering) != spaces(&self.shown) {
                DomChange::Paddings
            } else {
                DomChange::Nothing
            };
        self.tally.renders += usize::from(change != DomChange::Nothing);
        self.shown = rendering;
        change
    }

    /// Leaves one record for each rendered row, and returns whether any row came or went.
    fn keep_records(&mut self, rendering: &Rendering) -> bool {
        let records = &mut self.updater.rows.records;
        let mut old: HashMap<_, _> =
            records.drain(..).map(|record| (record.node, record)).collect();
        let mounts = self.tally.mounts;
        for position in rendering.positions() {
            let id = self.items.id(position);
            let kept = old.remove(&id).filter(|record| record.index == Some(position));
            self.tally.mounts += usize::from(kept.is_none());
            records.push(kept.unwrap_or_else(|| RowRecord::new(position, id)));
        }
        // An observer reports each row when it begins to observe it.
        self.has_resized_rows |= self.tally.mounts > mounts && !self.is_fixed;
        self.tally.unmounted.extend(old.keys());
        self.tally.mounts > mounts || !old.is_empty()
    }

    /// A padding brings a gap, and with no rows left out there is no padding.
    fn check_spaces(&self, plan: &Rendering) {
        let blocks = plan.blocks.iter().map(|block| (block.space_before, block.positions.clone()));
        let (len, mut next) = (self.items.len(), 0);
        for (space, positions) in blocks.chain([(plan.space_after, len..len)]) {
            assert!(next <= positions.start, "blocks overlap: {plan:?}");
            assert!(space >= 0.0, "a padding is negative: {plan:?}");
            assert!(space == 0.0 || space > self.browser.page.gap - 1e-3, "no room: {plan:?}");
            assert!(
                space == 0.0 || next < positions.start,
                "a padding stands for nothing: {plan:?}"
            );
            next = positions.end;
        }
    }
}
