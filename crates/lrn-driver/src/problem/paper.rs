//! The conditions under which the paper's theorem holds.

use super::Problem;
use rug::Integer;

/// A condition of the paper's theorem that a pair (C1, C2) breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Condition {
    /// C2 < 0.
    #[error("C2 is negative")]
    NegativeC2,
    /// gcd(C1, C2) > 1.
    #[error("C1 and C2 have a common factor")]
    CommonFactor,
    /// C1·C2 ≡ 7 (mod 8).
    #[error("C1*C2 is 7 modulo 8")]
    SevenModEight,
    /// C1 is not squarefree.
    #[error("C1 has a square factor")]
    SquareFactor,
}

impl Problem {
    /// The first condition of the paper's theorem that (C1, C2) is known to break.
    ///
    /// It takes about a second at most, so it can miss a square factor of a C1 above 2⁶⁴.
    pub fn broken_condition(&self) -> Option<Condition> {
        if self.c2 < 0 {
            Some(Condition::NegativeC2)
        } else if Integer::from(self.c1.gcd_ref(&self.c2)) != 1 {
            Some(Condition::CommonFactor)
        } else if self.c1.mod_u(8) * self.c2.mod_u(8) % 8 == 7 {
            Some(Condition::SevenModEight)
        } else if shows_square_factor(&self.c1) {
            Some(Condition::SquareFactor)
        } else {
            None
        }
    }
}

fn shows_square_factor(n: &Integer) -> bool {
    if let Some(word) = n.to_u64() {
        return arith::factor_u64(word).iter().any(|&(_, e)| e > 1);
    }
    let shows = |(primes, cofactor): (Vec<(Integer, u32)>, Integer)| {
        primes.iter().any(|(_, e)| *e > 1) || cofactor > 1 && cofactor.is_perfect_power()
    };
    shows(arith::factor_partly(n, 0)) || shows(factor_briefly(n))
}

/// The probable primes of `n` that about a second finds, and the cofactor.
pub(crate) fn factor_briefly(n: &Integer) -> (Vec<(Integer, u32)>, Integer) {
    let size = u64::from(n.significant_bits().div_ceil(192));
    arith::factor_partly(n, (1 << 23) / (size * size))
}
