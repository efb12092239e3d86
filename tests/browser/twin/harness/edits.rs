//! Random edits, and which views each may lead to.

use leptos::prelude::*;

use super::{
    plain::{Place, Post, Spot, only},
    run::{Run, random_post},
};

impl Run {
    /// Changes a picture, in the row being read as often as not.
    pub fn change_inside(&mut self) -> String {
        let top = self.plain.top_line()[0];
        let at = if self.rng.bool() { top } else { self.near(top) };
        let (is_above, height) = (self.rng.bool(), f64::from(self.rng.u32(4..1600)) / 4.0);
        let places = self.read_places();
        // A picture that shrinks away from under the reading line leaves nothing there to hold.
        let post = self.plain.posts[at];
        let block = if is_above { 0 } else { post.lines + 1 };
        let is_on_line = |place: &Place| {
            place.id == post.id && matches!(place.spot, Spot::Block(own) if own == block)
        };
        let is_needed =
            places.iter().any(is_on_line) || self.columns > 1 || self.chosen == Some(post.id);
        let height = if is_needed { height + post.blocks()[block] } else { height };
        self.apply(&places, |posts| {
            *if is_above { &mut posts[at].above } else { &mut posts[at].below } = height
        });
        format!("picture {} row {at} to {height}", if is_above { "atop" } else { "under" })
    }

    /// Removing the row being read has rules, and tests, of its own.
    pub fn insert_or_remove(&mut self) -> String {
        self.filtered = None;
        let (top, len, held) = (self.plain.top_line()[0], self.plain.posts.len(), self.held_ids());
        let at = [0, self.near(top), self.near(top), self.rng.usize(..len), len - 1]
            [self.rng.usize(..5)];
        let count = [1, 3, 40][self.rng.usize(..3)];
        let mut places = self.read_places();
        if self.rng.u8(..3) == 0 {
            let free = self.plain.posts[at..]
                .iter()
                .take(count)
                .take_while(|post| !held.contains(&post.id));
            let end = at + free.count().min(len.saturating_sub(3));
            self.apply(&places, |posts| _ = posts.drain(at..end));
            return format!("remove {at}..{end}");
        }
        let at = at + self.rng.usize(..2);
        places.extend(self.majority(|index| index >= at).or(self.majority(|index| index < at)));
        let new: Vec<_> =
            (self.next_id..self.next_id + count).map(|id| random_post(id, &mut self.rng)).collect();
        self.next_id += count;
        let (view, parts_rows) = (self.plain.view, at > 0 && self.is_at_start());
        self.apply(&places, |posts| _ = posts.splice(at..at, new));
        self.views.extend(parts_rows.then_some(only(view)));
        format!("insert {count} at {at}")
    }

    /// Moves the first few visible rows to the start or the end of the list, which must be far
    /// away.
    pub fn move_several(&mut self) -> String {
        let (visible, len) = (self.plain.visible(), self.plain.posts.len());
        let (top, count) = (self.plain.top_line()[0], self.rng.usize(1..4));
        let stays = visible.iter().filter(|(index, _)| *index >= top + count).count();
        let Some(place) = self.majority(|index| index >= top + count).filter(|_| stays > 1) else {
            return "no move".into();
        };
        let to_start = self.rng.bool();
        if if to_start { top < 60 } else { top + visible.len() + 60 > len } {
            return "no move".into();
        }
        let mut places = vec![place];
        let chosen = self.chosen.and_then(|id| self.plain.index_of(id));
        if chosen.is_some_and(|index| index < top || index >= top + count) {
            places.extend(self.read_places());
        } else {
            self.chosen = None;
        }
        self.filtered = None;
        let start = self.is_at_start().then_some(only(self.plain.view));
        self.apply(&places, |posts| match to_start {
            true => posts[..top + count].rotate_right(count),
            false => posts[top..].rotate_left(count),
        });
        // A list at its start stays there.
        self.views = start.map_or(self.views.clone(), |start| vec![start]);
        format!("move {count} from {top} to the {}", if to_start { "start" } else { "end" })
    }

    /// Takes out about half of the rows but not what is being read, or brings them back.
    pub fn toggle_filter(&mut self) -> String {
        let (mut places, view, was_at_start) =
            (self.read_places(), self.plain.view, self.is_at_start());
        if let Some(all) = self.filtered.take() {
            // Whichever rows come back where, later rows may hold only if they outweigh the
            // reader's.
            let visible = self.plain.visible();
            places.extend(visible.iter().filter_map(|(first, _)| self.majority_over_first(*first)));
            let current = self.plain.posts.clone();
            let newest =
                |post: &Post| *current.iter().find(|own| own.id == post.id).unwrap_or(post);
            self.apply(&places, |posts| *posts = all.iter().map(newest).collect());
            self.views.extend(was_at_start.then_some(only(view)));
            return "clear the filter".into();
        }
        let (mut held, mut rng) = (self.held_ids(), self.rng.fork());
        // A list with nothing but a group header would have no row to judge.
        held.extend(self.plain.posts.iter().take(3).map(|post| post.id));
        self.filtered = Some(self.plain.posts.clone());
        self.apply(&places, |posts| posts.retain(|post| held.contains(&post.id) || rng.bool()));
        "filter".into()
    }

    /// The first of the visible rows that `belongs` picks, if they cover most of what shows.
    fn majority(&self, belongs: impl Fn(usize) -> bool) -> Option<Place> {
        let (most, rest): (Vec<_>, Vec<_>) =
            self.plain.visible().into_iter().partition(|(index, _)| belongs(*index));
        let pixels = |rows: &[(usize, f64)]| rows.iter().map(|(_, pixels)| pixels).sum::<f64>();
        (pixels(&most) > pixels(&rest)).then(|| self.plain.place(most[0].0, Spot::Start))
    }

    /// The visible row at `first`, if it and those after it cover more than the first visible row.
    fn majority_over_first(&self, first: usize) -> Option<Place> {
        let visible = self.plain.visible();
        let later: f64 =
            visible.iter().filter(|(index, _)| *index >= first).map(|(_, pixels)| pixels).sum();
        (later > visible[0].1).then(|| self.plain.place(first, Spot::Start))
    }

    fn is_at_start(&self) -> bool {
        self.plain.view < self.plain.span(0).0 + 1.0
    }

    fn held_ids(&self) -> Vec<usize> {
        let top_line = self.plain.top_line().into_iter().map(|index| self.plain.posts[index].id);
        top_line.chain(self.chosen).collect()
    }

    fn near(&mut self, index: usize) -> usize {
        (index + self.rng.usize(..12)).saturating_sub(5).min(self.plain.posts.len() - 1)
    }

    /// Edits both lists. One of `places` must then be where it was.
    fn apply(&mut self, places: &[Place], edit: impl FnOnce(&mut Vec<Post>)) {
        let chosen = self.chosen.and_then(|id| self.plain.index_of(id));
        let chosen = chosen.map(|index| self.plain.read_place(index));
        edit(&mut self.plain.posts);
        self.plain.render();
        self.chosen_view = chosen.and_then(|place| self.plain.views_holding(&place));
        self.views = places.iter().filter_map(|place| self.plain.views_holding(place)).collect();
        self.posts.set(self.plain.posts.clone());
    }
}
