//! Where the cipher ends, in a file whose start and key are known: with the file, or after only its opening.

use crate::budget::Budget;
use crate::cipher::{Cipher, Direction};
use crate::model::stretches::{TEXT, USUAL};
use crate::model::{Checked, FileKind};
use crate::sorting::Sorting;
use crate::text::BYTE_VALUES;

/// An opening has at most so many bytes, and ends are tried until so many have been checked.
const LONGEST_OPENING: usize = 1 << 20;
const MOST_CHECKED: usize = 60 << 20;
/// A trailer must be this many nats likelier than random bytes, and so must a rest that is clear with nothing to check.
const TRAILER: f64 = 9.0;
const CLEAR_REST: f32 = 30.0;
/// So many bytes after a trailer are the file's own.
const LINE_END: usize = 2;
/// An end is a guess if another is within this many nats of it.
const CLOSE: f32 = 4.0;

pub(super) struct Found {
    pub start: usize,
    pub kind: &'static FileKind,
    pub cipher: Cipher,
    pub key: Vec<u8>,
}

impl Found {
    /// Whether the two keys fall alike on the input.
    pub fn has_key_of(&self, other: &Self) -> bool {
        let at = |own: &Self, at: usize| own.key[(at + own.key.len() - own.start % own.key.len()) % own.key.len()];
        self.cipher == other.cipher && (0..self.key.len() * other.key.len()).all(|own| at(self, own) == at(other, own))
    }
}

pub(super) struct Extent {
    pub end: usize,
    /// Whether the file goes on in clear.
    pub runs_on: bool,
    pub is_guess: bool,
}

pub(super) fn extent(input: &[u8], Found { start, kind, cipher, key }: &Found, budget: &Budget) -> Extent {
    let (written, mut file) = (&input[*start..], input[*start..].to_vec());
    budget.spend(5 * file.len());
    cipher.throughout(&mut file, key, None, Direction::Decipher);
    let whole = |length: usize| Extent { end: start + length, runs_on: false, is_guess: false };
    if let Some(Checked::Holds { length, .. }) = kind.check().map(|check| check(&file)) {
        return whole(length);
    }
    let (ends, trailer) = (likely_ends(written, &file, kind), trailer_end(&file, kind));
    let opening = |end: usize, is_guess: bool| Extent { end: start + end, runs_on: true, is_guess };
    if let Some(check) = kind.check() {
        let (deciphered, mut cut) = (file[..file.len().min(LONGEST_OPENING)].to_vec(), 0);
        file.copy_from_slice(written);
        let mut holds = |end: usize| {
            let (range, from) = if end > cut { (cut..end, &deciphered[..]) } else { (end..cut, written) };
            file[range.clone()].copy_from_slice(&from[range]);
            cut = end;
            matches!(check(&file), Checked::Holds { .. })
        };
        let mut tried = ends.iter().take(MOST_CHECKED / written.len()).take_while(|_| budget.spend(5 * written.len()));
        if let Some(&(lead, end)) = tried.find(|(_, end)| holds(*end)) {
            // Some bytes of a file are under no checksum.
            let mut rivals = tried.take_while(|own| own.0 > lead - CLOSE);
            return opening(end, rivals.any(|&(_, other)| holds(other)));
        }
    }
    let is_closed_in_clear = trailer.is_none() && trailer_end(written, kind) == Some(written.len());
    match ends.first() {
        Some(&(lead, end)) if is_closed_in_clear || (lead > CLEAR_REST && trailer.is_none()) => opening(end, true),
        _ => whole(trailer.unwrap_or(written.len())),
    }
}

/// Where an opening may end, with the nats by which that beats a file that is all enciphered; the likeliest first.
fn likely_ends(written: &[u8], deciphered: &[u8], kind: &FileKind) -> Vec<(f32, usize)> {
    /// Bytes are judged so many at a time, as packed, binary or text.
    const BLOCK: usize = 16;
    let length = written.len().min(LONGEST_OPENING);
    let gains = |bytes: &[u8]| {
        let of_block = |block: &[u8]| {
            let logs = |sort: usize| {
                Vec::from_iter(block.iter().map(|&byte| (USUAL[sort][usize::from(byte)] * BYTE_VALUES as f32).ln()))
            };
            let sorts = [vec![0.0; block.len()], logs(1), logs(TEXT)];
            sorts.into_iter().max_by(|a, b| a.iter().sum::<f32>().total_cmp(&b.iter().sum())).unwrap_or_default()
        };
        Vec::from_iter(bytes[..length].chunks(BLOCK).flat_map(of_block))
    };
    let (as_written, as_deciphered, mut lead) = (gains(written), gains(deciphered), 0.0);
    let mut weigh = |end: usize| {
        lead += as_written[end] - as_deciphered[end];
        // Programs encipher a round number of bytes.
        let roundness = (end.trailing_zeros().min(10) as f32 - 1.0).max(if end.is_multiple_of(50) { 5.0 } else { 0.0 });
        (lead + 1.5 * roundness - (end as f32).ln(), end)
    };
    let shortest = kind.head.marks().iter().take(16).next_back().map_or(1, |mark| mark.at + 1);
    let mut ends = Vec::from_iter((shortest..length).rev().map(&mut weigh));
    ends.order_by(|a, b| b.0.total_cmp(&a.0));
    ends
}

/// Just past the last place where `file` has the trailer of its kind.
fn trailer_end(file: &[u8], kind: &FileKind) -> Option<usize> {
    let telling = Vec::from_iter(kind.tail.marks().iter().filter(|mark| mark.bytes[0] != 0));
    let (first, per_byte) = (telling.get(telling.len() / 2)?, (BYTE_VALUES as f64).ln());
    let starts = memchr::memrchr_iter(first.bytes[0], file).filter_map(|at| at.checked_sub(first.at));
    let is_trailer = |start: &usize| {
        let gains =
            telling.iter().map(|mark| file.get(start + mark.at).map_or(0.0, |&byte| per_byte - mark.cost(byte)));
        gains.sum::<f64>() > TRAILER
    };
    let end = starts.filter(|start| *start > kind.head.len).find(is_trailer)? + kind.tail.len;
    // One that is text ends with a line end in any of its forms.
    let is_line_end = |byte: &u8| b"\r\n".contains(byte);
    let of_line = kind.tail.marks().iter().rev().take_while(|mark| is_line_end(&mark.bytes[0])).count();
    let written = file.iter().skip(end - of_line).take(LINE_END).take_while(|byte| of_line > 0 && is_line_end(byte));
    let end = end - of_line + written.count();
    // A trailer of two bytes stands by chance in any long run of random ones.
    let (after, chance) = (file.len().saturating_sub(end), (BYTE_VALUES as f64).powi(telling.len() as i32));
    (20.0 * (after as f64) < chance).then_some(if after <= LINE_END { file.len() } else { end })
}
