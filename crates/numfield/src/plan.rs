//! How large a factor base, and how much work on a lattice, suit a field. The constants are
//! fitted to the benchmarks.

use libm::{exp, exp2, log, log2, pow};

/// How many sums to choose for each listed vector. Many of them are the same vector.
const KEPT_SUMS: usize = 8;

/// A field with a smaller base has small units, and no use for large primes.
const SMALL_BASE: usize = 40;

/// With sums, the base grows while a relation takes more probes than this.
const MOST_PROBES_EACH: usize = 5;

/// The size of the factor base, which grows if relations come too slowly.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    /// How many prime ideals the base should have.
    pub size: usize,
    /// Whether the field suits a sieve along lines.
    pub has_lines: bool,
    norm_bits: f64,
    /// The number of probes at which the base grows in any case.
    patience: usize,
    /// The size up to which it grows sooner, since the estimate of the norms is rough.
    ample: usize,
    /// The probes and the relations at the last look at their rate.
    last: (usize, usize),
}

impl Plan {
    /// For short vectors with norms of about `norm_bits` bits, and lines of this reach.
    pub fn new(degree: usize, norm_bits: f64, reach: f64) -> Self {
        let on_lines = line_bits(degree, reach, norm_bits);
        let size = base_size(
            degree,
            on_lines.map_or(norm_bits, |bits| bits.min(norm_bits)),
        );
        Self {
            size,
            has_lines: on_lines.is_some(),
            norm_bits,
            patience: (6 * size).max(size * size / 4),
            ample: if has_sums(degree) {
                (3 * size).min(6000)
            } else {
                0
            },
            last: (0, 0),
        }
    }

    /// Makes the base large enough for the short vectors of an ideal, which has no lines.
    pub fn allow_for_ideals(&mut self, degree: usize) {
        if self.has_lines {
            self.size = self.size.max(base_size(degree, self.norm_bits) / 2);
        }
    }

    pub fn is_small(&self) -> bool {
        self.size < SMALL_BASE
    }

    /// Enlarges the base if these totals call for it.
    pub fn review(&mut self, probes: usize, relations: usize) {
        let mut is_slow = probes >= self.patience;
        if is_slow {
            self.patience *= 2;
        } else if self.size < self.ample && probes >= self.last.0 + 40 + self.size / 4 {
            let found = relations.saturating_sub(self.last.1);
            is_slow = probes - self.last.0 > MOST_PROBES_EACH * found;
            self.last = (probes, relations);
        }
        if is_slow {
            self.size += self.size / 2;
        }
    }

    /// How many probes of an ideal make a fair try for a smooth cofactor, with primes up to `bound`.
    pub fn ideal_patience(&self, bound: u32) -> usize {
        // A base that was chosen for lines is small for short vectors. One in uᵘ of those is smooth.
        let u = self.norm_bits / log2(bound.max(2).into());
        let for_lines = if self.has_lines {
            pow(u, u) / 40.0
        } else {
            0.0
        };
        (2 + self.size / 8).max(for_lines.min(1e5) as usize)
    }
}

/// The work on one lattice.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// About how many vectors to list.
    pub listed: usize,
    /// How many to test for smoothness.
    pub kept: usize,
    /// Whether to choose those among the sums of two listed vectors.
    pub sums: bool,
}

impl Effort {
    pub fn new(degree: usize, listed: usize) -> Self {
        let sums = has_sums(degree);
        let kept = if sums {
            KEPT_SUMS * listed
        } else {
            listed / (1 + degree / 4)
        };
        Self { listed, kept, sums }
    }
}

/// In lower degree, the sum of two short vectors is mostly another of them.
fn has_sums(degree: usize) -> bool {
    degree >= 11
}

/// How many vectors to list from a lattice, so that its reduction costs less than they do.
pub(crate) fn usual_count(degree: usize) -> usize {
    let n = degree as f64;
    if has_sums(degree) {
        (20.0 * exp2(n / 5.0)).min(1500.0) as usize
    } else {
        (50.0 * exp(0.18 * n)) as usize
    }
}

/// How many prime ideals suit norms of about `bits` bits.
fn base_size(degree: usize, bits: f64) -> usize {
    let size = (bits.max(1.1 * degree as f64) * std::f64::consts::LN_2).max(3.0);
    let log_bound = 0.66 * (size * log(size)).sqrt();
    // Each relation costs a logarithm at every place, and sums make relations cheap.
    let share = if has_sums(degree) { 0.4 } else { 1.0 };
    3 + (share * exp(log_bound) / log_bound) as usize
}

/// The bits of a norm on a line with this reach, if a sieve there beats short vectors with norms
/// of `bits` bits.
fn line_bits(degree: usize, reach: f64, bits: f64) -> Option<f64> {
    let width = (bits / 5.0).min(14.0);
    let on_line = (degree - 1) as f64 * log2(reach) + width;
    let is_long = log2(reach) > width + 6.0;
    (degree <= 5 && bits > 45.0 && is_long && on_line < bits + 18.0).then_some(on_line)
}
