//! Paired comparisons of two methods.

use keytwist::experiment::Comparison;

use crate::render::place::cell;
use crate::render::{BOLD, DIM};

/// A table for each pair, with a row for each domain.
pub fn tables(comparisons: &[Comparison], least_period: usize) -> String {
    let mut out = String::new();
    for rows in comparisons.chunk_by(|a, b| (&a.first, &a.second) == (&b.first, &b.second)) {
        let Comparison { first, second, .. } = &rows[0];
        out += &format!("\n{BOLD}{first} against {second}{BOLD:#}, in points of % right\n");
        out += &format!(
            "{DIM}periods   difference      95% interval  only the first  only the second     both  neither{DIM:#}\n"
        );
        for Comparison { domain, difference, low, high, only_first, only_second, both, neither, .. } in rows {
            out += &format!(
                "{:<9} {:>+10.1} {:>17} {only_first:>15} {only_second:>16} {both:>8} {neither:>8}\n",
                format!("{least_period} to {domain}"),
                100.0 * difference,
                format!("{:+.1} to {:+.1}", 100.0 * low, 100.0 * high)
            );
        }
    }
    out
}

pub fn csv(comparisons: &[Comparison]) -> String {
    let mut out =
        String::from("first,second,domain,texts,trials,both,only_first,only_second,neither,difference,low,high\n");
    for row in comparisons {
        let Comparison { domain, texts, trials, both, only_first, only_second, neither, difference, low, high, .. } =
            row;
        out += &format!(
            "{},{},{domain},{texts},{trials},{both},{only_first},{only_second},{neither},{difference:.6},{low:.6},\
             {high:.6}\n",
            cell(&row.first),
            cell(&row.second)
        );
    }
    out
}
