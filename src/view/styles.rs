//! The tags and inline styles of a list's elements. Server and browser both take them from
//! here, so that they agree.

use super::options::{ColumnRule, MarkupKind, Settings, Sizing};
use crate::browser::px;

impl Settings {
    pub fn is_table(&self) -> bool {
        self.markup.kind == MarkupKind::Table
    }

    pub fn body_tag(&self) -> &'static str {
        match self.markup.kind {
            MarkupKind::Div => "div",
            MarkupKind::Unordered => "ul",
            MarkupKind::Ordered => "ol",
            MarkupKind::Table => "tbody",
        }
    }

    pub fn row_tag(&self) -> &'static str {
        match self.markup.kind {
            MarkupKind::Div => "div",
            MarkupKind::Unordered | MarkupKind::Ordered => "li",
            MarkupKind::Table => "tr",
        }
    }

    pub fn content_tag(&self) -> &'static str {
        if self.is_table() { "table" } else { "div" }
    }

    /// For the header, the empty slot and the footer.
    pub fn slot_tags(&self) -> [&'static str; 3] {
        if self.is_table() { ["thead", "tbody", "tfoot"] } else { ["div"; 3] }
    }

    pub fn slot_styles(&self) -> [String; 3] {
        [self.edge_style(true), String::new(), self.edge_style(false)]
    }

    /// The CSS property for a size along the scroll axis.
    pub fn size_property(&self) -> &'static str {
        self.along("height", "width")
    }

    /// A table row ignores `min-height`, and takes `height` to mean just that.
    pub fn least_size_property(&self) -> &'static str {
        if self.is_table() { "height" } else { self.along("min-height", "min-width") }
    }

    pub fn along(&self, vertical: &'static str, horizontal: &'static str) -> &'static str {
        if self.is_horizontal { horizontal } else { vertical }
    }

    /// What the root needs, and gets back whenever an app's `attr:style` has replaced it.
    pub fn root_styles(&self) -> Vec<(&'static str, &'static str)> {
        let mut styles = Vec::new();
        if !self.scroller.is_shared() {
            // The list anchors itself, and the browser's anchoring would correct the same shift twice.
            styles.push(("overflow-anchor", "none"));
            styles.push((self.along("overflow-y", "overflow-x"), "auto"));
            if self.follow().rests_on_end && !self.is_horizontal {
                styles.push(("align-content", "safe end"));
            }
        }
        styles
    }

    /// A reversed flex container opens at its end with no script. Hydration undoes it.
    pub fn root_style(&self, opens_at_end: bool) -> String {
        let reversed =
            [("display", "flex"), ("flex-direction", self.along("column-reverse", "row-reverse"))];
        let mut style = String::new();
        for (name, value) in
            self.root_styles().iter().chain(reversed.iter().filter(|_| opens_at_end))
        {
            style.extend([name, ":", value, ";"]);
        }
        style
    }

    /// The browser must not anchor on a row. In a shared scroller it anchors on the root instead,
    /// which stays still. Without that it would take what follows the list, which does not.
    pub fn sizer_style(&self) -> String {
        let size = match (self.is_horizontal, self.follow().rests_on_end) {
            (false, _) => "",
            (true, false) => ";width:max-content;height:100%",
            (true, true) => ";width:max-content;height:100%;margin-inline-start:auto",
        };
        ["flex:none;overflow-anchor:none", size].concat()
    }

    pub fn content_style(&self) -> String {
        if self.is_table() {
            return ["width:100%;table-layout:fixed;border-spacing:0 ", &px(self.gap)].concat();
        }
        self.along("", "display:flex;width:max-content;height:100%").to_owned()
    }

    /// For the header, or else the footer.
    fn edge_style(&self, is_header: bool) -> String {
        // Margins must stay inside, or a sticky header would cover more than it measures.
        let own_flow = if self.is_table() { "" } else { "display:flow-root;" };
        let is_sticky =
            if is_header { self.markup.has_sticky_header } else { self.markup.has_sticky_footer };
        match is_sticky {
            true => [own_flow, "position:sticky;z-index:2;", self.inset_property(is_header), ":0"]
                .concat(),
            false => own_flow.to_owned(),
        }
    }

    pub fn inset_property(&self, is_start: bool) -> &'static str {
        if is_start {
            self.along("top", "inset-inline-start")
        } else {
            self.along("bottom", "inset-inline-end")
        }
    }

    /// Flex and grid items keep their content's margins inside, which makes rows measurable.
    pub fn body_style(&self) -> String {
        if self.is_table() {
            return String::new();
        }
        let gap = px(self.gap);
        let flush = self.along(
            "margin:0;padding-block:0;border-block:0;gap:",
            "margin:0;padding-inline:0;border-inline:0;gap:",
        );
        let Some(columns) = self.options.columns else {
            return [
                flush,
                &gap,
                self.along(";display:flex;flex-direction:column", ";display:flex"),
            ]
            .concat();
        };
        // Until a script has measured the page, CSS finds the count.
        let tracks = match columns.0 {
            ColumnRule::Fit(least) => {
                let least = least.get().unwrap_or(0.0);
                ["repeat(auto-fill,minmax(min(100%,", &px(least.max(1.0)), "),1fr))"].concat()
            }
            ColumnRule::Fixed(_) => Self::tracks(self.columns(0.0)),
        };
        let grid = self.along(
            ";display:grid;",
            ";display:grid;grid-auto-flow:column;grid-auto-columns:max-content;",
        );
        [flush, &gap, grid, self.tracks_property(), ":", &tracks].concat()
    }

    pub fn tracks_property(&self) -> &'static str {
        self.along("grid-template-columns", "grid-template-rows")
    }

    pub fn tracks(columns: usize) -> String {
        format!("repeat({columns},minmax(0,1fr))")
    }

    /// The style that every row has.
    pub fn row_style(&self) -> Option<String> {
        match self.sizing {
            Sizing::Measured => None,
            Sizing::Fixed(size) => {
                Some(["box-sizing:border-box;", self.size_property(), ":", &px(size)].concat())
            }
            Sizing::Known(_) => Some("box-sizing:border-box".to_owned()),
        }
    }

    /// For a padding that takes `room`. It brings a gap of its own, so with no room it must go. The
    /// resets keep out what an app's stylesheet says of rows.
    pub fn spacer_style(&self, room: f64) -> String {
        if room <= 0.0 {
            return "display:none".to_owned();
        }
        let (resets, span) = match (self.is_table(), self.options.columns.is_some()) {
            (true, _) => ("visibility:hidden;border:0;", ""),
            (false, false) => (SPACER_RESETS, ""),
            (false, true) => (SPACER_RESETS, self.along("grid-column:1/-1;", "grid-row:1/-1;")),
        };
        [resets, span, self.size_property(), ":", &px((room - self.gap).max(0.0))].concat()
    }
}

/// `all: unset` would be shorter, but Chromium then works through every property at each resize.
const SPACER_RESETS: &str = "display:block;visibility:hidden;flex:none;margin:0;padding:0;\
    border-width:0;min-width:0;min-height:0;max-width:none;max-height:none;aspect-ratio:auto;\
    transition-property:none;animation-name:none;";

/// A table row needs a cell to be valid, and to have a height in every browser.
pub(super) const SPACER_CELL_STYLE: &str = "padding:0;border:0;height:auto";
