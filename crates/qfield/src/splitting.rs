//! How rational primes split.

use rug::Integer;

use crate::{Field, Ideal};

/// The prime ideals above a rational prime p.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Splitting {
    /// (p) is the product of two conjugate primes.
    Split(Ideal, Ideal),
    /// (p) is the square of a prime.
    Ramified(Ideal),
    /// (p) is prime.
    Inert,
}

impl Field {
    /// How `p`, which must be prime, splits.
    ///
    /// ```
    /// use qfield::{Field, Splitting};
    ///
    /// assert_eq!(Field::new(1)?.splitting(&3.into()), Splitting::Inert);
    /// assert!(matches!(Field::new(7)?.splitting(&2.into()), Splitting::Split(..)));
    /// # Ok::<(), qfield::FieldError>(())
    /// ```
    pub fn splitting(self, p: &Integer) -> Splitting {
        let b = match p.to_u64() {
            Some(p) => self.root_above(p).map(Integer::from),
            None => {
                let d = Integer::from(self.discriminant());
                let root = arith::sqrt_mod_prime(&d, p);
                root.map(|b| if b.is_odd() == d.is_odd() { b } else { p - b })
            }
        };
        let Some(b) = b else {
            return Splitting::Inert;
        };
        let prime = Ideal::normalized(self, 1.into(), p.clone(), b);
        match prime.conj() {
            conjugate if conjugate == prime => Splitting::Ramified(prime),
            conjugate => Splitting::Split(prime, conjugate),
        }
    }

    /// The b in 0..=p with b² ≡ D (mod 4p), unless the prime `p` is inert.
    pub fn root_above(self, p: u64) -> Option<u64> {
        let d = self.discriminant();
        if p == 2 {
            return (0..=2).find(|&b| (b * b) as i64 == d & 7);
        }
        let root = arith::word::sqrt_mod(i128::from(d).rem_euclid(p.into()) as u64, p)?;
        Some(if root % 2 == d.unsigned_abs() % 2 {
            root
        } else {
            p - root
        })
    }
}
