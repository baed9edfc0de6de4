//! Costs. The cost of a thing is the negative natural logarithm of its probability, and its unit is the nat.

/// Costs are stored in bytes, this many to the nat.
pub(crate) const PER_NAT: f64 = 12.0;

pub(crate) fn to_byte(nats: f64) -> u8 {
    // The cast saturates, and is far quicker than `round`.
    (nats * PER_NAT + 0.5) as u8
}

/// The cost of any one of several things, given the cost of each.
pub(crate) fn either(costs: impl IntoIterator<Item = f64>) -> f64 {
    let merge = |a: f64, b: f64| {
        let apart = (a - b).abs();
        if apart > 20.0 { a.min(b) } else { a.min(b) - (-apart).exp().ln_1p() }
    };
    costs.into_iter().reduce(merge).unwrap_or(f64::MAX)
}

/// A fixed cost in the same units, which may be more than a byte holds.
pub(crate) const fn units(nats: f64) -> u16 {
    (nats * PER_NAT) as u16
}
