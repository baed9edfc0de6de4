//! A text as one alphabet and one way of stepping the key see it.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::clear::Clear;
use super::copies::{SHORTEST_COPY, copies, copy_cost};
use super::passage::{Flag, Passage};
use super::priors;
use crate::budget::Budget;
use crate::cipher::{Course, Letters, Schedule, Slip, Stepping};
use crate::text::{Alphabet, Text, as_symbols};

#[derive(Clone)]
pub(crate) struct Layout {
    /// Which of the plan's alphabets it is in.
    pub in_plan: usize,
    pub alphabet: Arc<Alphabet>,
    pub stepping: Stepping,
    pub letters: Letters,
    /// The symbol at each step of the key, or the alphabet's size where there is none.
    pub(super) grid: Vec<u16>,
    /// The letters that repeat earlier ones, and so are no new evidence.
    pub copies: Vec<Range<usize>>,
    /// Whether the text has far more digits and signs than letters, so that its letters explain little of it.
    pub is_mostly_signs: bool,
    pub word_ends: Option<Vec<usize>>,
    pub clear: Clear,
    /// What its notes are taken to cost as language, in nats.
    pub notes_cost: f64,
    pub flags: Arc<[Flag]>,
    /// The whole text as it is typed, where it is short enough for that to matter.
    pub typed: Option<Arc<Passage>>,
    pub slips: Vec<Slip>,
    /// The cost in nats of choosing this layout, and of the letters that it leaves clear.
    pub prior: f64,
}

pub(super) fn grid(letters: &Letters, size: usize, budget: &Budget) -> Vec<u16> {
    let length = letters.steps.last().map_or(0, |&last| last as usize + 1);
    if letters.steps.iter().zip(0..).fold(true, |is_straight, (&step, at)| is_straight & (step == at)) {
        return letters.symbols.iter().map(|&symbol| symbol.into()).collect();
    }
    let mut grid = vec![size as u16; length];
    for (&step, &symbol) in budget.stretches(&letters.steps, 1, 4).flatten().zip(&letters.symbols) {
        grid[step as usize] = symbol.into();
    }
    grid
}

impl Layout {
    pub fn len(&self) -> usize {
        self.letters.symbols.len()
    }

    /// How many of its letters are no copies.
    pub fn fresh_len(&self) -> usize {
        self.len() - self.copies.iter().map(Range::len).sum::<usize>()
    }

    /// Whether it is a few letters over and over. Some key then makes it any words at all.
    pub fn is_echo(&self) -> bool {
        !self.copies.is_empty() && self.fresh_len() < SHORTEST_COPY
    }

    /// `tokens`, one for each step of the key, with gaps in place of the copies.
    pub fn without_copies<'t>(&self, mut tokens: Cow<'t, [u16]>) -> Cow<'t, [u16]> {
        for letter in self.copies.iter().cloned().flatten() {
            tokens.to_mut()[self.letters.steps[letter] as usize] = self.alphabet.len() as u16;
        }
        tokens
    }

    /// The cost of the text as random letters.
    pub fn noise(&self) -> f64 {
        let copied = if self.copies.is_empty() { 0.0 } else { self.copies.len() as f64 * copy_cost(self.len()) };
        self.prior + self.fresh_len() as f64 * (self.alphabet.len() as f64).ln() + copied
    }

    pub fn course(&self) -> Course {
        Course::new(self.stepping, &self.clear.stretches)
    }

    pub fn flag_letters(&self) -> Vec<Range<usize>> {
        self.flags.iter().map(Flag::letters).collect()
    }

    /// How many of its letters are in no flag.
    pub fn prose_letters(&self) -> usize {
        self.len() - self.flags.iter().map(|flag| flag.letters().len()).sum::<usize>()
    }

    /// Whether the flags have too many of its letters for the rest to give the key.
    pub fn is_mostly_flags(&self) -> bool {
        !self.flags.is_empty() && self.typed.is_some() && 3 * self.prose_letters() < 2 * self.len()
    }

    /// The symbols as the period methods read them.
    pub fn strip(&self) -> Vec<u8> {
        self.grid.iter().map(|&token| token as u8).collect()
    }

    pub fn grid(&self) -> &[u16] {
        &self.grid
    }

    /// Some of the letters, as a text of their own.
    pub fn window(&self, range: Range<usize>, budget: &Budget) -> Self {
        let letters = self.letters.window(range);
        let (alphabet, grid) = (self.alphabet.clone(), grid(&letters, self.alphabet.len(), budget));
        Self {
            alphabet,
            copies: copies(&letters.symbols),
            typed: self
                .alphabet
                .is_bytes()
                .then(|| Passage::of_symbols(as_symbols(&letters.symbols).as_str().into(), &self.alphabet)),
            letters,
            grid,
            word_ends: None,
            clear: Clear::default(),
            flags: Arc::default(),
            slips: Vec::new(),
            ..*self
        }
    }

    /// The same text under another `stepping`, which puts its `letters` at their steps and costs `cost`.
    pub fn restepped(&self, stepping: Stepping, letters: Letters, cost: f64, budget: &Budget) -> Self {
        Self {
            stepping,
            grid: grid(&letters, self.alphabet.len(), budget),
            letters,
            prior: self.prior + cost,
            ..self.clone()
        }
    }

    /// The same text with `clear` left out, at the cost `cost` of choosing it.
    pub fn without(&self, clear: Clear, text: Text, cost: f64) -> Self {
        let letters = Letters::read(text, &self.alphabet, Course::new(self.stepping, &clear.stretches));
        let layout = self.restepped(self.stepping, letters, cost + clear.cost, text.budget());
        Self { clear, copies: copies(&layout.letters.symbols), typed: None, flags: Arc::default(), ..layout }
    }

    /// The same `text` under another `schedule`, in rows of any period; and the most steps that its key then runs.
    pub fn scheduled(&self, schedule: Schedule, text: Text, cost: f64) -> (usize, impl Fn(usize) -> Self) {
        let stepping = Stepping { schedule, ..self.stepping };
        let letters = Letters::read(text, &self.alphabet, Course::new(stepping, &self.clear.stretches));
        let longest = letters.steps.iter().max().map_or(0, |&step| step as usize + 1);
        (longest, move |period| self.restepped(stepping, letters.in_rows(period), cost, text.budget()))
    }

    /// What it takes its clear letters and its notes to cost, as a part of its prior.
    pub fn unenciphered_cost(&self) -> f64 {
        self.clear.cost + self.notes_cost
    }

    /// Whether the key runs straight through it.
    pub fn runs_through(&self) -> bool {
        self.stepping.schedule == Schedule::Repeating
    }

    /// The same text with a key of `period` that jumps at `slips`, which it pays for.
    pub fn slipped(&self, slips: Vec<Slip>, period: usize, budget: &Budget) -> Self {
        let price =
            |slip: &Slip| priors::slip(slip.shift, period, self.len(), self.letters.gap_before(slip.position - 1));
        let (letters, cost) = (self.letters.slipped(&slips, period), slips.iter().map(price).sum());
        self.restepped(self.stepping, letters, cost, budget).with_slips(slips)
    }

    /// Its letters must stand where `slips` put them.
    pub fn with_slips(self, slips: Vec<Slip>) -> Self {
        Self { slips, ..self }
    }
}
