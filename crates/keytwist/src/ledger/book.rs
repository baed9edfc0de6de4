//! All the views of one input, and the probability of each.

use super::entry::Entry;
use crate::error::Error;
use crate::hypothesis::Family;
use crate::report::Verdict;
use crate::score::{agree, weight};
use crate::search::has_its_key;
use crate::sorting::Sorting;
use crate::view::{Case, View};

/// A reading with this lead in nats over random symbols is no accident, in any view.
pub(crate) const BEYOND_DOUBT: f64 = 20.0;
/// A view whose symbols cost this many nats less than another's, even at random, explains the input in its own right.
const OTHER_SYMBOLS: f64 = 10.0;
/// Within this many they do about as well, which in a text of so many letters is no accident.
const SAME_SYMBOLS: f64 = 4.5;
const TELLING_LETTERS: usize = 220;

pub(crate) struct Ledger<'a> {
    pub entries: Vec<Entry<'a>>,
    /// The views that wait until those have failed.
    pub reserve: Vec<View<'a>>,
    /// How many views have been through each stage of the agenda, since the last were called or pinned.
    pub turns: [usize; 8],
    pub case: Case<'a>,
    /// Why the first view that could not be searched was not.
    pub error: Option<Error>,
    /// Whether the hints have been pinned on some view. From then on, only readings that meet them are answers.
    is_pinned: bool,
}

/// The probabilities that the truth is nearly what an entry reads, that it is just that, and that it has its period.
#[derive(Clone, Copy)]
pub(crate) struct Shares {
    pub nearly: f64,
    pub exactly: f64,
    pub period: f64,
}

impl<'a> Ledger<'a> {
    pub fn new(case: Case<'a>) -> Self {
        Self { entries: Vec::new(), reserve: Vec::new(), turns: [0; 8], case, error: None, is_pinned: false }
    }

    /// Enters a view, if it has a plan and is new. One that cannot be searched is only noted.
    pub fn enter(&mut self, view: View<'a>) {
        let Some(plan) = view.plan.filter(|_| !self.entries.iter().any(|entry| entry.view.is(&view))) else { return };
        if plan.hints.pins_keys() && !std::mem::replace(&mut self.is_pinned, true) {
            (self.error, self.turns) = Default::default();
        }
        let plan = view.beside.as_ref().map_or(plan, |words| self.case.keep_plan(plan.trying(words)));
        let plan = if plan.hints.key.is_some() { view.pinned(plan, self.case) } else { plan };
        let is_guess = view.is_guess();
        match Entry::new(view, plan, self.case) {
            Ok(entry) => self.entries.push(entry),
            Err(error) if !is_guess => self.note(error),
            Err(_) => {}
        }
    }

    pub fn note(&mut self, error: Error) {
        self.error.get_or_insert(error);
    }

    /// Whether an entry without the hints has given way to those with them. A stopped search may have no other.
    pub fn is_barred(&self, entry: &Entry) -> bool {
        let is_confirmed =
            || (entry.plan().family().layer().is_some() || entry.search.is_read(0.0)) && entry.meets_hints();
        self.is_pinned && !entry.is_pinned() && !self.case.budget.is_stopped() && !is_confirmed()
    }

    /// The entries that may be the answer, the likeliest first. One of many alphabets must read something to be one.
    pub fn ranked(&self) -> Vec<&Entry<'a>> {
        let must_be_reordered = self.case.plans.names_transposition() && self.has_reordered();
        let stands = |entry: &&Entry| {
            let has_read = || entry.lead() > 0.0 && entry.search.best().is_some_and(|best| best.is_enciphered());
            (!entry.view.is_guess() || has_read())
                && !self.is_barred(entry)
                && (!must_be_reordered || entry.view.reordering.is_some())
        };
        let mut ranked = Vec::from_iter(self.entries.iter().filter(stands));
        let highest = ranked.iter().map(|entry| entry.rank()).max();
        ranked.retain(|entry| Some(entry.rank()) == highest);
        // Repeats can make nonsense cheap as text, where a guess at a file is the better answer.
        let is_file = |entry: &Entry| entry.plan().family() == Family::Files && entry.search.lead() > BEYOND_DOUBT;
        let files = Vec::from_iter(ranked.iter().filter(|entry| is_file(entry)).map(|entry| &entry.view.layers));
        ranked.retain(|entry| !(entry.is_unread_text() && files.contains(&&entry.view.layers)));
        // Shapes and repeats can make nonsense cheap, but it is no answer beside a text that is read in part.
        let is_any_read = ranked.len() > 1 && ranked.iter().any(|entry| entry.search.is_read(BEYOND_DOUBT));
        let is_empty = |entry: &Entry| entry.search.best().is_none() || (is_any_read && !entry.is_legible());
        // Where they agree, a search under the hints knows more than one without.
        let cost = |entry: &Entry| entry.cost() + f64::from(u8::from(self.is_pinned && !entry.is_pinned()));
        ranked.order_by(|a, b| is_empty(a).cmp(&is_empty(b)).then_with(|| cost(a).total_cmp(&cost(b))));
        ranked
    }

    pub fn has_reordered(&self) -> bool {
        self.entries.iter().any(|entry| entry.view.reordering.is_some())
    }

    pub fn leader(&self) -> Option<&Entry<'a>> {
        self.ranked().first().copied()
    }

    /// Whether the symbols of `entry`, or their frequencies, account for the input better than the usual ones do, and
    /// about as well as any listed. A home-made alphabet was made to fit the symbols, so those say nothing for it.
    pub fn suits_its_symbols(&self, entry: &Entry<'a>) -> bool {
        // In a long text it is telling enough that the usual alphabet does no better.
        let slack = if entry.search.evidence.letters() >= TELLING_LETTERS { SAME_SYMBOLS } else { -SAME_SYMBOLS };
        let suits = |cost: fn(&Entry<'a>) -> f64| {
            let least = |is_counted: fn(&View) -> bool| {
                self.entries.iter().filter(|own| is_counted(&own.view)).map(cost).fold(f64::MAX, f64::min)
            };
            cost(entry) < (least(|view| !view.is_home_made) + OTHER_SYMBOLS).min(least(|view| !view.is_guess()) + slack)
        };
        !entry.view.is_home_made && (suits(Entry::unread) || suits(Entry::cost))
    }

    /// Where one of its own entries stands among them.
    pub fn place_of(&self, entry: &Entry) -> usize {
        self.entries.iter().position(|own| std::ptr::addr_eq(own, entry)).unwrap_or_default()
    }

    /// Whether the best reading is solved with no letter of its key in doubt, and meets the hints.
    pub fn is_confirmed(&self) -> bool {
        self.leader().is_some_and(|leader| {
            let standings = leader.search.standings(1);
            let is_sure = |best| {
                Verdict::of(standings.confidence(best)) == Verdict::Solved
                    && (leader.is_sampled || standings.doubtful(best).is_empty())
            };
            standings.contenders.first().is_some_and(is_sure) && leader.meets_hints()
        })
    }

    /// Whether the best reading has no place for a crib, and is so plain to see that no other could have.
    pub fn refutes_cribs(&self) -> bool {
        let is_plain = |Entry { search, .. }: &Entry| {
            has_its_key(&search.evidence, &search.readings)
                && search.best().is_some_and(|best| best.garbled() == 0 && best.is_text())
        };
        !self.is_pinned
            && self.case.plans.told.hints.is_one_crib()
            && self.leader().is_some_and(|leader| leader.is_legible() && is_plain(leader) && !leader.meets_hints())
    }

    /// Makes the readings that were found without the hints the answers again.
    pub fn drop_hints(&mut self) {
        self.entries.retain(|entry| !entry.is_pinned());
        self.is_pinned = false;
    }

    /// An entry that the hints rule out, though it is solved and explains the input better than `leader` does.
    /// A long enough key can meet any crib and still read most of a text, so a search under hints cannot tell.
    pub fn objection(&self, leader: &Entry) -> Option<&Entry<'a>> {
        let cost = |entry: &Entry| entry.account().cost + entry.against_hints();
        let objections = self.objections().filter(|entry| cost(entry) < leader.account().cost);
        objections.min_by(|a, b| cost(a).total_cmp(&cost(b)))
    }

    fn objections(&self) -> impl Iterator<Item = &Entry<'a>> {
        self.entries.iter().filter(|entry| {
            self.is_barred(entry) && !entry.meets_hints() && Verdict::of(entry.search.confidence()) == Verdict::Solved
        })
    }

    /// The entries that compete with `entry`, each with its weight, where that of `entry` is 1.
    pub(super) fn rivals(&self, entry: &Entry) -> Vec<(&Entry<'a>, f64)> {
        let others = self.ranked().into_iter().filter(|other| !std::ptr::addr_eq(*other, entry));
        let costs = others.map(|other| (other, other.account().cost));
        let barred = self.objections().map(|other| (other, other.account().cost + other.against_hints()));
        costs.chain(barred).map(|(other, cost)| (other, weight(cost - entry.account().cost))).collect()
    }

    /// An entry's own search weighs its readings against each other and against none. This weighs it against the rest.
    pub fn shares(&self, entry: &Entry) -> Shares {
        let (mut all, mut shares) = (1.0, Shares { nearly: 1.0, exactly: 1.0, period: 1.0 });
        let period = |entry: &Entry| entry.search.best().map(|best| best.key.len());
        for (rival, own) in self.rivals(entry) {
            let (ours, theirs) = (&entry.account().gist, &rival.account().gist);
            let is_kin = !ours.is_empty() && !self.is_barred(rival);
            let if_so = |is_so: bool| if is_so { own } else { 0.0 };
            shares.nearly += if_so(is_kin && (agree(ours, theirs) || entry.turned_by(rival).is_some()));
            shares.exactly += if_so(is_kin && ours == theirs);
            shares.period += if_so(period(rival) == period(entry));
            let is_apart = rival.unread() < entry.unread() - OTHER_SYMBOLS && !(is_kin && agree(ours, theirs));
            all += own + if is_apart { weight(rival.unread() - entry.account().cost) } else { 0.0 };
            // An order was chosen to read well, which its own search does not know. The text may be in none of them.
            let is_unmoved = entry.view.reordering.is_some() && rival.view.reordering.is_none();
            all += if is_unmoved { weight(rival.cost() - entry.account().cost) } else { 0.0 };
        }
        // Repeats under a key show only in the alphabet of that key, and make any other's nonsense look read.
        let is_alike =
            |other: &&Entry| other.view.layers == entry.view.layers && entry.view.is_guess() && !other.view.is_guess();
        let echoes = self.entries.iter().filter(is_alike).filter_map(|other| other.search.evidence.echo_lead());
        all += echoes.map(|lead| weight(entry.search.lead() - lead)).sum::<f64>();
        Shares { nearly: shares.nearly / all, exactly: shares.exactly / all, period: shares.period / all }
    }
}
