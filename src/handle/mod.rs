//! The handle through which an app moves a list and reads its state.

mod metrics;
mod signals;

use std::{fmt, hash::Hash, rc::Rc, sync::Arc};

use leptos::prelude::*;
use signals::{ActiveRowSlot, MetricSignals, controller_of};

use crate::{
    dom::{Completion, Controller, HandleLink, ScrollTask},
    engine::Target,
    sources::Key,
    update::{Destination, Request, RowName, ScrollOptions},
};

/// Scrolls a list, re-measures it, and tells where it is. Give it to the list's `handle` prop.
///
/// ```
/// use leptos::prelude::*;
/// use leptos_virtual_list::{Count, ScrollOptions, VirtualList, VirtualListHandle};
///
/// fn numbers() -> impl IntoView {
///     let list = VirtualListHandle::new();
///     let to_top = move |_| {
///         list.scroll_to_start(ScrollOptions::new().smooth());
///     };
///     view! {
///         <button on:click=to_top disabled=move || list.is_at_start()>"Top"</button>
///         <VirtualList items=Count::new(100_000) handle=list let:row>{move || row.get()}</VirtualList>
///     }
/// }
/// ```
///
/// A command takes effect before the next paint, and sees data that changed in the same tick. It
/// waits until the list is mounted, is displayed and has had items. The last command wins, and the
/// reader wins over any. After the list has unmounted, commands end as interrupted.
///
/// Indexes are those of the data. "Start" and "end" are those on screen, also in a reversed list.
/// Offsets are pixels from the list's start, header included, as if every row were laid out; over
/// rows that were never shown they are estimates.
///
/// On the server nothing moves, and the state is that of an empty list.
#[derive(Clone, Copy)]
pub struct VirtualListHandle(StoredValue<Arc<MetricSignals>>);

impl VirtualListHandle {
    /// A handle that lives as long as the current reactive owner, and does nothing after.
    pub fn new() -> Self {
        Self(StoredValue::new(Arc::default()))
    }

    /// Scrolls to the item at `index`, or to the last if there is none.
    pub fn scroll_to_index(&self, index: usize, options: ScrollOptions) -> ScrollTask {
        self.scroll(Destination::Row(RowName::Index(index)), options)
    }

    /// Scrolls to the item with `key`, which the list searches for outward from the viewport. Any
    /// integer type matches any other, and so does any string type.
    pub fn scroll_to_key(
        &self,
        key: impl Hash + Eq + Send + Sync + 'static,
        options: ScrollOptions,
    ) -> ScrollTask {
        self.scroll(Destination::Row(RowName::Key(Key::new(key))), options)
    }

    /// Scrolls to `offset`.
    pub fn scroll_to_offset(&self, offset: f64, options: ScrollOptions) -> ScrollTask {
        self.scroll(Destination::Target(Target::Offset(offset)), options)
    }

    /// Scrolls `distance` pixels beyond where the list is, or is already going.
    pub fn scroll_by(&self, distance: f64, options: ScrollOptions) -> ScrollTask {
        self.scroll(Destination::By(distance), options)
    }

    /// Scrolls to the start of the list, header included.
    pub fn scroll_to_start(&self, options: ScrollOptions) -> ScrollTask {
        self.scroll(Destination::Target(Target::Start), options)
    }

    /// Scrolls to the end of the list, footer included.
    pub fn scroll_to_end(&self, options: ScrollOptions) -> ScrollTask {
        self.scroll(Destination::Target(Target::End), options)
    }

    /// Scrolls towards the end by the part of the viewport that nothing sticky covers.
    pub fn scroll_page_forward(&self, options: ScrollOptions) -> ScrollTask {
        self.scroll(Destination::Pages(1.0), options)
    }

    /// Scrolls towards the start by the part of the viewport that nothing sticky covers.
    pub fn scroll_page_back(&self, options: ScrollOptions) -> ScrollTask {
        self.scroll(Destination::Pages(-1.0), options)
    }

    /// Forgets all sizes, as after a change of font. Rendered rows are measured again at once, and
    /// others when they show. This only corrects the scrollbar: rows are always measured on screen.
    pub fn invalidate_all(&self) {
        self.request(Request::Invalidate(None));
    }

    /// Forgets the size of the item at `index`.
    pub fn invalidate_index(&self, index: usize) {
        self.request(Request::Invalidate(Some(RowName::Index(index))));
    }

    /// Forgets the size of the item with `key`.
    pub fn invalidate_key(&self, key: impl Hash + Eq + Send + Sync + 'static) {
        self.request(Request::Invalidate(Some(RowName::Key(Key::new(key)))));
    }

    /// Reads the items and the layout again, and lets `on_start_reached` and `on_end_reached` fire
    /// once more, as after a failed load.
    pub fn refresh(&self) {
        self.link().inspect(|link| link.ask_for_refresh());
        self.controller().inspect(|controller| controller.schedule());
    }

    pub(crate) fn link(&self) -> Option<Arc<HandleLink>> {
        self.0.try_with_value(|signals| Arc::clone(&signals.link))
    }

    /// A list has one active row, which several features use. This layer cannot name its type.
    pub(crate) fn active_row_slot(&self) -> Option<Arc<ActiveRowSlot>> {
        self.0.try_with_value(|signals| Arc::clone(&signals.active_row))
    }

    pub(crate) fn controller(&self) -> Option<Rc<Controller>> {
        controller_of(&*self.link()?)
    }

    /// Like [`Self::controller`], and it notifies when a list mounts or unmounts.
    pub(crate) fn tracked_controller(&self) -> Option<Rc<Controller>> {
        self.link()?.rebound.track();
        self.controller()
    }

    fn scroll(&self, destination: Destination, options: ScrollOptions) -> ScrollTask {
        let (task, completion) = ScrollTask::new();
        self.request(Request::Scroll(destination, options, completion));
        task
    }

    fn request(&self, request: Request<Completion>) {
        if let Some(link) = self.link() {
            link.push(request);
        }
        self.controller().inspect(|controller| controller.schedule());
    }
}

impl Default for VirtualListHandle {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for VirtualListHandle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("VirtualListHandle").finish_non_exhaustive()
    }
}
