//! Says what an unread text looks like, and what would help.

use super::likeness;
use crate::advice::Advice;
use crate::attack::SHORT_LETTERS;
use crate::cipher::Cipher;
use crate::effort::Effort;
use crate::hypothesis::Family;
use crate::layer::Layer;
use crate::ledger::{Entry, Ledger};
use crate::period::MAX_PERIOD;
use crate::report::Verdict;
use crate::score::Reading;
use crate::search::Search;
use crate::view::long_period::ruled_out;

/// A model must lead random letters by this many nats to be believed.
pub(super) const BELIEVED: f64 = 4.0;
/// With fewer letters than this for each of its own, a key is seldom found.
const LEAST_ROWS: usize = 3;

/// What is plainly amiss, so that no more searching would help.
pub(super) fn diagnosis<'a>(leader: &Entry<'a>, ledger: &Ledger<'a>) -> Option<Advice> {
    if let Some(objection) = ledger.objection(leader) {
        return objection.answers(1).pop().map(|best| Advice::HintsMislead(best.candidate.scheme.key));
    }
    if leader.search.confidence() >= 0.5 {
        return None;
    }
    let foreign = likeness::foreign(leader, ledger);
    if foreign.is_some() || leader.plan().family() != Family::Letters {
        return foreign;
    }
    let period = ruled_out(&leader.view, leader.plan(), ledger.case).map(|outside| Advice::OtherPeriod(outside.period));
    period.or_else(|| Layer::candidates(&leader.search.evidence.text).into_iter().find_map(for_layer))
}

pub(super) fn for_unsolved<'a>(leader: &Entry<'a>, ledger: &Ledger<'a>, verdict: Verdict) -> Vec<Advice> {
    let (options, found) = (ledger.case.options(), looks(leader, ledger, verdict));
    if options.key.is_some() {
        // All that would help is another key, or another text.
        return Vec::from_iter(found.into_iter().filter(|advice| *advice == Advice::PartlyReadable));
    }
    let has_pattern = options.key_pattern.is_some();
    let lacking = [options.cribs.is_empty(), !has_pattern, options.period.is_none() && !has_pattern];
    let still_true = |advice: Advice| match advice {
        Advice::GiveHints if lacking.contains(&false) => {
            let [crib, key_pattern, period] = lacking;
            lacking.contains(&true).then_some(Advice::GiveOtherHints { crib, key_pattern, period })
        }
        other => Some(other),
    };
    let harder = harder(leader, &found).filter(|_| !ledger.case.budget.is_stopped());
    let is_blank = |own: &Advice| matches!(own, Advice::NoPeriod(_));
    let blank = found.iter().any(is_blank).then(|| likeness::of_blank(leader, ledger)).flatten();
    found.into_iter().filter_map(still_true).chain(blank).chain(harder.map(Advice::TryHarder)).collect()
}

/// The next effort, if it would search this text any further.
fn harder(leader: &Entry, looks: &[Advice]) -> Option<Effort> {
    let is_short = leader.search.evidence.letters() <= SHORT_LETTERS && leader.plan().family() == Family::Letters;
    let is_open = |advice: &Advice| match advice {
        Advice::MixedAlphabets(_) => true,
        Advice::GiveHints => is_short,
        _ => false,
    };
    match leader.plan().effort() {
        Effort::Quick => Some(Effort::Normal),
        Effort::Normal => looks.iter().any(is_open).then_some(Effort::Thorough),
        _ => None,
    }
}

fn looks<'a>(leader: &Entry<'a>, ledger: &Ledger<'a>, verdict: Verdict) -> Vec<Advice> {
    let is_partly_read = leader.search.is_read(0.0) && leader.is_sampled;
    match (diagnosis(leader, ledger), leader.plan().family()) {
        (Some(found), _) => vec![found],
        _ if is_partly_read => vec![Advice::PartlyReadable],
        (None, Family::Letters) => for_letters(&leader.search, verdict),
        _ if verdict == Verdict::Uncertain => vec![Advice::GiveHints],
        (None, Family::Encoded(Layer::Base64)) if leader.view.text().is_some() => {
            vec![Advice::Base64, Advice::GiveHints]
        }
        _ => vec![
            leader.view.layers.first().copied().and_then(for_layer).unwrap_or(Advice::UnreadBytes),
            Advice::GiveHints,
        ],
    }
}

fn for_letters(search: &Search, verdict: Verdict) -> Vec<Advice> {
    let is_running = |best: &&Reading| best.pairing().setup.cipher == Cipher::Running;
    if search
        .best()
        .filter(is_running)
        .is_some_and(|best| search.evidence.lead(best.cost) > 0.0 || search.evidence.plan.cipher.is_some())
    {
        return vec![Advice::RunningKey];
    }
    let looks = diagnose(search);
    if let Some(best) = search.best().filter(|_| verdict == Verdict::Uncertain) {
        let rows = rows(best.plain.len(), best.key.len());
        let is_patchy = best.ceiling() < 0.9;
        let causes = [
            (is_patchy && search.evidence.plan.cipher.is_some(), Advice::OtherCipher),
            (is_patchy, Advice::PartlyReadable),
            (rows < 6, Advice::FewLetters(rows)),
            (true, Advice::GiveHints),
        ];
        let other_cipher = looks.into_iter().filter(|advice| {
            matches!(advice, Advice::Transposition | Advice::Substitution) && search.confidence() < 0.5
        });
        return other_cipher
            .chain(causes.into_iter().filter_map(|(is_due, advice)| is_due.then_some(advice)))
            .collect();
    }
    if search.evidence.plan.cipher.is_some() { doubt_cipher(search, looks) } else { looks }
}

/// Under the wrong cipher, a text of this family looks mixed, patchy or without a period.
fn doubt_cipher(search: &Search, mut looks: Vec<Advice>) -> Vec<Advice> {
    let evidence = &search.evidence;
    let is_quagmire = !evidence.plan.for_layout(&evidence.layouts[0]).open_quagmires.is_empty();
    match looks[0] {
        Advice::Repetitive | Advice::Transposition | Advice::FewLetters(_) => {}
        Advice::MixedAlphabets(_) if is_quagmire => looks.push(Advice::OtherCipher),
        Advice::MixedAlphabets(_) => looks[0] = Advice::OtherCipher,
        _ => looks.insert(0, Advice::OtherCipher),
    }
    looks
}

fn rows(letters: usize, period: usize) -> usize {
    (letters + period / 2) / period
}

/// What the text looks like, if no reading of it is right.
fn diagnose(search: &Search) -> Vec<Advice> {
    let evidence = &search.evidence;
    let layout = &evidence.layouts[0];
    let unmoved = evidence.random() - evidence.lead_as_shuffled();
    let (period, by_columns) = evidence.best_columns().map_or((1, f64::MAX), |best| (best.period, best.cost));
    let lead = search.best().map_or(0.0, |best| evidence.noise() - best.cost);
    let (longest, is_told) = (*evidence.periods.end(), evidence.plan.periods.start() == evidence.plan.periods.end());
    let showable = (layout.len() / LEAST_ROWS).min(MAX_PERIOD);
    match period {
        _ if layout.is_echo() => vec![Advice::Repetitive],
        _ if unmoved < by_columns.min(evidence.random() - BELIEVED) && lead < 20.0 => vec![Advice::Transposition],
        1 if by_columns < evidence.random() - BELIEVED / 2.0 && lead < 40.0 => vec![Advice::Substitution],
        _ if lead >= 20.0 => vec![Advice::PartlyReadable, Advice::GiveHints],
        _ if by_columns < evidence.random() - BELIEVED => vec![Advice::MixedAlphabets(period)],
        _ if is_told && layout.len() < 4 * longest => {
            vec![Advice::FewLetters(rows(layout.len(), longest)), Advice::GiveHints]
        }
        _ if is_told => vec![Advice::NotThisPeriod(longest)],
        _ if showable > longest => vec![Advice::NoPeriod(longest), Advice::LongerKey(showable), Advice::GiveHints],
        _ => vec![Advice::NoPeriod(longest), Advice::GiveHints],
    }
}

fn for_layer(layer: Layer) -> Option<Advice> {
    match layer {
        Layer::Hex => Some(Advice::Hexadecimal),
        Layer::Base64 => Some(Advice::Base64),
        _ => None,
    }
}
