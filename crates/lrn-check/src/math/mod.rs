//! The arithmetic under the proofs: exact, or in balls that hold the true value.

pub mod complex;
pub mod eratosthenes;
pub mod fraction;
pub mod int;
pub mod logarithms;
pub mod matrix;
pub mod modular;
pub mod padic;
pub mod poly;
pub mod prime;
pub mod real;
pub mod residue_field;
pub mod roots;
mod series;
pub mod word;

/// Given `&a op &b`, defines the operator for owned operands too.
macro_rules! owned_operands {
    ($type:ty: $($trait:ident $method:ident),+) => {$(
        impl $trait<$type> for $type {
            type Output = $type;
            fn $method(self, other: $type) -> $type {
                (&self).$method(&other)
            }
        }
        impl $trait<&$type> for $type {
            type Output = $type;
            fn $method(self, other: &$type) -> $type {
                (&self).$method(other)
            }
        }
        impl $trait<$type> for &$type {
            type Output = $type;
            fn $method(self, other: $type) -> $type {
                self.$method(&other)
            }
        }
    )+};
}

/// Given `&a op &b`, defines the operator for a machine integer on the right.
macro_rules! word_operands {
    ($type:ty: $($trait:ident $method:ident),+) => {$(
        impl $trait<i64> for $type {
            type Output = $type;
            fn $method(self, other: i64) -> $type {
                (&self).$method(&<$type>::from(other))
            }
        }
        impl $trait<i64> for &$type {
            type Output = $type;
            fn $method(self, other: i64) -> $type {
                self.$method(&<$type>::from(other))
            }
        }
    )+};
}

use {owned_operands, word_operands};
