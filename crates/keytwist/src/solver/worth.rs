//! Which view is worth more work.

use super::advice::diagnosis;
use crate::effort::Effort;
use crate::hypothesis::Family;
use crate::layer::Layer;
use crate::ledger::{BEYOND_DOUBT, Entry, Ledger};
use crate::view::Basis;
use crate::view::alphabets::READ;

/// A view this many nats behind the best may still overtake it.
const CLOSE: f64 = 12.0;
/// Of the many alphabets that a text could be in, so many are followed up, unless they are this far behind chance.
const GUESSES: usize = 3;
const HOPELESS: f64 = 8.0;
/// So many views are searched for another order.
const MOST_REORDERED: usize = 2;

/// At each effort, so many views besides the leader may go through the stages wide, words and deep.
const MOST_VIEWS: [[usize; 3]; 3] = [[8, 3, 1], [24, 8, 3], [96, 48, 24]];

/// A view goes through these in order, and skips to its relatives once it is settled.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Stage {
    Glance,
    Wide,
    Words,
    Deep,
    /// The near relatives of its best reading.
    Relatives,
    Hints,
    /// Other orders of its letters.
    Reordering,
    /// Slow attacks, for a text that is still unread and looks like nothing else.
    LastResort,
}

const STAGES: [Stage; 8] = [
    Stage::Glance,
    Stage::Wide,
    Stage::Words,
    Stage::Deep,
    Stage::Relatives,
    Stage::Hints,
    Stage::Reordering,
    Stage::LastResort,
];

/// The earliest stage up to `last` that any entry is worth, and the place of the likeliest such entry.
pub(super) fn next(ledger: &Ledger, last: Stage) -> Option<(usize, Stage)> {
    if ledger.case.budget.is_stopped() && ledger.entries.iter().any(|entry| entry.search.best().is_some()) {
        return None;
    }
    if let Some(at) = ledger.entries.iter().position(|entry| entry.stages == 0) {
        return Some((at, Stage::Glance));
    }
    let ranked = ledger.ranked();
    let rank =
        |at: &usize| ranked.iter().position(|own| std::ptr::eq(*own, &ledger.entries[*at])).unwrap_or(usize::MAX);
    STAGES.into_iter().take_while(|&stage| stage <= last).find_map(|stage| {
        let is_due = |at: &usize| is_worth(&ledger.entries[*at], stage, ranked.first().copied(), ledger);
        Some(((0..ledger.entries.len()).filter(is_due).min_by_key(rank)?, stage))
    })
}

fn is_worth<'a>(entry: &Entry<'a>, stage: Stage, leader: Option<&Entry>, ledger: &Ledger<'a>) -> bool {
    let is_leader = leader.is_some_and(|leader| std::ptr::addr_eq(leader, entry));
    let effort = entry.plan().effort();
    match stage {
        _ if entry.stages > stage as usize => false,
        Stage::Hints => {
            ledger.case.plans.told.hints.pins_keys()
                && !entry.is_pinned()
                && !entry.view.is_guess()
                && !ledger.is_confirmed()
                && !ledger.refutes_cribs()
        }
        Stage::Reordering => {
            let is_due = if ledger.case.plans.names_transposition() {
                !ledger.has_reordered()
            } else {
                effort > Effort::Quick
                    && leader.is_none_or(may_be_out_of_order)
                    && ledger.turns[stage as usize] < MOST_REORDERED
            };
            // Cribs have no place in letters that are out of order, and the orders that are tried include reversals.
            let is_as_given = (!entry.is_pinned() || ledger.case.options().key.is_some())
                && (!entry.view.layers.contains(&Layer::Backwards) || ledger.case.options().layers.is_some());
            entry.plan().family() == Family::Letters
                && entry.view.reordering.is_none()
                && !entry.view.is_guess()
                && is_as_given
                && is_due
        }
        Stage::LastResort => {
            let is_its_turn = match entry.view.reordering.as_ref().map(|own| own.basis) {
                // Repeats do not show which way a text runs, so each way has its turn.
                Some(Basis::Repeats) => leader.is_none_or(|leader| !leader.search.is_read(BEYOND_DOUBT)),
                Some(Basis::Substitution) => true,
                _ => false,
            };
            (is_leader || is_its_turn)
                && (effort > Effort::Quick || entry.plan().cipher.is_some())
                && !entry.view.is_guess()
                && diagnosis(entry, ledger).is_none()
        }
        _ if entry.stages < stage as usize || ledger.is_barred(entry) => false,
        _ if is_leader => true,
        // A key that reads a run of the text may read all of it.
        Stage::Wide if leader.is_some_and(|leader| is_cut_from(leader, entry)) => true,
        // So may one that is learnt from typed text, whose enciphered opening can pass for a header.
        Stage::Wide | Stage::Words
            if entry.plan().family() == Family::Typed && leader.is_some_and(|leader| is_part_of(leader, entry)) =>
        {
            true
        }
        _ if leader.is_some_and(|leader| leader.rank() > entry.rank()) => false,
        // Other alphabets and long keys come at this stage, and a cipher of bytes may have half read one of them.
        Stage::Wide
            if leader.is_some_and(|leader| entry.has_fewer_symbols_than(leader)) && may_pass_for_bytes(entry) =>
        {
            true
        }
        Stage::Wide | Stage::Words | Stage::Deep
            if ledger.turns[stage as usize] > effort.pick(MOST_VIEWS)[stage as usize - 1] =>
        {
            false
        }
        _ if entry.view.is_guess() => is_hopeful(entry, stage, leader, ledger),
        _ => leader.is_none_or(|leader| is_spoken_for(entry, leader) || is_open(entry, leader, BEYOND_DOUBT)),
    }
}

/// Whether its alphabet leaves no sign clear, as a cipher of bytes does not; or it has yet to open such alphabets.
fn may_pass_for_bytes(Entry { view, search, .. }: &Entry) -> bool {
    let signs = || search.evidence.text.split_whitespace().map(str::len).sum::<usize>();
    !view.is_guess() || (!view.is_home_made && search.evidence.layouts[0].len() >= signs())
}

/// Blocks that were each reversed read well enough backwards, and letters that moved a little do as they stand.
fn may_be_out_of_order(leader: &Entry) -> bool {
    let is_plain =
        leader.plan().family() == Family::Letters && leader.search.best().is_some_and(|best| !best.is_enciphered());
    leader.search.confidence() < 0.9
        || (leader.view.reordering.is_none() && (is_plain || leader.view.layers.contains(&Layer::Backwards)))
}

/// A run is cut out by its looks, so a key that reads all around it too does not speak for it.
fn is_spoken_for(entry: &Entry, leader: &Entry) -> bool {
    let is_keyed = leader.search.best().is_some_and(|best| best.is_enciphered());
    is_part_of(entry, leader) && !(is_keyed && entry.view.is_cut() && !leader.view.is_cut())
}

/// Whether `entry` is `leader` without something at its ends.
fn is_part_of(entry: &Entry, leader: &Entry) -> bool {
    entry.view.body.len() < leader.view.body.len()
        && (&entry.view.layers, entry.plan().family()) == (&leader.view.layers, leader.plan().family())
}

/// Whether `leader` is a run of the text that `entry` has whole. Its alphabet and direction may be yet to open.
fn is_cut_from(leader: &Entry, entry: &Entry) -> bool {
    let may_open_alphabet = !entry.view.is_guess() && leader.view.is_guess();
    leader.view.is_cut()
        && !entry.view.is_cut()
        && matches!(leader.view.layers.strip_prefix(&entry.view.layers[..]), Some([] | [Layer::Backwards]))
        && (may_open_alphabet || leader.plan().alphabets[0].alphabet == entry.plan().alphabets[0].alphabet)
}

/// Whether `leader` leaves room for `entry`, if it takes a `lead` of so many nats to shut others out.
fn is_open(entry: &Entry, leader: &Entry, lead: f64) -> bool {
    !leader.search.is_read(lead)
        || ((entry.lead() > 0.0 || entry.view.is_cut()) && entry.cost() < leader.cost() + CLOSE)
}

fn is_hopeful<'a>(guess: &Entry<'a>, stage: Stage, leader: Option<&Entry>, ledger: &Ledger<'a>) -> bool {
    let (is_flag, lead) = (guess.search.evidence.is_flag(), guess.lead());
    // A flag and prose are glanced at in different ways, so each kind has its own few.
    let alike =
        ledger.entries.iter().filter(|other| other.search.evidence.is_flag() == is_flag && !ledger.is_barred(other));
    let ahead = || alike.clone().filter(|other| other.lead() > lead);
    let is_in_time = match stage {
        Stage::Wide if is_flag => ahead().filter(|other| other.view.is_guess()).count() < GUESSES,
        Stage::Wide if ledger.suits_its_symbols(guess) => true,
        Stage::Wide => lead > -HOPELESS && ahead().count() < GUESSES && ahead().all(|other| other.view.is_guess()),
        Stage::Deep => !is_flag,
        _ => true,
    };
    is_in_time && leader.is_none_or(|leader| is_open(guess, leader, READ))
}
