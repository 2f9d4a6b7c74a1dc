//! The words for a rank that the L-series proves.

use super::record::{AnalyticRank, Sign};
use crate::numeric::{ceiling, floor};
use std::fmt;

/// The leading coefficient is printed between two multiples of 1/this.
const SCALE: i64 = 10_000;

impl fmt::Display for AnalyticRank {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let powers = self.conductor.primes.iter().map(|bad| match bad.exponent {
            1 => bad.p.to_string(),
            exponent => format!("{}^{exponent}", bad.p),
        });
        let (conductor, powers) = (self.conductor.value, powers.collect::<Vec<_>>().join("·"));
        write!(f, "By Tate's algorithm the conductor is {conductor}")?;
        if powers != conductor.to_string() {
            write!(f, " = {powers}")?;
        }
        let (sign, consequence, leading) = match self.sign {
            Sign::Plus => ("+1", "", "L(E, 1)"),
            Sign::Minus => ("-1", ", so that L(E, 1) = 0", "L'(E, 1)"),
        };
        let scaled = self.leading.mul_i64(SCALE);
        let [low, high] = [floor(&scaled), ceiling(&scaled)].map(|n| n.to_f64() / SCALE as f64);
        writeln!(
            f,
            ". The curve E is modular (Wiles 1995; Breuil, Conrad, Diamond and Taylor 2001), so \
             L(E, s) has a functional equation. Its first {} coefficients, with Hasse's bound on \
             the rest, show that the sign is {sign}{consequence}, and that {leading} is not 0: it \
             lies between {low:.4} and {high:.4}.",
            self.terms,
        )?;
        write!(
            f,
            "By the theorem of Gross and Zagier (1986) and Kolyvagin (1990), the rank is {}.",
            self.value()
        )
    }
}
