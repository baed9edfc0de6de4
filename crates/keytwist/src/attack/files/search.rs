//! Which ciphers, periods and kinds of file are worth learning a key for, and which of those keys stand.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::fit::Fit;
use super::periods;
use super::settle::settled;
use crate::attack::interface::Attack;
use crate::cipher::Cipher;
use crate::hypothesis::{Content, Family, Hypothesis, Pairing, Priority};
use crate::model::Checked;
use crate::score::{Implied, Marked, Proof, Reading, Sample, unmarked_cost};
use crate::search::data::{LONGEST_CHANGING, header_tables, telling_periods};
use crate::search::{Evidence, Readings};
use crate::sorting::Sorting;
use crate::text::BYTE_VALUES;

/// So many kinds are fitted for their marks alone, and so many for agreeing with a key that was learnt without them.
const BY_MARKS: usize = 4;
const BY_AGREEMENT: usize = 4;
/// Each needs this lead in nats, and may be this far behind the best.
const HOPEFUL: f64 = 2.0;
const MARGIN: f64 = 15.0;
/// A reading with this share of the best one's lead reads the file about as well.
const AS_WELL: f64 = 0.85;
/// So many are settled by their checksums.
const SETTLED: usize = 2;
/// In fewer bytes than this, nothing but marks can show a file.
const LEAST_BYTES: usize = 64;

/// For the ciphers of one priority.
pub(crate) struct FileKeys(pub Priority);

/// A kind under a cipher and a period, with what its marks imply.
type Trial = (Hypothesis, Implied);

impl Attack for FileKeys {
    fn serves(&self, family: Family) -> bool {
        family == Family::Files
    }

    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        // A key that counts repeats only after all the values of a byte.
        let is_read = |best: &Reading| {
            best.is_enciphered()
                && best.proof().is_some_and(Proof::is_vouched)
                && evidence.lead(best.cost) > MARGIN
                && !best.key.len().is_multiple_of(BYTE_VALUES)
        };
        evidence.plan.hints.key.is_none() && (self.0 == Priority::Common || !so_far.best().is_some_and(is_read))
    }

    fn run(&self, evidence: &mut Evidence, so_far: &Readings) -> Vec<Reading> {
        let evidence = &*evidence;
        evidence.budget.reach("searching keys", 0, 1);
        let ciphers = evidence.plan.ciphers(&evidence.layouts[0], self.0).into_iter();
        let (repeating, changing): (Vec<_>, Vec<_>) = ciphers.partition(|own| own[0].rule.repeats());
        let mut fits = fitted(&repeating, &evidence.chosen_periods(), evidence);
        let is_unread = so_far.clear_leader(evidence).is_none();
        for pairings in changing {
            let mut periods = changing_periods(pairings, is_unread, evidence);
            periods.extend((periods.is_empty() && self.0 == Priority::Common).then_some(evidence.periods.start()));
            periods.into_iter().for_each(|period| fits.extend(fitted(&[pairings], &[period], evidence)));
        }
        fits.order_by(|a, b| b.marks.total_cmp(&a.marks));
        let (mut found, mut settles) = (Vec::<Reading>::new(), 0);
        for mut fit in fits {
            let highest = found.iter().chain(so_far.best()).map(rank).max().unwrap_or(0);
            let is_outranked = highest == 2 || (highest == 1 && fit.marks < HOPEFUL);
            // A cipher that gives the same file may be the likelier.
            let is_rival = found.first().is_some_and(|best| fit.marks > marks(best) - HOPEFUL);
            if !found.is_empty() && (evidence.budget.is_stopped() || (is_outranked && !is_rival)) {
                continue;
            }
            let mut reading = fit.read(evidence);
            if let Some(proof) = reading.proof().filter(|own| own.checked == Checked::Fails && !is_outranked) {
                if proof.is_vouched() && settles < SETTLED {
                    fit = fit.with_its_structure(evidence);
                    reading = fit.read(evidence);
                }
                settles += usize::from(proof.is_vouched());
                if let Some(key) = (settles <= SETTLED).then(|| settled(&fit, proof.is_vouched(), evidence)).flatten() {
                    fit.found.key = key;
                    reading = fit.read(evidence);
                }
            }
            found.push(reading);
        }
        standing(found, so_far, evidence)
    }
}

fn rank(reading: &Reading) -> u8 {
    reading.proof().map_or(0, Proof::rank)
}

fn marks(reading: &Reading) -> f64 {
    reading.proof().map_or(0.0, |proof| proof.marks)
}

/// The periods under which a key that changes gives the marks of some kind; or, if the file `is_unread`, any sense.
fn changing_periods(pairings: &[Arc<Pairing>], is_unread: bool, evidence: &Evidence) -> Vec<usize> {
    let (setup, bytes) = (&pairings[0].setup, evidence.whole.bytes);
    let lead = |period: usize| {
        let tables = header_tables(setup, bytes, period, evidence.budget);
        let surplus = |pairing: &Arc<Pairing>| {
            let Content::File(kind) = pairing.content else { return None };
            let token = |at: usize| Some(at as u16).filter(|&token| token < tables.key_token);
            Some(Marked::new(kind.head.marks().iter().copied(), token).implied(&tables, period)?.surplus)
        };
        (pairings.iter().filter_map(surplus).fold(0.0, f64::max), period)
    };
    let periods = evidence.periods.clone().take_while(|&period| period <= LONGEST_CHANGING);
    let marked = periods.map(lead).filter(|own| own.0 > MARGIN).max_by(|a, b| a.0.total_cmp(&b.0));
    let telling = || if is_unread { telling_periods(setup, bytes, evidence.budget) } else { Vec::new() };
    let found = marked.map_or_else(telling, |(_, period)| vec![period]);
    found.into_iter().filter(|period| evidence.periods.contains(period)).collect()
}

/// Those of the highest rank, and among them those whose marks do about as well as any.
fn standing(mut found: Vec<Reading>, so_far: &Readings, evidence: &Evidence) -> Vec<Reading> {
    let highest = found.iter().chain(so_far.best()).map(rank).max().unwrap_or(0);
    found.retain(|own| rank(own) == highest);
    // Fewer marks than that still tell which byte a whole key is off by, where it reads the file about as well.
    let best_lead = found.iter().map(|own| evidence.lead(own.cost)).fold(0.0, f64::max);
    let is_marked = |own: &Reading| {
        let reads_as_well = evidence.lead(own.cost) > AS_WELL * best_lead - 2.0 * MARGIN;
        highest == 1 || (own.proof().is_some_and(Proof::is_vouched) && best_lead > 2.0 * MARGIN && reads_as_well)
    };
    if highest < 2 && found.iter().any(is_marked) {
        found.retain(is_marked);
        let best = found.iter().map(marks).fold(0.0, f64::max);
        found.retain(|own| marks(own) > best - MARGIN);
        // A longer key can take a file's own pattern for a part of itself, as that of the colours in a picture.
        let is_stem = |stem: &Reading, own: &Reading| {
            let (short, long) = (stem.key.len(), own.key.len());
            let changes = own.key.iter().zip(stem.key.iter().cycle()).filter(|(a, b)| a != b).count();
            let is_multiple = long > short && long.is_multiple_of(short) && changes > 1;
            let reads_as_well = evidence.lead(stem.cost) > AS_WELL * evidence.lead(own.cost);
            is_multiple && marks(stem) + HOPEFUL > marks(own) && (reads_as_well || 2 * changes < long - short)
        };
        let mut has_stem =
            Vec::from_iter(found.iter().map(|own| found.iter().any(|stem| is_stem(stem, own)))).into_iter();
        found.retain(|_| has_stem.next() == Some(false));
    }
    found
}

/// `ciphers` each have their pairing with every kind, the unknown one first. They must share their tokens.
fn fitted(ciphers: &[&[Arc<Pairing>]], periods: &[usize], evidence: &Evidence) -> Vec<Fit> {
    let (Some(first), Some(&shortest), layout) = (ciphers.first(), periods.first(), &evidence.layouts[0]) else {
        return Vec::new();
    };
    let sample =
        Sample::new(&Hypothesis::new(layout, &first[0], shortest), evidence.whole, evidence.plan, evidence.budget);
    let fit = |hypotheses: Vec<Hypothesis>| {
        let mut all =
            evidence.budget.share_out(&hypotheses, usize::MAX, |own| Fit::new(own.clone(), &sample, evidence));
        // Even a search that is stopped has a guess.
        all.iter_mut()
            .take(1)
            .for_each(|own| _ = own.get_or_insert_with(|| Fit::new(hypotheses[0].clone(), &sample, evidence)));
        Vec::from_iter(all.into_iter().flatten().flatten())
    };
    let mut shown = periods::shown(&sample, periods, evidence.budget);
    shown.truncate(if sample.tokens.len() < LEAST_BYTES { 1 } else { shown.len() });
    // The columns of one cipher show those of the others, and only marks tell what passes zeros by.
    let others = ciphers[1..].iter().filter(|own| own[0].setup.cipher != Cipher::XorSparing).map(|own| (own, shown[0]));
    let unknown = shown.iter().map(|&period| (first, period)).chain(others);
    let mut fits = fit(unknown.map(|(pairings, period)| Hypothesis::new(layout, &pairings[0], period)).collect());

    let trials = trials(ciphers, periods, &sample, evidence);
    let by_marks = best(&trials, BY_MARKS, |(_, implied)| Some(implied.surplus));
    let agreeing = |(own, implied): &Trial| {
        let is_alike =
            |fit: &&Fit| fit.hypothesis.period == own.period && fit.hypothesis.pairing.setup == own.pairing.setup;
        let (fit, Content::File(kind)) = (fits.iter().find(is_alike)?, &own.pairing.content) else { return None };
        Some(agreement(fit, &sample.marked(kind, evidence.whole)?, implied))
    };
    let by_agreement = best(&trials, BY_AGREEMENT, agreeing);
    // Checksums can prove a key that has next to nothing else to show.
    let is_plain = by_marks.first().is_some_and(|&at| trials[at].1.surplus > 2.0 * MARGIN);
    let by_checks = best(&trials, if is_plain { 0 } else { BY_MARKS }, |(own, implied)| {
        let open = implied.key.iter().filter(|value| value.is_none()).count();
        let has_check = matches!(own.pairing.content, Content::File(kind) if kind.check().is_some());
        (has_check && open <= 2 && own.pairing.setup == first[0].setup)
            .then_some(implied.surplus + MARGIN - open as f64)
    });
    let mut chosen = [by_marks, by_agreement, by_checks].concat();
    chosen.order();
    chosen.dedup();
    let mut marked = fit(chosen.iter().map(|&at| trials[at].0.clone()).collect());
    // Under a key that was learnt with the marks, columns that are nearly constant copy them and so bear them out.
    for own in &mut marked {
        let is_its = |trial: &&Trial| {
            Arc::ptr_eq(&trial.0.pairing, &own.hypothesis.pairing) && trial.0.period == own.hypothesis.period
        };
        let before =
            trials.iter().find(is_its).map_or(0.0, |trial| trial.1.surplus.max(agreeing(trial).unwrap_or(0.0)));
        own.marks = if own.has_idle_marks(&sample) { 0.0 } else { own.marks.min(before + MARGIN / 2.0) };
    }
    fits.extend(marked);
    fits
}

fn trials(ciphers: &[&[Arc<Pairing>]], periods: &[usize], sample: &Sample, evidence: &Evidence) -> Vec<Trial> {
    let pairings = Vec::from_iter(ciphers.iter().flat_map(|own| &own[1..]));
    let found = evidence.budget.share_out(&pairings, 3_000 * pairings.len() * periods.len(), |pairing| {
        let Content::File(kind) = pairing.content else { return Vec::new() };
        let Some(marked) = sample.marked(kind, evidence.whole) else { return Vec::new() };
        let trial = |&period: &usize| {
            Some((Hypothesis::new(&evidence.layouts[0], pairing, period), marked.implied(pairing.tables(), period)?))
        };
        periods.iter().filter_map(trial).collect()
    });
    found.into_iter().flatten().flatten().collect()
}

/// The places of up to `most` of the trials that `lead` favours.
fn best(trials: &[Trial], most: usize, lead: impl Fn(&Trial) -> Option<f64>) -> Vec<usize> {
    let least_prior = trials.iter().map(|(own, _)| own.pairing.prior).fold(f64::MAX, f64::min);
    let weigh = |(at, trial): (usize, &Trial)| Some((lead(trial)? + least_prior - trial.0.pairing.prior, at));
    let mut leads = Vec::from_iter(trials.iter().enumerate().filter_map(weigh));
    leads.order_by(|a, b| b.0.total_cmp(&a.0));
    let limit = leads.first().map_or(0.0, |best| best.0 - MARGIN).max(HOPEFUL);
    leads.into_iter().take(most).take_while(|own| own.0 > limit).map(|(_, at)| at).collect()
}

/// About how many nats marks speak for the key of `fit`, once all of that is moved by the byte that suits them best.
fn agreement(fit: &Fit, marked: &Marked, implied: &Implied) -> f64 {
    /// A mark that is missed costs no more than this, since the key may be wrong in its column.
    const MISSED: f64 = 2.5;
    let (pairing, key) = (&fit.hypothesis.pairing, &fit.found.key);
    let masks =
        implied.key.iter().zip(key).filter_map(|(value, &own)| Some(pairing.rule.tableau.decipher((*value)?, own)));
    let lead = |mask: u8| {
        let moved = Vec::from_iter(key.iter().map(|&value| pairing.rule.tableau.encipher(value, mask)));
        let gains = marked.under(pairing.tables(), &moved).map(|(mark, byte)| unmarked_cost(byte) - mark.cost(byte));
        gains.map(|gain| gain.max(-MISSED)).sum::<f64>() - if mask == 0 { 0.0 } else { (BYTE_VALUES as f64).ln() }
    };
    BTreeSet::from_iter(masks).into_iter().map(lead).fold(f64::MIN, f64::max)
}
