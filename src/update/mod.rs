//! The update loop, which knows neither the DOM nor signals.
//!
//! An [`Updater`] decides what happens in which order, and hands that out as one [`Step`] at a
//! time. Its caller performs the step and reports back through the method that the step names,
//! which returns the next step. The DOM's controller and the tests' simulated browser are both such
//! callers.

mod commands;
mod environment;
mod foresight;
mod opening;
mod rendering;
mod rows;
mod step;

pub use commands::ScrollOptions;
pub(crate) use commands::{Commands, Destination, Request, RowName};
pub(crate) use environment::{Environment, Opening};
pub(crate) use foresight::foresee;
pub(crate) use opening::{Opener, opening_target};
pub(crate) use rendering::{DomChange, Rendering};
pub(crate) use rows::{Edit, RowRecord, Rows, SizeSource, known_line_sizes};
pub(crate) use step::{Look, Path, Step};

use crate::{
    engine::{Engine, Fit, Geometry, Input, Plan, Reading, Target},
    sources::Listing,
};

/// Sizes that never settle, such as ones that depend on the scroll offset, must not hang the page.
const MAX_PASSES: u32 = 16;
/// A list is at rest after this many milliseconds without scrolling or input.
const REST_AFTER: f64 = 150.0;

/// The state of one list, apart from its DOM.
///
/// `Node` is whatever the caller keeps for each rendered row. `Ticket` is whatever it wants back
/// when a scroll command has ended.
pub(crate) struct Updater<Node, Ticket> {
    pub engine: Engine,
    pub rows: Rows<Node>,
    pub commands: Commands<Ticket>,
    opener: Opener,
    /// It is `None` until the list is displayed, and whenever the list is hidden.
    geometry: Option<Geometry>,
    /// Whether the engine has seen the scroller that the list now has.
    is_attached: bool,
    /// The plan that the page shows.
    shown: Plan,
    rest_at: Option<f64>,
    progress: Progress,
}

/// How far the current update has come.
#[derive(Default)]
struct Progress {
    path: Path,
    /// Whether nothing but the list itself has acted since the scroller was last read.
    is_resumed: bool,
    is_paused: bool,
    has_read: bool,
    passes: u32,
    plan: Plan,
    change: DomChange,
}

/// What the caller can ask and tell at any time.
impl<Node, Ticket> Updater<Node, Ticket> {
    pub fn new(engine: Engine, rows: Rows<Node>, opener: Opener) -> Self {
        Self {
            engine,
            rows,
            commands: Commands::default(),
            opener,
            geometry: None,
            is_attached: false,
            shown: Plan::default(),
            rest_at: None,
            progress: Progress::default(),
        }
    }

    /// What surrounds the rows, unless the list is not displayed.
    pub fn geometry(&self) -> Option<Geometry> {
        self.geometry
    }

    pub fn is_attached(&self) -> bool {
        self.is_attached
    }

    /// Whether the list has yet to go to its first position.
    pub fn is_opening(&self) -> bool {
        self.opener.is_opening()
    }

    /// Whether nothing is pending that only a full update can handle.
    pub fn is_steady(&self) -> bool {
        let is_pending = self.progress.is_paused || self.rows.is_edit_unshown;
        self.is_attached && self.geometry.is_some() && !is_pending
    }

    /// Whether the visible rows are not all on the page yet.
    pub fn shows_padding(&self) -> bool {
        let visible = self.engine.report().visible;
        let is_covered = self.shown.blocks.iter().any(|block| {
            let rendered = self.engine.lines().positions(&block.lines);
            rendered.start <= visible.start && visible.end <= rendered.end
        });
        !is_covered && !visible.is_empty()
    }

    /// The scroller has lost its offset through no act of the reader, as when it is hidden or
    /// moved.
    pub fn forget_offset(&mut self) {
        self.geometry = None;
    }

    /// The list has another scroller, or none.
    pub fn detach(&mut self) {
        (self.geometry, self.is_attached) = (None, false);
    }

    /// The items have changed, and the records' `latest_index` says where their items went.
    pub fn take_edit(&mut self, listing: Listing, edit: Edit, environment: &dyn Environment) {
        let reset = self.rows.take_edit(&mut self.engine, listing, edit, environment);
        self.opener.note_edit(reset);
    }

    /// Forgets the place and the sizes, and opens as a new list would. If it `awaits_new_items`, it
    /// does so again after the next edit.
    pub fn restart(&mut self, awaits_new_items: bool) {
        self.opener.restart(awaits_new_items);
    }

    /// Whether the list is at the place that it opened at, or has been moved since.
    pub fn has_opened(&self) -> bool {
        self.opener.has_arrived()
    }

    /// Gives up the rows, whose elements are being replaced, and keeps the place. `has_turned` says
    /// that the list now has the other axis.
    pub fn remount(&mut self, has_turned: bool) {
        let ((position, into), is_within) =
            (self.engine.place_in_view(), self.engine.holds_place());
        let target = match self.engine.is_following() {
            true => Target::End,
            false => Target::Place { position, into: if has_turned { 0.0 } else { into } },
        };
        self.detach();
        if has_turned {
            self.engine.forget_sizes(None);
        }
        if is_within || target == Target::End {
            self.jump(target);
        }
    }

    pub fn input(&mut self, input: Input, now: f64) {
        self.engine.input(input);
        self.opener.stop_seeking();
        self.put_off_rest(now);
    }

    /// Jumps for a key that the reader has pressed, in place of any running command.
    pub fn jump(&mut self, target: Target) {
        self.commands.start(&mut self.engine, target, 0.0, 0.0, None);
    }

    /// Takes a look at a scroller that anyone may have scrolled, and returns whether someone has.
    pub fn observe(&mut self, reading: Reading, geometry: Geometry, now: f64) -> bool {
        self.geometry = Some(geometry);
        let has_scrolled = self.engine.observe(reading, geometry, now);
        if has_scrolled {
            if !self.engine.is_overriding() {
                self.opener.stop_seeking();
            }
            self.put_off_rest(now);
        }
        has_scrolled
    }

    pub fn put_off_rest(&mut self, now: f64) {
        self.rest_at = Some(now + REST_AFTER);
    }

    /// When the caller should call [`Self::rest`], and then begin a full update.
    pub fn rest_at(&self) -> Option<f64> {
        self.rest_at
    }

    pub fn rest(&mut self, now: f64) {
        if self.engine.awaits_glide() {
            return self.put_off_rest(now);
        }
        self.rest_at = None;
        self.engine.rest();
    }
}

/// The loop. Each method but the first answers the step that names it.
impl<Node, Ticket> Updater<Node, Ticket> {
    /// Begins an update, or resumes one that has paused. It takes the full path if it must.
    pub fn begin(&mut self, path: Path) -> Step {
        if path == Path::Full || !self.is_steady() {
            return self.begin_full(self.progress.is_paused);
        }
        self.progress.path = path;
        Step::QuickRead
    }

    /// The path that the update is on now.
    pub fn path(&self) -> Path {
        self.progress.path
    }

    /// `look` is `None` if the scroller cannot be understood without a full update.
    pub fn read_quickly(&mut self, look: Option<(Reading, Geometry)>, now: f64) -> Step {
        let Some((reading, geometry)) = look else { return self.begin_full(false) };
        let old_offset = self.engine.scroll_offset();
        let has_scrolled = self.observe(reading, geometry, now);
        match self.progress.path {
            Path::Resize => Step::Measure,
            // Rows that have shrunk have pulled the offset back, and must be measured before any
            // plan.
            _ if !has_scrolled && self.engine.scroll_offset() < old_offset => {
                self.begin_full(false)
            }
            _ => Step::Pin,
        }
    }

    /// If an edit is waiting, `offset_at_edit` is the scroller's offset.
    pub fn prepared(&mut self, offset_at_edit: Option<f64>) -> Step {
        // A spinner above the rows goes as their history comes. Whether the reader is at the start,
        // and so moves with the header, can be told only after that edit. So unless the reader has
        // scrolled too, the edit comes before the look at the page.
        let has_only_edit = self.is_attached && offset_at_edit == Some(self.engine.scroll_offset());
        if has_only_edit { Step::TakeEdit } else { Step::Read }
    }

    pub fn took_edit(&mut self) -> Step {
        if !self.progress.has_read {
            Step::Read
        } else if !self.progress.is_resumed || self.rows.is_edit_unshown {
            Step::Describe
        } else {
            self.described()
        }
    }

    /// `look` is `None` while the list is not displayed.
    pub fn read(&mut self, look: Option<Look>, now: f64, environment: &dyn Environment) -> Step {
        self.progress.has_read = true;
        let was_hidden = self.geometry.is_none();
        self.geometry = look.as_ref().map(|look| look.geometry);
        let Some(look @ Look { reading, geometry, .. }) = look else { return Step::TakeEdit };

        // Before the first look, CSS has already put a server's cells in the right columns.
        let has_new_columns =
            self.rows.set_columns(&mut self.engine, look.columns, environment) && self.is_attached;
        if !std::mem::replace(&mut self.is_attached, true) {
            let lines = self.engine.lines();
            let first = look.first_row.map(|(position, room)| (lines.line_of(position), room));
            self.engine.attach(reading, geometry, first.or(geometry.is_shared.then_some((0, 0.0))));
            self.opener.note_first_look(reading, look.is_page);
        } else if self.progress.is_resumed || was_hidden || look.has_new_units {
            self.engine.observe_displacement(reading, geometry);
        } else {
            self.observe(reading, geometry, now);
        }
        if has_new_columns || look.are_rows_outdated { Step::TakeEdit } else { Step::Measure }
    }

    pub fn measured(&mut self, environment: &dyn Environment) -> Step {
        self.rows.give_known_sizes(environment, false);
        self.rows.submit_sizes(&mut self.engine);
        if self.progress.path == Path::Resize { Step::Pin } else { Step::TakeEdit }
    }

    pub fn described(&mut self) -> Step {
        if self.geometry.is_some() { Step::RunCommands } else { self.finish() }
    }

    pub fn run_commands(&mut self, now: f64, environment: &dyn Environment) -> Step {
        let Self { engine, rows, commands, opener, .. } = self;
        engine.set_follows(environment.follows());
        if commands.has_waiting_scroll() {
            opener.stop_seeking();
        }
        let was_overriding = engine.is_overriding();
        let is_open = opener.open(engine, rows, commands, environment);
        let overrides_browser = engine.is_overriding() && !was_overriding;
        if is_open {
            commands.run_waiting(engine, rows, environment);
        }
        rows.submit_sizes(engine);
        if overrides_browser {
            self.put_off_rest(now);
        }
        Step::Pin
    }

    /// `pinned` holds the positions to render wherever the viewport is.
    pub fn plan(&mut self, pinned: &[std::ops::Range<usize>]) -> Step {
        let fit = match self.progress.path {
            Path::Full => self.rows.fit(),
            Path::Resize if self.engine.is_reader_scrolling() => Fit::Lazy,
            _ => Fit::Exact,
        };
        let plan = self.engine.plan(fit, pinned);
        let needs_full_update = match self.progress.path {
            Path::Full => false,
            Path::Scroll => plan.write.is_some(),
            Path::Resize => plan.write.is_some() || !plan.has_lines_of(&self.shown),
        };
        if needs_full_update {
            return self.begin_full(false);
        }
        self.progress.passes += 1;
        let rows = &self.rows;
        let rendering = Rendering::of(&self.engine, &plan, rows.listing, rows.is_edit_unshown);
        self.progress.plan = plan;
        Step::Render(rendering)
    }

    pub fn rendered(&mut self, change: DomChange, environment: &dyn Environment) -> Step {
        self.shown = std::mem::take(&mut self.progress.plan);
        self.progress.change = change;
        let was_edited = std::mem::take(&mut self.rows.is_edit_unshown);
        if change < DomChange::Rows {
            return self.decorated(false);
        }
        self.rows.give_known_sizes(environment, was_edited);
        Step::Decorate
    }

    /// `has_unreported_sizes` says that some row has changed in a way that no observer will report.
    pub fn decorated(&mut self, has_unreported_sizes: bool) -> Step {
        let change = self.progress.change;
        match self.progress.path {
            Path::Scroll if change == DomChange::Unrendered => self.pause(),
            Path::Scroll => {
                let has_new_known_sizes = change >= DomChange::Rows
                    && !self.rows.measures()
                    && self.rows.submit_sizes(&mut self.engine);
                // At the end, the browser's rounding may pull the offset back. If rows are not
                // measured, no observer follows that would notice.
                let may_be_clamped =
                    change > DomChange::Nothing && !self.rows.measures() && self.engine.is_at_end();
                if has_unreported_sizes || has_new_known_sizes || may_be_clamped {
                    self.begin_full(true)
                } else if self.rows.are_measured() {
                    Step::Settle
                } else {
                    // The observer reports the new rows before the paint, which begins another
                    // update.
                    self.finish()
                }
            }
            Path::Resize => match change {
                DomChange::Nothing | DomChange::Paddings => Step::Settle,
                DomChange::Rows => self.begin_full(true),
                DomChange::StaleRows | DomChange::Unrendered => self.pause(),
            },
            // New rows wait too, since their own effects may give them their size.
            Path::Full if change >= DomChange::Rows && !self.is_out_of_passes() => self.pause(),
            // The write comes last of all, since a browser clamps the offset to the content that it
            // has.
            Path::Full => self.shown.write.map_or(Step::Settle, Step::Write),
        }
    }

    pub fn wrote(&mut self, reading: Reading) -> Step {
        self.engine.wrote(reading);
        if self.is_out_of_passes() { Step::Settle } else { Step::Pin }
    }

    pub fn settle(&mut self) -> Step {
        self.engine.settle();
        self.finish()
    }

    /// Ends the update. The caller may also answer [`Step::Pin`] with this, to put the rest off.
    pub fn finish(&mut self) -> Step {
        self.progress.passes = 0;
        Step::Done
    }

    fn begin_full(&mut self, is_resumed: bool) -> Step {
        let progress = &mut self.progress;
        (progress.path, progress.is_resumed) = (Path::Full, is_resumed);
        (progress.is_paused, progress.has_read) = (false, false);
        Step::Prepare { is_resumed }
    }

    fn pause(&mut self) -> Step {
        self.progress.is_paused = true;
        Step::Pause
    }

    fn is_out_of_passes(&self) -> bool {
        self.progress.passes > MAX_PASSES
    }
}
