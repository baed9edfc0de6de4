//! The checked settings that users hold.

use super::refusal::Input;
use super::worth::Stage;
use super::{agenda, crack, foreign, period, refusal};
use crate::advice::{Advice, CipherFamily};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::hypothesis::{Family, Options};
use crate::layer::Layer;
use crate::ledger::Ledger;
use crate::message::setting::{INNER_LAYER, TOP, TRANSPOSITION};
use crate::monitor::{Monitor, unwatched};
use crate::period::{Method, PeriodReport};
use crate::report::{Report, Verdict};
use crate::text::{check_bytes, check_size};
use crate::view::{Case, Plans, Source, Store, View, roots};
use crate::warning::Warning;

/// Checked [`Options`], ready for any number of texts on any number of threads.
///
/// Work runs on the current [rayon](https://docs.rs/rayon) pool. Results do not depend on its size.
pub struct Solver {
    plans: Plans,
    /// The most candidates to report.
    top: usize,
    methods: Vec<Method>,
}

impl Options {
    /// Checks the settings, and makes a solver that can be used on any number of texts.
    pub fn build(&self) -> Result<Solver> {
        if self.top == Some(0) {
            return Err(Error::Setting(format!("{TOP} is 0; ask for at least 1 candidate")));
        }
        let plans = Plans::new(self)?;
        if self.told_inner_layers().len() > 1 && self.told_inner_layers().contains(&Layer::Backwards) {
            return Err(Error::Setting(format!("a search takes {} only by itself", INNER_LAYER.at(Layer::Backwards))));
        }
        if let Some(cipher) = self.cipher.filter(|_| self.names_bytes() && self.names_letters()) {
            return Err(Error::Setting(format!("{cipher} works on all the bytes, so it takes no setting of letters")));
        }
        let is_wanted = |method: &Method| self.methods.is_empty() || self.methods.contains(method);
        Ok(Solver {
            plans,
            top: self.top.unwrap_or(3),
            methods: Method::ALL.iter().copied().filter(is_wanted).collect(),
        })
    }
}

impl Solver {
    /// Finds the cipher, the key and the plaintext.
    pub fn crack(&self, text: &str) -> Result<Report> {
        self.crack_with(text, &unwatched)
    }

    /// As [`Self::crack`], with progress and cancellation.
    pub fn crack_with(&self, text: &str, monitor: &dyn Monitor) -> Result<Report> {
        check_size(text.len())?;
        self.crack_source(Source::Text(text), monitor)
    }

    /// As [`Self::crack`], for a file as it is: text in any encoding, or a ciphertext of bytes.
    ///
    /// ```
    /// let message = b"The ferry left the harbour an hour before dawn.";
    /// let input = keytwist::Scheme::new(keytwist::Cipher::Xor, "tide").encrypt_bytes(message)?;
    /// let report = keytwist::Options::new().build()?.crack_bytes(&input)?;
    /// assert_eq!(report.candidates[0].scheme.decrypt_bytes(&input)?, message);
    /// # Ok::<(), keytwist::Error>(())
    /// ```
    pub fn crack_bytes(&self, input: &[u8]) -> Result<Report> {
        self.crack_bytes_with(input, &unwatched)
    }

    /// As [`Self::crack_bytes`], with progress and cancellation.
    pub fn crack_bytes_with(&self, input: &[u8], monitor: &dyn Monitor) -> Result<Report> {
        check_bytes(input.len())?;
        self.crack_source(Source::Bytes(input), monitor)
    }

    /// Finds the length of the key, by each method and from all of them.
    pub fn period(&self, text: &str) -> Result<PeriodReport> {
        self.period_with(text, &unwatched)
    }

    /// As [`Self::period`], with progress and cancellation.
    pub fn period_with(&self, text: &str, monitor: &dyn Monitor) -> Result<PeriodReport> {
        check_size(text.len())?;
        self.solve(Source::Text(text), monitor, Self::period_report)
    }

    /// As [`Self::period`], for a file as it is.
    pub fn period_bytes(&self, input: &[u8]) -> Result<PeriodReport> {
        self.period_bytes_with(input, &unwatched)
    }

    /// As [`Self::period_bytes`], with progress and cancellation.
    pub fn period_bytes_with(&self, input: &[u8], monitor: &dyn Monitor) -> Result<PeriodReport> {
        check_bytes(input.len())?;
        self.solve(Source::Bytes(input), monitor, Self::period_report)
    }

    pub(crate) fn options(&self) -> &Options {
        &self.plans.told.options
    }

    /// Where the user's key reads nothing, it says whether the input is solved without.
    fn crack_source(&self, input: Source, monitor: &dyn Monitor) -> Result<Report> {
        let named = foreign::named(input.bytes());
        if let Some(what) = named.filter(|_| self.is_untold()) {
            return Ok(crack::foreign(what, input.bytes().len()));
        }
        let mut report = self.crack_once(input, monitor)?;
        if let Some(what) = named.or(foreign::hash(input.bytes())).filter(|_| report.verdict == Verdict::Unsolved) {
            return Ok(Report { advice: vec![Advice::OtherFormat(what)], ..report });
        }
        if report.verdict != Verdict::Solved && foreign::is_nihilist(input.bytes()) {
            // Such numbers are uneven enough to pass for some file's bytes.
            if report.warnings.contains(&Warning::UnknownFile) {
                report = Report { verdict: Verdict::Unsolved, warnings: Vec::new(), candidates: Vec::new(), ..report };
            }
            let (family, signs) = (CipherFamily::Nihilist, "numbers from 22 to 110, of which none ends in 1");
            return Ok(Report {
                advice: vec![Advice::OtherFamily(family, signs.into())],
                looks_like: vec![family],
                ..report
            });
        }
        if self.options().key.is_some()
            && report.verdict != Verdict::Solved
            && !report.warnings.contains(&Warning::Stopped)
        {
            let keyless = Options { key: None, ..self.options().clone() }.build()?.crack_once(input, monitor).ok();
            let solved =
                keyless.filter(|own| own.verdict == Verdict::Solved).and_then(|own| own.candidates.into_iter().next());
            let other = solved.filter(|own| report.best().is_none_or(|best| best.plaintext != own.plaintext));
            if other.is_some() || report.verdict == Verdict::Unsolved {
                report.advice = vec![Advice::OtherKey(other.map(|own| own.scheme.key))];
            }
        }
        Ok(report)
    }

    pub(super) fn crack_once(&self, input: Source, monitor: &dyn Monitor) -> Result<Report> {
        self.solve(input, monitor, Self::report)
    }

    /// Whether the user has said nothing that insists on a cipher of ours.
    fn is_untold(&self) -> bool {
        let options = self.options();
        self.plans.told.hints.is_empty()
            && options.cipher.is_none()
            && options.period.is_none()
            && options.layers.is_none()
    }

    /// Opens the views of `input`, and has `finish` work on them.
    fn solve<R>(
        &self,
        input: Source,
        monitor: &dyn Monitor,
        finish: fn(&Self, Ledger, Input) -> Result<R>,
    ) -> Result<R> {
        let (budget, store) = (Budget::new(monitor), Store::default());
        let case = Case { plans: &self.plans, budget: &budget, store: &store };
        let (roots, no_text) = match input {
            Source::Bytes(bytes) => roots::of_file(bytes, case),
            text => (vec![View::new(text)], None),
        };
        let text = roots[0].text().unwrap_or_default();
        let mut ledger = Ledger::new(case);
        agenda::open(&mut ledger, roots::as_told(roots, case)?)?;
        finish(self, ledger, Input { text, no_text })
    }

    fn report(&self, mut ledger: Ledger, input: Input) -> Result<Report> {
        if ledger.entries.iter().all(|entry| entry.plan().family() == Family::Letters) {
            refusal::check_wildcards(&self.plans.told)?;
        }
        let is_hash = self.is_untold() && foreign::hash(input.text.as_bytes()).is_some();
        agenda::work(&mut ledger, if is_hash { Stage::Glance } else { Stage::LastResort })?;
        // Letters of the key that the user has fixed stay, and the objection is only mentioned.
        let is_misled = self.plans.told.hints.pattern.is_none()
            && (ledger.refutes_cribs() || ledger.leader().is_some_and(|leader| ledger.objection(leader).is_some()));
        if is_misled {
            ledger.leader().filter(|_| !self.plans.told.hints.is_one_crib()).map_or(Ok(()), refusal::check_search)?;
            ledger.drop_hints();
        }
        if self.plans.names_transposition() && !ledger.has_reordered() && !ledger.case.budget.is_stopped() {
            return Err(Error::Setting(format!(
                "no order of this text could be tried; {TRANSPOSITION} is searched on 10 to 40,000 bytes of letters"
            )));
        }
        let leader = refusal::leader(&ledger, input)?;
        refusal::check_search(leader)?;
        let report = crack::report(&ledger, leader, self.top);
        Ok(if is_misled { crack::against_hints(report) } else { report })
    }

    fn period_report(&self, ledger: Ledger, input: Input) -> Result<PeriodReport> {
        if self.plans.names_transposition() {
            return Err(Error::Setting(format!(
                "the period is measured on the text as it stands; drop {TRANSPOSITION}"
            )));
        }
        period::report(ledger, input, &self.methods)
    }
}

impl std::fmt::Debug for Solver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Solver").field("periods", &self.plans.told.periods).finish_non_exhaustive()
    }
}
