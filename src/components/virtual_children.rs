//! The `<VirtualChildren>` component.

use std::sync::Mutex;

use leptos::prelude::*;

use super::{options::ListOptions, virtual_list::VirtualList};
use crate::{dom::Row, handle::VirtualListHandle, settings::RowMode, sources::Count};

/// Virtualizes children that are written out by hand. Each child is one row.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::VirtualChildren;
///
/// fn article() -> impl IntoView {
///     view! {
///         <VirtualChildren attr:style="height: 400px">
///             <h1>"Title"</h1>
///             <p>"A long section"</p>
///             <p>"Another"</p>
///         </VirtualChildren>
///     }
/// }
/// ```
///
/// A child's DOM is built when it first shows, and is kept with its state from then on. On the
/// server it renders the first children, as [`VirtualList`] does its rows.
#[component]
pub fn VirtualChildren(
    /// The rows.
    children: ChildrenFragmentMut,
    /// Scrolls the list and tells its state.
    #[prop(optional)]
    handle: Option<VirtualListHandle>,
    /// Any options but `mode` and `cache_limit`.
    #[prop(optional)]
    options: ListOptions,
) -> impl IntoView {
    let mut children = children;
    let mut make_all = move || children().nodes.into_iter().map(Some).collect::<Vec<_>>();
    let unused = make_all();
    let items = Count::new(unused.len());
    let stock = Mutex::new((unused, make_all));
    let child = move |row: Row<usize>| {
        let (unused, make_all) = &mut *stock.lock().ok()?;
        let index = row.try_get_untracked()?;
        // A view can be used once, and under Suspense a server asks for each row several times.
        if unused.get_mut(index)?.is_none() {
            *unused = make_all();
        }
        unused.get_mut(index)?.take()
    };
    let options = options.mode(RowMode::Cache).cache_limit(usize::MAX);
    view! { <VirtualList items options nostrip:handle=handle children=child /> }
}
