//! Residues modulo p in words of two sizes, and sums of products that are reduced late.

use super::product::{self, Update};
use arith::vectorised;
use arith::{Budget, Stopped};

/// The products that a sum holds, beside one residue.
pub const DEPTH: usize = 128;
/// The vectors that go through a sparse system together.
pub const STRIP: usize = 32;
/// Primes below this use 16 bits.
pub const NARROW_BOUND: u64 = 4096;
const _: () = assert!(DEPTH as u64 * (NARROW_BOUND - 1).pow(2) + NARROW_BOUND < 1 << 31);

/// From here on floats are one apart, so adding it rounds to an integer.
pub(super) const ROUNDER: f32 = (1 << 23) as f32;

/// F_p, for p below 2³².
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub p: u32,
    pub(super) reciprocal: f32,
}

impl Field {
    pub fn new(p: u32) -> Self {
        let reciprocal = 1.0 / p as f32;
        Self { p, reciprocal }
    }

    #[inline]
    pub fn residue<W: Word>(self, n: i64) -> W {
        let p = i64::from(self.p);
        let near = n.wrapping_add(p & (n >> 63));
        let small = (0..p).contains(&near);
        W::new(if small { near } else { n.rem_euclid(p) } as u32)
    }

    #[inline]
    pub fn negative<W: Word>(self, x: W) -> W {
        W::new(if x == W::ZERO {
            0
        } else {
            self.p.wrapping_sub(x.get())
        })
    }

    /// The sum of multiples of rows, each at least as long as `out`.
    pub fn combine<'a, W: Word>(self, terms: impl Iterator<Item = (W, &'a [W])>, out: &mut [W]) {
        let mut sums = vec![W::ZERO.widen(); out.len()];
        vectorised(
            #[inline(always)]
            || self.accumulate(terms, &mut sums, out),
        );
    }

    /// As [`Self::combine`], with the caller's zeroed sums, which may stay in registers.
    #[inline(always)]
    pub fn accumulate<'a, W: Word>(
        self,
        terms: impl Iterator<Item = (W, &'a [W])>,
        sums: &mut [W::Sum],
        out: &mut [W],
    ) {
        let mut room = DEPTH;
        for (factor, row) in terms {
            if room == 0 {
                for sum in &mut *sums {
                    *sum = W::reduce(*sum, self).widen();
                }
                room = DEPTH;
            }
            room -= 1;
            let row = &row[..sums.len()];
            for (sum, &x) in sums.iter_mut().zip(row) {
                *sum = W::add_product(*sum, factor, x);
            }
        }
        for (x, &sum) in out.iter_mut().zip(&*sums) {
            *x = W::reduce(sum, self);
        }
    }
}

/// A residue from 0 to p − 1.
pub trait Word: Copy + Eq + Send + Sync + std::fmt::Debug + 'static {
    /// Holds a residue and [`DEPTH`] products, so its arithmetic needs no checks.
    type Sum: Copy;
    const ZERO: Self;

    fn new(residue: u32) -> Self;
    fn get(self) -> u32;
    fn widen(self) -> Self::Sum;
    fn add_product(sum: Self::Sum, a: Self, b: Self) -> Self::Sum;
    fn reduce(sum: Self::Sum, field: Field) -> Self;

    /// Carries out an update, by the fastest means for this word.
    fn update(update: Update<Self>, budget: &Budget) -> Result<(), Stopped> {
        product::portable(update, budget)
    }

    /// The sum of multiples of strips, likewise.
    #[inline(always)]
    fn sum_strips<'a>(
        field: Field,
        terms: impl Iterator<Item = (Self, &'a [Self; STRIP])>,
    ) -> [Self; STRIP] {
        product::sum_strips(field, terms)
    }
}

impl Word for u16 {
    type Sum = i32;
    const ZERO: Self = 0;

    #[inline(always)]
    fn new(residue: u32) -> Self {
        residue as u16
    }

    #[inline(always)]
    fn get(self) -> u32 {
        self.into()
    }

    #[inline(always)]
    fn widen(self) -> i32 {
        self.into()
    }

    #[inline(always)]
    fn add_product(sum: i32, a: Self, b: Self) -> i32 {
        sum.wrapping_add(i32::from(a as i16).wrapping_mul(i32::from(b as i16)))
    }

    /// The quotient is below 2²⁰ and has three roundings of 2⁻²⁴ each, so it errs by under 1/4.
    /// The nearest integer to it leaves a remainder strictly between −p and p.
    #[inline(always)]
    fn reduce(sum: i32, field: Field) -> Self {
        let rounded = sum as f32 * field.reciprocal + ROUNDER;
        let quotient = rounded.to_bits().wrapping_sub(ROUNDER.to_bits());
        let rest = (sum as u32).wrapping_sub(quotient.wrapping_mul(field.p));
        rest.min(rest.wrapping_add(field.p)) as u16
    }

    #[cfg(target_arch = "x86_64")]
    fn update(update: Update<Self>, budget: &Budget) -> Result<(), Stopped> {
        match pulp::x86::V3::try_new() {
            Some(simd) => super::avx2::update(simd, update, budget),
            None => product::portable(update, budget),
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn sum_strips<'a>(
        field: Field,
        terms: impl Iterator<Item = (Self, &'a [Self; STRIP])>,
    ) -> [Self; STRIP] {
        match pulp::x86::V3::try_new() {
            Some(simd) => super::avx2::sum_strips(simd, field, terms),
            None => product::sum_strips(field, terms),
        }
    }
}

impl Word for u32 {
    /// The sums of the low and the high halves of the products.
    type Sum = [u64; 2];
    const ZERO: Self = 0;

    #[inline(always)]
    fn new(residue: u32) -> Self {
        residue
    }

    #[inline(always)]
    fn get(self) -> u32 {
        self
    }

    #[inline(always)]
    fn widen(self) -> [u64; 2] {
        [self.into(), 0]
    }

    #[inline(always)]
    fn add_product([low, high]: [u64; 2], a: Self, b: Self) -> [u64; 2] {
        let product = u64::from(a).wrapping_mul(b.into());
        [
            low.wrapping_add(product & 0xffff_ffff),
            high.wrapping_add(product >> 32),
        ]
    }

    #[inline(always)]
    fn reduce([low, high]: [u64; 2], field: Field) -> Self {
        let p = u64::from(field.p);
        let (low, high) = (low & 0xffff_ffff, high + (low >> 32));
        let high = if high < p { high } else { high % p };
        let sum = high << 32 | low;
        (if sum < p { sum } else { sum % p }) as u32
    }
}
