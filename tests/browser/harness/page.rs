//! A clean page for one test.

use std::{any::Any, cell::RefCell};

use leptos::{mount::mount_to, prelude::*};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::HtmlElement;

use super::spies::{js, take_problems, unwatched};

/// The runner's own output would otherwise lengthen the page as tests finish.
const STYLE: &str = "<style>body { margin: 0 } body > :not(#page) { display: none }</style>";

thread_local! {
    // A failed test drops nothing, so the next page must be able to clear up after it.
    static MOUNTED: RefCell<Vec<Box<dyn Any>>> = RefCell::default();
}

/// There is one page at a time. Dropping it unmounts everything, and fails the test if a window
/// error or a console warning or error was not taken.
pub struct Page {
    pub host: HtmlElement,
}

impl Page {
    /// An 800 px wide block at the top of the document that holds `html`.
    pub fn new(html: &str) -> Self {
        js::install();
        // Mounting starts the executor, which a test may need before it mounts anything.
        drop(mount_to(document().body().unwrap(), || ()));
        clear();
        js::reset();
        unwatched(|| {
            let host: HtmlElement = document().create_element("div").unwrap().unchecked_into();
            host.set_id("page");
            host.style().set_css_text("width: 800px; font: 12px/14px sans-serif");
            host.set_inner_html(&[STYLE, html].concat());
            document().body().unwrap().append_child(&host).unwrap();
            window().scroll_to_with_x_and_y(0.0, 0.0);
            Self { host }
        })
    }

    /// Appends a view to the element with the id `mount`, or else to the page.
    pub fn mount(&self, view: impl FnOnce() -> AnyView + 'static) {
        self.mount_in(self.try_find("#mount").unwrap_or_else(|| self.host.clone()), view);
    }

    pub fn mount_in(&self, parent: HtmlElement, view: impl FnOnce() -> AnyView + 'static) {
        let view: Box<dyn FnOnce() -> AnyView> = Box::new(view);
        let handle = mount_to(parent, view);
        MOUNTED.with_borrow_mut(|mounted| mounted.push(Box::new(handle)));
    }

    pub fn unmount(&self) {
        drop(MOUNTED.take());
    }

    #[track_caller]
    pub fn find(&self, selector: &str) -> HtmlElement {
        let Some(element) = self.try_find(selector) else { panic!("nothing matches {selector}") };
        element
    }

    pub fn try_find(&self, selector: &str) -> Option<HtmlElement> {
        self.host.query_selector(selector).unwrap().map(JsCast::unchecked_into)
    }
}

impl Drop for Page {
    fn drop(&mut self) {
        if self.host.is_connected() {
            clear();
            assert_eq!(take_problems(), [""; 0], "the page reported problems");
        }
    }
}

fn clear() {
    drop(MOUNTED.take());
    if let Some(host) = document().get_element_by_id("page") {
        host.remove();
    }
}

pub fn set_style(element: &HtmlElement, property: &str, value: &str) {
    element.style().set_property(property, value).unwrap();
}

/// Runs the body of a JavaScript function whose argument is called `element`, as the page would.
pub fn script(element: &HtmlElement, body: &str) -> JsValue {
    unwatched(|| js_sys::Function::new_with_args("element", body).call1(&JsValue::NULL, element))
        .unwrap()
}
