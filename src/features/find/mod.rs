//! Search through all of a list's items, most of which the browser's own search cannot see.

mod bar;
mod full_text;
mod highlighter;
mod highlights;
mod needle;
mod pass;
mod row_text;
mod search;

use std::{borrow::Cow, fmt, rc::Rc};

pub use bar::{FindBar, FindBarProps, FindLabels};
pub use full_text::FullText;
use leptos::prelude::*;
use pass::Texts;
use search::Search;

use crate::{handle::VirtualListHandle, signals::set_if_changed, sources::IntoItems};

const DEFAULT_LIMIT: usize = 2_000_000;

/// Searches a list's items for a text, highlights the matches, and scrolls from one to the next.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{Find, FindBar, VirtualList, VirtualListHandle};
///
/// fn log(lines: RwSignal<Vec<String>>) -> impl IntoView {
///     let list = VirtualListHandle::new();
///     let find = Find::new(lines, list, |line: &String| line.into());
///     view! {
///         <FindBar find shortcut=true />
///         <VirtualList items=lines handle=list let:row>{move || row.get()}</VirtualList>
///     }
/// }
/// ```
///
/// The query is plain text, and case is ignored. The search runs in slices of 8 ms, and again when
/// the items change. Matches are coloured without a change to the rows' markup; for other colours,
/// style `::highlight(virtual-list-match)` and `::highlight(virtual-list-current)`.
///
/// On the server it holds its query and finds nothing.
#[derive(Clone, Copy)]
pub struct Find {
    query: RwSignal<String>,
    status: RwSignal<Status>,
    /// Those asked for since the search last looked.
    steps: RwSignal<Vec<Step>>,
    limit: StoredValue<usize>,
    list: VirtualListHandle,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Status {
    count: usize,
    /// The match's number and its item's index.
    current: Option<(usize, usize)>,
    is_searching: bool,
    is_partial: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Step {
    /// To the nearest match, which may be the current one.
    Stay,
    Next,
    Previous,
}

impl Find {
    /// A search that lives as long as the current reactive owner. `items` and `list` are what the
    /// list was given, and `text` gives the text to search in an item, borrowed or owned.
    pub fn new<T: Clone + Send + Sync + 'static>(
        items: impl IntoItems<T>,
        list: VirtualListHandle,
        text: impl Fn(&T) -> Cow<'_, str> + 'static,
    ) -> Self {
        Self::of_texts(Rc::new((items.into_items(), text)), list)
    }

    fn of_texts(texts: Rc<dyn Texts>, list: VirtualListHandle) -> Self {
        let (query, status, steps) = Default::default();
        let find = Self { query, status, steps, limit: StoredValue::new(DEFAULT_LIMIT), list };
        // The two effects share the search, since a step must not set off another pass.
        let current = Rc::new(std::cell::RefCell::new(None::<Rc<Search>>));
        let (for_items, for_steps) = (Rc::clone(&current), current);
        Effect::new(move || {
            let search = find.follow(&texts, for_items.take());
            for_items.replace(search.clone());
            find.hand_over_steps(search.as_deref());
        });
        Effect::new(move || {
            steps.track();
            let search = for_steps.borrow().clone();
            find.hand_over_steps(search.as_deref());
        });
        find
    }

    /// Tracks the query, and while there is one, the list and the items.
    fn follow(self, texts: &Rc<dyn Texts>, last: Option<Rc<Search>>) -> Option<Rc<Search>> {
        let query = self.query.try_get().filter(|query| !query.is_empty())?;
        let controller = self.list.tracked_controller();
        let is_reversed =
            controller.as_ref().is_some_and(|controller| controller.list().settings.is_reversed());
        let listing = texts.listing(is_reversed);
        let is_new = last.as_ref().is_none_or(|last| last.query != query);
        let search = match last {
            Some(last) if !is_new => last,
            last => Search::new(self, query, Rc::clone(texts), last.as_deref()),
        };
        untrack(|| search.follow(controller.as_ref(), listing, is_new));
        Some(search)
    }

    /// Steps wait for the search of the query that they were asked under.
    fn hand_over_steps(&self, search: Option<&Search>) {
        let is_due = |search: &&Search| {
            self.query.try_with_untracked(|query| *query == search.query) == Some(true)
        };
        if let Some(search) = search.filter(is_due) {
            let steps = self.steps.try_update_untracked(std::mem::take).unwrap_or_default();
            untrack(|| search.step(steps));
        }
    }

    /// Searches at most this many items, those nearest to the reader. The default is 2,000,000.
    pub fn limit(self, items: usize) -> Self {
        self.limit.try_set_value(items);
        self
    }

    /// Searches for `query`, and goes to the first match from the top of the viewport on. An empty
    /// query ends the search.
    pub fn set_query(&self, query: impl Into<String>) {
        let query = query.into();
        if self.query.try_with_untracked(|old| *old != query) == Some(true) {
            self.steps.try_update_untracked(Vec::clear);
            let status = Status { is_searching: !query.is_empty(), ..Status::default() };
            set_if_changed(self.status, status);
            self.query.try_set(query);
        }
    }

    /// Centres the next match on screen, or the first after the last.
    pub fn next(&self) {
        self.step(Step::Next);
    }

    /// Centres the previous match on screen, or the last before the first.
    pub fn previous(&self) {
        self.step(Step::Previous);
    }

    fn step(&self, step: Step) {
        if self.query.try_with_untracked(String::is_empty) == Some(false) {
            self.steps.try_update(|steps| steps.push(step));
        }
    }
}

/// # Signals
///
/// Each of these is tracked.
impl Find {
    /// What is searched for.
    pub fn query(&self) -> String {
        self.query.try_get().unwrap_or_default()
    }

    /// How many matches have been found. An item may hold several.
    pub fn count(&self) -> usize {
        self.status().count
    }

    /// Which match is the current one, counting from 0 in the order on screen.
    pub fn current(&self) -> Option<usize> {
        self.status().current.map(|(number, _)| number)
    }

    /// The index of the item that holds the current match.
    pub fn current_index(&self) -> Option<usize> {
        self.status().current.map(|(_, index)| index)
    }

    /// Whether the count may yet change.
    pub fn is_searching(&self) -> bool {
        self.status().is_searching
    }

    /// Whether the list has more items than the [`limit`](Self::limit) lets it search.
    pub fn is_partial(&self) -> bool {
        self.status().is_partial
    }

    fn status(&self) -> Status {
        self.status.try_get().unwrap_or_default()
    }
}

impl fmt::Debug for Find {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Find")
            .field("query", &self.query.try_get_untracked())
            .finish_non_exhaustive()
    }
}
