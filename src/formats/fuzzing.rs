//! The entry point of the fuzz target in `fuzz/`, which cannot reach the private readers itself.

use std::io::Write;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::write::ZlibEncoder;

use super::syntax::LINK_VERSION;
use super::{Export, ReadOptions, Separator, Shape, link, read, traffic, typed};
use crate::scenario::Scenario;

/// A few bytes can declare a million nodes, and saving those would take most of the fuzzer's time.
const MAX_SAVED_NODES: usize = 1000;

/// Hands `bytes` to every reader, and panics if one does, or if what was read cannot be saved and opened again.
pub fn fuzz(bytes: &[u8]) {
    let files = [ReadOptions::default(), ReadOptions::default().costs(), options_from(bytes)]
        .map(|options| read(bytes, &options));
    let text = String::from_utf8_lossy(bytes);
    let links = [link::decode(&text), link::decode(&as_link(bytes))];
    let scenarios =
        files.into_iter().flatten().map(|(scenario, _)| scenario).chain(links.into_iter().flatten());
    scenarios.filter(|scenario| scenario.network.names.len() <= MAX_SAVED_NODES).for_each(assert_reopens);
    drop(typed::read(&text));
    drop(traffic::read(bytes, &typed::read("a - b - c - 1 - 2").expect("this is a path")));
}

/// The choices follow from the length, so that every input stays an ordinary file.
fn options_from(bytes: &[u8]) -> ReadOptions {
    let mut rest = bytes.len();
    let mut pick = |choices: usize| {
        let choice = rest % choices;
        rest /= choices;
        choice
    };
    ReadOptions {
        shape: [Shape::Links, Shape::Matrix, Shape::Neighbours, Shape::NeighbourCosts].get(pick(5)).copied(),
        header: [true, false].get(pick(3)).copied(),
        columns: [["3", "1"], ["a", "b"]].get(pick(3)).map(|pair| pair.map(str::to_owned)),
        separator: Separator::ALL.get(pick(Separator::ALL.len() + 1)).copied(),
        costs: pick(2) == 0,
        cost_from: ["3", "weight"].get(pick(5)).map(ToString::to_string),
        least_cost: [1].get(pick(4)).copied(),
        no_link: ["0", "16"].get(pick(3)).map(ToString::to_string),
    }
}

/// A link with a sound length and checksum, which a fuzzer would hardly ever find by itself.
fn as_link(content: &[u8]) -> String {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::none());
    let compressed = encoder.write_all(content).and_then(|()| encoder.finish());
    let data = URL_SAFE_NO_PAD.encode(compressed.expect("writing to memory succeeds"));
    format!("{LINK_VERSION}.{}.{data}", data.len())
}

fn assert_reopens(scenario: Scenario) {
    let saved = Export::Scenario.write(&scenario, None);
    let (reopened, _) = read(saved.as_bytes(), &ReadOptions::default()).expect("a saved scenario opens");
    assert_eq!(Export::Scenario.write(&reopened, None), saved);
}
