//! Room after the last line, which lets an item near the end come to the viewport's start.
//!
//! Its size is worked out from that item whenever it is needed. So it shrinks just as the lines
//! after the item grow, and the item stays still.

use super::{Anchor, Engine, Target};

#[derive(Debug, Default)]
pub(super) struct Room {
    /// The place that the app has made room for.
    asked: Option<Anchor>,
    /// Where the reader is, while that lies in the room that was made for an earlier command.
    kept: Option<Anchor>,
}

impl Room {
    pub fn clear(&mut self) {
        *self = Self::default();
    }

    /// Keeps each place with its item through an edit.
    pub fn follow(&mut self, follow: &dyn Fn(usize) -> usize) {
        for place in [&mut self.asked, &mut self.kept].into_iter().flatten() {
            place.position = follow(place.position);
        }
    }
}

impl Engine {
    /// Lets the list scroll `extra` pixels beyond where the item of `target` comes first.
    pub fn make_room(&mut self, target: Target, extra: f64) {
        let Target::Item { position, cover, .. } = target else { return };
        let covered = self.covered_by(cover);
        let asked = Anchor { position, into: extra - covered - self.geometry.inset_start() };
        let (position, into) = self.place_in_view();
        self.room = Room { asked: Some(asked), kept: Some(Anchor { position, into }) };
    }

    /// How far the list's end lies beyond its last line.
    pub(super) fn room(&self) -> f64 {
        self.room_for(self.room.asked).max(self.room_for(self.room.kept))
    }

    /// The space that the body has for the room. A padding takes at least a gap, and a pixel more
    /// keeps the browser's rounding of the scroller's length from moving the rows.
    pub(super) fn room_space(&self) -> f64 {
        let room = self.room();
        if room > 0.0 { (room + 1.0).max(self.lines.gap()) } else { 0.0 }
    }

    /// The item that the room is for. It must stay rendered, so that edits are known to move it.
    pub(super) fn item_with_room(&self) -> Option<usize> {
        self.room.asked.filter(|_| self.room() > 0.0).map(|place| place.position)
    }

    /// Gives up whatever room can go without moving the rows.
    pub(super) fn trim_room(&mut self) {
        if self.room.kept.is_some() {
            let (position, into) = self.place_in_view();
            let kept = Some(Anchor { position, into });
            let is_needed = self.room_for(kept) > self.room_for(self.room.asked) + 1.0;
            self.room.kept = kept.filter(|_| is_needed);
        }
        let is_used_up = self.room() == 0.0;
        let rendered = self.rendered_positions();
        self.room.asked.take_if(|place| is_used_up && !rendered.contains(&place.position));
    }

    fn room_for(&self, place: Option<Anchor>) -> f64 {
        let Some(place) = place.filter(|place| place.position < self.lines.items()) else {
            return 0.0;
        };
        let geometry = &self.geometry;
        let after_body = geometry.trail.min(geometry.foot + geometry.padding_end);
        let viewport_end = self.lines.offset_of(place.position) + place.into + geometry.viewport;
        (viewport_end - after_body - self.lines_size()).max(0.0)
    }
}
