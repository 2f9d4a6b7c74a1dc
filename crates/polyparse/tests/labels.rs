//! An equation's number is left out or refused, and never multiplied in.

use polyparse::{Input, Relation, integer, noted_integer, parse_relation};

/// A coefficient, and the exponents of the unknowns.
type Term = (String, [u32; 2]);

/// The relation, the terms of left − right, and the notes.
fn read(text: &str) -> (Relation, Vec<Term>, Vec<String>) {
    let parsed = parse_relation(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    let Input::Equation(left, right) = parsed.input else {
        panic!("{text}")
    };
    let difference = left.minus(right);
    let terms = difference
        .terms()
        .map(|term| (term.coefficient.to_string(), term.exponents));
    (parsed.relation, terms.collect(), parsed.notes)
}

const EQUATIONS: [&str; 6] = [
    "y^2 = x^3 - 2",
    "y^2 + 2 = x^3",
    "y² + 2 = x³",
    "y^{2} + 2 = x^{3}",
    "y^2 = (x + 1)(x^2 + 2)",
    r"\left| x^3 - 2y^3 \right| \leq 3",
];

#[test]
fn a_plain_label_is_left_out_with_a_note() {
    for pattern in [
        "@    (3)",
        "@\t(3)",
        "@,  (3)",
        "@. (3)",
        "@  (3).",
        "@ [12]",
        "@ [3, p. 12]",
        "@ (1)",
        "@ (1.2)",
        "@ (3a)",
        "@ (A.1)",
        "@ (2')",
        "@ (*)",
        "@ (ii)",
        "@  (a)",
        "@　（３）",
        r"@ \qquad (2)",
        r"@\quad(2)",
        r"@ \hfill (2)",
        r"@ \qquad \text{(2)}",
        r"@~~(2)",
        r"@ \qquad \left(2\right)",
        r"@ \hspace{2cm}(2)",
        "@ ........ (2)",
        "$@$ (2)",
        r"@ \tag{3}",
        r"@\tag*{(3)}",
        r"@ \tag 3",
        r"@ \label{eq:x^2}",
        r"$$@ \eqno(3)$$",
        r"@ \eqno{(3.1)}",
        r"\begin{equation}\label{a} @ \end{equation}",
        r"@ \cite{BS}",
        "(2) @",
        "(2)    @",
        "(2): @",
        "[2] @",
        "(1.2) @",
        "(3a) @",
        "(b) @",
        "2. @",
        "2) @",
        "(2) @  (3) [12]",
    ] {
        for equation in EQUATIONS {
            let text = pattern.replace('@', equation);
            let ((relation, terms, notes), wanted) = (read(&text), read(equation));
            assert_eq!((relation, terms), (wanted.0, wanted.1), "{text}");
            assert!(notes[0].contains("is taken for a label"), "{text}");
        }
    }
}

#[test]
fn what_may_be_a_label_or_a_factor_is_refused() {
    for text in [
        "y^2 = x^3 - 2 (3)",
        r"y^2 = x^3 - 2\,(3)",
        "y^2 = x^3 - 2[3]",
        "y^2 + 2 = x^3(3)",
        "x^3 - 2y^3 = 1(3)",
        "y^2 = x^3 - 2(1.5)",
        "y^2 = x^3 - 2  (2-1)",
        "y^2 = x^3 - 2   ((3))",
        "b^2 = a^3 - 2   (3a)",
        "(a) b^2 = a^3 - 2",
        "(2) -x^3 + y^2 = 1",
        "(2) x^3 + (-3) y^3 = 1",
        "y² + 2 = x³    3",
        "3\tx^3 - 2y^3 = 1",
        "3\t-x^3 - 2y^3 = 1",
        "y^2 = x^3    (3) + 2",
    ] {
        let error = parse_relation(text).expect_err(text);
        assert!(
            error
                .message()
                .contains("leave it out if it is a label, and write *"),
            "{error}"
        );
    }
}

#[test]
fn honest_products_keep_their_meaning() {
    for (text, plain) in [
        ("y^2 = 2(x+1)", "y^2 = 2*x + 2"),
        ("y^2 = 2   (x+1)", "y^2 = 2*x + 2"),
        ("(2)(3)x = y", "6*x = y"),
        ("(2)x^3 + (3)y^3 = (5)", "2*x^3 + 3*y^3 = 5"),
        ("(2) + x = y  *  (3)", "2 + x = 3*y"),
        ("(-2) x = y -   (3)", "-2*x = y - 3"),
        ("y^(2) = x^(3) + 2 (3x)", "y^2 = x^3 + 6*x"),
        (r"y = x \cdot (3)", "y = 3*x"),
        ("y = 2 (3 + 4)", "y = 14"),
        ("12   = x   - 2^{10} 3", "12 = x - 3072"),
        ("b = 2(3a)", "b = 6*a"),
    ] {
        assert_eq!(read(text), read(plain), "{text}");
    }
    for (text, plain) in [("y = x - 4(27)", "y = x - 108"), ("(2)y = x", "2*y = x")] {
        assert_eq!(read(text).1, read(plain).1);
        assert!(read(text).2[0].contains("is read as a factor"));
    }
}

#[test]
fn a_number_has_the_same_rules() {
    for text in ["19   (3)", "19 [12]", r"19 \tag{3}", "(2)  19"] {
        let read = noted_integer(text).unwrap();
        assert!(read.value == 19 && read.notes.len() == 1, "{text}");
        assert!(integer(text).unwrap_err().message().contains("label"));
    }
    assert!(noted_integer("19 (3)").is_err() && noted_integer("(2) (3)").is_err());
    assert_eq!(integer("(2)(3)").unwrap(), 6);
}

#[test]
fn both_signs_are_never_read_as_one() {
    for sign in ["±", r"\pm ", r"\mp ", "+-", "-+", "+/-", "+−"] {
        assert_eq!(
            read(&format!("x^3 - 2y^3 = {sign}1")).0,
            Relation::EitherSign
        );
        assert_eq!(
            read(&format!("x^3 = 2y^3 {sign} 1")).0,
            Relation::EitherSign
        );
    }
    let (relation, terms, notes) = read("y^2=x^3+-2");
    assert_eq!((relation, terms), (Relation::Equal, read("y^2=x^3-2").1));
    assert!(notes[0].contains("read as a minus"));
}
