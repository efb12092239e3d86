//! A tree of numbers in a list. The children of `n` are `10n` to `10n + 9`, so a number's digits
//! are its path.

use std::ops::Deref;

use leptos::prelude::*;
use leptos_virtual_list::{
    Branch, ListOptions, Row, Tree, TreeNode, VirtualList, VirtualListHandle,
};

use crate::harness::*;

/// Each level has another height, so that no sum of heights is right by chance.
pub fn height(depth: usize) -> f64 {
    [40.0, 32.0, 26.0, 20.0][depth.min(3)]
}

/// Nodes below `least_leaf` have children.
pub fn numbers(least_leaf: usize) -> Tree<usize> {
    let children = move |node: &usize| {
        if *node < least_leaf { Vec::from_iter(node * 10..node * 10 + 10) } else { Vec::new() }
    };
    Tree::new(Vec::from_iter(1..10), move |node| Branch::from(children(node))).keyed(|node| *node)
}

pub fn path_to(node: usize) -> Vec<usize> {
    (0..=node.ilog10()).rev().map(|level| node / 10_usize.pow(level)).collect()
}

pub struct Outline {
    probe: Probe,
    pub tree: Tree<usize>,
    pub handle: VirtualListHandle,
    /// Each node whose row has read it.
    pub reads: Log<usize>,
    pub owner: Owner,
    _page: Page,
}

impl Outline {
    pub async fn open(options: ListOptions, tree: impl FnOnce() -> Tree<usize>) -> Self {
        let (page, owner, reads) = (Page::new(""), Owner::new(), Log::default());
        let (tree, handle, log) = (owner.with(tree), VirtualListHandle::new(), reads.clone());
        let content = move |row: Row<TreeNode<usize>>| {
            let log = log.clone();
            let id = move || row.with(|node| *node.value());
            let text = move || {
                log.push(id());
                row.with(|node| node.error().unwrap_or_default().to_owned())
            };
            view! { <div data-id=id style:height=move || format!("{}px", height(row.read().depth()))>{text}</div> }
        };
        page.mount(move || {
            view! { <VirtualList items=tree handle options children=content attr:data-list="" attr:style="height: 400px" /> }.into_any()
        });
        let probe = Probe::new(page.find("[data-list]"));
        probe.rest().await;
        Self { probe, tree, handle, reads, owner, _page: page }
    }

    pub fn index(&self, node: usize) -> usize {
        self.tree.index_of(path_to(node)).expect("the node shows")
    }

    pub async fn reveal(&self, node: usize) -> Frame {
        self.tree.reveal(path_to(node), self.handle, Default::default());
        self.frame().await
    }
}

impl Deref for Outline {
    type Target = Probe;

    fn deref(&self) -> &Probe {
        &self.probe
    }
}

pub fn attribute(frame: &Frame, node: usize, name: &str) -> Option<String> {
    frame.item(node).element.get_attribute(name)
}
