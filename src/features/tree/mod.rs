//! A source that flattens the open nodes of a tree into rows.

mod branch;
mod feature;
mod folders;
mod node;
mod operations;
mod paths;
mod row_counts;
mod seeking;
mod shared;
mod source;

use std::{fmt, hash::Hash, sync::Arc};

pub use branch::Branch;
use branch::{Functions, Siblings};
use leptos::prelude::*;
pub use node::TreeNode;
use seeking::Goal;
use shared::SharedTree;

use crate::{
    dom::ScrollTask,
    engine::Cover,
    handle::VirtualListHandle,
    sources::{Key, Outline},
    update::ScrollOptions,
    warning::warn,
};

/// Nested items as a list's `items`. Each row gets a [`TreeNode`], and all nodes start closed.
///
/// ```
/// use std::sync::Arc;
///
/// use leptos::prelude::*;
/// use leptos_virtual_list::{ActiveRow, Tree, VirtualList, VirtualListHandle};
///
/// #[derive(Clone)]
/// struct File {
///     name: String,
///     children: Arc<[File]>,
/// }
///
/// fn files(roots: Vec<File>) -> impl IntoView {
///     let list = VirtualListHandle::new();
///     let tree = Tree::new(roots, |file: &File| file.children.clone()).keyed(|file| file.name.clone());
///     ActiveRow::new(list).on_pick(move |index| tree.toggle(index));
///     view! {
///         <VirtualList items=tree handle=list attr:aria-label="Files" let:row>
///             <div style:padding-inline-start=move || format!("{}em", row.read().depth())>
///                 {move || row.read().value().name.clone()}
///             </div>
///         </VirtualList>
///     }
/// }
/// ```
///
/// An index counts the rows that show. A path holds one key for each level, from a root down.
pub struct Tree<T: 'static> {
    parts: StoredValue<(Arc<SharedTree>, Arc<Functions<T>>)>,
    sticky_levels: u8,
}

impl<T: Clone + Send + Sync + 'static> Tree<T> {
    /// A tree that lives as long as the current reactive owner.
    ///
    /// `roots` is a `Vec`, or a signal of one. `children_of` gives a [`Branch`], or a `Vec` or an
    /// `Arc<[T]>` that is empty for a leaf. It is tracked, and runs only for nodes that show or
    /// open.
    pub fn new<Children: Into<Branch<T>>>(
        roots: impl Into<Signal<Vec<T>>>,
        children_of: impl Fn(&T) -> Children + Send + Sync + 'static,
    ) -> Self {
        let (roots, functions) =
            (roots.into(), Functions::new(move |node| children_of(node).into()));
        let for_roots = Arc::clone(&functions);
        let shared = SharedTree::new(Box::new(move || {
            Siblings::erased(roots.try_get().unwrap_or_default().into(), &for_roots)
        }));
        Self { parts: StoredValue::new((shared, functions)), sticky_levels: 0 }
    }

    /// Tells siblings apart, so that a node stays open when the data changes, and paths can name
    /// it. Without this, a node's key is its place among its siblings.
    pub fn keyed<Id>(self, key: impl Fn(&T) -> Id + Send + Sync + 'static) -> Self
    where
        Id: Hash + Eq + Send + Sync + 'static,
    {
        self.parts.try_with_value(|(_, functions)| functions.key.set(key.into()));
        self
    }

    /// Makes the open ancestors of the row being read stick to the viewport's start, one below the
    /// other, for the first `levels` levels. Give the rows a background, as others pass under them.
    pub fn sticky_ancestors(self, levels: usize) -> Self {
        let most = Cover::default().len();
        if levels > most {
            warn("at most 8 levels of a tree can stick, so deeper ones do not");
        }
        Self { sticky_levels: levels.min(most) as u8, ..self }
    }

    /// The node in the row at `index`. Tracked.
    pub fn get(&self, index: usize) -> Option<TreeNode<T>> {
        let shared = self.shared()?;
        shared.track();
        TreeNode::at(&shared, index)
    }

    /// Opens the node at `index` if it is closed, and closes it if it is open.
    pub fn toggle(&self, index: usize) {
        let Some(shared) = self.shared() else { return };
        shared.is_open(index).inspect(|is_open| shared.set_open(index, !is_open));
    }

    /// Opens or closes the node at `index`. A leaf stays as it is.
    pub fn set_open(&self, index: usize, is_open: bool) {
        self.shared().inspect(|shared| shared.set_open(index, is_open));
    }

    /// Loads the children of the node at `index` again, as after an error. Those that it has stay
    /// until the new ones come.
    pub fn reload(&self, index: usize) {
        self.shared().inspect(|shared| shared.reload(index));
    }

    /// Opens every node whose children need no loading. It stops, with a warning, at 250,000 open
    /// nodes, 2,000,000 rows or 16,384 levels, since a tree with a cycle has no end.
    pub fn open_all(&self) {
        self.shared().inspect(|shared| shared.open_all());
    }

    /// Closes every node.
    pub fn close_all(&self) {
        self.shared().inspect(|shared| shared.close_all());
    }

    /// Opens the node at `path` and its ancestors, loading them if need be. It scrolls nothing, and
    /// also works on a server.
    pub fn open_path(&self, path: impl IntoIterator<Item: Hash + Eq + Send + Sync + 'static>) {
        self.shared().inspect(|shared| shared.seek(keys(path), Goal::Open));
    }

    /// Opens the ancestors of the node at `path`, loading them if need be, and then scrolls `list`
    /// to it. It ends as not found if there is no such node, or if a load fails.
    pub fn reveal(
        &self,
        path: impl IntoIterator<Item: Hash + Eq + Send + Sync + 'static>,
        list: VirtualListHandle,
        options: ScrollOptions,
    ) -> ScrollTask {
        let (task, completion) = ScrollTask::new();
        if let Some(shared) = self.shared() {
            shared.seek(keys(path), Goal::ScrollTo(list, options, completion));
        }
        task
    }

    /// The index of the node at `path`, if all its ancestors are open. Tracked.
    pub fn index_of(
        &self,
        path: impl IntoIterator<Item: Hash + Eq + Send + Sync + 'static>,
    ) -> Option<usize> {
        let shared = self.shared()?;
        shared.track();
        shared.index_of(&keys(path))
    }

    /// The tree, brought up to date with its signals.
    fn shared(&self) -> Option<Arc<SharedTree>> {
        self.parts
            .try_with_value(|(shared, _)| Arc::clone(shared))
            .inspect(|shared| shared.catch_up())
    }
}

fn keys(path: impl IntoIterator<Item: Hash + Eq + Send + Sync + 'static>) -> Vec<Key> {
    path.into_iter().map(Key::new).collect()
}

impl<T> Clone for Tree<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Tree<T> {}

impl<T> fmt::Debug for Tree<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tree").finish_non_exhaustive()
    }
}
