//! What the symbols of each column say of its key value, out of context.

use rustc_hash::FxHashMap;

use crate::budget::{Budget, tally};
use crate::hypothesis::{Content, Hypothesis, Pairing, Typed};
use crate::kernel::screen::{self, Column};
use crate::model::Shape;

/// It serves the hypotheses of one pairing on one text, and keeps what they share.
#[derive(Default)]
pub(super) struct Frequencies {
    /// The log odds of each key value for a token, by its case and its place in the content's cycle.
    rows: FxHashMap<(u16, u8, usize), Vec<f32>>,
}

impl Frequencies {
    /// The log of how much likelier `tokens` are under the hypothesis, with any key, than as random symbols.
    pub fn evidence(&mut self, hypothesis: &Hypothesis, tokens: &[u16], budget: &Budget) -> f64 {
        if hypothesis.pairing.holds_letters() {
            return screen::evidence(hypothesis.pairing.tables(), tokens, hypothesis.period, budget);
        }
        self.columns(hypothesis, tokens, budget).iter().map(|column| column.mean).sum()
    }

    /// The columns of a file say nothing here: they need its marks too.
    pub fn columns(&mut self, hypothesis: &Hypothesis, tokens: &[u16], budget: &Budget) -> Vec<Column> {
        let Hypothesis { layout, pairing, period, .. } = hypothesis;
        if pairing.holds_letters() {
            return screen::by_column(pairing.tables(), tokens, *period, budget);
        }
        let mut sums = vec![vec![0.0; pairing.tables().values]; *period];
        budget.spend(60 * layout.len() + 2_000 * period);
        if let (Content::Typed(typed), Some(passage)) = (&pairing.content, &layout.typed) {
            for (blank, &step) in layout.letters.steps.iter().enumerate() {
                let token = tokens[step as usize];
                if token != pairing.tables().gap() {
                    tally(8);
                    let row = self.row(pairing, typed, &passage.shape, blank, token);
                    sums[step as usize % period].iter_mut().zip(row).for_each(|(sum, log)| *sum += log);
                }
            }
        }
        sums.into_iter().map(Column::new).collect()
    }

    fn row(&mut self, pairing: &Pairing, typed: &Typed, shape: &Shape, blank: usize, token: u16) -> &[f32] {
        let alone = typed.costs_alone();
        let place = shape.offset(blank) % alone.len();
        self.rows.entry((token, shape.byte(blank, 0), place)).or_insert_with(|| {
            let cost = |&plain: &u8| alone[place][usize::from(shape.byte(blank, plain))];
            let mean = Column::new((0..=u8::MAX).take(pairing.size()).map(|plain| -cost(&plain)).collect()).mean as f32;
            pairing.tables().row(token).iter().map(|plain| -cost(plain) - mean).collect()
        })
    }
}

/// What `symbols` of the plaintext cost out of context.
pub(super) fn cost_alone(symbols: &[u8], pairing: &Pairing) -> f64 {
    let cost = |&symbol: &u8| match &pairing.content {
        Content::Letters => -pairing.language.shares[usize::from(symbol)].ln(),
        Content::Typed(typed) => typed.costs_alone()[0][usize::from(pairing.alphabet.byte(symbol, false))].into(),
        Content::File(_) => (pairing.size() as f64).ln(),
    };
    symbols.iter().map(cost).sum()
}
