//! Scroll commands: where they lead, and the animation that takes a list there.

use super::{Anchor, Engine};

const FOLLOW_DURATION: f64 = 200.0;

/// Where in the viewport a row comes to rest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Align {
    /// At the start: the top of a vertical list.
    #[default]
    Start,
    /// In the middle.
    Center,
    /// At the end.
    End,
    /// At whichever edge takes the least scrolling. A row that is in view stays where it is.
    Nearest,
}

/// How a scroll command ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ScrollOutcome {
    /// The list is at the target, or as near as its ends allow.
    Arrived,
    /// The reader, a later command or the list's unmounting ended it first, or the scroller would
    /// not go there.
    Interrupted,
    /// No item has that key, so the list did not move.
    NotFound,
}

/// The positions of the rows that stick to the viewport's start, one below the other.
pub(crate) type Cover = [Option<usize>; 8];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Target {
    /// The item lands below the rows in `cover`.
    Item {
        position: usize,
        align: Align,
        cover: Cover,
    },
    /// A saved place, which stays within its item even if that has shrunk.
    Place {
        position: usize,
        into: f64,
    },
    /// A distance from an item's start.
    Beyond {
        position: usize,
        distance: f64,
    },
    Offset(f64),
    /// A distance from the end of the last line.
    FromEnd(f64),
    Start,
    End,
    /// The ends of the scroller, which may hold more than the list.
    ScrollerStart,
    ScrollerEnd,
}

impl Target {
    pub(super) fn position_mut(&mut self) -> Option<&mut usize> {
        match self {
            Self::Item { position, .. }
            | Self::Place { position, .. }
            | Self::Beyond { position, .. } => Some(position),
            _ => None,
        }
    }
}

/// A target that the list is heading for, called its aim. Its offset is worked out anew after every
/// measurement.
#[derive(Clone, Copy, Debug)]
pub(super) struct Aim {
    pub target: Target,
    /// Added to the scroll offset that the target gives.
    pub extra: f64,
    pub animation: Option<Animation>,
    /// Whether the app asked for it, and so awaits its outcome.
    pub is_command: bool,
}

impl Aim {
    pub fn at(target: Target) -> Self {
        Self { target, extra: 0.0, animation: None, is_command: false }
    }

    /// The item that the aim is about, which stays the anchor after arrival.
    pub fn item(&self) -> Option<usize> {
        match self.target {
            Target::Item { position, .. } | Target::Place { position, .. } => Some(position),
            _ => None,
        }
    }

    /// Whether the estimate must stay as it is until the list arrives. A target that is a distance
    /// in pixels would land elsewhere with each new estimate, and would never settle.
    pub fn needs_steady_estimate(&self) -> bool {
        matches!(self.target, Target::Offset(_) | Target::Beyond { .. })
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Animation {
    duration: f64,
    started: Option<f64>,
    covered: f64,
}

impl Animation {
    fn lasting(duration: f64) -> Option<Self> {
        (duration > 0.0).then_some(Self { duration, started: None, covered: 0.0 })
    }

    /// The share of the remaining distance to cover now, or `None` when time is up.
    fn advance(&mut self, now: f64) -> Option<f64> {
        // The first frame already moves.
        let started = *self.started.get_or_insert(now - 16.0);
        let left = 1.0 - (now - started) / self.duration;
        let covered = 1.0 - left * left * left;
        let share = (covered - self.covered) / (1.0 - self.covered);
        self.covered = covered;
        (covered < 1.0).then_some(share)
    }
}

impl Engine {
    /// Heads for `target`, over `duration` milliseconds, in place of any earlier command.
    pub fn command(&mut self, target: Target, extra: f64, duration: f64) {
        self.release();
        self.is_following = false;
        self.outcome = None;
        self.browser_glide = None;
        self.intent.note_move();
        self.gesture = self.gesture.after_command();
        let animation = Animation::lasting(duration);
        self.aim = Some(Aim { target, extra, animation, is_command: true });
    }

    /// The target that lies `distance` beyond wherever the list is already going.
    pub fn target_beyond(&self, distance: f64) -> Target {
        let from = self.aim.map_or_else(|| self.list_offset(), |aim| self.destination(&aim));
        let Anchor { position, into } = self.anchor_at(self.lines.line_at(from), from);
        Target::Beyond { position, distance: into + distance }
    }

    /// Whether too few items follow `target` to be sure that the list can scroll there.
    pub fn is_short_of(&self, mut target: Target) -> bool {
        let later = target.position_mut().map(|at| self.lines.total() - self.lines.offset_of(*at));
        later.is_some_and(|later| later < 2.0 * self.geometry.viewport)
    }

    /// The part of the viewport that nothing covers.
    pub fn page_size(&self) -> f64 {
        (self.geometry.viewport - self.geometry.inset_start() - self.geometry.inset_end()).max(1.0)
    }

    /// Whether [`Self::animate`] wants the next frame.
    pub fn is_animating(&self) -> bool {
        self.aim.is_some_and(|aim| aim.animation.is_some())
    }

    pub fn animate(&mut self, now: f64) {
        let Some(mut aim) = self.aim else { return };
        let Some(animation) = &mut aim.animation else { return };
        let share = animation.advance(now);
        // The edge is chosen now, or the glide would end as soon as the row came into view, short
        // of its extra offset.
        if let Target::Item { position, align: align @ Align::Nearest, cover } = &mut aim.target {
            *align = self.nearest_edge(*position, *cover).unwrap_or(Align::Nearest);
        }
        let list_offset = self.list_offset();
        let step = (self.destination(&aim) - list_offset) * share.unwrap_or(1.0);
        self.motion.record(step, now);
        self.move_to(list_offset + step);
        if share.is_none() {
            aim.animation = None;
        }
        self.aim = Some(aim);
    }

    /// How the last command ended, once.
    pub fn take_outcome(&mut self) -> Option<ScrollOutcome> {
        self.outcome.take()
    }

    /// Ends the aim at its destination.
    pub(super) fn arrive(&mut self) {
        let list_offset = self.list_offset();
        let Some(aim) = self.aim.take() else { return };
        self.is_anchor_chosen = aim.item().is_some();
        let position = aim.item().map_or_else(
            || self.anchor_at(self.top_line(list_offset), list_offset).position,
            |item| item.min(self.lines.items().saturating_sub(1)),
        );
        self.anchor = Anchor { position, into: list_offset - self.lines.offset_of(position) };
        if aim.is_command {
            self.outcome = Some(ScrollOutcome::Arrived);
            self.is_following = self.follows.end && self.is_at_end();
        }
        if !self.is_reader_scrolling {
            self.motion.stop();
        }
    }

    /// Gives up the aim where the list now stands.
    pub(super) fn release(&mut self) {
        let list_offset = self.list_offset();
        if let Some(aim) = self.aim.take() {
            self.move_to(list_offset);
            if aim.is_command {
                self.outcome = Some(ScrollOutcome::Interrupted);
            }
        }
    }

    pub(super) fn glide_to_end(&mut self) {
        let animation = Animation::lasting(FOLLOW_DURATION);
        self.aim = Some(Aim { animation, ..Aim::at(Target::End) });
    }

    pub(super) fn destination(&self, aim: &Aim) -> f64 {
        let list_offset = match aim.target {
            Target::Item { position, align, cover } => {
                return self.clamp_offset(self.aligned(position, align, cover, aim.extra));
            }
            Target::Place { position, into } => {
                let line = self.lines.line_of(position);
                let pitch = self.lines.size(line) + self.lines.gap();
                let start = self.lines.offset_of(position);
                start + if into < pitch { into } else { (pitch - 1.0).max(0.0) }
            }
            Target::Beyond { position, distance } => self.lines.offset_of(position) + distance,
            Target::Offset(offset) => offset - self.geometry.head,
            Target::FromEnd(distance) => self.body_size() + distance,
            Target::Start => self.start_offset(),
            Target::End => self.end_offset(),
            Target::ScrollerStart => f64::NEG_INFINITY,
            Target::ScrollerEnd => f64::INFINITY,
        };
        self.clamp_offset(list_offset + aim.extra)
    }

    pub fn covered_by(&self, cover: Cover) -> f64 {
        cover.iter().flatten().map(|row| self.lines.size(self.lines.line_of(*row))).sum()
    }

    fn aligned(&self, position: usize, align: Align, cover: Cover, extra: f64) -> f64 {
        let line = self.lines.line_of(position);
        let (start, covered) = (self.lines.offset_of(position), self.covered_by(cover));
        let at_start = start - self.geometry.inset_start() - covered;
        let at_end =
            start + self.lines.size(line) - self.geometry.viewport + self.geometry.inset_end();
        match align {
            Align::Start => at_start + extra,
            Align::Center => (at_start + at_end) / 2.0 + extra,
            Align::End => at_end + extra,
            Align::Nearest => match self.nearest_edge(position, cover) {
                Some(edge) => self.aligned(position, edge, cover, extra),
                None => self.anchored_offset(),
            },
        }
    }

    /// The alignment that takes the least scrolling, unless the item is in view or fills it.
    fn nearest_edge(&self, position: usize, cover: Cover) -> Option<Align> {
        let distance = |align| self.aligned(position, align, cover, 0.0) - self.anchored_offset();
        let (to_start, to_end) = (distance(Align::Start), distance(Align::End));
        let is_in_view = to_start.min(to_end) < 0.1 && to_start.max(to_end) > -0.1;
        (!is_in_view).then_some(if to_start.abs() < to_end.abs() {
            Align::Start
        } else {
            Align::End
        })
    }
}
