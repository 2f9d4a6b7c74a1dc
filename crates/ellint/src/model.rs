//! The equation Y² = 4x³ + b2·x² + 2b4·x + b6, on which both methods work.

use crate::print::write_equation;
use arith::{Budget, FactorError, factor, factor_partly};
use binform::Form;
use rug::ops::Pow;
use rug::{Integer, Rational};
use std::fmt;

/// Steps of Pollard's rho spent on a number whose factors would only save time.
pub(crate) const OPTIONAL_FACTORING: u64 = 1 << 14;

/// An integral Weierstrass equation after the substitution Y = 2y + a1·x + a3.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Model {
    pub b2: Integer,
    pub b4: Integer,
    pub b6: Integer,
}

impl Model {
    /// The model with these invariants and −5 ≤ b2 ≤ 6, if it has integer a1, …, a6.
    fn with_invariants(c4: &Integer, c6: &Integer) -> Option<Self> {
        let b2 = Integer::from((17 - c6.mod_u(12)) % 12) - 5u32;
        let b4 = exact(b2.clone().square() - c4, &24.into())?;
        let b6 = exact((b4.clone() * 36 - &b2 * &b2) * &b2 - c6, &216.into())?;
        let (a1, a3) = (b2.mod_u(4), b6.mod_u(4));
        (a1 < 2 && a3 < 2 && b4.mod_u(2) == a1 * a3).then_some(Self { b2, b4, b6 })
    }

    /// `[a1, a2, a3, a4, a6]`, with a1 and a3 each 0 or 1.
    pub fn coefficients(&self) -> [Integer; 5] {
        let Self { b2, b4, b6 } = self;
        let (a1, a3) = (b2.mod_u(2), b6.mod_u(2));
        let (a2, a4, a6) = (b2.clone() >> 2, b4.clone() >> 1, b6.clone() >> 2);
        [a1.into(), a2, a3.into(), a4, a6]
    }

    pub fn b8(&self) -> Integer {
        (self.b2.clone() * &self.b6 - &self.b4 * &self.b4) / 4
    }

    pub fn c4(&self) -> Integer {
        self.b2.clone().square() - &self.b4 * 24
    }

    pub fn c6(&self) -> Integer {
        (self.b4.clone() * 36 - &self.b2 * &self.b2) * &self.b2 - &self.b6 * 216
    }

    pub fn discriminant(&self) -> Integer {
        (self.c4().pow(3) - self.c6().square()) / 1728
    }

    /// The right side F, as a cubic form.
    pub fn cubic(&self) -> Form {
        Form::from_coefficients([
            4.into(),
            self.b2.clone(),
            self.b4.clone() * 2,
            self.b6.clone(),
        ])
    }

    /// The numerator and denominator of x(2P), as quartic forms in those of x(P).
    /// Their resultant is Δ².
    pub fn duplication(&self) -> [Form; 2] {
        let (b4, b6) = (self.b4.clone(), self.b6.clone());
        let numerator = Form::from_coefficients([1.into(), 0.into(), -b4, b6 * -2, -self.b8()]);
        [
            numerator,
            self.cubic().mul(&Form::from_coefficients([0, 1])),
        ]
    }
}

/// The smallest model found for the caller's curve, whose x is `scale`²·x + `shift`.
///
/// So an integral point of the caller's has here an x with denominator d², for some d | `scale`.
#[derive(Clone, Debug)]
pub(crate) struct Reduced {
    pub model: Model,
    pub scale: Integer,
    pub shift: Integer,
}

impl Reduced {
    pub fn new(given: &Model) -> Self {
        let (mut c4, mut c6) = (given.c4(), given.c6());
        let mut scale = Integer::from(1);
        let mut common = c4.clone().gcd(&c6);
        if common.significant_bits() > 8192 {
            // Even a test for primality would be slow, so look only for small primes.
            common.gcd_mut(&Integer::primorial(1 << 16).into());
        }
        let effort = OPTIONAL_FACTORING >> (common.significant_bits() / 512).min(14);
        for (p, _) in factor_partly(&common, effort).0 {
            while let Some(smaller) = shrink(&c4, &c6, &p) {
                (c4, c6) = smaller;
                scale *= &p;
            }
        }
        let model = Model::with_invariants(&c4, &c6).expect("the invariants are a model's");
        let shift = (scale.clone().square() * &model.b2 - &given.b2) / 12;
        Self {
            model,
            scale,
            shift,
        }
    }

    /// The primes of additive reduction, once the model is shown to be minimal at them.
    pub fn additive_primes(&self, budget: &Budget) -> Result<Vec<Integer>, FactorError> {
        let (c4, c6) = (self.model.c4(), self.model.c6());
        let shared = factor(&c4.clone().gcd(&self.model.discriminant()), budget)?;
        let checked = shared
            .primes()
            .iter()
            .map(|(p, _)| match shrink(&c4, &c6, p) {
                Some(_) => Err(FactorError::Unfactored(shared.value())),
                None => Ok(p.clone()),
            });
        checked.collect()
    }

    /// The caller's x.
    pub fn outer_x(&self, x: &Rational) -> Rational {
        x.clone() * &self.scale * &self.scale + &self.shift
    }

    /// This model's x, from the caller's.
    pub fn inner_x(&self, x: &Rational) -> Rational {
        (x.clone() - &self.shift) / &self.scale / &self.scale
    }
}

/// The invariants of a model smaller at `p`, if there is one.
fn shrink(c4: &Integer, c6: &Integer, p: &Integer) -> Option<(Integer, Integer)> {
    let (c4, c6) = (
        exact(c4.clone(), &p.clone().pow(4))?,
        exact(c6.clone(), &p.clone().pow(6))?,
    );
    Model::with_invariants(&c4, &c6).map(|_| (c4, c6))
}

/// The quotient, if it is an integer.
pub(crate) fn exact(n: Integer, divisor: &Integer) -> Option<Integer> {
    n.is_divisible(divisor).then(|| n.div_exact(divisor))
}

/// The equation in x and y, with a1 and a3 each 0 or 1.
impl Model {
    /// Its equation in these unknowns.
    pub fn in_variables<'a>(&'a self, names: [&'a str; 2]) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| write_equation(f, &self.coefficients(), names))
    }
}
