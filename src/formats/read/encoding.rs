//! Bytes to text, whatever program saved them.

use std::borrow::Cow;

use crate::formats::error::{ReadErrorKind, Result};
use crate::formats::warning::Warning;

/// The characters of Windows-1252 from 0x80 to 0x9F; the rest are as in Unicode.
/// A table of our own spares the page the 200 KB of a general encoding library.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text with `\n` line ends and no byte-order mark, and a warning if its encoding was a guess.
pub fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<Warning>)> {
    let mut warning = None;
    let text = if let Some(wide) = decode_wide(bytes) {
        Cow::Owned(wide?)
    } else {
        let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
        match std::str::from_utf8(bytes) {
            Ok(text) => Cow::Borrowed(text),
            Err(error) => {
                let line = bytes[..error.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count() + 1;
                warning = Some(Warning::NotUtf8(line));
                Cow::Owned(from_windows_1252(bytes))
            }
        }
    };
    // DOS ends a file with Ctrl-Z, and some programs pad with zeros.
    let is_padding = |letter: char| letter == '\u{1a}' || letter == '\0';
    let body = text.trim_end_matches(is_padding).trim_start_matches('\u{feff}');
    if body.bytes().any(|byte| byte < 8 || (14..27).contains(&byte)) {
        return Err(ReadErrorKind::Binary.into());
    }
    if body.len() == text.len() && !body.contains('\r') {
        return Ok((text, warning));
    }
    Ok((Cow::Owned(body.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")), warning))
}

/// A file that is mostly sound UTF-8 keeps those parts, and only its stray bytes are taken for Windows-1252.
fn from_windows_1252(bytes: &[u8]) -> String {
    let high: Vec<char> = WINDOWS_1252.chars().collect();
    let letter =
        |&byte: &u8| high.get(usize::from(byte.wrapping_sub(0x80))).copied().unwrap_or(char::from(byte));
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    if bytes.iter().filter(|byte| !byte.is_ascii()).count() <= 2 * stray {
        return bytes.iter().map(letter).collect();
    }
    bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(letter)))
        .collect()
}

/// What is inside a Markdown fence, as text copied from a chat often is. Lines keep their numbers.
pub fn unfenced(text: &str) -> &str {
    let inside = text.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    inside.and_then(|inside| Some(&inside[inside.find('\n')?..])).unwrap_or(text)
}

/// UTF-16 and UTF-32, told by their byte-order mark or by where the zeros of ASCII fall.
fn decode_wide(bytes: &[u8]) -> Option<Result<String>> {
    let head = &bytes[..bytes.len().min(512)];
    let zeros = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let mostly = |parity: usize| zeros(parity) * 8 > head.len() && zeros(1 - parity) * 4 < zeros(parity);
    let (width, big_endian) = match bytes {
        [0xff, 0xfe, 0, 0, ..] => (4, false),
        [0, 0, 0xfe, 0xff, ..] => (4, true),
        [0xff, 0xfe, ..] => (2, false),
        [0xfe, 0xff, ..] => (2, true),
        _ if mostly(1) => (2, false),
        _ if mostly(0) => (2, true),
        _ => return None,
    };
    let join = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
    let units = (bytes.chunks_exact(width))
        .map(|unit| if big_endian { unit.iter().fold(0, join) } else { unit.iter().rev().fold(0, join) });
    let text: Option<String> = if width == 2 {
        char::decode_utf16(units.map(|unit| unit as u16)).map(|letter| letter.ok()).collect()
    } else {
        units.map(char::from_u32).collect()
    };
    Some(text.ok_or_else(|| ReadErrorKind::InvalidUnicode(width * 8).into()))
}
