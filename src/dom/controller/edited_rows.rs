//! Passes an edit on, first to the rows and later to the updater.
//!
//! A row may read the app's data directly, as in `by_id.read()[&row.get()]`, so the edit that
//! removes its item also wakes its effects. As under `<For>`, those must be gone by the time that
//! their turn comes. So the rows hear of an edit as soon as the list's own effect wakes, which is
//! before theirs.

use std::collections::VecDeque;

use web_sys::HtmlElement;

use super::Controller;
use crate::{
    dom::row::Record,
    sources::{DynSource, Edits, Listing, locate},
    update::Edit,
};

/// Gives each row its item anew, and stops the code of those whose item has gone.
pub(super) fn tell_rows(controller: &Controller) {
    let (source, focused) = (&*controller.list.source, controller.held.borrow().focused.clone());
    // If the rows are lent out just now, the next update tells them.
    let retired = controller.with_rows(|renderer, records| {
        let ((old_count, old), (_, new)) = controller.items.advance_rows()?;
        let edit = (old_count > 0).then_some(ItemEdit { source, old, new })?;
        let mut retired = edit.tell_rendered(records, focused.as_ref());
        if let Some(spare) = renderer.spare_rows() {
            edit.tell_spare(spare, &mut retired);
        }
        Some(retired)
    });
    // The app's cleanups run here, as each row's code is dropped.
    for Retired { focused_element, _code } in retired.flatten().unwrap_or_default() {
        focused_element.inspect(|element| element.remove());
    }
}

/// Tells the updater of the newest items, if it does not have them.
pub(super) fn take_edit(controller: &Controller) {
    tell_rows(controller);
    let Some(((old_count, old), (_, new))) = controller.items.advance_updater() else { return };
    let source = &*controller.list.source;
    let edit = if old_count == 0 {
        Edit::Length
    } else if source.follows_keys() || old.is_reversed != new.is_reversed {
        Edit::Unknown
    } else {
        Edit::Announced(Edits::between(source, old, new))
    };
    let updater = &mut *controller.updater.borrow_mut();
    updater.take_edit(new, edit, &*controller.list);
    if old_count > 0 && source.has_keys() && !source.follows_keys() {
        // These rows were followed by their index, so they may now show items with other keys.
        for record in &mut updater.rows.records {
            record.node.key = record.index.and_then(|index| source.key(index));
        }
    }
    controller.measurer.borrow_mut().reading_line.follow_edit(&updater.engine, &updater.rows);
}

/// The code of a row whose item has gone. Dropping it stops that code.
struct Retired {
    /// If the row has the focus, it must leave the page first, since its `blur` handlers need its
    /// state.
    focused_element: Option<HtmlElement>,
    _code: Box<dyn std::any::Any>,
}

struct ItemEdit<'a> {
    source: &'a dyn DynSource,
    old: Listing,
    new: Listing,
}

impl ItemEdit<'_> {
    fn tell_rendered(&self, records: &mut [Record], focused: Option<&HtmlElement>) -> Vec<Retired> {
        self.find_items(records);
        let mut retired = Vec::new();
        for Record { latest_index, node, .. } in records {
            match (&mut node.live, *latest_index) {
                (Some(live), Some(index)) => live.point_at(index),
                (Some(live), None) => retired.push(Retired {
                    focused_element: focused.filter(|focused| **focused == node.element).cloned(),
                    _code: Box::new(live.retire()),
                }),
                (None, _) => {}
            }
        }
        retired
    }

    /// A spare row gets its item anew when it shows again. It gets it now only if its index may
    /// have come to mean another item.
    fn tell_spare(&self, spare: &mut VecDeque<Record>, retired: &mut Vec<Retired>) {
        let before: Vec<_> = spare.iter().map(|record| record.latest_index).collect();
        self.find_items(spare.make_contiguous());
        let (follows_keys, announces) =
            (self.source.follows_keys(), self.source.changes().is_some());
        for (record, before) in spare.iter_mut().zip(before) {
            let Some(live) = &mut record.node.live else { continue };
            match record.latest_index {
                Some(index) if follows_keys => live.content.set_index(index),
                Some(index) if announces && before == Some(index) => {}
                Some(index) => live.point_at(index),
                None => {
                    retired.push(Retired { focused_element: None, _code: Box::new(live.retire()) })
                }
            }
        }
        spare.retain(|record| record.latest_index.is_some());
    }

    /// Sets each record's `latest_index`.
    fn find_items(&self, records: &mut [Record]) {
        if records.is_empty() {
            return;
        }
        if !self.source.follows_keys() {
            let edits = Edits::between(self.source, self.old, self.new);
            return records.iter_mut().for_each(|record| {
                record.latest_index = record.latest_index.and_then(|index| edits.follow(index));
            });
        }
        let keyed = |record: &Record| record.latest_index.zip(record.node.key.clone());
        let rows: Vec<_> = records.iter().filter_map(keyed).collect();
        let mut found = locate(self.source, &rows, self.old.len, self.new.len).into_iter();
        for record in records {
            record.latest_index = keyed(record).and_then(|_| found.next()?);
        }
    }
}
