//! The datasource, as a list sees it.

use std::{fmt, ops::Range};

use leptos::prelude::*;

use super::{
    Loader, Slot,
    driver::{Rows, State},
    slot::Content,
    status::Topic,
};
use crate::sources::{Changes, Source, source::BeyondEnd};

/// Items that load as the reader nears them, in either direction. Pass it as a list's `items`.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{Datasource, Loader, VirtualList};
///
/// async fn get_names(index: i64, count: usize) -> Result<Vec<String>, ServerFnError> {
///     # Ok(Vec::new())
///     // ...
/// }
///
/// #[component]
/// fn Names() -> impl IntoView {
///     let names = Datasource::new(Loader::ranges(get_names));
///     view! {
///         <VirtualList items=names let:row>
///             {move || row.get().into_item().unwrap_or_else(|| "Loading…".into())}
///         </VirtualList>
///     }
/// }
/// ```
///
/// The handle is `Copy`. It serves one list at a time, and lives as long as the reactive owner that
/// made it. After that its operations do nothing.
///
/// Its indexes are signed, and are the back end's. The list counts its own rows from 0:
/// [`list_index`](Self::list_index) converts.
///
/// # On the server
///
/// No async getter runs. Rows are placeholders, apart from those of [`Loader::first_page`] or
/// [`Loader::sync`].
pub struct Datasource<T> {
    pub(super) state: StoredValue<State<T>>,
    pub(super) changes: Changes,
}

impl<T> Clone for Datasource<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Datasource<T> {}

impl<T> fmt::Debug for Datasource<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Datasource").finish_non_exhaustive()
    }
}

impl<T: Clone + Send + Sync + 'static> Datasource<T> {
    /// A datasource that starts to load once a list shows it.
    pub fn new(loader: Loader<T>) -> Self {
        let source = Self { state: StoredValue::new(State::new(loader)), changes: Changes::new() };
        source.change(Rows::Same, |_| ());
        source
    }

    pub(super) fn slot(&self, index: i64) -> Option<Slot<T>> {
        let content =
            self.peek(|planner| match (planner.item(index), planner.error_at(index)) {
                (Some(item), _) => Some(Content::Ready(item.clone())),
                (_, Some(error)) => Some(Content::Failed(error.clone())),
                _ => Some(Content::Loading),
            })?;
        Some(Slot { index, content, source: *self })
    }
}

impl<T: Clone + Send + Sync + 'static> Source for Datasource<T> {
    type Item = Slot<T>;

    fn len(&self) -> usize {
        self.take_first_page();
        self.watch(Topic::Rows, |state| state.planner.len())
    }

    fn item(&self, index: usize) -> Option<Slot<T>> {
        self.slot(self.peek(|planner| planner.index_at(index))?)
    }

    fn changes(&self) -> Option<Changes> {
        Some(self.changes)
    }

    fn on_range(&self, visible: Range<usize>, rendered: Range<usize>) {
        self.change(Rows::Same, |state| state.planner.set_view(visible, rendered));
        self.plan_soon();
    }

    fn initial_index(&self) -> Option<usize> {
        Some(self.peek(|planner| planner.opening_position())).filter(|&position| position > 0)
    }

    fn is_placeholder(&self, slot: &Slot<T>) -> bool {
        slot.item().is_none()
    }

    fn is_total_known(&self) -> bool {
        matches!(self.peek(|planner| planner.bounds()), (Some(_), Some(_)))
    }

    fn extend_to(&self, BeyondEnd(position): BeyondEnd) {
        self.input(|planner| planner.extend_to(position));
    }

    fn is_busy(&self) -> bool {
        self.peek(|planner| planner.is_loading())
    }
}
