//! Arithmetic modulo an odd machine word, in Montgomery's form.

use super::int::Int;

/// The class of x, held as the least x·2⁶⁴ mod n. So equal classes are equal words.
/// The order is only for use as a key.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Residue(u64);

impl Residue {
    pub const ZERO: Self = Self(0);

    /// A number below `count` that depends only on the class.
    #[inline]
    pub fn bucket(self, count: usize) -> usize {
        self.0 as usize % count
    }
}

/// The integers modulo an odd n, with 1 < n < 2⁶³.
pub struct Modulus {
    n: u64,
    /// 1/n modulo 2⁶⁴.
    inverse: u64,
    pub one: Residue,
    /// The class of 2⁶⁴.
    radix: Residue,
}

impl Modulus {
    pub fn new(n: u64) -> Option<Self> {
        (n % 2 == 1 && 1 < n && n < 1 << 63).then(|| {
            // n is its own inverse to 3 bits, and each of Newton's steps doubles the bits.
            let newton = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x)));
            let one = n.wrapping_neg() % n;
            Self {
                n,
                inverse: (0..5).fold(n, newton),
                one: Residue(one),
                radix: Residue((u128::from(one).pow(2) % u128::from(n)) as u64),
            }
        })
    }

    /// One factor of a product may be any word, as the high word of the product is still below n.
    #[inline]
    pub fn of_word(&self, x: u64) -> Residue {
        self.times(Residue(x), self.radix)
    }

    #[inline]
    pub fn of(&self, x: &Int) -> Residue {
        match x.to::<i64>() {
            Some(x @ ..0) => self.minus(Residue::ZERO, self.of_word(x.unsigned_abs())),
            Some(x) => self.of_word(x as u64),
            None => self.of_word((x % self.n as i64).to().unwrap_or_default()),
        }
    }

    #[inline]
    pub fn minus(&self, a: Residue, b: Residue) -> Residue {
        // Of a − b and a − b + n modulo 2⁶⁴, the lesser lies in [0, n).
        let difference = a.0.wrapping_sub(b.0);
        Residue(difference.min(difference.wrapping_add(self.n)))
    }

    #[inline]
    pub fn plus(&self, a: Residue, b: Residue) -> Residue {
        self.minus(a, self.minus(Residue::ZERO, b))
    }

    /// A multiple of n has the same low word as a·b. So a·b/2⁶⁴ is the difference of their high words.
    #[inline]
    pub fn times(&self, a: Residue, b: Residue) -> Residue {
        let high = |wide: u128| Residue((wide >> 64) as u64);
        let product = u128::from(a.0) * u128::from(b.0);
        let quotient = (product as u64).wrapping_mul(self.inverse);
        let multiple = u128::from(quotient) * u128::from(self.n);
        self.minus(high(product), high(multiple))
    }

    pub fn power(&self, mut base: Residue, mut exponent: u64) -> Residue {
        let mut power = self.one;
        while exponent > 0 {
            // The bits are unpredictable, so a product by 1 is cheaper than a jump.
            power = self.times(power, [self.one, base][(exponent % 2) as usize]);
            (base, exponent) = (self.times(base, base), exponent / 2);
        }
        power
    }

    /// Several powers with one exponent. The processor works on them side by side.
    #[inline]
    pub fn powers<const N: usize>(&self, bases: [Residue; N], exponent: u64) -> [Residue; N] {
        let Some(top) = exponent.checked_ilog2() else {
            return [self.one; N];
        };
        // Two bits at a time.
        let small = bases.map(|x| {
            let square = self.times(x, x);
            [self.one, x, square, self.times(square, x)]
        });
        let digit = |place: u32| (exponent >> (2 * place)) as usize % 4;
        let mut powers = small.map(|small| small[digit(top / 2)]);
        for place in (0..top / 2).rev() {
            for (x, small) in powers.iter_mut().zip(&small) {
                let square = self.times(*x, *x);
                *x = self.times(self.times(square, square), small[digit(place)]);
            }
        }
        powers
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::int::int;

    #[test]
    fn words_agree_with_large_integers() {
        let mut random = fastrand::Rng::with_seed(1);
        for trial in 0..2000 {
            let n = (random.i64(1 << 62..) >> (trial % 62)) | 1;
            let ring = Modulus::new(n as u64).unwrap();
            let [a, b] = [(); 2].map(|()| int(random.i64(..)) * random.i64(..));
            let (x, y, e) = (ring.of(&a), ring.of(&b), random.i64(0..));
            assert!(ring.plus(x, y) == ring.of(&(&a + &b)));
            assert!(ring.minus(x, y) == ring.of(&(&a - &b)));
            assert!(ring.times(x, y) == ring.of(&(&a * &b)));
            assert!(ring.power(x, e as u64) == ring.of(&a.pow_mod(&int(e), &int(n))));
            let (word, short) = (random.u64(..), e >> (trial % 64));
            assert!(ring.of_word(word) == ring.of(&(Int::from(word) % n)));
            assert!(ring.of(&int(word as i64)) == ring.of(&(int(word as i64) % n)));
            assert_eq!(
                Int::from(ring.of_word(word).0),
                Int::from(word).shift(64) % n
            );
            let powers = [&a, &b].map(|c| ring.of(&c.pow_mod(&int(short), &int(n))));
            assert!(ring.powers([x, y], short as u64) == powers);
            assert_eq!(x == y, (a - b) % n == 0);
        }
    }
}
