//! Animates edits. Only the list can tell a row that was removed from one that has scrolled away.

mod comparison;
mod feature;
mod running;

use std::{fmt, time::Duration};

use feature::AnimateFeature;
use leptos::prelude::*;

use crate::{features::joining::join_each_list, handle::VirtualListHandle};

/// Makes rows fade in, fade out and slide when the items change in view.
///
/// ```
/// use std::time::Duration;
///
/// use leptos::prelude::*;
/// use leptos_virtual_list::{Animate, VirtualList, VirtualListHandle};
///
/// fn names(names: RwSignal<Vec<String>>) -> impl IntoView {
///     let list = VirtualListHandle::new();
///     Animate::new(list).enter(Duration::from_millis(400), &[&[("opacity", "0"), ("scale", "0.8")]]);
///     view! {
///         <VirtualList items=names key=|name: &String| name.clone() handle=list let:row>
///             {move || row.get()}
///         </VirtualList>
///     }
/// }
/// ```
///
/// The list needs a `key`, or a source that announces its edits. Nothing is animated for a reader
/// who prefers reduced motion.
#[derive(Clone, Copy)]
pub struct Animate(StoredValue<Options>);

#[derive(Clone)]
struct Options {
    slide: Duration,
    easing: String,
    enter: Effects,
    leave: Effects,
}

#[derive(Clone)]
struct Effects {
    duration: Duration,
    /// Each is a list of CSS properties and their values.
    keyframes: Vec<Vec<(String, String)>>,
}

impl Effects {
    fn new(duration: Duration, keyframes: &[&[(&str, &str)]]) -> Self {
        let own = |frame: &&[(&str, &str)]| {
            frame.iter().map(|(name, value)| ((*name).into(), (*value).into())).collect()
        };
        Self { duration, keyframes: keyframes.iter().map(own).collect() }
    }
}

impl Animate {
    /// Animates the list that has this handle, for as long as the current reactive owner lives.
    /// Each animation takes 250 ms.
    pub fn new(list: VirtualListHandle) -> Self {
        let fade = Effects::new(Duration::from_millis(250), &[&[("opacity", "0")]]);
        let options = Options {
            slide: fade.duration,
            easing: "ease".into(),
            enter: fade.clone(),
            leave: fade,
        };
        let animate = Self(StoredValue::new(options));
        join_each_list(list, move |controller| AnimateFeature::join(animate, controller));
        animate
    }

    /// How rows move to their new place. `easing` is a CSS easing function, such as `"ease-out"`.
    pub fn slide(self, duration: Duration, easing: &str) -> Self {
        self.0.try_update_value(|options| {
            (options.slide, options.easing) = (duration, easing.into())
        });
        self
    }

    /// How a new row appears. Each keyframe is a list of CSS properties and values. If there is
    /// only one, the row goes from that to its own style.
    pub fn enter(self, duration: Duration, keyframes: &[&[(&str, &str)]]) -> Self {
        self.0.try_update_value(|options| options.enter = Effects::new(duration, keyframes));
        self
    }

    /// How a removed row disappears. If there is only one keyframe, the row goes from its own style
    /// to that. Meanwhile it has the attribute `data-leaving`.
    pub fn leave(self, duration: Duration, keyframes: &[&[(&str, &str)]]) -> Self {
        self.0.try_update_value(|options| options.leave = Effects::new(duration, keyframes));
        self
    }
}

impl fmt::Debug for Animate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Animate").finish_non_exhaustive()
    }
}
