//! Several rows on each line, as the cells of a CSS grid.

use leptos::prelude::*;
use web_sys::HtmlElement;

use super::list::{List, body_spacing};
use crate::{
    browser::{px, set_style},
    dom::{Layout, StyledPart},
    settings::Settings,
};

/// Browsers lay out no more tracks than this
/// (<https://drafts.csswg.org/css-grid/#overlarge-grids>).
const MOST_COLUMNS: usize = 1000;

#[derive(Clone, Copy, Debug)]
pub(crate) enum ColumnRule {
    Count(Signal<usize>),
    /// As many columns as fit with at least this many pixels each.
    LeastWidth(Signal<f64>),
}

pub(crate) struct Grid(pub ColumnRule);

impl Layout for Grid {
    fn style(&self, part: StyledPart, settings: &Settings) -> String {
        match part {
            StyledPart::Body => {
                let display = settings.along(
                    "display:grid;",
                    "display:grid;grid-auto-flow:column;grid-auto-columns:max-content;",
                );
                let tracks = self.unmeasured_tracks(settings);
                [&body_spacing(settings), display, tracks_property(settings), ":", &tracks].concat()
            }
            StyledPart::Padding => {
                List.style(part, settings) + settings.along("grid-column:1/-1;", "grid-row:1/-1;")
            }
            _ => List.style(part, settings),
        }
    }

    fn has_columns(&self) -> bool {
        true
    }

    fn columns(&self, room: f64, settings: &Settings) -> usize {
        let count = match self.0 {
            ColumnRule::Count(count) => count.try_get().unwrap_or(1),
            ColumnRule::LeastWidth(least) => match least.try_get() {
                Some(least) if least > 0.0 => {
                    ((room + settings.gap) / (least + settings.gap)) as usize
                }
                _ => 1,
            },
        };
        count.clamp(1, MOST_COLUMNS)
    }

    fn set_columns(&self, body: &HtmlElement, columns: usize, settings: &Settings) {
        set_style(body, tracks_property(settings), &tracks(columns));
    }
}

impl Grid {
    /// Until a script has measured the page, CSS finds the number of columns.
    fn unmeasured_tracks(&self, settings: &Settings) -> String {
        let ColumnRule::LeastWidth(least) = self.0 else {
            return tracks(self.columns(0.0, settings));
        };
        let least = px(least.try_get().unwrap_or(0.0).max(1.0));
        ["repeat(auto-fill,minmax(min(100%,", &least, "),1fr))"].concat()
    }
}

fn tracks_property(settings: &Settings) -> &'static str {
    settings.along("grid-template-columns", "grid-template-rows")
}

/// The size across the list of each of this many lanes, where the browser's grid does not set it.
pub(super) fn lane_size(lanes: usize, gap: f64) -> String {
    format!("(100% + {})/{lanes} - {0}", px(gap))
}

fn tracks(columns: usize) -> String {
    format!("repeat({columns},minmax(0,1fr))")
}
