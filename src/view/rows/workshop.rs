//! Makes, labels, keeps and reuses rows. The three row modes differ only here.

use std::{collections::VecDeque, sync::Arc};

use leptos::{oco::Oco, prelude::*};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlElement;

use super::{
    RowTemplate,
    scope::{Scope, Scopes},
    template::{Content, Made, stand_in},
};
use crate::{
    browser::bindings::RowElement,
    sources::Key,
    view::{
        options::{MarkupKind, RowMode, Settings},
        surface::{Scene, Seat},
    },
};

const DEFAULT_CACHE_LIMIT: usize = 200;
const DEFAULT_PLACEHOLDER_VELOCITY: f64 = 5000.0;

/// What the component adds to its rows, apart from their content.
#[derive(Clone)]
pub(crate) struct RowDress {
    pub class: Option<Oco<'static, str>>,
    pub placeholder: Option<ViewFn>,
    pub has_header: bool,
    pub has_footer: bool,
}

/// A row that the list built.
pub(crate) struct LiveRow {
    content: Box<dyn Content>,
    _scope: Scope,
    kind: Option<Key>,
    pub(super) is_stand_in: bool,
    /// The index, the ordinal and the total that its attributes show.
    labels: (Option<usize>, Option<usize>, Option<i64>),
    /// Its inline size, least size and sticky inset.
    pub(super) lengths: [Option<f64>; 3],
    /// Its place among the rows, while it is still in the DOM after leaving.
    pub(super) dom_rank: Option<usize>,
}

pub(super) struct Workshop {
    template: Arc<dyn RowTemplate>,
    placeholder: Option<ViewFn>,
    scopes: Scopes,
    /// Cloned for each new row.
    blank: Option<HtmlElement>,
    blank_total: Option<i64>,
    /// Rows that have left, oldest first.
    spare: VecDeque<Seat>,
    /// Attribute names, made once, as each costs a conversion.
    names: [JsValue; 4],
    /// A table's header rows count as rows too.
    pub header_rows: usize,
}

impl Workshop {
    pub fn new(
        settings: &Settings,
        template: Arc<dyn RowTemplate>,
        dress: &RowDress,
        owner: Owner,
    ) -> Self {
        let blank = document()
            .create_element(settings.row_tag())
            .ok()
            .map(JsCast::unchecked_into::<HtmlElement>);
        let style = settings.row_style();
        for (name, value) in [
            ("role", settings.row_role()),
            ("class", dress.class.as_deref()),
            ("style", style.as_deref()),
        ] {
            if let (Some(blank), Some(value)) = (&blank, value) {
                let _ = blank.set_attribute(name, value);
            }
        }
        let ordinal = if settings.is_table() { "aria-rowindex" } else { "aria-posinset" };
        Self {
            template,
            placeholder: dress.placeholder.clone(),
            scopes: Scopes::new(owner),
            blank,
            blank_total: None,
            spare: VecDeque::new(),
            names: ["data-index", ordinal, "aria-setsize", "value"].map(JsValue::from_str),
            header_rows: 0,
        }
    }

    pub fn is_too_fast(&self, scene: &Scene<'_>) -> bool {
        let limit =
            scene.settings.options.placeholder_velocity.unwrap_or(DEFAULT_PLACEHOLDER_VELOCITY);
        self.placeholder.is_some() && scene.engine.velocity().abs() > limit
    }

    /// A row for `index`, and whether it is a used one, whose content is yet to update.
    pub fn obtain(&mut self, index: usize, scene: &Scene<'_>) -> Option<(Seat, bool)> {
        let key = scene.feed.key(index);
        let is_recycling = scene.settings.mode == RowMode::Recycle;
        let kind = is_recycling.then(|| self.template.kind(index)).flatten();
        let stands_in = self.is_too_fast(scene);
        let fits = |seat: &Seat| match is_recycling {
            true => !stands_in && seat.row.as_ref().is_some_and(|row| are_same(&row.kind, &kind)),
            false if scene.feed.follows_keys() => are_same(&seat.key, &key),
            false => seat.index == Some(index),
        };
        // A row that is still in the DOM may not even have to move.
        let in_dom = self
            .spare
            .partition_point(|seat| seat.row.as_ref().is_some_and(|row| row.dom_rank.is_none()));
        let slot = (in_dom..self.spare.len())
            .chain((0..in_dom).rev())
            .find(|slot| fits(&self.spare[*slot]));
        if let Some(used) = slot.and_then(|slot| self.spare.remove(slot)) {
            let mut seat = Seat { key, row: used.row, ..Seat::new(index, used.element) };
            self.refresh(&mut seat, scene);
            return Some((seat, true));
        }

        let total = Some(Settings::total(scene.listing, 0));
        let blank = self.blank.as_ref()?;
        if std::mem::replace(&mut self.blank_total, total) != total {
            self.label_total(blank, scene);
        }
        let element: HtmlElement = blank.clone_node().ok()?.unchecked_into();
        let mut seat = self.seat(index, element, |element, scope| match &self.placeholder {
            Some(view) if stands_in => Some((stand_in(view, element, scope), true)),
            _ => self.template.build(index, element, scope),
        });
        seat.key = key;
        if let Some(row) = &mut seat.row {
            (row.kind, row.labels.2) = (kind, total);
            row.is_stand_in |= stands_in;
        }
        self.label(&mut seat, scene);
        Some((seat, false))
    }

    /// If the source has no item for an index within its length, the row stays empty.
    pub fn seat(
        &self,
        index: usize,
        element: HtmlElement,
        fill: impl FnOnce(&HtmlElement, &Scope) -> Made<Box<dyn Content>>,
    ) -> Seat {
        struct Missing;
        impl Content for Missing {}

        let scope = self.scopes.lease();
        let made = fill(&element, &scope);
        let is_stand_in = made.is_none();
        let (content, is_placeholder) = made.unwrap_or_else(|| (Box::new(Missing), true));
        let labels = (None, None, None);
        let row = LiveRow {
            content,
            _scope: scope,
            kind: None,
            is_stand_in,
            labels,
            lengths: [None; 3],
            dom_rank: None,
        };
        Seat { is_placeholder, row: Some(row), ..Seat::new(index, element) }
    }

    /// Learns what a server's row was given, so that it can be taken away again.
    pub fn adopt(&self, seat: &mut Seat, settings: &Settings) {
        if let (Some(index), Some(row)) = (seat.index, &mut seat.row) {
            row.kind = self.template.kind(index);
            let least = (seat.is_placeholder && settings.measures()).then_some(settings.estimate);
            let is_header = settings
                .options
                .groups
                .as_ref()
                .is_some_and(|groups| groups.header_of(index) == Some(index));
            row.lengths = [None, least, is_header.then_some(0.0)];
        }
    }

    /// Gives a row its item as it is now.
    pub fn refresh(&self, seat: &mut Seat, scene: &Scene<'_>) {
        if let (Some(index), Some(row)) = (seat.index, &seat.row) {
            seat.is_placeholder = row.content.point_at(index);
            row.content.set_shown(true);
        }
        self.label(seat, scene);
    }

    /// Takes a row that has left. It stays in the DOM until [`Self::tidy`], unless it is disposed of.
    pub fn release(&mut self, mut seat: Seat, dom_rank: usize, scene: &Scene<'_>) {
        seat.unobserve(scene.observer);
        let is_reusable = match scene.settings.mode {
            RowMode::Recreate => false,
            RowMode::Cache => seat.index.is_some() || scene.feed.follows_keys(),
            // What the reader typed must not turn up in another item's row.
            RowMode::Recycle => scene.focused.as_ref() != Some(&seat.element),
        };
        match &mut seat.row {
            Some(row) if is_reusable && !row.is_stand_in => {
                row.dom_rank = Some(dom_rank);
                self.spare.push_back(seat);
            }
            _ => put_away(&mut seat),
        }
    }

    /// Detaches the released rows that found no new use, and drops the oldest beyond the limit.
    pub fn tidy(&mut self, rendered: usize, settings: &Settings) {
        let in_dom = |seat: &&mut Seat| seat.row.as_ref().is_some_and(|row| row.dom_rank.is_some());
        self.spare.iter_mut().rev().take_while(in_dom).for_each(put_away);
        let limit = match settings.mode {
            RowMode::Cache => settings.options.cache_limit.unwrap_or(DEFAULT_CACHE_LIMIT),
            _ => 2 * rendered + 16,
        };
        self.spare.drain(..self.spare.len().saturating_sub(limit));
    }

    pub fn follow_indexes(&mut self, follow: &dyn Fn(usize) -> Option<usize>) {
        for seat in &mut self.spare {
            seat.index = seat.index.and_then(follow);
        }
    }

    pub fn label(&self, seat: &mut Seat, scene: &Scene<'_>) {
        let (Some(index), Some(row)) = (seat.index, &mut seat.row) else { return };
        let ordinal = scene.listing.flip(index).saturating_add(self.header_rows);
        let new = (Some(index), Some(ordinal), Some(Settings::total(scene.listing, 0)));
        let old = std::mem::replace(&mut row.labels, new);
        let element = RowElement::of(&seat.element);
        if old.0 != new.0 {
            element.set_number(&self.names[0], index as f64);
            element.set_tagged_index(index as f64);
            if scene.settings.markup.kind == MarkupKind::Ordered {
                element.set_number(&self.names[3], index as f64 + 1.0);
            }
        }
        if old.1 != new.1 {
            element.set_number(&self.names[1], ordinal as f64 + 1.0);
        }
        if old.2 != new.2 {
            self.label_total(&seat.element, scene);
        }
    }

    fn label_total(&self, row: &HtmlElement, scene: &Scene<'_>) {
        if !scene.settings.is_table() {
            RowElement::of(row)
                .set_number(&self.names[2], Settings::total(scene.listing, 0) as f64);
        }
    }
}

fn put_away(seat: &mut Seat) {
    seat.element.remove();
    if let Some(row) = &mut seat.row {
        row.dom_rank = None;
        row.content.set_shown(false);
    }
}

fn are_same(one: &Option<Key>, other: &Option<Key>) -> bool {
    match (one, other) {
        (Some(one), Some(other)) => one.is(other),
        (one, other) => one.is_none() && other.is_none(),
    }
}
