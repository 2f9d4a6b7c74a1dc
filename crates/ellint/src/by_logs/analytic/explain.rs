//! The words for a rank that the L-series proves.

use super::record::{AnalyticRank, Sign};
use crate::numeric::{ceiling, floor};
use prose::Prose;

/// The leading coefficient is printed between two multiples of 1/this.
const SCALE: i64 = 10_000;

impl AnalyticRank {
    pub fn explain(&self, out: &mut Prose) {
        let powers = self.conductor.primes.iter().map(|bad| match bad.exponent {
            1 => bad.p.to_string(),
            exponent => format!("{}^{exponent}", bad.p),
        });
        let (conductor, powers) = (self.conductor.value, powers.collect::<Vec<_>>().join("*"));
        let factored = if powers == conductor.to_string() {
            String::new()
        } else {
            format!(" = {powers}")
        };
        let (sign, consequence, leading) = match self.sign {
            Sign::Plus => ("+1", "", "L(E, 1)"),
            Sign::Minus => ("-1", ", so that $L(E, 1) = 0$", "L'(E, 1)"),
        };
        let scaled = self.leading.mul_i64(SCALE);
        let [low, high] = [floor(&scaled), ceiling(&scaled)].map(|n| n.to_f64() / SCALE as f64);
        out.begin(0, format_args!("By Tate's algorithm the conductor is ${conductor}{factored}$."))
            .then("The curve $E$ is modular [Wil95], [BCDT01], so $L(E, s)$ has a functional equation.")
            .then(format_args!("Its first {} coefficients, with Hasse's bound on the rest, show that the sign is ${sign}${consequence},", self.terms))
            .then(format_args!("and that ${leading}$ is not 0: it lies between {low:.4} and {high:.4}."))
            .then(format_args!("By the theorem of Gross and Zagier [GZ86] and Kolyvagin [Kol90], the rank is {}.", self.value()));
    }
}
