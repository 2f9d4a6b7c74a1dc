//! Each operation against evaluation, and the invariants against their laws.

use binform::{Basis, Form, FormError, QuarticInvariants, determinant, point};
use fastrand::Rng;
use rug::Integer;
use rug::ops::Pow;

/// Small, so that zeros are common.
fn number(rng: &mut Rng) -> Integer {
    rng.i32(-4..=4).into()
}

fn random(rng: &mut Rng, degree: u32) -> Form {
    Form::from_coefficients((0..=degree).map(|_| number(rng)))
}

fn basis(rng: &mut Rng) -> Basis {
    [(); 2].map(|()| [number(rng), number(rng)])
}

#[test]
fn operations_commute_with_evaluation() {
    let rng = &mut Rng::with_seed(1);
    for n in (0..7).cycle().take(700) {
        let (f, g, basis) = (random(rng, n), random(rng, n), basis(rng));
        let [x, y, k, p] = [(); 4].map(|()| Integer::from(rng.i32(-99..99)));
        let at = |form: &Form| form.eval(&x, &y);
        let terms = (0..=n).map(|i| x.clone().pow(n - i) * y.clone().pow(i) * &f[i as usize]);
        assert_eq!(at(&f), terms.sum::<Integer>());
        let [u, v] = point(&basis, &[x.clone(), y.clone()]);
        assert_eq!(at(&f.compose(&basis)), f.eval(&u, &v));
        let pair = [random(rng, 2), random(rng, 2)];
        assert_eq!(
            at(&f.substitute(&pair)),
            f.eval(&at(&pair[0]), &at(&pair[1]))
        );
        assert_eq!(at(&f.swapped()), f.eval(&y, &x));
        assert_eq!(at(&f.shifted(&k)), f.eval(&(k.clone() * &y + &x), &y));
        assert_eq!(
            at(&f.on_disc(&k, &p)),
            f.eval(&(k.clone() * &y + &p * &x), &y)
        );
        assert_eq!(at(&f.mul(&g)), at(&f) * at(&g));
        assert_eq!(at(&f.clone().plus(&k, &g)), at(&f) + at(&g) * &k);
        assert_eq!(f.to_poly().eval(&x), f.eval(&x, &1.into()));
        assert_eq!(f.to_poly_in_y().eval(&y), f.eval(&1.into(), &y));
        assert_eq!(f.clone().primitive_part().scaled(&f.content()), f);
        assert_eq!(Form::from_poly(&f.to_poly()).to_poly(), f.to_poly());
    }
}

#[test]
fn invariants_scale_by_powers_of_the_determinant() {
    let rng = &mut Rng::with_seed(2);
    for n in (1..7).cycle().take(1200) {
        let (f, basis) = (random(rng, n), basis(rng));
        let scale = determinant(&basis).pow(n * (n - 1));
        assert_eq!(f.compose(&basis).discriminant(), scale * f.discriminant());
        match f.quartic_invariants() {
            Some(QuarticInvariants { i, j }) => {
                assert_eq!(i.pow(3) * 4 - j.square(), f.discriminant() * 27);
            }
            None => assert_ne!(n, 4),
        }
    }
}

#[test]
fn a_prime_is_taken_out_of_the_content() {
    let (exponent, rest) = Form::from_coefficients([-24, 0, 36]).remove_factor(&2.into());
    assert_eq!((exponent, rest), (2, Form::from_coefficients([-6, 0, 9])));
}

#[test]
fn the_checked_constructor_names_its_cause() {
    let new = |a: i32, count: usize| Form::new(vec![a.into(); count]).map(|form| form.degree());
    assert_eq!([new(1, 0), new(1, 1)], [Err(FormError::Constant); 2]);
    assert_eq!(new(0, 4), Err(FormError::Zero));
    assert_eq!(
        [new(1, 101), new(1, 102)],
        [Ok(100), Err(FormError::Degree)]
    );
}

#[test]
fn prints_signs_units_constants_and_zero() {
    for (coefficients, text) in [
        (&[-1, 1, 0, -7, 1][..], "-r^4 + r^3*s - 7*r*s^3 + s^4"),
        (&[0, -2], "-2*s"),
        (&[-1], "-1"),
        (&[0, 0, 0], "0"),
        (&[], "0"),
    ] {
        let form = Form::from_coefficients(coefficients.iter().copied());
        assert_eq!(form.in_variables(["r", "s"]).to_string(), text);
    }
}
