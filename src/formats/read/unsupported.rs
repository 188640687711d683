//! Files that are not networks, or not in a format that Waylay reads, so that they can be refused by name.

use super::cursor::starts_with_any_case;
use crate::formats::error::{ReadError, ReadErrorKind, Result};
use crate::formats::wording::excerpt;

const SAVE_AS_CSV: &str = "save the sheet of links as CSV";
pub const EXPORT: &str = "export it as GraphML, GML or an edge list";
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
    ("#!/", "a script", ""),
    ("\\documentclass", "a LaTeX document", ""),
    ("%yaml", "a YAML file", EXPORT),
    ("nodes:\n", "a YAML file", EXPORT),
    ("links:\n  ", "a YAML file", EXPORT),
    ("topology:\n", "a YAML file", EXPORT),
    ("table_dump", "a BGP table dump", "turn its AS paths into an edge list"),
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
    let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).take(40);
    let mut lines = line_starts.map(|at| text[at..].trim_start_matches(' '));
    let found = lines.find_map(|line| TEXT.iter().find(|(start, ..)| starts_with_any_case(line, start)));
    found.map_or(Ok(()), |(_, what, advice)| Err(refusal(what, advice)))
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
