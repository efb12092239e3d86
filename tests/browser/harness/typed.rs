//! Lists of other types than [`Item`], for what a source can only do when nothing wraps it.

use leptos::prelude::*;
use leptos_virtual_list::{
    Datasource, Items, KeyFn, Row, Slot, VirtualList, VirtualListHandle, VirtualListProps,
};

use super::{items::Item, page::Page, probe::Probe};

type Content<T> = Box<dyn Fn(Row<T>) -> AnyView + Send + Sync>;

/// Mounts a list that is 400 px tall.
pub fn mount_rows<T: Clone + Send + Sync + 'static>(
    page: &Page,
    items: Items<T>,
    content: impl Fn(Row<T>) -> AnyView + Send + Sync + 'static,
) -> Probe {
    mount(page, items, Box::new(content), |_| ())
}

/// Each row is 40 px tall, and has a `data-id` once it is loaded.
pub fn mount_slots(page: &Page, source: Datasource<Item>, remember: Option<&'static str>) -> Probe {
    mount(page, source.into(), Box::new(slot_row), move |props| {
        props.remember = remember.map(Into::into)
    })
}

pub fn mount_keyed_slots(
    page: &Page,
    source: Datasource<Item>,
    key: KeyFn<Slot<Item>>,
    handle: VirtualListHandle,
) -> Probe {
    mount(page, source.into(), Box::new(slot_row), move |props| {
        (props.key, props.handle) = (Some(key), Some(handle))
    })
}

fn slot_row(row: Row<Slot<Item>>) -> AnyView {
    let id = move || row.with(|slot| Some(slot.item()?.id));
    view! { <div data-id=id style="height: 40px"></div> }.into_any()
}

fn mount<T: Clone + Send + Sync + 'static>(
    page: &Page,
    items: Items<T>,
    content: Content<T>,
    edit: impl FnOnce(&mut VirtualListProps<T, Items<T>, Content<T>, AnyView>) + 'static,
) -> Probe {
    page.mount(move || {
        let mut props = VirtualListProps::builder().items(items).children(content).build();
        edit(&mut props);
        let attributes = view! { <{..} data-list="" style="height: 400px" /> };
        VirtualList(props).add_any_attr(attributes).into_any()
    });
    Probe::new(page.find("[data-list]"))
}
