//! A list whose elements are those of a real `<table>`.

use crate::{
    browser::{Part, px},
    dom::{Feature, Layout, ListAttribute, ListDefinition, ListFacts, StyledPart},
    settings::{Settings, Tags},
    warning::warn,
};

pub(crate) const TAGS: Tags = Tags {
    content: "table",
    body: "tbody",
    row: "tr",
    slots: ["thead", "tbody", "tfoot"],
    // A table row needs a cell to be valid, and to have a height in every browser.
    padding_child: Some(("td", "padding:0;border:0;height:auto")),
    row_role: "row",
    is_numbered: false,
    class_part: Part::Content,
    role_part: Part::Content,
};

pub(crate) fn install(list: &mut ListDefinition) {
    if list.settings.is_horizontal || list.layout.has_columns() {
        warn("a table is vertical and has its own columns, so `axis` and `columns` are ignored");
    }
    list.settings.is_horizontal = false;
    list.layout = Box::new(Table);
    list.features.push(Box::new(Table));
}

struct Table;

impl Layout for Table {
    fn style(&self, part: StyledPart, settings: &Settings) -> String {
        match part {
            // With a fixed layout, no row that scrolls in can change the columns' widths.
            StyledPart::Content => {
                // A table is never narrower than its columns, and a grid's is just as wide as they
                // are.
                let width = if settings.has_two_axes { "width:0" } else { "width:100%" };
                [width, ";table-layout:fixed;border-spacing:0 ", &px(settings.gap)].concat()
            }
            StyledPart::Padding => "visibility:hidden;border:0;".to_owned(),
            StyledPart::Body | StyledPart::HeaderOrFooter => String::new(),
        }
    }

    /// A table row ignores `min-height`, and takes `height` to mean just that.
    fn least_size_property(&self, _: &Settings) -> &'static str {
        "height"
    }
}

impl Feature for Table {
    /// Screen readers take the `table` for the list, and the root for a group around it.
    fn describe_list(&self, list: &ListFacts<'_>, attributes: &mut Vec<ListAttribute>) {
        let markup = &list.settings.markup;
        let scrolls = list.settings.root_scrolls || list.settings.has_two_axes;
        let (role, has_focus) = (markup.list_role(), markup.tab_stop() == Part::Content);
        let text = |value: Option<&str>| value.map(String::from);
        *attributes = vec![
            (Part::Root, "role", text(Some("group"))),
            (Part::Root, "tabindex", text(scrolls.then_some(if has_focus { "-1" } else { "0" }))),
            (Part::Content, "aria-busy", list.busy()),
            (Part::Content, "aria-rowcount", list.row_count(role.unwrap_or("table"))),
        ];
        if role.is_some() {
            // The app's attributes go to the root, but it is the table that screen readers name.
            let names = ["aria-label", "aria-labelledby", "aria-describedby"];
            attributes.extend(names.map(|name| (Part::Content, name, (list.given)(name))));
            let tab_index = (list.given)("tabindex").or(text(scrolls.then_some("0")));
            attributes.push((Part::Content, "tabindex", tab_index.filter(|_| has_focus)));
            attributes.push((Part::Content, "role", text(role)));
        }
    }
}
