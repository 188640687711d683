//! Numbers and quotations as they stand in messages.

/// A number with commas between its thousands.
pub fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

/// A file's own words, cut to a length that suits a message.
pub fn excerpt(text: &str) -> String {
    excerpt_of(text, 40)
}

pub fn excerpt_of(text: &str, length: usize) -> String {
    let shown = text.chars().take(length).map(|letter| if letter.is_control() { ' ' } else { letter });
    shown.chain(text.chars().nth(length).map(|_| '…')).collect()
}

/// A header or a key in lower case, without spaces and punctuation.
pub fn letters_and_digits(text: &str) -> String {
    text.chars().take(60).filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
