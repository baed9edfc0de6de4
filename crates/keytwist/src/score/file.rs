//! The cost of a plaintext that is a file: by the fixed bytes of its kind, and by its commonest bytes.

use rustc_hash::FxHashSet;

use crate::hypothesis::Hypothesis;
use crate::model::FileKind;
use crate::text::BYTE_VALUES;

/// How a key fares at the marks of a kind of file.
pub(crate) struct Marked {
    /// By how many nats the marks beat random bytes, once the key values that they fix are paid for.
    pub lead: f64,
    /// Whether most of them are met, or cribs fix the whole key and more.
    pub is_vouched: bool,
}

impl Marked {
    /// `whole` is the ciphertext, of which the layout may hold only the start.
    pub fn new(hypothesis: &Hypothesis, kind: &FileKind, key: &[u8], whole: &[u8]) -> Self {
        let (marks, per_byte) = (kind.marks(whole.len()).unwrap_or_default(), (BYTE_VALUES as f64).ln());
        let plain = |at: usize| plain_at(hypothesis, key, whole, at);
        let columns = FxHashSet::from_iter(marks.iter().map(|mark| mark.at % key.len())).len();
        let by_cribs = hypothesis.pins.as_ref().is_some_and(|pins| {
            pins.known.iter().map(|range| range.len()).sum::<usize>() > key.len() && !pins.values.contains(&None)
        });
        Self {
            lead: marks.iter().map(|mark| per_byte - mark.cost(plain(mark.at))).sum::<f64>()
                - columns as f64 * per_byte,
            is_vouched: by_cribs || 2 * marks.iter().filter(|mark| plain(mark.at) == mark.byte).count() > marks.len(),
        }
    }
}

fn plain_at(hypothesis: &Hypothesis, key: &[u8], whole: &[u8], at: usize) -> u8 {
    hypothesis.pairing.tables().row(whole[at].into())[usize::from(key[at % key.len()])]
}

/// The cost of the sample `plain`, less what the marks beyond it save.
pub(super) fn as_file(hypothesis: &Hypothesis, kind: &FileKind, key: &[u8], plain: &[u8], whole: &[u8]) -> f64 {
    let mut costs = [kind.other_cost(); BYTE_VALUES];
    kind.common.iter().for_each(|&(byte, share)| costs[usize::from(byte)] = -share.ln());
    let unmarked = |at: usize| plain.get(at).map_or((BYTE_VALUES as f64).ln(), |&byte| costs[usize::from(byte)]);
    let marks = kind.marks(whole.len()).unwrap_or_default();
    let by_marks = marks.iter().map(|mark| mark.cost(plain_at(hypothesis, key, whole, mark.at)) - unmarked(mark.at));
    let known = hypothesis.pins.iter().flat_map(|pins| pins.known.clone()).flatten();
    let given = known.filter(|&at| marks.iter().all(|mark| mark.at != at)).map(unmarked);
    (0..plain.len()).map(unmarked).chain(by_marks).sum::<f64>() - given.sum::<f64>()
}
