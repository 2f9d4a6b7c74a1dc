//! Spellings, mistakes and limits.

use fastrand::Rng;
use polyparse::{Input, MAX_LENGTH, MAX_NESTING, Polynomial, integer, parse};
use rug::Integer;
use rug::ops::Pow;

/// The left side minus the right.
fn expanded(text: &str) -> Polynomial {
    match parse(text).unwrap_or_else(|error| panic!("{error}")).input {
        Input::Expression(value) => value,
        Input::Equation(left, right) => left.minus(right),
        other => panic!("{other:?}"),
    }
}

fn terms(text: &str) -> Vec<(i64, [u32; 2])> {
    expanded(text)
        .terms()
        .map(|t| (t.coefficient.to_i64().unwrap(), t.exponents))
        .collect()
}

fn names(text: &str) -> Vec<String> {
    parse(text)
        .unwrap()
        .variables
        .into_iter()
        .map(|v| v.name)
        .collect()
}

#[test]
fn every_spelling_gives_the_same_polynomial() {
    for text in [
        "x^3 - 3*x*y^2 + 2*y^3 = 12",
        "x**3-3*x*y**2+2*y**3==12;",
        "2y^3 - 3xy^2 + x^3 = 12.",
        "x³ − 3xy² + 2y³ = 2²·3",
        "\u{feff}x^3\u{a0}–\u{202f}3 × x y^2\t+ 2 y^3 = 12\r\n",
        "𝑥³ − 3𝑥𝑦² ＋ 2𝑦³ ＝ １２",
        "(x - y)^2(x + 2y) = 12",
        "x(x^2 - 3y^2) = 12 - 2y^3",
        "[x - y]^2 [x + 2y] = 12",
        r"$\left(x - y\right)^{2} \cdot \{x + 2\,y\} = 2^{2}3$,",
        r"\[ \alpha^3 - 3\alpha\beta^2 + 2\beta^3 &= 12 \]",
        "F(u, v) = u^3 + -3uv^2 - -2v^3 = 12",
        "E: X^3 - 3XY^2 + 2Y^3 = 12",
        "x1^3 - 3x_1x_{2}^2 + 2x₂^3 = 12",
        "x2^3 - 3x2x10^2 + 2x10^3 = 12",
        "α³ − 3αβ² + 2β³ = 12",
        "theta^3 - 3thetaphi^2 + 2 phi^3 = 12",
        "mu^3 - 3 mu nu^2 + 2nu^3 = 12",
        "m^3 - 3mu^2 + 2u^3 = 12",
        "height^3 - 3*height*width^2 + 2*width^3 = 12",
        "xx^3 - 3*xx*yy^2 + 2*yy^3 = 12",
        "d^3-3de^2+2e^3=12",
    ] {
        assert_eq!(
            terms(text),
            [(1, [3, 0]), (-3, [1, 2]), (2, [0, 3]), (-12, [0, 0])],
            "{text}"
        );
    }
}

#[test]
fn variables_are_in_alphabetical_order() {
    assert_eq!(names("y^2 = x^3 + 1"), ["x", "y"]);
    assert_eq!(names("Y + x"), ["x", "Y"]);
    assert_eq!(names("t^3 - 2"), ["t"]);
    assert_eq!(names("x_{2} + x1 - x2"), ["x1", "x2"]);
    assert_eq!(names("2e+3f"), ["e", "f"]);
}

#[test]
fn terms_remember_their_place() {
    let text = "x³ + 5(x + y)y - y^3";
    let polynomial = expanded(text);
    let odd = polynomial.terms().find(|term| term.degree() != 3).unwrap();
    assert_eq!(&text[odd.span.clone()], "5(x + y)y");
    assert_eq!(&text[polynomial.span()], text);
}

#[test]
fn lists_hold_integer_expressions() {
    for text in ["[1, 0, −2^3]", "(1,0,-8);", "{1, (0), -8,}"] {
        let Input::List(list) = parse(text).unwrap().input else {
            panic!("{text}")
        };
        assert_eq!(list.entries, [1, 0, -8]);
    }
    let Input::ListEquation(list, m) = parse("[7] = -2*3").unwrap().input else {
        panic!()
    };
    assert_eq!((list.entries, m), (vec![7.into()], (-6).into()));
    assert!(matches!(parse("[]").unwrap().input, Input::List(list) if list.entries.is_empty()));
}

#[test]
fn integers_follow_the_usual_precedence() {
    for (text, value) in [
        ("-2^2", -4),
        ("(-2)^2", 4),
        ("2^3^2", 512),
        ("2*-3", -6),
        ("2 - 3 - 4", -5),
        ("2(3 + 4)", 14),
        ("2¹⁰3", 3072),
        ("+007", 7),
        ("(-1)^(10^9999 + 1)", -1),
    ] {
        assert_eq!(integer(text).unwrap(), value, "{text}");
    }
    for text in [
        "x - x", "0x10", "1 = 1", "[1, 2]", "1,000", "1 000", "1_000", "", "E: 5",
    ] {
        assert!(integer(text).is_err(), "{text}");
    }
}

#[test]
fn mistakes_are_named_and_placed() {
    for (text, column, words) in [
        ("  ", 1, "empty"),
        ("x³ + y³ + z³ = 1", 11, "z is a third variable"),
        ("xyz = 1", 1, "third variable"),
        ("x + xtq = 1", 5, "third variable"),
        ("x^3 - y^3/2", 10, "fraction"),
        (r"\frac{1}{2}x", 1, "fraction"),
        ("½x", 1, "fraction"),
        ("x - 1.5y", 5, "decimal"),
        ("x - .5y", 5, "decimal"),
        ("x = 1E+20", 5, "scientific"),
        ("x = 1.2e20", 5, "scientific"),
        ("x3 − 2y3 = 1", 1, "x^3"),
        ("y2 + y = x3", 1, "y^2"),
        ("xy3 = 12", 1, "y^3"),
        ("E :Yg6 = 12", 4, "g^6"),
        ("(x + y)2", 8, "operator is missing"),
        ("x^-1", 3, "negative"),
        ("x⁻¹", 2, "negative"),
        ("2^x", 3, "exponent"),
        ("2ⁿ", 2, "unexpected character"),
        ("x²^3", 3, "brackets"),
        ("x(x + y = 1", 2, "never closed"),
        ("(x + y]", 7, "expected )"),
        ("x + y) = 1", 6, "closes nothing"),
        ("x = y = 1", 7, "only one"),
        ("x^3 =", 6, "ends"),
        ("x * * y", 5, "expected a number"),
        ("x <= 1", 3, "inequality"),
        ("x = ±1", 5, "each sign"),
        ("sqrt(2)x", 1, "function"),
        ("[1, x]", 5, "entry"),
        ("[1, 2] = x", 10, "right side"),
        ("[1,, 2]", 4, "expected a number"),
        ("x_a", 1, "subscript"),
        ("x; y", 2, "only end"),
    ] {
        let error = parse(text).expect_err(text);
        assert!(
            error.message().contains(words) && error.column() == column,
            "{text}: {error}"
        );
    }
}

#[test]
fn an_error_quotes_a_short_printable_excerpt() {
    let error = parse(&format!("{}\u{1b}[2J{}", "x + ".repeat(99), "y".repeat(99))).unwrap_err();
    let shown = error.to_string();
    let lines: Vec<Vec<char>> = shown.lines().map(|line| line.chars().collect()).collect();
    assert!(!shown.contains('\u{1b}') && lines[1].len() <= 80);
    assert_eq!(lines[1][lines[2].len() - 1], char::REPLACEMENT_CHARACTER);
}

#[test]
fn limits_are_exact() {
    let nested = |depth| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    for (within, past, words) in [
        ("(x + y)^100".into(), "x^50y^51".into(), "degree"),
        ("9".repeat(10_000), "9".repeat(10_001), "digits"),
        (
            "9*10^9999 + (10^9999 - 1)".into(),
            "9*10^9999 + 10^9999".into(),
            "digits",
        ),
        (nested(MAX_NESTING), nested(MAX_NESTING + 1), "nesting"),
        (
            " ".repeat(MAX_LENGTH - 1) + "x",
            " ".repeat(MAX_LENGTH) + "x",
            "bytes",
        ),
    ] {
        assert!(parse(&within).is_ok(), "{words}");
        assert!(parse(&past).unwrap_err().message().contains(words));
    }
}

#[test]
fn huge_inputs_are_refused() {
    for (text, words) in [
        ("9^9^9^9".into(), "digits"),
        ("x^99999999999999999999".into(), "degree"),
        ("(".repeat(500_000), "nesting"),
        ("1^".repeat(500_000), "nesting"),
        ("x".repeat(500_000), "name"),
        ("(x+y+1)^100 + ".repeat(1000) + "1", "work"),
        ("0^10^9999 + ".repeat(10_000) + "1", "work"),
        (format!("[{}]", "9^9999,".repeat(200_000)), "work"),
    ] {
        let error = parse(&text).unwrap_err();
        assert!(error.message().contains(words), "{error}");
    }
}

#[test]
fn the_largest_form_can_be_written_out() {
    let digits = "7".repeat(10_000);
    let terms: Vec<_> = (0..=100)
        .map(|i| format!("{digits}*x^{i}*y^{}", 100 - i))
        .collect();
    assert_eq!(expanded(&terms.join(" - ")).terms().count(), 101);
}

/// A random expression, and its value at (x, y) = (1009, −733).
fn expression(rng: &mut Rng, depth: u32) -> (String, Integer) {
    if depth == 0 {
        let n = rng.i32(0..20);
        let (text, value) =
            [("x".into(), 1009), ("y".into(), -733), (n.to_string(), n)][rng.usize(..3)].clone();
        return (text, value.into());
    }
    let ((a, u), (b, v)) = (expression(rng, depth - 1), expression(rng, depth - 1));
    match rng.u32(..5) {
        0 => (format!("{a} + {b}"), u + v),
        1 => (format!("{a} − ({b})"), u - v),
        2 => (format!("({a})[{b}]"), u * v),
        3 => (format!("({a}) * -({b})"), -u * v),
        _ => (format!("-({a})²"), -u.square()),
    }
}

#[test]
fn expansion_keeps_the_value() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1000 {
        let (text, value) = expression(&mut rng, 4);
        let polynomial = expanded(&format!("0xy + {text}"));
        let values = polynomial.terms().map(|term| {
            let [i, j] = term.exponents;
            Integer::from(1009).pow(i) * Integer::from(-733).pow(j) * &term.coefficient
        });
        assert_eq!(values.sum::<Integer>(), value, "{text}");
    }
}

#[test]
fn errors_in_random_text_point_inside_it() {
    let alphabet: Vec<char> = "xye12 ^*+-=()[]{},;.:_\\²₁−α𝑥/".chars().collect();
    let mut rng = Rng::with_seed(2);
    for _ in 0..100_000 {
        let length = rng.usize(..9);
        let text: String = (0..length)
            .map(|_| alphabet[rng.usize(..alphabet.len())])
            .collect();
        for error in [parse(&text).err(), integer(&text).err()]
            .into_iter()
            .flatten()
        {
            assert!(error.column() <= length + 1, "{text}");
        }
    }
}
