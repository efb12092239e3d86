//! Made-up things to do.

const VERBS: &str = "Paint|Mend|Clean|Measure|Sell|Move|Insure";
const THINGS: &str = "garden gate|bicycle|bookshelf|piano|greenhouse|rowing boat|kitchen table|ladder|tent|\
    sewing machine|wheelbarrow";
const TIMES: &str =
    "| today| before Friday| this weekend| when it stops raining";

/// A title for the todo with this number.
pub fn chore(number: usize) -> String {
    let pick = |choices: &'static str| {
        let choices: Vec<_> = choices.split('|').collect();
        choices[number % choices.len()]
    };
    format!("{} the {}{}", pick(VERBS), pick(THINGS), pick(TIMES))
}
