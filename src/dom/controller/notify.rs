//! Tells the handle, the source, the app's callbacks and the features that an update has finished.

use std::ops::Range;

use super::Controller;

/// What the app and the source have last heard.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Told {
    visible: Range<usize>,
    rendered: Range<usize>,
    /// The count of the items' version.
    count: u64,
}

pub(super) fn notify(controller: &Controller) {
    let (ended, is_displayed, is_scrolling) = {
        let updater = &mut *controller.updater.borrow_mut();
        let ended = updater.commands.take_ended(&mut updater.engine);
        (ended, updater.geometry().is_some(), updater.engine.is_moving())
    };
    if is_displayed {
        controller.list().owner.with(|| notify_ranges(controller));
    } else if let Some(link) = controller.list().link.as_ref().filter(|_| !is_scrolling) {
        link.publish_rest();
    }
    controller.show_features(&mut |feature, list| feature.updated(list));
    ended.into_iter().for_each(|(completion, outcome)| completion.end(outcome));
}

fn notify_ranges(controller: &Controller) -> Option<()> {
    let (definition, count) = (&controller.list(), controller.items.taken_count());
    let report = controller.inspect(|list| {
        let mut report = list.engine.report();
        report.visible = list.listing.flip_range(report.visible);
        report.rendered = list.listing.flip_range(report.rendered);
        Some(report)
    })?;
    let mut calls = Vec::new();
    controller.show_features(&mut |feature, list| feature.call_app(list, &mut calls));

    let new = Told { visible: report.visible.clone(), rendered: report.rendered.clone(), count };
    let old = controller.told.replace(new.clone());
    if let Some(link) = &definition.link {
        controller.items.advance_handle(count);
        link.publish(report);
    }
    if old != new {
        definition.source.on_range(new.visible.clone(), new.rendered);
    }
    if let Some(on_range_change) = definition.settings.on_range_change.as_ref()
        && old.visible != new.visible
    {
        on_range_change(new.visible);
    }
    // Any callback may have disposed of the list.
    for call in calls.into_iter().filter(|_| !controller.is_stopped()) {
        call(&|| controller.items.newest().unwrap_or_default().0);
    }
    Some(())
}
