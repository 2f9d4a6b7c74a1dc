//! The two methods against each other, and what is said when there is no proof.

use ellint::{Budget, Curve, Error, Integer, Method, Options, Outcome, Reason, Status, Stopped};
use rug::ops::Pow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// A second descent leaves the rank between 0 and 2, and the conductor is past the limit.
const UNSETTLED: &str = "[-18089^2,0]";

fn by(method: Method, curve: &Curve) -> Outcome {
    curve.integral_points(&Options::default().with_method(method))
}

fn from(text: &str, generators: &str) -> Result<Outcome, Error> {
    let options = Options::default().with_method(Method::EllipticLog);
    text.parse::<Curve>()?
        .integral_points_from(&ellint::parse_points(generators)?, &options)
}

fn reasons(outcome: &Outcome) -> Vec<Reason> {
    match outcome.status() {
        Status::Incomplete(open) => open.reasons().iter().map(|(_, r)| r.clone()).collect(),
        status => panic!("{status:?}"),
    }
}

/// The curve in the coordinates x′ = u²x − r and y′ = u³y − s·x′ − t.
fn transformed(curve: &Curve, u: i64, [r, s, t]: [i64; 3]) -> Curve {
    let scale = |(i, weight): (usize, u32)| Integer::from(u).pow(weight) * &curve.coefficients()[i];
    let [a1, a2, a3, a4, a6] = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 6)].map(scale);
    let (x, y) = ("(x + R)", "(y + S*x + T)");
    let text =
        format!("{y}^2 + ({a1})*{x}*{y} + ({a3})*{y} = {x}^3 + ({a2})*{x}^2 + ({a4})*{x} + ({a6})");
    let values = [("R", r), ("S", s), ("T", t)].into_iter();
    values
        .fold(text, |text, (name, n)| {
            text.replace(name, &format!("({n})"))
        })
        .parse()
        .unwrap()
}

#[test]
fn the_methods_agree_on_random_models() {
    let mut rng = fastrand::Rng::with_seed(10);
    let (mut both, mut points) = (0, 0);
    for i in 0..250 {
        let Ok(curve) = Curve::new([rng.i32(0..2), rng.i32(-12..12), 0, rng.i32(-60..60), 0])
        else {
            continue;
        };
        // A large shift takes the points out of the direct search's reach.
        let shift = [rng.i64(1 << 40..1 << 41), rng.i64(-3..3), rng.i64(-99..99)];
        let curve = transformed(&curve, [1, 1, 2, 3, 10][i % 5], shift);
        let (first, second) = (by(Method::Thue, &curve), by(Method::EllipticLog, &curve));
        assert!(first.is_proved(), "{curve}");
        if second.is_proved() {
            assert_eq!(first.points(), second.points(), "{curve}");
            both += 1;
            points += first.points().len();
        }
    }
    assert!(both > 235 && points > 900, "{both} {points}");
}

#[test]
fn large_planted_points_are_found() {
    // Elkies's x with x³ − y² = 1641843 is far beyond any direct search.
    let outcome = by(Method::Auto, &Curve::short(0, -1_641_843).unwrap());
    assert!(outcome.is_proved());
    assert_eq!(outcome.points().last().unwrap().x, 5_853_886_516_781_223u64);

    // The point with x = 3s² on y² = x³ + ax² + bx, which no search for quartics would reach.
    let (s, a) = (1009i64, 77);
    let t = (3 * s.pow(4) + a * s * s).isqrt();
    let curve = Curve::new([0, a, 0, 3 * (t * t - 3 * s.pow(4) - a * s * s), 0]).unwrap();
    let outcome = by(Method::Thue, &curve);
    assert!(outcome.is_proved() && outcome.points().iter().any(|p| p.x == 3 * s * s));
}

#[test]
fn points_that_sage_has_missed_are_found() {
    let cases = [
        ("[-468, 2592]", 168),
        ("[-468, 2592]", 381),
        ("[1,-1,1,-11,16]", 20_829_482),
    ];
    for (text, x) in cases {
        for method in [Method::Auto, Method::Thue] {
            let outcome = by(method, &text.parse().unwrap());
            assert!(outcome.is_proved() && outcome.points().iter().any(|p| p.x == x));
        }
    }
}

#[test]
fn given_generators_are_saturated_and_only_their_rank_is_assumed() {
    let outcome = from("[1,0,1,-118,584]", "[(4, 11), (4, -16), (-11, 29)]").unwrap();
    assert_eq!(outcome.points().last().unwrap().x, 507_525_709);
    assert!(outcome.is_proved());

    let rank_three = from("[0,0,1,-7,6]", "[[816, 23309], [406, 8180], [342, 6324]]").unwrap();
    let Status::Conditional(proof, assumption) = rank_three.status() else {
        panic!("{rank_three:?}");
    };
    assert_eq!((assumption.rank, rank_three.is_proved()), (3, false));
    assert!(proof.to_string().contains("The rank is assumed to be 3"));
    assert_eq!(
        rank_three.points(),
        by(Method::Thue, &"[0,0,1,-7,6]".parse().unwrap()).points()
    );
    assert!(matches!(
        from(UNSETTLED, "[]").unwrap().status(),
        Status::Conditional(..)
    ));
}

#[test]
fn descent_removes_the_assumption_and_completes_the_generators() {
    for generators in ["[(-2, 48), (-16, 120)]", "[(-2, 48)]", "[]"] {
        let outcome = from("[-1156,0]", generators).unwrap();
        assert!(outcome.is_proved() && outcome.proof().unwrap().rank() == Some(2));
    }
}

#[test]
fn wrong_generators_are_caught() {
    let error = from("[0,17]", "(2, 5), (3, 5)").unwrap_err();
    assert_eq!(
        error.to_string(),
        "the generator (3, 5) is not on the curve"
    );
    let outcome = from("[0,17]", "(2, 5)").unwrap();
    assert!(matches!(
        reasons(&outcome)[..],
        [Reason::TooFewGenerators(_)]
    ));
}

#[test]
fn no_basis_means_incomplete_and_auto_falls_back() {
    let curve = UNSETTLED.parse().unwrap();
    let gap = reasons(&by(Method::EllipticLog, &curve));
    assert!(matches!(
        gap[..],
        [Reason::RankGap {
            lower: 0,
            upper: 2,
            ..
        }]
    ));
    assert_eq!(by(Method::Auto, &curve).method(), Some(Method::Thue));
    let unknown = reasons(&by(Method::EllipticLog, &Curve::short(0, 17).unwrap()));
    assert!(matches!(unknown[..], [Reason::NoIsogeny { lower: 2, .. }]));
}

#[test]
fn curves_past_the_limits_are_refused_with_the_points_in_reach() {
    for text in [
        "[10^30 + 1, 49]",
        "[0, (10^20 + 39)^2]",
        "[3^20000 + 1, 49]",
        "[7^3000 + 2, 0]",
    ] {
        let outcome = by(Method::Auto, &text.parse().unwrap());
        assert!(
            matches!(reasons(&outcome)[..], [Reason::TooLarge { .. }, _]),
            "{text}"
        );
        assert!(outcome.points().iter().any(|point| point.x == 0));
    }
}

#[test]
fn hopeless_factoring_and_scaling_are_not_attempted() {
    for text in ["[7^300 + 2, 0]", "[0, 17 * 2^6000]"] {
        let outcome = by(Method::Auto, &text.parse().unwrap());
        let reasons = reasons(&outcome);
        assert!(matches!(reasons[0], Reason::TooLarge { .. }), "{text}");
        assert!(!matches!(reasons[1], Reason::Factoring(_)), "{text}");
    }
}

#[test]
fn a_spent_budget_gives_the_small_points_as_incomplete() {
    let budget = Budget::default().with_timeout(Duration::ZERO);
    for method in [Method::Auto, Method::Thue, Method::EllipticLog] {
        let options = Options::default()
            .with_method(method)
            .with_budget(budget.clone());
        let outcome = Curve::short(-36, 0).unwrap().integral_points(&options);
        assert_eq!(reasons(&outcome), [Reason::Stopped(Stopped::Deadline)]);
        assert_eq!(outcome.points().len(), 13);
    }
}

#[test]
fn a_long_search_reports_progress_and_can_be_cancelled() {
    let flag = Arc::new(AtomicBool::new(false));
    let budget = Budget::default().with_cancel(flag.clone());
    let budget = budget.with_progress(move |_| flag.store(true, Ordering::Relaxed));
    let curve = Curve::short(20_000_001, 1).unwrap();
    let outcome = curve.integral_points(&Options::default().with_budget(budget));
    assert_eq!(reasons(&outcome), [Reason::Stopped(Stopped::Cancelled)]);
}
