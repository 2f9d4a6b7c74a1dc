//! Arguments in units of 2π/w, modulo 1. So they do not depend on the choice of a generator.

use crate::descent::field::Field;
use crate::descent::ideal::{Ideal, Product, gather};
use crate::math::complex::{Complex, pi};
use crate::math::int::int;
use crate::math::real::Real;
use crate::rejection::Result;
use std::cell::RefCell;
use std::collections::BTreeMap;

pub struct Turns<'a> {
    pub field: &'a Field,
    pub places: i64,
    pub pi: Real,
    /// √|D|.
    root: Real,
    /// For some reduced ideals, the turn of a generator of the h-th power.
    of_classes: RefCell<BTreeMap<Ideal, Real>>,
}

impl<'a> Turns<'a> {
    pub fn new(field: &'a Field, places: i64) -> Result<Self> {
        Ok(Self {
            field,
            places,
            pi: pi(places)?,
            root: Real::from(&field.d.abs()).centre(places).sqrt()?,
            of_classes: RefCell::default(),
        })
    }

    /// The argument times w/2π. As w is even, it is enough to know the argument modulo π.
    pub fn of_number(&self, product: &Product) -> Result<Real> {
        let mut argument = Real::default();
        for (z, exponent) in gather(product, &self.field.d) {
            if z.v != 0 {
                let point = Complex::new((&z.u).into(), &self.root * Real::from(&z.v));
                argument = argument + point.arg_modulo_pi()? * Real::from(&exponent);
            }
        }
        (argument * self.field.roots_of_unity()).over(&self.pi.shift(1))
    }

    /// ξ(𝔞). If 𝔞 = z·𝔟 with 𝔟 reduced, and β generates 𝔟ʰ, it is twice the turn of zʰ·β.
    pub fn of_ideal(&self, ideal: &Ideal) -> Result<Real> {
        let h = self.field.class_number();
        let (z, class) = self.field.reduce(&[(ideal.clone(), int(1))]);
        let mut known = self.of_classes.borrow_mut();
        if !known.contains_key(&class) {
            let beta = self.field.reduce(&[(class.clone(), h.clone())]).0;
            known.insert(class.clone(), self.of_number(&beta)?);
        }
        Ok((self.of_number(&z)? * Real::from(&h) + &known[&class]).shift(1))
    }
}
