//! Answers from PARI and from the literature.

use super::*;

fn check_fixture(name: &str, wanted: impl Fn(&Equation) -> bool) -> usize {
    let path = format!("{}/../../fixtures/{name}", env!("CARGO_MANIFEST_DIR"));
    let mut count = 0;
    for line in std::fs::read_to_string(path).unwrap().lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let equation: Equation = case["input"].as_str().unwrap().parse().unwrap();
        if wanted(&equation) {
            let pair = |p: &serde_json::Value| {
                [0, 1]
                    .map(|i| p[i].as_str().unwrap().parse().unwrap())
                    .into()
            };
            let mut expected: Vec<Solution> = case["solutions"]
                .as_array()
                .unwrap()
                .iter()
                .map(pair)
                .collect();
            expected.sort();
            assert_eq!(
                proved(equation.form(), equation.rhs()),
                expected,
                "{equation}"
            );
            count += 1;
        }
    }
    count
}

#[test]
fn many_sublattices_large_indices_and_large_parameters() {
    assert_eq!(check_fixture("thue-cliffs.jsonl", |_| true), 6);
}

#[test]
fn equations_of_every_shape() {
    assert!(check_fixture("thue.jsonl", |_| true) > 300);
}

#[test]
fn forms_of_the_descent_to_degree_13() {
    assert!(
        check_fixture("thue-ladder.jsonl", |equation| equation.form().degree()
            <= 13)
            > 80
    );
}

/// Thomas and Mignotte: for `a ≥ 4` there are only the three trivial solutions.
#[test]
fn the_simplest_cubics_with_a_huge_parameter() {
    for a in ["4", "10^6", "10^40", "10^150"] {
        let outcome = solve(&format!("x^3 - ({a} - 1)x^2y - ({a} + 2)xy^2 - y^3 = 1"));
        assert!(outcome.is_proved(), "{outcome:?}");
        assert_eq!(outcome.solutions(), [(-1, 1), (0, -1), (1, 0)]);
    }
}

#[test]
fn the_taxicab_numbers_have_their_representations() {
    for (m, count) in [
        (1729u64, 2),
        (87_539_319, 3),
        (6_963_472_309_248, 4),
        (48_988_659_276_962_496, 5),
    ] {
        let solutions = proved(&form(&[1, 0, 0, 1]), &m.into());
        assert_eq!(
            solutions.iter().filter(|p| p.x > 0 && p.x < p.y).count(),
            count
        );
    }
}

/// Jacobi: `4·∏(e + 1)` over the primes that are 1 modulo 4.
#[test]
fn sums_of_two_squares_are_counted_right() {
    let outcome = solve("x^2 + y^2 = 2^7 * 3^4 * 5^6 * 13^3 * 17 * 29 * 1000000009");
    assert!(outcome.is_proved());
    assert_eq!(outcome.solutions().len(), 4 * 7 * 4 * 2 * 2 * 2);
}

#[test]
fn the_explanation_names_each_step() {
    let Outcome::Proved(proved) = solve("x^3 - 2y^3 = 3") else {
        panic!()
    };
    let text = proved.proof().to_string();
    for step in [
        "irreducible",
        "modulo 3",
        "Friedman",
        "Matveev",
        "Continued fractions",
    ] {
        assert!(text.contains(step), "{text}");
    }
}

/// Galois fields give exact relations between the logarithms, which no reduction removes.
#[test]
fn the_simplest_cubics_and_quartics_with_ramified_values() {
    for a in 0..25 {
        let discriminant = a * a + 3 * a + 9;
        let cubic = (
            form(&[1, -a, -a - 3, -1]),
            [1, 2187, 2 * a + 3, discriminant],
        );
        let quartic = (form(&[1, -a - 4, -6, a + 4, 1]), [1, -1, 4, -4]);
        for (form, values) in [cubic, quartic] {
            for m in values {
                let expected = brute_force(&form, 20, |value| value == m);
                assert_eq!(within(&proved(&form, &m.into()), 20), expected);
            }
        }
    }
}

/// The small elements of these ideals all hold ramified primes, or primes of higher degree.
#[test]
fn ideals_whose_small_elements_do_not_factor() {
    for (form, m) in [
        (form(&[4, -36, -49, 5, 5]), 1),
        (form(&[-3, -4, -4, 2, 1, -5]), 47),
    ] {
        let expected = brute_force(&form, 30, |value| value == m);
        assert_eq!(proved(&form, &m.into()), expected);
    }
}

/// By PARI, the ramified prime above 2 has order 2 in the class group, so no odd power has a generator.
#[test]
fn a_generator_belongs_to_a_principal_power() {
    use thue::proof::{Closure, Route};
    let Outcome::Proved(proved) = solve("[1, 1, 12, -6] = 2") else {
        panic!()
    };
    let Route::Sublattices { cases, .. } = &proved.proof().route else {
        panic!()
    };
    let is_even = |case: &thue::proof::Case| matches!(&case.closure, Closure::Baker(bounds) if bounds.generator.power.is_even());
    assert!(cases.iter().any(is_even));
}
