//! What an incomplete answer says, and the limits that make it so.

mod common;

use common::*;
use lrn_driver::proof::Closure;
use lrn_driver::{Answer, Budget, Condition, Exponents, Options, Problem, Reason, Status};
use rug::Integer;
use rug::ops::Pow;
use std::collections::HashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Each open case with its search.
fn lines(problem: &Problem, options: &Options) -> Vec<String> {
    let answer = problem.solve(options).unwrap();
    let line = |open: &lrn_driver::Open| {
        format!(
            "{}: {}",
            open.case(),
            open.searched.as_deref().unwrap_or("none")
        )
    };
    answer.open().iter().map(line).collect()
}

fn only_search() -> Options {
    quick().with_max_degree(2)
}

#[test]
fn a_composite_exponent_takes_the_root_of_the_bound() {
    let only = |n| {
        lines(
            &with(&problem(1, 7, 1, false), Exponents::One(n)),
            &only_search(),
        )
    };
    assert_eq!(only(5), ["y even, n = 5: y < 10^1000"]);
    assert_eq!(
        only(35),
        ["y even, n = 35, through its divisor 5: y < 10^142"]
    );
    // 10^(1000/625) is 39.8, and 10^(1000/15625) is below 2.
    assert_eq!(
        only(5 * 625),
        ["y even, n = 3125, through its divisor 5: y <= 39"]
    );
    assert_eq!(
        only(78_125),
        ["y even, n = 78125, through its divisor 5: none"]
    );
}

#[test]
fn the_direct_search_is_rooted_too() {
    // The point with y = 1 survives for every exponent, and 307 is past the Thue solver.
    let only = |n| with(&problem(1, 2, 3, false), Exponents::One(n));
    assert_eq!(
        lines(&only(307), &quick()),
        ["x prime to 3, n = 307: y <= 100"]
    );
    assert_eq!(
        lines(&only(307 * 307), &quick()),
        ["x prime to 3, n = 94249, through its divisor 307: none"]
    );
    let answer = only(307).solve(&quick()).unwrap();
    assert!(!answer.open()[0].to_string().contains("--max-degree"));
}

#[test]
fn all_exponents_leaves_the_multiples_open() {
    let lines = lines(&with(&problem(1, 28, 1, true), Exponents::All), &quick());
    for line in [
        "y even, n a multiple of 17: y^n < 10^17000",
        "y even, n with a prime factor > 60: y <= 100, prime n <= 300",
    ] {
        assert!(lines.iter().any(|found| found == line), "{lines:?}");
    }
}

#[test]
fn a_fixed_base_is_searched_in_n() {
    let powers = with(&problem(1, 7, 1, true), Exponents::Base(2.into()));
    // 2³³²¹ < 10¹⁰⁰⁰ < 2³³²².
    assert_eq!(
        lines(&powers, &only_search()),
        ["n = 0 (mod 3): n <= 9963", "n = 1 (mod 3): n <= 9964"]
    );
}

#[test]
fn a_point_with_y_one_need_not_be_a_solution() {
    let answer = problem(9, 10, 11, false).solve(&quick()).unwrap();
    let reason = &answer.open().last().unwrap().reason;
    assert_eq!(answer.x_with_y_one(), None);
    assert!(reason.to_string().contains("a rational point with y = 1"));
}

#[test]
fn after_a_stop_no_class_is_listed_and_no_case_twice() {
    let stop = Arc::new(AtomicBool::new(false));
    let options = quick().with_budget(Budget::default().with_cancel(stop.clone()));
    // This puts the class group in the cache.
    problem(1, 1, 1, false).solve(&options).unwrap();
    stop.store(true, Ordering::Relaxed);
    let answer = problem(1, 1, 5 * 13 * 17 * 29, false)
        .solve(&options)
        .unwrap();
    let branches = &descent(&answer).branches;
    assert_eq!(branches.len(), 8);
    for branch in branches {
        assert!(branch.steps.is_empty());
        assert_eq!(
            (&branch.unreached[..], branch.open_above),
            (&[3, 4, 5, 7].map(Integer::from)[..], Some(7))
        );
    }
    let cases: HashSet<_> = answer.open().iter().map(|open| open.case()).collect();
    assert_eq!((cases.len(), answer.open().len()), (5, 5));
    assert!(answer.explanation().contains("n = 3: open"));
}

#[test]
fn a_hard_c1_is_not_factored_for_its_conditions() {
    let ten = |k| Integer::from(10).pow(k);
    let hard = ten(60).next_prime() * (ten(61) * 3_u32).next_prime();
    let broken = |c1: Integer| Problem::new(c1, 2).unwrap().broken_condition();
    assert_eq!(broken(hard.clone()), None);
    for square in [
        hard.clone().square(),
        hard.clone() * 9,
        hard.square() * 1_000_003,
    ] {
        assert_eq!(broken(square), Some(Condition::SquareFactor));
    }
}

#[test]
fn an_empty_condition_is_not_stated() {
    for c2 in [1, -1] {
        let cubes = with(&problem(2, c2, 1, false), Exponents::One(3));
        assert_eq!(cubes.conditions(), "x >= 1, y >= 2");
    }
}

/// With an exponent that needs no Thue equation.
fn default_limit(problem: &Problem) -> u32 {
    let cheap = with(problem, Exponents::One(100_000_007));
    cheap.solve(&Options::default()).unwrap().max_degree()
}

#[test]
fn the_default_degree_falls_as_the_field_grows() {
    assert_eq!(default_limit(&problem(10, 443, 1, false)), 29);
    assert_eq!(default_limit(&problem(1, 100_000_037, 1, false)), 13);
    assert_eq!(default_limit(&problem(1, 10_000_000_033_u64, 1, false)), 11);
    // A split prime of λ ramifies in the field of the form.
    assert_eq!(default_limit(&problem(1, 1, 1_000_033, false)), 9);
}

#[test]
fn the_default_degree_reaches_each_form_of_degree_23_or_29_in_the_wide_table() {
    let pairs = (1..=10).flat_map(|c1| (1..=1000).map(move |c2| problem(c1, c2, 1, false)));
    let survives =
        |answer: &Answer| classes(answer).any(|class| matches!(class.closure, Closure::Open(_)));
    let mut needed = 0;
    for pair in pairs.filter(|pair| pair.broken_condition().is_none()) {
        for n in [23, 29] {
            let answer = with(&pair, Exponents::One(n)).solve(&only_search());
            if survives(&answer.unwrap()) {
                assert!(u64::from(default_limit(&pair)) >= n, "{pair}");
                needed += 1;
            }
        }
    }
    assert!(needed > 0);
}

#[test]
fn the_limit_that_applied_is_named_and_an_explicit_one_is_obeyed() {
    // x = 1 and y = 2 make a class of degree 19 that no sieve closes.
    let planted = with(&problem(1, 3 * (1 << 19) - 1, 3, false), Exponents::One(19));
    for (options, limit) in [(Options::default(), 15), (quick().with_max_degree(18), 18)] {
        let answer = planted.solve(&options).unwrap();
        assert_eq!(
            (answer.status(), answer.max_degree()),
            (Status::Incomplete, limit)
        );
        assert!(answer.solutions().contains(&solution(1, 2, 19)));
        let reason = &answer.open()[0].reason;
        assert_eq!(*reason, Reason::MaxDegree(limit));
        assert!(
            reason
                .to_string()
                .ends_with(&format!("{limit}, which --max-degree raises"))
        );
    }
}
