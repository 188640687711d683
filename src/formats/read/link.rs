//! The scenario in a link. A link opens whole or not at all.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::read::ZlibDecoder;

use super::packed::inflate;
use super::scenario_file;
use crate::formats::problem::{Problem, Result, grouped};
use crate::formats::syntax::LINK_VERSION;
use crate::scenario::Scenario;

pub fn decode(code: &str) -> Result<Scenario> {
    let altered = || {
        Problem::new(
            "the link was altered on its way, so that its content no longer checks out; ask for it again",
        )
    };
    let cut = |detail: &str| {
        Problem::new(format!("the link was cut short{detail}; ask for the whole link, or for the file"))
    };
    // Mail and chat add spaces at line breaks, and take a sentence's punctuation for part of the link.
    let code: String = code.trim_end_matches(['.', ',', ')', '>', '!', '?']).split_whitespace().collect();
    let mut parts = code.splitn(3, '.');
    match parts.next().map(str::parse::<u32>) {
        Some(Ok(1..=LINK_VERSION)) => {}
        Some(Ok(newer)) if newer > LINK_VERSION => {
            return Err(Problem::new(format!(
                "the link is of version {newer}, from a newer Waylay; this one reads up to version {LINK_VERSION}"
            )));
        }
        _ => return Err(if code.is_empty() { cut("") } else { altered() }),
    }
    let (Some(length), Some(data)) = (parts.next(), parts.next()) else { return Err(cut("")) };
    let length: usize = length.parse().map_err(|_| altered())?;
    if data.len() < length {
        return Err(cut(&format!(
            ": it has {} of its {} characters",
            grouped(data.len() as u64),
            grouped(length as u64)
        )));
    }
    let packed = URL_SAFE_NO_PAD.decode(data).ok().filter(|_| data.len() == length).ok_or_else(altered)?;
    let json = inflate(|| ZlibDecoder::new(&packed[..]), |_| altered())?;
    scenario_file::parse(std::str::from_utf8(&json).map_err(|_| altered())?)
}
