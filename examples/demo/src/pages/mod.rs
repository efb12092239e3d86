//! The gallery's pages, in the order of its navigation.

mod assistant;
mod billion;
mod chat;
mod find;
mod grid;
mod groups;
mod horizontal;
mod list;
mod log;
mod mail;
mod masonry;
mod photos;
mod picker;
mod playlist;
mod remote;
mod sheet;
mod table;
mod todo;
mod tree;
mod window;

use leptos::prelude::*;

pub struct Page {
    /// Names its file and its address.
    pub name: &'static str,
    /// The part of the menu that lists it.
    pub group: &'static str,
    pub label: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    pub source: &'static str,
    pub view: fn() -> AnyView,
}

impl PartialEq for Page {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

macro_rules! pages {
    ($($group:literal {
        $($name:ident: $label:literal, $title:literal, $summary:literal;)*
    })*) => {
        &[$($(Page {
            name: stringify!($name),
            group: $group,
            label: $label,
            title: $title,
            summary: $summary,
            source: include_str!(concat!(stringify!($name), ".rs")),
            view: || $name::page().into_any(),
        },)*)*]
    };
}

pub static PAGES: &[Page] = pages! {
    "Lists" {
        list: "List", "Every named Unicode character",
            "Rows are measured as they appear. Only those near the viewport are in the DOM.";
        billion: "Billion", "One billion rows",
            "Far taller than a browser can lay out, yet the wheel moves pixel for pixel and both ends are exact.";
        groups: "Groups", "Sticky group headers",
            "Each header stays until the next one pushes it away.";
        horizontal: "Horizontal", "Sideways, in either direction",
            "How many Collatz steps each number takes to reach 1. With a mouse, hold Shift to scroll.";
        window: "Window", "The page is the scroller",
            "The list has no height and no scrollbar of its own, and keeps track of whatever comes before it.";
    }
    "Grids" {
        grid: "Grid", "A grid that fits its width",
            "As many columns as there is room for. Change any option and your tile stays in view.";
        photos: "Photos", "Twenty years of photos",
            "Each month has a header that sticks. Resize the tiles and your photo stays in view.";
        masonry: "Masonry", "A wall of 100,000 cards",
            "Each card goes into the shortest lane. Click one, and the arrows move to its neighbours.";
        table: "Table", "A real table",
            "100,000 rows to sort and filter, with a head that sticks and stripes that never flip.";
        sheet: "Sheet", "A spreadsheet of 100 million cells",
            "Rows and columns are both virtual. Click a cell to edit it, or use the arrows and Enter.";
    }
    "Apps" {
        chat: "Chat", "A chat that holds your place",
            "It follows a streaming reply until you scroll away. History loads above you and moves nothing.";
        assistant: "Assistant", "An answer that streams in",
            "Your question glides to the top and stays there. A long answer is followed, or not.";
        mail: "Mail", "An inbox that remembers",
            "Scroll, open a mail and go Back, or reload the page. The list returns to the same pixel.";
        todo: "Todo", "10,000 todos in a store",
            "Each row is a field of the store, so a keystroke reruns only what reads that title.";
        remote: "Remote", "A million rows from a server",
            "Pages load as you near them. Drag the thumb, slow the server down or make it fail, and watch the requests.";
    }
    "Input" {
        picker: "Picker", "A combobox of 100,000 options",
            "The focus stays in the field while the arrows, PageUp and PageDown move the active row.";
        tree: "Tree", "A million files in a tree",
            "Click a folder, use the arrows or type a name. The folders that you are in stick to the top.";
        playlist: "Playlist", "Select, drag and drop",
            "Select with Ctrl and Shift. Drag a track, hold it on a touch screen, or lift it with Space.";
        find: "Find", "Find what is not mounted",
            "The browser's search sees only mounted rows. Press Ctrl+F to search them all, and Enter for the next match.";
        log: "Log", "A log that Ctrl+F can search",
            "The browser's own Ctrl+F, Select All and Copy reach all 100,000 lines, mounted or not.";
    }
};
