//! The common kinds of file, by their fixed bytes and by the bytes that are commonest in them.

/// The cost in nats of a byte that a kind always has, of one that it usually has, and of any other in its place.
const FIXED: [f64; 2] = [0.0, 25.0];
const USUAL: [f64; 2] = [0.35, 6.75];

pub(crate) struct FileKind {
    pub name: &'static str,
    /// Its first and its last bytes in hex. One with `?` is only usual, and `..` may be any.
    head: &'static str,
    tail: &'static str,
    /// The shares of its commonest bytes. The others are taken to be equally common.
    pub common: &'static [(u8, f64)],
}

/// Padding, small numbers, and the commonest instructions of x86.
const PROGRAM: &[(u8, f64)] = &[
    (0x00, 0.3),
    (0xFF, 0.04),
    (0x48, 0.025),
    (0x01, 0.015),
    (0x8B, 0.012),
    (0x89, 0.012),
    (0x0F, 0.012),
    (0x24, 0.01),
    (0xE8, 0.008),
    (0x20, 0.008),
    (0x08, 0.008),
    (0x02, 0.008),
];
/// The text between a document's compressed streams.
const DOCUMENT: &[(u8, f64)] = &[
    (b' ', 0.04),
    (b'0', 0.035),
    (b'\n', 0.012),
    (b'e', 0.012),
    (b'/', 0.01),
    (b'1', 0.01),
    (b'n', 0.009),
    (b't', 0.009),
    (b'o', 0.008),
];

pub(crate) const FILE_KINDS: &[FileKind] = &[
    FileKind {
        name: "PNG image",
        head: "89 50 4E 47 0D 0A 1A 0A 00 00 00 0D 49 48 44 52 00 00? .. .. 00 00? .. .. 08? .. 00 00 00?",
        tail: "00? 00? 00? 00? 49? 45? 4E? 44? AE? 42? 60? 82?",
        common: &[],
    },
    FileKind {
        name: "JPEG image",
        head: "FF D8 FF E0? 00? 10? 4A? 46? 49? 46? 00? 01? 01?",
        tail: "FF? D9?",
        common: &[],
    },
    FileKind { name: "GIF image", head: "47 49 46 38 39? 61 .. .. .. .. .. 00? 00?", tail: "00? 3B?", common: &[] },
    FileKind {
        name: "ZIP archive",
        head: "50 4B 03 04 14? 00? 00? 00? 08? 00 .. .. .. .. .. .. .. .. .. .. .. 00? .. .. .. 00? .. 00 .. 00?",
        tail: "50? 4B? 05? 06? 00? 00? 00? 00? .. 00? .. 00? .. .. 00? 00? .. .. .. 00? 00? 00?",
        common: &[],
    },
    FileKind {
        name: "PDF document",
        head: "25 50 44 46 2D 31? 2E .. 0A? 25?",
        tail: "0A? 25? 25? 45? 4F? 46? 0A?",
        common: DOCUMENT,
    },
    FileKind { name: "gzip archive", head: "1F 8B 08 00? .. .. .. .. 00? 03?", tail: "00? 00?", common: &[] },
    FileKind {
        name: "ELF program",
        head: "7F 45 4C 46 02? 01? 01 00? 00? 00 00 00 00 00 00 00",
        tail: "",
        common: PROGRAM,
    },
    FileKind {
        name: "PE program",
        head: "4D 5A 90? 00? 03? 00? 00? 00? 04? 00? 00? 00? FF? FF? 00? 00?",
        tail: "",
        common: PROGRAM,
    },
    FileKind { name: "binary data", head: "", tail: "", common: &[(0x00, 0.15)] },
];

/// A byte that a kind of file has at one place.
pub(crate) struct Mark {
    pub at: usize,
    pub byte: u8,
    pub is_fixed: bool,
}

impl Mark {
    pub fn cost(&self, byte: u8) -> f64 {
        (if self.is_fixed { FIXED } else { USUAL })[usize::from(byte != self.byte)]
    }
}

impl FileKind {
    /// What is known of a file of this kind that has `length` bytes; nothing if it cannot be so short.
    pub fn marks(&self, length: usize) -> Option<Vec<Mark>> {
        let (head, tail) = (self.head.split_whitespace(), self.tail.split_whitespace());
        let tail_start = length.checked_sub(tail.clone().count()).filter(|&start| start >= head.clone().count())?;
        let mark = |(at, written): (usize, &str)| {
            Some(Mark { at, byte: u8::from_str_radix(&written[..2], 16).ok()?, is_fixed: !written.ends_with('?') })
        };
        Some((0..).zip(head).chain((tail_start..).zip(tail)).filter_map(mark).collect())
    }

    /// The cost in nats of a byte that is not one of the commonest.
    pub fn other_cost(&self) -> f64 {
        let claimed: f64 = self.common.iter().map(|&(_, share)| share).sum();
        ((256 - self.common.len()) as f64 / (1.0 - claimed)).ln()
    }
}
