//! What a program writes around raw bytes: a line of its own before them, and a line end after.

use super::case::Case;
use super::part::{Source, View};
use crate::error::Result;
use crate::hypothesis::priors;

/// A header is one or more printable lines, of so many bytes in all.
const HEADER_BYTES: std::ops::Range<usize> = 5..160;
/// What a byte of a header is taken to save over a random one, until a reading has it judged.
const PRINTED_BYTE: f64 = 1.0;

pub(crate) fn open<'a>(view: &View<'a>, case: Case<'a>) -> Result<Vec<View<'a>>> {
    let is_open = view.plan.is_none() && view.is_whole() && view.layers.is_empty() && !view.is_cut();
    let (Source::Bytes(bytes), true) = (view.source, is_open && view.is_unwrapped(case)) else { return Ok(Vec::new()) };
    let is_printed = |byte: &&u8| matches!(byte, b' '..=b'~' | b'\t' | b'\r' | b'\n');
    let printed = &bytes[..bytes.iter().take(HEADER_BYTES.end).take_while(is_printed).count()];
    let starts = memchr::memrchr_iter(b'\n', printed).map(|at| at + 1).filter(|start| HEADER_BYTES.contains(start));
    let ends = [&b"\r\n"[..], b"\n"].into_iter().filter_map(|end| bytes.strip_suffix(end)).map(<[u8]>::len);
    let bodies = [0]
        .into_iter()
        .chain(starts.take(2))
        .flat_map(|start| ends.clone().chain([bytes.len()]).map(move |end| start..end));
    let trimmed = bodies.filter(|body| (HEADER_BYTES.start..bytes.len()).contains(&body.len())).map(|body| {
        let cost = if body.start > 0 { priors::CLEAR_STRETCH } else { 0.0 };
        View {
            clear_lead: PRINTED_BYTE * (bytes.len() - body.len()) as f64,
            body,
            prior: view.prior + cost,
            ..view.clone()
        }
    });
    Ok(trimmed.collect())
}
