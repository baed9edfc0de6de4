//! gzip and zlib.

use std::io::Read;

use flate2::Compression;
use flate2::read::{GzDecoder, GzEncoder, ZlibDecoder, ZlibEncoder};

use crate::error::{Error, Result};

/// The most that compressed data may expand to: 64 MiB. A search counts all the archives of one input together.
pub const MAX_EXPANDED_BYTES: usize = 64 << 20;

pub(super) fn deflate(bytes: &[u8], is_gzip: bool) -> Vec<u8> {
    let (mut packed, level) = (Vec::new(), Compression::default());
    // Reading from memory cannot fail.
    let _ = if is_gzip {
        GzEncoder::new(bytes, level).read_to_end(&mut packed)
    } else {
        ZlibEncoder::new(bytes, level).read_to_end(&mut packed)
    };
    packed
}

/// Nothing if it is damaged, which its checksum shows.
pub(super) fn inflate(packed: &[u8], is_gzip: bool) -> Result<Option<Vec<u8>>> {
    let reader: Box<dyn Read> =
        if is_gzip { Box::new(GzDecoder::new(packed)) } else { Box::new(ZlibDecoder::new(packed)) };
    let mut bytes = Vec::new();
    match reader.take(MAX_EXPANDED_BYTES as u64 + 1).read_to_end(&mut bytes) {
        Ok(length) if length > MAX_EXPANDED_BYTES => Err(Error::ExpandsTooFar),
        read => Ok(read.ok().map(|_| bytes)),
    }
}
