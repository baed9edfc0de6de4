//! Holds a file against its own checksums. Whatever the bytes, the work is bounded by their number.

use std::io::Read;

use flate2::bufread::{DeflateDecoder, GzDecoder, ZlibDecoder};

/// A file is unpacked to this many times its size and this much more, and is not judged if that is not all.
const MOST_TIMES: usize = 8;
const MOST_BEYOND: usize = 16 << 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Checked {
    /// `what` holds, and the file ends after `length` bytes.
    Holds {
        what: &'static str,
        length: usize,
    },
    Fails,
    /// It has no checksum that could be tried.
    Unknown,
}

/// The verdict that ends a check early.
type Step<T> = Result<T, Checked>;

fn part(file: &[u8], start: usize, length: usize) -> Step<&[u8]> {
    file.get(start..).and_then(|rest| rest.get(..length)).ok_or(Checked::Fails)
}

fn little(file: &[u8], start: usize, length: usize) -> Step<usize> {
    Ok(part(file, start, length)?.iter().rfold(0, |number, &byte| number << 8 | usize::from(byte)))
}

fn big(file: &[u8], start: usize) -> Step<usize> {
    Ok(part(file, start, 4)?.iter().fold(0, |number, &byte| number << 8 | usize::from(byte)))
}

fn require(is_so: bool) -> Step<()> {
    if is_so { Ok(()) } else { Err(Checked::Fails) }
}

fn verdict(what: &'static str, length: Step<usize>) -> Checked {
    length.map_or_else(|verdict| verdict, |length| Checked::Holds { what, length })
}

fn allowance(file: &[u8]) -> usize {
    file.len().saturating_mul(MOST_TIMES).saturating_add(MOST_BEYOND)
}

/// The CRC-32 of all that `reader` gives, which is taken from `allowance`.
fn unpack(reader: &mut impl Read, allowance: &mut usize) -> Step<usize> {
    let (mut sum, mut buffer) = (crc32fast::Hasher::new(), [0; 4_096]);
    while let count @ 1.. = reader.read(&mut buffer).or(Err(Checked::Fails))? {
        *allowance = allowance.checked_sub(count).ok_or(Checked::Unknown)?;
        sum.update(&buffer[..count]);
    }
    Ok(sum.finalize() as usize)
}

pub(super) fn png(file: &[u8]) -> Checked {
    let chunks = || {
        let mut at = 8;
        loop {
            let chunk = part(file, at + 4, big(file, at)?.saturating_add(4))?;
            require(crc32fast::hash(chunk) as usize == big(file, at + 4 + chunk.len())?)?;
            at += chunk.len() + 8;
            if chunk == b"IEND" {
                return Ok(at);
            }
        }
    };
    verdict("the checksum of every chunk", chunks())
}

pub(super) fn gzip(file: &[u8]) -> Checked {
    let mut reader = GzDecoder::new(file);
    let unpacked = unpack(&mut reader, &mut allowance(file));
    verdict("its checksum and its length", unpacked.map(|_| file.len() - reader.get_ref().len()))
}

pub(super) fn zlib(file: &[u8]) -> Checked {
    let (mut reader, mut left) = (ZlibDecoder::new(file), allowance(file));
    // A few bytes that unpack to nothing have a checksum that is the same for all.
    let unpacked = unpack(&mut reader, &mut left).and_then(|_| require(left < allowance(file)));
    verdict("its checksum", unpacked.map(|()| file.len() - reader.get_ref().len()))
}

/// The offsets and the fields are those of PKWARE's APPNOTE, section 4.3.
pub(super) fn zip(file: &[u8]) -> Checked {
    /// An archive may hold others, so its own end need not be the last. So many are looked at.
    const ENDS: usize = 8;
    let is_own = |&end: &usize| {
        let sizes = little(file, end + 12, 4).and_then(|size| Ok((size, little(file, end + 16, 4)?)));
        sizes.is_ok_and(|(size, start)| start.checked_add(size) == Some(end))
    };
    let Some(end) = memchr::memmem::rfind_iter(file, b"PK\x05\x06").take(ENDS).find(is_own) else {
        // The sizes of a very large archive stand elsewhere.
        return if memchr::memmem::rfind(file, b"PK\x06\x06").is_some() { Checked::Unknown } else { Checked::Fails };
    };
    let entries = || {
        let (mut listed, mut left) = (little(file, end + 16, 4)?, allowance(file));
        require(listed < end)?;
        while listed < end {
            entry(file, listed, &mut left)?;
            listed +=
                46 + little(file, listed + 28, 2)? + little(file, listed + 30, 2)? + little(file, listed + 32, 2)?;
        }
        Ok(file.len().min(end + 22 + little(file, end + 20, 2)?))
    };
    verdict("its directory, and the checksum of every entry", entries())
}

/// Holds the entry that the directory has at `listed` against its own header and its checksum.
fn entry(file: &[u8], listed: usize, left: &mut usize) -> Step<()> {
    let (start, name) = (little(file, listed + 42, 4)?, little(file, listed + 28, 2)?);
    require(part(file, listed, 4)? == b"PK\x01\x02")?;
    let size = little(file, listed + 20, 4)?;
    if size == u32::MAX as usize || start == u32::MAX as usize {
        return Err(Checked::Unknown);
    }
    require(part(file, start, 4)? == b"PK\x03\x04" && part(file, start + 8, 2)? == part(file, listed + 10, 2)?)?;
    require(part(file, start + 30, little(file, start + 26, 2)?)? == part(file, listed + 46, name)?)?;
    let mut packed = part(file, start + 30 + name + little(file, start + 28, 2)?, size)?;
    // Entries may overlap, so what is read is paid for too.
    *left = left.checked_sub(size + name + 1_000).ok_or(Checked::Unknown)?;
    let sum = match (little(file, listed + 10, 2)?, little(file, listed + 8, 1)? & 1) {
        (0, 0) => unpack(&mut packed, left)?,
        (8, 0) => unpack(&mut DeflateDecoder::new(packed), left)?,
        // It is under a password, or packed in a rarer way.
        _ => return Err(Checked::Unknown),
    };
    require(sum == little(file, listed + 16, 4)?)
}
