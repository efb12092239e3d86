//! Options that say which elements a list is made of.

use std::{fmt, sync::Arc};

use leptos::{oco::Oco, prelude::*};

/// The elements that hold a list's rows.
///
/// The list makes each row's element, and your view goes inside it. So in a table a row's view is
/// its `<td>`s, and the header, footer and empty slots each give whole `<tr>`s.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{Count, Markup, VirtualList};
///
/// fn squares() -> impl IntoView {
///     view! {
///         <VirtualList
///             items=Count::new(10_000)
///             markup=Markup::table().sticky_header().stripes()
///             header=|| view! { <tr><th>"n"</th><th>"n²"</th></tr> }
///             let:row
///         >
///             <td>{move || row.get()}</td>
///             <td>{move || row.get().pow(2)}</td>
///         </VirtualList>
///     }
/// }
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Markup {
    pub(crate) kind: MarkupKind,
    pub(crate) has_stripes: bool,
    pub(crate) has_sticky_header: bool,
    pub(crate) has_sticky_footer: bool,
    pub(crate) class: Option<Oco<'static, str>>,
    pub(crate) roles: Option<(&'static str, &'static str)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum MarkupKind {
    #[default]
    Div,
    Unordered,
    Ordered,
    Table,
}

impl Markup {
    /// `div > div`, with the roles of a list. This is the default.
    pub fn div() -> Self {
        Self::default()
    }

    /// `ul > li`.
    pub fn ul() -> Self {
        Self { kind: MarkupKind::Unordered, ..Self::default() }
    }

    /// `ol > li`, each numbered one more than its index.
    pub fn ol() -> Self {
        Self { kind: MarkupKind::Ordered, ..Self::default() }
    }

    /// `table > tbody > tr`. The header's cells set the column widths, so that they hold.
    pub fn table() -> Self {
        Self { kind: MarkupKind::Table, ..Self::default() }
    }

    /// Keeps `:nth-child(odd)` and `:nth-child(even)` on the same rows while scrolling.
    pub fn stripes(self) -> Self {
        Self { has_stripes: true, ..self }
    }

    /// Keeps the header in view. Jumps land below it.
    pub fn sticky_header(self) -> Self {
        Self { has_sticky_header: true, ..self }
    }

    /// Keeps the footer in view. Jumps land above it.
    pub fn sticky_footer(self) -> Self {
        Self { has_sticky_footer: true, ..self }
    }

    /// A class for the `table`, `ul`, `ol` or `div` that holds the rows.
    pub fn class(self, class: impl Into<Oco<'static, str>>) -> Self {
        Self { class: Some(class.into()), ..self }
    }

    /// Other ARIA roles for the list and for each row, such as `"source"` and `"article"`. The list's
    /// role goes on its root element, or on the `table`.
    pub fn roles(self, list: &'static str, row: &'static str) -> Self {
        Self { roles: Some((list, row)), ..self }
    }
}

/// Says which items are group headers. Each sticks to the start of the viewport until the next one
/// pushes it away. Give headers a background, as rows pass under them.
#[derive(Clone)]
pub struct Groups(Arc<dyn Fn(usize) -> Option<usize> + Send + Sync>);

impl Groups {
    /// The first item is a header, and so is every `len`th after it.
    pub fn every(len: usize) -> Self {
        Self::by(move |index| Some(index - index.checked_rem(len)?))
    }

    /// The items at these indexes, in ascending order: a `Vec`, or a signal or memo of one.
    pub fn at(headers: impl Into<Signal<Vec<usize>>>) -> Self {
        let headers = headers.into();
        Self::by(move |index| {
            headers.try_with(|headers| {
                headers[..headers.partition_point(|header| *header <= index)].last().copied()
            })?
        })
    }

    /// `header_of` gives the index of an item's header, which for a header is its own. It is
    /// tracked. In a reversed list, a header's index is the highest in its group.
    pub fn by(header_of: impl Fn(usize) -> Option<usize> + Send + Sync + 'static) -> Self {
        Self(Arc::new(header_of))
    }

    pub(crate) fn header_of(&self, index: usize) -> Option<usize> {
        (self.0)(index)
    }
}

impl fmt::Debug for Groups {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Groups").finish_non_exhaustive()
    }
}

/// What becomes of a row that scrolls away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RowMode {
    /// It is disposed of, and built anew if it returns.
    #[default]
    Recreate,
    /// It keeps its DOM and state for its return, up to the `cache_limit`.
    Cache,
    /// It is pointed at another item, so steady scrolling creates no DOM node. This is the fastest.
    /// Whatever the row does not read from its [`Row`](crate::Row) in a closure carries over.
    Recycle,
}
