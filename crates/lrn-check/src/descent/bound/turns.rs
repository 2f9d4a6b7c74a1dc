//! Logarithms in units of that of ζ, modulo 1. So they do not depend on the choice of a generator.
//!
//! The turn of z is ln(z/z̄)/2 over the unit, which is 2πi/w in an imaginary field and ℛ in a real one.
//! For a square the unit is 1, and the turn is exact.

use crate::descent::field::{Field, Kind};
use crate::descent::ideal::{Ideal, Number, Product, gather};
use crate::math::complex::Complex;
use crate::math::int::Int;
use crate::math::real::{Real, pi};
use crate::rejection::Result;
use std::cell::RefCell;
use std::collections::BTreeMap;

pub struct Turns<'a> {
    pub field: &'a Field,
    pub places: i64,
    pub pi: Real,
    /// 2π/w, ℛ or 1.
    pub unit: Real,
    /// √|D|.
    root: Real,
    /// For some reduced ideals, the turn of a generator of the h-th power.
    of_reduced: RefCell<BTreeMap<Ideal, Real>>,
}

impl<'a> Turns<'a> {
    pub fn new(field: &'a Field, places: i64) -> Result<Self> {
        let mut turns = Self {
            field,
            places,
            pi: pi(places)?,
            unit: 1.into(),
            root: Real::from(&field.d.abs()).centre(places).sqrt()?,
            of_reduced: RefCell::default(),
        };
        turns.unit = match field.kind {
            Kind::Imaginary => turns.pi.shift(1).over(&field.roots_of_unity().into())?,
            Kind::Real => turns.logarithm(&field.zeta)?,
            Kind::Square => turns.unit,
        };
        Ok(turns)
    }

    /// The argument of z modulo π, which is enough as w is even; or ln|z/z̄|/2 if D > 0.
    fn logarithm(&self, Number { u, v, .. }: &Number) -> Result<Real> {
        let part = |v: &Int| &self.root * Real::from(v);
        if self.field.kind == Kind::Imaginary {
            return Complex::new(u.into(), part(v)).arg_modulo_pi();
        }
        // The larger of |z| and |z̄| has no cancellation, and the norm gives the other.
        let larger = part(&v.abs()) + Real::from(&u.abs());
        let norm = Real::from(&(u * u - v * v * &self.field.d).abs());
        Ok((&larger * &larger).over(&norm)?.ln()?.shift(-1) * (u.sign() * v.sign()))
    }

    pub fn of_number(&self, product: &Product) -> Result<Real> {
        let mut sum = Real::default();
        for (z, exponent) in gather(product, &self.field.d) {
            if z.v != 0 {
                sum = sum + self.logarithm(&z)? * Real::from(&exponent);
            }
        }
        sum.over(&self.unit)
    }

    /// ξ(𝔞). If 𝔞 = z·𝔟 with 𝔟 reduced, and β generates 𝔟ʰ, it is twice the turn of zʰ·β.
    pub fn of_ideal(&self, ideal: &Ideal) -> Result<Real> {
        let (z, reduced) = self.field.nearest_reduced(ideal);
        Ok((self.of_power(&z)? + self.of_reduced(reduced)?).shift(1))
    }

    /// The turn of zʰ.
    fn of_power(&self, z: &Product) -> Result<Real> {
        Ok(self.of_number(z)? * Real::from(&self.field.class_number()))
    }

    /// A cycle may be long, so each of its ideals keeps its turn, and no step is taken twice.
    fn of_reduced(&self, mut ideal: Ideal) -> Result<Real> {
        let (field, mut known, mut path) = (self.field, self.of_reduced.borrow_mut(), Vec::new());
        while !known.contains_key(&ideal) {
            if field.is_chosen(&ideal) {
                let beta = field.reduce(&[(ideal.clone(), field.class_number())]).0;
                known.insert(ideal.clone(), self.of_number(&beta)?);
            } else {
                let mut z = Product::new();
                let next = field.step(&ideal, &mut z);
                path.push((std::mem::replace(&mut ideal, next), z));
            }
        }
        let mut turn = known[&ideal].clone();
        for (earlier, z) in path.into_iter().rev() {
            turn = turn + self.of_power(&z)?;
            known.insert(earlier, turn.clone());
        }
        Ok(turn)
    }
}
