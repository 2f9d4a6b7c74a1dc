//! The residues that one form can take where another is `±t`.

use crate::Form;
use crate::shape::Target;
use rug::Integer;

/// A prime usually passes under two thirds of the residues, so these pass one value in ten million.
const PRIMES: usize = 40;
/// With fewer values to test than this, testing them costs less than the tables do.
const FEW_VALUES: u64 = 500;

/// For some primes, whether each residue can occur.
pub(crate) struct Sieve(Vec<Vec<bool>>);

impl Sieve {
    /// For `count` values of `part`, at points where `form` meets the target.
    pub fn new(part: &Form, form: &Form, target: &Target, count: u64) -> Self {
        let primes = arith::primes().map(|p| p as u32);
        let useful = primes.filter(|&p| p > 5 && !target.value.is_divisible_u(p));
        let wanted = if count < FEW_VALUES { 0 } else { PRIMES };
        let table = |p| residues(part, form, target, p);
        let mut tables: Vec<_> = useful.take(wanted).map(table).collect();
        let passed = |table: &Vec<bool>| table.iter().filter(|&&x| x).count();
        tables.retain(|table| passed(table) + 1 < table.len());
        tables.sort_by_cached_key(|table| (passed(table) << 16) / table.len());
        Self(tables)
    }

    /// False only if `part` cannot have this value.
    pub fn allows(&self, value: &Integer) -> bool {
        let passes = |table: &Vec<bool>| table[value.mod_u(table.len() as u32) as usize];
        self.0.iter().all(passes)
    }

    /// As [`Self::allows`].
    pub fn allows_word(&self, value: u32) -> bool {
        let passes = |table: &Vec<bool>| table[(value % table.len() as u32) as usize];
        self.0.iter().all(passes)
    }
}

/// `p` does not divide `t`, so every solution is a unit times `(z, 1)` or `(1, 0)`.
fn residues(part: &Form, form: &Form, target: &Target, p: u32) -> Vec<bool> {
    let modulus = u64::from(p);
    let values = |form: &Form| -> Vec<u64> {
        let residue = |a: &Integer| u64::from(a.mod_u(p));
        let coefficients: Vec<u64> = form.coefficients().iter().map(residue).collect();
        let at = |z| {
            coefficients
                .iter()
                .fold(0, |sum, a| (sum * z + a) % modulus)
        };
        (0..modulus).map(at).chain([coefficients[0]]).collect()
    };
    let directions: Vec<_> = values(part).into_iter().zip(values(form)).collect();
    let mut table = vec![false; p as usize];
    for &sign in &target.signs {
        let goal = u64::from((target.value.clone() * sign).mod_u(p));
        for unit in 1..modulus {
            let power = |form: &Form| arith::word::pow_mod(unit, form.degree().into(), modulus);
            let inverse = arith::word::inv_mod(power(form), modulus).expect("p is prime");
            let (needed, scale) = (goal * inverse % modulus, power(part));
            for (value, _) in directions.iter().filter(|&&(_, whole)| whole == needed) {
                table[(value * scale % modulus) as usize] = true;
            }
        }
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_planted_solutions_and_little_else() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut kept = 0;
        for _ in 0..60 {
            let mut random = |degree: usize| {
                Form::from_coefficients(
                    (0..=degree).map(|_| rng.i32(1..40) * (rng.i32(0..2) * 2 - 1)),
                )
            };
            let (part, other) = (random(2), random(3));
            let form = part.mul(&other);
            let [x, y] = [0; 2].map(|_| Integer::from(rng.i32(-9999..9999)));
            let value = form.eval(&x, &y);
            let target = Target {
                signs: vec![if value > 0 { 1 } else { -1 }],
                value: value.abs(),
            };
            let sieve = Sieve::new(&part, &form, &target, u64::MAX);
            assert!(sieve.allows(&part.eval(&x, &y)), "{form} at {x}, {y}");
            kept += (1..1000).filter(|&d| sieve.allows_word(d)).count();
        }
        assert!(kept < 5, "{kept}");
    }
}
