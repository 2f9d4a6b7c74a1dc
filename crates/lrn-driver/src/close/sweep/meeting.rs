//! Whether a·u − b·v = c modulo ℓ, for u and v among 0 and the k-th roots of unity.
//!
//! Each side is first compared as a fraction of ℓ in 64 bits, where a product is one multiplication.
//! Only the values that nearly meet are then compared exactly.

use arith::word::Montgomery;

/// The fractions from 0 to 1/2 fall into 2^this cells.
const CELL_BITS: u32 = 14;
/// A sum of three fractions errs by less than 3ℓ. Up to this ℓ, twice that is less than a cell.
pub(super) const LAST_MODULUS: u64 = 1 << (60 - CELL_BITS);

/// The cells that hold a value of the left side.
pub(super) struct Meeting {
    /// The number of the last test that marked each.
    marks: Box<[u8; 2 << CELL_BITS]>,
    test: u8,
}

impl Default for Meeting {
    fn default() -> Self {
        Self {
            marks: Box::new([0; _]),
            test: 0,
        }
    }
}

impl Meeting {
    /// The numbers a, b and c are plain residues. `roots` are held by `ring`, one of each pair ±ζ.
    pub fn is_soluble(
        &mut self,
        ring: &Montgomery,
        [a, b]: [u64; 2],
        c: u64,
        roots: &[u64],
    ) -> bool {
        if self.test == u8::MAX {
            *self = Self::default();
        }
        self.test += 1;
        let (marks, test, error) = (&mut *self.marks, self.test, 3 * ring.modulus());
        // The left side is symmetric, so only sizes are compared.
        let size = |fraction: u64| fraction.cast_signed().unsigned_abs();
        let cell = |size: u64| (size >> (63 - CELL_BITS)) as usize;
        marks[0] = test;
        for &root in roots {
            let left = size(ring.fraction(root).wrapping_mul(a));
            marks[cell(left.saturating_sub(error))] = test;
            marks[cell(left + error)] = test;
        }
        let may_be_left = |fraction: u64| marks[cell(size(fraction))] == test;
        let is_left = |x: u64| {
            x == 0
                || roots
                    .iter()
                    .any(|&root| [x, ring.modulus() - x].contains(&ring.mul(a, root)))
        };
        let middle = ring.fraction(ring.one()).wrapping_mul(c);
        may_be_left(middle) && is_left(c)
            || roots.iter().any(|&root| {
                let step = ring.fraction(root).wrapping_mul(b);
                let term = || ring.mul(b, root);
                may_be_left(middle.wrapping_sub(step)) && is_left(ring.sub(c, term()))
                    || may_be_left(middle.wrapping_add(step))
                        && is_left(ring.sub(c, ring.sub(0, term())))
            })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_planted_meeting_is_found_at_every_size_of_modulus() {
        let (mut random, mut meeting) = (fastrand::Rng::with_seed(3), Meeting::default());
        let mut missed = 0;
        for _ in 0..20_000 {
            let ring = Montgomery::new(
                (random.u64(LAST_MODULUS / 2..LAST_MODULUS) >> (10 * random.u32(..4))) | 1,
            );
            let mut residue = || random.u64(1..ring.modulus());
            let (factors, other, roots) = (
                [residue(), residue()],
                residue(),
                [ring.one(), residue(), residue()],
            );
            let mut signed = |factor: u64| {
                let term = roots
                    .get(random.usize(..4))
                    .map_or(0, |&root| ring.mul(factor, root));
                if random.bool() {
                    term
                } else {
                    ring.sub(0, term)
                }
            };
            let c = ring.sub(signed(factors[0]), signed(factors[1]));
            assert!(meeting.is_soluble(&ring, factors, c, &roots));
            missed += u32::from(!meeting.is_soluble(&ring, factors, other, &roots));
        }
        assert!(missed > 19_900);
    }
}
