//! Decompression within the size limit.

use std::io::{Read, copy, sink};

use super::foreign::refuse_zip_entry;
use crate::formats::problem::{MAX_BYTES, Problem, Result, excerpt};

/// Up to this size, content is unpacked straight into memory.
const TRUSTED_BYTES: usize = 32 << 20;

/// All that a decoder from `open` yields. Larger content is measured before any more memory is taken.
pub fn inflate<R: Read>(
    open: impl Fn() -> R,
    damaged: impl Fn(std::io::Error) -> Problem,
) -> Result<Vec<u8>> {
    let mut content = Vec::new();
    let mut decoder = open();
    if (&mut decoder).take(TRUSTED_BYTES as u64).read_to_end(&mut content).map_err(&damaged)? < TRUSTED_BYTES
    {
        return Ok(content);
    }
    let room = (MAX_BYTES - TRUSTED_BYTES) as u64;
    let rest = copy(&mut decoder.take(room + 1), &mut sink()).map_err(&damaged)?;
    if rest > room {
        return Err(Problem::too_large());
    }
    content = Vec::with_capacity(TRUSTED_BYTES + rest as usize + 1);
    open().read_to_end(&mut content).map_err(damaged)?;
    Ok(content)
}

/// The content of a gzip, bzip2 or zip file, and the name of its packing; `None` for any other file.
pub fn unpack(bytes: &[u8], warnings: &mut Vec<String>) -> Result<Option<(Vec<u8>, &'static str)>> {
    let damaged = |kind: &'static str| {
        move |error| Problem::new(format!("the {kind} file is damaged or ends early ({error})"))
    };
    Ok(Some(match bytes {
        [0x1f, 0x8b, ..] => (inflate(|| flate2::read::MultiGzDecoder::new(bytes), damaged("gzip"))?, "gzip"),
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31 | 0x17, 0x41 | 0x72, ..] => {
            (inflate(|| bzip2::read::MultiBzDecoder::new(bytes), damaged("bzip2"))?, "bzip2")
        }
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => (unzip(bytes, warnings)?, "zip"),
        _ => return Ok(None),
    }))
}

/// Takes the entry that looks most like a network, and names the others.
fn unzip(bytes: &[u8], warnings: &mut Vec<String>) -> Result<Vec<u8>> {
    const NETWORKS: [&str; 10] =
        [".gml", ".graphml", ".gexf", ".dot", ".gv", ".net", ".mtx", ".waylay", "edge", "link"];
    const EXTRAS: [&str; 9] = ["readme", "licen", "copying", ".md", ".pdf", ".png", ".jpg", ".htm", "node"];
    let damaged =
        |error: &dyn std::fmt::Display| Problem::new(format!("the zip file cannot be read: {error}"));
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    let mut entries = Vec::new();
    for index in 0..archive.len() {
        let entry = archive.by_index_raw(index).map_err(|error| damaged(&error))?;
        let path = String::from_utf8_lossy(entry.name_raw()).into_owned();
        refuse_zip_entry(&path)?;
        let name = path.rsplit(['/', '\\']).next().unwrap_or("").to_lowercase();
        let is_like = |words: &[&str]| words.iter().any(|word| name.contains(word));
        if !name.is_empty() && !name.starts_with('.') {
            entries.push((is_like(&NETWORKS), !is_like(&EXTRAS), entry.size(), index, excerpt(&path)));
        }
    }
    entries.sort();
    let (.., size, index, name) = entries.pop().ok_or_else(|| Problem::new("the zip file holds no files"))?;
    if size > MAX_BYTES as u64 {
        return Err(Problem::too_large());
    }
    if let Some((.., other)) = entries.last() {
        warnings.push(format!(
            "\"{name}\" was read. Other files in the archive ignored: {} (such as \"{other}\").",
            entries.len()
        ));
    }
    // The stated size may be false, so no more than that is taken.
    let mut content = Vec::new();
    let entry = archive.by_index(index).map_err(|error| damaged(&error))?;
    entry.take(size + 1).read_to_end(&mut content).map_err(|error| damaged(&error))?;
    if content.len() as u64 > size { Err(damaged(&"an entry is larger than it claims")) } else { Ok(content) }
}
