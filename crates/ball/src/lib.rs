//! Real and complex balls, certified roots and continued fractions.
//!
//! A [`Ball`] is a midpoint and a radius. Every operation returns a ball that
//! contains the true result for every choice of inputs in the operands. Where
//! that result may be undefined, the answer is the whole line, which decides no
//! comparison; the caller then doubles the precision and tries again.
//!
//! A midpoint of up to 640 bits lives inside the ball, and its four operations and logarithm allocate
//! nothing. MPFR does the rest.
//!
//! ```
//! use ball::Ball;
//!
//! let two = Ball::from_i64(2, 128);
//! let zero = &two.sqrt().square() - &two;
//! assert!(zero.contains_zero() && zero.radius().log2_ceil() < -120);
//! ```

mod aberth;
mod complex;
mod convergents;
mod elementary;
mod farey;
mod logarithm;
mod mag;
mod matrix;
mod newton;
mod real;
mod roots;
mod short;

pub use complex::Complex;
pub use mag::Mag;
pub use matrix::invert;
pub use real::Ball;
pub use roots::Roots;
