//! Costs as people write them, turned into whole numbers.

use super::cursor::number;
use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::warning::{Warning, Warnings};
use crate::formats::wording::excerpt;
use crate::graph::Cost;

const SCALES: [u32; 4] = [1, 10, 100, 1000];

/// A number, also with a typographic minus, or with its thousands marked in a way that leaves no doubt.
pub fn cost_number(text: &str) -> Option<f64> {
    if !text.trim_start().starts_with(|first: char| first.is_ascii_digit() || "+-−–.,".contains(first)) {
        return None;
    }
    number(text).or_else(|| {
        let text = text.trim().replace(['−', '–'], "-");
        let ungrouped = |mark: char| {
            let (whole, fraction) =
                text.split_at(text.find(|c| c != mark && ".,".contains(c)).unwrap_or(text.len()));
            let is_grouped =
                whole.split(mark).skip(1).all(|group| group.len() == 3) && !fraction.contains(mark);
            // 10.100.100.100 is an address.
            let is_address = mark == '.' && fraction.is_empty() && whole.matches('.').count() == 3;
            number(&(whole.replace(mark, "") + fraction)).filter(|_| is_grouped && !is_address)
        };
        [',', '.', ' ', '\u{a0}', '\u{202f}', '\'', '’'].into_iter().find_map(ungrouped)
    })
}

/// A blank, a dash, or a program's word for a missing value.
pub fn states_nothing(text: &str) -> bool {
    ["", "-", "--", "–", "—", "−", "na", "n/a", "nan", "none", "null", "nil"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word))
}

/// As it is spelled by hand, and in the usual programming languages.
pub fn is_infinity(text: &str) -> bool {
    const WORDS: [&str; 14] = [
        "inf",
        "infinity",
        "infinite",
        "infty",
        "∞",
        "oo",
        "max",
        "int_max",
        "intmax",
        "maxint",
        "maxsize",
        "max_value",
        "positive_infinity",
        "unreachable",
    ];
    let word = text.strip_prefix("float").unwrap_or(text);
    let word = word.trim_matches(['+', '-', '(', ')', '\'', '"', '$', '\\', '.']);
    let word = word.rsplit(['.', '#']).next().unwrap_or(word);
    WORDS.iter().any(|known| word.eq_ignore_ascii_case(known))
}

/// The same where a name could stand too, such as Max.
pub fn is_infinite_cost(text: &str) -> bool {
    is_infinity(text) && !text.eq_ignore_ascii_case("max")
}

/// The 4 of a label such as "cost 4" or "w=4".
pub fn without_caption(label: &str) -> &str {
    let is_caption =
        |word: &str| ["cost", "metric", "weight", "w"].iter().any(|known| word.eq_ignore_ascii_case(known));
    match label.split_once([' ', ':', '=']) {
        Some((word, rest)) if is_caption(word) => rest.trim_start_matches([' ', ':', '=']),
        _ => label,
    }
}

/// Tells whether the comma of 1,250 is a decimal one, from the other numbers of its column.
#[derive(Default)]
pub struct Commas {
    doubtful: Option<(String, usize)>,
    are_decimal: bool,
}

impl Commas {
    pub fn note(&mut self, text: &str, line: usize) {
        let Some((before, after)) = text.split_once(',').filter(|_| number(text).is_some()) else { return };
        if after.len() == 3 && (1..=3).contains(&before.len()) && before != "0" {
            self.doubtful.get_or_insert_with(|| (excerpt(text), line));
        } else {
            self.are_decimal = true;
        }
    }

    pub fn check(&self) -> Result<()> {
        match &self.doubtful {
            Some((text, line)) if !self.are_decimal => {
                Err(ReadErrorKind::AmbiguousComma(text.clone()).at(*line))
            }
            _ => Ok(()),
        }
    }
}

/// Scales the values until they are whole, then raises them to `least`. A missing one is 1.
pub fn whole_costs(values: &[Option<f64>], least: Cost, warnings: &mut Warnings) -> Vec<Cost> {
    let unstated = values.iter().filter(|value| value.is_none()).count();
    if unstated > 0 {
        warnings.add(Warning::CostsUnstated(unstated));
    }
    let scaled = |scale: u32| values.iter().map(move |value| value.unwrap_or(1.0) * f64::from(scale));
    // The tolerance is for decimals that have no exact binary form.
    let is_whole = |value: f64| (value - value.round()).abs() <= value * 1e-12;
    let exact = SCALES.into_iter().find(|&scale| scaled(scale).all(is_whole));
    let factor = exact.unwrap_or(SCALES[3]);
    if factor > 1 {
        warnings.add(Warning::CostsScaled { factor, are_rounded: exact.is_none() });
    }
    let count =
        scaled(factor).filter(|&value| value == 0.0 || value.round().max(1.0) < f64::from(least)).count();
    if count > 0 {
        warnings.add(Warning::CostsRaised { count, least });
    }
    scaled(factor).map(|value| (value.round() as Cost).max(least).max(1)).collect()
}
