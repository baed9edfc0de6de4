//! Rewrites bytes under a key.

use crate::cipher::name::{Cipher, Schedule};
use crate::cipher::stepping::Slip;
use crate::cipher::stretches::Stretch;
use crate::sorting::Sorting;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Encipher,
    Decipher,
}

impl Cipher {
    /// Rewrites `bytes` under `key`. As for letters, `slips` count the enciphered bytes, and `clear` all of them.
    pub(in crate::cipher) fn on_bytes(
        self,
        bytes: &mut [u8],
        key: &[u8],
        slips: &[Slip],
        clear: &[Stretch],
        way: Direction,
    ) {
        let (mut slips, mut clear) = (slips.to_vec(), clear.to_vec());
        slips.order_by_key(|slip| std::cmp::Reverse(slip.position));
        clear.order_by_key(|stretch| std::cmp::Reverse(stretch.first));
        let (mut at, mut enciphered, mut key) = (0, 0, key.to_vec());
        while at < bytes.len() {
            if let Some(stretch) = clear.pop_if(|next| next.first <= at + 1) {
                at = at.max(stretch.last);
            } else if let Some(slip) = slips.pop_if(|next| next.position <= enciphered + 1) {
                let turn = i64::from(slip.shift).rem_euclid(key.len() as i64);
                key.rotate_left(turn as usize);
            } else {
                let to_clear = clear.last().map_or(usize::MAX, |next| next.first - 1 - at);
                let to_slip = slips.last().map_or(usize::MAX, |next| next.position - 1 - enciphered);
                let length = to_clear.min(to_slip).min(bytes.len() - at);
                self.in_step(&mut bytes[at..at + length], &key, way);
                let turn = length % key.len();
                key.rotate_left(turn);
                (at, enciphered) = (at + length, enciphered + length);
            }
        }
    }

    /// Rewrites `bytes` under a `key` that runs through them, and that `schedule` may change as it goes.
    pub(crate) fn throughout(self, bytes: &mut [u8], key: &[u8], schedule: Option<Schedule>, way: Direction) {
        let Some(schedule) = schedule.filter(|own| own.changes_key()) else { return self.in_step(bytes, key, way) };
        let (mut key, is_fed_input) =
            (key.to_vec(), (schedule == Schedule::PlaintextAutokey) == (way == Direction::Encipher));
        for (start, row) in (0..).step_by(key.len()).zip(bytes.chunks_mut(key.len())) {
            for ((at, byte), key) in (start..).zip(row).zip(&mut key) {
                let input = std::mem::replace(byte, self.change(*byte, schedule.counted(*key, at), way));
                if schedule.feeds_back() {
                    *key = if is_fed_input { input } else { *byte };
                }
            }
        }
    }

    #[inline]
    pub(in crate::cipher) fn change(self, byte: u8, key: u8, direction: Direction) -> u8 {
        match (self, direction) {
            (Self::Add, Direction::Encipher) => byte.wrapping_add(key),
            (Self::Add, Direction::Decipher) => byte.wrapping_sub(key),
            (Self::XorSparing, _) if byte == 0 || byte == key => byte,
            _ => byte ^ key,
        }
    }

    fn in_step(self, bytes: &mut [u8], key: &[u8], direction: Direction) {
        // A short key is repeated, so that the loop is long enough to use vectors.
        let key = key.repeat(256_usize.div_ceil(key.len()));
        for row in bytes.chunks_mut(key.len()) {
            row.iter_mut().zip(&key).for_each(|(byte, &key)| *byte = self.change(*byte, key, direction));
        }
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::seeded(100))]

    #[test]
    fn the_short_cut_for_bytes_agrees_with_the_walk_over_their_alphabet(
        mut bytes in proptest::collection::vec(0..=255_u8, 0..80),
        key in proptest::collection::vec(0..=255_u8, 1..6),
        slips in proptest::collection::vec((1..80_usize, -3..4), 0..4),
        clear in proptest::collection::vec((1..80_usize, 0..9_usize), 0..3),
        cipher in proptest::sample::select(&[Cipher::Xor, Cipher::Add, Cipher::XorSparing]),
    ) {
        use crate::text::{Alphabet, BYTE_VALUES, as_symbols};
        let slips = Vec::from_iter(slips.into_iter().map(|(position, shift)| Slip::new(position, shift)));
        let clear = Vec::from_iter(clear.into_iter().map(|(first, more)| Stretch::new(first, first + more)));
        let (text, rule) = (as_symbols(&bytes), crate::cipher::Setup::new(cipher, BYTE_VALUES).rule().unwrap());
        cipher.on_bytes(&mut bytes, &key, &slips, &clear, Direction::Decipher);
        let scheme = crate::cipher::Scheme { slips, clear, ..Default::default() };
        let walked = scheme.rewrite(text.as_str().into(), &Alphabet::bytes(), &rule, &key, Direction::Decipher);
        proptest::prop_assert_eq!(walked.text, as_symbols(&bytes));
    }
}
