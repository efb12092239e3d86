//! A path that the app has asked for, which may have to wait for children to load.

use crate::{dom::Completion, handle::VirtualListHandle, sources::Key, update::ScrollOptions};

pub(super) enum Goal {
    Open,
    ScrollTo(VirtualListHandle, ScrollOptions, Completion),
}

pub(super) struct Seeking {
    pub path: Vec<Key>,
    pub goal: Goal,
}
