//! Decompression within the size limit.

use std::io::{Read, copy, sink};

use super::problem::{MOST_BYTES, Problem, Result};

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
    let room = (MOST_BYTES - TRUSTED_BYTES) as u64;
    let rest = copy(&mut decoder.take(room + 1), &mut sink()).map_err(&damaged)?;
    if rest > room {
        return Err(Problem::too_large());
    }
    content = Vec::with_capacity(TRUSTED_BYTES + rest as usize + 1);
    open().read_to_end(&mut content).map_err(damaged)?;
    Ok(content)
}
