//! The features of a mounted list that are not in its definition.

use std::rc::{Rc, Weak};

use crate::dom::{definition::ListDefinition, feature::Feature};

#[derive(Default)]
pub(super) struct JoinedFeatures {
    /// Those that the list has made for its options, by their names.
    own: Vec<(&'static str, Rc<dyn Feature>)>,
    /// Those that the app has built from the handle. Each stays until it is dropped.
    apps: Vec<Weak<dyn Feature>>,
}

impl JoinedFeatures {
    pub fn of(list: &ListDefinition, id: u32) -> Self {
        let own = list.browser_features.iter().map(|feature| (feature.name, (feature.create)(id)));
        Self { own: own.collect(), apps: Vec::new() }
    }

    pub fn add(&mut self, feature: Weak<dyn Feature>) {
        self.apps.retain(|other| other.strong_count() > 0);
        self.apps.push(feature);
    }

    /// The outer `None` means that there are no more. The inner one is for a dropped feature.
    pub fn get(&self, slot: usize) -> Option<Option<Rc<dyn Feature>>> {
        match self.own.get(slot) {
            Some((_, feature)) => Some(Some(Rc::clone(feature))),
            None => Some(self.apps.get(slot - self.own.len())?.upgrade()),
        }
    }

    /// Keeps the features that `list` still names, and makes the others that it names. Returns
    /// whether any has gone.
    pub fn redefine(&mut self, list: &ListDefinition, id: u32) -> bool {
        let old_len = self.own.len();
        self.own.retain(|(name, _)| list.browser_features.iter().any(|new| new.name == *name));
        let has_lost_any = self.own.len() < old_len;
        for new in &list.browser_features {
            if !self.own.iter().any(|(name, _)| *name == new.name) {
                self.own.push((new.name, (new.create)(id)));
            }
        }
        has_lost_any
    }
}
