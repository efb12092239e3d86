//! Lets an opt-in feature work beside a list. The driver knows only the trait, so an app links a
//! feature's code only if it uses the feature.

use std::{
    cell::Ref,
    rc::{Rc, Weak},
};

use web_sys::Event;

use super::Driver;
use crate::{
    browser::{Elements, Scrollport},
    engine::Engine,
    sources::Listing,
    view::{options::Settings, renderer::RowRecord},
};

pub(crate) trait Companion {
    /// An index to keep mounted. It is asked before each plan, when the seats know of any edit.
    fn held_index(&self, driver: &Driver) -> Option<usize>;

    /// The list has finished an update.
    fn on_update(&self, driver: &Driver);

    /// Sees a key before the list does, and takes it by preventing its default.
    fn on_key(&self, _driver: &Driver, _event: &Event) {}
}

impl Driver {
    /// The companion stays until it is dropped.
    pub fn add_companion(&self, companion: Weak<dyn Companion>) {
        let mut companions = self.companions.borrow_mut();
        companions.retain(|other| other.strong_count() > 0);
        companions.push(companion);
        self.schedule();
    }

    pub(super) fn companions(&self) -> impl Iterator<Item = Rc<dyn Companion>> {
        (0..).map_while(|slot| Some(self.companions.borrow().get(slot)?.upgrade())).flatten()
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn listing(&self) -> Listing {
        self.data.listing()
    }

    pub fn is_displayed(&self) -> bool {
        self.layout.get().is_some()
    }

    pub fn elements(&self) -> Option<(Elements, Scrollport)> {
        self.dom().map(|dom| (dom.elements.clone(), dom.port.clone()))
    }

    pub fn try_engine(&self) -> Option<Ref<'_, Engine>> {
        self.engine.try_borrow().ok()
    }

    pub fn try_records(&self) -> Option<Ref<'_, Vec<RowRecord>>> {
        self.records.try_borrow().ok()
    }
}
