//! Tells an app's author of a mistake that the list worked around.

/// Writes to the browser's console, or to a server's standard error.
pub(crate) fn warn(message: &str) {
    leptos_dom::logging::console_warn(&["leptos-virtual-list: ", message].concat());
}

/// For advice that only an author can use. Release builds leave out the text.
#[inline(always)]
pub(crate) fn advise(message: &str) {
    if cfg!(debug_assertions) {
        warn(message);
    }
}
