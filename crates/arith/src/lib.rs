//! Factoring, proved primality, modular roots and polynomials.
//!
//! ```
//! use arith::{Budget, factor};
//! use rug::Integer;
//!
//! let f = factor(&Integer::from(-720), &Budget::default())?;
//! assert_eq!(f.to_string(), "2^4 * 3^2 * 5");
//! # Ok::<(), arith::FactorError>(())
//! ```

mod budget;
mod factor;
mod logarithm;
mod modular;
mod montgomery;
mod poly;
mod prime;
mod prime_set;
mod processor;
pub mod word;

pub use budget::{Budget, Progress, Stopped};
pub use factor::{FactorError, Factorization, factor, factor_partly, factor_u64, pieces};
pub use modular::sqrt_mod_prime;
pub use poly::Poly;
pub use prime::{
    EllipticStep, PrimeCertificate, is_prime_u64, prime_certificate, primes, primes_in,
};
pub use prime_set::{PrimeSet, PrimeSetError};
#[doc(hidden)]
pub use processor::vectorised;
