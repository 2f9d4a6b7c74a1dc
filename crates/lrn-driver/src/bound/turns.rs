//! Arguments of generators, as fractions of the angle 2π/w between two roots of unity.

use ball::{Ball, Complex};
use qfield::{Field, Ideal, PowerProduct};
use rug::Integer;

/// The exponents of a [`PowerProduct`] are words, so they cost at most this many bits.
const GUARD_BITS: u32 = 72;

/// Measures arguments in one field, to one precision.
pub(super) struct Turns {
    field: Field,
    /// √c.
    root: Ball,
    /// w/2π.
    scale: Ball,
}

impl Turns {
    /// Each result is within 2^−`bits` of the truth.
    pub fn new(field: Field, bits: u32) -> Self {
        let whole = |n: u64| Ball::from_integer(&n.into(), bits + GUARD_BITS);
        let scale = &whole(u64::from(field.torsion()) / 2) / &Ball::pi(bits + GUARD_BITS);
        Self {
            field,
            root: whole(field.c()).sqrt(),
            scale,
        }
    }

    /// arg(β)·w/2π, between −1/2 and 1/2, for a generator β of ∏ ideal^exponent. Units change it by integers.
    pub fn of(&self, powers: &[(&Ideal, u64)]) -> Ball {
        let generator =
            PowerProduct::generating(self.field, powers).expect("the ideal is principal");
        let mut angle = Ball::zero(self.root.precision());
        for (factor, _, exponent) in generator.factors() {
            let (r, s) = factor.halves();
            let point = Complex {
                re: Ball::from_integer(r, angle.precision()),
                im: self.root.mul_integer(s),
            };
            angle += &point.arg_mod_pi().mul_integer(&Integer::from(*exponent));
        }
        let mut turns = &angle * &self.scale;
        turns -= &turns.round();
        turns
    }
}

/// The convergents of `numerator`/2^`bits`: each denominator Q, with the least |Q·`numerator` − a·2^`bits`|.
pub(super) fn convergents(numerator: &Integer, bits: u32) -> Convergents {
    Convergents {
        earlier: (Integer::from(1), numerator.clone().keep_bits(bits)),
        last: (Integer::new(), Integer::from(1) << bits),
        quotient: Integer::new(),
    }
}

/// Euclid's algorithm. It lends its results, as there are millions.
pub(super) struct Convergents {
    earlier: (Integer, Integer),
    last: (Integer, Integer),
    quotient: Integer,
}

impl Convergents {
    pub fn advance(&mut self) -> Option<&(Integer, Integer)> {
        use rug::Assign;
        if self.last.1.is_zero() {
            return None;
        }
        self.quotient.assign(&self.earlier.1 / &self.last.1);
        self.earlier.0 += &self.quotient * &self.last.0;
        self.earlier.1 -= &self.quotient * &self.last.1;
        std::mem::swap(&mut self.earlier, &mut self.last);
        Some(&self.last)
    }
}
