//! Balls of a few limbs against MPFR: the same midpoints, and radii that hold the exact result.

use ball::{Ball, Mag};
use fastrand::Rng;
use rug::float::Special;
use rug::integer::Order;
use rug::{Float, Integer};

/// Enough for the sums and products of the samples to be exact.
const EXACT: u32 = 6000;

/// Often at the end of a limb, on both sides of the 640 bits that are kept inline.
fn precision(rng: &mut Rng) -> u32 {
    match rng.u8(..3) {
        0 => rng.u32(1..770),
        _ => 64 * rng.u32(1..12) + rng.u32(..5) - 2,
    }
}

/// Its limbs are often those that make carries, ties and wrong trial quotients.
fn integer(rng: &mut Rng, limbs: usize) -> Integer {
    let limb = |_| match rng.u8(..8) {
        0 | 1 => 0,
        2 | 3 => u64::MAX,
        4 => 1 << rng.u32(..64),
        5 => (1 << 63) + rng.u64(..3) - 1,
        _ => rng.u64(..),
    };
    let n = Integer::from_digits(&(0..limbs).map(limb).collect::<Vec<_>>(), Order::Lsf);
    if rng.bool() { n } else { -n }
}

fn float(rng: &mut Rng, precision: u32) -> Float {
    let limbs = rng.usize(..13);
    let x = Float::with_val(precision, integer(rng, limbs));
    let exponent = x.get_exp().unwrap_or(0);
    let range = [2, 70, 900][rng.usize(..3)];
    x << (rng.i32(-range..=range) - exponent)
}

/// Two numbers that often share their precision, or their leading bits.
fn pair(rng: &mut Rng) -> [Float; 2] {
    let first = precision(rng);
    let second = if rng.bool() { first } else { precision(rng) };
    let (x, mut y) = (float(rng, first), float(rng, second));
    if rng.u8(..4) == 0 {
        y = (y >> rng.u32(..700)) + &x;
    }
    [x, y]
}

/// A ball around `mid`, and one of its ends.
fn around(rng: &mut Rng, mid: &Float) -> (Ball, Float) {
    let size = i64::from(mid.get_exp().unwrap_or(0)) - rng.i64(20..800);
    let radius = Mag::from_u32(rng.u32(..) * rng.u32(..2)).mul_pow2(size);
    let end = Float::with_val(EXACT, radius.to_float()) * (2 * rng.i32(0..2) - 1) + mid;
    (Ball::new(mid.clone(), radius), end)
}

fn holds(ball: &Ball, value: &Float) -> bool {
    let distance = Float::with_val(EXACT, value - ball.midpoint()).abs();
    !ball.radius().is_finite() || distance <= ball.radius().to_float()
}

fn changed(ball: &Ball, change: impl FnOnce(&mut Ball)) -> Ball {
    let mut ball = ball.clone();
    // A copy of the midpoint must not outlive the change.
    ball.midpoint();
    change(&mut ball);
    ball
}

/// Each operation, with its result at the points `x` and `y`.
fn operations(balls: [&Ball; 2], points: [&Float; 2], n: &Integer, to: u32) -> Vec<(Ball, Float)> {
    let ([a, b], y) = (balls, points[1]);
    let x = || Float::with_val(EXACT, points[0]);
    let word = n.to_i64_wrapping();
    vec![
        (a + b, x() + y),
        (a - b, x() - y),
        (a * b, x() * y),
        (a / b, x() / y),
        (changed(a, |a| *a += b), x() + y),
        (changed(a, |a| *a -= b), x() - y),
        (changed(a, |a| *a *= b), x() * y),
        (changed(a, |a| *a += n), x() + n),
        (changed(a, |a| *a -= n), x() - n),
        (-changed(a, |_| {}), -x()),
        (a.abs(), x().abs()),
        (a.mul_integer(n), x() * n),
        (a.mul_i64(word), x() * word),
        (a.div_integer(n), x() / n),
        (a.mul_pow2(word as i32 >> 20), x() << (word as i32 >> 20)),
        (a.with_precision(to), x()),
        (a.with_precision(to).square(), x().square()),
        (Ball::from_integer(n, to), Float::with_val(EXACT, n)),
        (Ball::from_i64(word, to), Float::with_val(EXACT, word)),
    ]
}

#[test]
fn exact_operands_give_the_midpoints_of_mpfr() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..20_000 {
        let [x, y] = pair(&mut rng);
        let [a, b] = [&x, &y].map(|x| Ball::new(x.clone(), Mag::ZERO));
        let (limbs, to) = ([1, rng.usize(..13)][rng.usize(..2)], precision(&mut rng));
        let n = integer(&mut rng, limbs);
        for (i, (ball, value)) in operations([&a, &b], [&x, &y], &n, to).iter().enumerate() {
            let context = || format!("case {i}: {x:x}, {y:x}, {n:x}, {to}");
            assert_eq!(
                ball.radius().is_finite(),
                value.is_finite(),
                "{}",
                context()
            );
            assert!(holds(ball, value), "{}", context());
            // The square of a rounded number is rounded twice.
            if value.is_finite() && i != 16 {
                let nearest = Float::with_val(ball.precision(), value);
                assert_eq!(*ball.midpoint(), nearest, "{}", context());
                assert_eq!(ball.midpoint().prec(), ball.precision());
                assert_eq!(ball.radius().is_zero(), nearest == *value, "{}", context());
                let most = ball.abs_upper().mul_pow2(2 - i64::from(ball.precision()));
                assert!(ball.radius() <= most, "{}", context());
            }
        }
        let shift = rng.i32(-70..700);
        assert_eq!(a.to_f64(), x.to_f64(), "{x:x}");
        assert_eq!(Some(a.round()), x.to_integer(), "{x:x}");
        assert_eq!(Some(a.round_scaled(shift)), (x << shift).to_integer());
    }
}

#[test]
fn results_hold_the_values_at_the_ends() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..10_000 {
        let [(a, x), (b, y)] = pair(&mut rng).map(|mid| around(&mut rng, &mid));
        let (limbs, to) = (rng.usize(..4), precision(&mut rng));
        let n = integer(&mut rng, limbs);
        for (i, (ball, value)) in operations([&a, &b], [&x, &y], &n, to).iter().enumerate() {
            assert!(holds(ball, value), "case {i}: {a:?}, {b:?}, {n}, {to}");
        }
        assert!(a.abs_lower().to_float() <= *x.as_abs() && *x.as_abs() <= a.abs_upper().to_float());
        assert!((!a.is_positive() || x > 0) && (!a.is_negative() || x < 0));
        let bound = a.abs_upper().to_float();
        assert_eq!(a.abs_upper().ceil(), bound.ceil().to_integer());
    }
}

#[test]
fn combinations_are_true_and_sharp() {
    let mut rng = Rng::with_seed(3);
    for round in 0..6000 {
        let (to, mut terms) = (precision(&mut rng), Vec::new());
        for _ in 0..rng.usize(..12) {
            let limbs = 1 + usize::from(rng.u8(..20) == 0);
            let n = integer(&mut rng, limbs) >> (rng.u32(..64) * rng.u32(..2));
            for (mid, n) in pair(&mut rng).into_iter().zip([n.clone(), -n]) {
                let exact = (Ball::new(mid.clone(), Mag::ZERO), mid.clone());
                let (ball, point) = [exact, around(&mut rng, &mid)][round % 2].clone();
                terms.push((n, ball, Float::with_val(EXACT, point)));
            }
        }
        let sum = Ball::combination(terms.iter().map(|(n, x, _)| (n, x)), to);
        let (mut value, mut size) = (Float::new(EXACT), Mag::ZERO);
        for (n, ball, x) in &terms {
            value += x.clone() * n;
            size = size.add_up(ball.abs_upper().mul_up(Mag::integer_up(n)));
        }
        assert!(holds(&sum, &value) && sum.precision() == to, "{terms:?}");
        assert!(round % 2 == 1 || to < 10 || sum.radius() <= size.mul_pow2(7 - i64::from(to)));
    }
}

#[test]
fn logarithms_are_true_and_sharp() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..12_000 {
        let bits = precision(&mut rng);
        let x = float(&mut rng, bits);
        let x = match rng.u8(..4) {
            0 => (x >> rng.u32(..100)) + 1u32,
            1 => x << rng.i32(-1 << 29..1 << 29),
            _ => x,
        }
        .abs();
        let log = Ball::new(x.clone(), Mag::ZERO).ln();
        if x.is_zero() {
            assert!(!log.radius().is_finite());
            continue;
        }
        assert!(holds(&log, &Float::with_val(1000, x.ln_ref())), "{x:x}");
        let relative = bits < 100 || bits <= 640 && log.abs_lower() > Mag::pow2(-38);
        let floor = if relative { Mag::ZERO } else { Mag::ONE };
        let most = log.abs_upper().max(floor).mul_pow2(2 - i64::from(bits));
        assert!(log.radius() <= most, "{x:x}");
    }
}

#[test]
fn the_ends_of_the_range_lose_nothing() {
    for bits in [1, 53, 64, 640, 641] {
        let one = Ball::from_i64(1, bits);
        let (huge, tiny) = (one.mul_pow2((1 << 30) - 2), one.mul_pow2(2 - (1 << 30)));
        assert!(huge.radius().is_zero() && tiny.is_positive());
        assert!(!huge.square().radius().is_finite() && !(&huge + &huge).radius().is_finite());
        for small in [tiny.square(), &tiny / &huge, tiny.mul_pow2(-9)] {
            assert!(small.contains_zero() && !small.radius().is_zero());
        }
        assert_eq!((&huge * &tiny).unique_integer().unwrap(), 1);
        let sum = &one - &tiny;
        assert!(*sum.midpoint() == 1 && !sum.radius().is_zero());
        assert!(one.mul_pow2(i32::MIN).contains_zero() && one.mul_pow2(i32::MAX).contains_zero());
        assert_eq!((tiny.to_f64(), huge.to_f64()), (0.0, f64::INFINITY));

        let zero = -(&one - &one);
        assert!(!zero.is_negative() && !zero.is_positive() && zero.radius().is_zero());
        assert!(!(&zero * &Ball::whole(bits)).radius().is_finite());
        for special in [Special::Nan, Special::NegInfinity] {
            let ball = Ball::new(Float::with_val(bits, special), Mag::ZERO);
            assert!(ball.midpoint().is_zero() && !ball.radius().is_finite());
        }
    }
}
