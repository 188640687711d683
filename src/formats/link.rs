//! A scenario in a link: `version.length.data`, where the data is the scenario file, compressed with
//! zlib and written in URL-safe base 64. The length tells a cut link from an altered one.

use std::io::Write;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;

use super::packed::inflate;
use super::problem::{Problem, Result, grouped};
use super::scenario_file;
use crate::scenario::Scenario;

const VERSION: u32 = 1;

pub fn encode(scenario: &Scenario) -> String {
    let json = scenario_file::write(scenario, scenario_file::Spacing::Tight);
    let effort = if json.len() < 100_000 { Compression::best() } else { Compression::new(3) };
    let mut encoder = ZlibEncoder::new(Vec::new(), effort);
    let packed = encoder.write_all(json.as_bytes()).and_then(|()| encoder.finish());
    let data = URL_SAFE_NO_PAD.encode(packed.expect("writing to memory succeeds"));
    format!("{VERSION}.{}.{data}", data.len())
}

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
        Some(Ok(1..=VERSION)) => {}
        Some(Ok(newer)) if newer > VERSION => {
            return Err(Problem::new(format!(
                "the link is of version {newer}, from a newer Waylay; this one reads up to version {VERSION}"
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
