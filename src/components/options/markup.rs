//! The option that says which elements a list is made of.

use leptos::oco::Oco;

use crate::{
    dom::ListDefinition,
    features::table,
    settings::{MarkupSettings, Tags},
};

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
#[derive(Clone, Debug, Default)]
pub struct Markup {
    pub(super) settings: MarkupSettings,
    /// Adds the code that these elements need to a list. Only their constructor names that code.
    pub(super) install: Option<fn(&mut ListDefinition)>,
}

impl PartialEq for Markup {
    fn eq(&self, other: &Self) -> bool {
        self.settings == other.settings
    }
}

impl Eq for Markup {}

impl Markup {
    /// `div > div`, with the roles of a list. This is the default.
    pub fn div() -> Self {
        Self::default()
    }

    /// `ul > li`.
    pub fn ul() -> Self {
        Self::of(&Tags::UL)
    }

    /// `ol > li`, each numbered one more than its index.
    pub fn ol() -> Self {
        Self::of(&Tags::OL)
    }

    /// `table > tbody > tr`. The header's cells set the column widths, so that they hold.
    pub fn table() -> Self {
        Self { install: Some(table::install), ..Self::of(&table::TAGS) }
    }

    /// Keeps `:nth-child(odd)` and `:nth-child(even)` on the same rows while scrolling.
    pub fn stripes(self) -> Self {
        Self { settings: MarkupSettings { has_stripes: true, ..self.settings }, ..self }
    }

    /// Keeps the header in view. Jumps land below it.
    pub fn sticky_header(self) -> Self {
        Self { settings: MarkupSettings { has_sticky_header: true, ..self.settings }, ..self }
    }

    /// Keeps the footer in view. Jumps land above it.
    pub fn sticky_footer(self) -> Self {
        Self { settings: MarkupSettings { has_sticky_footer: true, ..self.settings }, ..self }
    }

    /// A class for the `table`, `ul`, `ol` or `div` that holds the rows.
    pub fn class(self, class: impl Into<Oco<'static, str>>) -> Self {
        Self { settings: MarkupSettings { class: Some(class.into()), ..self.settings }, ..self }
    }

    /// Other ARIA roles for the list and for each row, such as `"feed"` and `"article"`. The list's
    /// role goes on its root element, or on the `table`.
    pub fn roles(self, list: &'static str, row: &'static str) -> Self {
        Self { settings: MarkupSettings { roles: Some((list, row)), ..self.settings }, ..self }
    }

    fn of(tags: &'static Tags) -> Self {
        Self { settings: MarkupSettings { tags, ..MarkupSettings::default() }, install: None }
    }
}
