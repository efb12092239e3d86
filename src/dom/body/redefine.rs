//! Brings a list's elements and rows in line with other options.

use std::sync::Arc;

use web_sys::HtmlElement;

use super::{Body, paddings::Paddings, root::RootStyles};
use crate::{
    browser::{page::child_elements, set_style},
    dom::{
        definition::ListDefinition,
        inner_elements::InnerElements,
        row::Record,
        styles::{body_style, content_style, sizer_style},
    },
};

impl Body {
    /// Keeps every element and row, and changes their styles.
    pub fn restyle(&mut self, list: &Arc<ListDefinition>, records: &mut [Record]) {
        let old = self.take_definition(list);
        if old.packing().is_some() {
            self.pool.forget_spare_rows();
            old.layout.release_body(&self.elements.body, &old.settings);
            for Record { node, .. } in records.iter_mut() {
                old.layout.release_row(&node.element, &old.settings);
                node.live.iter_mut().for_each(|live| live.placement = None);
            }
        }
        let elements = &self.elements;
        change_style(&elements.sizer, &sizer_style(&old.settings), &sizer_style(&list.settings));
        change_style(&elements.content, &content_style(&old), &content_style(list));
        change_style(&elements.body, &body_style(&old), &body_style(list));
        self.paddings.restyle(list);
        if old.settings.measures() == list.settings.measures() {
            return;
        }
        self.pool.forget_spare_rows();
        let box_sizing = if list.settings.measures() { "" } else { "border-box" };
        records.iter().for_each(|record| set_style(&record.node.element, "box-sizing", box_sizing));
    }

    /// Drops the rows, and replaces all elements within the root. The slots keep their content.
    pub fn remount(&mut self, list: &Arc<ListDefinition>, records: &mut Vec<Record>) {
        self.take_definition(list);
        self.description.clear(&self.elements);
        records.drain(..).for_each(|mut record| record.node.detach());
        self.pool.forget_spare_rows();

        let old = &self.elements;
        let [header, footer] =
            [&old.header, &old.footer].map(|edge| Some(edge.as_ref()?.element.clone()));
        let empty = child_elements(&old.content).skip_while(|child| *child != old.body).nth(1);
        let slots = [header, empty.filter(|empty| Some(empty) != footer.as_ref()), footer];
        let inner = InnerElements::create(list, slots.each_ref().map(Option::is_some));
        for (from, to) in slots.iter().flatten().zip(inner.slots.iter().flatten()) {
            while from.first_child().is_some_and(|child| to.append_child(&child).is_ok()) {}
        }
        let _ = old.sizer.replace_with_with_node_1(&inner.sizer);
        self.elements = inner.elements(&old.root, &list.settings);
        if let Some(paddings) = Paddings::create(&inner.body, list) {
            self.paddings = paddings;
        }
        (self.root, self.insets) = (RootStyles::default(), (0.0, 0.0));
    }

    /// Returns the old definition.
    fn take_definition(&mut self, list: &Arc<ListDefinition>) -> Arc<ListDefinition> {
        let old = std::mem::replace(&mut self.list, Arc::clone(list));
        self.root.clear(&self.elements, &old.settings);
        RootStyles::default().apply(&self.elements, &list.settings);
        self.pool.redefine(list);
        self.columns = 0;
        old
    }
}

/// Changes only the properties that the two styles name, since features add their own.
fn change_style(element: &HtmlElement, old: &str, new: &str) {
    let declarations = |style| str::split(style, ';').filter_map(|text| text.split_once(':'));
    if old != new {
        declarations(old).for_each(|(name, _)| set_style(element, name, ""));
        declarations(new).for_each(|(name, value)| set_style(element, name, value));
    }
}
