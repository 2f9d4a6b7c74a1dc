//! Each route of the solver has a certificate, which verifies with the solver's status.

use crate::{file, of_thue, quick};
use lrn_certify::Entry;
use lrn_check::Status;
use lrn_driver::{Exponents, Problem};
use serde_json::Value;

#[track_caller]
fn verifies(text: &str, status: Status, name: impl std::fmt::Debug) {
    let report = lrn_check::verify(text.as_bytes(), |_| {});
    let report = report.unwrap_or_else(|rejection| panic!("{name:?}: {rejection}"));
    assert_eq!(report.count(status), 1, "{name:?}");
}

fn stored(cases: &str, wanted: impl Fn(&thue::Equation) -> bool) -> usize {
    let mut count = 0;
    for line in cases.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let input = case["input"].as_str().unwrap();
        if wanted(&input.parse().unwrap()) {
            verifies(
                &of_thue(input, &thue::Options::default()),
                Status::Proved,
                input,
            );
            count += 1;
        }
    }
    count
}

#[test]
fn stored_thue_equations() {
    assert_eq!(
        stored(include_str!("../../../../fixtures/thue.jsonl"), |_| true),
        314
    );
}

#[test]
fn many_sublattices_large_indices_and_large_parameters() {
    let cliffs = include_str!("../../../../fixtures/thue-cliffs.jsonl");
    assert_eq!(stored(cliffs, |_| true), 6);
}

#[test]
fn the_ladder_up_to_degree_seven() {
    let ladder = include_str!("../../../../fixtures/thue-ladder.jsonl");
    assert_eq!(stored(ladder, |equation| equation.form().degree() <= 7), 72);
}

#[test]
fn families_inequalities_and_open_equations() {
    let options = thue::Options::default().with_max_degree(4);
    for (input, status) in [
        ("x^2 - 2*y^2 = 7", Status::Infinite),
        ("x^2 - 13*y^2 = -4", Status::Infinite),
        ("3*x + 5*y = 7", Status::Infinite),
        ("(x - 2*y)^3 = 8", Status::Infinite),
        ("x^3 - y^3 = 0", Status::Infinite),
        ("(x^2 - 3*y^2)^2 = 1", Status::Infinite),
        ("|x^3 - y^3| <= 7", Status::Infinite),
        ("|x^2 - 2*y^2| <= 2", Status::Infinite),
        ("|x^3 - 2*y^3| <= 20", Status::Proved),
        ("|x^4 + y^4| <= 20", Status::Proved),
        ("x^3 - 2*y^3 = 0", Status::Proved),
        ("x^5 - 2*y^5 = 1", Status::Incomplete),
    ] {
        verifies(&of_thue(input, &options), status, input);
    }
}

fn answer_verifies(problem: &Problem) -> Status {
    let answer = problem.solve(&quick()).unwrap();
    let status = match answer.status() {
        lrn_driver::Status::Proved => Status::Proved,
        _ => Status::Incomplete,
    };
    verifies(&file(&Entry::answer(&answer).unwrap()), status, problem);
    status
}

#[test]
fn general_problems() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut statuses = Vec::new();
    for _ in 0..150 {
        let lambda = random.choice([1, 1, 1, 2, 3, 4, 6, 8, 9]).unwrap();
        let c2 = random.u64(1..100) * random.choice([1, 1, 4, 8, 9, 27]).unwrap();
        let one = Exponents::One(random.u64(3..16));
        let exponents = random
            .choice([Exponents::Basic, Exponents::All, one])
            .unwrap();
        let problem = Problem::new(random.u64(1..20), c2)
            .and_then(|problem| problem.with_lambda(lambda))
            .and_then(|problem| {
                problem
                    .with_any_gcd(random.bool())
                    .with_exponents(exponents)
            });
        statuses.push(answer_verifies(&problem.unwrap()));
    }
    assert!(statuses.contains(&Status::Proved) && statuses.contains(&Status::Incomplete));
}

#[test]
fn fixed_bases_with_both_signs() {
    let mut random = fastrand::Rng::with_seed(2);
    for trial in 0..60 {
        let c1 = random.i64(1..8);
        let c2 = [
            random.i64(1..60),
            -random.i64(1..60),
            -c1 * random.i64(1..9).pow(2),
        ][trial % 3];
        let base = Exponents::Base(random.u64(2..13).into());
        let problem = Problem::new(c1, c2)
            .and_then(|problem| problem.with_lambda(random.u64(1..5)))
            .and_then(|problem| problem.with_exponents(base));
        assert_eq!(answer_verifies(&problem.unwrap()), Status::Proved);
    }
}

#[test]
fn an_absolute_value_is_a_statement_for_each_sign() {
    use Status::{Infinite, Proved};
    for (input, statuses) in [
        ("|x^3 - 2*y^3| = 3", [Proved, Proved]),
        ("x^4 - 2*y^4 = ±1", [Proved, Proved]),
        ("|x*y*(x + y)| = 30", [Proved, Proved]),
        ("|-(x^3 - 2*y^3)^2| = 9", [Proved, Proved]),
        ("|2*x^3 - 4*y^3| = 3", [Proved, Proved]),
        ("|x^2 - 3*y^2| = 1", [Infinite, Proved]),
        ("|x^2 - 2*y^2| = 7", [Infinite, Infinite]),
        ("|-(x - y)^2| = 4", [Proved, Infinite]),
    ] {
        let text = of_thue(input, &thue::Options::default());
        let mut found = Vec::new();
        lrn_check::verify(text.as_bytes(), |statement| found.push(statement.status()))
            .unwrap_or_else(|rejection| panic!("{input}: {rejection}"));
        assert_eq!(found, statuses, "{input}");
    }
}
