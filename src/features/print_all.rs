//! Renders every row while the page is printed, and lets the list grow on paper.

use std::{
    cell::RefCell,
    ops::Range,
    rc::{Rc, Weak},
};

use super::{kept_rows::MOST_RENDERED, marks::Marks};
use crate::{
    browser::{
        AdoptedSheet, Listener,
        page::{elements_around, nodes_around},
    },
    dom::{Controller, Feature, ListContext},
    warning::warn,
};

/// A box with a height, a scrollbar or a fixed place would end on the first sheet, and Chromium
/// takes minutes to blur the shadow of one that is hundreds of sheets long. The room of rows
/// beyond the limit would print as blank sheets, and a sticky row would cover others.
const RULES: &str = "@media print{\
    [data-print-grows]{height:auto!important;max-height:none!important;overflow:visible!important;\
    position:static!important;contain:none!important;box-shadow:none!important}\
    [data-print-rows]>[data-index]{break-inside:avoid}\
    [data-print-rows]>[aria-hidden]{display:none!important}\
    [data-print-rows]>[style*=sticky]{position:static!important}}";

pub(crate) struct PrintAll {
    list: u32,
    this: Weak<Self>,
    listeners: RefCell<Option<[Listener; 2]>>,
    /// It is `Some` from just before a print until just after.
    printing: RefCell<Option<(Vec<Marks>, Vec<AdoptedSheet>)>>,
}

impl PrintAll {
    pub fn new(list: u32) -> Rc<Self> {
        Rc::new_cyclic(|this| Self {
            list,
            this: this.clone(),
            listeners: RefCell::default(),
            printing: RefCell::default(),
        })
    }

    /// If a script has called `print`, no microtask runs until the sheets are laid out.
    fn begin(&self) -> Option<()> {
        let controller = Controller::find(self.list)?;
        let (elements, len) = controller.inspect(|list| {
            list.geometry.and(Some((list.dom?.elements.clone(), list.listing.len)))
        })?;
        if len > MOST_RENDERED {
            warn("`print_all` prints only the first 10,000 items");
        }
        self.printing.take();
        let mark = |element: web_sys::Element, name| {
            let mut marks = Marks::new(wasm_bindgen::JsCast::unchecked_into(element));
            marks.add(name, "");
            marks
        };
        let mut marks: Vec<_> = elements_around(&elements.root)
            .map(|around| mark(around, "data-print-grows"))
            .collect();
        marks.push(mark(elements.body.clone().into(), "data-print-rows"));
        let tree_roots = nodes_around(&elements.root).filter(|node| node.get_root_node() == *node);
        self.printing.replace(Some((
            marks,
            tree_roots.filter_map(|root| AdoptedSheet::new(&root, RULES)).collect(),
        )));
        controller.update_at_once();
        Some(())
    }

    fn end(&self) -> Option<()> {
        self.printing.take()?;
        Controller::find(self.list).map(|controller| controller.schedule())
    }
}

impl Feature for PrintAll {
    fn pin(&self, _: &ListContext<'_>, pinned: &mut Vec<Range<usize>>) {
        pinned.extend(self.printing.borrow().as_ref().map(|_| 0..MOST_RENDERED));
    }

    fn updated(&self, list: &ListContext<'_>) {
        let (Some(dom), mut listeners) = (list.dom, self.listeners.borrow_mut()) else { return };
        let listen = |name, act: fn(&Self) -> Option<()>| {
            let this = self.this.clone();
            Listener::new(
                &dom.port.window,
                name,
                Box::new(move |_| _ = this.upgrade().map(|this| act(&this))),
            )
        };
        listeners.get_or_insert_with(|| {
            [listen("beforeprint", Self::begin), listen("afterprint", Self::end)]
        });
    }
}
