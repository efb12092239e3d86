//! Things to say about a number.

use std::iter::successors;

const UNITS: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen \
    sixteen seventeen eighteen nineteen";
const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";

pub fn with_commas(number: impl ToString) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    groups.join(",")
}

pub fn in_words(number: usize) -> String {
    let word = |words: &str, index| {
        words.split(' ').nth(index).unwrap_or_default().to_owned()
    };
    let (unit, head) = match number {
        0..20 => return word(UNITS, number),
        20..100 => (10, word(TENS, number / 10 - 2)),
        100..1_000 => (100, in_words(number / 100) + " hundred"),
        1_000..1_000_000 => (1_000, in_words(number / 1_000) + " thousand"),
        _ => (1_000_000, in_words(number / 1_000_000) + " million"),
    };
    match number % unit {
        0 => head,
        rest if unit == 10 => format!("{head}-{}", in_words(rest)),
        rest if rest < 100 => format!("{head} and {}", in_words(rest)),
        rest => format!("{head}, {}", in_words(rest)),
    }
}

pub fn is_prime(number: usize) -> bool {
    prime_powers(number) == [(number, 1)]
}

/// Such as "2³ × 5". It is empty for a number that is no product of smaller ones.
pub fn factorised(number: usize) -> String {
    let power = |(prime, exponent): (usize, u32)| match exponent {
        1 => prime.to_string(),
        _ => format!("{prime}{}", superscript(exponent)),
    };
    let factors =
        prime_powers(number).into_iter().filter(|(prime, _)| *prime < number);
    factors.map(power).collect::<Vec<_>>().join(" × ")
}

/// How often `number` must be halved if even, or else tripled and raised by one, to reach 1.
pub fn collatz_steps(number: usize) -> usize {
    let next = |&value: &u64| {
        Some(if value % 2 == 0 { value / 2 } else { 3 * value + 1 })
    };
    successors(Some(number as u64), next).take_while(|value| *value > 1).count()
}

fn superscript(number: u32) -> String {
    number
        .to_string()
        .bytes()
        .filter_map(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0')))
        .collect()
}

fn prime_powers(mut number: usize) -> Vec<(usize, u32)> {
    let (mut powers, mut divisor) = (Vec::new(), 2);
    while number > 1 {
        if divisor * divisor > number {
            divisor = number;
        }
        let mut exponent = 0;
        while number.is_multiple_of(divisor) {
            (number, exponent) = (number / divisor, exponent + 1);
        }
        if exponent > 0 {
            powers.push((divisor, exponent));
        }
        divisor += 1 + divisor % 2;
    }
    powers
}
