//! All that this crate uses of Leptos 0.8 and that differs in 0.9, apart from the bounds of a
//! store's keyed field in `sources/stores.rs`.

use std::time::Duration;

use leptos::{
    attr::any_attribute::AnyAttribute,
    prelude::*,
    reactive::computed::suspense::SuspenseContext,
    tachys::{ssr::StreamBuilder, view::Position},
};

pub(super) fn after_this_task(work: impl FnOnce() + 'static) {
    set_timeout(work, Duration::ZERO);
}

pub(crate) fn in_next_frame(work: impl FnOnce() + 'static) {
    request_animation_frame(work);
}

pub(super) fn new_suspense_context() -> SuspenseContext {
    SuspenseContext { tasks: ArcRwSignal::default() }
}

/// Writes a view that is the whole content of an element.
pub(super) fn write_view(
    html: &mut String,
    view: AnyView,
    mark_branches: bool,
    attrs: Vec<AnyAttribute>,
) {
    view.to_html_with_buf(html, &mut Position::FirstChild, true, mark_branches, attrs);
}

/// Like [`write_view`], to a stream.
pub(super) fn stream_view<const OUT_OF_ORDER: bool>(
    stream: &mut StreamBuilder,
    view: AnyView,
    mark_branches: bool,
    attrs: Vec<AnyAttribute>,
) {
    let position = &mut Position::FirstChild;
    view.to_html_async_with_buf::<OUT_OF_ORDER>(stream, position, true, mark_branches, attrs);
}

/// The two methods of `RenderHtml` that write HTML, for a view that has a method `write`. The
/// caller imports the types that they name.
macro_rules! html_methods {
    () => {
        fn to_html_with_buf(
            self,
            buf: &mut String,
            position: &mut Position,
            _escape: bool,
            mark_branches: bool,
            extra_attrs: Vec<AnyAttribute>,
        ) {
            self.write(&mut Writer::new(buf, mark_branches), extra_attrs);
            *position = Position::NextChild;
        }

        fn to_html_async_with_buf<const OUT_OF_ORDER: bool>(
            self,
            buf: &mut StreamBuilder,
            position: &mut Position,
            _escape: bool,
            mark_branches: bool,
            extra_attrs: Vec<AnyAttribute>,
        ) {
            self.write(
                &mut Writer::new(&mut Stream::<OUT_OF_ORDER>(buf), mark_branches),
                extra_attrs,
            );
            *position = Position::NextChild;
        }
    };
}

pub(super) use html_methods;
