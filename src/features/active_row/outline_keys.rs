//! The keys of the ARIA tree pattern (<https://www.w3.org/WAI/ARIA/apg/patterns/treeview/>).

use crate::sources::Outline;

pub(super) enum OutlineKey {
    /// Opens the node, or goes to its first child.
    Inward,
    /// Closes the node, or goes to its parent.
    Outward,
    OpenSiblings,
    Toggle,
}

impl OutlineKey {
    pub fn of(key: &str, is_horizontal: bool, is_rtl: bool) -> Option<Self> {
        let is_inward = match (key, is_horizontal) {
            ("*", _) => return Some(Self::OpenSiblings),
            ("Enter", _) => return Some(Self::Toggle),
            ("ArrowRight" | "ArrowLeft", false) => (key == "ArrowRight") != is_rtl,
            ("ArrowDown" | "ArrowUp", true) => key == "ArrowDown",
            _ => return None,
        };
        Some(if is_inward { Self::Inward } else { Self::Outward })
    }

    /// Returns the index of the row that is to be active in place of the one at `index`, if any.
    pub fn perform(self, outline: &dyn Outline, index: usize) -> Option<usize> {
        match (self, outline.is_open(index)) {
            (Self::Inward, Some(true)) => {
                return Some(index + 1).filter(|next| outline.parent(*next) == Some(index));
            }
            (Self::Outward, None | Some(false)) => return outline.parent(index),
            (Self::OpenSiblings, _) => outline.open_siblings(index),
            (_, Some(is_open)) => outline.set_open(index, !is_open),
            (_, None) => {}
        }
        None
    }
}
