//! Unicode's named characters.

use std::sync::{LazyLock, OnceLock};

use unicode_blocks::find_unicode_block;

/// Every character that has a name, in the order of their codes.
pub static CHARACTERS: LazyLock<Vec<&'static Character>> =
    LazyLock::new(|| named().leak().iter().collect());

pub struct Character {
    pub glyph: char,
    pub block: &'static str,
    block_start: u32,
    /// Spelling out every name at once would hold up the first page.
    name: OnceLock<String>,
}

impl Character {
    /// In lower case.
    pub fn name(&self) -> &str {
        self.name.get_or_init(|| {
            let name: String = unicode_names2::name(self.glyph)
                .into_iter()
                .flatten()
                .collect();
            name.to_ascii_lowercase()
        })
    }

    pub fn code(&self) -> String {
        format!("U+{:04X}", u32::from(self.glyph))
    }

    /// An angle on the colour wheel that drifts from one character to the next.
    pub fn hue(&self) -> u32 {
        u32::from(self.glyph) * 9 % 360
    }

    /// Its other case if it has one, and for every third character its encodings.
    pub fn facts(&self) -> Vec<String> {
        let own = self.glyph.to_string();
        let cases =
            [("Upper", own.to_uppercase()), ("Lower", own.to_lowercase())];
        let others = cases.into_iter().filter(|(_, other)| *other != own);
        let mut facts: Vec<_> = others
            .map(|(case, other)| format!("{case} case {other}"))
            .collect();
        if u32::from(self.glyph) % 3 == 0 {
            facts.push(format!(
                "UTF-8 {}",
                own.bytes()
                    .map(|byte| format!("{byte:02X}"))
                    .collect::<Vec<_>>()
                    .join(" ")
            ));
            facts.push(format!("&#{};", u32::from(self.glyph)));
        }
        facts
    }
}

impl PartialEq for Character {
    fn eq(&self, other: &Self) -> bool {
        self.glyph == other.glyph
    }
}

/// The characters of each block.
pub fn blocks() -> impl Iterator<Item = &'static [&'static Character]> {
    CHARACTERS.chunk_by(|one, next| one.block_start == next.block_start)
}

fn named() -> Vec<Character> {
    let mut characters = Vec::new();
    // Planes 4 to 13 are unassigned, and 15 and 16 are for private use. Blocks start at multiples of 16.
    for start in
        (0..0x4_0000).step_by(16).chain((0xE_0000..0xE_1000).step_by(16))
    {
        let Some(block) = char::from_u32(start).and_then(find_unicode_block)
        else {
            continue;
        };
        for glyph in (start..start + 16).filter_map(char::from_u32) {
            if unicode_names2::name(glyph).is_some() {
                characters.push(Character {
                    glyph,
                    block: block.name(),
                    block_start: block.start(),
                    name: OnceLock::new(),
                });
            }
        }
    }
    characters
}
