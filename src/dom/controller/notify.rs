//! Tells the handle, the source, the app's callbacks and the features that an update has finished.

use leptos::prelude::*;

use super::Controller;

pub(super) fn notify(controller: &Controller) {
    let (ended, is_displayed, is_scrolling) = {
        let updater = &mut *controller.updater.borrow_mut();
        let ended = updater.commands.take_ended(&mut updater.engine);
        (ended, updater.geometry().is_some(), updater.engine.is_moving())
    };
    if is_displayed {
        controller.list.owner.with(|| notify_ranges(controller));
    } else if let Some(link) = controller.list.link.as_ref().filter(|_| !is_scrolling) {
        link.publish_rest();
    }
    controller.show_features(&mut |feature, list| feature.updated(list));
    ended.into_iter().for_each(|(completion, outcome)| completion.end(outcome));
}

fn notify_ranges(controller: &Controller) -> Option<()> {
    let (definition, count) = (&controller.list, controller.items.taken_count());
    let (report, due) = controller.inspect(|list| {
        let mut report = list.engine.report();
        report.visible = list.listing.flip_range(report.visible);
        report.rendered = list.listing.flip_range(report.rendered);
        let mut notifier = controller.notifier.borrow_mut();
        let mut due = notifier.note_ranges(&report, count);
        if list.settings.has_edge_callbacks() && controller.updater.borrow().rows.are_measured() {
            notifier.note_edges(list, &*definition.source, &controller.mailbox, &mut due);
        }
        Some((report, due))
    })?;

    let (visible, rendered) = (report.visible.clone(), report.rendered.clone());
    if let Some(link) = &definition.link {
        controller.items.advance_handle(count);
        link.publish(report);
    }
    if due.ranges {
        definition.source.on_range(visible.clone(), rendered);
    }
    let settings = &definition.settings;
    if let Some(on_range_change) = settings.on_range_change.filter(|_| due.visible_range) {
        on_range_change.try_run(visible);
    }
    let reached = [
        (settings.on_start_reached, due.start_reached),
        (settings.on_end_reached, due.end_reached || due.empty_reached),
    ];
    for (callback, is_due) in reached {
        // Any callback may have disposed of the list.
        callback
            .filter(|_| is_due && !controller.is_stopped())
            .map(|callback| callback.try_run(()));
    }
    if due.empty_reached {
        let (count, _) = controller.items.newest().unwrap_or_default();
        controller.notifier.borrow_mut().empty.note_return(count);
    }
    Some(())
}
