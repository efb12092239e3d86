//! The tree, as a list sees it.

use std::{marker::PhantomData, ops::Range, sync::Arc};

use leptos::prelude::*;

use super::{Tree, TreeNode, feature::TreeFeature, shared::SharedTree};
use crate::{
    dom::Install,
    sources::{Changes, Items, Outline, Private, Source},
    sync::lock,
};

struct TreeSource<T>(Arc<SharedTree>, PhantomData<T>);

impl<T: Clone + Send + Sync + 'static> Source for TreeSource<T> {
    type Item = TreeNode<T>;

    fn len(&self) -> usize {
        self.0.catch_up();
        self.0.track();
        lock(&self.0.folders).row_count()
    }

    fn item(&self, index: usize) -> Option<TreeNode<T>> {
        TreeNode::at(&self.0, index)
    }

    fn changes(&self) -> Option<Changes> {
        Some(self.0.changes)
    }

    fn on_range(&self, visible: Range<usize>, _: Range<usize>) {
        lock(&self.0.notes).first_visible = visible.start;
    }

    fn is_same(&self, old: &TreeNode<T>, new: &TreeNode<T>, _: Private) -> bool {
        old.is_surely(new)
    }

    fn outline(&self, _: Private) -> Option<&dyn Outline> {
        Some(&*self.0)
    }
}

/// Unless the list is given a `key`, a row's key is a hash of its node's path.
impl<T: Clone + Send + Sync + 'static> From<Tree<T>> for Items<TreeNode<T>> {
    fn from(Tree { parts, sticky_levels }: Tree<T>) -> Self {
        let Some(tree) = parts.try_with_value(|(tree, _)| Arc::clone(tree)) else {
            return Vec::new().into();
        };
        let mut items =
            Self::from(TreeSource(Arc::clone(&tree), PhantomData)).keyed(|node| node.id);
        let feature: Box<dyn Install> = Box::new(TreeFeature { tree, sticky_levels });
        items.feature = Some(Arc::new(feature));
        items
    }
}
