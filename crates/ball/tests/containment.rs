//! Balls hold the true value: against exact rationals and MPFR at far higher precision.

use ball::{Ball, Complex, Mag, invert};
use fastrand::Rng;
use rug::{Float, Integer, Rational};

const EXACT: u32 = 2000;

/// A random ball and a point of it, often an end.
fn sample(rng: &mut Rng) -> (Ball, Float) {
    let mid = Float::with_val(rng.u32(8..120), rng.i128(..)) >> rng.u32(118..140);
    let radius = match rng.u8(..3) {
        0 => Mag::ZERO,
        _ => Mag::from_u32(rng.u32(1..)).mul_pow2(rng.i64(-130..-28)),
    };
    let offset = [-1.0, 1.0, rng.f64()][rng.usize(..3)];
    let point = Float::with_val(EXACT, radius.to_float()) * offset + &mid;
    (Ball::new(mid, radius), point)
}

fn holds(ball: &Ball, value: &Float) -> bool {
    let distance = Float::with_val(EXACT, value - ball.midpoint()).abs();
    !ball.radius().is_finite() || distance <= ball.radius().to_float()
}

#[test]
fn real_operations_hold_the_true_value() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..3000 {
        let ((a, x), (b, y)) = (sample(&mut rng), sample(&mut rng));
        let n = Integer::from(rng.i128(..) | 1) >> rng.u32(..100);
        let assigned = |op: fn(&mut Ball, &Ball)| {
            let mut result = a.clone();
            op(&mut result, &b);
            result
        };
        let cases = [
            (&a + &b, x.clone() + &y),
            (&a - &b, x.clone() - &y),
            (&a * &b, x.clone() * &y),
            (&a / &b, x.clone() / &y),
            (assigned(|a, b| *a += b), x.clone() + &y),
            (assigned(|a, b| *a -= b), x.clone() - &y),
            (assigned(|a, b| *a *= b), x.clone() * &y),
            (a.mul_integer(&n), x.clone() * &n),
            (a.div_integer(&n), x.clone() / &n),
            (a.mul_pow2(-7), x.clone() >> 7),
            (a.with_precision(10), x.clone()),
            (
                Ball::combination([(&n, &a), (&n, &b)], 30),
                (x.clone() + &y) * &n,
            ),
            (a.abs().sqrt(), x.clone().abs().sqrt()),
            (a.abs().ln(), x.clone().abs().ln()),
            (a.max(&b), x.clone().max(&y)),
            (a.exp(), x.clone().exp()),
            (a.abs().exponential_integral(), -(-x.clone().abs()).eint()),
            (a.atan(), x.clone().atan()),
            (a.sin(), x.clone().sin()),
            (a.cos(), x.clone().cos()),
        ];
        for (i, (ball, value)) in cases.iter().enumerate() {
            assert!(holds(ball, value), "case {i}: {a}, {b}");
        }
        assert!(a.lower() <= x && x <= a.upper());
        assert!(a.abs_lower().to_float() <= *x.as_abs() && *x.as_abs() <= a.abs_upper().to_float());
    }
}

#[test]
fn complex_operations_hold_the_true_value() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..1000 {
        let [(a, p), (b, q), (c, r), (d, s)] = [(); 4].map(|()| sample(&mut rng));
        let (z, w) = (Complex { re: a, im: b }, Complex { re: c, im: d });
        let (product, quotient) = (&z * &w, &z / &w);
        let norm = r.clone().square() + s.clone().square();
        assert!(holds(&product.re, &(p.clone() * &r - q.clone() * &s)));
        assert!(holds(&product.im, &(p.clone() * &s + q.clone() * &r)));
        assert!(holds(
            &quotient.re,
            &((p.clone() * &r + q.clone() * &s) / &norm)
        ));
        assert!(holds(
            &quotient.im,
            &((q.clone() * &r - p.clone() * &s) / &norm)
        ));
        let modulus = norm.sqrt();
        assert!(w.abs_lower().to_float() <= modulus && modulus <= w.abs_upper().to_float());
        assert!(holds(&w.ln_abs(), &modulus.ln()));
        let (angle, pi) = (s.atan2(&r), Ball::pi(EXACT));
        assert!((-2..=2).any(|k| holds(&w.arg_mod_pi(), &(pi.midpoint().clone() * k + &angle))));
    }
}

#[test]
fn bounds_round_in_the_named_direction() {
    let mut rng = Rng::with_seed(3);
    let exact = |m: Mag| Float::with_val(EXACT, m.to_float());
    for _ in 0..5000 {
        let n = Integer::from(rng.u128(1..)) >> rng.u32(..120);
        assert!(exact(Mag::integer_down(&n)) <= n && n <= exact(Mag::integer_up(&n)));
        let a = Mag::integer_up(&n).mul_pow2(rng.i64(-90..90));
        let b = Mag::integer_up(&rng.u64(1..).into()).mul_pow2(rng.i64(-90..90));
        let (x, y) = (exact(a), exact(b));
        assert!(exact(a.add_up(b)) >= x.clone() + &y);
        assert!(exact(a.sub_down(b)) <= (x.clone() - &y).max(&Float::new(2)));
        assert!(exact(a.mul_up(b)) >= x.clone() * &y && exact(a.mul_down(b)) <= x.clone() * &y);
        assert!(exact(a.div_up(b)) >= x.clone() / &y);
        let hypot = x.clone().hypot(&y);
        assert!(exact(a.hypot_down(b)) <= hypot && hypot <= exact(a.hypot_up(b)));
        assert!(exact(a.root_up(3)) >= x.clone().cbrt() && exact(a.ln_up()) >= x.ln());
    }
}

#[test]
fn an_inverse_inverts() {
    let rows = [[0, 2, 1], [3, -1, 4], [5, 9, -2]];
    let balls = |rows: [[i64; 3]; 3]| {
        rows.map(|row| row.map(|x| Ball::from_i64(x, 64)).to_vec())
            .to_vec()
    };
    let (inverse, determinant) = invert(balls(rows)).unwrap();
    assert_eq!(determinant.unique_integer().unwrap(), 84);
    for (i, j) in (0..9).map(|k| (k / 3, k % 3)) {
        let entry = (0..3).fold(Ball::zero(64), |sum, k| {
            &sum + &inverse[k][j].mul_i64(rows[i][k])
        });
        assert!(
            entry.radius() < Mag::pow2(-50) && holds(&entry, &Float::with_val(2, u8::from(i == j)))
        );
    }
    assert!(invert(balls([[1, 2, 3], [4, 5, 6], [7, 8, 9]])).is_none());
}

#[test]
fn fractions_match_brute_force() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..2000 {
        let mid = Float::with_val(64, rng.i32(-300..300)) >> rng.u32(4..9);
        let radius = Mag::from_u32(rng.u32(..4)).mul_pow2(rng.i64(-9..-1));
        let (ball, limit) = (Ball::new(mid, radius), rng.i32(0..30));
        let inside = |q: &Rational| ball.lower() <= *q && *q <= ball.upper();
        let listed: Vec<Rational> = ball
            .fractions(&limit.into())
            .unwrap()
            .map(Rational::from)
            .collect();
        let centre = ball.to_f64();
        let near = |q: i32| {
            (-q - 1..=q + 1).map(move |k| Rational::from(((centre * f64::from(q)) as i32 + k, q)))
        };
        let mut expected: Vec<_> = (1..=limit).flat_map(near).filter(inside).collect();
        expected.sort();
        expected.dedup();
        assert!(listed.len() <= expected.len() + 2);
        assert_eq!(
            listed.into_iter().filter(inside).collect::<Vec<_>>(),
            expected
        );
    }
}

#[test]
fn long_logarithms_are_true_and_sharp() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..2000 {
        let (precision, shift) = (rng.u32(100..1900), rng.i32(-5000..5000) * rng.i32(0..2));
        // Near 1, near a power of two, or anywhere.
        let offset = (Float::with_val(precision, rng.i64(..)) >> 63u32).sin()
            >> (rng.u32(..2000) * rng.u32(..2));
        let x = (offset + 1u32) << shift;
        let (ball, value) = (
            Ball::new(x.clone(), Mag::ZERO).ln(),
            Float::with_val(EXACT, x.ln_ref()),
        );
        assert!(holds(&ball, &value), "{x}");
        assert!(
            ball.radius()
                <= ball
                    .abs_upper()
                    .max(Mag::ONE)
                    .mul_pow2(2 - i64::from(precision))
        );
    }
}

#[test]
fn a_planted_fraction_with_a_long_denominator_is_listed() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..500 {
        // Some partial quotients are longer than a word.
        let mut quotient = |_| Integer::from(rng.u128(..) >> rng.u32(..1000).min(125)) + 1;
        let fraction = (0..60)
            .map(&mut quotient)
            .fold(Rational::from(1), |x, a| x.recip() + a);
        let bits = 2 * fraction.denom().significant_bits();
        let ball =
            Ball::from_rational(&fraction, bits + 140).widened(Mag::pow2(2 - i64::from(bits)));
        let listed = |limit: Integer| {
            ball.fractions(&limit)
                .unwrap()
                .any(|found| Rational::from(found) == fraction)
        };
        assert!(listed(fraction.denom().clone()) && !listed(fraction.denom().clone() - 1));
    }
}

#[test]
fn a_planted_fraction_is_among_the_convergents() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..5000 {
        let bits = rng.u32(..62);
        let most = 1u64 << bits;
        let q = [
            most,
            rng.u64(1..=most),
            1 + (rng.u64(..most) >> rng.u32(..62)),
        ][rng.usize(..3)];
        let whole = Integer::from(rng.i64(..) >> rng.u32(3..64));
        let fraction = Rational::from((rng.u64(..q), q)) + whole;
        // As far from the midpoint as is allowed, or nearer.
        let radius = Rational::from(1) >> (2 * bits + 5);
        let reach = Rational::from((1, fraction.denom().clone().square() * 4)) + &radius;
        let offset = (reach >> (rng.u32(..140) * rng.u32(..2))) * rng.i32(-1..=1);
        let ball = Ball::from_rational(&(offset + &fraction), rng.u32(300..700))
            .widened(Mag::pow2(-2 * i64::from(bits) - 5));
        let listed: Vec<_> = ball.convergents(bits).unwrap().collect();
        assert!(listed.iter().all(|&(_, q)| (1..=most).contains(&q)));
        assert!(
            listed
                .into_iter()
                .any(|found| Rational::from(found) == fraction)
        );
        assert!(ball.widened(Mag::ONE).convergents(bits).is_none());
    }
    assert!(Ball::pi(500).convergents(62).is_none());
}
