//! The marks of a kind of file, each beside the ciphertext's token in its place.

use crate::kernel::Tables;
use crate::model::Mark;
use crate::sorting::Sorting;
use crate::text::BYTE_VALUES;

/// Any file has about this share of zeros in its header, so a zero in its place says less than another byte.
const ZEROS: f64 = 0.2;

pub(crate) struct Marked(pub Vec<(Mark, u16)>);

/// What some marks make of a key's length.
pub(crate) struct Implied {
    /// By how many nats the marks that share a column bear each other out.
    pub surplus: f64,
    pub key: Vec<Option<u8>>,
}

/// The cost in nats of `byte` in a header of no known kind.
pub(crate) fn unmarked_cost(byte: u8) -> f64 {
    if byte == 0 { -ZEROS.ln() } else { (BYTE_VALUES as f64 / (1.0 - ZEROS)).ln() }
}

fn gain(mark: &Mark, byte: u8) -> f64 {
    unmarked_cost(byte) - mark.cost(byte)
}

impl Marked {
    /// Those of `marks` that have a token.
    pub fn new(marks: impl IntoIterator<Item = Mark>, token: impl Fn(usize) -> Option<u16>) -> Self {
        Self(marks.into_iter().filter_map(|mark| Some((mark, token(mark.at)?))).collect())
    }

    /// The key of `period` that meets them best; nothing if none meets those that are fixed.
    pub fn implied(&self, tables: &Tables, period: usize) -> Option<Implied> {
        let (mut implied, mut sorted) = (Implied { surplus: 0.0, key: vec![None; period] }, self.0.clone());
        sorted.order_by_key(|(mark, _)| (mark.at % period, mark.at));
        for column in sorted.chunk_by(|a, b| a.0.at % period == b.0.at % period) {
            let weigh = |value: u8| {
                let (mut sum, mut most) = (0.0, 0.0_f64);
                for (mark, token) in column {
                    let byte = tables.plain[tables.at(*token, value)];
                    (mark.is_met_by(byte) || !mark.is_fixed()).then_some(())?;
                    (sum, most) = (sum + gain(mark, byte), most.max(gain(mark, byte)));
                }
                // The value was chosen to meet one of them.
                Some((sum, sum - most, value))
            };
            let wanted = column.iter().flat_map(|(mark, token)| mark.choices().map(|byte| (*token, byte)));
            let mut values = Vec::from_iter(wanted.filter_map(|(token, byte)| tables.value_giving(token, byte)));
            values.order();
            values.dedup();
            let (_, surplus, value) = values.into_iter().filter_map(weigh).max_by(|a, b| a.0.total_cmp(&b.0))?;
            implied.surplus += surplus;
            implied.key[column[0].0.at % period] = Some(value);
        }
        Some(implied)
    }

    /// Each mark with the byte that `key` gives in its place.
    pub fn under<'m>(&'m self, tables: &'m Tables, key: &'m [u8]) -> impl Iterator<Item = (&'m Mark, u8)> {
        self.0.iter().map(|(mark, token)| (mark, tables.plain[tables.at(*token, key[mark.at % key.len()])]))
    }

    /// By how many nats they speak for a `key` that was not chosen to meet them.
    pub fn lead(&self, tables: &Tables, key: &[u8]) -> f64 {
        self.under(tables, key).map(|(mark, byte)| gain(mark, byte)).sum()
    }
}
