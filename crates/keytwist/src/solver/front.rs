//! The checked settings that users hold.

use super::letters::Searcher;
use super::routes::{Routes, check_inner_layers};
use crate::budget::Budget;
use crate::cipher::Schedule;
use crate::error::{Error, Result};
use crate::hypothesis::{Options, Plan};
use crate::message::setting::TOP;
use crate::monitor::{Monitor, unwatched};
use crate::period::{Method, PeriodReport};
use crate::report::Report;
use crate::text::{Alphabet, Text, check_bytes, check_size};

/// Checked [`Options`], ready for any number of texts on any number of threads.
///
/// Work runs on the current [rayon](https://docs.rs/rayon) pool. Results do not depend on its size.
pub struct Solver {
    routes: Routes,
    methods: Vec<Method>,
}

impl Options {
    /// Checks the settings, and makes a solver that can be used on any number of texts.
    pub fn build(&self) -> Result<Solver> {
        if self.top == Some(0) {
            return Err(Error::Setting(format!("{TOP} is 0; ask for at least 1 candidate")));
        }
        let (plan, top) = (Plan::new(self)?, self.top.unwrap_or(3));
        let unhinted = plan.hints.pins_keys().then(|| plan.unpinned(self)).transpose()?;
        let is_wanted = |method: &Method| self.methods.is_empty() || self.methods.contains(method);
        check_inner_layers(self.inner_layers.as_deref())?;
        let alphabets = [&self.alphabet, &self.alphabet_key, &self.plain_alphabet, &self.cipher_alphabet];
        let names_letters = alphabets.iter().any(|setting| setting.is_some())
            || self.key_advance.is_some()
            || self.unreadable.is_some()
            || self.accents.is_some()
            || self.only.is_some()
            || self.schedule.is_some_and(|schedule| !matches!(schedule, Schedule::Repeating | Schedule::RestartLine));
        if let Some(cipher) = self.cipher.filter(|cipher| cipher.is_over_bytes() && names_letters) {
            return Err(Error::Setting(format!("{cipher} works on all the bytes, so it takes no setting of letters")));
        }
        Ok(Solver {
            routes: Routes {
                searcher: Searcher::new(plan, top, self),
                unhinted: unhinted.map(|plan| Searcher::new(plan, top, self)),
                cipher: self.cipher,
                schedule: self.schedule,
                names_letters,
                alphabet: self.alphabet.as_deref().map(Alphabet::parse).transpose()?,
                layers: self.layers.clone(),
                inner_layers: self.inner_layers.clone(),
            },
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
        let budget = Budget::new(monitor);
        self.routes.crack(Text::new(text, &budget))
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
        self.routes.crack_bytes(input, &Budget::new(monitor))
    }

    /// Finds the length of the key, by each method and from all of them.
    pub fn period(&self, text: &str) -> Result<PeriodReport> {
        self.period_with(text, &unwatched)
    }

    /// As [`Self::period`], with progress and cancellation.
    pub fn period_with(&self, text: &str, monitor: &dyn Monitor) -> Result<PeriodReport> {
        check_size(text.len())?;
        let budget = Budget::new(monitor);
        self.routes.period(&self.methods, Text::new(text, &budget))
    }

    /// As [`Self::period`], for a file as it is.
    pub fn period_bytes(&self, input: &[u8]) -> Result<PeriodReport> {
        self.period_bytes_with(input, &unwatched)
    }

    /// As [`Self::period_bytes`], with progress and cancellation.
    pub fn period_bytes_with(&self, input: &[u8], monitor: &dyn Monitor) -> Result<PeriodReport> {
        check_bytes(input.len())?;
        self.routes.period_bytes(&self.methods, input, &Budget::new(monitor))
    }
}

impl std::fmt::Debug for Solver {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Solver").field("periods", &self.routes.searcher.plan.periods).finish_non_exhaustive()
    }
}
