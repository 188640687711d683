//! Files that are not networks, or not in a format that Waylay reads, so that they can be refused by name.

use super::cost_values::{cost_number, is_infinity};
use super::cursor::starts_with_any_case;
use super::yaml;
use crate::formats::error::{ReadError, ReadErrorKind, Result};
use crate::formats::remedy::TableDoubt;
use crate::formats::wording::excerpt;

/// How many lines are searched for the marks of a format. Programs may begin with a long licence.
const MAX_LINES: usize = 200;

const SAVE_AS_CSV: &str = "save the sheet of links as CSV";
pub const EXPORT: &str = "export it as GraphML, GML or an edge list";
const MININET: &str = "open the line of pairs that Mininet prints under \"Adding links\"";
const UNPACK: &str = "unpack it first";

/// Signature, its offset, what it is, and what to do about it.
const BINARY: &[(&[u8], usize, &str, &str)] = &[
    (b"\x89PNG", 0, "a PNG image", ""),
    (b"\xff\xd8\xff", 0, "a JPEG image", ""),
    (b"GIF87a", 0, "a GIF image", ""),
    (b"GIF89a", 0, "a GIF image", ""),
    (b"WEBPVP8", 8, "a WebP image", ""),
    (b"II*\0", 0, "a TIFF image", ""),
    (b"MM\0*", 0, "a TIFF image", ""),
    (b"%PDF-", 0, "a PDF document", ""),
    (b"%!PS", 0, "a PostScript document", ""),
    (b"{\\rtf", 0, "an RTF document", "save it as plain text"),
    (b"\xd0\xcf\x11\xe0", 0, "an Excel workbook or another Office document", SAVE_AS_CSV),
    (b"SQLite format 3\0", 0, "an SQLite database", EXPORT),
    (b"PAR1\x15", 0, "a Parquet table", SAVE_AS_CSV),
    (b"\x89HDF", 0, "an HDF5 file", EXPORT),
    (b"MATLAB 5.0", 0, "a MATLAB file", EXPORT),
    (b"\x93NUMPY", 0, "a NumPy array", "save it with savetxt"),
    (b"\x80\x04\x95", 0, "a Python pickle", EXPORT),
    (b"\x80\x05\x95", 0, "a Python pickle", EXPORT),
    (b"\xe2\x9b\xbe gt", 0, "a graph-tool file", EXPORT),
    (b"\x7fELF", 0, "a program", ""),
    (b"\xfd7zXZ\0", 0, "an xz archive", UNPACK),
    (b"7z\xbc\xaf", 0, "a 7-Zip archive", UNPACK),
    (b"Rar!\x1a", 0, "a RAR archive", UNPACK),
    (b"\x28\xb5\x2f\xfd", 0, "a Zstandard archive", UNPACK),
    (b"ustar\0", 257, "a tar archive", UNPACK),
    (b"ustar  \0", 257, "a tar archive", UNPACK),
];

/// How a line near the top begins, in any letter case; what the file is; and what to do about it.
const TEXT: &[(&str, &str, &str)] = &[
    ("version https://git-lfs", "a Git LFS pointer", "download the file that it points to"),
    ("404: not found", "a server's error message", "check the address"),
    ("nodedef>", "a GUESS GDF file", EXPORT),
    ("(tlp ", "a Tulip file", EXPORT),
    ("dl n=", "a UCINET DL file", EXPORT),
    ("dl n =", "a UCINET DL file", EXPORT),
    ("format = ", "a UCINET DL file", EXPORT),
    ("format=", "a UCINET DL file", EXPORT),
    ("*node data", "a NetDraw VNA file", EXPORT),
    ("*tie data", "a NetDraw VNA file", EXPORT),
    ("leda.graph", "a LEDA file", EXPORT),
    (">>graph6<<", "a graph6 file", EXPORT),
    (">>sparse6<<", "a sparse6 file", EXPORT),
    ("topology: (", "a BRITE file", EXPORT),
    ("@nodes", "a LEMON file", EXPORT),
    ("@startuml", "a PlantUML diagram", EXPORT),
    ("@prefix ", "an RDF file", EXPORT),
    ("sequencediagram", "a Mermaid diagram other than a flowchart", EXPORT),
    ("classdiagram", "a Mermaid diagram other than a flowchart", EXPORT),
    ("statediagram", "a Mermaid diagram other than a flowchart", EXPORT),
    ("erdiagram", "a Mermaid diagram other than a flowchart", EXPORT),
    ("```mermaid", "a document with a Mermaid diagram in it", "copy the diagram alone"),
    ("\\begin{tikzpicture}", "a TikZ picture", EXPORT),
    ("\\tikz", "a TikZ picture", EXPORT),
    ("\\node", "a TikZ picture", EXPORT),
    ("\\draw", "a TikZ picture", EXPORT),
    ("from mininet", "a Python program for Mininet", MININET),
    ("import mininet", "a Python program for Mininet", MININET),
    ("set ns [new", "an ns-2 script in Tcl", EXPORT),
    ("$ns duplex-link", "an ns-2 script in Tcl", EXPORT),
    ("submodules:", "an OMNeT++ NED file", EXPORT),
    ("#include \"ns3", "an ns-3 program in C++", EXPORT),
    ("#include <ns3", "an ns-3 program in C++", EXPORT),
    ("node n0 {", "an IMUNES or CORE file", EXPORT),
    ("node n1 {", "an IMUNES or CORE file", EXPORT),
    ("label src dest bw", "a REPETITA file of demands", "open the .graph file beside it"),
    ("table_dump", "a BGP table dump", "turn its AS paths into an edge list"),
];

/// The same for beginnings that a table could have too, so that they only name a text that is none.
const NO_TABLE: &[(&str, &str, &str)] = &[
    ("import ", "a program in Python or another language", ""),
    ("def ", "a Python program", ""),
    ("#include", "a program in C or C++", ""),
    ("public class ", "a Java program", ""),
    ("function ", "a program", ""),
    ("#!/", "a script", ""),
    ("\\documentclass", "a LaTeX document", ""),
    ("interface ", "one router's configuration", ""),
    ("router ospf", "one router's configuration", ""),
    ("router bgp", "one router's configuration", ""),
    ("ip address ", "one router's configuration", ""),
    ("%yaml", OTHER_YAML, EXPORT),
    ("nodes:\n", OTHER_YAML, EXPORT),
    ("links:\n", OTHER_YAML, EXPORT),
    ("edges:\n", OTHER_YAML, EXPORT),
    ("topology:\n", OTHER_YAML, EXPORT),
    ("services:\n", OTHER_YAML, EXPORT),
    ("apiversion:", OTHER_YAML, EXPORT),
];
pub const OTHER_YAML: &str = "YAML of a kind other than containerlab's and netlab's";

/// Words in the header of each table that Waylay exports as results.
const OWN_TABLES: [([&str; 2], &str); 3] = [
    (["colluder", "connected_to"], "Waylay's table of results"),
    (["strategy", "interval_low"], "Waylay's table of a sweep"),
    (["next_hops", "true_distance"], "a routing table from Waylay"),
];

/// `advice` is empty if there is none.
pub fn refusal(what: &str, advice: &'static str) -> ReadError {
    ReadErrorKind::Unsupported {
        what: what.to_owned(),
        advice: Some(advice).filter(|advice| !advice.is_empty()),
    }
    .into()
}

pub fn refuse_binary(bytes: &[u8]) -> Result<()> {
    let found =
        BINARY.iter().find(|(magic, at, ..)| bytes.get(*at..).is_some_and(|rest| rest.starts_with(magic)));
    found.map_or(Ok(()), |(_, _, what, advice)| Err(refusal(what, advice)))
}

/// Many programs' documents are zip files, told apart by the names inside.
pub fn refuse_zip_entry(path: &str) -> Result<()> {
    Err(match path {
        "xl/workbook.xml" | "xl/workbook.bin" => refusal("an Excel workbook", SAVE_AS_CSV),
        "word/document.xml" => refusal("a Word document", ""),
        "ppt/presentation.xml" => refusal("a PowerPoint presentation", ""),
        "visio/document.xml" => refusal("a Visio drawing", EXPORT),
        "content.xml" => refusal("an OpenDocument workbook or text", SAVE_AS_CSV),
        "Index/Document.iwa" => refusal("a Numbers workbook", SAVE_AS_CSV),
        "Project_xml" => refusal("a Gephi project", EXPORT),
        _ if path.starts_with("CytoscapeSession") => refusal("a Cytoscape session", EXPORT),
        _ => return Ok(()),
    })
}

/// For text that no reader has claimed, before it is taken for a table.
pub fn refuse_text(text: &str) -> Result<()> {
    if is_trivial_graph_format(text) {
        return Err(refusal("a Trivial Graph Format (TGF) file", EXPORT));
    }
    if let Some(line) = json_under_comments(text) {
        return Err(ReadErrorKind::Malformed(
            "JSON begins here, and allows no comments; remove the lines above it",
        )
        .at(line));
    }
    let first = text.lines().find(|line| !line.trim().is_empty() && !line.starts_with('#')).unwrap_or("");
    if let Some((_, what)) =
        OWN_TABLES.iter().find(|(words, _)| words.iter().all(|word| first.contains(word)))
    {
        return Err(refusal(what, "open the scenario file, or an export of the links"));
    } else if first.contains(" @") && (first.contains("-> <") || first.contains("-> {")) {
        return Err(refusal("a Rocketfuel map (.cch)", "open its file of weights or latencies instead"));
    } else if text.lines().take(2).any(|line| line.contains("<->") && line.contains("(OK OK)")) {
        return Err(refusal("Mininet's list of interfaces", MININET));
    } else if is_nested_yaml(text) {
        return Err(refusal(OTHER_YAML, EXPORT));
    } else if is_hpcc(text) {
        return Err(refusal("a topology for the HPCC simulator", "remove its first two lines"));
    }
    by_beginning(text, TEXT).map_or(Ok(()), Err)
}

/// Names the format of a text that turned out to be no table, where that can be told.
pub fn named(error: ReadError, text: &str) -> ReadError {
    use TableDoubt::{NoNetwork, NotNames, OneColumn, RaggedRows, UnclearEnds};
    if !matches!(
        error.kind(),
        ReadErrorKind::Table(NoNetwork | NotNames(_) | OneColumn | RaggedRows | UnclearEnds { .. })
    ) {
        return error;
    }
    let is_labelled_arrow = |line: &str| {
        line.split_once(" -> ").or(line.split_once(" -- ")).is_some_and(|(_, after)| after.contains(": "))
    };
    let d2 = || {
        text.lines()
            .take(MAX_LINES)
            .any(is_labelled_arrow)
            .then(|| refusal("a D2 diagram, or links with labels that are not costs", "remove the labels"))
    };
    by_beginning(text, NO_TABLE).or_else(d2).unwrap_or(error)
}

/// For a text that begins like JSON, and is none.
pub fn ini_file(text: &str) -> Option<ReadError> {
    let section = text.lines().next()?.trim_end().strip_prefix('[')?.strip_suffix(']')?;
    (section.starts_with(char::is_alphanumeric) && !section.contains(','))
        .then(|| refusal("a file of settings (INI or TOML)", ""))
}

/// By the first of `kinds` that some line near the top begins like.
fn by_beginning(text: &str, kinds: &[(&str, &str, &'static str)]) -> Option<ReadError> {
    let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).take(MAX_LINES);
    let lines: Vec<&str> = line_starts.map(|at| text[at..].trim_start_matches([' ', '\t'])).collect();
    let found = kinds.iter().find(|(start, ..)| lines.iter().any(|line| starts_with_any_case(line, start)));
    found.map(|(_, what, advice)| refusal(what, advice))
}

/// A key inside a key, with a setting below it where a list of neighbours would have a cost.
fn is_nested_yaml(text: &str) -> bool {
    let lines: Vec<&str> = yaml::first_lines(text).take(MAX_LINES).collect();
    let depth = |line: &str| line.len() - line.trim_start().len();
    lines.windows(3).any(|three| {
        let is_setting = three[2]
            .split_once(": ")
            .is_some_and(|(_, value)| cost_number(value).is_none() && !is_infinity(value));
        is_setting && three.windows(2).all(|two| two[0].ends_with(':') && depth(two[0]) < depth(two[1]))
    })
}

/// The numbers of nodes, switches and links, then that many switches, then links with a speed.
fn is_hpcc(text: &str) -> bool {
    let rows: Vec<&str> = text.trim_start().lines().take(3).collect();
    let [counts, switches, link] = rows[..] else { return false };
    matches!(counts.split_whitespace().collect::<Vec<_>>()[..], [_, count, _] if count.parse() == Ok(switches.split_whitespace().count()))
        && !switches.contains("bps")
        && link.contains("bps")
}

fn json_under_comments(text: &str) -> Option<usize> {
    let is_comment = |line: &str| ["//", "/*", "*", "#"].iter().any(|mark| line.starts_with(mark));
    let mut lines = text.lines().map(str::trim).zip(1..);
    let (first, line) = lines.find(|(line, _)| !line.is_empty() && !is_comment(line))?;
    let inside = first.strip_prefix('{')?.trim_start();
    (inside.is_empty() || inside.starts_with('"')).then_some(line)
}

/// Nodes that count up from 1, a lone `#`, and then links between those numbers.
fn is_trivial_graph_format(text: &str) -> bool {
    let number = |line: &str, word: usize| line.split_whitespace().nth(word)?.parse::<usize>().ok();
    let nodes = text.lines().zip(1..).take_while(|&(line, count)| number(line, 0) == Some(count)).count();
    let is_link = |line: &str| [0, 1].iter().all(|&end| number(line, end).is_some_and(|node| node <= nodes));
    let mut rest = text.trim_end().lines().skip(nodes);
    nodes > 1
        && !text.lines().take(nodes).all(|line| number(line, 1).is_some())
        && rest.next().map(str::trim) == Some("#")
        && rest.all(is_link)
}

/// For markup that no reader takes, by the name of its root element in lower case.
pub fn markup_refusal(root: &str) -> ReadError {
    match root {
        "html" | "head" | "body" | "div" | "meta" | "title" | "script" | "table" | "pre" => {
            ReadErrorKind::WebPage.into()
        }
        "" => ReadErrorKind::ends_early("before its first XML element").into(),
        "svg" => refusal("an SVG image", ""),
        "workbook" => refusal("an Excel workbook", SAVE_AS_CSV),
        "mxfile" | "mxgraphmodel" => refusal("a draw.io diagram", EXPORT),
        "kml" | "gpx" | "osm" | "featurecollection" => refusal("map data", EXPORT),
        "graph" => refusal("an XGMML file", EXPORT),
        "network" => refusal("SNDlib XML", "download the native format instead"),
        _ => refusal(&format!("XML with the root element <{}>", excerpt(root)), EXPORT),
    }
}
