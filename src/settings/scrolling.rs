//! Options that say which way a list scrolls, and where the list goes by itself.

use std::time::Duration;

use crate::engine::Follows;

/// The direction in which a list scrolls.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Axis {
    /// Top to bottom.
    #[default]
    Vertical,
    /// Left to right, or right to left where the page is.
    Horizontal,
}

/// Where a list opens, once it has items.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum InitialPosition {
    /// At its start.
    Start,
    /// At its end.
    End,
    /// With the item at this index first.
    Index(usize),
    /// At this scroll offset, in pixels.
    Offset(f64),
}

/// What a list does when items arrive at an end that the reader is at. By default the row being
/// read stays still, and new items wait out of view.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Follow {
    pub(crate) follows: Follows,
    pub(crate) rests_on_end: bool,
}

impl Follow {
    /// Follows neither end.
    pub fn none() -> Self {
        Self::default()
    }

    /// At the start, shows new first rows, as a news feed does.
    pub fn start() -> Self {
        Self { follows: Follows { start: true, ..Follows::default() }, rests_on_end: false }
    }

    /// At the end, stays there while rows arrive or grow, as a log does. It lets go when the reader
    /// scrolls back, until the reader returns.
    pub fn end() -> Self {
        Self { follows: Follows { end: true, ..Follows::default() }, rests_on_end: false }
    }

    /// Like [`end`](Self::end), and the list also opens at its end, and sits there while it is
    /// shorter than the viewport.
    pub fn chat() -> Self {
        Self { rests_on_end: true, ..Self::end() }
    }

    /// Glides to the new end, unless the reader prefers reduced motion.
    pub fn smooth(self) -> Self {
        Self { follows: Follows { smoothly: true, ..self.follows }, ..self }
    }
}

/// How often scrolling updates the rows. Any pace but the default can show blank space.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pace {
    /// In the frame that scrolls.
    #[default]
    EveryFrame,
    /// At most once in this time.
    Throttle(Duration),
    /// Once scrolling has paused for this time.
    Debounce(Duration),
}
