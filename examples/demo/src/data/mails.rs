//! A made-up inbox, which is the same on every visit.

const SENDERS: [&str; 13] = [
    "Amara Okafor",
    "Ben Lindqvist",
    "Chiara Rossi",
    "Dev Patel",
    "Elif Demir",
    "Femi Adeyemi",
    "Greta Novak",
    "Hana Sato",
    "Iker Mendoza",
    "June Park",
    "Kofi Mensah",
    "Lena Fischer",
    "Mateo Silva",
];

const SUBJECTS: [&str; 11] = [
    "Notes from the planning meeting",
    "Lunch on Thursday?",
    "The invoice for the new roof",
    "Photos from the coast",
    "Re: the draft of chapter four",
    "Train tickets for the conference",
    "A question about the budget",
    "Your parcel is on its way",
    "Choir practice has moved",
    "Re: keys to the workshop",
    "Volunteers for the spring fair",
];

const SENTENCES: [&str; 9] = [
    "Thanks for getting back to me so quickly.",
    "I have gone through it twice now, and I think that we are nearly there.",
    "Could you have a look before the end of the week?",
    "The others are happy with either date, so the choice is yours.",
    "It took longer than we had hoped, mostly because nobody could find the original.",
    "There is no hurry.",
    "I have copied in Sam, who knows far more about this than I do.",
    "If anything is unclear, give me a ring and we can talk it over.",
    "We should settle the rest when everyone is back.",
];

const MONTHS: [&str; 12] = [
    "Dec", "Nov", "Oct", "Sep", "Aug", "Jul", "Jun", "May", "Apr", "Mar",
    "Feb", "Jan",
];

#[derive(Clone, Copy, PartialEq)]
pub struct Mail {
    /// Its index in the inbox.
    pub id: usize,
    pub is_read: bool,
    pub is_starred: bool,
}

/// 12,000 mails, with the newest first.
pub fn inbox() -> Vec<Mail> {
    let mail = |id| Mail { id, is_read: id % 7 > 1, is_starred: id % 17 == 3 };
    (0..12_000).map(mail).collect()
}

impl Mail {
    pub fn sender(&self) -> &'static str {
        SENDERS[self.id * 5 % SENDERS.len()]
    }

    /// Each sender has a hue of their own.
    pub fn hue(&self) -> usize {
        self.id % SENDERS.len() * 137 % 360
    }

    pub fn subject(&self) -> &'static str {
        SUBJECTS[self.id % SUBJECTS.len()]
    }

    pub fn date(&self) -> String {
        let days = self.id / 36;
        format!("{} {}", 28 - days % 28, MONTHS[days / 28 % 12])
    }

    /// Paragraph 0 is the preview. Each has one to five sentences.
    pub fn paragraph(&self, number: usize) -> String {
        let first = self.id * 4 + number * 5;
        let len = [2, 1, 4, 1, 3, 5, 1, 2][(self.id + number) % 8];
        let sentence = |index| SENTENCES[index % SENTENCES.len()];
        (first..first + len).map(sentence).collect::<Vec<_>>().join(" ")
    }

    /// Whether the sender or the subject contains `query`, which is in lower case.
    pub fn matches(&self, query: &str) -> bool {
        let has = |text: &str| text.to_ascii_lowercase().contains(query);
        query.is_empty() || has(self.sender()) || has(self.subject())
    }
}
