//! Keeps the root able to scroll, whatever an app does to its style.

use crate::{
    browser::{Elements, Scrollport, inline_style, page::document_of, px, set_style},
    dom::styles::root_styles,
    settings::Settings,
    warning::advise,
};

#[derive(Default)]
pub(crate) struct RootStyles {
    /// The largest size that the list has given a root which had no limit.
    bound: Option<&'static str>,
    /// The offset across the axis that the sizer makes room for, and the padding that does so.
    cross: (f64, f64),
}

impl RootStyles {
    pub fn apply(&self, Elements { root, .. }: &Elements, settings: &Settings) {
        for (name, value) in self.styles(settings) {
            if inline_style(root, name).is_empty() {
                set_style(root, name, value);
            }
        }
    }

    pub fn clear(&self, Elements { root, .. }: &Elements, settings: &Settings) {
        for (name, value) in self.styles(settings) {
            if inline_style(root, name) == value {
                set_style(root, name, "");
            }
        }
    }

    fn styles(&self, settings: &Settings) -> Vec<(&'static str, &'static str)> {
        let mut styles = root_styles(settings);
        styles.extend(self.bound.map(|bound| (settings.along("max-height", "max-width"), bound)));
        styles
    }

    /// Gives the sizer enough padding across the axis that the scroller keeps its sideways offset.
    /// That padding lies outside the sizer's own width, so no row is laid out differently.
    pub fn keep_cross_offset(
        &mut self,
        Elements { sizer, .. }: &Elements,
        port: &Scrollport,
        settings: &Settings,
    ) {
        let offset = port.cross_offset();
        if offset == self.cross.0 {
            return;
        }
        let (shortfall, root_padding) = port.cross_shortfall(sizer);
        // Rounding up would let each scroll make room for the next, without end.
        let padding =
            if offset == 0.0 { 0.0 } else { (self.cross.1 + shortfall + 0.01).floor().max(0.0) };
        self.cross = (offset, padding);
        // Some browsers add the root's padding to the room and WebKit does not, so a margin cancels
        // it.
        let (length, margin) = (px(padding), px(-root_padding));
        let when_padded = |value| if padding > 0.0 { value } else { "" };
        set_style(
            sizer,
            settings.along("padding-inline-end", "padding-bottom"),
            when_padded(length.as_str()),
        );
        set_style(
            sizer,
            settings.along("margin-inline-end", "margin-bottom"),
            when_padded(margin.as_str()),
        );
        set_style(sizer, "box-sizing", when_padded("content-box"));
        if !settings.is_horizontal {
            set_style(sizer, "width", when_padded("100%"));
        }
    }

    /// Gives a root that grows with its content a limit.
    pub fn bound(&mut self, elements: &Elements, port: &Scrollport, settings: &Settings) {
        let (flow, root) = (port.flow, &elements.root);
        let page =
            document_of(root).scrolling_element().map_or(0.0, |page| flow.client_size(&page));
        let grows = || {
            let size = flow.client_size(root);
            if size <= page || flow.scroll_size(root) > size + 1.0 {
                return false;
            }
            let probe = settings.along("margin-bottom", "margin-inline-end");
            set_style(&elements.sizer, probe, "1000000px");
            let grown = flow.client_size(root);
            set_style(&elements.sizer, probe, "");
            grown > size + 500_000.0
        };
        if self.bound.is_some() || settings.renders_all() || !grows() {
            return;
        }
        let property = settings.along("max-height", "max-width");
        self.bound = Some("100%");
        set_style(root, property, "100%");
        if grows() {
            let viewport = settings.along("100vh", "100vw");
            self.bound = Some(viewport);
            set_style(root, property, viewport);
            advise(
                "nothing limits the list's size, so it takes the window's: give it a height, or set `scroller`",
            );
        }
    }
}

/// Undoes the reversal with which a server opened the list at its end, and keeps what the reader
/// sees. Returns whether the reader has seen the list that way.
pub(crate) fn undo_reversal(elements: &Elements, settings: &Settings) -> bool {
    let root = &elements.root;
    if !inline_style(root, "flex-direction").ends_with("-reverse") {
        return false;
    }
    let mut port = Scrollport::of_root(root, settings.is_horizontal);
    port.read_styles(elements);
    let from_end = port.reading().offset.abs();
    set_style(root, "flex-direction", "");
    if inline_style(root, "display") == "flex" {
        set_style(root, "display", "");
    }
    let limit = port.reading().limit;
    if limit > 0.0 {
        port.write(limit - from_end);
    }
    limit > 0.0
}

/// New rows change the scroller's length in every frame, and two things cannot bear that. Chromium
/// drops each move of a thumb drag that finds the length changed, so that the thumb falls behind
/// the pointer. Firefox ends a long smooth scroll. So during either, the sizer keeps the size that
/// it has with a body of `body_size`.
pub(super) fn hold_extent(
    Elements { sizer, content, body, .. }: &Elements,
    port: &Scrollport,
    settings: &Settings,
    body_size: Option<f64>,
) {
    let around_body = || port.flow.rounded_size(content) - port.flow.rounded_size(body);
    let size = body_size.map(|size| px(size + around_body())).unwrap_or_default();
    set_style(sizer, settings.along("min-height", "min-width"), &size);
    set_style(sizer, settings.along("max-height", "max-width"), &size);
    set_style(sizer, settings.along("overflow-y", "overflow-x"), body_size.map_or("", |_| "clip"));
}
