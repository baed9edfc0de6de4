//! Looks for scrambled alphabets where the columns show a period and have letters enough.

use std::sync::Arc;

use super::anneal::{Alphabets, Annealer};
use crate::attack::interface::Attack;
use crate::cipher::{Cipher, Setup};
use crate::hypothesis::{Hypothesis, Layout, Pairing, Priority, Spoken, priors};
use crate::model::PER_NAT;
use crate::score::{Judge, Reading};
use crate::search::{ColumnFit, Evidence, Readings};
use crate::sorting::Sorting;

/// Unless it is asked for, the columns must lead random letters by this many nats, and have so many letters each:
/// for one alphabet, and for several.
const CLEAR_PERIOD: f64 = 2.0;
const LEAST_ROWS: [usize; 2] = [50, 70];
const MOST_SYMBOLS: usize = 36;
const LONGEST_KEY: usize = 30;
/// Each run tries this many swaps for each column, and all the runs in one language this many.
const SWAPS: usize = 12_000;
const ALL_SWAPS: usize = 400_000;
/// The first temperature, in nats, for each hundred letters of a column.
const HEAT: f64 = 3.0;
/// A swap that costs this many nats more gives a rival, and so many of the nearest are kept.
const RIVAL: f64 = 8.0;
const RIVALS: usize = 24;

pub(crate) struct Scrambled;

impl Attack for Scrambled {
    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        so_far.confidence(evidence) < 0.5
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        evidence.measure_columns();
        let (evidence, plan) = (&*evidence, evidence.plan);
        let is_possible = |fit: &&ColumnFit| {
            fit.period <= LONGEST_KEY && (plan.cipher != Some(Cipher::Substitution) || fit.period == 1)
        };
        let Some(fit) = evidence.columns.iter().filter(is_possible).min_by(|a, b| a.cost.total_cmp(&b.cost)) else {
            return Vec::new();
        };
        let cipher = plan.cipher.unwrap_or(if fit.period == 1 { Cipher::Substitution } else { Cipher::Polyalphabetic });
        let is_evident = evidence.lead(fit.cost) > CLEAR_PERIOD
            && fit.layout.len() >= LEAST_ROWS[usize::from(fit.period > 1)] * fit.period;
        if !cipher.is_scrambled()
            || !plan.allows_cipher(cipher)
            || fit.layout.alphabet.len() > MOST_SYMBOLS
            || !(is_evident || plan.cipher.is_some())
        {
            return Vec::new();
        }
        let mut languages: Vec<&Spoken> = plan.for_layout(&fit.layout).languages().iter().collect();
        languages.order_by(|a, b| a.prior.total_cmp(&b.prior));
        let mut found = Vec::new();
        for (done, spoken) in languages.iter().enumerate() {
            if !evidence.budget.reach("searching scrambled alphabets", done, languages.len()) {
                break;
            }
            // The other languages get less, and only where the likeliest fails.
            let readings = Hunt { evidence, layout: &fit.layout, period: fit.period, cipher, spoken }
                .run(if done == 0 { ALL_SWAPS } else { ALL_SWAPS / 4 });
            let is_read = readings
                .first()
                .is_some_and(|best| best.ceiling() > 0.9 && best.garbled() == 0 && best.cost < fit.cost - 20.0);
            found.extend(readings);
            if is_read {
                break;
            }
        }
        found.retain(|reading| reading.cost < fit.cost || plan.cipher.is_some());
        if found.is_empty() { found } else { so_far.reviewed_with(found, evidence.scorer()) }
    }
}

struct Hunt<'a> {
    evidence: &'a Evidence<'a>,
    layout: &'a Arc<Layout>,
    period: usize,
    cipher: Cipher,
    spoken: &'a Spoken,
}

impl Hunt<'_> {
    /// The best reading, and then its nearest rivals.
    fn run(&self, all_swaps: usize) -> Vec<Reading> {
        let (letters, budget) = (&self.layout.letters, self.evidence.budget);
        let text =
            letters.steps.iter().zip(&letters.symbols).map(|(&step, &symbol)| (step as usize % self.period, symbol));
        let annealer = Annealer::new(text.collect(), self.period, &self.spoken.language);
        let (swaps, rows) = (SWAPS * self.period, (self.layout.len() / self.period) as f64);
        let seeds: Vec<u64> = (0..(all_swaps / swaps * 150 / (rows as usize).max(150)).max(2) as u64).collect();
        let runs = budget.share_out(&seeds, usize::MAX, |&seed| annealer.run(swaps, HEAT * rows / 100.0, seed, budget));
        let Some((_, best)) = runs.into_iter().flatten().min() else { return Vec::new() };
        self.polish(&annealer, best).iter().filter_map(|alphabets| self.read(&annealer, alphabets)).collect()
    }

    /// Swaps letters for as long as the deep n-grams gain by it. Returns the result, and then its rivals.
    fn polish(&self, annealer: &Annealer, mut alphabets: Alphabets) -> Vec<Alphabets> {
        let (language, budget, size) = (&self.spoken.language, self.evidence.budget, self.layout.alphabet.len());
        let ngrams = language.model.deep(budget);
        let cost = |plain: &[u8]| ngrams.nats(language.spell(plain));
        let mut plain = annealer.plain(&alphabets);
        let mut least = cost(&plain);
        loop {
            let (before, mut rivals) = (least, Vec::new());
            let pairs = (0..self.period)
                .flat_map(|column| (0..size).flat_map(move |one| (0..one).map(move |other| (column, [one, other]))));
            let seen = pairs.filter(|&(column, symbols)| symbols.iter().any(|&symbol| annealer.occurs(column, symbol)));
            for (column, symbols) in seen.take_while(|_| budget.spend(10 * self.layout.len())) {
                annealer.swap(&mut alphabets, &mut plain, column, symbols);
                let own = cost(&plain);
                if own < least {
                    least = own;
                    continue;
                }
                if own < least + RIVAL {
                    rivals.push(((own * PER_NAT) as u64, alphabets.clone()));
                }
                annealer.swap(&mut alphabets, &mut plain, column, symbols);
            }
            // Alphabets that are still far from language are not worth another pass.
            if least == before || least > 0.85 * self.layout.noise() || budget.is_stopped() {
                rivals.order();
                return std::iter::once(alphabets)
                    .chain(rivals.into_iter().take(RIVALS).map(|(_, rival)| rival))
                    .collect();
            }
        }
    }

    fn read(&self, annealer: &Annealer, alphabets: &Alphabets) -> Option<Reading> {
        let Self { evidence, layout, period, cipher, spoken } = *self;
        let size = layout.alphabet.len();
        let mut setup = Setup::new(cipher, size);
        let mut prior =
            spoken.prior + if evidence.plan.cipher.is_some() { 0.0 } else { -priors::cipher_share(cipher).ln() };
        for (column, plain) in alphabets.iter().enumerate() {
            let mut order = vec![0; size];
            (0..).zip(plain).for_each(|(symbol, &plain)| order[usize::from(plain)] = symbol);
            setup.alphabets.push(order);
            // Only the letters that occur are chosen.
            let chosen = (0..size).filter(|&symbol| annealer.occurs(column, symbol)).count();
            prior += (size - chosen + 1..=size).map(|left| (left as f64).ln()).sum::<f64>();
        }
        let rule = setup.rule().ok()?;
        let pairing =
            Pairing::new(setup, rule, layout.alphabet.clone(), spoken.language.clone(), Priority::Rare, prior);
        let hypothesis = Hypothesis::new(layout, &Arc::new(pairing), period);
        evidence.read(&hypothesis, (0..period as u8).collect(), Judge::Deep)
    }
}
