//! Names that a person would take for the same. They stay apart, since any name must survive a round trip.

use foldhash::{HashMap, HashMapExt, HashSet};
use unicode_normalization::UnicodeNormalization;

use crate::formats::warning::Warnings;
use crate::formats::wording::excerpt;

const LOOKALIKES: &str = "Names kept apart that differ only in letter case, spacing or encoding";

/// `names` is in the file's order, and `taken` is the same names as a set.
pub fn warn_of_lookalikes(names: &[String], taken: &HashSet<&str>, warnings: &mut Warnings) {
    let mut first_spelling: HashMap<String, &str> = HashMap::new();
    for name in names {
        let Some(plain) = normalized(name) else { continue };
        let other = match taken.get(plain.as_str()) {
            Some(&other) => other,
            None => *first_spelling.entry(plain).or_insert(name),
        };
        if other != name {
            warnings.count(LOOKALIKES, || format!("\"{}\" and \"{}\"", excerpt(other), excerpt(name)));
        }
    }
}

/// In lower case, with single spaces and one encoding for each letter. `None` if it is like that already.
fn normalized(name: &str) -> Option<String> {
    if name.bytes().all(|byte| byte.is_ascii_graphic() && !byte.is_ascii_uppercase()) {
        return None;
    }
    let letters: String = name.nfkc().flat_map(char::to_lowercase).collect();
    Some(letters.split_whitespace().collect::<Vec<_>>().join(" ")).filter(|plain| plain != name)
}
