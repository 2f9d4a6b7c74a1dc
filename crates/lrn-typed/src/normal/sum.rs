//! Sums of monomials, and the views of them that the shapes need.

use crate::linear::Linear;
use arith::Poly;
use polyparse::MAX_DEGREE;
use rug::{Integer, Rational};
use std::collections::{BTreeMap, BTreeSet};

/// The most bits in a polynomial's degree times its largest coefficient, past which a change of
/// unknown would take more than a moment.
const MAX_WEIGHT: u64 = 200_000;

/// A product such as x²·2ᵃ·3ᵇ·yⁿ. Unknowns are given by their positions.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Monomial {
    /// The positive power of each unknown.
    pub degrees: BTreeMap<usize, u32>,
    /// For each unknown, the number other than 0 and 1 of which it is the exponent: 81 for 3^(4k).
    pub bases: BTreeMap<usize, Rational>,
    /// For each base that has an unknown, its exponent, which has one too.
    pub powers: BTreeMap<Linear, Linear>,
}

impl Monomial {
    pub fn power_of(unknown: usize, degree: u32) -> Self {
        let degrees = (degree > 0)
            .then_some((unknown, degree))
            .into_iter()
            .collect();
        Self {
            degrees,
            ..Self::default()
        }
    }

    pub fn is_polynomial(&self) -> bool {
        self.bases.is_empty() && self.powers.is_empty()
    }

    pub fn degree_in(&self, unknown: usize) -> u32 {
        self.degrees.get(&unknown).copied().unwrap_or(0)
    }

    /// The total degree of its polynomial part.
    pub fn degree(&self) -> u64 {
        self.degrees.values().copied().map(u64::from).sum()
    }

    /// Each unknown, once for each of its roles.
    pub fn unknowns(&self) -> impl Iterator<Item = usize> {
        let in_powers = self
            .powers
            .iter()
            .flat_map(|(base, exponent)| [base.unknown, exponent.unknown]);
        self.degrees
            .keys()
            .chain(self.bases.keys())
            .copied()
            .chain(in_powers)
    }
}

/// The coefficient of each monomial. None is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sum(BTreeMap<Monomial, Rational>);

impl Sum {
    pub fn term(monomial: Monomial, coefficient: impl Into<Rational>) -> Self {
        let mut sum = Self::default();
        sum.add(monomial, coefficient.into());
        sum
    }

    pub fn number(value: impl Into<Rational>) -> Self {
        Self::term(Monomial::default(), value)
    }

    pub fn add(&mut self, monomial: Monomial, coefficient: Rational) {
        let total = self.0.remove(&monomial).unwrap_or_default() + coefficient;
        if total != 0 {
            self.0.insert(monomial, total);
        }
    }

    /// `self + factor·other`
    pub fn plus(mut self, factor: i32, other: &Self) -> Self {
        for (monomial, coefficient) in other.terms() {
            self.add(monomial.clone(), coefficient.clone() * factor);
        }
        self
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Monomial, &Rational)> {
        self.0.iter()
    }

    pub fn coefficient(&self, monomial: &Monomial) -> Rational {
        self.0.get(monomial).cloned().unwrap_or_default()
    }

    pub fn constant_term(&self) -> Rational {
        self.coefficient(&Monomial::default())
    }

    /// The terms that are kept.
    pub fn filtered(&self, keep: impl Fn(&Monomial) -> bool) -> Self {
        let kept = self.terms().filter(|(monomial, _)| keep(monomial));
        Self(
            kept.map(|(monomial, coefficient)| (monomial.clone(), coefficient.clone()))
                .collect(),
        )
    }

    pub fn without_constant(&self) -> Self {
        self.filtered(|monomial| *monomial != Monomial::default())
    }

    pub fn as_number(&self) -> Option<Rational> {
        self.0
            .keys()
            .all(|monomial| *monomial == Monomial::default())
            .then(|| self.constant_term())
    }

    pub fn as_term(&self) -> Option<(&Monomial, &Rational)> {
        self.terms().next().filter(|_| self.0.len() == 1)
    }

    /// As `slope·unknown + offset`, with integer coefficients.
    pub fn as_linear(&self) -> Option<Linear> {
        let unknown = self.unknowns().pop_first()?;
        let slope = self.coefficient(&Monomial::power_of(unknown, 1));
        let integer = |value: Rational| value.is_integer().then(|| value.into_numer_denom().0);
        let fits = slope != 0 && self.without_constant().0.len() == 1;
        let linear = Linear {
            unknown,
            slope: integer(slope)?,
            offset: integer(self.constant_term())?,
        };
        fits.then_some(linear)
    }

    pub fn unknowns(&self) -> BTreeSet<usize> {
        self.0.keys().flat_map(Monomial::unknowns).collect()
    }

    pub fn is_polynomial(&self) -> bool {
        self.0.keys().all(Monomial::is_polynomial)
    }

    /// Whether it is a polynomial in the first two unknowns, with both of them.
    pub fn is_plane_curve(&self) -> bool {
        self.is_polynomial() && self.unknowns().into_iter().eq([0, 1])
    }

    pub fn degree(&self) -> u64 {
        self.0.keys().map(Monomial::degree).max().unwrap_or(0)
    }

    pub fn degree_in(&self, unknown: usize) -> u32 {
        self.0
            .keys()
            .map(|monomial| monomial.degree_in(unknown))
            .max()
            .unwrap_or(0)
    }

    /// Whether it is small enough to write out in full, and to change its unknowns.
    pub fn is_light(&self) -> bool {
        let bits =
            |value: &Rational| value.numer().significant_bits() + value.denom().significant_bits();
        let largest = self.0.values().map(bits).max().unwrap_or(0);
        self.degree() <= u64::from(MAX_DEGREE) && self.degree() * u64::from(largest) <= MAX_WEIGHT
    }

    /// The multiple whose coefficients are coprime integers.
    pub fn primitive(mut self) -> Self {
        let factor = primitive_factor(self.0.values());
        self.0
            .values_mut()
            .for_each(|coefficient| *coefficient *= &factor);
        self
    }

    /// The coefficients of a light polynomial in one unknown, which must be integers.
    pub fn to_poly(&self, unknown: usize) -> Poly {
        let mut coefficients = vec![Integer::new(); self.degree_in(unknown) as usize + 1];
        for (monomial, coefficient) in self.terms() {
            assert!(coefficient.is_integer());
            coefficients[monomial.degree_in(unknown) as usize] += coefficient.numer();
        }
        Poly::new(coefficients)
    }
}

/// The positive factor that makes these numbers, not all zero, coprime integers.
pub(crate) fn primitive_factor<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> Rational {
    let (mut above, mut below) = (Integer::new(), Integer::from(1));
    for number in numbers {
        above.gcd_mut(number.numer());
        below.lcm_mut(number.denom());
    }
    Rational::from((below, above.max(1.into())))
}
