//! Which file of a zip archive holds the network.

use super::{detect, encoding, table, unsupported};
use crate::formats::options::ReadOptions;

/// How much of a member is looked at to rank it.
pub const SAMPLE_BYTES: u64 = 8 << 10;

const NETWORK_EXTENSIONS: [&str; 10] =
    ["gns3", "topo", "gml", "graphml", "gexf", "dot", "gv", "net", "mtx", "waylay"];
const LINK_WORDS: [&str; 6] = ["edge", "edges", "edgelist", "link", "links", "linklist"];
const NODE_WORDS: [&str; 4] = ["node", "nodes", "nodelist", "vertices"];
const DOCUMENT_WORDS: [&str; 5] = ["readme", "license", "licence", "copying", "changelog"];
const DOCUMENT_EXTENSIONS: [&str; 8] = ["md", "pdf", "png", "jpg", "jpeg", "htm", "html", "bib"];

/// How likely a member is to be the network, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// By its name it is documentation or a picture.
    Document,
    /// By its name it lists only nodes.
    NodeList,
    /// No reader takes it. Refusing it with the cause is better than reading a README as links.
    Unreadable,
    Unknown,
    /// A table whose header names the two ends, or JSON that lists nodes or edges.
    MentionsLinks,
    /// Such as `road_links.csv`, or `roads.gml.gz`.
    NameSuggestsLinks,
    /// Such as `edges.csv`, which beats `edge_types.csv`.
    NamedLinks,
    /// Its opening lines are those of a network format.
    NetworkFormat,
}

/// `sample` is the start of the member, if that says anything about its content.
pub fn rank(file_name: &str, sample: Option<&[u8]>) -> Rank {
    let by_content = sample.map_or(Rank::Unknown, rank_content);
    let words = words(file_name);
    let has_word = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&word.as_str()));
    let lower_case = file_name.to_lowercase();
    let stem = lower_case.split('.').next().unwrap_or("");
    let uncompressed = lower_case.trim_end_matches(".gz").trim_end_matches(".bz2").trim_end_matches(".zip");
    let extension = uncompressed.rsplit_once('.').map_or("", |(_, extension)| extension);
    let is_document = has_word(&DOCUMENT_WORDS) || DOCUMENT_EXTENSIONS.contains(&extension);
    match by_content {
        Rank::Unreadable | Rank::Unknown if is_document => Rank::Document,
        Rank::Unreadable | Rank::NetworkFormat => by_content,
        _ if LINK_WORDS.contains(&stem) => Rank::NamedLinks,
        _ if has_word(&LINK_WORDS) || NETWORK_EXTENSIONS.contains(&extension) => Rank::NameSuggestsLinks,
        Rank::Unknown if has_word(&NODE_WORDS) => Rank::NodeList,
        _ => by_content,
    }
}

fn rank_content(sample: &[u8]) -> Rank {
    let Ok((text, _)) = unsupported::refuse_binary(sample).and_then(|()| encoding::decode(sample)) else {
        return Rank::Unreadable;
    };
    let mentions_links = match text.trim_start().chars().next() {
        None => return Rank::Unreadable,
        Some('{' | '[') => ["\"nodes\"", "\"edges\"", "\"waylay\""].iter().any(|key| text.contains(key)),
        Some(_) => match detect::format_of(&text, &ReadOptions::default()) {
            Ok(Some(_)) => return Rank::NetworkFormat,
            Ok(None) => table::has_link_header(&text),
            Err(_) => return Rank::Unreadable,
        },
    };
    if mentions_links { Rank::MentionsLinks } else { Rank::Unknown }
}

/// `roadLinks_2.csv` has the words "road", "links" and "csv".
fn words(file_name: &str) -> Vec<String> {
    let letters: Vec<char> = file_name.chars().collect();
    let is_one_word = |a: &char, b: &char| {
        a.is_alphabetic() && b.is_alphabetic() && !(a.is_lowercase() && b.is_uppercase())
    };
    letters.chunk_by(is_one_word).map(|word| String::from_iter(word).to_lowercase()).collect()
}
