//! The rows to show before anything can be measured, as on a server.

use super::{definition::ListDefinition, feature::RowFacts};
use crate::{
    engine::{Engine, MAX_SIZE},
    settings::{Settings, Sizing},
    sources::Listing,
    update::{Environment, Rendering, known_line_sizes, opening_target},
    warning::warn,
};

/// A mistyped viewport must not make a server render millions of rows.
const MAX_ASSUMED_VIEWPORT: f64 = 16_384.0;
const DEFAULT_ASSUMED_VIEWPORT: f64 = 1080.0;

/// The engine's plan for the sizes in the `ssr` option.
pub(crate) struct Preview {
    pub engine: Engine,
    pub rendering: Rendering,
}

impl Preview {
    /// Unless the scroller `opens_at_end`, the first row is the one that the list opens at.
    pub fn new(list: &ListDefinition, opens_at_end: bool) -> Self {
        let (settings, listing) = (&list.settings, list.listing());
        let (viewport, room) = along_and_across(settings, settings.ssr.viewport);
        let is_usable = (1.0..=MAX_ASSUMED_VIEWPORT).contains(&viewport);
        if !is_usable || assumed_item_size(settings).is_some() != settings.ssr.item.is_some() {
            warn(
                "`ssr` needs a viewport of 1 to 16,384 px and items of 1 to 1,000,000 px, so defaults fill in",
            );
        }
        let mut engine = list.engine(assumed_estimate(settings));
        engine.set_columns(list.layout.columns(room, settings));
        engine.set_len(listing.len);
        let line_len = engine.lines().line_len();
        engine.measure(&known_line_sizes(list.size_source(), list, listing, line_len));
        let viewport = if is_usable { viewport } else { DEFAULT_ASSUMED_VIEWPORT };
        let plan = engine.preview(viewport, opening_target(list, listing), opens_at_end);
        Self { rendering: Rendering::of(&engine, &plan, listing, true), engine }
    }
}

/// What a server knows of a row. Hydration starts from the same facts.
pub(super) fn server_row_facts(
    list: &ListDefinition,
    listing: Listing,
    index: usize,
    is_unloaded: bool,
) -> RowFacts<'static> {
    let expected_size = is_unloaded.then(|| assumed_estimate(&list.settings));
    let known_size = list.known_size(index);
    RowFacts { index, listing, known_size, expected_size, ..RowFacts::default() }
}

fn assumed_estimate(settings: &Settings) -> f64 {
    let is_fixed = matches!(settings.sizing, Sizing::Fixed(_));
    assumed_item_size(settings).filter(|_| !is_fixed).unwrap_or(settings.estimate)
}

fn assumed_item_size(settings: &Settings) -> Option<f64> {
    let (size, _) = along_and_across(settings, settings.ssr.item?);
    (1.0..=MAX_SIZE).contains(&size).then_some(size)
}

fn along_and_across(settings: &Settings, (width, height): (f64, f64)) -> (f64, f64) {
    if settings.is_horizontal { (width, height) } else { (height, width) }
}
