//! Equations as people write them.

use super::*;

#[test]
fn spellings_of_one_equation() {
    for (text, expected) in [
        ("x^3-2y^3=1", "x^3 - 2*y^3 = 1"),
        ("1 = x³ − 2·y³", "-x^3 + 2*y^3 = -1"),
        ("x^3 - 2y^3 - 1 = 0", "x^3 - 2*y^3 = 1"),
        ("(r - s)(r + s)r = 2^3", "r^3 - r*s^2 = 8"),
        ("5 = t^3 - 2", "x^3 - 2*y^3 = 5"),
        ("[0, 1, 0] = -4", "x*y = -4"),
        ("[0, 0, 0, 1] = 8", "y^3 + 0*x^3 = 8"),
        ("|x^3 - 2y^3| ≤ 10", "|x^3 - 2*y^3| <= 10"),
        ("abs(t^3 - 2) <= 10", "|x^3 - 2*y^3| <= 10"),
        ("$|u^3 - 2v^3| \\leq 10$", "|u^3 - 2*v^3| <= 10"),
        (
            r"\left| x^3 - 2y^3 \right| \leq 3 \qquad (2)",
            "|x^3 - 2*y^3| <= 3",
        ),
        (r"4 > \lvert x^3 - 2y^3 \rvert", "|x^3 - 2*y^3| <= 3"),
        (r"x^3 - 2y^3 = \pm 1", "|x^3 - 2*y^3| = 1"),
        ("x^3 = 2y^3 +/- 1", "|x^3 - 2*y^3| = 1"),
        ("x^3 - 2y^3 ± 1 = 0", "|x^3 - 2*y^3| = 1"),
        ("[1, 0, 0, -2] = +-1", "|x^3 - 2*y^3| = 1"),
        ("1 == abs(x**3 - 2*y**3)", "|x^3 - 2*y^3| = 1"),
        ("|x^3 - 2y^3| = 0", "x^3 - 2*y^3 = 0"),
        ("(2) x^3 - 2y^3 = 1    (3)", "x^3 - 2*y^3 = 1"),
        ("y^3 - 2 = 1", "-2*x^3 + y^3 = 1"),
    ] {
        let equation: Equation = text.parse().unwrap();
        assert_eq!(equation.to_string(), expected);
        assert_eq!(expected.parse(), Ok(equation));
    }
}

#[test]
fn a_mistake_is_pointed_at() {
    for (text, cause, column) in [
        ("x^3 - 2y^2 = 1", "not homogeneous", 7),
        ("x^3 + y^3 + z^3 = 1", "variable", 13),
        ("x^3 - y^3/2 = 1", "", 10),
        ("x^3 - 2y^3", "right side", 11),
        ("x^3 = 2x + 1", "one variable", 7),
        ("[0, 0, 0] = 1", "zero", 1),
        ("7 = 7", "degree", 1),
        ("|x^3 − y^3 + 1| ≤ 5", "not homogeneous", 14),
        ("|x^3 - y^3| <= x", "number", 16),
        ("|x^3 - y^3| ≤ 10^7", "at most", 15),
        ("|x^3 - y^3| = -1", "never negative", 15),
        ("x^3 ± 2y^3 = 1", "number", 7),
        ("x^3 - 2y^3 + 3 = ±1", "not homogeneous", 14),
        ("x^3 - 2y^3 = ±1 + 3", "each sign", 14),
        ("x^3 - 2y^3 <= 3", "absolute value", 12),
        ("x^3 - 2y^3 = 1 (3)", "label", 16),
        ("abs(x^3) - (y^3) <= 5", "", 18),
    ] {
        let error = text.parse::<Equation>().unwrap_err();
        assert!(error.message().contains(cause), "{error}");
        assert_eq!(error.column(), column, "{error}");
    }
}

#[test]
fn making_a_polynomial_homogeneous_is_said() {
    for (text, note) in [
        ("x^3-2=1", "homogeneous: x^3 - 2*y^3 = 1"),
        ("y^3-2=1", "homogeneous: -2*x^3 + y^3 = 1"),
        ("t^3-2=1", "homogeneous, with x for t: x^3 - 2*y^3 = 1"),
    ] {
        assert!(
            Equation::read(text).unwrap().notes[0].ends_with(note),
            "{text}"
        );
    }
    assert!(Equation::read("x^3-2y^3=1").unwrap().notes.is_empty());
}

#[test]
fn an_absolute_value_has_the_solutions_of_both_signs() {
    for form in [
        "x^3 - 2y^3",
        "x^4 - 2y^4",
        "x*y*(x + y)",
        "(x^2 + y^2)^2",
        "-x^2 - 3y^2",
    ] {
        for m in 1..=16 {
            let solve = |text: String| {
                let outcome = text.parse::<Equation>().unwrap().solve(&Options::default());
                assert!(outcome.is_proved(), "{text}");
                outcome.solutions().to_vec()
            };
            let mut both = [m, -m].map(|m| solve(format!("{form} = {m}"))).concat();
            both.sort();
            assert_eq!(solve(format!("|{form}| = {m}")), both);
        }
    }
}
