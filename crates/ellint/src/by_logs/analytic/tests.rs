//! Each step against PARI's values in `fixtures/curve-ranks.jsonl`, or against brute force.

use super::*;
use crate::by_logs::heegner::{self, Forecast};
use crate::by_logs::{height::Heights, torsion::Torsion};
use crate::model::Model;
use crate::tate::Conductor;
use crate::testing::{model, stored_ranks};
use arith::word::kronecker;
use ball::{Ball, Mag};
use serde_json::Value;

/// The stored curves whose series are short.
fn cases() -> impl Iterator<Item = (Model, Value)> {
    stored_ranks().filter(|(_, case)| case["conductor"].as_u64().unwrap() < 100_000_000)
}

fn series(model: &Model) -> Series<'_> {
    Series::new(model, Conductor::new(model, 1 << 30).unwrap())
}

/// Whether the ball holds PARI's L(E, 1) or L′(E, 1), which is 0 from rank 2 on.
fn holds_leading(ball: &Ball, case: &Value) -> bool {
    let leading = match case["rank"].as_u64().unwrap() {
        0 | 1 => case["leading"].as_f64().unwrap(),
        _ => 0.0,
    };
    let leading = Ball::new(rug::Float::with_val(64, leading), Mag::pow2(-39));
    (ball - &leading).contains_zero()
}

#[test]
fn the_rank_is_paris_and_none_is_claimed_from_rank_two_on() {
    let mut counts = [0; 5];
    for (model, case) in cases() {
        let proof = rank(&mut series(&model), &Budget::default()).unwrap();
        let wanted = case["rank"].as_u64().unwrap() as usize;
        let value = proof.as_ref().map(AnalyticRank::value);
        assert_eq!(value, (wanted < 2).then_some(wanted), "{case}");
        assert!(proof.is_none_or(|proof| holds_leading(&proof.leading, &case)));
        counts[wanted] += 1;
    }
    assert!(counts.iter().all(|&count| count > 0), "{counts:?}");
}

#[test]
fn a_sum_cut_short_still_holds_the_true_value() {
    let budget = Budget::default();
    for (model, case) in cases().step_by(3) {
        let mut series = series(&model);
        let conductor = series.conductor.value;
        for terms in [1, 2, 5, 20, 300] {
            let sums = Sums::new(series.up_to(terms, &budget).unwrap(), conductor, &budget);
            let (wanted, leading) = match case["sign"] == 1 {
                true => (Sign::Plus, sums.value()),
                false => (Sign::Minus, sums.derivative()),
            };
            assert!(holds_leading(&leading.unwrap(), &case), "{terms} {case}");
            assert!(sign(&sums).unwrap().is_none_or(|sign| sign == wanted));
        }
    }
}

#[test]
fn the_tails_hold_the_largest_coefficients_allowed() {
    let budget = Budget::default();
    let extreme: Vec<i32> = (0..4000).map(|n| 2 * n).collect();
    let all = |terms: usize| {
        let sums = Sums::new(&extreme[..terms], 100_000, &budget);
        [sums.theta(&ratio(9, 8)), sums.value(), sums.derivative()].map(Result::unwrap)
    };
    let whole = all(extreme.len());
    for terms in [2, 50, 300, 600] {
        for (short, whole) in all(terms).iter().zip(&whole) {
            assert!((short - whole).contains_zero(), "{terms}: {short} {whole}");
        }
    }
}

#[test]
fn a_wrong_conductor_proves_nothing() {
    for (model, case) in cases().step_by(7) {
        let mut series = series(&model);
        series.conductor.value *= 2;
        assert!(
            rank(&mut series, &Budget::default()).unwrap().is_none(),
            "{case}"
        );
    }
}

#[test]
fn the_coefficients_count_points() {
    // The first has complex multiplication, and so many groups of small exponent.
    for text in ["[-1,0]", "[1,0,0,16353089,-335543012233]"] {
        let model = model(text);
        let (mut series, cubic) = (series(&model), model.cubic());
        series.up_to(700, &Budget::default()).unwrap();
        let a = series.up_to(2000, &Budget::default()).unwrap();
        for p in arith::primes().skip(1).take_while(|&p| p < 2000) {
            let value = |x: u64| cubic.eval(&x.into(), &1.into()).mod_u(p as u32);
            let excess: i32 = (0..p).map(|x| kronecker(value(x).into(), p)).sum();
            assert_eq!(a[p as usize], -excess, "{text} at {p}");
        }
    }
}

#[test]
fn a_heegner_point_has_the_height_of_cremonas_generator() {
    let (budget, mut count) = (Budget::default(), 0);
    for (model, case) in cases() {
        let Some(wanted) = case["height"].as_f64() else {
            continue;
        };
        let mut series = series(&model);
        let proof = rank(&mut series, &budget).unwrap().unwrap();
        let forecast = Forecast::new(&model, &proof, &Torsion::new(&model), &budget).unwrap();
        let point = heegner::point(&mut series, &forecast, 100_000, &budget).unwrap();
        let height = Heights::new(&model, &budget).unwrap().of(point.as_ref());
        // Only 1610f3 has a Ш, of order 4.
        let wanted = wanted * if case["label"] == "1610f3" { 4.0 } else { 1.0 };
        for height in [forecast.height, height.unwrap().to_f64()] {
            assert!((height - wanted).abs() < 1e-4, "{height} {case}");
        }
        count += 1;
    }
    assert!(count > 30, "{count}");
}
