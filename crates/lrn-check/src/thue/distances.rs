//! Section 5: what the bounds need of the roots. It is the same on every sublattice.

use crate::math::complex::Complex;
use crate::math::int::Int;
use crate::math::real::{Real, largest};
use crate::math::roots::Roots;
use crate::rejection::Result;

pub struct Distances {
    /// max |ϑ|.
    pub house: Real,
    /// `|W′(ϑᵢ)|·sᵢ` for each place i.
    pub slopes: Vec<Real>,
    /// `ln|a₀(ϑᵢ − ϑⱼ)|` for each real i and each place j, with 0 for j = i.
    pub logs: Vec<Vec<Real>>,
}

impl Distances {
    /// For the roots of a form of degree 2 or more, whose first coefficient is a₀.
    pub fn new(a0: &Int, roots: &Roots) -> Result<Self> {
        let (all, places) = (&roots.all, roots.places());
        let slope = |i: usize| {
            let others = (0..all.len()).filter(|j| *j != i);
            let distances = others.map(|j| (&all[i] - &all[j]).abs());
            let distances = distances.collect::<Result<Vec<_>>>()?;
            let nearest = distances.iter().fold(distances[0].clone(), |a, b| a.min(b));
            let first = Real::from(a0).abs() * nearest;
            Ok(distances.iter().fold(first, |a, b| a * b))
        };
        let mut logs: Vec<Vec<Real>> = Vec::new();
        for i in 0..roots.real {
            let log = |j: usize| match logs.get(j) {
                Some(earlier) => Ok(earlier[i].clone()),
                None if j == i => Ok(Real::default()),
                None => (&places[i] - &places[j]).times(a0).ln_abs(),
            };
            logs.push((0..places.len()).map(log).collect::<Result<_>>()?);
        }
        let sizes = places.iter().map(Complex::abs);
        Ok(Self {
            house: largest(sizes.collect::<Result<Vec<_>>>()?),
            slopes: (0..places.len()).map(slope).collect::<Result<_>>()?,
            logs,
        })
    }
}
