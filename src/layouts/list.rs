//! One row on each line.

use crate::{
    browser::px,
    dom::{Layout, StyledPart},
    settings::Settings,
};

/// These keep out what an app's stylesheet says of rows. `all: unset` would be shorter, but
/// Chromium then works through every property each time that a padding is resized.
const PADDING_RESETS: &str = "display:block;visibility:hidden;flex:none;margin:0;padding:0;\
    border-width:0;min-width:0;min-height:0;max-width:none;max-height:none;aspect-ratio:auto;\
    transition-property:none;animation-name:none;";

pub(crate) struct List;

impl Layout for List {
    fn style(&self, part: StyledPart, settings: &Settings) -> String {
        match part {
            StyledPart::Content => {
                settings.along("", "display:flex;width:max-content;height:100%").to_owned()
            }
            // Flex items keep their content's margins inside, so a row's box is all that it takes
            // up.
            StyledPart::Body => {
                let display = settings.along("display:flex;flex-direction:column", "display:flex");
                [&body_spacing(settings), display].concat()
            }
            // Margins must stay inside, or a sticky header would cover more than it measures.
            StyledPart::HeaderOrFooter => "display:flow-root;".to_owned(),
            StyledPart::Padding => PADDING_RESETS.to_owned(),
        }
    }
}

/// Along the scroll axis, the body must hold nothing but its rows, its paddings and the gaps.
pub(super) fn body_spacing(settings: &Settings) -> String {
    let flush = settings.along(
        "margin:0;padding-block:0;border-block:0;gap:",
        "margin:0;padding-inline:0;border-inline:0;gap:",
    );
    [flush, &px(settings.gap), ";"].concat()
}
