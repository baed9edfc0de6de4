//! Names the families that an unread text may be in.

use crate::advice::{Advice, CipherFamily};
use crate::hypothesis::Family;
use crate::ledger::{Entry, Ledger};
use crate::search::{Likeness, likenesses};

/// A family that is not ours must lead ours by so many nats, on so many letters, to be named in words.
const NAMED: f64 = 5.0;
const LEAST_LETTERS: usize = 60;
/// In fewer letters than this, a family may fail to show.
const TELLING_LETTERS: usize = 200;
/// A family within so many nats of the likeliest is listed.
const LISTED: f64 = 4.0;

/// The text as letters of the usual alphabet, as the leader has it if it can.
fn as_letters<'l, 'a>(leader: &'l Entry<'a>, ledger: &'l Ledger<'a>) -> Option<&'l Entry<'a>> {
    let is_usual = |own: &&Entry| own.plan().family() == Family::Letters && !own.view.is_guess();
    let is_all_letters = |own: &&Entry| {
        let text = &own.search.evidence.text;
        own.view.layers.is_empty() && text.chars().all(|c| c.is_alphabetic() || c.is_whitespace())
    };
    [leader].into_iter().find(is_usual).or_else(|| ledger.entries.iter().filter(is_usual).find(is_all_letters))
}

/// A reading competes with the keyless explanations as far as it can be trusted.
fn ranked(entry: &Entry) -> Vec<Likeness> {
    let mut found = likenesses(&entry.search.evidence);
    if let Some(best) = entry.search.best().filter(|best| best.ceiling() > 0.1) {
        let family = if best.key.len() > 1 { CipherFamily::Periodic } else { CipherFamily::Substitution };
        let family = if entry.view.reordering.is_some() { CipherFamily::Transposition } else { family };
        let lead = entry.search.lead();
        found.insert(found.partition_point(|own| own.lead > lead), Likeness { family, lead, signs: None });
    }
    found
}

pub(super) fn families<'a>(leader: &Entry<'a>, ledger: &Ledger<'a>) -> Vec<CipherFamily> {
    let (found, mut families) = (as_letters(leader, ledger).map(ranked).unwrap_or_default(), Vec::new());
    for own in found.iter().take_while(|own| own.lead > found[0].lead - LISTED) {
        if !families.contains(&own.family) {
            families.push(own.family);
        }
    }
    families
}

/// The family that is not ours, where the text is plainly in one.
pub(super) fn foreign<'a>(leader: &Entry<'a>, ledger: &Ledger<'a>) -> Option<Advice> {
    // A cipher that the user names is always tried.
    let is_open = |own: &&Entry| own.search.evidence.letters() >= LEAST_LETTERS && own.plan().cipher.is_none();
    let entry = as_letters(leader, ledger).filter(is_open)?;
    let found = ranked(entry);
    let ours = found.iter().find(|own| own.signs.is_none())?.lead;
    let best = found.into_iter().next().filter(|best| best.lead > ours + NAMED)?;
    Some(Advice::OtherFamily(best.family, best.signs?))
}

/// What to say of letters that show no period and no other family.
pub(super) fn of_blank<'a>(leader: &Entry<'a>, ledger: &Ledger<'a>) -> Option<Advice> {
    let signs = "flat counts, and no period or pairs that stand out";
    match leader.search.evidence.letters() {
        ..TELLING_LETTERS => Some(Advice::TooShortToName),
        _ => (families(leader, ledger) == [CipherFamily::Random])
            .then(|| Advice::OtherFamily(CipherFamily::Random, signs.into())),
    }
}
