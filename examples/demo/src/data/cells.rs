//! A spreadsheet's cell names and generated values.

/// Names the columns from 1: A to Z, AA to ZZ, AAA and so on.
pub fn column_name(mut number: usize) -> String {
    let mut name = String::new();
    while number > 0 {
        name.insert(0, char::from(b'A' + ((number - 1) % 26) as u8));
        number = (number - 1) / 26;
    }
    name
}

/// Names a cell by its row's index and its column's number.
pub fn cell_name((row, column): (usize, usize)) -> String {
    format!("{}{}", column_name(column), row + 1)
}

/// The reverse of [`cell_name`], in capitals or small letters.
pub fn parse_cell_name(name: &str) -> Option<(usize, usize)> {
    let name = name.trim().to_ascii_uppercase();
    let (letters, digits) =
        name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let column = letters.chars().try_fold(0usize, |number, letter| {
        let digit = ('A'..='Z').position(|own| own == letter)?;
        number.checked_mul(26)?.checked_add(digit + 1)
    })?;
    let row = digits.parse::<usize>().ok()?.checked_sub(1)?;
    (column > 0).then_some((row, column))
}

/// An amount that looks random, and is always the same for one cell.
pub fn generated_amount(row: usize, column: usize) -> String {
    let seed = ((row as u64) << 20 | column as u64)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let cents =
        (seed ^ seed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) % 99_991;
    format!("{}.{:02}", cents / 100, cents % 100)
}
