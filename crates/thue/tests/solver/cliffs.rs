//! Kinds of equation on which the plain method stalls, and answers that would not fit in memory.

use super::*;
use rug::ops::Pow;
use thue::Reason;
use thue::proof::Route;

fn route(outcome: &Outcome) -> &Route {
    match outcome {
        Outcome::Proved(proved) => &proved.proof().route,
        other => panic!("{other:?}"),
    }
}

fn parsed(text: &str) -> Form {
    let equation: Equation = format!("{text} = 1").parse().unwrap();
    equation.form().clone()
}

/// Values at small points, until `wanted` has accepted the routes of three.
fn agrees_with_brute_force(text: &str, size: i64, wanted: impl Fn(&Route) -> bool) {
    let (form, mut rng) = (parsed(text), fastrand::Rng::with_seed(1));
    let mut solver = Solver::new(&form, &Options::default());
    let mut seen = 0;
    for _ in 0..3000 {
        let [x, y] = [0; 2].map(|_| Integer::from(rng.i64(-size..=size)));
        let m = form.eval(&x, &y);
        if m.is_zero() || arith::factor_partly(&m, 1 << 12).0.len() < 8 {
            continue;
        }
        let outcome = solver.solve(&m);
        if wanted(route(&outcome)) {
            let expected = brute_force(&form, size, |value| value == m);
            assert_eq!(within(outcome.solutions(), size), expected, "{form} = {m}");
            seen += 1;
        }
        if seen == 3 {
            return;
        }
    }
    panic!("{text} took the route only {seen} times");
}

#[test]
fn the_values_of_a_factor_give_every_solution() {
    for text in [
        "(x^2 - 2y^2)(x^2 - 3y^2)(x^2 - 6y^2)(x^2 + y^2)",
        "-(x^2 - 2y^2)^2 (x^2 + y^2)(x^4 - 10x^2y^2 + y^4)",
        "(x^3 - 3xy^2 - y^3)(x^6 + x^3y^3 + y^6)(x^2 + xy + y^2)",
    ] {
        agrees_with_brute_force(text, 150, |route| matches!(route, Route::Factors { .. }));
    }
}

#[test]
fn a_scan_gives_every_solution() {
    agrees_with_brute_force("x^24 + y^24", 20, |route| {
        matches!(route, Route::Scan { .. })
    });
    // The least value on the last row is taken at the solution, so a smaller bound loses it.
    let prime = Integer::from(10).pow(5).next_prime();
    let form = parsed("(x^2 + y^2)^20 + x^40");
    let m = form.eval(&1.into(), &prime);
    let outcome = Solver::new(&form, &Options::default()).solve(&m);
    assert!(matches!(route(&outcome), Route::Scan { .. }));
    assert!(outcome.solutions().contains(&[1.into(), prime].into()));
}

#[test]
fn few_sublattices_keep_their_route() {
    let outcome = solve("x^4 + 4y^4 = 5*13*17");
    assert!(matches!(route(&outcome), Route::Sublattices { .. }));
}

#[test]
fn a_linear_factor_with_many_divisors() {
    let form = parsed("x*y*(x + y)");
    let (x, y) = (Integer::from(6).pow(12), Integer::from(10).pow(9));
    let m = form.eval(&x, &y);
    let solutions = proved(&form, &m);
    let z = -(x.clone() + &y);
    for [a, b] in [[&x, &y], [&y, &z], [&z, &x]] {
        assert!(solutions.contains(&[a.clone(), b.clone()].into()));
        assert!(solutions.contains(&[b.clone(), a.clone()].into()));
    }
}

/// On a sublattice of this index, x³ − 2y³ = 1 keeps only (1, 0) of its two solutions.
#[test]
fn an_index_that_cannot_be_factored() {
    let prime = |digits: u32| Integer::from(10).pow(digits).next_prime();
    let (p, q, r) = (prime(40), prime(45), prime(50));
    for index in [p.clone() * &q, p.clone() * &q * &r, p.clone().pow(3) * q] {
        for text in [
            format!("x^3 - 2({index}y)^3 = 1"),
            format!("x^3 - 1000003({index}y)^3 + x*({index}y)^2 = 1"),
        ] {
            let outcome = solve(&text);
            assert!(outcome.is_proved(), "{text}: {outcome:?}");
            assert_eq!(outcome.solutions(), [(1, 0)]);
        }
    }
}

/// Thomas (1990), and Mignotte (1993): for a ≥ 4 the solutions are (1, 0), (0, −1) and (−1, 1).
#[test]
fn a_parametric_family_in_disguise() {
    let thomas = parsed("x^3 - (10^40 - 1)x^2y - (10^40 + 2)xy^2 - y^3");
    let known = [[-1, 1], [0, -1], [1, 0]].map(|p| p.map(Integer::from));
    for basis in [[[17, 5], [10, 3]], [[1, 0], [0, 91]], [[7, 0], [0, 11]]] {
        let basis = basis.map(|vector| vector.map(Integer::from));
        let index = binform::determinant(&basis);
        let in_lattice = |p: &&[Integer; 2]| {
            let minor = |v: &[Integer; 2]| binform::determinant(&[v.clone(), (*p).clone()]);
            basis.iter().all(|v| minor(v).is_divisible(&index))
        };
        let solutions = proved(&thomas.compose(&basis), &1.into());
        let back = |p: Solution| binform::point(&basis, &[p.x, p.y]);
        let mut found: Vec<_> = solutions.into_iter().map(back).collect();
        found.sort();
        assert!(found.iter().eq(known.iter().filter(in_lattice)));
    }
}

#[test]
fn parametric_families_keep_their_planted_solutions() {
    let a = Integer::from(10).pow(25);
    for (text, x, y) in [
        ("x^3 - 10^50 xy^2 + y^3 = 1", a.clone(), 1),
        ("x^3 - (10^75 - 1)y^3 = 1", a.clone(), 1),
        ("x^4 - (10^100 + 1)y^4 = -1", a.clone(), 1),
        ("x^6 - (10^150 - 1)y^6 = 1", a.clone(), 1),
        ("x^3 - 10^30 xy^2 - y^3 = 27", 3.into(), 0),
        (
            "x^4 - 10^25 x^3y - 6x^2y^2 + 10^25 xy^3 + y^4 = 1",
            0.into(),
            1,
        ),
    ] {
        let outcome = solve(text);
        assert!(outcome.is_proved(), "{text}: {outcome:?}");
        assert!(outcome.solutions().contains(&[x, y.into()].into()));
    }
}

#[test]
fn an_answer_past_the_memory_limit_is_refused() {
    for text in [
        "|x - y| <= 10^6",
        "|x*y| <= 10^6",
        "|x^2 - 2y^2| <= 10^6",
        "x*y = 10^1000",
        "x^2 + y^2 = 5^200 * 13^100 * 17^50",
    ] {
        let Outcome::Incomplete(open) = solve(text) else {
            panic!("{text} was answered");
        };
        assert_eq!(*open.reason(), Reason::LargeAnswer, "{text}");
        assert!(open.solutions().len() < 1000);
    }
    assert_eq!(solve("x*y = 10^380").solutions().len(), 2 * 381 * 381);
}

#[test]
fn a_long_discriminant_gets_few_steps() {
    let Outcome::Incomplete(open) = solve("x^2 - (10^9999 + 7)y^2 = 1") else {
        panic!("the cycle ended");
    };
    assert!(matches!(open.reason(), Reason::WideCycle { .. }));
    assert_eq!(open.solutions(), [(-1, 0), (1, 0)]);
    let short_cycle = solve("x^2 - (10^9998 + 1)y^2 = 1");
    assert!(matches!(short_cycle, Outcome::Infinite(_)));
}

/// The relations of these fields come from a sieve along lines, and from sums of short vectors.
#[test]
fn large_fields_keep_a_planted_solution() {
    let cubic = parsed("x^3 - 1000000000000037y^3");
    let high = parsed("x^11 - 3x^10y + 5x^7y^4 - 17x^3y^8 + 4xy^10 + 3y^11");
    for (form, [x, y]) in [(cubic, [300_001, 3]), (high, [3, -2])] {
        let [x, y] = [x, y].map(Integer::from);
        let outcome = Solver::new(&form, &Options::default()).solve(&form.eval(&x, &y));
        assert!(matches!(route(&outcome), Route::Sublattices { .. }));
        assert!(outcome.solutions().iter().any(|s| s.x == x && s.y == y));
    }
}
