//! A root of a form in `P¹(Q_p)`, to any precision.

use crate::Restriction;
use arith::Poly;
use arith::word::{inv_mod, mul_mod, residue};
use binform::Form;
use rug::Integer;
use rug::ops::Pow;

/// A root, known by a simple root modulo `p` of the form on a disc.
#[derive(Clone, Debug)]
pub struct Root {
    p: Integer,
    on: Restriction,
    start: Integer,
}

impl Root {
    /// The root that Hensel's lemma gives, if `digit`, a root of `on.local` modulo `p`, is simple.
    pub fn new(on: &Restriction, digit: &Integer, p: &Integer) -> Option<Self> {
        let is_simple = !value_and_slope(&on.local, digit, p).1.is_zero();
        is_simple.then(|| Self {
            p: p.clone(),
            on: on.clone(),
            start: digit.clone(),
        })
    }

    /// The root with `p | y/x`, if it is the only one there over the algebraic closure.
    pub(crate) fn at_infinity(form: &Form, p: &Integer) -> Option<Self> {
        let on = Restriction::whole(form.to_poly_in_y(), true);
        Self::new(&on, &Integer::new(), p)
    }

    /// Whether [`Self::residue`] is that of `y/x`, which `p` then divides, and not of `x/y`.
    pub fn is_inverted(&self) -> bool {
        self.on.disc.inverted
    }

    /// The digits that it may share with another root.
    pub fn depth(&self) -> u32 {
        self.on.disc.depth
    }

    /// An integer that agrees with it modulo `p^digits`, by Newton's iteration.
    pub fn residue(&self, digits: u32) -> Integer {
        let wanted = digits.saturating_sub(self.depth());
        let (mut z, mut known) = self
            .in_words(wanted)
            .unwrap_or_else(|| (self.start.clone(), 1));
        while known < wanted {
            known = wanted.min(2 * known);
            let modulus = self.p.clone().pow(known);
            let (value, slope) = value_and_slope(&self.on.local, &z, &modulus);
            z -= value * slope.invert(&modulus).expect("the root is simple");
            z.modulo_mut(&modulus);
        }
        z * &self.on.disc.modulus + &self.on.disc.centre
    }

    /// The root of the local polynomial to `wanted` digits, if they fit a word.
    fn in_words(&self, wanted: u32) -> Option<(Integer, u32)> {
        let p = self.p.to_u64()?;
        let modulus = p.checked_pow(wanted).filter(|m| (2..1 << 62).contains(m))?;
        let coefficients = self.on.local.coefficients().iter().rev();
        let coefficients: Vec<u64> = coefficients.map(|c| residue(c, modulus)).collect();
        let mut z = residue(&self.start, modulus);
        for _ in 0..wanted.next_power_of_two().ilog2() {
            let (mut value, mut slope) = (0, 0);
            for c in &coefficients {
                slope = mul_mod(slope, z, modulus) + value;
                value = mul_mod(value, z, modulus) + c;
            }
            z = (z + modulus - mul_mod(value, inv_mod(slope, modulus)?, modulus)) % modulus;
        }
        Some((z.into(), wanted))
    }

    /// Its coordinates modulo `p^digits`. One of them is 1.
    pub fn point(&self, digits: u32) -> [Integer; 2] {
        match self.is_inverted() {
            true => [1.into(), self.residue(digits)],
            false => [self.residue(digits), 1.into()],
        }
    }
}

/// `f(z)` and `f′(z)`, modulo `modulus`.
fn value_and_slope(f: &Poly, z: &Integer, modulus: &Integer) -> (Integer, Integer) {
    let (mut value, mut slope) = (Integer::new(), Integer::new());
    for coefficient in f.coefficients().iter().rev() {
        slope = slope * z + &value;
        value = value * z + coefficient;
    }
    (value % modulus, slope % modulus)
}
