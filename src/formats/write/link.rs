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
    let json = scenario_file::write(scenario, scenario_file::Spacing::Tight);
    let effort = if json.len() < 100_000 { Compression::best() } else { Compression::new(3) };
    let mut encoder = ZlibEncoder::new(Vec::new(), effort);
    let compressed = encoder.write_all(json.as_bytes()).and_then(|()| encoder.finish());
    let data = URL_SAFE_NO_PAD.encode(compressed.expect("writing to memory succeeds"));
    format!("{LINK_VERSION}.{}.{data}", data.len())
}
