//! Reading and writing curves and points.

use ellint::{Curve, Error, Method, parse_points};

fn curve(text: &str) -> Curve {
    text.parse().unwrap()
}

#[test]
fn every_spelling_gives_the_same_curve() {
    let spellings = [
        "[1, -2, 3, -4, 2^3]",
        "y^2 + x*y + 3*y = x^3 - 2*x^2 - 4*x + 8",
        "y² + xy + 3y = x³ − 2x² − 4x + 8",
        "E: y(y + x + 3) = (x - 2)^2 (x + 2)",
        "x**3 - 2*x**2 - 4*x + 8 == y**2 + x*y + 3*y",
        "y^2 + xy + 3y - x^3 + 2x^2 + 4x - 8",
        "2y^2 + 2xy + 6y = 2x^3 - 4x^2 - 8x + 16",
    ];
    for text in spellings {
        assert_eq!(
            curve(text),
            Curve::new([1, -2, 3, -4, 8]).unwrap(),
            "{text}"
        );
    }
    assert_eq!(curve(spellings[0]).to_string(), spellings[1]);
    assert_eq!(curve("[-1, 0]").to_string(), "y^2 = x^3 - x");
}

#[test]
fn the_variables_keep_their_names() {
    for (text, names) in [("x^2 = y^3 - 2", ["y", "x"]), ("v^2 = u^3 - 2", ["u", "v"])] {
        assert_eq!(curve(text).variables(), names);
        assert_eq!(curve(text).coefficients(), curve("[0,-2]").coefficients());
        assert_eq!(curve(text).to_string(), text);
    }
}

#[test]
fn mistakes_are_named() {
    let mistakes = [
        ("[1,2,3]", "has length 3"),
        ("y^2 = x^4 + 1", "no place in a Weierstrass equation"),
        ("y^3 = x^3 + 1", "no place in a Weierstrass equation"),
        ("y^2 = x^2 + 1", "needs both y^2 and x^3"),
        ("y^2 = 4x^3 + 1", "must have the coefficient 1"),
        ("y^2 + x^3 = 1", "must have the coefficient 1"),
        ("2y^2 = 2x^3 + 1", "must have the coefficient 1"),
        ("x^3 + 17", "two variables"),
        ("[0,0]", "singular"),
        ("y^2 = (x - 1)^2 (x + 5)", "singular"),
    ];
    for (text, wanted) in mistakes {
        let message = text.parse::<Curve>().unwrap_err().to_string();
        assert!(message.contains(wanted), "{text}: {message}");
    }
    let Err(Error::Syntax(error)) = "y^2 = x^3 + x^2*y".parse::<Curve>() else {
        panic!("the term is of too high a weight");
    };
    assert_eq!(error.column(), 13);
    assert_eq!("Elliptic-Log".parse(), Ok(Method::EllipticLog));
    assert_eq!("baker".parse::<Method>(), Err(Error::UnknownMethod));
}

#[test]
fn lists_of_points_are_read_or_refused() {
    let points = parse_points("[ (0 : 1 : 0), (−3/4 : 2^3 : 1) ]").unwrap();
    assert_eq!(points.len(), 1);
    assert_eq!(points[0].to_string(), "(-3/4, 8)");
    for text in [
        "[[1,2],[3,4]",
        "(1,2))",
        "(1)",
        "(1,2,3,4)",
        "(1/0, 2)",
        "(1.5, 2)",
        "(x, y)",
        "(1:1:0)",
    ] {
        assert!(
            matches!(parse_points(text), Err(Error::Syntax(_))),
            "{text}"
        );
    }
}

#[test]
fn curves_are_read_as_other_programs_write_them() {
    for text in [
        "EllipticCurve([0,0,1,-1,0])",
        "sage: E = EllipticCurve(QQ, [0, 0, 1, -1, 0])",
        "E := EllipticCurve([Rationals() | 0, 0, 1, -1, 0]);",
        "EllipticCurve(y^2 + y == x^3 - x)",
        "? e = ellinit([0,0,1,-1,0], 1);",
        "Elliptic Curve defined by y^2 + y = x^3 - x over Rational Field",
        "37 a 1 [0,0,1,-1,0] 1 1",
        "37\tA\t1\t[0,0,1,-1,0]\t1\t[]\t[0:-1:1]",
        "37    a    1    [0,0,1,-1,0] 1 1 1 5.98691729246392 0.305999773834052 0.0511114082399688 1",
        "37a1 [0,0,1,-1,0] [-1,0,1,2,6]",
        "37.a1: [0, 0, 1, -1, 0]",
        "E: (0, 0, 1, -1, 0)",
        "y^2 + y = x^3 - x    (3)",
    ] {
        assert_eq!(curve(text), curve("[0,0,1,-1,0]"), "{text}");
    }
    assert_eq!(curve("ellinit([0,-2])"), curve("y^2 = x^3 - 2 [12]"));
    for (text, wanted) in [
        ("EllipticCurve(GF(7), [0,1])", "rational numbers"),
        ("EllipticCurve([GF(7) | 0,1])", "rational numbers"),
        ("ellinit([0,1], 7)", "rational numbers"),
        ("EllipticCurve('37a1')", "give its coefficients"),
        (
            "EllipticCurve([0,1]).quadratic_twist(2)",
            "end of the input",
        ),
        ("EllipticCurve([0,1]", "never closed"),
        ("y^2 = x^3 - 2 (3)", "label"),
        ("y^2 = x^3 +- 2", "each sign"),
    ] {
        let message = text.parse::<Curve>().unwrap_err().to_string();
        assert!(message.contains(wanted), "{text}: {message}");
    }
}
