use super::*;
use crate::math::int::int;
use crate::math::matrix::discriminant;
use crate::math::roots::Near;
use fastrand::Rng;

fn ints(list: &[i64]) -> Vec<Int> {
    list.iter().copied().map(int).collect()
}

/// The roots, from the iteration of Durand and Kerner in floating point.
fn roots(form: &[Int], bits: i64) -> Option<Roots> {
    type Z = (f64, f64);
    let times = |a: Z, b: Z| (a.0 * b.0 - a.1 * b.1, a.0 * b.1 + a.1 * b.0);
    let f: Vec<f64> = form
        .iter()
        .map(|a| a.to_string().parse().unwrap())
        .collect();
    let powers = std::iter::successors(Some((0.4, 0.9)), |z| Some(times(*z, (0.4, 0.9))));
    let mut zs: Vec<Z> = powers.take(f.len() - 1).collect();
    for i in (0..zs.len()).cycle().take(5000) {
        let z = zs[i];
        let value = f
            .iter()
            .fold((0.0, 0.0), |sum, a| (times(sum, z).0 + a, times(sum, z).1));
        let others = (0..zs.len()).filter(|j| *j != i);
        let slope = others.fold((f[0], 0.0), |all, j| {
            times(all, (z.0 - zs[j].0, z.1 - zs[j].1))
        });
        let norm = slope.0 * slope.0 + slope.1 * slope.1;
        let step = times(value, (slope.0 / norm, -slope.1 / norm));
        zs[i] = (z.0 - step.0, z.1 - step.1);
    }
    let fixed = |x: f64| Int::from((x * 2f64.powi(40)) as i128);
    let real: Vec<_> = zs
        .iter()
        .filter(|z| z.1.abs() < 1e-9)
        .map(|z| fixed(z.0))
        .collect();
    let complex: Vec<_> = zs
        .iter()
        .filter(|z| z.1 >= 1e-9)
        .map(|z| [z.0, z.1].map(fixed))
        .collect();
    let near = Near {
        places: 40,
        real: &real,
        complex: &complex,
    };
    Roots::certify(form, near, 2 * bits + GUARD_BITS).ok()
}

fn list(form: &[Int], primes: &[i64], bits: i64) -> Option<BTreeSet<Point>> {
    let usable = form[0] != 0 && poly::content(form) == 1 && discriminant(form) != 0;
    let roots = usable.then(|| roots(form, bits))??;
    Some(below(form, &roots, &ints(primes), bits).unwrap())
}

/// A form whose coefficients often hold powers of 2 and 3, or a product of linear forms.
fn random_form(random: &mut Rng, degree: usize) -> Vec<i64> {
    let mut form = vec![1];
    if random.u8(..4) > 0 {
        let mut term = |_| random.i64(-6..7) * [1, 1, 1, 4, 9, 16][random.usize(..6)];
        return (0..=degree).map(&mut term).collect();
    }
    for _ in 0..degree {
        let (a, b) = (random.i64(1..4), random.i64(-4..5));
        let at = |i: usize| {
            form.get(i).unwrap_or(&0) * a + form.get(i.wrapping_sub(1)).unwrap_or(&0) * b
        };
        form = (0..=form.len()).map(at).collect();
    }
    form
}

#[test]
fn the_listing_agrees_with_brute_force() {
    const BITS: i64 = 8;
    let (mut random, mut total) = (Rng::with_seed(1), 0);
    for trial in 0..80 {
        let form = random_form(&mut random, 3 + trial % 3);
        let primes: Vec<_> = [2, 3, 5, 7, 11, 67]
            .into_iter()
            .filter(|_| random.u8(..3) > 0)
            .collect();
        let Some(listed) = list(&ints(&form), &primes, BITS) else {
            continue;
        };
        let mut expected = BTreeSet::new();
        for u in 0..1i64 << BITS {
            for v in (1 - (1i64 << BITS)..1 << BITS).filter(|v| (u, *v) > (0, 0)) {
                let term = |(sum, power), a: &i64| (sum * u + a * power, power * v);
                let (mut value, _): (i64, i64) = form.iter().fold((0, 1), term);
                for p in &primes {
                    while value != 0 && value % p == 0 {
                        value /= p;
                    }
                }
                if value.abs() == 1 && int(u).gcd(&int(v)) == 1 {
                    expected.insert([int(u), int(v)]);
                }
            }
        }
        assert_eq!(listed, expected, "{form:?} {primes:?}");
        total += listed.len();
    }
    assert!(total > 300, "{total}");
}

/// A form is given a chosen value at a large point, by adding multiples of uⁱ·vⁿ⁻ⁱ that stay near the
/// size of the point. So the solution lies near a root at each place, in a chosen proportion.
#[test]
fn planted_solutions_are_found() {
    let (mut random, mut tried) = (Rng::with_seed(2), 0);
    for trial in 0..150 {
        let (n, bits) = (3 + trial % 2, random.i64(8..40));
        let point @ [u, v] = &[(); 2].map(|()| int(random.i64(1 << (bits - 1)..1 << bits)));
        let Some(inverse) = v.inverse(u) else {
            continue;
        };
        let primes = [2, 3, 7];
        let mut share =
            |p: i64| int(p).pow(random.usize(..=(bits * n as i64 / 2 / int(p).bits()) as usize));
        let mut rest: Int = primes.map(&mut share).into_iter().product();
        let mut form = vec![int(0); n + 1];
        for i in (1..=n).rev() {
            form[i] = (&rest * inverse.pow(i) + u / 2) % u - u / 2;
            rest = (rest - &form[i] * v.pow(i)) / u;
        }
        form[0] = rest;
        if let Some(listed) = list(&form, &primes, bits + 3) {
            assert!(listed.contains(point), "{form:?} {point:?}");
            tried += 1;
        }
    }
    assert!(tried > 40, "{tried}");
}

#[test]
fn published_lists_have_their_length() {
    // Tzanakis and de Weger's cubic, and xy(x + y) on the basis (2, 1), (1, 1).
    assert_eq!(
        list(&ints(&[1, -23, 5, 24]), &[2, 3, 5, 7], 70)
            .unwrap()
            .len(),
        72
    );
    let triples = list(&ints(&[6, 13, 9, 2]), &[2, 3, 5, 7], 30).unwrap();
    // There are 63 sums a + b = c of coprime products of these primes. Each gives six points, but 1 + 1 = 2 gives three.
    assert_eq!(triples.len(), 63 * 6 - 3);
}
