//! Lets the browser's own search, text links and Copy reach rows that are not mounted.

mod copy;
mod feature;
mod link;
mod narrowing;
mod stand_ins;

use std::{borrow::Cow, fmt, rc::Rc};

use feature::FullTextFeature;
use leptos::prelude::*;

use super::pass::Texts;
use crate::{features::joining::join_each_list, handle::VirtualListHandle, sources::IntoItems};

const DEFAULT_LIMIT: usize = 200_000;

/// Gives the browser the text of every item, so that its own Ctrl+F, `#:~:text=` links, and Select
/// All with Copy reach rows that are not mounted.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{FullText, VirtualList, VirtualListHandle};
///
/// fn log(lines: RwSignal<Vec<String>>) -> impl IntoView {
///     let list = VirtualListHandle::new();
///     FullText::new(lines, list, |line: &String| line.into());
///     view! { <VirtualList items=lines handle=list let:row>{move || row.get()}</VirtualList> }
/// }
/// ```
///
/// On a server it does nothing. In a browser without `hidden="until-found"`, only Copy works.
#[derive(Clone, Copy)]
pub struct FullText {
    limit: StoredValue<usize>,
    list: VirtualListHandle,
}

impl FullText {
    /// It lasts as long as the current reactive owner. `items` and `list` are what the list was
    /// given, and `text` gives the text that an item's row shows, borrowed or owned.
    pub fn new<T: Clone + Send + Sync + 'static>(
        items: impl IntoItems<T>,
        list: VirtualListHandle,
        text: impl Fn(&T) -> Cow<'_, str> + 'static,
    ) -> Self {
        let full_text = Self { limit: StoredValue::new(DEFAULT_LIMIT), list };
        let texts: Rc<dyn Texts> = Rc::new((items.into_items(), text));
        join_each_list(list, move |controller| {
            FullTextFeature::join(full_text, Rc::clone(&texts), controller)
        });
        full_text
    }

    /// The most items that are searched, those nearest to the reader, and the most that are copied.
    /// The default is 200,000.
    pub fn limit(self, items: usize) -> Self {
        self.limit.try_set_value(items);
        self
    }

    fn item_limit(&self) -> usize {
        self.limit.try_get_value().unwrap_or(0)
    }
}

impl fmt::Debug for FullText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FullText").finish_non_exhaustive()
    }
}
