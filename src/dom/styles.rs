//! The inline styles of a list's own elements. A server and the browser both take them from here,
//! so that they agree.

use super::{definition::ListDefinition, layout::StyledPart};
use crate::{browser::px, settings::Settings};

/// What the root needs, and gets back whenever an app's `attr:style` has replaced it.
pub(super) fn root_styles(settings: &Settings) -> Vec<(&'static str, &'static str)> {
    let mut styles = Vec::new();
    if settings.root_scrolls {
        // The list anchors itself, and the browser's anchoring would correct the same shift twice
        // (https://drafts.csswg.org/css-scroll-anchoring/#exclusion-api).
        styles.push(("overflow-anchor", "none"));
        styles.push((settings.along("overflow-y", "overflow-x"), "auto"));
        if settings.follow().rests_on_end && !settings.is_horizontal {
            styles.push(("align-content", "safe end"));
        }
    } else if settings.has_two_axes {
        styles.push(("overflow-y", "clip"));
    }
    if settings.has_two_axes {
        styles.push(("overflow-x", "auto"));
    }
    styles
}

/// The browser must not anchor its scrolling on a row. If it anchors at all, it then takes the
/// root, which stays still. If the root were excluded too, it would take what follows the list,
/// which moves.
pub(super) fn sizer_style(settings: &Settings) -> String {
    let size = match (settings.is_horizontal, settings.follow().rests_on_end) {
        (false, _) => "",
        (true, false) => ";width:max-content;height:100%",
        (true, true) => ";width:max-content;height:100%;margin-inline-start:auto",
    };
    ["flex:none;overflow-anchor:none", size].concat()
}

pub(super) fn content_style(list: &ListDefinition) -> String {
    list.layout.style(StyledPart::Content, &list.settings)
}

pub(super) fn body_style(list: &ListDefinition) -> String {
    list.layout.style(StyledPart::Body, &list.settings)
}

/// The styles of the header, the empty slot and the footer.
pub(super) fn slot_styles(list: &ListDefinition) -> [String; 3] {
    let settings = &list.settings;
    let style = |is_header: bool, is_sticky: bool| {
        let mut style = list.layout.style(StyledPart::HeaderOrFooter, settings);
        if is_sticky {
            style.extend(["position:sticky;", settings.inset_property(is_header), ":0;z-index:"]);
            style.push(level_digit(settings.top_row_level + 1));
        }
        style
    };
    let markup = &settings.markup;
    [style(true, markup.has_sticky_header), String::new(), style(false, markup.has_sticky_footer)]
}

/// No `z-index` of the list's is above nine.
pub(super) fn level_digit(level: u8) -> char {
    char::from(b'0' + level)
}

/// The style of a padding that takes `room`. A padding brings a gap of its own, so one with no room
/// must not be displayed.
pub(super) fn padding_style(list: &ListDefinition, room: f64) -> String {
    if room <= 0.0 {
        return "display:none".to_owned();
    }
    let mut style = list.layout.style(StyledPart::Padding, &list.settings);
    style.extend([list.settings.size_property(), ":", &padding_size(list, room)]);
    style
}

pub(super) fn padding_size(list: &ListDefinition, room: f64) -> String {
    px((room - list.flow_gap()).max(0.0))
}
