//! Items that load on demand. The planner decides; the rest connects it to signals and futures.

mod driver;
mod loader;
mod operations;
mod page;
mod planner;
mod published;
mod slot;
mod source;
mod status;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use std::fmt;

use driver::State;
use leptos::prelude::StoredValue;
pub use loader::Loader;
pub use page::{Cursor, Page, Wanted};
pub use slot::Slot;

use super::Changes;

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
    state: StoredValue<State<T>>,
    changes: Changes,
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
