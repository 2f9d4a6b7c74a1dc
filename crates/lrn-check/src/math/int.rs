//! Integers of any size, under the few operations that the proofs need: a machine word where the
//! result fits one, and otherwise malachite's.

use super::word_operands;
use crate::clock;
use crate::limits::MAX_POWER_BITS;
use crate::rejection::{Result, limit};
use Repr::{Large, Small};
use malachite_base::num::arithmetic::traits::{
    AddMul, DivMod, ExtendedGcd, FloorRoot, FloorSqrt, Gcd, KroneckerSymbol, Mod, ModPow, Pow, Sign,
};
use malachite_base::num::basic::traits::Zero;
use malachite_base::num::logic::traits::{BitAccess, SignificantBits};
use malachite_nz::integer::Integer;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

/// An integer. Division rounds down, so `%` by a positive number is never negative.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// A number has one form only: it is large exactly if it does not fit an `i64`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Large(Integer),
}

#[inline]
pub const fn int(n: i64) -> Int {
    Int(Small(n))
}

/// The result of an operation on words, which counts towards the next look at the clock.
#[inline]
fn counted(n: i64) -> Int {
    clock::spend(0);
    int(n)
}

impl Int {
    /// The number as an operand of malachite.
    #[inline]
    fn large(&self) -> Cow<'_, Integer> {
        match &self.0 {
            Small(n) => Cow::Owned((*n).into()),
            Large(n) => {
                clock::spend(limbs(n).len() as u64);
                Cow::Borrowed(n)
            }
        }
    }

    #[inline]
    fn into_large(self) -> Integer {
        match self.0 {
            Small(n) => n.into(),
            Large(n) => n,
        }
    }

    /// The number in a machine type, if it fits.
    #[inline]
    pub fn to<T: TryFrom<i64> + for<'a> TryFrom<&'a Integer>>(&self) -> Option<T> {
        match &self.0 {
            Small(n) => T::try_from(*n).ok(),
            Large(n) => T::try_from(n).ok(),
        }
    }

    /// The number of bits in the absolute value.
    #[inline]
    pub fn bits(&self) -> i64 {
        match &self.0 {
            Small(n) => n.significant_bits() as i64,
            Large(n) => n.significant_bits() as i64,
        }
    }

    /// `(⌊|self|/2^k⌋, k)`, for the least k ≥ 0 with which that fits a word.
    #[inline]
    pub fn leading(&self) -> (u64, i64) {
        match &self.0 {
            Small(n) => (n.unsigned_abs(), 0),
            Large(n) => match *limbs(n) {
                [] => (0, 0),
                [only] => (only, 0),
                [.., next, top] => {
                    let both = u128::from(top) << 64 | u128::from(next);
                    ((both >> top.significant_bits()) as u64, self.bits() - 64)
                }
            },
        }
    }

    /// The bits of the absolute value, highest first.
    pub fn binary(&self) -> impl Iterator<Item = bool> {
        (0..self.bits() as u64).rev().map(|i| match &self.0 {
            Small(n) => n.unsigned_abs().get_bit(i),
            Large(n) => n.unsigned_abs_ref().get_bit(i),
        })
    }

    pub fn abs(&self) -> Self {
        if *self < 0 { -self } else { self.clone() }
    }

    #[inline]
    pub fn sign(&self) -> i64 {
        i64::from(*self > 0) - i64::from(*self < 0)
    }

    /// `⌊self·2^shift⌋`.
    #[inline]
    pub fn shift(&self, shift: i64) -> Self {
        match self.0 {
            Small(n) if shift <= 0 || n == 0 => counted(n >> shift.clamp(-63, 0).abs()),
            Small(n) if self.bits() + shift < 64 => counted(n << shift),
            _ => (&*self.large() << shift).into(),
        }
    }

    /// As [`shift`](Self::shift), in the number's own memory.
    #[inline]
    pub fn into_shift(self, shift: i64) -> Self {
        match self.0 {
            _ if shift == 0 => self,
            Small(_) => self.shift(shift),
            Large(n) => (n << shift).into(),
        }
    }

    /// `self + a·b`, in the number's own memory.
    #[inline]
    pub fn plus_product(self, a: &Self, b: &Self) -> Self {
        match self.0 {
            _ if *a == 0 || *b == 0 => self,
            Small(_) => a * b + self,
            Large(n) => n.add_mul(&*a.large(), &*b.large()).into(),
        }
    }

    /// A power whose size the caller has bounded.
    pub fn pow(&self, exponent: usize) -> Self {
        clock::spend(exponent as u64);
        let in_word = || self.to::<i64>()?.checked_pow(exponent.try_into().ok()?);
        in_word().map_or_else(|| (&*self.large()).pow(exponent as u64).into(), int)
    }

    /// A power whose size a certificate chooses.
    pub fn limited_pow(&self, exponent: usize) -> Result<Self> {
        let bits = Self::from(exponent) * self.bits();
        limit(bits, MAX_POWER_BITS, "the number of bits in a power")?;
        Ok(self.pow(exponent))
    }

    /// `⌊√|self|⌋`.
    pub fn sqrt(&self) -> Self {
        Integer::from(self.large().unsigned_abs_ref().floor_sqrt()).into()
    }

    /// `⌊|self|^(1/n)⌋`, for n ≥ 1.
    pub fn root(&self, n: usize) -> Self {
        if n as i64 >= self.bits() {
            return int(self.sign().abs());
        }
        Integer::from(self.large().unsigned_abs_ref().floor_root(n as u64)).into()
    }

    /// The r ≥ 0 with rⁿ = self, if there is one.
    pub fn exact_root(&self, n: usize) -> Option<Self> {
        Some(self.root(n)).filter(|root| root.pow(n) == *self)
    }

    /// The quotient, if the divisor is not zero and leaves no remainder.
    pub fn exact_div(&self, divisor: &Self) -> Option<Self> {
        if let (Small(a), Small(b @ 1..)) = (&self.0, &divisor.0) {
            clock::spend(0);
            return (a % b == 0).then_some(int(a / b));
        }
        let divide = || (&*self.large()).div_mod(&*divisor.large());
        let (quotient, rest) = (*divisor != 0).then(divide)?;
        (rest == 0).then(|| quotient.into())
    }

    pub fn divides(&self, multiple: &Self) -> bool {
        *multiple == 0 || multiple.exact_div(self).is_some()
    }

    /// The exponent of p > 1 in this number, and the cofactor. Zero is returned as it is.
    pub fn remove(&self, p: &Self) -> (usize, Self) {
        let Some(rest) = self.exact_div(p).filter(|_| *self != 0 && *p > 1) else {
            return (0, self.clone());
        };
        let (pairs, rest) = rest.remove(&(p * p));
        match rest.exact_div(p) {
            Some(rest) => (2 * pairs + 2, rest),
            None => (2 * pairs + 1, rest),
        }
    }

    pub fn valuation(&self, p: &Self) -> usize {
        self.remove(p).0
    }

    /// The number without its powers of these primes.
    pub fn without(&self, primes: &[Self]) -> Self {
        primes.iter().fold(self.clone(), |rest, p| rest.remove(p).1)
    }

    pub fn gcd(&self, other: &Self) -> Self {
        if let (Small(a), Small(b)) = (&self.0, &other.0) {
            clock::spend(0);
            return a.unsigned_abs().gcd(b.unsigned_abs()).into();
        }
        let (a, b) = (self.large(), other.large());
        Integer::from(a.unsigned_abs_ref().gcd(b.unsigned_abs_ref())).into()
    }

    /// The least common multiple of two positive numbers.
    pub fn lcm(&self, other: &Self) -> Self {
        self / self.gcd(other) * other
    }

    /// `(g, u, v)` with `g = gcd = u·self + v·other`.
    pub fn bezout(&self, other: &Self) -> (Self, Self, Self) {
        if let (Some(a), Some(b)) = (self.to::<i32>(), other.to::<i32>()) {
            let (g, u, v) = i64::from(a).extended_gcd(i64::from(b));
            return (g.into(), counted(u), counted(v));
        }
        let (g, u, v) = (&*self.large()).extended_gcd(&*other.large());
        (Integer::from(g).into(), u.into(), v.into())
    }

    /// The inverse modulo m ≥ 1, if there is one.
    pub fn inverse(&self, m: &Self) -> Option<Self> {
        let (g, u, _) = self.bezout(m);
        (g == 1).then(|| u % m)
    }

    /// `self^|exponent|` modulo m ≥ 1.
    pub fn pow_mod(&self, exponent: &Self, m: &Self) -> Self {
        clock::spend(exponent.bits() as u64);
        let base = self % m;
        if let [Some(base), Some(exponent), Some(m)] = [&base, exponent, m].map(Self::to::<u64>) {
            return base.mod_pow(exponent, m).into();
        }
        let operands = [&base, exponent, m].map(Self::large);
        let [base, exponent, m] = operands.each_ref().map(|n| n.unsigned_abs_ref());
        Integer::from(base.mod_pow(exponent, m)).into()
    }

    pub fn kronecker(&self, p: &Self) -> i64 {
        clock::spend(0);
        (&*self.large()).kronecker_symbol(&*p.large()).into()
    }

    /// The residue modulo m ≥ 1, as a machine word.
    pub fn residue(&self, m: usize) -> u64 {
        (self % Self::from(m)).to().unwrap_or_default()
    }

    /// The absolute value as a machine word, if it is within a limit.
    pub fn at_most(&self, most: usize, what: &str) -> Result<usize> {
        let size = self.abs().to().unwrap_or(usize::MAX);
        limit(size, most, what).map(|()| size)
    }
}

/// The words of the absolute value, lowest first.
#[inline]
fn limbs(n: &Integer) -> &[u64] {
    n.unsigned_abs_ref().as_limbs_asc()
}

/// Each operator has its value in words, which may be `None`, and its value in malachite. There an
/// operand that is owned lends its memory to the result.
macro_rules! operators {
    ($($trait:ident $method:ident: |$a:ident, $b:ident| $small:expr, $large:expr;)+) => {$(
        operators!($trait $method, &Int, &Int, |$a, $b| (&*$a.large(), &*$b.large()), $small, $large);
        operators!($trait $method, Int, &Int, |$a, $b| ($a.into_large(), &*$b.large()), $small, $large);
        operators!($trait $method, &Int, Int, |$a, $b| (&*$a.large(), $b.into_large()), $small, $large);
        operators!($trait $method, Int, Int, |$a, $b| ($a.into_large(), $b.into_large()), $small, $large);
        word_operands!(Int: $trait $method);
    )+};
    ($trait:ident $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $operands:expr, $small:expr, $large:expr) => {
        impl $trait<$right> for $left {
            type Output = Int;
            #[inline]
            fn $method(self, other: $right) -> Int {
                #[inline(never)]
                fn large($a: $left, $b: $right) -> Int {
                    let ($a, $b) = $operands;
                    Int::from($large)
                }
                match (&self.0, &other.0) {
                    (&Small($a), &Small($b)) if let Some(n) = $small => counted(n),
                    _ => large(self, other),
                }
            }
        }
    };
}

operators! {
    Add add: |a, b| a.checked_add(b), a + b;
    Sub sub: |a, b| a.checked_sub(b), a - b;
    Mul mul: |a, b| a.checked_mul(b), a * b;
    Div div: |a, b| (b > 0).then(|| a.div_euclid(b)), if a.sign() == b.sign() { a / b } else { a.div_mod(b).0 };
    Rem rem: |a, b| (b > 0).then(|| a.rem_euclid(b)), a.mod_op(b);
}

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        -self.clone()
    }
}

impl Neg for Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        match self.0 {
            Small(n) if n != i64::MIN => int(-n),
            _ => (-self.into_large()).into(),
        }
    }
}

impl std::iter::Sum for Int {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(int(0), |sum, term| sum + term)
    }
}

impl std::iter::Product for Int {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(int(1), |product, factor| product * factor)
    }
}

impl Default for Int {
    fn default() -> Self {
        int(0)
    }
}

/// Every result of malachite comes through here, and its size counts towards the next look at the clock.
impl From<Integer> for Int {
    #[inline]
    fn from(n: Integer) -> Self {
        let words = limbs(&n).len();
        clock::spend(words as u64);
        let small = (words <= 1).then(|| i64::try_from(&n).ok()).flatten();
        small.map_or(Self(Large(n)), int)
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(n: i64) -> Self {
        int(n)
    }
}

macro_rules! from_words {
    ($($word:ty),+) => {$(
        impl From<$word> for Int {
            #[inline]
            fn from(n: $word) -> Self {
                i64::try_from(n).map_or_else(|_| Integer::from(n).into(), int)
            }
        }
    )+};
}

from_words!(usize, u64, i128, u128);

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Large(a), Large(b)) => a.cmp(b),
            (Large(a), Small(_)) => a.cmp(&Integer::ZERO),
            (Small(_), Large(b)) => Integer::ZERO.cmp(b),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq<i64> for Int {
    #[inline]
    fn eq(&self, other: &i64) -> bool {
        matches!(self.0, Small(n) if n == *other)
    }
}

impl PartialOrd<i64> for Int {
    #[inline]
    fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
        Some(self.cmp(&int(*other)))
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => n.fmt(f),
            Large(_) => self.large().fmt(f),
        }
    }
}

#[cfg(test)]
mod tests;
