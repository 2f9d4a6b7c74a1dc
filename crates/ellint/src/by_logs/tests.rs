//! Each step against PARI, brute force or an identity.

use super::finite::Reduction;
use super::group::Affine;
use super::*;
use crate::descent::Isogeny;
use crate::model::Model;
use crate::numeric::{integer, number};
use crate::testing::{model, planted};
use ball::Ball;
use fastrand::Rng;
use rug::Integer;
use std::collections::BTreeSet;

fn lift(model: &Model, x: &str) -> Affine {
    model.lift(x.parse().unwrap()).unwrap()
}

/// Models of seeded curves, each with a point of infinite order.
fn samples(seed: u64, count: usize) -> Vec<(Model, Affine)> {
    let mut rng = Rng::with_seed(seed);
    let sample = |i: usize| {
        let (curve, x) = planted(&mut rng, [3, 12, 200][i % 3]);
        let reduced = Reduced::new(&curve.model());
        let point = reduced.model.lift(reduced.inner_x(&x.into())).unwrap();
        let torsion = Torsion::new(&reduced.model).points.contains(&point);
        (!torsion).then_some((reduced.model, point))
    };
    (0..).filter_map(sample).take(count).collect()
}

fn basis_of(points: &[Affine], heights: &Heights) -> Basis {
    Basis::new(points, heights).unwrap().unwrap()
}

#[test]
fn torsion_has_each_of_mazurs_shapes() {
    let curves = [
        ("[0,0,1,-1,0]", 1, 2),
        ("[1,0]", 2, 2),
        ("[1,0,0,4,1]", 2, 2),
        ("[0,0,1,0,0]", 3, 6),
        ("[4,0]", 4, 4),
        ("[0,-1,1,0,0]", 5, 10),
        ("[0,1]", 6, 6),
        ("[1,-1,1,-3,3]", 7, 14),
        ("[1,1,1,35,-28]", 8, 8),
        ("[1,-1,1,-14,29]", 9, 18),
        ("[1,0,0,-45,81]", 10, 10),
        ("[1,-1,1,-122,1721]", 12, 12),
        ("[-1,0]", 4, 2),
        ("[1,1,1,-10,-10]", 8, 4),
        ("[1,0,1,-19,26]", 12, 6),
        ("[1,0,0,-1070,7812]", 16, 8),
    ];
    for (text, order, multiplier) in curves {
        let model = model(text);
        let torsion = Torsion::new(&model);
        assert_eq!(
            (torsion.order(), torsion.multiplier()),
            (order, multiplier),
            "{text}"
        );
        assert!(
            torsion
                .points
                .iter()
                .all(|p| model.multiple(multiplier, p).is_none())
        );
    }
}

#[test]
fn heights_periods_and_logarithms_are_paris() {
    // From ellheight(P), omega[1] and ellpointtoz(2P)/omega[1].
    let curves = [
        (
            "[0,0,1,-1,0]",
            "0",
            [0.051111408240, 2.993458646232, 0.621082717448],
        ),
        (
            "[1,0,1,-118,584]",
            "13",
            [0.103170952863, 1.908937514820, 0.692311269695],
        ),
        (
            "[-1156,0]",
            "-2",
            [2.512960180758, 0.449679160723, 0.814939478931],
        ),
        (
            "[0,-2]",
            "3",
            [1.349576835680, 2.163681749014, 0.463414178097],
        ),
        (
            "[0,-1,1,-47727,4029185]",
            "127",
            [0.651079433897, 1.103440210917, 0.629899929979],
        ),
        (
            "[1,1,0,-13020,565001]",
            "-2083/16",
            [3.965442011563, 0.453484104480, 0.031295090924],
        ),
    ];
    let budget = Budget::default();
    for (text, x, [height, period, psi]) in curves {
        let model = model(text);
        let point = lift(&model, x);
        let circle = Circle::new(&model, 64, &budget).unwrap();
        let ours = [
            Heights::new(&model, &budget)
                .unwrap()
                .of(Some(&point))
                .unwrap(),
            circle.period(),
            circle.logarithm(&model.multiple(2, &point).unwrap()).abs(),
        ];
        for (ours, theirs) in ours.iter().zip([height, period, f64::min(psi, 1.0 - psi)]) {
            assert!(
                (ours.to_f64() - theirs).abs() < 1e-10,
                "{text}: {ours} for {theirs}"
            );
            assert!(ours.radius().log2_ceil() < -30);
        }
    }
}

#[test]
fn the_logarithm_is_additive_and_the_exponential_undoes_it() {
    for (model, point) in samples(1, 60) {
        let circle = Circle::new(&model, 64, &Budget::default()).unwrap();
        let psi = |n| circle.logarithm(&model.multiple(n, &point).unwrap());
        for n in [-3, 2, 5] {
            let mut difference = &psi(2 * n) - &psi(2).mul_i64(n);
            difference -= &difference.round();
            assert!(difference.contains_zero() && difference.radius().log2_ceil() < -40);
        }
        let w = circle.shape.w(&model.multiple(2, &point).unwrap());
        let error = &circle.exponential(&psi(2).abs()) - &w;
        assert!(error.contains_zero() && error.radius().log2_ceil() < -20);
    }
}

#[test]
fn the_height_is_quadratic_and_within_its_bounds() {
    let budget = Budget::default();
    let mut good_points = 0;
    for (model, point) in samples(2, 90) {
        let heights = Heights::new(&model, &budget).unwrap();
        let circle = Circle::new(&model, 64, &budget).unwrap();
        let index = IndexBound::new(&Reduced::new(&model), &circle, &budget).unwrap();
        let (shape, first) = (&circle.shape, heights.of(Some(&point)).unwrap());
        for n in 1..=6 {
            let point = model.multiple(n, &point).unwrap();
            let height = heights.of(Some(&point)).unwrap();
            assert!((&height - &first.mul_i64(n * n)).contains_zero());

            let w = shape.w(&point);
            let naive = &(&w.abs() + &shape.rho).ln() + &integer(point.x.denom()).ln();
            assert!(!(&naive + &shape.excess()).is_below(&height), "{model:?}");
            let [above, below] = model
                .duplication()
                .map(|f| f.eval(point.x.numer(), point.x.denom()));
            if w.is_positive() && above.gcd(&below) == 1 {
                good_points += 1;
                assert!(
                    !height.is_below(&(&naive - &shape.shortfall())),
                    "{model:?}"
                );
                assert!(!height.is_below(&index.least_height), "{model:?}");
            }
        }
    }
    assert!(good_points > 100);
}

#[test]
fn orders_of_reductions_are_the_counts() {
    for (model, _) in samples(3, 4) {
        let cubic = model.cubic();
        let mut known = 0;
        for group in Reduction::all(&model).take(120) {
            let q = Integer::from(group.prime());
            let symbol = |x: u64| cubic.eval(&x.into(), Integer::ONE).jacobi(&q);
            let count = 1
                + (0..group.prime())
                    .map(|x| (1 + symbol(x)) as u64)
                    .sum::<u64>();
            assert!(group.order().is_none_or(|order| order == count));
            known += usize::from(group.order().is_some());
        }
        assert!(known > 90);
    }
}

#[test]
fn saturation_undoes_multiplication() {
    // The curve, generators, a matrix that they are multiplied by, and a torsion point added.
    type Case = (
        &'static str,
        &'static [&'static str],
        &'static [&'static [i64]],
        Option<&'static str>,
    );
    let cases: [Case; 7] = [
        ("[0,0,1,-1,0]", &["0"], &[&[37]], None),
        ("[0,0,1,-1,0]", &["0"], &[&[24]], None),
        ("[1,0,1,-118,584]", &["13"], &[&[11]], None),
        (
            "[0,0,1,-7,6]",
            &["-2", "-1", "0"],
            &[&[3, 1, 0], &[1, 4, 1], &[0, 2, 5]],
            None,
        ),
        ("[-1156,0]", &["-2", "-16"], &[&[2, 0], &[3, 7]], Some("34")),
        ("[0,9]", &["-2"], &[&[9]], Some("0")),
        ("[0,1,0,-65,99]", &["1", "7"], &[&[4, 2], &[1, 3]], None),
    ];
    let budget = Budget::default();
    for (text, generators, matrix, shift) in cases {
        let model = model(text);
        let heights = Heights::new(&model, &budget).unwrap();
        let circle = Circle::new(&model, 64, &budget).unwrap();
        let index = IndexBound::new(&Reduced::new(&model), &circle, &budget).unwrap();
        let generators: Vec<_> = generators.iter().map(|x| lift(&model, x)).collect();
        let shift = shift.map(|x| lift(&model, x));
        let row =
            |n: &&[i64]| model.add(model.combination(n, &generators).as_ref(), shift.as_ref());
        let mut basis = basis_of(&matrix.iter().flat_map(row).collect::<Vec<_>>(), &heights);
        let wanted = basis_of(&generators, &heights).regulator();

        let true_index = (&basis.regulator() / &wanted).sqrt().round();
        assert!(true_index > 1 && index.of(basis.rank(), &basis.regulator()) >= true_index);
        saturate::saturate(&mut basis, &Torsion::new(&model), &index, &heights, 5).unwrap();
        assert!((&basis.regulator() - &wanted).contains_zero(), "{text}");
    }
}

#[test]
fn descent_bounds_the_rank() {
    // The bounds of the first and the second descent, and the points that are then found.
    let curves = [
        ("[-1,0]", 0, 0, 0),
        ("[17,0]", 2, 0, 0),
        ("[-24649,0]", 1, 1, 1),
        ("[-82,0]", 3, 3, 3),
        ("[-3038,0]", 2, 2, 0),
    ];
    let budget = Budget::default();
    for (text, first, second, found) in curves {
        let model = model(text);
        let (heights, mut basis) = (Heights::new(&model, &budget).unwrap(), Basis::empty());
        let bound =
            rank::descend(&Isogeny::all(&model), &[], &mut basis, &heights, 1 << 29).unwrap();
        let ours = (
            bound.first[0] + bound.first[1] - 2,
            bound.value(),
            basis.rank(),
        );
        assert_eq!(ours, (first, second, found), "{text}");
    }
}

/// A point of height H has −log Λ ≥ H/2 − constant. At the first bound that must be more than David
/// allows for coefficients up to √H, in a period and three logarithms.
#[test]
fn the_first_bound_contradicts_davids_theorem() {
    let (model, budget) = (model("[0,0,1,-7,6]"), Budget::default());
    let (curve, heights) = (Reduced::new(&model), Heights::new(&model, &budget).unwrap());
    let circle = Circle::new(&model, 64, &budget).unwrap();
    let basis = basis_of(&["-2", "-1", "0"].map(|x| lift(&model, x)), &heights);
    // With the larger t, the heights of the t·Pᵢ decide V.
    for t in [2, 12] {
        let form = LinearForm::new(&curve, &basis, t, &circle, &budget);
        let first = david::bound(&model, &basis, t, &circle, &form).to_f64();
        let h = 336f64.powi(3).ln();
        let scaled = (0..3).map(|i| 1.5 * (t * t) as f64 * basis.height(i).to_f64());
        let (log_v, log_b) = (scaled.fold(h, f64::max), first.ln() / 2.0);
        let constant = 2.9e30 * 4f64.powi(32) * 5f64.powf(80.3);
        let depth = constant * (log_b + 1.0) * (log_b.ln() + h + 1.0).powi(5) * log_v.powi(4);
        assert!(first / 2.0 - form.constant.to_f64() > depth, "{t}");
    }
}

/// The sieve must keep just what the inequality allows, and the reduction must cover all that.
#[test]
fn the_walk_and_the_reduction_match_brute_force() {
    let (model, budget) = (model("[0,0,1,-7,6]"), Budget::default());
    let curve = Reduced::new(&model);
    let heights = Heights::new(&model, &budget).unwrap();
    let circle = Circle::new(&model, 64, &budget).unwrap();
    let basis = basis_of(&["-2", "-1", "0"].map(|x| lift(&model, x)), &heights);
    let mut form = LinearForm::new(&curve, &basis, 2, &circle, &budget);
    let first = david::bound(&model, &basis, 2, &circle, &form);
    let last = form.reduce(&basis, first).unwrap().pop().unwrap();
    assert!(last < 40);

    let mut kept = BTreeSet::new();
    let keep = |n: &[i64]| kept.extend([n.to_vec(), n.iter().map(|n| -n).collect()]);
    let count = enumerate::candidates(&basis, &mut form, &12.into(), 0, &budget, keep).unwrap();
    let (mut inside, mut integral) = (0, 0);
    let box_of_vectors = (0..15i64.pow(3)).map(|i| [i % 15 - 7, i / 15 % 15 - 7, i / 225 - 7]);
    for n in box_of_vectors.filter(|n| *n > [0; 3]) {
        let point = model.combination(&n, &basis.points).unwrap();
        let height = heights.of(Some(&point)).unwrap();
        if point.x.is_integer() {
            integral += 1;
            assert!(height.is_below(&integer(&last)));
        }
        if height.is_below(&number(12)) {
            inside += 1;
            let lambda: Ball = circle.logarithm(&model.multiple(2, &point).unwrap()).abs();
            let allowed = lambda
                .ln()
                .is_below(&(&form.constant - &height.mul_pow2(-1)));
            assert!(allowed || !point.x.is_integer() || height.is_below(&integer(&form.threshold)));
            assert!(!allowed || kept.contains(&n[..]), "{n:?}");
        }
    }
    assert_eq!((inside, integral), (count, 18));
    assert!(kept.len() < inside as usize);
}
