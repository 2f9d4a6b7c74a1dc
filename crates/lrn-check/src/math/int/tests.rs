//! Words against malachite's integers, above all at the edge of a word.

use super::*;
use malachite_base::num::arithmetic::traits::{Abs, UnsignedAbs};

fn samples() -> Vec<Integer> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut all = Vec::new();
    for bits in [0, 1, 3, 31, 32, 62, 63, 64, 65, 127, 128, 200] {
        let power = Integer::from(1) << bits;
        all.extend([-1, 0, 1].map(|offset| &power + Integer::from(offset)));
        all.push((power * Integer::from(random.u64(..))) >> 64);
    }
    all.iter().flat_map(|n| [n.clone(), -n]).collect()
}

/// Equality also tests that the form is the one of that number.
#[track_caller]
fn same(ours: Int, theirs: impl Into<Integer>) {
    let theirs = theirs.into();
    assert_eq!(
        ours,
        Int(i64::try_from(&theirs).map_or(Large(theirs), Small))
    );
}

#[test]
fn operations_on_one_number() {
    for a in samples() {
        let (x, size) = (Int::from(a.clone()), (&a).unsigned_abs());
        assert_eq!(x.to_string(), a.to_string());
        assert_eq!(x.to::<u64>(), u64::try_from(&a).ok());
        assert_eq!(x.bits() as u64, size.significant_bits());
        let (leading, shift) = x.leading();
        assert!(&size >> shift == leading && shift == (x.bits() - 64).max(0));
        same(
            x.binary().fold(int(0), |n, bit| n * 2 + i64::from(bit)),
            size,
        );
        same(-&x, -&a);
        same(x.abs(), (&a).abs());
        (0..4).for_each(|e| same(x.pow(e), (&a).pow(e as u64)));
        for shift in -130..130 {
            same(x.shift(shift), &a << shift);
            same(x.clone().into_shift(shift), &a << shift);
        }
    }
}

#[test]
fn operations_on_two_numbers() {
    let samples = samples();
    for (a, b) in samples
        .iter()
        .flat_map(|a| samples.iter().map(move |b| (a, b)))
    {
        let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
        assert_eq!(x.cmp(&y), a.cmp(b));
        same(&x + &y, a + b);
        same(&x - y.clone(), a - b);
        same(x.clone() * &y, a * b);
        same(x.clone().plus_product(&y, &x), a + b * a);
        same(x.gcd(&y), a.unsigned_abs().gcd(b.unsigned_abs()));
        let ((g, u, v), theirs) = (x.bezout(&y), a.extended_gcd(b));
        same(g, theirs.0);
        same(u, theirs.1);
        same(v, theirs.2);
        if *b == 0 {
            assert_eq!(x.exact_div(&y), None);
            continue;
        }
        let (quotient, rest) = a.div_mod(b);
        assert_eq!(
            x.exact_div(&y),
            (rest == 0).then(|| quotient.clone().into())
        );
        same(x.clone() / y.clone(), quotient);
        same(&x % &y, rest);
        if *b > 0 {
            (0..4).for_each(|e| same(x.pow_mod(&int(e), &y), a.pow(e as u64).mod_op(b)));
        }
    }
}
