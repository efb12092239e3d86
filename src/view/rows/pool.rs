//! Makes, labels, keeps and reuses rows. The three row modes differ only here.

use std::{collections::VecDeque, rc::Rc, sync::Arc};

use leptos::{oco::Oco, prelude::*};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlElement;

use super::{
    LiveRow, RowTemplate,
    boundaries::Boundaries,
    scope::{Scope, Scopes},
    template::build_placeholder,
};
use crate::{
    browser::bindings::RowElement,
    sources::Key,
    view::{
        aria::{AppLabels, ROW_LABELS, RowLabels},
        driver::ListDefinition,
        options::{RowMode, Settings},
        renderer::{RenderContext, RowRecord},
    },
};

const DEFAULT_CACHE_LIMIT: usize = 200;
const DEFAULT_PLACEHOLDER_VELOCITY: f64 = 5000.0;

/// What the component adds to its rows, apart from their content.
#[derive(Clone)]
pub(crate) struct RowDress {
    pub class: Option<Oco<'static, str>>,
    pub placeholder: Option<ViewFn>,
}

pub(crate) struct RowPool {
    template: Arc<dyn RowTemplate>,
    placeholder: Option<ViewFn>,
    scopes: Scopes,
    /// Cloned for each new row.
    blank: Option<HtmlElement>,
    /// The blank has the one label that all rows share, which saves setting it on each.
    blank_labels: RowLabels,
    /// Rows that have left, oldest first.
    spare: VecDeque<RowRecord>,
    /// Attribute names, made once, as each costs a conversion.
    names: [JsValue; ROW_LABELS.len()],
    /// A table's header rows count as rows too.
    pub head_rows: usize,
}

impl RowPool {
    pub fn new(
        definition: &ListDefinition,
        template: Arc<dyn RowTemplate>,
        dress: &RowDress,
    ) -> Self {
        let settings = &definition.settings;
        let blank = document().create_element(settings.row_tag()).ok();
        let blank = blank.map(JsCast::unchecked_into::<HtmlElement>);
        for (name, value) in [("role", settings.row_role()), ("class", dress.class.as_deref())] {
            if let (Some(blank), Some(value)) = (&blank, value) {
                let _ = blank.set_attribute(name, value);
            }
        }
        if let (Some(blank), Some(style)) = (&blank, settings.row_style()) {
            blank.style().set_css_text(&style);
        }
        Self {
            template,
            placeholder: dress.placeholder.clone(),
            scopes: Scopes::new(&definition.owner),
            blank,
            blank_labels: RowLabels::default(),
            spare: VecDeque::new(),
            names: ROW_LABELS.map(JsValue::from_str),
            head_rows: 0,
        }
    }

    pub fn boundaries(&self) -> Rc<Boundaries> {
        Rc::clone(&self.scopes.boundaries)
    }

    pub fn lease(&self) -> Scope {
        self.scopes.lease()
    }

    pub fn is_too_fast(&self, context: &RenderContext<'_>) -> bool {
        let limit =
            context.settings.options.placeholder_velocity.unwrap_or(DEFAULT_PLACEHOLDER_VELOCITY);
        self.placeholder.is_some() && context.engine.velocity().abs() > limit
    }

    /// A row for `index`, and whether it is a used one, whose content is yet to update.
    pub fn obtain(
        &mut self,
        index: usize,
        context: &RenderContext<'_>,
    ) -> Option<(RowRecord, bool)> {
        let key = context.source.key(index);
        let is_recycling = context.settings.mode == RowMode::Recycle;
        let kind = is_recycling.then(|| self.template.kind(index)).flatten();
        let shows_placeholder = self.is_too_fast(context);
        let fits = |record: &RowRecord| match is_recycling {
            true => {
                !shows_placeholder
                    && record.row.as_ref().is_some_and(|row| are_same(&row.kind, &kind))
            }
            false if context.source.follows_keys() => are_same(&record.key, &key),
            false => record.latest_index == Some(index),
        };
        // A row that is still in the DOM may not even have to move.
        let in_dom = self.spare.partition_point(|record| {
            record.row.as_ref().is_some_and(|row| row.dom_rank.is_none())
        });
        let slot = (in_dom..self.spare.len())
            .chain((0..in_dom).rev())
            .find(|slot| fits(&self.spare[*slot]));
        if let Some(used) = slot.and_then(|slot| self.spare.remove(slot)) {
            let mut record =
                RowRecord { key, row: used.row, ..RowRecord::new(index, used.element) };
            if let Some(row) = &mut record.row {
                row.point_at(index);
                row.content.set_shown(true);
            }
            self.refresh(&mut record, context);
            return Some((record, true));
        }

        let blank = self.blank.as_ref()?;
        if !self.template.has_attrs() {
            let [.., total] =
                context.settings.row_labels(context.listing, index, 0, AppLabels::default());
            let shared = [None, None, None, None, None, total];
            self.write_labels(blank, &self.blank_labels, &shared);
            self.blank_labels = shared;
        }
        let (element, scope): (HtmlElement, _) =
            (blank.clone_node().ok()?.unchecked_into(), self.lease());
        let made = match &self.placeholder {
            Some(view) if shows_placeholder => {
                Some((build_placeholder(view, &element, &scope), true))
            }
            _ => self.template.build(index, &element, &scope),
        };
        let mut record = RowRecord { key, ..LiveRow::record(index, element, scope, made) };
        if let Some(row) = &mut record.row {
            (row.kind, row.labels) = (kind, self.blank_labels);
            row.lacks_item |= shows_placeholder;
        }
        self.refresh(&mut record, context);
        Some((record, false))
    }

    /// Learns what a server's row was given, so that it can be taken away again.
    pub fn adopt(
        &self,
        record: &mut RowRecord,
        ListDefinition { settings, source, .. }: &ListDefinition,
    ) {
        let (Some(index), Some(row)) = (record.index, &mut record.row) else { return };
        (record.key, row.kind) = (source.key(index), self.template.kind(index));
        let least = (record.is_provisional && settings.measures()).then_some(settings.estimate);
        let groups = settings.options.groups.as_ref();
        let is_header = groups.is_some_and(|groups| groups.header_of(index) == Some(index));
        // The reader has seen this row, so its spacing stays as it is.
        row.edge_styles = [Some(Vec::new()), Some(Vec::new())];

        let style = record.element.style();
        if style.length() > 0 {
            row.lengths = [None, least, is_header.then_some(0.0)];
        } else if let Some(own) = settings.row_style() {
            // A content security policy has blocked the server's styles.
            style.set_css_text(&own);
        }
    }

    /// Brings a row's labels and its seat in line with the item that it has.
    pub fn refresh(&self, record: &mut RowRecord, context: &RenderContext<'_>) {
        let (Some(index), Some(row)) = (record.index, &mut record.row) else { return };
        record.is_provisional = row.is_unloaded;
        let named = row.content.app_labels();
        let new = context.settings.row_labels(context.listing, index, self.head_rows, named);
        let old = std::mem::replace(&mut row.labels, new);
        if old[..2] != new[..2] {
            RowElement::of(&record.element).set_tagged_index(index as f64);
        }
        self.write_labels(&record.element, &old, &new);
    }

    fn write_labels(&self, element: &HtmlElement, old: &RowLabels, new: &RowLabels) {
        for ((name, old), new) in self.names.iter().zip(old).zip(new) {
            if let Some(value) = new.filter(|_| old != new) {
                RowElement::of(element).set_number(name, value as f64);
            }
        }
    }

    /// Takes a row that has left. It stays in the DOM until [`Self::tidy`], unless it is disposed of.
    pub fn release(&mut self, mut record: RowRecord, dom_rank: usize, context: &RenderContext<'_>) {
        record.unobserve(context.observer);
        let is_reusable = match context.settings.mode {
            RowMode::Recreate => false,
            RowMode::Cache => true,
            // What the reader typed must not turn up in another item's row.
            RowMode::Recycle => context.focused.as_ref() != Some(&record.element),
        };
        match &mut record.row {
            Some(row) if is_reusable && record.index.is_some() && !row.lacks_item => {
                row.dom_rank = Some(dom_rank);
                self.spare.push_back(record);
            }
            _ => put_away(&mut record),
        }
    }

    /// Detaches the released rows that found no new use, and drops the oldest beyond the limit.
    pub fn tidy(&mut self, rendered: usize, settings: &Settings) {
        let in_dom =
            |record: &&mut RowRecord| record.row.as_ref().is_some_and(|row| row.dom_rank.is_some());
        self.spare.iter_mut().rev().take_while(in_dom).for_each(put_away);
        let limit = match settings.mode {
            RowMode::Cache => settings.options.cache_limit.unwrap_or(DEFAULT_CACHE_LIMIT),
            _ => 2 * rendered + 16,
        };
        self.spare.drain(..self.spare.len().saturating_sub(limit));
    }

    /// The rows in the cache or the pool.
    pub fn spare(&mut self) -> &mut VecDeque<RowRecord> {
        &mut self.spare
    }
}

fn put_away(record: &mut RowRecord) {
    record.element.remove();
    if let Some(row) = &mut record.row {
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
