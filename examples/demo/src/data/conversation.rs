//! An endless, scripted conversation about virtual lists.

const PAGE: i32 = 30;

const SCRIPT: [(&str, &str); 8] = [
    (
        "Do I have to tell it how tall my rows are?",
        "No. Each row is measured when it appears, and again whenever it changes size.",
    ),
    (
        "What happens when older messages load above me?",
        "Nothing that you can see. The list remembers which row you are reading and how far into it you are, \
         so fifty new rows above it change only the scrollbar. Scroll up and try it.",
    ),
    ("Is there a flag for that?", "No, a key for each item is enough."),
    (
        "And while a long answer is still streaming in?",
        "If you are at the end, the list stays there as the last row grows, word by word and line by line. \
         Scroll back and it lets go, so that you can read in peace. Return to the end and it follows again.",
    ),
    (
        "Is the list upside down, like those column-reverse tricks?",
        "No. The rows are in normal flow and in their normal order, so selecting text and tabbing work as ever.",
    ),
    (
        "How many messages are in the DOM right now?",
        "Only the visible ones and a few more. The count is below.",
    ),
    (
        "Can I leave this page and come back?",
        "Yes. The handle gives a small snapshot of your place, and the restore prop opens the list there. \
         The snapshot names a row, not a pixel, so it holds even if the window is narrower by then.",
    ),
    (
        "Does it render on the server?",
        "It does. The server writes real rows for an assumed viewport, and hydration keeps them.",
    ),
];

#[derive(Clone, PartialEq)]
pub struct Message {
    pub id: i32,
    pub is_mine: bool,
    pub text: String,
}

/// The page of messages that ends just before `id`.
pub fn history_before(id: i32) -> Vec<Message> {
    let message = |id: i32| {
        let (is_mine, (question, answer)) = (id % 2 == 0, exchange(id));
        Message {
            id,
            is_mine,
            text: if is_mine { question } else { answer }.to_owned(),
        }
    };
    (id - PAGE..id).map(message).collect()
}

pub fn reply(id: i32) -> &'static str {
    exchange(id + 6).1
}

fn exchange(id: i32) -> (&'static str, &'static str) {
    SCRIPT[id.div_euclid(2).rem_euclid(SCRIPT.len() as i32) as usize]
}
