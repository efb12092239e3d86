//! Gives a mounted list a new definition whenever its options have changed.

use std::{rc::Rc, sync::Arc};

use leptos::prelude::*;

use crate::{
    dom::{Controller, Feature, ListDefinition},
    layouts::List,
};

/// Puts one state of the options in a definition.
type Apply = Arc<dyn Fn(&mut ListDefinition) + Send + Sync>;

/// It lives as long as its list is mounted.
struct Follower {
    _effect: RenderEffect<Apply>,
}

impl Feature for Follower {}

/// `list` has no options yet. `read` is tracked.
pub(crate) fn follow_options(
    list: &mut ListDefinition,
    read: impl Fn() -> Apply + Send + Sync + 'static,
) {
    let options = list.owner.with(|| ArcMemo::new_with_compare(move |_| read(), |_, _| true));
    define(list, &options, &options.get_untracked());
}

fn define(list: &mut ListDefinition, options: &ArcMemo<Apply>, current: &Apply) {
    current(list);
    let (options, first, owner) = (options.clone(), Arc::clone(current), list.owner.clone());
    list.add_browser_feature("reactive options", move |id| {
        let (options, first) = (options.clone(), Arc::clone(&first));
        let follow = move |applied: Option<Apply>| {
            let (applied, current) = (applied.unwrap_or_else(|| Arc::clone(&first)), options.get());
            if !Arc::ptr_eq(&applied, &current) {
                untrack(|| redefine(id, &options, &current));
            }
            current
        };
        Rc::new(Follower { _effect: owner.with(|| RenderEffect::new(follow)) })
    });
}

fn redefine(id: u32, options: &ArcMemo<Apply>, current: &Apply) {
    let Some(controller) = Controller::find(id) else {
        // The options have changed before the list could mount, and it is mounting just now.
        let (options, current) = (options.clone(), Arc::clone(current));
        return queue_microtask(move || {
            Controller::find(id).inspect(|_| redefine(id, &options, &current));
        });
    };
    let old = controller.list();
    let mut list = ListDefinition::new(
        Arc::clone(&old.source),
        Box::new(List),
        old.owner.clone(),
        old.link.clone(),
    );
    define(&mut list, options, current);
    controller.redefine(list);
}
