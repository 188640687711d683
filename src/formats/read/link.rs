//! The scenario in a link. A link opens whole or not at all.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::read::ZlibDecoder;

use super::archive::decompress;
use super::scenario_file;
use crate::formats::error::{ReadError, ReadErrorKind, Result};
use crate::formats::syntax::LINK_VERSION;
use crate::scenario::Scenario;

pub fn decode(code: &str) -> Result<Scenario> {
    scenario_file::parse(&unpack(code)?)
}

/// The text in a code.
pub fn unpack(code: &str) -> Result<String> {
    let altered = || ReadError::from(ReadErrorKind::LinkAltered);
    let cut = |lengths| ReadError::from(ReadErrorKind::LinkCutShort(lengths));
    // Mail and chat add spaces at line breaks, and take a sentence's punctuation for part of the link.
    let code: String = code.trim_end_matches(['.', ',', ')', '>', '!', '?']).split_whitespace().collect();
    let mut parts = code.splitn(3, '.');
    match parts.next().map(str::parse::<u32>) {
        Some(Ok(1..=LINK_VERSION)) => {}
        Some(Ok(newer)) if newer > LINK_VERSION => {
            return Err(
                ReadErrorKind::NewerVersion { what: "link", version: newer, newest: LINK_VERSION }.into()
            );
        }
        _ => return Err(if code.is_empty() { cut(None) } else { altered() }),
    }
    let (Some(length), Some(data)) = (parts.next(), parts.next()) else { return Err(cut(None)) };
    let length: usize = length.parse().map_err(|_| altered())?;
    if data.len() < length {
        return Err(cut(Some((data.len(), length))));
    }
    let compressed =
        URL_SAFE_NO_PAD.decode(data).ok().filter(|_| data.len() == length).ok_or_else(altered)?;
    let json = decompress(|| ZlibDecoder::new(&compressed[..]), |_| altered())?;
    String::from_utf8(json).map_err(|_| altered())
}
