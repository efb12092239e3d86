//! Which elements a list is made of, and which roles they have.

use leptos::oco::Oco;

use crate::browser::Part;

/// The tag names of a list's elements, and what follows from them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tags {
    pub content: &'static str,
    pub body: &'static str,
    /// Paddings have this tag too.
    pub row: &'static str,
    /// For the header, the empty slot and the footer.
    pub slots: [&'static str; 3],
    /// The tag and the style of a child that each padding needs.
    pub padding_child: Option<(&'static str, &'static str)>,
    /// The role of a row, unless the app names another.
    pub row_role: &'static str,
    /// Whether each row shows its number, which the `value` attribute sets.
    pub is_numbered: bool,
    /// The element that gets the markup's class.
    pub class_part: Part,
    /// The element that gets a role which the app names for the list.
    pub role_part: Part,
}

impl Tags {
    pub const DIV: Self = Self {
        content: "div",
        body: "div",
        row: "div",
        slots: ["div"; 3],
        padding_child: None,
        row_role: "listitem",
        is_numbered: false,
        class_part: Part::Body,
        role_part: Part::Root,
    };
    pub const UL: Self = Self { body: "ul", row: "li", ..Self::DIV };
    pub const OL: Self = Self { body: "ol", is_numbered: true, ..Self::UL };
}

impl Default for &'static Tags {
    fn default() -> Self {
        &Tags::DIV
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct MarkupSettings {
    pub tags: &'static Tags,
    pub has_stripes: bool,
    pub has_sticky_header: bool,
    pub has_sticky_footer: bool,
    pub class: Option<Oco<'static, str>>,
    /// The roles that the app has named, for the list and for each row.
    pub roles: Option<(&'static str, &'static str)>,
}

impl MarkupSettings {
    pub fn list_role(&self) -> Option<&'static str> {
        self.roles.map(|roles| roles.0)
    }

    /// The role that screen readers give each row, whether or not an attribute spells it out.
    pub fn row_role(&self) -> &'static str {
        self.roles.map_or(self.tags.row_role, |roles| roles.1)
    }

    /// Whether each row has an `aria-rowindex`, which also counts the rows in the header.
    pub fn has_row_indexes(&self) -> bool {
        self.row_role() == "row"
    }

    /// The element that takes the focus. That is the root, unless another element has a role that
    /// promises to handle the keyboard.
    pub fn tab_stop(&self) -> Part {
        match self.list_role() {
            Some("grid" | "treegrid" | "listbox" | "tree" | "menu") => self.tags.role_part,
            _ => Part::Root,
        }
    }
}
