//! Made-up music.

use super::{one_of, roll};

const MOODS: &[&str] = &[
    "Amber", "Broken", "Crimson", "Distant", "Electric", "Faded", "Golden",
    "Hollow", "Idle", "Lonely", "Midnight", "Northern", "Paper", "Quiet",
    "Restless", "Silver", "Velvet", "Wild",
];
const THINGS: &[&str] = &[
    "Avenue", "Echoes", "Garden", "Harbour", "Hearts", "Horizon", "Letters",
    "Lights", "Machine", "Rain", "River", "Signal", "Summer", "Tide", "Waltz",
];
const ARTISTS: &[&str] = &[
    "The Lanterns",
    "Mara Voss",
    "Night Ferry",
    "Okoro & Lind",
    "Pale Orchard",
    "June Atlas",
    "Low Meridian",
    "Tomas Reyes",
    "Glass Foxes",
];

#[derive(Clone, Copy, PartialEq)]
pub struct Song {
    pub id: usize,
}

impl Song {
    pub fn title(self) -> String {
        format!("{} {}", one_of(self.id, 1, MOODS), one_of(self.id, 2, THINGS))
    }

    pub fn artist(self) -> &'static str {
        one_of(self.id, 3, ARTISTS)
    }

    pub fn length(self) -> String {
        let seconds = 110 + roll(self.id, 4, 260);
        format!("{}:{:02}", seconds / 60, seconds % 60)
    }

    pub fn is_unavailable(self) -> bool {
        self.id % 1_000 == 60
    }
}

/// Gives another order each time, as the order so far is its seed.
pub fn shuffle(tracks: &mut [Song]) {
    let salt = tracks.first().map_or(0, |track| track.id as u32);
    for index in 1..tracks.len() {
        tracks.swap(index, roll(index, salt, index + 1));
    }
}
