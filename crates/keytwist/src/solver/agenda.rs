//! What is tried and in which order, and the one loop over it.

use std::collections::VecDeque;

use super::worth::{Stage, next};
use crate::attack::{
    Attack, ByCase, ByWords, Deepen, EvidentPeriod, Feedback, FileKeys, FlagKeys, GivenKey, Glance, ImpliedKeys,
    Interrupted, LearntKeys, ListedKeys, Multiples, Quagmire, Refit, Restarts, RunningKey, Scrambled, Slips, Sparing,
    Swap, TypedKeys, WordKeys,
};
use crate::error::{Error, Result};
use crate::hypothesis::Priority;
use crate::ledger::{Entry, Ledger};
use crate::search::{Search, is_settled, place_slips};
use crate::view::{self, Case, View};

use Step::{Open, Try};

type Opener = for<'a> fn(&View<'a>, Case<'a>) -> Result<Vec<View<'a>>>;

/// These need no search. Each is applied to every view that they make.
const OPENERS: &[Opener] = &[
    view::encodings::open,           // Hex, Base64 and the like.
    view::encodings::turned,         // An encoding under ROT13, or backwards.
    view::runs::open,                // The ciphertext within what was pasted.
    view::backwards::by_punctuation, // A text whose stops come before its words.
    view::messages::open,            // A message of bytes on each line.
    view::letters::open,             // A cipher of letters.
    view::clear_lines::open,         // Headings and signatures that read as they stand.
    view::inner::open,               // A cipher of letters over an encoding.
    view::bytes::of_text,            // A text that may be bytes.
    view::bytes::open,               // Typed text or a file, under a cipher of bytes.
    view::embedded::open,            // A file inside the input, or one that has only its opening enciphered.
    view::header::open,              // A line before raw bytes, or a line end after them.
];

/// At each effort, so many views are called from the reserve.
const MOST_CALLED: [usize; 3] = [0, 12, usize::MAX];

enum Step {
    Try(&'static dyn Attack),
    /// An opener that goes by what a search has found.
    Open(for<'a> fn(&View<'a>, &Search<'a>, Case<'a>) -> Vec<View<'a>>),
}

/// Cheapest first.
fn steps(stage: Stage) -> &'static [Step] {
    match stage {
        Stage::Glance => &[
            Try(&EvidentPeriod),               // The period at which letters repeat.
            Try(&Glance::Usual),               // Common ciphers and short keys, by a narrow beam.
            Try(&WordKeys::Flag),              // Words as the key of a flag.
            Try(&TypedKeys(Priority::Common)), // Any key, where the plaintext is typed text.
            Try(&FileKeys(Priority::Common)),  // The key that a file itself shows.
            Try(&GivenKey),                    // The user's key, however it is meant.
            Try(&ImpliedKeys),                 // The keys that a crib implies.
        ],
        Stage::Wide => &[
            Try(&Glance::Wide),              // Long keys and rare ciphers.
            Try(&Restarts),                  // A key that starts again at each line or word, or steps by the word.
            Try(&ByCase::Screening),         // Only the small letters, or the words in capitals.
            Try(&Feedback),                  // Autokey under Porta.
            Try(&TypedKeys(Priority::Rare)), // Keys of bytes that feed back or count.
            Open(view::backwards::by_ngrams),
            Open(view::alphabets::open_early),
            Open(view::long_period::open),
        ],
        Stage::Words => &[
            Try(&ByWords),               // Some words clear, with nothing to mark them.
            Try(&Slips::Early),          // A key that falls out of step.
            Try(&LearntKeys::Searching), // The key under which code or data is most like itself.
            Try(&ListedKeys),            // The user's word list.
            Try(&WordKeys::Tiny),        // Every word of the language, on a short text.
            Try(&FlagKeys),              // A beam with the model of flags.
            Try(&WordKeys::Again),       // More words, on a flag.
        ],
        Stage::Deep => &[
            Try(&Deepen),                 // Wider beams, deep n-grams and words.
            Try(&WordKeys::Late),         // Words after all, on a somewhat longer text.
            Try(&Slips::Late),            // Slips again, from what that found.
            Try(&Interrupted::Searching), // A key that starts again after one plain letter.
        ],
        Stage::Relatives => &[
            Try(&FileKeys(Priority::Rare)), // A key that counts or chains, which a long one can pass for.
            Try(&LearntKeys::Following),
            Try(&Sparing),   // XOR that passes some bytes by.
            Try(&Refit),     // The same plaintext under a shorter key that advances otherwise.
            Try(&Multiples), // A longer key that nearly repeats this one.
            Try(&Swap),      // The key as the message, and the message as the key.
            Try(&Slips::Following),
            Try(&Interrupted::Following),
            Try(&ByCase::Following),
            Open(view::ends::open),
            Open(view::alphabets::open_late),
        ],
        Stage::Hints => &[Open(view::pinned::open)],
        Stage::Reordering => &[Open(view::reordered::open)],
        Stage::LastResort => &[
            Try(&Quagmire::Words),     // Alphabets keyed by words.
            Try(&Scrambled),           // Alphabets in any order.
            Try(&RunningKey),          // A key of prose.
            Try(&Quagmire::Annealing), // Alphabets keyed by what is no word.
            Try(&Refit),
            Open(view::reordered::again),
        ],
    }
}

/// Enters `roots` and every view that they open, before any search. Those in reserve are only put by.
pub(super) fn open<'a>(ledger: &mut Ledger<'a>, roots: Vec<View<'a>>) -> Result<()> {
    let mut views = VecDeque::from(roots);
    while let Some(view) = views.pop_front() {
        if view.is_reserve {
            ledger.reserve.push(view);
            continue;
        }
        for opener in OPENERS {
            match opener(&view, ledger.case) {
                Ok(opened) => views.extend(opened),
                Err(limit @ (Error::ExpandsTooFar | Error::TooManyLayers(_))) => return Err(limit),
                Err(error) => ledger.note(error),
            }
        }
        ledger.enter(view);
    }
    Ok(())
}

/// Works up to the stage `last`, and calls on the views in reserve before the slow stages if the others fail.
pub(super) fn work(ledger: &mut Ledger, last: Stage) -> Result<()> {
    work_up_to(ledger, last.min(Stage::Relatives));
    let most = if last > Stage::Relatives { ledger.case.plans.told.effort().pick(MOST_CALLED) } else { 0 };
    ledger.reserve.truncate(most);
    if !ledger.reserve.is_empty()
        && !ledger.case.budget.is_stopped()
        && !ledger.leader().is_some_and(Entry::leaves_nothing)
    {
        let called = ledger.reserve.drain(..).map(|view| view.in_reserve(false)).collect();
        ledger.turns = Default::default();
        open(ledger, called)?;
    }
    work_up_to(ledger, last);
    // Moving a slip changes no cost, so only the answer is worth the work.
    if let Some(at) = ledger.leader().map(|leader| ledger.place_of(leader)) {
        let Search { evidence, readings } = &mut ledger.entries[at].search;
        place_slips(evidence, readings);
    }
    Ok(())
}

/// Takes the most promising view through its next stage, for as long as any is worth one up to `last`.
fn work_up_to(ledger: &mut Ledger, last: Stage) {
    while let Some((at, stage)) = next(ledger, last) {
        ledger.entries[at].stages = stage as usize + 1;
        ledger.turns[stage as usize] += 1;
        for step in steps(stage) {
            match step {
                // A scheme takes its layers off before it moves letters, so nothing more comes off afterwards.
                Open(_) if ledger.entries[at].view.reordering.is_some() && stage < Stage::Hints => {}
                Open(opener) => {
                    let Entry { view, search, .. } = &ledger.entries[at];
                    opener(view, search, ledger.case).into_iter().for_each(|view| ledger.enter(view));
                }
                Try(attack) => {
                    let entry = &mut ledger.entries[at];
                    if run(*attack, entry)
                        && stage < Stage::Relatives
                        && is_settled(&entry.search.evidence, &entry.search.readings)
                    {
                        entry.stages = Stage::Relatives as usize;
                        break;
                    }
                }
            }
        }
    }
}

/// Says whether the attack was due.
fn run(attack: &dyn Attack, entry: &mut Entry) -> bool {
    let Search { evidence, readings } = &mut entry.search;
    // The first attack runs whatever the budget says, so that there is a guess.
    let is_over = evidence.budget.is_stopped() && evidence.has_screened();
    let is_due = !is_over && attack.serves(evidence.plan.family()) && attack.is_promising(evidence, readings);
    if is_due {
        let found = attack.run(evidence, readings);
        entry.admit(found);
    }
    is_due
}
