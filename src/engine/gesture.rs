//! What the reader is doing, and how the list is moving.

/// A longer wait between two steps is a pause of the reader's, and no late frame.
const LONGEST_INTERVAL: f64 = 100.0;

/// Which way a list last moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Direction {
    /// Towards the end.
    #[default]
    Forward,
    /// Towards the start.
    Backward,
}

/// Something the reader did to the scroller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Input {
    Wheel,
    Key,
    Touch,
    Scrollbar,
    /// The last finger or the mouse button came up.
    Release,
    /// After a click, what scrolls is a link or a script, and no longer a finger or a key.
    Click,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Gesture {
    /// No input since the last rest. Any scrolling comes from a script or from the browser.
    #[default]
    None,
    Touching,
    DraggingThumb,
    /// A wheel burst or a fling: distances are the reader's own, however long.
    Coasting,
    /// The browser is animating a key press or a click on the scrollbar.
    Stepping,
    /// A command overrode momentum or the browser's restoring of an offset, so what is left of that
    /// must move nothing.
    Overridden,
}

impl Gesture {
    pub fn after(self, input: Input) -> Self {
        match (self, input) {
            (_, Input::Touch) => Self::Touching,
            (_, Input::Scrollbar) => Self::DraggingThumb,
            (Self::Touching, Input::Release) | (_, Input::Wheel) => Self::Coasting,
            (Self::DraggingThumb, Input::Release) | (_, Input::Key) => Self::Stepping,
            (Self::Touching | Self::DraggingThumb, Input::Click) | (_, Input::Release) => self,
            (_, Input::Click) => Self::None,
        }
    }

    pub fn after_command(self) -> Self {
        if matches!(self, Self::Coasting | Self::Stepping) { Self::Overridden } else { self }
    }

    pub fn after_rest(self) -> Self {
        if matches!(self, Self::Touching | Self::DraggingThumb) { self } else { Self::None }
    }
}

/// Movement as the reader sees it, whoever causes it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Motion {
    pub direction: Direction,
    /// Pixels per second, negative towards the start.
    pub velocity: f64,
    pub last_step: f64,
    /// The milliseconds between steps. It rises at once after a late frame, and falls slowly.
    pub interval: f64,
    /// Whether a real wheel, finger, key or scrollbar has acted since the list last came to rest.
    pub has_real_input: bool,
    last_time: Option<f64>,
}

impl Motion {
    pub fn is_moving(&self) -> bool {
        self.last_time.is_some()
    }

    pub fn record(&mut self, distance: f64, now: f64) {
        if distance == 0.0 {
            return;
        }
        self.direction = if distance < 0.0 { Direction::Backward } else { Direction::Forward };
        // A lone jump has no speed, and events closer than a frame would show a false one.
        if let Some(last) = self.last_time {
            let speed = distance * 1000.0 / (now - last).max(8.0);
            self.interval = (now - last).min(LONGEST_INTERVAL).max(0.8 * self.interval);
            let is_steady = speed * self.velocity > 0.0;
            self.velocity = if is_steady { (self.velocity + speed) / 2.0 } else { speed };
        }
        (self.last_step, self.last_time) = (distance, Some(now));
    }

    pub fn stop(&mut self) {
        (self.velocity, self.interval, self.last_time) = (0.0, 0.0, None);
    }
}
