//! Opt-in selection of rows, whether or not they are mounted.

mod feature;
mod index_set;
mod state;

use std::{
    fmt,
    ops::Range,
    sync::{Arc, Mutex},
};

use feature::SelectionFeature;
use index_set::IndexSet;
use leptos::{
    attr::{self, Attribute},
    ev,
    prelude::*,
    reactive::graph::Observer,
    tachys::html::property::prop,
};
use state::{MOST_READ, State, Version, key_at};

use super::active_row::{ActiveRow, RowSelection};
use crate::{
    features::joining::join_each_list,
    handle::VirtualListHandle,
    sources::{DynSource, Key},
    sync::lock,
    update::Environment,
};

/// The rows that the reader has selected, by click, by keyboard or by checkbox.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{Count, Markup, Selection, VirtualList, VirtualListHandle};
///
/// fn numbers() -> impl IntoView {
///     let list = VirtualListHandle::new();
///     let selection = Selection::multiple(list);
///     view! {
///         <p>{move || selection.count()} " selected"</p>
///         <VirtualList
///             items=Count::new(1_000_000_000)
///             handle=list
///             markup=Markup::div().roles("listbox", "option")
///             attr:aria-label="Numbers"
///             let:row
///         >
///             {move || row.get()}
///         </VirtualList>
///     }
/// }
/// ```
///
/// A selected row has the attribute `data-selected`, and `aria-selected` where its role allows. The
/// selection follows its items through edits. It gives the list an [`ActiveRow`], which is where
/// disabled rows and typeahead are set. On a server it only holds what it was set to.
#[derive(Clone, Copy)]
pub struct Selection {
    state: StoredValue<Arc<Mutex<State>>>,
    changed: Trigger,
    active: ActiveRow,
    list: VirtualListHandle,
    is_multiple: bool,
}

/// A selection by the items' keys, as a server would take it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SelectedKeys<Id> {
    /// Just these items.
    Only(Vec<Id>),
    /// Every item but these, also those that have not loaded.
    AllBut(Vec<Id>),
}

impl Selection {
    /// Any number of rows of the list that has this handle, for as long as the current reactive
    /// owner lives.
    pub fn multiple(list: VirtualListHandle) -> Self {
        Self::new(list, true)
    }

    /// The same for at most one row.
    pub fn single(list: VirtualListHandle) -> Self {
        Self::new(list, false)
    }

    fn new(list: VirtualListHandle, is_multiple: bool) -> Self {
        let (state, active) = (StoredValue::default(), ActiveRow::new(list));
        let selection = Self { state, changed: Trigger::new(), active, list, is_multiple };
        active.edit_partners(|partners| partners.selection = Some(Arc::new(selection)));
        on_cleanup(move || active.edit_partners(|partners| partners.selection = None));
        join_each_list(list, move |controller| SelectionFeature::join(selection, controller));
        selection
    }

    /// Adds the rows at these indexes. A single selection becomes the first of them.
    pub fn select(&self, indexes: Range<usize>) {
        self.edit(|state, source| match self.is_multiple || indexes.is_empty() {
            true => state.set(indexes, true, source),
            false => {
                state.reset(false);
                state.set(indexes.start..indexes.start + 1, true, source);
            }
        });
    }

    /// Takes out the rows at these indexes.
    pub fn deselect(&self, indexes: Range<usize>) {
        self.edit(|state, source| state.set(indexes, false, source));
    }

    /// Selects every item, also those that load or arrive later, in constant time and memory. A
    /// single selection stays as it is.
    pub fn select_all(&self) {
        if self.is_multiple {
            self.edit(|state, _| state.reset(true));
        }
    }

    /// Selects nothing.
    pub fn clear(&self) {
        self.edit(|state, _| state.reset(false));
    }

    /// Makes an `<input>` the checkbox of the row whose index `index` gives. A click with Shift
    /// sets the whole range from the last click.
    ///
    /// ```
    /// use leptos::prelude::*;
    /// use leptos_virtual_list::{Row, Selection};
    ///
    /// fn checkbox(selection: Selection, row: Row<String>) -> impl IntoView {
    ///     view! { <input {..selection.checkbox_attrs(move || row.index())} aria-label="Select" /> }
    /// }
    /// ```
    pub fn checkbox_attrs<Index>(&self, index: Index) -> impl Attribute + use<Index>
    where
        Index: Fn() -> usize + Copy + Send + Sync + 'static,
    {
        let selection = *self;
        let is_checked = Memo::new(move |_| selection.holds(index()));
        let is_disabled =
            move || selection.active.disabled_rule().is_some_and(|rule| rule(index()));
        let on_click = move |event: ev::MouseEvent| {
            untrack(|| selection.check(index(), !selection.holds(index()), event.shift_key()));
        };
        (
            attr::r#type("checkbox"),
            attr::disabled(is_disabled),
            prop("checked", is_checked),
            ev::on(ev::click, on_click),
        )
    }

    /// Sets one row, or with `is_range` all from the anchor to it, and leaves the others as they
    /// are.
    fn check(&self, index: usize, is_selected: bool, is_range: bool) {
        self.edit(|state, source| {
            if !self.is_multiple {
                state.reset(false);
            }
            let from = state.anchor().filter(|_| is_range && self.is_multiple).unwrap_or(index);
            state.set(from.min(index)..from.max(index) + 1, is_selected, source);
            if from == index {
                state.set_anchor(index, source);
            }
        });
    }

    /// Selects one row, or with `is_range` all from the anchor to it, and nothing else.
    fn choose(&self, index: usize, is_range: bool) {
        self.clear();
        self.check(index, true, is_range);
    }

    fn edit(&self, edit: impl FnOnce(&mut State, Option<&dyn DynSource>)) {
        untrack(|| self.with_state(edit));
        self.changed.notify();
        self.list.controller().inspect(|controller| controller.schedule());
    }

    /// Lends the state for the newest items, and those items if they can be read. It is tracked.
    fn with_state<Out>(
        &self,
        work: impl FnOnce(&mut State, Option<&dyn DynSource>) -> Out,
    ) -> Option<Out> {
        if Observer::get().is_some() {
            self.changed.track();
        }
        let newest = || {
            let controller = self.list.tracked_controller()?;
            let (count, listing) = controller.newest_items()?;
            Some((
                Arc::clone(&controller.list().source),
                Version { list: controller.id(), count, listing },
            ))
        };
        // Reading a selection in an event handler is no mistake, so Leptos must not warn of it.
        let newest = if Observer::get().is_some() { newest() } else { untrack(newest) };
        let state = self.state.try_get_value()?;
        let state = &mut *lock(&state);
        Some(untrack(|| {
            newest.iter().for_each(|(source, version)| state.follow(&**source, *version));
            work(state, newest.as_ref().map(|(source, _)| &**source))
        }))
    }

    fn holds(&self, index: usize) -> bool {
        self.with_state(|state, _| state.contains(index)) == Some(true)
            && !self.exclusion().is_some_and(|is_excluded| is_excluded(index))
    }

    /// Tells the rows that can never be selected, if there may be any: headers and disabled rows.
    fn exclusion(&self) -> Option<impl Fn(usize) -> bool + use<>> {
        let (listing, is_readable) =
            self.with_state(|state, source| Some((state.version?.listing, source.is_some())))??;
        // The app's rule may read the items too, and so must not run while those are being written.
        let list = self.list.controller().filter(|_| is_readable)?.list();
        let rule = self.active.disabled_rule();
        let has_groups = list.header_for(listing, listing.len.checked_sub(1)?).is_some();
        (has_groups || rule.is_some()).then_some(move |index| {
            let position = listing.flip(index);
            (has_groups && list.header_for(listing, position) == Some(position))
                || rule.as_ref().is_some_and(|is_disabled| is_disabled(index))
        })
    }

    /// Those of `indexes` that can never be selected, as far as it looks.
    fn excluded_among(&self, indexes: &IndexSet) -> Vec<usize> {
        let Some(is_excluded) = self.exclusion() else { return Vec::new() };
        let indexes = indexes.runs().iter().flat_map(Range::clone).take(MOST_READ);
        let read = || indexes.filter(|index| is_excluded(*index)).collect();
        if Observer::get().is_some() { read() } else { untrack(read) }
    }
}

/// # Signals
///
/// Each of these is tracked. None counts a group's header or a disabled row, as far as the first
/// 1,000,000 selected rows go.
impl Selection {
    /// Whether the row at `index` is selected. What reads this runs again only when that changes.
    pub fn contains(&self, index: usize) -> bool {
        let selection = *self;
        match Observer::get() {
            Some(_) => Memo::new(move |_| selection.holds(index)).get(),
            None => untrack(|| selection.holds(index)),
        }
    }

    /// How many rows are selected.
    pub fn count(&self) -> usize {
        self.ranges().iter().map(Range::len).sum()
    }

    /// Whether every row is selected, and there is at least one.
    pub fn is_all(&self) -> bool {
        let others = self.with_state(|state, _| {
            Some(state.selected().complement(state.len().filter(|len| *len > 0)?))
        });
        let is_excluded = self.exclusion();
        others.flatten().is_some_and(|others| {
            let mut others = others.runs().iter().flat_map(Range::clone).take(MOST_READ);
            others.all(|index| is_excluded.as_ref().is_some_and(|is_excluded| is_excluded(index)))
        })
    }

    /// The indexes of the selected rows, as runs in ascending order.
    pub fn ranges(&self) -> Vec<Range<usize>> {
        let mut selected = self.with_state(|state, _| state.selected()).unwrap_or_default();
        for index in self.excluded_among(&selected) {
            selected.set(index..index + 1, false);
        }
        selected.runs().to_vec()
    }

    /// The selection by the list's `key`, whose type `Id` must be. It is `None` if the list has no
    /// such key, or if a range has spanned items that were not loaded. [`Self::ranges`] tells
    /// those.
    pub fn keys<Id: Clone + 'static>(&self) -> Option<SelectedKeys<Id>> {
        let excluded = self.excluded_among(&self.with_state(|state, _| state.selected())?);
        self.with_state(|state, source| {
            let id = |key: &Key| key.value().as_any().downcast_ref::<Id>().cloned();
            let (mut known, mut keys) = (state.keys.iter().peekable(), Vec::new());
            for index in state.exceptions.runs().iter().flat_map(Range::clone) {
                let key = known.next_if(|own| own.0 == index).map(|own| own.1.clone());
                if excluded.binary_search(&index).is_err() {
                    keys.push(id(&key.or_else(|| key_at(source?, index))?)?);
                }
            }
            if !state.is_all {
                return Some(SelectedKeys::Only(keys));
            }
            keys.extend(excluded.iter().filter_map(|index| id(&key_at(source?, *index)?)));
            Some(SelectedKeys::AllBut(keys))
        })?
    }
}

impl RowSelection for Selection {
    fn follow_key(&self, index: usize) {
        self.choose(index, false);
    }

    fn moving_with(&self, index: usize) -> Vec<usize> {
        let ranges = untrack(|| self.ranges());
        let is_among = ranges.iter().any(|range| range.contains(&index));
        match is_among && ranges.iter().map(Range::len).sum::<usize>() <= MOST_READ {
            true => ranges.into_iter().flatten().collect(),
            false => vec![index],
        }
    }
}

impl fmt::Debug for Selection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Selection").finish_non_exhaustive()
    }
}
