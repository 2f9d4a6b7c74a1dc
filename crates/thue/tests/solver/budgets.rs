//! Deadlines, cancellation, limits: an answer without a proof must say so.

use super::*;
use rug::ops::Pow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::time::Duration;
use thue::{Budget, FormError, Incomplete, Reason, Stopped};

fn incomplete(text: &str, options: &Options) -> Incomplete {
    match text.parse::<Equation>().unwrap().solve(options) {
        Outcome::Incomplete(incomplete) => incomplete,
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn a_degree_above_the_maximum_is_searched() {
    let found = incomplete("x^5 - 3y^5 = 29", &Options::default().with_max_degree(4));
    assert_eq!(found.solutions(), solve("x^5 - 3y^5 = 29").solutions());
    assert_eq!(
        *found.reason(),
        Reason::Degree {
            degree: 5,
            limit: 4
        }
    );
    assert_eq!(found.searched(), Some(&Integer::from(10).pow(1000)));
    assert!(found.to_string().ends_with("10^1000"));
}

/// Cancels at each report in turn; the solver must then finish with a fresh budget.
#[test]
fn a_cancelled_solver_claims_nothing_and_can_go_on() {
    let (form, m) = (form(&[3, -7, 0, 11, 2, -5]), 4.into());
    let expected = proved(&form, &m);
    for stop_at in 0.. {
        let (flag, reports) = (Arc::new(AtomicBool::new(false)), AtomicU32::new(0));
        let budget = Budget::default()
            .with_cancel(flag.clone())
            .with_progress(move |_| {
                flag.fetch_or(
                    reports.fetch_add(1, Ordering::Relaxed) == stop_at,
                    Ordering::Relaxed,
                );
            });
        let mut solver = Solver::new(&form, &Options::default().with_budget(budget));
        let Outcome::Incomplete(stopped) = solver.solve(&m) else {
            assert!(stop_at > 3);
            break;
        };
        assert_eq!(*stopped.reason(), Reason::Stopped(Stopped::Cancelled));
        assert!(stopped.solutions().iter().all(|p| expected.contains(p)));
        solver.set_options(&Options::default());
        let resumed = solver.solve(&m);
        assert!(resumed.is_proved() && resumed.solutions() == expected);
    }
}

#[test]
fn a_right_side_that_is_not_factored_is_named() {
    let hard = Integer::from(10).pow(70).next_prime() * Integer::from(10).pow(71).next_prime();
    let budget = Budget::default().with_timeout(Duration::from_millis(300));
    let found = incomplete(
        &format!("x^3 - 2y^3 = {hard}"),
        &Options::default().with_budget(budget),
    );
    assert!(
        found.reason().to_string().contains(&hard.to_string()),
        "{found}"
    );
}

#[test]
fn limits_are_reported() {
    let options = Options::default();
    let split_primes = (5..300u32)
        .step_by(4)
        .filter(|&p| arith::is_prime_u64(p.into()));
    let many = format!(
        "x^2 + y^2 = {}",
        split_primes.map(Integer::from).product::<Integer>()
    );
    assert_eq!(*incomplete(&many, &options).reason(), Reason::TooManyCases);
    let large = incomplete("x^3 - (10^90 + 7)y^3 - 10^50 xy^2 = 1", &options);
    assert_eq!(*large.reason(), Reason::FieldTooLarge);
    assert_eq!(large.solutions(), [(1, 0)]);
    let outcome = Solver::new(&form(&[1, 0, 0, -2]), &options).solve_up_to(&u64::MAX.into());
    assert!(matches!(outcome, Outcome::Incomplete(i) if *i.reason() == Reason::LargeInequality));
}

#[test]
fn a_discriminant_of_thirty_thousand_digits_is_not_factored() {
    let budget = Budget::default().with_timeout(Duration::from_millis(300));
    let found = incomplete(
        "x^3 + 10^9999 xy^2 + 3y^3 = 1",
        &Options::default().with_budget(budget),
    );
    assert!(found.solutions().contains(&[1.into(), 0.into()].into()));
}

#[test]
fn a_form_past_the_limits_is_left_open_with_its_reason() {
    let (degree, limit) = (256, thue::MAX_DEGREE);
    for (coefficients, reason) in [
        (vec![1; 257], Reason::Degree { degree, limit }),
        (vec![0; 4], Reason::Degenerate(FormError::Zero)),
        (vec![1], Reason::Degenerate(FormError::Constant)),
    ] {
        let options = Options::default().with_max_degree(1000);
        let mut solver = Solver::new(&Form::from_coefficients(coefficients), &options);
        let one = &Integer::from(1);
        for outcome in [
            solver.solve(one),
            solver.solve(&0.into()),
            solver.solve_up_to(one),
        ] {
            let Outcome::Incomplete(open) = outcome else {
                panic!("{reason} was settled");
            };
            assert_eq!((open.reason(), open.searched()), (&reason, None));
        }
    }
}
