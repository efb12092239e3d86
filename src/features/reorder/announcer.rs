//! Tells screen readers how a move goes.

use web_sys::HtmlElement;

use crate::browser::page::{create_near, document_of};

/// What has happened to the rows that the reader is moving. A `place` counts from 1 on screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are the same in each variant, and are described above")]
pub enum ReorderNews {
    /// `count` rows have been lifted from `place`, in a list of `len`.
    Lifted { count: usize, place: usize, len: usize },
    /// They would now land at `place`.
    Moved { count: usize, place: usize, len: usize },
    /// They have landed at `place`.
    Dropped { count: usize, place: usize, len: usize },
    /// They stay where they were.
    Cancelled,
}

impl ReorderNews {
    pub(super) fn in_english(self) -> String {
        let rows = |count| if count == 1 { "1 row".to_owned() } else { format!("{count} rows") };
        match self {
            Self::Lifted { count, place, len } => format!(
                "Lifted {} at position {place} of {len}. Move with the arrow keys, drop with Space, or cancel with Escape.",
                rows(count)
            ),
            Self::Moved { place, len, .. } => format!("Position {place} of {len}."),
            Self::Dropped { count, place, len } => {
                format!("Dropped {} at position {place} of {len}.", rows(count))
            }
            Self::Cancelled => "Move cancelled.".to_owned(),
        }
    }
}

/// A live region, which must be on the page before its text changes.
pub(super) struct Announcer(HtmlElement);

impl Announcer {
    /// A listbox may hold only options, and all that is outside a modal dialog is silent.
    pub fn near(root: &HtmlElement) -> Option<Self> {
        let style =
            "position:fixed;top:0;left:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)";
        let region = create_near(root, "div", style)?;
        region
            .set_attribute("aria-live", "assertive")
            .and(region.set_attribute("aria-atomic", "true"))
            .ok()?;
        let parent =
            root.closest("dialog").ok()?.or_else(|| document_of(root).body().map(Into::into))?;
        parent.append_child(&region).ok()?;
        Some(Self(region))
    }

    pub fn say(&self, text: &str) {
        self.0.set_text_content(Some(text));
    }
}

impl Drop for Announcer {
    fn drop(&mut self) {
        self.0.remove();
    }
}
