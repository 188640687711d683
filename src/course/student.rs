//! A student's name or number as a seed. Both functions are part of the stored formats, and must never change.

use unicode_normalization::UnicodeNormalization;

/// The name without what people type in several ways: letter case, spaces, and the encoding of accents.
pub fn student_key(name: &str) -> String {
    // Going through capitals makes ß the same as SS. The dot is the one that a Turkish İ leaves.
    let folded = name.nfkd().flat_map(char::to_uppercase).flat_map(char::to_lowercase);
    let is_invisible = |letter: char| matches!(letter, '\u{200b}'..='\u{200f}' | '\u{feff}' | '\u{307}');
    folded.filter(|&letter| !letter.is_whitespace() && !is_invisible(letter)).nfc().collect()
}

/// FNV-1a, in 64 bits.
pub fn hash(text: &str) -> u64 {
    text.bytes()
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}
