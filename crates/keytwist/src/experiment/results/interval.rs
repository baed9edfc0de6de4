//! 95% intervals for trials that share passages. Each is a textbook's, on an effective number of trials.

/// The normal quantile of a two-sided 95% interval.
const Z: f64 = 1.959_963_984_540_054;

/// A score summed over passages, with what gives its variance between them.
///
/// All sums are of whole numbers, so the order in which threads add them does not matter.
#[derive(Debug, Clone, Default)]
pub(super) struct PassageSums {
    pub passages: u64,
    pub trials: u64,
    score: i64,
    score_squared: i128,
    score_by_trials: i128,
    trials_squared: i128,
}

impl PassageSums {
    pub fn add(&mut self, score: i64, trials: u64) {
        self.passages += 1;
        self.trials += trials;
        self.score += score;
        let (score, trials) = (i128::from(score), i128::from(trials));
        self.score_squared += score * score;
        self.score_by_trials += score * trials;
        self.trials_squared += trials * trials;
    }

    pub fn mean(&self) -> f64 {
        self.score as f64 / self.trials as f64
    }

    /// Wilson's score interval, where each trial scores 0 or 1.
    pub fn rate_interval(&self) -> [f64; 2] {
        let rate = self.mean();
        let pull = Z * Z / self.effective_trials(rate * (1.0 - rate));
        let (centre, reach) = (rate + pull / 2.0, (pull * rate * (1.0 - rate) + pull * pull / 4.0).sqrt());
        [((centre - reach) / (1.0 + pull)).clamp(0.0, rate), ((centre + reach) / (1.0 + pull)).clamp(rate, 1.0)]
    }

    /// Bonett and Price's interval for paired rates, where `discordant` trials score 1 or -1 and the rest 0.
    pub fn difference_interval(&self, discordant: u64) -> [f64; 2] {
        let (difference, discord) = (self.mean(), discordant as f64 / self.trials as f64);
        let worth = self.effective_trials(discord - difference * difference);
        // A few passages tell little of how passages vary, so the trials are discounted as by Korn and Graubard.
        let discount = (Z / student_quantile(self.passages.max(2) - 1)).powi(2);
        let trials = (worth * discount).max(self.passages as f64);
        let (centre, discord) = (difference * trials / (trials + 2.0), (discord * trials + 2.0) / (trials + 2.0));
        let reach = Z * ((discord - centre * centre) / (trials + 2.0)).sqrt();
        [(centre - reach).clamp(-1.0, difference), (centre + reach).clamp(difference, 1.0)]
    }

    /// How many independent trials these are worth: from one for each passage to all of them.
    fn effective_trials(&self, variance_of_one: f64) -> f64 {
        let (passages, trials, mean) = (self.passages as f64, self.trials as f64, self.mean());
        if self.passages < 2 || variance_of_one <= 0.0 {
            // Nothing shows how much the passages differ, so take the worst.
            return passages;
        }
        let squares = self.score_squared as f64 - 2.0 * mean * self.score_by_trials as f64
            + mean * mean * self.trials_squared as f64;
        let variance = squares.max(0.0) / (trials * trials) * passages / (passages - 1.0);
        (variance_of_one / variance).clamp(passages, trials)
    }
}

/// Student's counterpart of [`Z`], by Fisher's expansion. It is within 1% from three degrees of freedom up.
fn student_quantile(freedom: u64) -> f64 {
    let terms = [Z, 2.3723, 2.8225, 2.5558, 1.5895];
    terms.iter().rev().fold(0.0, |rest, term| term + rest / freedom as f64)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn sums(passages: impl Iterator<Item = (i64, u64)>) -> PassageSums {
        let mut sums = PassageSums::default();
        passages.for_each(|(score, trials)| sums.add(score, trials));
        sums
    }

    fn rounded(interval: [f64; 2]) -> [f64; 2] {
        interval.map(|end| (1e4 * end).round() / 1e4)
    }

    #[test]
    fn keys_that_share_a_fate_count_as_one_trial() {
        let with_keys = |keys| sums((0..100).map(|at| (if at < 50 { keys as i64 } else { 0 }, keys))).rate_interval();
        assert_eq!(rounded(with_keys(1)), [0.4038, 0.5962]);
        assert_eq!(rounded(with_keys(40)), rounded(with_keys(1)));
    }

    #[test]
    fn keys_count_in_full_where_the_text_makes_no_difference() {
        assert_eq!(rounded(sums(std::iter::repeat_n((20, 40), 100)).rate_interval()), [0.4845, 0.5155]);
    }

    #[test]
    fn students_quantiles_are_those_of_the_tables() {
        for (freedom, quantile) in [(3, 3.182), (5, 2.571), (10, 2.228), (100, 1.984)] {
            assert!((student_quantile(freedom) / quantile - 1.0).abs() < 0.002, "{freedom}");
        }
    }

    #[test]
    fn an_interval_holds_the_true_difference_where_passages_favour_one_method() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        for passages in [4, 30] {
            let holds = |_: &usize| {
                let (mut sums, mut discordant) = (PassageSums::default(), 0);
                for _ in 0..passages {
                    // The first method alone is right in 20% of all trials, and the second alone in 10%.
                    let (first, score) = (random.random_range(0.0..0.4), |point, first| match point {
                        _ if point < first => 1,
                        _ => -i64::from(point > 0.9),
                    });
                    let scores: Vec<i64> = (0..100).map(|_| score(random.random_range(0.0..1.0), first)).collect();
                    discordant += scores.iter().filter(|&&score| score != 0).count() as u64;
                    sums.add(scores.iter().sum(), 100);
                }
                let [low, high] = sums.difference_interval(discordant);
                (low..high).contains(&0.1)
            };
            let held = (0..1000).filter(holds).count();
            assert!((925..=980).contains(&held), "{held} of 1000, with {passages} passages");
        }
    }
}
