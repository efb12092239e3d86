//! Gives a mounted list other options, and keeps the reader's place.

use std::{any::Any, sync::Arc};

use super::Controller;
use crate::{
    dom::{body::Body, definition::ListDefinition},
    settings::{Settings, Sizing},
    warning::warn,
};

impl Controller {
    /// The new definition has the same items, owner and handle as the old one.
    pub fn redefine(&self, new: ListDefinition) {
        let has_two_axes = new.settings.has_two_axes;
        if has_two_axes && needs_other_elements(&self.list().settings, &new.settings) {
            return warn(
                "a grid cannot change its `markup`, `mode` or kind of `scroller`, so its options stay as they were",
            );
        }
        let new = Arc::new(new);
        let old = self.definition.replace(Arc::clone(&new));
        let (old, settings) = (&old.settings, &new.settings);
        // A feature that has gone may have left elements or styles behind.
        let has_lost_feature = self.joined.borrow_mut().redefine(&new, self.id);
        let remounts = (has_lost_feature && !has_two_axes) || needs_other_elements(old, settings);
        if old.reverse.is_set() || settings.reverse.is_set() {
            self.items.reread();
        }

        let mut updater = self.updater.borrow_mut();
        let is_remount_seen = remounts && updater.is_attached();
        if is_remount_seen {
            updater.remount(old.is_horizontal != settings.is_horizontal);
        }
        let updater_parts = &mut *updater;
        let (engine, rows) = (&mut updater_parts.engine, &mut updater_parts.rows);
        engine.set_spacing(new.flow_gap(), settings.overscan);
        engine.set_packing(new.packing());
        let fixed_size = if let Sizing::Fixed(size) = settings.sizing { Some(size) } else { None };
        rows.set_size_source(engine, (new.size_source(), fixed_size), &*new);
        if settings.estimate != old.estimate {
            engine.suggest_estimate(settings.estimate);
        }
        rows.is_edit_unshown = true;
        drop(updater);

        self.observers.borrow_mut().pause();
        if remounts {
            drop((self.dom.take(), self.listeners.take(), self.held.take(), self.measurer.take()));
            self.for_each_feature(&mut |feature| feature.remounted());
        }
        self.with_rows(|renderer, records| {
            // An app that writes its own markup restyles that itself.
            let body = (renderer as &mut dyn Any).downcast_mut::<Body>()?;
            match remounts {
                true => body.remount(&new, records),
                false => body.restyle(&new, records),
            }
            Some(())
        });
        self.schedule();
    }
}

fn needs_other_elements(old: &Settings, new: &Settings) -> bool {
    (old.is_horizontal, old.root_scrolls, old.mode, &old.markup)
        != (new.is_horizontal, new.root_scrolls, new.mode, &new.markup)
}
