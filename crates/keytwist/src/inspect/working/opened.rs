//! An input with its layers off, beside what the cipher alone makes of it.

use super::document::{Block, Step, row};
use super::words::{counted, opening};
use crate::cipher::{Cipher, Direction, Schedule, Scheme};
use crate::error::Result;
use crate::text::{self, escape};

const SHOWN: usize = 48;

pub(super) struct Opened {
    /// The scheme without what stands around the cipher.
    pub bare: Scheme,
    pub ciphertext: Vec<u8>,
    pub plaintext: Vec<u8>,
    /// The start of the input, and of what each layer leaves.
    stages: Vec<Vec<String>>,
}

impl Opened {
    pub fn new(input: &[u8], scheme: &Scheme) -> Result<Self> {
        let Scheme { encoding, skip_first, skip_last, layers, .. } = scheme.clone();
        let is_by_line = scheme.cipher.is_over_bytes() && scheme.schedule == Some(Schedule::RestartLine);
        let whole = |scheme: &Scheme| -> Result<Vec<u8>> {
            let mut bytes = scheme.decrypt_bytes(input)?;
            // Where no layer comes off, what is around the ciphertext stays in its place.
            if scheme.layers.is_empty() {
                bytes.truncate(bytes.len().saturating_sub(skip_last.unwrap_or(0)));
                bytes.drain(..skip_first.unwrap_or(0).min(bytes.len()));
            }
            Ok(bytes)
        };
        // A key of zero changes nothing, and so leaves what the layers give.
        let zero = Scheme { encoding, skip_first, skip_last, ..Scheme::new(Cipher::Xor, "\\x00") };
        let (mut ciphertext, mut stages) = (Vec::new(), Vec::new());
        for off in 0..=layers.len() {
            let schedule = scheme.schedule.filter(|_| is_by_line && off > 0);
            ciphertext = whole(&Scheme { layers: layers[..off].to_vec(), schedule, ..zero.clone() })?;
            let label = layers[..off].last().map_or("as given".into(), |layer| format!("{layer} undone"));
            stages.push(row(&label, [preview(&ciphertext, off == layers.len() && scheme.cipher.is_over_bytes())]));
        }
        if let Some(order) = &scheme.transposition {
            ciphertext = order.apply(&as_text(&ciphertext)?, Direction::Decipher).into_bytes();
            stages.push(row(&format!("{order} undone"), [preview(&ciphertext, false)]));
        }
        let keyed = Scheme { inner_layers: Vec::new(), inner_transposition: None, ..scheme.clone() };
        let (encoding, skip_first, skip_last, layers, transposition) = Default::default();
        let (plaintext, bare) =
            (whole(&keyed)?, Scheme { encoding, skip_first, skip_last, layers, transposition, ..keyed });
        Ok(Self { bare, ciphertext, plaintext, stages })
    }

    /// What was taken off before the key was looked for, if anything was.
    pub fn step(&self, scheme: &Scheme) -> Option<Step> {
        let sides = [(scheme.skip_first, "before"), (scheme.skip_last, "after")];
        let mut blocks = Vec::from_iter(sides.into_iter().filter_map(|(bytes, side)| {
            Some(Block::Paragraph(format!("Set aside {} that stand {side} the ciphertext.", counted(bytes?, "byte"))))
        }));
        if self.stages.len() > 1 {
            blocks.push(Block::Paragraph("What was done last is undone first.".into()));
            let width = self.stages.iter().map(|stage| stage[0].len()).max().unwrap_or(0);
            let lines = self.stages.iter().map(|stage| format!("{:width$}  {}", stage[0], stage[1]));
            blocks.push(Block::Display(Vec::from_iter(lines).join("\n")));
        }
        (!blocks.is_empty()).then(|| Step::new("What was taken off", blocks))
    }
}

pub(super) fn as_text(bytes: &[u8]) -> Result<String> {
    Ok(text::decode(bytes, None)?.text)
}

/// The start of `bytes` on one line.
pub(super) fn preview(bytes: &[u8], in_hex: bool) -> String {
    let start = &bytes[..bytes.len().min(8 * SHOWN)];
    let text = start.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let shown = if in_hex {
        Vec::from_iter(start.iter().map(|byte| format!("{byte:02x}"))).join(" ")
    } else if text.len() + 3 >= start.len() && !text.contains(text::is_stray) {
        Vec::from_iter(text.split_whitespace()).join(" ")
    } else {
        escape(start)
    };
    opening(&shown, SHOWN - usize::from(in_hex))
}
