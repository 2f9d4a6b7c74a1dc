//! Each public function, field, variant and constant, with its released type.

/// Compiles only if the type has these traits.
macro_rules! implements {
    ($subject:ty: $($bounds:tt)+) => {
        const _: fn() = || {
            fn check<T: $($bounds)+>() {}
            check::<$subject>();
        };
    };
}

mod arith;
mod ball;
mod classgroup;
mod ellint;
mod lattice;
mod lehmer;
mod lrn_certify;
mod lrn_check;
mod lrn_driver;
mod numfield;
mod polyparse;
mod qfield;
mod thue;
