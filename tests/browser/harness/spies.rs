//! Counts what a list asks of the browser. The harness's own calls do not count.

use std::ops::Sub;

use wasm_bindgen::prelude::*;
use web_sys::Element;

pub(super) mod js {
    use js_sys::{Function, Promise};
    use wasm_bindgen::prelude::*;
    use web_sys::Element;

    #[wasm_bindgen(module = "/tests/browser/harness/spies.js")]
    extern "C" {
        pub fn install();
        pub fn reset();
        pub fn pause(by: i32);
        pub fn count(name: &str) -> u32;
        pub fn scheduled() -> u32;
        pub fn sleep(milliseconds: u32) -> Promise;
        #[wasm_bindgen(js_name = holdTimers)]
        pub fn hold_timers();
        #[wasm_bindgen(js_name = releaseTimers)]
        pub fn release_timers();
        #[wasm_bindgen(js_name = takeProblems)]
        pub fn take_problems() -> Vec<String>;
        #[wasm_bindgen(js_name = observedElements)]
        pub fn observed_elements() -> Vec<u32>;
        #[wasm_bindgen(js_name = liveResources)]
        pub fn live_resources() -> Vec<String>;
        #[wasm_bindgen(js_name = beforePaint)]
        pub fn before_paint(read: &JsValue) -> Promise;
        #[wasm_bindgen(js_name = dispatchTouch)]
        pub fn dispatch_touch(target: &Element, name: &str, fingers: u32);
        #[wasm_bindgen(js_name = dispatchWheel)]
        pub fn dispatch_wheel(target: &Element, x: f64, y: f64);
        #[wasm_bindgen(js_name = dispatchKey)]
        pub fn dispatch_key(target: &Element, key: &str, shift: bool) -> bool;
        #[wasm_bindgen(js_name = reportScrollTop)]
        pub fn report_scroll_top(target: &Element, offset: Option<f64>);
        #[wasm_bindgen(js_name = preferReducedMotion)]
        pub fn prefer_reduced_motion();
        #[wasm_bindgen(js_name = watchRemovals)]
        pub fn watch_removals(parent: &Element) -> Function;
    }
}

/// Running totals. Subtract two to learn what happened between them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub scroll_writes: u32,
    /// Calls that would force a layout if one were due.
    pub layout_reads: u32,
    pub nodes_created: u32,
    /// Timer, frame and observer callbacks that ran.
    pub callbacks: u32,
}

impl Counts {
    pub fn now() -> Self {
        Self {
            scroll_writes: js::count("scrollWrites"),
            layout_reads: js::count("layoutReads"),
            nodes_created: js::count("nodesCreated"),
            callbacks: js::count("callbacks"),
        }
    }

    pub fn elapsed(self) -> Self {
        Self::now() - self
    }
}

impl Sub for Counts {
    type Output = Self;

    fn sub(self, earlier: Self) -> Self {
        Self {
            scroll_writes: self.scroll_writes - earlier.scroll_writes,
            layout_reads: self.layout_reads - earlier.layout_reads,
            nodes_created: self.nodes_created - earlier.nodes_created,
            callbacks: self.callbacks - earlier.callbacks,
        }
    }
}

/// Runs a test's own DOM calls without counting them.
pub fn unwatched<Output>(action: impl FnOnce() -> Output) -> Output {
    js::pause(1);
    let output = action();
    js::pause(-1);
    output
}

/// Names each observer, listener, timer and frame callback that was set up on this page and lives.
pub fn live_resources() -> Vec<String> {
    js::live_resources()
}

/// How many elements each live `ResizeObserver` watches.
pub fn observed_elements() -> Vec<u32> {
    js::observed_elements()
}

/// Takes the window errors and the console's warnings and errors. Any left over fail the test.
pub fn take_problems() -> Vec<String> {
    js::take_problems()
}

/// Takes the problems, which must be one warning that holds `text`.
#[track_caller]
pub fn expect_warning(text: &str) {
    let problems = take_problems();
    let is_expected = |problem: &str| problem.starts_with("console.warn") && problem.contains(text);
    assert!(
        matches!(&problems[..], [problem] if is_expected(problem)),
        "expected one warning with {text:?}, but got {problems:?}"
    );
}

/// Notes each child that leaves an element, even if it comes straight back.
pub struct Removals(js_sys::Function);

impl Removals {
    pub fn watch(parent: &Element) -> Self {
        Self(js::watch_removals(parent))
    }

    pub fn finish(self) -> Vec<Element> {
        let nodes: js_sys::Array = self.0.call0(&JsValue::NULL).unwrap().unchecked_into();
        nodes.iter().filter_map(|node| node.dyn_into().ok()).collect()
    }
}
