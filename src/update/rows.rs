//! The records of the rendered rows, through which edits and sizes reach the engine.

use super::environment::Environment;
use crate::{
    engine::{Engine, Fit, Measurement, Move},
    sources::{Edits, Listing},
    warning::warn,
};

/// A list of up to this many items is asked for all its known sizes at once.
const MOST_KNOWN_SIZES: usize = 10_000;

/// One rendered row.
pub(crate) struct RowRecord<Node> {
    /// Its item's index in the data that the engine knows. It is `None` once the item has left the
    /// data.
    pub index: Option<usize>,
    /// Its item's index in the newest data. Rows hear of an edit before the engine does.
    pub latest_index: Option<usize>,
    /// Its size with its margins, once it has been measured.
    pub size: Option<f64>,
    /// Whether it shows a placeholder or an item that has not loaded, so that its size will change.
    pub is_provisional: bool,
    /// A size that it must keep at least, although what needed that size is no longer rendered.
    pub held_size: Option<f64>,
    /// Whether its size has counted towards the estimate.
    is_sampled: bool,
    pub node: Node,
}

impl<Node> RowRecord<Node> {
    pub fn new(index: usize, node: Node) -> Self {
        let index = Some(index);
        Self {
            index,
            latest_index: index,
            size: None,
            is_provisional: false,
            held_size: None,
            is_sampled: false,
            node,
        }
    }
}

/// Where the rows' sizes come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SizeSource {
    /// Rows are measured. `has_estimate` says whether the app has guessed their size.
    Measured { has_estimate: bool },
    /// Every row has the size of the engine's estimate.
    Fixed,
    /// [`Environment::known_size`] gives them.
    Known,
}

/// What is known of how the items have changed.
pub(crate) enum Edit {
    /// Items came or went at the end.
    Length,
    /// Only the records tell what has happened.
    Unknown,
    Announced(Edits),
}

pub(crate) struct Rows<Node> {
    /// They are in the order on screen.
    pub records: Vec<RowRecord<Node>>,
    /// The items as the engine knows them.
    pub listing: Listing,
    /// Whether the page has yet to show those items.
    pub is_edit_unshown: bool,
    sizes: SizeSource,
}

impl<Node> Rows<Node> {
    pub fn new(records: Vec<RowRecord<Node>>, sizes: SizeSource) -> Self {
        Self { records, listing: Listing::default(), is_edit_unshown: false, sizes }
    }

    pub fn position_of(&self, record: &RowRecord<Node>) -> Option<usize> {
        Some(self.listing.flip(record.index?))
    }

    pub fn measures(&self) -> bool {
        matches!(self.sizes, SizeSource::Measured { .. })
    }

    /// Whether no row is waiting to be measured.
    pub fn are_measured(&self) -> bool {
        !self.measures() || self.records.iter().all(|record| record.size.is_some())
    }

    /// How closely a full update should fit the rendered range to the viewport.
    pub(super) fn fit(&self) -> Fit {
        // With a default estimate that is too small, rows would be built only to be dropped.
        let is_guessing = self.sizes == SizeSource::Measured { has_estimate: false };
        match self.is_edit_unshown {
            true if is_guessing && self.records.is_empty() => Fit::Sample,
            true => Fit::Generous,
            false => Fit::Exact,
        }
    }

    /// If all the items were replaced, returns the index at which to show the new ones.
    pub(super) fn take_edit(
        &mut self,
        engine: &mut Engine,
        new: Listing,
        edit: Edit,
        environment: &dyn Environment,
    ) -> Option<usize> {
        if new.is_cut_short && !self.listing.is_cut_short {
            warn("a list shows at most 4,294,967,295 items, so later ones are left out");
        }
        let mut reset = None;
        match edit {
            Edit::Length => engine.set_len(new.len),
            Edit::Unknown => engine.rearrange(new.len, &self.moves(new)),
            Edit::Announced(edits) => {
                self.anchor_on_loaded_row(engine);
                for splice in edits.splices {
                    let later = engine.lines().items().saturating_sub(splice.at + splice.removed);
                    let position = if new.is_reversed { later } else { splice.at };
                    engine.splice(position, splice.removed, splice.inserted);
                }
                reset = edits.reset.inspect(|_| engine.reset(new.len));
            }
        }
        (self.listing, self.is_edit_unshown) = (new, true);
        self.records.iter_mut().for_each(|record| record.index = record.latest_index);
        self.submit_all_known_sizes(engine, environment);
        reset
    }

    /// The app has changed where the sizes come from. A list of fixed rows gives their `size`.
    pub fn set_size_source(
        &mut self,
        engine: &mut Engine,
        (sizes, size): (SizeSource, Option<f64>),
        environment: &dyn Environment,
    ) {
        let was_measured = self.measures();
        self.sizes = sizes;
        let is_same = size.map_or(was_measured && self.measures(), |size| {
            !was_measured && engine.lines().has_only_size(size)
        });
        if !is_same {
            engine.forget_sizes(size);
            self.records
                .iter_mut()
                .for_each(|record| (record.size, record.is_sampled) = (None, false));
            self.submit_all_known_sizes(engine, environment);
        }
    }

    /// Returns whether the number of columns has changed.
    pub(super) fn set_columns(
        &mut self,
        engine: &mut Engine,
        columns: usize,
        environment: &dyn Environment,
    ) -> bool {
        if columns == engine.lines().columns() {
            return false;
        }
        engine.set_columns(columns);
        self.records.iter_mut().for_each(|record| (record.size, record.is_sampled) = (None, false));
        self.submit_all_known_sizes(engine, environment);
        true
    }

    /// Forgets the size of the item at `index`, or all sizes.
    pub(super) fn invalidate(
        &mut self,
        engine: &mut Engine,
        index: Option<usize>,
        environment: &dyn Environment,
    ) {
        engine.invalidate(index.map(|index| self.listing.flip(index)));
        for record in &mut self.records {
            record.is_sampled &= index.is_some();
            record.held_size.take_if(|_| index.is_none() || index == record.index);
        }
        if !self.measures() {
            self.give_known_sizes(environment, true);
            self.is_edit_unshown = true;
            self.submit_all_known_sizes(engine, environment);
        }
    }

    /// Asks the app for the size of each row that has none, or of all rows.
    pub(super) fn give_known_sizes(&mut self, environment: &dyn Environment, to_all: bool) {
        if self.sizes == SizeSource::Known {
            for record in self.records.iter_mut().filter(|record| to_all || record.size.is_none()) {
                record.size = record.index.and_then(|index| environment.known_size(index));
            }
        }
    }

    /// Gives the engine the size of each rendered line, which is that of its largest row. Returns
    /// whether any size was new to the engine.
    pub(super) fn submit_sizes(&mut self, engine: &mut Engine) -> bool {
        let (listing, lines, mut sizes) = (self.listing, engine.lines(), Vec::new());
        let line_of = |record: &RowRecord<Node>| Some(lines.line_of(listing.flip(record.index?)));
        let mut records: Vec<_> =
            self.records.iter_mut().filter(|record| record.size.is_some()).collect();
        for row in records.chunk_by_mut(|one, other| line_of(one) == line_of(other)) {
            // After an edit, a grid's line may have only some of its cells, and the largest may be
            // missing.
            let is_whole = |line: &usize| lines.positions(&(*line..line + 1)).len() == row.len();
            let Some(line) = line_of(row[0]).filter(is_whole) else { continue };
            let mut measurement = Measurement { line, size: 0.0, is_sample: false };
            for record in row {
                measurement.size = measurement.size.max(record.size.unwrap_or(0.0));
                measurement.is_sample |= !record.is_provisional && !record.is_sampled;
                record.is_sampled |= !record.is_provisional;
            }
            sizes.push(measurement);
        }
        engine.measure(&sizes)
    }

    fn submit_all_known_sizes(&self, engine: &mut Engine, environment: &dyn Environment) {
        let line_len = engine.lines().line_len();
        engine.measure(&known_line_sizes(self.sizes, environment, self.listing, line_len));
    }

    /// Where each rendered row has gone, in the rows' old order.
    fn moves(&self, new: Listing) -> Vec<Move> {
        let mut moves: Vec<Move> = Vec::new();
        for record in &self.records {
            let Some(from) = self.position_of(record) else { continue };
            // Edits that are made while the list is hidden leave the records out of order.
            let slot = moves.partition_point(|other| other.from < from);
            moves.insert(slot, Move { from, to: record.latest_index.map(|index| new.flip(index)) });
        }
        moves
    }

    /// An unloaded row at the top is about to change its size, and the reader is reading the first
    /// loaded row after it.
    fn anchor_on_loaded_row(&self, engine: &mut Engine) {
        if !self.records.iter().any(|record| record.is_provisional) {
            return;
        }
        let visible = engine.report().visible;
        let loaded = self.records.iter().filter(|record| !record.is_provisional);
        let positions = loaded.filter_map(|record| self.position_of(record));
        if let Some(position) = positions.filter(|position| visible.contains(position)).min() {
            engine.prefer_anchor(position);
        }
    }
}

/// The size of every line, if the app knows the sizes and the list is short enough to ask for all.
pub(crate) fn known_line_sizes(
    sizes: SizeSource,
    environment: &dyn Environment,
    listing: Listing,
    line_len: usize,
) -> Vec<Measurement> {
    if sizes != SizeSource::Known || listing.len > MOST_KNOWN_SIZES {
        return Vec::new();
    }
    let size_of_line = |line: usize| {
        let positions = line * line_len..((line + 1) * line_len).min(listing.len);
        let sizes = positions.filter_map(|position| environment.known_size(listing.flip(position)));
        sizes.fold(0.0, f64::max)
    };
    (0..listing.len.div_ceil(line_len))
        .map(|line| Measurement { line, size: size_of_line(line), is_sample: true })
        .collect()
}
