//! The highest degree of a Thue equation that is solved.

use super::exponents::LAST_SMALL_PRIME;
use crate::Options;
use crate::proof::{Branch, Proof};
use rug::Integer;
use rug::ops::Pow;

/// A Thue proof takes about a minute when [`is_affordable`] finds this many bits.
const MAX_NORM_BITS: u32 = 76;

/// A Thue–Mahler equation of this degree takes up to a minute.
const MAHLER_DEGREE: u32 = 13;

/// The class of a unit point stays open anyway, so only its quick Thue equations are solved.
const UNIT_POINT_DEGREE: u32 = 13;

/// What a Frey curve may take by default, and under any limit on the degree.
const FREY_SECONDS: f64 = 200.0;
const QUICK_FREY_SECONDS: f64 = 0.75;

/// The caller's limit, or else the highest degree that the fields of this branch make affordable.
pub(crate) fn limit(options: &Options, discriminant: i64, branch: &Branch) -> u32 {
    options.max_degree.unwrap_or_else(|| {
        let weight = weight(discriminant, branch);
        let degrees: Vec<u32> = (3..=Options::DEFAULT_MAX_DEGREE).collect();
        let limit = 2 + degrees.partition_point(|&n| is_affordable(n, &weight)) as u32;
        if branch.free.is_empty() {
            limit
        } else {
            limit.min(MAHLER_DEGREE)
        }
    })
}

/// The last exponent for which the class of a unit point is solved, when C2 < 0.
pub(crate) fn unit_point_limit(options: &Options, discriminant: i64, branch: &Branch) -> u64 {
    let limit = options
        .max_degree
        .unwrap_or_else(|| limit(options, discriminant, branch).min(UNIT_POINT_DEGREE));
    u64::from(limit.min(thue::MAX_DEGREE)).max(LAST_SMALL_PRIME)
}

/// About the seconds that a Thue equation of this degree takes in the branch. It is the same on every machine.
pub(crate) fn seconds(n: u32, discriminant: i64, branch: &Branch) -> f64 {
    let bits = f64::from(square(n, &weight(discriminant, branch)).significant_bits()) / 4.0
        - 3.5 * f64::from(n)
        + 7.0;
    let by_field = 60.0 * libm::exp2((bits - 77.0) / 4.6);
    by_field.max(libm::exp2(0.45 * f64::from(n) - 11.0))
}

/// The seconds that a Frey curve may take, by its estimate. A limit on the degree is also one on the time.
pub(crate) fn frey_seconds(options: &Options, discriminant: i64, branch: &Branch) -> f64 {
    let usual = limit(&Options::default(), discriminant, branch);
    match options.max_degree {
        Some(degree) if degree < usual => {
            seconds(degree.max(3), discriminant, branch).max(QUICK_FREY_SECONDS)
        }
        Some(degree) if degree > usual => f64::INFINITY,
        _ => FREY_SECONDS,
    }
}

/// |D| times the square of the oriented primes.
fn weight(discriminant: i64, branch: &Branch) -> Integer {
    let oriented = branch.types.iter().filter(|at| at.is_oriented());
    oriented.map(|at| &at.prime).product::<Integer>().square() * discriminant.unsigned_abs()
}

/// The least limit of any branch of a proof.
pub(crate) fn least_limit(options: &Options, proof: &Proof) -> u32 {
    let limits = proof.descents().iter().flat_map(|descent| {
        let of_branch = |branch| limit(options, descent.discriminant, branch);
        descent.branches.iter().map(of_branch)
    });
    limits.min().unwrap_or(options.highest_degree())
}

/// The field of degree n has a discriminant Δ near nⁿ·weight^((n−1)/2). Its units come from smooth
/// norms, as hard to find as those of log₂(Δ)/2 − 3.5·n + 7 bits.
/// Integers keep the choice the same on every machine.
fn is_affordable(n: u32, weight: &Integer) -> bool {
    5 * square(n, weight).significant_bits() <= 20 * (MAX_NORM_BITS - 7) + 70 * n
}

/// About Δ².
fn square(n: u32, weight: &Integer) -> Integer {
    Integer::from(n).pow(2 * n) * Integer::from(weight.pow(n - 1))
}
