//! The field and its units.

use std::fmt;

use rug::Integer;

use crate::Element;

/// The largest |D| accepted. An unconditional class number costs about √|D| steps.
pub const MAX_DISCRIMINANT: u64 = 10_u64.pow(16);

/// The largest discriminant of a real field. One cycle of reduced ideals can take √D steps.
pub const MAX_REAL_DISCRIMINANT: u64 = 10_u64.pow(12);

/// Why a number gives no field.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FieldError {
    /// c is not a positive squarefree integer.
    #[error("c = {0} is not a positive squarefree integer")]
    NotSquarefree(Integer),
    /// |D| exceeds [`MAX_DISCRIMINANT`]; this holds c.
    #[error("the discriminant of Q(√−{0}) is past the limit of 10^16 in absolute value")]
    TooLarge(Integer),
    /// The radicand of a real field is not a squarefree integer above 1.
    #[error("{0} is not a squarefree integer above 1")]
    NotReal(u64),
    /// D exceeds [`MAX_REAL_DISCRIMINANT`]; this holds the radicand.
    #[error("the discriminant of Q(√{0}) is past the limit of 10^12")]
    TooLargeReal(u64),
}

/// Q(√d), for a squarefree d other than 1. An imaginary field is also written Q(√−c).
///
/// ```
/// let field = qfield::Field::new(3)?;
/// assert_eq!((field.discriminant(), field.units().len()), (-3, 6));
/// assert_eq!(qfield::Field::real(3)?.discriminant(), 12);
/// # Ok::<(), qfield::FieldError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Field {
    c: u64,
    real: bool,
}

impl Field {
    /// The imaginary field Q(√−c), for a squarefree `c` within the limit.
    pub fn new(c: u64) -> Result<Self, FieldError> {
        let field = Self { c, real: false };
        if c > MAX_DISCRIMINANT || field.discriminant().unsigned_abs() > MAX_DISCRIMINANT {
            Err(FieldError::TooLarge(c.into()))
        } else if !is_squarefree(c) {
            Err(FieldError::NotSquarefree(c.into()))
        } else {
            Ok(field)
        }
    }

    /// The real field Q(√d), for a squarefree `d` > 1 within the limit.
    pub fn real(d: u64) -> Result<Self, FieldError> {
        let field = Self { c: d, real: true };
        if d > MAX_REAL_DISCRIMINANT || field.discriminant().unsigned_abs() > MAX_REAL_DISCRIMINANT
        {
            Err(FieldError::TooLargeReal(d))
        } else if d == 1 || !is_squarefree(d) {
            Err(FieldError::NotReal(d))
        } else {
            Ok(field)
        }
    }

    /// Q(√d), for a squarefree `d` of either sign.
    pub fn with_radicand(d: i64) -> Result<Self, FieldError> {
        match d < 0 {
            true => Self::new(d.unsigned_abs()),
            false => Self::real(d.unsigned_abs()),
        }
    }

    /// [`Self::new`] for a `c` of any size.
    pub fn from_squarefree(c: &Integer) -> Result<Self, FieldError> {
        match c.to_u64() {
            Some(c) => Self::new(c),
            None if c.is_negative() => Err(FieldError::NotSquarefree(c.clone())),
            None => Err(FieldError::TooLarge(c.clone())),
        }
    }

    /// |d|, which is the c of Q(√−c).
    pub fn c(self) -> u64 {
        self.c
    }

    /// Whether d > 0.
    pub fn is_real(self) -> bool {
        self.real
    }

    /// The d of Q(√d).
    pub fn radicand(self) -> i64 {
        if self.real {
            self.c as i64
        } else {
            -(self.c as i64)
        }
    }

    /// The discriminant D: d if d ≡ 1 (mod 4), and otherwise 4d.
    pub fn discriminant(self) -> i64 {
        self.radicand() * i64::from(self.root_ratio().pow(2))
    }

    /// √D / √d.
    pub(crate) fn root_ratio(self) -> u32 {
        if self.radicand() & 3 == 1 { 1 } else { 2 }
    }

    /// The image of √d modulo the odd number `ell`, where √D goes to `root`.
    pub fn radicand_root(self, ell: u64, root: u64) -> u64 {
        match self.root_ratio() {
            1 => root,
            _ => arith::word::mul_mod(root, ell / 2 + 1, ell),
        }
    }

    /// The element x + y√d.
    pub fn element(self, x: impl Into<Integer>, y: impl Into<Integer>) -> Element {
        Element::from_halves(self, x.into() << 1, y.into() << 1)
    }

    /// The element (r + s√d)/2, if it is integral.
    pub fn half(self, r: impl Into<Integer>, s: impl Into<Integer>) -> Option<Element> {
        let (r, s) = (r.into(), s.into());
        let integral = r.is_odd() == s.is_odd() && (r.is_even() || self.root_ratio() == 1);
        integral.then(|| Element::from_halves(self, r, s))
    }

    /// The element 1.
    pub fn one(self) -> Element {
        self.element(1, 0)
    }

    /// The number w of roots of unity.
    pub fn torsion(self) -> u32 {
        match self.radicand() {
            -1 => 4,
            -3 => 6,
            _ => 2,
        }
    }

    /// The root of unity e^(2πi/w).
    pub fn root_of_unity(self) -> Element {
        let (r, s) = match self.torsion() {
            4 => (0, 2),
            6 => (1, 1),
            _ => (-2, 0),
        };
        Element::from_halves(self, r.into(), s.into())
    }

    /// The roots of unity 1, ζ, ζ², …. In an imaginary field these are all the units.
    pub fn units(self) -> Vec<Element> {
        let zeta = self.root_of_unity();
        (0..self.torsion()).map(|k| zeta.pow(k)).collect()
    }

    /// One unit from each class of units modulo n-th powers, 1 first. For n = 0, the roots of unity.
    ///
    /// ```
    /// let field = qfield::Field::new(3)?;
    /// assert_eq!([3, 4, 5].map(|n| field.units_mod_powers(n).len()), [3, 2, 1]);
    /// assert_eq!([3, 4, 5].map(|n| qfield::Field::real(2).unwrap().units_mod_powers(n).len()), [3, 8, 5]);
    /// # Ok::<(), qfield::FieldError>(())
    /// ```
    pub fn units_mod_powers(self, n: u64) -> Vec<Element> {
        let mut units = self.units();
        let classes = arith::word::gcd(n, self.torsion().into()) as usize;
        units.truncate(classes);
        if let Some(unit) = self.fundamental_unit() {
            for i in 0..n.saturating_sub(1) as usize * classes {
                units.push(&units[i] * &unit);
            }
        }
        units
    }
}

fn is_squarefree(n: u64) -> bool {
    n != 0 && arith::factor_u64(n).iter().all(|&(_, e)| e == 1)
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Q(√{}{})", if self.real { "" } else { "−" }, self.c)
    }
}
