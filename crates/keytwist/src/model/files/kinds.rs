//! The common kinds of file, by what stands at their start and at their end.

use std::sync::LazyLock;

use super::checks::{self, Checked};
use super::marks::{Mark, Pattern};
use super::structure::{self, Structure};

/// Each one's name, and its first and last bytes as a [`Pattern`].
const KINDS: &[(&str, &str, &str)] = &[
    ("binary data", "", ""),
    (
        "PNG image",
        "89 'PNG' 0D 0A 1A 0A 00*3 0D 'IHDR' 00 00? 00|01|02~ .. 00 00? 00|01|02~ .. 08? 06|02|03? \
         00 00 00? ..*4 00 00?",
        "00?*4 'IEND'? AE? 42? 60? 82?",
    ),
    (
        "JPEG image",
        "FF D8 FF E0 00? 10? 'JFIF' 00 01? 01|02? 00|01? 00|01? 01|48|60~ 00|01? 01|48|60~ 00?*2 FF?",
        "FF? D9?",
    ),
    ("JPEG image", "FF D8 FF E1 ..*2 'Exif' 00 00 49|4D 49|4D 2A|00 00|2A 08|00? 00?*2 00|08?", "FF? D9?"),
    ("JPEG image", "FF D8 FF DB|EE|FE? 00? 43|84|0E~", "FF? D9?"),
    ("JPEG 2000 image", "00*3 0C 'jP__' 0D 0A 87 0A 00*3 14? 'ftypjp2_'?", "FF? D9?"),
    ("GIF image", "'GIF8' 39|37 'a' .. 00|01|02? .. 00|01|02? F7|87~ 00~ 00?", "00? 3B?"),
    (
        "BMP image",
        "'BM' <0 00?*4 36|8A|7A? 00|04? 00*2 28|7C|6C? 00*3 .. 00|01|02? 00*2 .. 00|01|02? 00?*2 01 00 18|20|08? 00 \
         00|03? 00*3 ..*3 00? ..*2 00?*2 ..*2 00?*2 00? 00|01? 00*2 00? 00|01? 00*2",
        "",
    ),
    ("TIFF image", "'II' 2A 00 08 00*3 .. 00 00|FE 01|00 03|04 00 01 00*3", ""),
    ("TIFF image", "'MM' 00 2A 00*3 08 00 .. 01|00 00|FE 00 03|04 00*3 01", ""),
    ("TIFF image", "'II' 2A 00 ..*3 00?", ""),
    ("TIFF image", "'MM' 00 2A 00?", ""),
    ("WebP image", "'RIFF' <8 'WEBPVP8_' <20 ..*3 9D 01 2A .. 00|01|02? .. 00|01|02?", ""),
    ("WebP image", "'RIFF' <8 'WEBPVP8X' 0A 00*3 .. 00*3 ..*2 00 ..*2 00", ""),
    ("WebP image", "'RIFF' <8 'WEBPVP8L' ..*3 00? 2F", ""),
    ("icon", "00 00 01 00 01~ 00 ..*2 00? 00 01|00 00 20|08|00? 00 ..*2 00? 00 16~ 00*3", ""),
    ("Photoshop image", "'8BPS' 00 01? 00*7 03|04|01? 00*2 ..*2 00*2 ..*2 00 08? 00 03? 00*2 00?*2", ""),
    (
        "WAV sound",
        "'RIFF' <8 'WAVE' 'fmt_'? 10|12? 00*3 01? 00? 01|02? 00? 44|80|40~ AC|BB|1F~ 00?*2 ..*3 00? 02|04|01? 00? \
         10|08? 00? 'data'~",
        "",
    ),
    ("AVI video", "'RIFF' <8 'AVI_LIST' ..*2 00?*2 'hdrlavih' 38 00*3", ""),
    ("AIFF sound", "'FORM' 00? ..*3 'AIF' 46|43 'COMM'~ 00?*3", ""),
    ("MP3 sound", "'ID3' 03|04|02 00 00? 00? 00? ..*2 'T'? ..*3 00?*3 .. 00?*2", ""),
    ("MP3 sound", "FF FB|F3|FA 90|50|E0~ .. 00~*17", ""),
    ("FLAC sound", "'fLaC' 00|80 00*2 22 10|12|04? 00|80? 10|12|04? 00|80? 00? ..*2 00?", ""),
    ("Ogg media", "'OggS' 00 02 00*8 ..*4 00*4 ..*4 01? 1E|13|2A? 01|4F|80? 76|70~ 6F|75~ 72|73~ 62|48~ 69|65~", ""),
    ("MIDI music", "'MThd' 00*3 06 00 01|00 00 ..*3 'MTrk' 00 00?", "FF? 2F? 00?"),
    ("MP4 media", "00*3 20|18|1C? 'ftyp' 69|6D|4D~ 73|70|34~ 6F|34|41~ 6D|32|20~ 00? 00? 00|02? 00|01?", ""),
    ("Matroska video", "1A 45 DF A3", ""),
    ("Flash video", "'FLV' 01 05|01|04 00*3 09 00*4 12?", ""),
    (
        "ZIP archive",
        "'PK' 03 04 14|0A|2D? 00? 00|08|06? 00|08? 08|00? 00 ..*10 00~ 00? ..*2 00~ 00? .. 00 00~ 00|02?",
        "'PK'? 05? 06? 00?*4 .. 00? .. 00? ..*2 00?*2 ..*3 00?*3",
    ),
    ("gzip archive", "1F 8B 08 00|08 00*4 00|02|04? 03|FF|00?", "00|01? 00?"),
    ("gzip archive", "1F 8B 08 08|00? ..*4 00|02|04? 03|FF|00~", "00|01? 00?"),
    ("zlib data", "78 9C|DA|01", ""),
    ("bzip2 archive", "'BZh' '9'? '1AY&SY'", ""),
    ("xz archive", "FD '7zXZ' 00 00 04 E6 D6 B4 46 02|04|03? 00|C0? 21~ 01~ 16~ 00~*3", "02|01|03? 00?*4 04? 'YZ'?"),
    ("xz archive", "FD '7zXZ' 00 00 01 69 22 DE 36 02|04|03? 00|C0?", "02|01|03? 00?*4 01? 'YZ'?"),
    ("Zstandard archive", "28 B5 2F FD 04|64|00~", ""),
    ("LZ4 archive", "04 22 4D 18 64|60|68? 40|70|50?", ""),
    ("7-Zip archive", "'7z' BC AF 27 1C 00 04|03|02 ..*6 00~ 00? 00*4 .. 00? 00*6", "00?*2"),
    ("RAR archive", "'Rar!' 1A 07 01 00 ..*4 0A|0B|0C? 01 05?", "1D? 77? 56? 51? 03? 05? 04? 00?"),
    ("RAR archive", "'Rar!' 1A 07 00 CF? 90? 73 00?*2 0D 00*7", "C4? 3D? 7B? 00? 40? 07? 00?"),
    ("tar archive", "@97 00?*3 '000'? @107 00? '0'? @124 '000'? @257 'ustar' 00|20 30|20 30|00", "00?*8"),
    ("cabinet archive", "'MSCF' 00*4 <0 00*4 2C? 00*7 03 01", ""),
    ("ar archive", "'!<arch>' 0A @66 60 0A", ""),
    ("PDF document", "'%PDF-' 31|32 '.' 34|37|35? 0A|0D? 25|0A?", "0A~ '%%EOF'~ 0A~"),
    ("PDF document", "'%PDF-' 31|32 '.' 34|37|35? 0D|0A? 25|0A?", "0A? '%%EOF'? 0D? 0A?"),
    ("RTF document", r"'{\rtf1\' 'ansi'~", ""),
    (
        "Office document",
        "D0 CF 11 E0 A1 B1 1A E1 00?*16 3E|3B? 00 03? 00 FE FF 09? 00 06 00*7 00?*4 .. 00? 00*2 .. 00? 00*6 00 10 00*2",
        "",
    ),
    (
        "SQLite database",
        "'SQLite_format_3' 00 10|04? 00? 01|02 01|02 00? 40 20 20 00?*3 .. 00?*2 ..*2 00?*3 .. 00?*3",
        "",
    ),
    ("network capture", "D4 C3 B2 A1 02 00 04 00 00?*8 ..*3 00 01? 00?*3", ""),
    ("network capture", "0A 0D 0D 0A .. 00? 00*2 4D 3C 2B 1A 01 00*3 FF?*8", "00?*2"),
    ("font", "00 01 00 00 00 .. 00|01 80|00? 00 03|04? 00", ""),
    ("font", "'OTTO' 00 .. 00 80? 00 03? 00 .. 'CFF_'~", ""),
    ("web font", "'wOF' 46|32 00|4F 01|54 00|54 00|4F 00 00~ ..*2 00 .. 00*2 00", ""),
    (
        "ELF program",
        "7F 'ELF' 02|01 01? 01 00|03? 00*8 03|02|01? 00? 3E|03|B7? 00? 01? 00*2 00? ..*3 00? 00?*4 40? 00?*7",
        "",
    ),
    (
        "PE program",
        "'MZ' 90|78|50? 00? 03|01|02? 00?*3 04? 00?*3 FF?*2 00?*2 B8? 00?*7 40? 00?*35 \
         .. 00|01 00*2 0E? 1F? BA? 0E? 00?",
        "",
    ),
    ("Mach-O program", "CF|CE FA ED FE 07|0C? 00*2 01? 03|00? 00*2 00|80 02|06|08? 00*3 .. 00*3", ""),
    ("Java class", "CA FE BA BE 00 00? 00 34|37|3D~ 00|01? .. 0A|07?", ""),
    ("Android program", "'dex' 0A '03' 35|38|39? 00 @32 <0 70 00*3 78 56 34 12", ""),
    ("WebAssembly program", "00 'asm' 01 00*3 01|00?", ""),
    ("Python bytecode", ".. 0D|0C|0E 0D 0A 00|03|01? 00?*3 ..*6 00? 00 E3|63? 00?*12", ""),
    ("Lua bytecode", "1B 'Lua' 53|54 00 19 93 0D 0A 1A 0A 04", ""),
    ("Lua bytecode", "1B 'Lua' 51|52 00 01? 04 04|08 04 08?", ""),
    ("Windows shortcut", "4C 00*3 01 14 02 00*5 C0 00*6 46", ""),
    ("UTF-16 text", "FF FE .. 00? .. 00? .. 00? .. 00? .. 00? .. 00? .. 00? .. 00?", "00?"),
    ("UTF-16 text", "FE FF 00? .. 00? .. 00? .. 00? .. 00? .. 00? .. 00? .. 00?", "00? .."),
];

/// The first has no marks, and stands for every kind that is not listed.
pub(crate) static FILE_KINDS: LazyLock<Vec<FileKind>> = LazyLock::new(|| {
    let kind = |&(name, head, tail)| Some(FileKind { name, head: Pattern::parse(head)?, tail: Pattern::parse(tail)? });
    KINDS.iter().filter_map(kind).collect()
});

pub(crate) struct FileKind {
    pub name: &'static str,
    pub head: Pattern,
    pub tail: Pattern,
}

impl FileKind {
    pub fn is_known(&self) -> bool {
        self.head.len > 0
    }

    /// What is known of a file of this kind that has `length` bytes; nothing if it cannot be so short.
    pub fn marks(&self, length: usize) -> Option<Vec<Mark>> {
        let tail_start = length.checked_sub(self.tail.len).filter(|&start| start >= self.head.len)?;
        Some(self.head.placed(0, length).chain(self.tail.placed(tail_start, length)).collect())
    }

    /// What tells more marks from the parts of one such file, if they say anything of each other.
    pub fn structure(&self) -> Option<Structure> {
        match self.name {
            "PNG image" => Some(structure::png),
            "ZIP archive" => Some(structure::zip),
            _ => None,
        }
    }

    /// What holds a file of this kind against its own checksums, if it has any that are known.
    pub fn check(&self) -> Option<fn(&[u8]) -> Checked> {
        match self.name {
            "PNG image" => Some(checks::png),
            "ZIP archive" => Some(checks::zip),
            "gzip archive" => Some(checks::gzip),
            "zlib data" => Some(checks::zlib),
            _ => None,
        }
    }
}

#[test]
fn every_kind_is_written_rightly() {
    assert_eq!(FILE_KINDS.len(), KINDS.len());
    assert_eq!(FILE_KINDS.iter().filter(|kind| kind.check().is_some()).count(), 5);
}
