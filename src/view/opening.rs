//! Where a list opens, and what a server renders for that.

use super::options::{InitialPosition, Settings, Sizing};
use crate::{
    engine::{Align, Engine, MAX_SIZE, Measurement, Plan, Target},
    sources::{DynSource, Listing, has_text, search_outward},
};

/// A mistyped viewport must not make a server render millions of rows.
const MAX_ASSUMED_VIEWPORT: f64 = 16_384.0;

/// `None` leaves the scroller as it is.
pub(super) fn opening_target(
    settings: &Settings,
    source: &dyn DynSource,
    listing: Listing,
) -> Option<Target> {
    let of_source = || Some(first_in_view(settings, listing, source.initial_index()?));
    chosen_target(settings, source, listing).or_else(of_source)
}

/// Where the app's options say to open.
pub(super) fn chosen_target(
    settings: &Settings,
    source: &dyn DynSource,
    listing: Listing,
) -> Option<Target> {
    let follow = settings.follow();
    if let Some(snapshot) = &settings.options.restore {
        if snapshot.is_at_end() && follow.follows.end {
            return Some(Target::End);
        }
        let position = listing.flip(wanted_index(settings, source, listing)?);
        return Some(Target::Place { position, into: snapshot.offset() });
    }
    let chat = follow.rests_on_end.then_some(InitialPosition::End);
    let initial = settings.options.initial.or(chat)?;
    Some(match initial {
        InitialPosition::Start => Target::Start,
        InitialPosition::End => Target::End,
        InitialPosition::Index(index) => first_in_view(settings, listing, index),
        InitialPosition::Offset(offset) if offset.is_finite() => Target::Offset(offset),
        InitialPosition::Offset(_) => {
            crate::warning::warn(
                "the `initial` offset is not a finite number, so the list opens at its start",
            );
            Target::Start
        }
    })
}

/// The index of the item that the app's options say to open at, which may lie beyond the last.
pub(super) fn wanted_index(
    settings: &Settings,
    source: &dyn DynSource,
    listing: Listing,
) -> Option<usize> {
    let Some(snapshot) = &settings.options.restore else {
        let Some(InitialPosition::Index(index)) = settings.options.initial else { return None };
        return Some(index);
    };
    let by_key = snapshot.key().and_then(|text| {
        let is_wanted = has_text(text);
        search_outward(source, listing.len, snapshot.index(), &mut |_, key| is_wanted(key))
    });
    Some(by_key.unwrap_or(snapshot.index()))
}

pub(super) fn first_in_view(settings: &Settings, listing: Listing, index: usize) -> Target {
    item_target(settings, listing, index, Align::Start)
}

pub(super) fn item_target(
    settings: &Settings,
    listing: Listing,
    index: usize,
    align: Align,
) -> Target {
    let position = listing.flip(index);
    let cover = header_position(settings, listing, position).filter(|header| *header < position);
    Target::Item { position, align, cover }
}

/// The position of the group header for the item at `position`.
pub(super) fn header_position(
    settings: &Settings,
    listing: Listing,
    position: usize,
) -> Option<usize> {
    let header = settings.options.groups.as_ref()?.header_of(listing.flip(position))?;
    Some(listing.flip(header)).filter(|at| header < listing.len && *at <= position)
}

/// Whether the page, before any script, should show the list's own scroller at its end.
pub(super) fn opens_at_end(settings: &Settings) -> bool {
    let follow = settings.follow();
    let is_end = match (&settings.options.restore, settings.options.initial) {
        (Some(snapshot), _) => snapshot.is_at_end() && follow.follows.end,
        (None, Some(initial)) => initial == InitialPosition::End,
        (None, None) => follow.rests_on_end,
    };
    is_end && !settings.scroller.is_shared()
}

/// The sizes that the app knows, for a list short enough to ask for all of them.
pub(super) fn known_sizes(
    settings: &Settings,
    listing: Listing,
    columns: usize,
) -> Vec<Measurement> {
    const MOST: usize = 10_000;
    if !matches!(settings.sizing, Sizing::Known(_)) || listing.len > MOST {
        return Vec::new();
    }
    let size_of_line = |line: usize| {
        let positions = line * columns..((line + 1) * columns).min(listing.len);
        positions
            .filter_map(|position| settings.given_size(listing.flip(position)))
            .fold(0.0, f64::max)
    };
    (0..listing.len.div_ceil(columns))
        .map(|line| Measurement { line, size: size_of_line(line), is_sample: true })
        .collect()
}

/// The engine's plan for assumed sizes.
pub(super) struct Preview {
    pub engine: Engine,
    pub plan: Plan,
    pub listing: Listing,
}

impl Preview {
    pub fn new(settings: &Settings, source: &dyn DynSource, opens_at_end: bool) -> Self {
        let listing = Listing::of(source, settings.is_reversed());
        let sizes = settings.options.ssr.unwrap_or_default();
        let along_and_across = |(width, height)| {
            if settings.is_horizontal { (width, height) } else { (height, width) }
        };
        let (viewport, room) = along_and_across(sizes.viewport);
        let item = sizes
            .item
            .map(|item| along_and_across(item).0)
            .filter(|size| (1.0..=MAX_SIZE).contains(size));
        let is_usable = (1.0..=MAX_ASSUMED_VIEWPORT).contains(&viewport);
        if !is_usable || item.is_some() != sizes.item.is_some() {
            crate::warning::warn(
                "`ssr` needs a viewport of 1 to 16,384 px and items of 1 to 1,000,000 px, so defaults fill in",
            );
        }
        let is_fixed = matches!(settings.sizing, Sizing::Fixed(_));

        let mut engine = settings.engine(item.filter(|_| !is_fixed).unwrap_or(settings.estimate));
        let columns = settings.columns(room);
        engine.set_columns(columns);
        engine.set_len(listing.len);
        engine.measure(&known_sizes(settings, listing, columns));
        let target = opening_target(settings, source, listing).unwrap_or(Target::Start);
        let plan = engine.preview(if is_usable { viewport } else { 1080.0 }, target, opens_at_end);
        Self { engine, plan, listing }
    }
}
