//! Keeps what the reader sees still while a packing moves its items.

use super::{Engine, NewPositions, Packing, View};

impl Engine {
    pub fn set_packing(&mut self, packing: Option<Box<dyn Packing>>) {
        let is_same = match (self.lines.packing(), &packing) {
            (Some(old), Some(new)) => old.is_like(&**new),
            (old, new) => old.is_none() && new.is_none(),
        };
        if !is_same {
            self.regroup(self.lines.columns(), Some(packing));
        }
    }

    /// Tells the packing what the reader sees. Returns how far the anchor is ahead of that, which
    /// [`Self::keep_packed_view`] needs.
    pub(super) fn show_view_to_packing(&mut self) -> Option<f64> {
        self.lines.packing()?;
        let (start, position) = (self.list_offset(), self.anchor.position);
        let ahead = self.lines.offset_of(position) + self.anchor.into - start;
        let chosen = Some(position).filter(|_| self.is_anchor_chosen);
        let mut packing = self.lines.take_packing()?;
        packing.look(&self.lines, View { offsets: start..start + self.geometry.viewport, chosen });
        self.lines.return_packing(packing);
        Some(ahead)
    }

    /// A lane may move by itself, and the anchor's lane must not take the others along. Returns
    /// whether the packing has kept the view.
    pub(super) fn keep_packed_view(&mut self, ahead: Option<f64>) -> bool {
        let start = self.lines.packing().and_then(|packing| packing.view_start(&self.lines));
        let (Some(start), Some(ahead)) = (start, ahead) else { return false };
        self.anchor.into = start + ahead - self.lines.offset_of(self.anchor.position);
        true
    }

    pub(super) fn follow_edit_in_packing(&mut self, ahead: Option<f64>, follow: NewPositions<'_>) {
        if let Some(mut packing) = self.lines.take_packing() {
            packing.follow_edit(&mut self.lines, self.anchor.position, follow);
            self.lines.return_packing(packing);
            self.keep_packed_view(ahead);
        }
    }
}
