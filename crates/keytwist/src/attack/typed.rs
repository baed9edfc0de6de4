//! Searches for typed text: screens each content and period by its frequencies, and runs beams on the best.

use std::sync::Arc;

use super::interface::Attack;
use crate::cipher::Schedule;
use crate::hypothesis::{Family, Hypothesis, Layout, Pairing, Priority};
use crate::score::Reading;
use crate::search::data::telling_periods;
use crate::search::{Evidence, Probing, Readings, Screened, USUAL_PERIOD, probe, screen_cipher};
use crate::sorting::Sorting;

/// The likeliest contents are screened at every period, and the others at the best few of those.
const LIKELY_CONTENTS: usize = 2;
const SHARED_PERIODS: usize = 5;
/// The rare ciphers are tried on this many symbols or more, and for the other contents only if the likeliest show them.
const RARE_SYMBOLS: usize = 24;
/// How many hypotheses get a narrow beam; and how many of them then a wide one, within how many nats of the best.
const TRIED: usize = 18;
const LEADERS: usize = 3;
const MARGIN: f64 = 30.0;
const NARROW: Probing = Probing { width: 16, kept: 2, ..Probing::GLANCE };
const WIDE: Probing = Probing { width: 200, kept: 60, mends_seam: true, ..Probing::GLANCE };

/// For the ciphers of one priority.
pub(crate) struct TypedKeys(pub Priority);

impl Attack for TypedKeys {
    fn serves(&self, family: Family) -> bool {
        matches!(family, Family::Typed | Family::Encoded(_))
    }

    fn is_promising(&self, evidence: &Evidence, so_far: &Readings) -> bool {
        let is_unread = || evidence.letters() >= RARE_SYMBOLS && so_far.confidence(evidence) < 0.5;
        self.0 == Priority::Common || (is_unread() && !ciphers(evidence, self.0).is_empty())
    }

    fn run(&self, evidence: &mut Evidence, _: &Readings) -> Vec<Reading> {
        evidence.budget.reach("screening periods", 0, 1);
        let mut screened = screen(evidence, self.0);
        evidence.take(screened.clone());
        // A common cipher that has failed may still screen better than the right one, under a long key.
        if self.0 == Priority::Common || evidence.plan.hints.pins_keys() {
            screened.clone_from(&evidence.screened);
        }
        screened.order_by(|a, b| a.cost.total_cmp(&b.cost));
        let (scorer, limit) = (evidence.scorer(), evidence.random() + MARGIN);
        let hopeful =
            screened.partition_point(|entry| entry.cost < limit.min(screened[0].cost + MARGIN)).clamp(1, TRIED);
        let tried = Vec::from_iter(screened.iter().take(hopeful).map(|entry| &entry.hypothesis));
        let search = |hypotheses: &[&Hypothesis], probing| {
            let found = evidence.budget.share_out(hypotheses, usize::MAX, |own| probe(own, probing, scorer));
            Vec::from_iter(found.into_iter().flatten().filter(|readings| !readings.is_empty()))
        };
        evidence.budget.reach("searching keys", 0, 1);
        let mut narrow = search(&tried, NARROW);
        if narrow.is_empty() {
            // Even a search that is stopped has a guess.
            return tried.first().map(|first| probe(first, NARROW, scorer)).unwrap_or_default();
        }
        narrow.order_by(|a, b| a[0].cost.total_cmp(&b[0].cost));
        let limit = limit.min(narrow[0][0].cost + MARGIN);
        // Under a multiple of its period, a key is only found again.
        let is_leader = |best: &&Reading| best.cost < limit && best.key.len() == best.hypothesis.period;
        let leaders = narrow.iter().map(|readings| &readings[0]).filter(is_leader).take(LEADERS);
        let wide = search(&Vec::from_iter(leaders.map(|best| &best.hypothesis)), WIDE);
        wide.into_iter().chain(narrow).flatten().collect()
    }
}

/// Each in all its contents. The tables of a rare one are large, so it must show before it is tried.
fn ciphers<'a>(evidence: &Evidence<'a>, priority: Priority) -> Vec<&'a [Arc<Pairing>]> {
    let bytes = &evidence.layouts[0].letters.symbols;
    let shows = |Pairing { setup, .. }: &Pairing| match setup.feedback {
        _ if priority == Priority::Common => true,
        Some(schedule) if schedule.counts() => !telling_periods(setup, bytes, evidence.budget).is_empty(),
        _ => may_feed_back(bytes),
    };
    let all = evidence.plan.for_layout(&evidence.layouts[0]).ciphers().iter().map(Vec::as_slice);
    all.filter(|pairings| pairings[0].priority == priority && shows(&pairings[0])).collect()
}

/// Text in ASCII leaves its mark on the top bits of an autokey: of the bytes, or of those a key's length apart.
fn may_feed_back(bytes: &[u8]) -> bool {
    let is_uneven = |high: usize, all: usize| high.abs_diff(all / 2) > all / 8 + 3 * all.isqrt() / 2;
    let at_distance = |distance: usize| {
        let pairs = || bytes.iter().zip(&bytes[distance..]);
        let high =
            |combine: fn(u8, u8) -> u8| pairs().filter(|&(&before, &byte)| !combine(byte, before).is_ascii()).count();
        [|byte, _| byte, std::ops::BitXor::bitxor, u8::wrapping_sub]
            .into_iter()
            .any(|combine| is_uneven(high(combine), bytes.len() - distance))
    };
    (1..=USUAL_PERIOD.min(bytes.len() / 2)).any(at_distance)
}

fn screen(evidence: &Evidence, priority: Priority) -> Vec<Screened> {
    let ciphers = ciphers(evidence, priority).into_iter();
    let (likely, others): (Vec<_>, Vec<_>) =
        ciphers.map(|pairings| pairings.split_at(LIKELY_CONTENTS.min(pairings.len()))).unzip();
    let run = |pairings: Vec<&[Arc<Pairing>]>, periods: &[usize]| {
        let (layouts, scorer) = (layouts(evidence, periods), evidence.scorer());
        let screen = |pairing: &&Arc<Pairing>| {
            let one = std::slice::from_ref(*pairing);
            Vec::from_iter(
                layouts.iter().flat_map(|(layout, own)| screen_cipher(layout, one, own.iter().copied(), scorer)),
            )
        };
        let pairings = Vec::from_iter(pairings.into_iter().flatten());
        let mut found = evidence.budget.share_out(&pairings, usize::MAX, screen);
        found
            .iter_mut()
            .zip(&pairings)
            .take(1)
            .for_each(|(first, pairing)| _ = first.get_or_insert_with(|| screen(pairing)));
        Vec::from_iter(found.into_iter().flatten().flatten())
    };
    let mut found = run(likely, &evidence.chosen_periods());
    found.order_by(|a, b| a.cost.total_cmp(&b.cost));
    let mut shared = Vec::from_iter(found.iter().take(SHARED_PERIODS).map(|entry| entry.hypothesis.period));
    shared.order();
    shared.dedup();
    let has_lead = found.first().is_some_and(|best| evidence.lead(best.cost) > 0.0);
    if !evidence.budget.is_stopped() && (has_lead || priority == Priority::Common) {
        found.extend(run(others, &shared));
    }
    found
}

/// The layouts of the text, each with those of `periods` that it serves. Messages start rows, so need one for each.
fn layouts<'p>(evidence: &Evidence, periods: &'p [usize]) -> Vec<(Arc<Layout>, &'p [usize])> {
    let base = &evidence.layouts[0];
    if evidence.plan.schedule != Some(Schedule::RestartLine) {
        return vec![(base.clone(), periods)];
    }
    let (_, in_rows) = base.scheduled(Schedule::RestartLine, evidence.text, 0.0);
    periods.chunks(1).map(|own| (Arc::new(in_rows(own[0])), own)).collect()
}
