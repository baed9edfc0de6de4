//! What all the views of one input share.

use std::cell::Cell;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use typed_arena::Arena;

use crate::budget::Budget;
use crate::error::Result;
use crate::hypothesis::{AlphabetPlan, Family, Options, Plan, Sought};
use crate::text::{Alphabet, Text};

/// An alphabet's symbols, what is written in it, and the one language that it serves.
type Purpose = (String, Family, Option<&'static str>);

const MOST_KEPT: usize = 256;

/// The checked settings, which serve any number of inputs.
pub(crate) struct Plans {
    pub told: Plan,
    /// The same without cribs or a key pattern. Placing those is slow, so every view is first searched without.
    pub unpinned: Plan,
    /// What may stand around the key, and under it.
    pub transpositions: [Sought; 2],
    /// Each is made when an input first calls for it.
    others: Mutex<FxHashMap<Purpose, Option<Arc<[AlphabetPlan]>>>>,
}

impl Plans {
    pub fn new(options: &Options) -> Result<Self> {
        let told = Plan::new(options)?;
        let transpositions = Sought::on_each_side(options)?;
        Ok(Self { unpinned: told.unpinned()?, told, transpositions, others: Mutex::default() })
    }

    pub fn names_transposition(&self) -> bool {
        self.transpositions.iter().any(Sought::is_named)
    }
}

/// Holds what openers make, for as long as the input is worked on.
#[derive(Default)]
pub(crate) struct Store {
    bytes: Arena<Vec<u8>>,
    texts: Arena<String>,
    plans: Arena<Plan>,
    /// How many bytes have come out of archives.
    pub expanded: Cell<usize>,
}

#[derive(Clone, Copy)]
pub(crate) struct Case<'a> {
    pub plans: &'a Plans,
    pub budget: &'a Budget<'a>,
    pub store: &'a Store,
}

impl<'a> Case<'a> {
    pub fn options(self) -> &'a Options {
        &self.plans.told.options
    }

    pub fn text(self, string: &'a str) -> Text<'a> {
        Text::new(string, self.budget)
    }

    pub fn keep_bytes(self, bytes: Vec<u8>) -> &'a [u8] {
        self.store.bytes.alloc(bytes)
    }

    pub fn keep_text(self, text: String) -> &'a str {
        self.store.texts.alloc(text)
    }

    pub fn keep_plan(self, plan: Plan) -> &'a Plan {
        self.store.plans.alloc(plan)
    }

    /// `plan` over another alphabet, as [`Plan::other_alphabet`] has it.
    pub fn plan_over(
        self,
        plan: &Plan,
        alphabet: &Alphabet,
        family: Family,
        language: Option<&'static str>,
    ) -> Option<Plan> {
        let mut others = self.plans.others.lock().unwrap_or_else(PoisonError::into_inner);
        // Home-made alphabets have no end, and a solver may live long.
        if others.len() > MOST_KEPT {
            others.clear();
        }
        let made = others.entry((alphabet.to_string(), family, language));
        Some(plan.over(made.or_insert_with(|| plan.other_alphabet(alphabet.clone(), family, language)).clone()?))
    }
}
