//! What the parts of a file that are surely read say of its other bytes: by lengths, offsets, and what it has twice.

use super::marks::Mark;

/// So many entries or chunks are followed.
const MOST_PARTS: usize = 64;

/// Whether the byte at a place is surely right.
pub(crate) type IsSure<'a> = &'a dyn Fn(usize) -> bool;
pub(crate) type Structure = fn(&[u8], IsSure) -> Vec<Mark>;

struct Reader<'a> {
    file: &'a [u8],
    is_sure: IsSure<'a>,
    expected: Vec<Mark>,
}

impl Reader<'_> {
    fn sure(&self, at: usize, length: usize) -> Option<&[u8]> {
        self.file.get(at..)?.get(..length).filter(|_| (at..at + length).all(self.is_sure))
    }

    fn little(&self, at: usize, length: usize) -> Option<usize> {
        Some(self.sure(at, length)?.iter().rfold(0, |number, &byte| number << 8 | usize::from(byte)))
    }

    fn expect(&mut self, at: usize, bytes: &[u8]) {
        self.expected.extend((at..self.file.len()).zip(bytes).map(|(at, &byte)| Mark::usual(at, byte)));
    }

    /// Takes the `length` bytes at `one` and at `other` to be the same.
    fn tie(&mut self, one: usize, other: usize, length: usize) {
        for (from, to) in (0..length).flat_map(|step| [(one + step, other + step), (other + step, one + step)]) {
            if let Some(&[byte]) = self.sure(from, 1).filter(|_| !(self.is_sure)(to)) {
                self.expect(to, &[byte]);
            }
        }
    }

    /// Whether `bytes` stand at `at`, as far as can be told: most of them do, and no sure byte differs.
    fn has(&self, at: usize, bytes: &[u8]) -> bool {
        let pairs = || (at..self.file.len()).zip(bytes).map(|(at, &byte)| (at, self.file[at] == byte));
        pairs().all(|(at, is_same)| is_same || !(self.is_sure)(at)) && pairs().filter(|own| own.1).count() >= 3
    }
}

/// The directory repeats each entry's header and name, and the last record says where the directory is.
pub(super) fn zip(file: &[u8], is_sure: IsSure) -> Vec<Mark> {
    const LISTED: &[u8] = b"PK\x01\x02";
    /// The directory is looked for in so many of the last bytes.
    const REACH: usize = 1 << 14;
    let (mut reader, end) = (Reader { file, is_sure, expected: Vec::new() }, file.len().saturating_sub(22));
    // Where the sign itself is in doubt, the method and the version beside it are those of the first entry.
    let is_listed = |&at: &usize| {
        let alike = (0..22).filter(|step| file.get(at + 6 + step).is_some_and(|own| Some(own) == file.get(4 + step)));
        reader.has(at, LISTED) || (at > 30 && alike.count() >= 14)
    };
    let entries = Vec::from_iter((end.saturating_sub(REACH)..end).filter(is_listed).take(MOST_PARTS));
    reader.tie(end + 8, end + 10, 2);
    for (rank, &listed) in entries.iter().enumerate() {
        reader.expect(listed, LISTED);
        reader.expect(listed + 32, &[0; 4]);
        let is_first = rank == 0 && listed + REACH > end + 1_000;
        let Some(start) = reader.little(listed + 42, 4).or(is_first.then_some(0)).filter(|&own| own < listed) else {
            continue;
        };
        if start == 0 {
            reader.expect(listed + 42, &[0; 4]);
            reader.expect(end + 12, [end - listed, listed].map(|own| (own as u32).to_le_bytes()).as_flattened());
        }
        reader.expect(start, b"PK\x03\x04");
        // An entry that was written as a stream has its checksum and its sizes after it.
        let is_streamed = reader.little(listed + 8, 1).or(reader.little(start + 6, 1)).is_some_and(|own| own & 8 > 0);
        reader.tie(listed + 6, start + 4, if is_streamed { 10 } else { 22 });
        reader.tie(listed + 28, start + 26, 2);
        let name = reader.little(listed + 28, 1).or(reader.little(start + 26, 1));
        reader.tie(listed + 46, start + 30, name.unwrap_or(0));
    }
    reader.expected
}

/// Each chunk has its length before its name, and its checksum after it.
pub(super) fn png(file: &[u8], is_sure: IsSure) -> Vec<Mark> {
    const NAMES: [&[u8]; 12] =
        [b"IDAT", b"IEND", b"PLTE", b"pHYs", b"sRGB", b"gAMA", b"cHRM", b"iCCP", b"tEXt", b"iTXt", b"tIME", b"bKGD"];
    let (mut reader, mut at) = (Reader { file, is_sure, expected: Vec::new() }, 8);
    for _ in 0..MOST_PARTS {
        let name = NAMES.into_iter().find(|name| reader.has(at + 4, name));
        name.into_iter().for_each(|name| reader.expect(at + 4, name));
        // Most pictures end with one chunk of pixels.
        let rest = (file.len().saturating_sub(at + 24) as u32).to_be_bytes();
        if name == Some(NAMES[0]) && reader.has(at, &rest) {
            reader.expect(at, &rest);
        }
        let length = reader.sure(at, 4).map(|own| own.iter().fold(0, |number, &byte| number << 8 | usize::from(byte)));
        let Some(length) = length.filter(|&own| own < file.len()) else { break };
        if let Some(sum) = reader.sure(at + 4, length + 4).map(crc32fast::hash) {
            reader.expect(at + 8 + length, &sum.to_be_bytes());
        }
        at += length + 12;
    }
    reader.expected
}
