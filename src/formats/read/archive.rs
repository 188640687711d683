//! gzip, bzip2 and zip, within the size limit.

use std::io::{Read, copy, sink};

use super::unsupported::{refusal, refuse_zip_entry};
use super::zip_member::{self, SAMPLE_BYTES};
use crate::formats::error::{ReadError, ReadErrorKind, Result};
use crate::formats::limits::{Limit, MAX_ARCHIVE_LAYERS, MAX_BYTES};
use crate::formats::warning::Warning;
use crate::formats::wording::excerpt;

/// Up to this size, content is decompressed straight into memory.
const UNMEASURED_BYTES: usize = 32 << 20;
/// Members of a zip file after these are ranked by name and size alone.
const MAX_SAMPLED_MEMBERS: usize = 1000;

/// All that a decoder from `open` yields. Larger content is measured before any more memory is taken.
pub fn decompress<R: Read>(
    open: impl Fn() -> R,
    damaged: impl Fn(std::io::Error) -> ReadError,
) -> Result<Vec<u8>> {
    let mut content = Vec::new();
    let mut decoder = open();
    if (&mut decoder).take(UNMEASURED_BYTES as u64).read_to_end(&mut content).map_err(&damaged)?
        < UNMEASURED_BYTES
    {
        return Ok(content);
    }
    let room = (MAX_BYTES - UNMEASURED_BYTES) as u64;
    let rest = copy(&mut decoder.take(room + 1), &mut sink()).map_err(&damaged)?;
    if rest > room {
        return Err(ReadErrorKind::OverLimit(Limit::Bytes).into());
    }
    content = Vec::with_capacity(UNMEASURED_BYTES + rest as usize + 1);
    open().read_to_end(&mut content).map_err(damaged)?;
    Ok(content)
}

#[derive(Clone, Copy)]
pub enum Archive {
    Gzip,
    Bzip2,
    Zip,
}

impl Archive {
    /// The kind of archive that begins with these bytes.
    pub fn of(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31 | 0x17, 0x41 | 0x72, ..] => Some(Self::Bzip2),
            [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Self::Zip),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Zip => "zip",
        }
    }

    pub fn extract(self, bytes: &[u8], warnings: &mut Vec<Warning>) -> Result<Vec<u8>> {
        let damaged = |error: std::io::Error| {
            ReadErrorKind::DamagedCompression { format: self.name(), cause: error.to_string() }.into()
        };
        match self {
            Self::Gzip => decompress(|| flate2::read::MultiGzDecoder::new(bytes), damaged),
            Self::Bzip2 => decompress(|| bzip2::read::MultiBzDecoder::new(bytes), damaged),
            Self::Zip => unzip(bytes, warnings),
        }
    }
}

/// Takes a file's path, and its content or the reason why there is none.
type Visit<'a> = dyn FnMut(&str, Result<&[u8]>) + 'a;

/// Visits the file, or if it is a zip, each file in it that is not hidden. All together are held to the size limit.
pub fn each_member(name: &str, bytes: &[u8], visit: &mut Visit) {
    visit_members(name, bytes, MAX_ARCHIVE_LAYERS, &mut { MAX_BYTES }, visit);
}

fn visit_members(name: &str, bytes: &[u8], layers: usize, room: &mut usize, visit: &mut Visit) {
    let damaged =
        |error: &dyn std::fmt::Display| ReadError::from(ReadErrorKind::UnreadableZip(error.to_string()));
    let mut archive = match Archive::of(bytes) {
        Some(Archive::Zip) if layers == 0 => {
            return visit(name, Err(ReadErrorKind::OverLimit(Limit::ArchiveLayers).into()));
        }
        Some(Archive::Zip) => match zip::ZipArchive::new(std::io::Cursor::new(bytes)) {
            Ok(archive) => archive,
            Err(error) => return visit(name, Err(damaged(&error))),
        },
        _ => return visit(name, Ok(bytes)),
    };
    for index in 0..archive.len() {
        let inner = archive
            .by_index_raw(index)
            .map(|member| String::from_utf8_lossy(member.name_raw()).into_owned())
            .unwrap_or_default();
        if inner.ends_with('/') || inner.split('/').any(|part| part.starts_with('.') || part == "__MACOSX") {
            continue;
        }
        let (path, mut content) = (format!("{name}/{inner}"), Vec::new());
        let member = archive.by_index(index).map_err(|error| damaged(&error));
        let size = member.and_then(|member| {
            member.take(*room as u64 + 1).read_to_end(&mut content).map_err(|error| damaged(&error))
        });
        let is_within = content.len() <= *room;
        *room = room.saturating_sub(content.len());
        match size {
            Ok(_) if is_within => visit_members(&path, &content, layers - 1, room, visit),
            Ok(_) => visit(&path, Err(ReadErrorKind::OverLimit(Limit::Bytes).into())),
            Err(error) => visit(&path, Err(error)),
        }
    }
}

/// Takes the member that is likeliest to be a network, the largest of equals, and warns of the others.
fn unzip(bytes: &[u8], warnings: &mut Vec<Warning>) -> Result<Vec<u8>> {
    let damaged =
        |error: &dyn std::fmt::Display| ReadError::from(ReadErrorKind::UnreadableZip(error.to_string()));
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).map_err(|error| damaged(&error))?;
    let mut members = Vec::new();
    for index in 0..archive.len() {
        let member = archive.by_index_raw(index).map_err(|error| damaged(&error))?;
        let (path, size) = (String::from_utf8_lossy(member.name_raw()).into_owned(), member.size());
        drop(member);
        refuse_zip_entry(&path)?;
        let name = path.rsplit(['/', '\\']).next().unwrap_or("");
        if name.is_empty() || name.starts_with('.') {
            continue;
        }
        // A damaged member is ranked by its name, so that its damage is reported if it is the network.
        let mut sample = Vec::new();
        let has_sample = members.len() < MAX_SAMPLED_MEMBERS
            && archive
                .by_index(index)
                .is_ok_and(|member| member.take(SAMPLE_BYTES).read_to_end(&mut sample).is_ok())
            && Archive::of(&sample).is_none();
        members.push((zip_member::rank(name, has_sample.then_some(&sample)), size, index, excerpt(&path)));
    }
    let has = |wanted: &str| {
        archive.file_names().any(|path| path.is_ok_and(|path| path.rsplit('/').next() == Some(wanted)))
    };
    if has("lab.sh") && has("routers.json") {
        return Err(refusal("a lab that Waylay exported", "open the scenario file that it was made from"));
    }
    members.sort();
    let (_, size, index, name) = members.pop().ok_or(ReadErrorKind::EmptyZip)?;
    if size > MAX_BYTES as u64 {
        return Err(ReadErrorKind::OverLimit(Limit::Bytes).into());
    }
    if let Some((.., other)) = members.last() {
        warnings.push(Warning::OtherMembersIgnored {
            read: name,
            others: members.len(),
            example: other.clone(),
        });
    }
    // The stated size may be false, so no more than that is taken.
    let mut content = Vec::new();
    let member = archive.by_index(index).map_err(|error| damaged(&error))?;
    member.take(size + 1).read_to_end(&mut content).map_err(|error| damaged(&error))?;
    if content.len() as u64 > size { Err(damaged(&"an entry is larger than it claims")) } else { Ok(content) }
}
