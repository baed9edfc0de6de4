//! The bytes that a kind of file has in known places, and the notation that lists them.

/// The cost in nats of a byte that a kind always has, usually has and often has; and of any other in its place.
const FIXED: [f64; 2] = [0.0, 25.0];
const USUAL: [f64; 2] = [0.15, 7.6];
const OFTEN: [f64; 2] = [0.9, 6.1];

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub at: usize,
    /// The likeliest first. Where there are fewer, that one is repeated.
    pub bytes: [u8; 3],
    costs: [f64; 2],
}

impl Mark {
    pub(super) fn usual(at: usize, byte: u8) -> Self {
        Self { at, bytes: [byte; 3], costs: USUAL }
    }

    pub fn is_fixed(&self) -> bool {
        self.costs == FIXED
    }

    pub fn is_usual(&self) -> bool {
        self.costs == USUAL
    }

    pub fn choices(&self) -> impl Iterator<Item = u8> {
        (0..self.bytes.len()).filter(|&at| at == 0 || self.bytes[at] != self.bytes[0]).map(|at| self.bytes[at])
    }

    pub fn is_met_by(&self, byte: u8) -> bool {
        self.bytes.contains(&byte)
    }

    pub fn cost(&self, byte: u8) -> f64 {
        let rank = self.bytes.iter().position(|&own| own == byte);
        let of_choice = |rank: usize| if self.bytes[1] == self.bytes[0] { 0.0 } else { 0.5 + 0.7 * rank as f64 };
        rank.map_or(self.costs[1], |rank| self.costs[0] + of_choice(rank))
    }
}

/// A run of marks.
///
/// Its notation has words, each for some bytes: `89` in hex, `14|0A` for one of several, `'PNG'` as text with `_` for a
/// space, `..` for any, and `<8` for the file's length less 8, in four bytes from the lowest. A word may end with
/// `?` if it is only usual, or `~` if it is only common, and then with `*4` to repeat it. `@257` skips to that place.
#[derive(Default)]
pub(crate) struct Pattern {
    marks: Vec<Mark>,
    /// Where a length stands, and by how much it falls short of the file's.
    lengths: Vec<(usize, usize)>,
    pub len: usize,
}

impl Pattern {
    pub(super) fn parse(written: &str) -> Option<Self> {
        let mut pattern = Self::default();
        for word in written.split_whitespace() {
            let (word, times) =
                word.split_once('*').map_or(Some((word, 1)), |(own, n)| Some((own, n.parse().ok()?)))?;
            (0..times).try_for_each(|_| pattern.add(word))?;
        }
        Some(pattern)
    }

    fn add(&mut self, word: &str) -> Option<()> {
        let costs =
            [('?', USUAL), ('~', OFTEN)].into_iter().find(|own| word.ends_with(own.0)).map_or(FIXED, |own| own.1);
        let mut push = |bytes| {
            self.marks.push(Mark { at: self.len, bytes, costs });
            self.len += 1;
        };
        match word.trim_end_matches(['?', '~']).split_at(1) {
            (".", _) => self.len += 1,
            ("@", place) => self.len = place.parse().ok()?,
            ("<", less) => {
                self.lengths.push((self.len, less.parse().ok()?));
                self.len += 4;
            }
            ("'", text) => text.strip_suffix('\'')?.replace('_', " ").bytes().for_each(|byte| push([byte; 3])),
            _ => {
                let each = word.trim_end_matches(['?', '~']).split('|').map(|hex| u8::from_str_radix(hex, 16).ok());
                let choices: Vec<u8> = each.collect::<Option<_>>()?;
                push(std::array::from_fn(|at| *choices.get(at).unwrap_or(&choices[0])));
            }
        }
        Some(())
    }

    /// Those that do not depend on the file's length, counted from its own start.
    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }

    /// All of them, where it starts at `start` in a file of `length` bytes.
    pub fn placed(&self, start: usize, length: usize) -> impl Iterator<Item = Mark> {
        let of_length = move |&(at, less): &(usize, usize)| {
            let bytes = (length.saturating_sub(less) as u32).to_le_bytes();
            (at..).zip(bytes).map(|(at, byte)| Mark::usual(at, byte))
        };
        let all = self.marks.iter().copied().chain(self.lengths.iter().flat_map(of_length));
        all.map(move |mark| Mark { at: start + mark.at, ..mark })
    }
}
