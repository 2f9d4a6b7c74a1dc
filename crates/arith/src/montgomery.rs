//! Multiplication modulo a word without division.

use std::array::from_fn;

/// Residues modulo an odd word, each held as x·2⁶⁴.
///
/// The product of a held residue and a plain one is plain.
///
/// ```
/// let ring = arith::word::Montgomery::new(101);
/// assert_eq!(ring.leave(ring.pow(ring.enter(2), 10)), 1024 % 101);
/// assert_eq!(ring.mul(ring.enter(20), 30), 600 % 101);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Montgomery {
    modulus: u64,
    inverse: u64,
    one: u64,
}

impl Montgomery {
    /// The ring modulo an odd number.
    #[inline]
    pub fn new(modulus: u64) -> Self {
        debug_assert!(modulus % 2 == 1);
        // This is the inverse to 5 bits, and each of Newton's steps doubles them.
        let mut inverse = modulus.wrapping_mul(3) ^ 2;
        for _ in 0..4 {
            inverse = inverse.wrapping_mul(2_u64.wrapping_sub(modulus.wrapping_mul(inverse)));
        }
        Self {
            modulus,
            inverse,
            one: modulus.wrapping_neg() % modulus,
        }
    }

    /// The modulus.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// The number 1, as it is held.
    #[inline]
    pub fn one(&self) -> u64 {
        self.one
    }

    /// Any word, as it is held.
    #[inline]
    pub fn enter(&self, x: u64) -> u64 {
        match x.checked_mul(self.one) {
            Some(product) => product % self.modulus,
            None => (u128::from(x) * u128::from(self.one) % u128::from(self.modulus)) as u64,
        }
    }

    /// The plain residue of a held one.
    #[inline]
    pub fn leave(&self, x: u64) -> u64 {
        self.mul(x, 1)
    }

    /// The difference of two residues below the modulus.
    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.modulus), difference)
    }

    /// The product of two residues, one of which is below the modulus.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let quotient = (product as u64).wrapping_mul(self.inverse);
        let multiple = u128::from(quotient) * u128::from(self.modulus);
        self.sub((product >> 64) as u64, (multiple >> 64) as u64)
    }

    /// For a held residue r, the fraction −r/modulus modulo 1, in 64 bits and rounded up.
    #[inline]
    pub fn fraction(&self, held: u64) -> u64 {
        held.wrapping_mul(self.inverse)
    }

    /// A power of a held residue.
    pub fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = self.one;
        while exponent != 0 {
            power = self.mul(power, if exponent & 1 == 1 { base } else { self.one });
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// A power in each of several rings. They go in step, so that the processor works on one
    /// product while it waits for another. Panics if a modulus is 2⁶² or more.
    #[inline]
    pub fn pow_each<const N: usize>(
        rings: &[Self; N],
        bases: [u64; N],
        exponents: [u64; N],
    ) -> [u64; N] {
        assert!(rings.iter().all(|ring| ring.modulus < 1 << 62));
        let mut tables = [[0; 4]; N];
        for (i, ring) in rings.iter().enumerate() {
            let square = ring.mul(bases[i], bases[i]);
            tables[i] = [ring.one, bases[i], square, ring.mul(square, bases[i])];
        }
        let digit = |i: usize, place: u32| tables[i][(exponents[i] >> (2 * place) & 3) as usize];
        let top = exponents.iter().fold(1, |all, e| all | e).ilog2() / 2;
        let mut powers: [u64; N] = from_fn(|i| digit(i, top));
        for place in (0..top).rev() {
            for (i, ring) in rings.iter().enumerate() {
                let square = ring.mul_roughly(powers[i], powers[i]);
                powers[i] = ring.mul_roughly(ring.mul_roughly(square, square), digit(i, place));
            }
        }
        from_fn(|i| powers[i].min(powers[i].wrapping_sub(rings[i].modulus)))
    }

    /// The product, where all three numbers are below twice the modulus. That saves a comparison.
    #[inline]
    fn mul_roughly(&self, a: u64, b: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let multiple =
            u128::from((product as u64).wrapping_mul(self.inverse)) * u128::from(self.modulus);
        ((product >> 64) as u64)
            .wrapping_add(self.modulus)
            .wrapping_sub((multiple >> 64) as u64)
    }
}
