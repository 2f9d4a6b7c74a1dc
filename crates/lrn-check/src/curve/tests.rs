//! Every point that a search finds comes from a listed form.

use super::{Curve, cubics, quartics};
use crate::math::fraction::Fraction;
use crate::math::int::{Int, int};
use std::collections::BTreeSet;

const DENOMINATORS: i64 = 6;
const NUMERATORS: i64 = 300;
/// No point of the search needs larger U and V.
const REACH: i64 = 40;

/// Each (n, d) for which n/d² is the x of a point, in lowest terms.
fn points(curve: &Curve) -> Vec<(i64, i64)> {
    let pairs = (1..=DENOMINATORS).flat_map(|d| (-NUMERATORS..=NUMERATORS).map(move |n| (n, d)));
    let is_point = |&(n, d): &(i64, i64)| {
        let x = Fraction::quotient(int(n), int(d * d)).unwrap();
        *x.below() == d * d && !curve.above(&x).is_empty()
    };
    pairs.filter(is_point).collect()
}

/// Adds the small values that two forms take together.
fn add_values(forms: [&[Int]; 2], values: &mut BTreeSet<[i128; 2]>) {
    let word = |a: &Int| a.to::<i128>().unwrap();
    let forms = forms.map(|form| form.iter().map(word).collect::<Vec<_>>());
    let range = || (-REACH..=REACH).map(i128::from);
    for (u, v) in range().flat_map(|u| range().map(move |v| (u, v))) {
        let term = |(sum, power), a: &i128| (sum * u + a * power, power * v);
        let pair = forms
            .each_ref()
            .map(|form| form.iter().fold((0, 1), term).0);
        values.extend(Some(pair).filter(|pair| pair[0].abs() <= i128::from(NUMERATORS)));
    }
}

#[test]
fn each_point_comes_from_a_listed_quartic() {
    let (mut random, mut total) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..200 {
        let sizes = [1, 3, 1, 60, 60];
        let coefficients = sizes.map(|size| int(random.i64(-size..=size)));
        let curve = Curve::new(&coefficients);
        if curve.discriminant() == 0 {
            continue;
        }
        let mut values = BTreeSet::new();
        for g in quartics::list(&curve).unwrap() {
            add_values([&quartics::numerator(&curve, &g).unwrap(), &g], &mut values);
        }
        for (n, d) in points(&curve) {
            assert!(
                values.contains(&[n, d * d].map(i128::from)),
                "{n}/{d}^2 on {coefficients:?}"
            );
            total += 1;
        }
    }
    assert!(total > 200, "{total}");
}

#[test]
fn each_point_comes_from_a_listed_cubic() {
    let mut total = 0;
    for (a3, a6) in (-100..100)
        .flat_map(|a6| [(0, a6), (1, a6)])
        .filter(|pair| *pair != (0, 0))
    {
        let curve = Curve::new(&[0, 0, a3, 0, a6].map(int));
        let mut values = BTreeSet::new();
        for f in cubics::list(&curve.cubic[3]).unwrap() {
            add_values([&cubics::hessian(&f), &f], &mut values);
        }
        for (n, d) in points(&curve) {
            assert!(
                values.contains(&[n, d * d * d].map(i128::from)),
                "{n}/{d}^2 for {a3}, {a6}"
            );
            total += 1;
        }
    }
    assert!(total > 500, "{total}");
}
