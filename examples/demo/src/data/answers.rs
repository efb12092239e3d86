//! Canned answers for the assistant.

use super::Message;

const SHORT: [&str; 3] = [
    "I only have canned answers, and this is a short one. The list has made room below it, so your question stays \
     at the top.",
    "Here is another short answer. Each new line takes its space from the room below, so nothing above it moves.",
    "This one fits on the screen too. Ask me to explain something, and the answer will be long enough to overflow.",
];

const LONG: &str = "Gladly. Here is what happens between your question and the end of this answer.

1. The question is added
It is pushed onto a plain vector, with an empty answer after it. Each has a key, so the list knows them from the \
rows that it already shows.

2. The list makes room
Too few rows follow the question for it to reach the top. So the list adds empty room after the last row, and glides \
there.

3. The words arrive
Each word changes one item, and only that item's row hears of it. The row is measured again whenever it gains a line.

4. The room shrinks
Whatever the answer gains, the room loses. The total height stays the same, and so the question stays still.

5. The answer overflows
At last the room is used up. If the switch is on, the list now follows the newest line. If it is off, the question \
stays at the top, and the rest of the answer waits below.

6. You take over
Scroll back at any time and the list lets go, so that you can read in peace. A button then offers the way to the \
latest line.

7. The list takes hold again
Press that button, or scroll down into the end. It works even while the answer is still growing.

8. The stream ends
The last word arrives, and the timer that brought it stops. Nothing runs until you ask again.

That is the whole story.";

/// A long answer if the question asks for one, or else one of the short ones.
pub fn answer(question: &str, id: i32) -> &'static str {
    let question = question.to_lowercase();
    if ["explain", "long", "why"].iter().any(|word| question.contains(word)) {
        LONG
    } else {
        SHORT[id as usize / 2 % SHORT.len()]
    }
}

/// What was said before the page opened.
pub fn earlier_answers() -> Vec<Message> {
    let questions = [
        "What can you do?",
        "Explain how an answer streams in.",
        "Is that all you know?",
        "Tell me something else.",
        "And once more?",
        "What should I try next?",
    ];
    let exchange = |(id, question): (i32, &str)| {
        let text = answer(question, id).to_owned();
        [
            Message { id, is_mine: true, text: question.to_owned() },
            Message { id: id + 1, is_mine: false, text },
        ]
    };
    (0..).step_by(2).zip(questions).flat_map(exchange).collect()
}
