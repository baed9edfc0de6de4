//! The one judge between views: the cost of a whole message, which depends on its bytes and on nothing else.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::plaintext::{UNTAUGHT, of_passage};
use crate::hypothesis::{Genre, Models, copies, copy_cost, is_bare_flag, priors};
use crate::model::{Language, Model, PER_NAT, Typist, case_cost, either, learnt_costs, stretches};
use crate::text::{self, Alphabet, BYTE_VALUES, Piece, is_stray};

/// A long message is judged by its ends, of this many bytes each, and by as many again from all through its middle.
const END_BYTES: usize = 4_096;
const MIDDLE_WINDOWS: usize = 8;
/// Words are worth their tables only in a text of up to so many bytes, where it has letters and nothing else.
const WORDED_BYTES: usize = 200;

/// The parts of `message` that are judged, each with the number of times that it counts.
pub(crate) fn windows(message: &[u8]) -> Vec<(&[u8], f64)> {
    let Some(middle) = message.len().checked_sub(2 * END_BYTES).filter(|&middle| middle > END_BYTES) else {
        return vec![(message, 1.0)];
    };
    let inner = (0..MIDDLE_WINDOWS).map(|at| {
        let start = END_BYTES + at * middle / MIDDLE_WINDOWS;
        (&message[start..][..END_BYTES / MIDDLE_WINDOWS], middle as f64 / END_BYTES as f64)
    });
    [(&message[..END_BYTES], 1.0)].into_iter().chain(inner).chain([(&message[END_BYTES + middle..], 1.0)]).collect()
}

/// The cost of `message` as text in `model`'s language; or in a genre that `common_model` knows.
pub(crate) fn of_message(message: &[u8], model: &Model, common_model: Option<&Model>) -> f64 {
    let of_window = |window: &[u8]| {
        let count = |is_kind: fn(&u8) -> bool| window.iter().filter(|byte| is_kind(byte)).count();
        let random = window.len() as f64 * (BYTE_VALUES as f64).ln();
        // The padding of a file can pass for spaces. One zero may end a string.
        let ends = window.windows(3).filter(|own| own[2] == 0 && own[..2].iter().all(|&byte| byte >= b' ')).count();
        if 20 * (count(|&byte| byte.is_ascii() && is_stray(byte.into())) - ends) > count(|&byte| byte != b' ') {
            return random;
        }
        let (fresh, copied) = without_copies(window);
        let typed = Genre::ALL.into_iter().filter(|genre| (genre.traits().may_be)(window)).filter_map(|genre| {
            let model = if genre.traits().models == Models::Common { common_model? } else { model };
            let typist = genre.typist(model)?;
            // A genre that `may_be` has singled out by its own signs does not pay its prior as well.
            Some(match genre {
                Genre::Prose => typist.whole_cost(&fresh),
                Genre::Capitals => typist.whole_cost(&fresh) + priors::CAPITALS - priors::PROSE,
                Genre::Flag => typist.whole_cost(&fresh) - gain_by_tossing(&fresh),
                Genre::Code => {
                    f64::from(learnt_costs(typist, model.prose(), &fresh, UNTAUGHT).into_iter().sum::<u32>()) / PER_NAT
                }
            })
        });
        let spaced = || Vec::from_iter(fresh.iter().map(|&byte| if byte == b'_' { b' ' } else { byte }));
        let joined = model.prose().filter(|_| window.contains(&b'_') && !window.contains(&b' '));
        let joined = joined.map(|typist| priors::JOINED_WORDS + typist.whole_cost(&spaced()));
        let bare = common_model.filter(|_| is_bare_flag(window)).and_then(Model::flags).map(|typist| {
            let mut state = typist.start();
            typist.step(&mut state, b'{');
            priors::BARE_FLAG + f64::from(typist.steps(&mut state, &fresh)) / PER_NAT
        });
        random.min(
            copied + either(typed.chain(joined).chain(bare).chain(as_letters(&String::from_utf8_lossy(&fresh), model))),
        )
    };
    // Programs and editors close a file with a line end, wherever its text stops.
    let message = message.strip_suffix(b"\n").map_or(message, |rest| rest.strip_suffix(b"\r").unwrap_or(rest));
    windows(message).into_iter().map(|(window, times)| times * of_window(window)).sum()
}

/// The cost of `message` as a file of any kind.
pub(crate) fn of_file(message: &[u8]) -> f64 {
    let of_window = |(window, times): (&[u8], f64)| {
        let own = stretches::costs(&Vec::from_iter(0..window.len()), window).into_iter().map(f64::from).sum::<f64>();
        times * own.min(window.len() as f64 * (BYTE_VALUES as f64).ln())
    };
    windows(message).into_iter().map(of_window).sum()
}

/// The cost of `text` if its symbols of `alphabet` are random.
pub(crate) fn as_random(text: &str, alphabet: &Alphabet) -> f64 {
    let of_window = |window: &[u8]| {
        let window = String::from_utf8_lossy(window);
        of_shape(&window, alphabet) + text::count((*window).into(), alphabet) as f64 * (alphabet.len() as f64).ln()
    };
    windows(text.as_bytes()).into_iter().map(|(window, times)| times * of_window(window)).sum()
}

/// Some flags have their capitals by the toss of a coin, which the model of flags takes to be far rarer.
fn gain_by_tossing(flag: &[u8]) -> f64 {
    let letters = flag.iter().filter(|byte| byte.is_ascii_alphabetic()).count();
    case_cost(flag) - either([case_cost(flag), priors::TOSSED_CASE + letters as f64 * 2_f64.ln()])
}

/// The bytes that are no copies, and what the copies cost.
fn without_copies(bytes: &[u8]) -> (Vec<u8>, f64) {
    let (copies, mut fresh, mut start) = (copies(bytes), Vec::new(), 0);
    for copy in &copies {
        fresh.extend(&bytes[std::mem::replace(&mut start, copy.end)..copy.start]);
    }
    fresh.extend(&bytes[start..]);
    (fresh, copies.len() as f64 * copy_cost(bytes.len().max(1)))
}

/// Typed models know nothing of a text in capitals or without its spaces, so it is also judged by its letters.
fn as_letters(text: &str, model: &Model) -> Option<f64> {
    let language = Language::new(model, model.alphabet())?;
    let letters = text::symbols(text.into(), model.alphabet());
    let is_worded = text.len() <= WORDED_BYTES && text.chars().all(|c| c.is_alphabetic() || c.is_whitespace());
    let own = if is_worded { of_passage(&language, &letters) } else { model.shallow().nats(letters) };
    Some(own + of_shape(text, model.alphabet()))
}

/// The cost of all but which symbols `text` has: their case, and what stands between them. It is learnt from the
/// text itself, by the last token and the length of its run, so groups and lines of one length soon cost little.
fn of_shape(text: &str, alphabet: &Alphabet) -> f64 {
    /// The weight of a shorter context, in tokens seen.
    const BACKOFF: f64 = 4.0;
    /// The two tokens that stand for symbols, which no text has.
    const SYMBOLS: [char; 2] = ['\u{FDD0}', '\u{FDD1}'];
    let unseen = |token: char| match token {
        _ if SYMBOLS.contains(&token) => 0.3,
        ' ' => 0.1,
        _ if token.is_ascii() => 0.004,
        _ => 1e-4,
    };
    let mut counts = FxHashMap::<(Option<char>, usize, Option<char>), f64>::default();
    let (mut last, mut run, mut cost, mut is_capital) = (None, 1, 0.0, false);
    text::walk(text.into(), alphabet, |piece, _| {
        let token = match piece {
            Piece::Symbol { shown, .. } => {
                // A digit or a sign of the alphabet has no case to pay for.
                is_capital =
                    !alphabet.has_both_cases() && (shown.is_uppercase() || (is_capital && !shown.is_lowercase()));
                SYMBOLS[usize::from(is_capital)]
            }
            Piece::Clear(c) => c,
            Piece::Note => '[',
            Piece::Invisible => return ControlFlow::Continue(()),
        };
        let mut seen = |(before, run), token| {
            let count = counts.entry((before, run, token)).or_default();
            std::mem::replace(count, *count + 1.0)
        };
        let chance = [(None, 0), (last, 0), (last, run)].into_iter().fold(unseen(token), |shorter, context| {
            (seen(context, Some(token)) + BACKOFF * shorter) / (seen(context, None) + BACKOFF)
        });
        cost -= chance.ln();
        (run, last) = (if last == Some(token) { run + 1 } else { 1 }, Some(token));
        ControlFlow::Continue(())
    });
    cost
}
