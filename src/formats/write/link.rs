//! A scenario as it stands in a link.

use std::io::Write;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::write::ZlibEncoder;

use super::scenario_file;
use crate::formats::syntax::LINK_VERSION;
use crate::scenario::Scenario;

pub fn encode(scenario: &Scenario) -> String {
    pack(&scenario_file::write(scenario, scenario_file::Spacing::Tight))
}

/// Any text as a code that survives a link, a mail or a form.
pub fn pack(text: &str) -> String {
    let effort = if text.len() < 100_000 { Compression::best() } else { Compression::new(3) };
    let mut encoder = ZlibEncoder::new(Vec::new(), effort);
    let compressed = encoder.write_all(text.as_bytes()).and_then(|()| encoder.finish());
    let data = URL_SAFE_NO_PAD.encode(compressed.expect("writing to memory succeeds"));
    format!("{LINK_VERSION}.{}.{data}", data.len())
}
