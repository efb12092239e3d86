//! Passes an edit on, first to the rows and later to the updater.
//!
//! A row may read the app's data directly, as in `by_id.read()[&row.get()]`, so the edit that
//! removes its item also wakes its effects. As under `<For>`, those must be gone by the time that
//! their turn comes. So the rows hear of an edit as soon as the list's own effect wakes, which is
//! before theirs.

use super::Controller;
use crate::{dom::row::ItemEdit, sources::Edits, update::Edit};

/// Gives each row its item anew, and stops the code of those whose item has gone.
pub(super) fn tell_rows(controller: &Controller) {
    let list = controller.list();
    let (source, focused) = (&*list.source, controller.held.borrow().focused.clone());
    if controller.items.has_untold_edit() {
        controller.show_features(&mut |feature, list| feature.before_edit(list));
    }
    // If the rows are lent out just now, the next update tells them.
    let retired = controller.with_rows(|renderer, records| {
        let ((old_count, old), (_, new)) = controller.items.advance_rows()?;
        let edit = (old_count > 0).then_some(ItemEdit { source, old, new })?;
        let mut retired = edit.tell_rendered(records, focused.as_ref());
        if let Some(spare) = renderer.spare_rows() {
            spare.follow_edit(&edit, &mut retired);
        }
        Some(retired)
    });
    // The app's cleanups run here, as each row's code is dropped.
    drop(retired);
}

/// Tells the updater of the newest items, if it does not have them.
pub(super) fn take_edit(controller: &Controller) {
    tell_rows(controller);
    let Some(((old_count, old), (_, new))) = controller.items.advance_updater() else { return };
    let list = controller.list();
    let source = &*list.source;
    let follows_keys = source.follows_keys_since(old.revision);
    let edit = if old_count == 0 {
        Edit::Length
    } else if follows_keys || old.is_reversed != new.is_reversed {
        Edit::Unknown
    } else {
        Edit::Announced(Edits::between(source, old, new))
    };
    if matches!(edit, Edit::Announced(Edits { is_restart: true, .. })) {
        controller.restart(true);
    }
    let mut held = None;
    controller.show_features(&mut |feature, list| held = feature.on_edit(list).or(held));
    let updater = &mut *controller.updater.borrow_mut();
    updater.take_edit(new, edit, &*list);
    held.inspect(|(index, distance)| updater.engine.hold_item(new.flip(*index), *distance));
    if old_count > 0 && source.has_keys() && !follows_keys {
        // These rows were followed by their index, so they may now show items with other keys.
        for record in &mut updater.rows.records {
            record.node.key = record.index.and_then(|index| source.key(index));
        }
    }
    controller.measurer.borrow_mut().reading_line.follow_edit(&updater.engine, &updater.rows);
}
