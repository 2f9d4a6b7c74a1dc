//! Each result holds the true value at the ends of its operands, and is not much wider than it must be.
//!
//! The true values are exact, or come from the inverse function by Taylor's series.

use super::*;
use fastrand::Rng;
use malachite_nz::integer::Integer;

/// Every end of a ball in these tests is a multiple of 2 to minus this.
const PLACES: i64 = 2400;

fn number(random: &mut Rng, most_bits: i64) -> Int {
    let bits = random.i64(0..=most_bits);
    let size = match random.u8(..6) {
        0 => int(1).shift(bits),
        1 => int(1).shift(bits) - 1,
        _ => (0..=bits / 64)
            .fold(int(0), |n, _| n.shift(64) + Int::from(random.u64(..)))
            .shift(bits % 64 - 64),
    };
    if random.bool() { size } else { -size }
}

fn ball(random: &mut Rng) -> Real {
    let most = [3, 70, 140, 500][random.usize(..4)];
    let mid = number(random, most);
    let rad = number(random, MOST - 1).abs() * i64::from(random.u8(..4) > 0);
    let exp = random.i64(-most..8) - random.i64(0..2) * mid.bits() / 2;
    Real::new(mid, rad, exp)
}

/// The ends, times 2^PLACES.
fn ends(x: &Real) -> [Int; 2] {
    assert!((0..1 << MOST).contains(&x.rad) && x.exp >= -PLACES);
    [&x.mid - x.rad, &x.mid + x.rad].map(|end| end.shift(x.exp + PLACES))
}

fn corners(x: &Real, y: &Real) -> [(Int, Int); 4] {
    let (x, y) = (ends(x), ends(y));
    [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(i, j)| (x[i].clone(), y[j].clone()))
}

/// Checks that the ball holds each value, which may have been rounded down. With `slack`, it is at
/// most so many times as wide as their range.
#[track_caller]
fn holds(ball: &Real, values: &[(Int, bool)], slack: Option<i64>) {
    let [low, high] = ends(ball);
    for (value, rounded) in values {
        assert!(low <= *value && value + i64::from(*rounded) <= high);
    }
    let sorted = || values.iter().map(|(value, _)| value);
    let range = sorted().max().unwrap() - sorted().min().unwrap();
    assert!(slack.is_none_or(|slack| high - low <= range * slack));
}

fn quotient(top: Int, bottom: &Int) -> (Int, bool) {
    (&top / bottom, !bottom.divides(&top))
}

#[test]
fn sums_products_and_quotients() {
    let (mut random, one) = (Rng::with_seed(1), int(1).shift(PLACES));
    for _ in 0..20_000 {
        let (x, y) = (ball(&mut random), ball(&mut random));
        let exact = |f: fn(Int, Int) -> Int| corners(&x, &y).map(|(a, b)| (f(a, b), false));
        holds(&(&x + &y), &exact(|a, b| a + b), Some(2));
        holds(&(&x - &y), &exact(|a, b| a - b), Some(2));
        holds(&(&x * &y), &exact(|a, b| (a * b).shift(-PLACES)), Some(2));
        holds(&x.max(&y), &exact(Int::max), None);
        holds(&x.min(&y), &exact(Int::min), None);
        holds(&x.widen(&y), &exact(|a, b| a - b), None);
        holds(&x.coarse(), &exact(|a, _| a), None);
        let is_narrow = y.accuracy().is_none_or(|bits| bits > 3);
        match x.over(&y) {
            Ok(ball) => {
                let slack = (is_narrow && x.rad + y.rad > 0).then_some(2);
                holds(
                    &ball,
                    &corners(&x, &y).map(|(a, b)| quotient(a * &one, &b)),
                    slack,
                );
            }
            Err(_) => assert!(ends(&y)[0] <= 0 && ends(&y)[1] >= 0),
        }
    }
}

#[test]
fn square_roots() {
    let mut random = Rng::with_seed(2);
    for x in (0..5000).map(|_| ball(&mut random)) {
        let [low, high] = ends(&x).map(|end| end.shift(PLACES));
        assert_eq!(x.sqrt().is_ok(), low > 0);
        let Ok(root) = x.sqrt() else { continue };
        let rounded = |n: Int| (n.sqrt(), n.sqrt().pow(2) != n);
        holds(&root, &[low, high].map(rounded), (x.rad > 0).then_some(3));
    }
}

#[test]
fn combinations() {
    let mut random = Rng::with_seed(3);
    for _ in 0..2000 {
        let balls = [(); 4].map(|()| ball(&mut random));
        let coefficients = [(); 4].map(|()| number(&mut random, 80));
        let extreme = |upper: bool| {
            let term = |(c, x): (&Int, &Real)| c * &ends(x)[usize::from(upper == (*c > 0))];
            (coefficients.iter().zip(&balls).map(term).sum(), false)
        };
        let sum = Row::new(balls.iter()).combination(&coefficients);
        holds(&sum, &[false, true].map(extreme), Some(2));
    }
}

/// The sums of the xᵏ/k! for each k modulo 4, in fixed point and in malachite alone. The errors are
/// over a thousand bits below the last place of any ball.
fn taylor(x: &Int) -> [Int; 4] {
    let x: Integer = x.to_string().parse().unwrap();
    let (mut sums, mut term) = (<[Integer; 4]>::default(), Integer::from(1) << PLACES);
    let mut k = 0;
    while term != 0 {
        sums[k % 4] += &term;
        k += 1;
        term = ((term * &x) >> PLACES) / Integer::from(k);
    }
    sums.map(Int::from)
}

#[test]
fn logarithms() {
    let mut random = Rng::with_seed(4);
    let exponential = |x: &Int| {
        let small: Int = taylor(&x.shift(-32)).into_iter().sum();
        (0..32).fold(small, |y, _| (&y * &y).shift(-PLACES))
    };
    for x in (0..1500).map(|_| ball(&mut random)) {
        let [low, high] = ends(&x);
        assert_eq!(x.ln().is_ok(), low > 0);
        let Ok(ln) = x.ln() else { continue };
        let accuracy = x.accuracy().unwrap_or(x.mid.bits().max(64) + 32);
        if accuracy > 1 {
            assert!(bits(ln.rad) + ln.exp <= 4 - accuracy);
            let [least, most] = ends(&ln);
            assert!(exponential(&least) <= low && high <= exponential(&most));
        }
    }
}

#[test]
fn angles() {
    let (mut random, mut decided) = (Rng::with_seed(5), 0);
    for trial in 0..1200 {
        let (x, mut y) = (ball(&mut random), ball(&mut random));
        if trial % 2 == 0 {
            y = y.shift(x.log2_above() - y.log2_above() + random.i64(-3..4));
        }
        let Ok(angle) = Real::angle(&x, &y) else {
            continue;
        };
        let parts = [&x, &y].into_iter().filter(|z| !z.is_zero());
        let size = parts.map(Real::log2_above).max().unwrap();
        let error = bits(angle.rad) + angle.exp;
        let radii = [&x, &y].into_iter().filter(|z| z.rad > 0);
        let blur = radii.map(|z| bits(z.rad) + z.exp - size).max();
        assert!(error <= blur.map_or(-96, |blur| blur + 6), "{x:?} {y:?}");
        if error > -1 {
            continue;
        }
        assert!(angle.mid.abs().shift(angle.exp + 10) < 1610);
        // Each corner is to the left of the first ray and to the right of the second.
        let sign = x.sign().unwrap_or(1);
        for (end, side) in ends(&angle).iter().zip([1, -1]) {
            let [a, b, c, d] = taylor(end);
            let (cos, sin) = (a - c, b - d);
            let turn = |(u, v): &(Int, Int)| (v * &cos - u * &sin) * (sign * side);
            assert!(corners(&x, &y).iter().all(|corner| turn(corner) >= 0));
        }
        decided += 1;
    }
    assert!(decided > 400);
    assert!(Real::angle(&0.into(), &0.into()).is_err());
}

/// The last digits of ⌊10³⁰⁰⁰·x⌋ are from PARI/GP.
#[test]
fn constants_to_many_places() {
    let ln = |n: i64| Real::from(n).centre(10_100).ln().unwrap();
    for (x, digits) in [
        (pi(10_100).unwrap(), 907_186_494_231_961),
        (ln(2), 823_890_174_981_027),
        (ln(12345), 125_488_050_626_191),
    ] {
        let scaled = x * Real::from(&int(10).pow(3000));
        assert_eq!(scaled.ceil(), scaled.floor() + 1);
        assert_eq!(scaled.floor() % 1_000_000_000_000_000, digits);
    }
}

#[test]
fn a_logarithm_does_not_depend_on_earlier_ones() {
    let ln = |places| format!("{:?}", Real::from(12345).centre(places).ln());
    let fresh = std::thread::spawn(move || ln(300)).join().unwrap();
    (100..900).step_by(37).for_each(|places| drop(ln(places)));
    assert_eq!(ln(300), fresh);
}
