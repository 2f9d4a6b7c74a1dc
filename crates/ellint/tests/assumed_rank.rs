//! The rank is assumed only when no proof is found, and when nothing known contradicts it.

use ellint::{Budget, Curve, Options, Outcome, Progress, Status};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

#[test]
fn a_point_that_a_search_finds_refutes_rank_zero() {
    for (text, x) in [
        ("[0, -1004121]", 270_153),
        ("[1, 2999990999971999970]", 1_000_003),
    ] {
        let curve: Curve = text.parse().unwrap();
        let outcome = curve
            .integral_points_from(&[], &Options::default())
            .unwrap();
        assert!(outcome.points().iter().any(|point| point.x == x), "{text}");
    }
}

/// Of rank 2, with a second generator that is integral and far beyond any search.
const MORDELL: &str = "y^2 = x^3 - 5190544";

fn from(text: &str, generators: &str, options: &Options) -> Outcome {
    let (curve, generators) = (text.parse::<Curve>(), ellint::parse_points(generators));
    curve
        .unwrap()
        .integral_points_from(&generators.unwrap(), options)
        .unwrap()
}

/// A distant deadline, and a stop at the first report that `is_last` accepts.
fn stopping(is_last: impl Fn(Progress) -> bool + Send + Sync + 'static) -> Options {
    let flag = Arc::new(AtomicBool::new(false));
    let budget = Budget::default().with_timeout(Duration::from_secs(3600));
    let budget = budget
        .with_cancel(flag.clone())
        .with_progress(move |progress| {
            flag.fetch_or(is_last(progress), Ordering::Relaxed);
        });
    Options::default().with_budget(budget)
}

#[test]
fn auto_proves_what_it_can_whatever_the_generators() {
    for (text, generators) in [
        (MORDELL, "[[1865, 80509]]"),
        (MORDELL, "[]"),
        ("[0,0,1,-7,6]", "[[0, 2], [1, 0], [2, 0]]"),
        ("[-1156,0]", "[(-2, 48)]"),
        ("[1,0,1,-17802634,-58013330308]", "[[17728, 2271059]]"),
        ("[1,1,0,81710302,576603336052]", "[]"),
    ] {
        let plain = text
            .parse::<Curve>()
            .unwrap()
            .integral_points(&Options::default());
        for options in [Options::default(), stopping(|_| false)] {
            let outcome = from(text, generators, &options);
            assert!(outcome.is_proved(), "{text}");
            assert_eq!(outcome.points(), plain.points(), "{text}");
            assert_eq!(
                outcome.proof().unwrap().rank(),
                plain.proof().unwrap().rank()
            );
        }
    }
    let outcome = from(MORDELL, "[[1865, 80509]]", &Options::default());
    assert_eq!(outcome.points()[3].x, 35_495_694_227_489u64);
}

#[test]
fn a_proof_that_is_stopped_leaves_the_conditional_answer() {
    for (text, generators, stage, rank) in [
        (
            "[0,0,1,-7,6]",
            "[[0, 2], [1, 0], [2, 0]]",
            "Thue equations",
            3,
        ),
        (
            "[1,0,0,16353089,-335543012233]",
            "[]",
            "terms of the L-series",
            0,
        ),
    ] {
        let outcome = from(text, generators, &stopping(move |now| now.stage == stage));
        let Status::Conditional(_, assumption) = outcome.status() else {
            panic!("{outcome:?}");
        };
        assert_eq!(assumption.rank, rank);
    }
}

#[test]
fn a_point_met_by_a_stopped_proof_refutes_the_assumption() {
    let mut refuted = 0;
    for equations in 0..12 {
        let options = stopping(move |now| now.stage == "Thue equations" && now.done == equations);
        let outcome = from(MORDELL, "[[1865, 80509]]", &options);
        let is_conditional = matches!(outcome.status(), Status::Conditional(..));
        assert_eq!(is_conditional, outcome.points().len() == 2, "{outcome:?}");
        if let Status::Incomplete(open) = outcome.status() {
            assert!(
                open.to_string()
                    .contains("too few: the point (35495694227489, ")
            );
            refuted += 1;
        }
    }
    assert!(refuted > 0);
}

#[test]
fn a_rank_that_the_l_series_refutes_is_not_assumed() {
    let options = stopping(|now| now.stage == "terms of a Heegner point");
    let outcome = from("[1,1,0,81710302,576603336052]", "[]", &options);
    assert!(
        matches!(outcome.status(), Status::Incomplete(_)),
        "{outcome:?}"
    );
}
