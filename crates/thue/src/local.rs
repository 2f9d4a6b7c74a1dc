//! Showing that `G(u, v) = ±1` has no solution modulo a prime power.

use crate::Form;
use arith::word::pow_mod;
use rug::Integer;

/// Prime powers, with their primes, at which a random form may well fail.
const MODULI: [(u32, u32); 12] = [
    (16, 2),
    (9, 3),
    (25, 5),
    (7, 7),
    (49, 7),
    (11, 11),
    (13, 13),
    (17, 17),
    (19, 19),
    (23, 23),
    (29, 29),
    (37, 37),
];

/// A test runs through all residues, so its primes stay below this.
const LARGEST_PRIME: u32 = 2000;

/// The moduli worth trying for a form and for the forms on its sublattices.
#[derive(Clone, Debug)]
pub(crate) struct Moduli(Vec<(u32, u32)>);

/// The index of the `n`-th powers among the units modulo an odd prime power, and the number of units.
fn power_index(n: u32, (modulus, p): (u32, u32)) -> (u32, u32) {
    let units = modulus - modulus / p;
    let index = (1..=n).rfind(|&d| n.is_multiple_of(d) && units.is_multiple_of(d));
    (index.unwrap_or(1), units)
}

impl Moduli {
    pub fn new(form: &Form) -> Self {
        let n = form.degree();
        let can_fail = |&(q, p): &(u32, u32)| {
            (q == p || q < 17 || n.is_multiple_of(p)) && (p <= n || power_index(n, (q, p)).0 > 1)
        };
        let mut moduli: Vec<_> = MODULI.into_iter().filter(can_fail).collect();
        // Modulo these primes the form is a constant times a power, so few values occur.
        let degenerate = numfield::hessian_content(form.coefficients());
        if degenerate > 1 {
            let primes = arith::factor_partly(&degenerate, 0).0;
            let small = primes.iter().filter_map(|(p, _)| p.to_u32());
            let fresh =
                small.filter(|&p| p < LARGEST_PRIME && MODULI.iter().all(|&(_, old)| old != p));
            moduli.extend(fresh.map(|p| (p, p)).filter(can_fail));
        }
        Self(moduli)
    }

    /// A modulus at which `form` takes none of the values `signs`.
    pub fn obstruction(&self, form: &Form, signs: &[i8]) -> Option<u32> {
        let failing = self
            .0
            .iter()
            .find(|&&modulus| !is_soluble(form, signs, modulus));
        failing.map(|&(q, _)| q)
    }
}

/// Every solution is a unit times `(t, 1)` or `(1, p·t)`, where the form is a sign times an `n`-th power.
fn is_soluble(form: &Form, signs: &[i8], (q, p): (u32, u32)) -> bool {
    let n = form.degree();
    let residues: Vec<u32> = form
        .coefficients()
        .iter()
        .map(|a: &Integer| a.mod_u(q))
        .collect();
    let (index, units) = power_index(n, (q, p));
    let is_power = |w: u32| match p {
        2 => n % 2 == 1 || w % q.min(4 << n.trailing_zeros()) == 1,
        _ => pow_mod(w.into(), (units / index).into(), q.into()) == 1,
    };
    let fits = |w: u32| {
        let signed = |&sign: &i8| if sign > 0 { w } else { q - w };
        !w.is_multiple_of(p) && signs.iter().map(signed).any(is_power)
    };
    let affine = |t: u32| residues.iter().fold(0, |sum, a| (sum * t + a) % q);
    let inverted = |t: u32| residues.iter().rfold(0, |sum, a| (sum * t + a) % q);
    (0..q)
        .step_by(p as usize)
        .map(inverted)
        .chain((0..q).map(affine))
        .any(fits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trying_every_pair() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut insoluble = 0;
        for _ in 0..1500 {
            let (q, p) = MODULI[rng.usize(..7)];
            let scale = if rng.bool() { p as i32 } else { 1 };
            let mut coefficients = vec![Integer::from(rng.i32(1..50))];
            coefficients.extend((0..rng.usize(2..9)).map(|_| (scale * rng.i32(-50..50)).into()));
            rng.shuffle(&mut coefficients);
            let (form, sign): (_, i8) = (
                Form::from_coefficients(coefficients),
                if rng.bool() { 1 } else { -1 },
            );
            let mut pairs = (0..q * q).map(|k| form.eval(&(k / q).into(), &(k % q).into()));
            let soluble = pairs.any(|value| (value - sign).is_divisible_u(q));
            assert_eq!(
                is_soluble(&form, &[sign], (q, p)),
                soluble,
                "{form} mod {q}"
            );
            insoluble += usize::from(!soluble);
        }
        assert!(insoluble > 100);
    }
}
