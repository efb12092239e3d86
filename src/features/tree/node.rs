//! What one row of a tree shows.

use std::{any::Any, fmt, sync::Arc};

use super::{
    branch::Siblings,
    folders::{Status, child_id},
    shared::SharedTree,
};
use crate::sync::lock;

/// One row of a [`Tree`](crate::Tree): a node's value, and its state.
#[derive(Clone)]
pub struct TreeNode<T> {
    siblings: Arc<[T]>,
    slot: usize,
    pub(super) id: u64,
    depth: usize,
    /// It is `None` for a leaf.
    is_open: Option<bool>,
    status: Status,
}

impl<T: 'static> TreeNode<T> {
    pub(super) fn at(tree: &SharedTree, index: usize) -> Option<Self> {
        let mut folders = lock(&tree.folders);
        let (spot, _) = folders.find(index)?;
        let (parent, own) =
            (&folders.all[spot.folder], folders.folder_of(spot).map(|own| &folders.all[own]));
        let (siblings, parent_id, depth) = (parent.children.clone()?, parent.id, parent.depth);
        let (is_open, status) =
            own.map(|own| (own.is_open, own.status.clone())).unwrap_or_default();
        drop(folders);
        Some(Self {
            siblings: Arc::clone(&(&*siblings as &dyn Any).downcast_ref::<Siblings<T>>()?.values),
            slot: spot.slot,
            id: child_id(parent_id, &siblings.key(spot.slot)),
            depth,
            is_open: tree.can_open(spot).then_some(is_open),
            status,
        })
    }

    /// The app's own value.
    pub fn value(&self) -> &T {
        &self.siblings[self.slot]
    }

    /// How many ancestors it has.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Whether it cannot open.
    pub fn is_leaf(&self) -> bool {
        self.is_open.is_none()
    }

    /// Whether its children show, or will once they have loaded.
    pub fn is_open(&self) -> bool {
        self.is_open == Some(true)
    }

    /// Whether its children are on their way.
    pub fn is_loading(&self) -> bool {
        matches!(self.status, Status::Loading(_))
    }

    /// Why its children could not be loaded. [`Tree::reload`](crate::Tree::reload) tries again, and
    /// so does opening it anew.
    pub fn error(&self) -> Option<&str> {
        match &self.status {
            Status::Failed(error) => Some(error),
            _ => None,
        }
    }

    fn has_state_of(&self, other: &Self) -> bool {
        (self.depth, self.is_open, &self.status) == (other.depth, other.is_open, &other.status)
    }

    /// Like `==`, for values that cannot be compared.
    pub(super) fn is_surely(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.siblings, &other.siblings)
            && self.slot == other.slot
            && self.has_state_of(other)
    }
}

impl<T: PartialEq + 'static> PartialEq for TreeNode<T> {
    fn eq(&self, other: &Self) -> bool {
        self.has_state_of(other) && self.value() == other.value()
    }
}

impl<T: fmt::Debug + 'static> fmt::Debug for TreeNode<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TreeNode")
            .field("value", self.value())
            .field("depth", &self.depth)
            .finish_non_exhaustive()
    }
}
