//! What lies below a node, as the app describes it and with the nodes' type erased.

use std::{
    any::Any,
    fmt,
    sync::{Arc, OnceLock},
};

use futures::{FutureExt, TryFutureExt, future::LocalBoxFuture};

use crate::sources::{Key, KeyFn};

/// The children of one node of a [`Tree`](crate::Tree). A `Vec` or an `Arc<[T]>` converts into it,
/// and an empty one makes a leaf.
///
/// ```
/// use leptos_virtual_list::{Branch, Tree};
///
/// # async fn list_folder(_: String) -> Result<Vec<String>, std::io::Error> { Ok(Vec::new()) }
/// fn remote_files() -> Tree<String> {
///     Tree::new(vec!["/".to_owned()], |path: &String| match path.ends_with('/') {
///         true => Branch::load(list_folder(path.clone())),
///         false => Branch::leaf(),
///     })
/// }
/// ```
pub struct Branch<T>(Children<Arc<[T]>>);

pub(super) enum Children<Nodes> {
    None,
    Ready(Box<dyn FnOnce() -> Nodes>),
    Remote(LocalBoxFuture<'static, Result<Nodes, Arc<str>>>),
}

impl<T: 'static> Branch<T> {
    /// The node cannot open.
    pub fn leaf() -> Self {
        Self(Children::None)
    }

    /// The node can open, even if it turns out to be empty. `children` runs only then, and is
    /// tracked.
    pub fn lazy<Nodes: Into<Arc<[T]>>>(children: impl FnOnce() -> Nodes + 'static) -> Self {
        Self(Children::Ready(Box::new(|| children().into())))
    }

    /// The node can open, and `children` is awaited when it first does. On a server it stays
    /// loading.
    pub fn load<Error: fmt::Display>(
        children: impl Future<Output = Result<Vec<T>, Error>> + 'static,
    ) -> Self {
        let loaded =
            children.map(|result| result.map(Into::into).map_err(|error| error.to_string().into()));
        Self(Children::Remote(Box::pin(loaded)))
    }
}

impl<T: 'static> From<Vec<T>> for Branch<T> {
    fn from(children: Vec<T>) -> Self {
        if children.is_empty() { Self::leaf() } else { Self::lazy(|| children) }
    }
}

impl<T: 'static> From<Arc<[T]>> for Branch<T> {
    fn from(children: Arc<[T]>) -> Self {
        if children.is_empty() { Self::leaf() } else { Self::lazy(|| children) }
    }
}

impl<T> fmt::Debug for Branch<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Branch").finish_non_exhaustive()
    }
}

type ChildrenOf<T> = Box<dyn Fn(&T) -> Branch<T> + Send + Sync>;

/// The app's functions for one tree.
pub(super) struct Functions<T> {
    children_of: ChildrenOf<T>,
    pub key: OnceLock<KeyFn<T>>,
}

impl<T> Functions<T> {
    pub fn new(children_of: impl Fn(&T) -> Branch<T> + Send + Sync + 'static) -> Arc<Self> {
        Arc::new(Self { children_of: Box::new(children_of), key: OnceLock::new() })
    }
}

/// The nodes that have one parent. A *slot* is a node's place among them.
pub(super) trait AnySiblings: Any + Send + Sync {
    fn len(&self) -> usize;

    /// This and the next run the app's code.
    fn key(&self, slot: usize) -> Key;

    fn children(&self, slot: usize) -> Children<Arc<dyn AnySiblings>>;
}

pub(super) struct Siblings<T> {
    pub values: Arc<[T]>,
    functions: Arc<Functions<T>>,
}

impl<T: Send + Sync + 'static> Siblings<T> {
    pub fn erased(values: Arc<[T]>, functions: &Arc<Functions<T>>) -> Arc<dyn AnySiblings> {
        Arc::new(Self { values, functions: Arc::clone(functions) })
    }
}

impl<T: Send + Sync + 'static> AnySiblings for Siblings<T> {
    fn len(&self) -> usize {
        self.values.len()
    }

    fn key(&self, slot: usize) -> Key {
        // A `usize` would hash differently on a server than in the browser.
        self.functions
            .key
            .get()
            .map_or_else(|| Key::new(slot as u64), |key| key.key(&self.values[slot]))
    }

    fn children(&self, slot: usize) -> Children<Arc<dyn AnySiblings>> {
        let functions = Arc::clone(&self.functions);
        let erase = move |values| Self::erased(values, &functions);
        match (self.functions.children_of)(&self.values[slot]).0 {
            Children::None => Children::None,
            Children::Ready(values) => Children::Ready(Box::new(move || erase(values()))),
            Children::Remote(values) => Children::Remote(Box::pin(values.map_ok(erase))),
        }
    }
}
