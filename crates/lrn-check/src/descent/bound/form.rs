//! Section 1: the linear form Λ = i·(p·θ₁ + b₂·θ₂ + b₃·2π/w).

use super::numbers::real;
use super::turns::Turns;
use crate::descent::branches::{OrientedPrime, Setting};
use crate::descent::field::Field;
use crate::descent::ideal::{Ideal, Product};
use crate::math::int::{Int, int};
use crate::math::real::{Real, largest};
use crate::rejection::Result;

pub struct Form {
    pub h: Int,
    pub w: i64,
    pub e: Int,
    pub k: Int,
    pub n1: Int,
    pub ln_n1: Real,
    pub c0: Real,
    pub pi: Real,
    /// 2π/w.
    pub unit_angle: Real,
    /// θ₂·w/2π, modulo 1.
    pub xi: Real,
}

/// Upper bounds for one term of the form.
pub struct Term {
    /// βⱼ.
    pub coefficient: Real,
    /// φⱼ.
    pub angle: Real,
    /// Hⱼ.
    pub height: Real,
}

impl Form {
    pub fn new(setting: &Setting, oriented: &[OrientedPrime], turns: &Turns) -> Result<Self> {
        let (field, equation) = (&setting.field, setting.equation);
        let e = oriented.iter().fold(int(0), |e, at| e.gcd(&int(at.t)));
        let (mut c, mut n1) = (Vec::new(), int(1));
        for at in oriented {
            let exponent = int(at.t) / &e;
            let size = exponent.at_most(usize::MAX, "a valuation")?;
            n1 = n1 * at.ideal.a.limited_pow(size)?;
            c.push((at.ideal.conjugate(), -&exponent));
            c.push((at.ideal.clone(), exponent));
        }
        let (k, alpha2) = order(field, &c)?;
        let (pi, w) = (turns.pi.clone(), field.roots_of_unity());
        let ln_ratio = real(&equation.c2).ln()? - real(&equation.lambda).ln()?;
        Ok(Self {
            h: field.class_number(),
            w,
            e,
            k,
            ln_n1: real(&n1).ln()?,
            n1,
            c0: (pi.ln()? + ln_ratio.shift(-1)).max(&0.into()),
            unit_angle: pi.shift(1).over(&w.into())?,
            pi,
            xi: turns.of_number(&alpha2)?,
        })
    }

    /// k′.
    pub fn half_k(&self) -> Real {
        real(&(&self.k / 2))
    }

    /// p₀. The chain says nothing of the primes up to it.
    pub fn least_exponent(&self) -> Result<Real> {
        let top = self.c0.shift(1) + real(&self.k) * &self.ln_n1;
        let small_form = top.over(&real(2).ln()?)? + 1;
        Ok(largest([real(&self.h), real(&self.e), real(3), small_form]))
    }

    /// The table of section 1, for p ≤ `most` and ln y = `y`.
    pub fn terms(&self, most: &Int, y: &Real) -> Result<[Term; 3]> {
        let first = Term {
            coefficient: real(most),
            angle: self.unit_angle.shift(-1),
            height: y + self.half_k() * &self.ln_n1,
        };
        let second = Term {
            coefficient: (real(&self.e) + self.half_k() * real(most)).over(&real(&self.k))?,
            angle: self.xi.distance_to_integers() * &self.unit_angle,
            height: real(&self.k) * &self.ln_n1,
        };
        let third = Term {
            coefficient: (&first.coefficient + &second.coefficient).shift(-1) + 1,
            angle: self.unit_angle.clone(),
            height: 0.into(),
        };
        Ok([first, second, third])
    }

    /// (2/Y)·(X + c₀). By (1), it bounds p if ln y = z·Y and ln|Λ| ≥ −z·X for some z ≥ 1.
    pub fn exponent(&self, y: &Real, x: &Real) -> Result<Real> {
        (x + &self.c0).shift(1).over(y)
    }
}

/// The order k of the class of an ideal, and a generator of its k-th power.
fn order(field: &Field, ideal: &[(Ideal, Int)]) -> Result<(Int, Product)> {
    let h = field.class_number().at_most(usize::MAX, "h")?;
    for k in (1..=h).filter(|&k| h.is_multiple_of(k)).map(Int::from) {
        let power: Vec<_> = ideal.iter().map(|(q, e)| (q.clone(), e * &k)).collect();
        let (generator, class) = field.reduce(&power);
        if class.a == 1 {
            return Ok((k, generator));
        }
    }
    reject!("the order of a class does not divide h")
}
