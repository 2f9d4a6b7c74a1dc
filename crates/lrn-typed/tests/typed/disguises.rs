//! Known and planted equations in disguise, against brute force on the text.

use crate::{brute, options};
use fastrand::Rng;
use lrn_typed::{Equation, Error, Status};
use std::collections::BTreeSet;

/// In X and Y, and the exponent N of a number or E of an unknown.
const KNOWN: [(&str, &str); 20] = [
    ("X^2+7", "2^N"),
    ("2*X^2+1", "3^N"),
    ("X^2-17", "2^N"),
    ("X^2-9", "2^N"),
    ("X^2+X-1", "(-5)^N"),
    ("X^2+2^N", "33"),
    ("X^2+4", "Y^E"),
    ("X^2+X+1", "Y^E"),
    ("X^2+2+Y^E", "0"),
    ("3*X^2+8", "Y^E"),
    ("X^2+1", "2*Y^4"),
    ("X^2+11", "Y^3"),
    ("X^2+2*Y^5", "0-1"),
    ("X^2", "Y^3+17"),
    ("X^2+X", "2*Y^3"),
    ("6*X^2", "Y*(Y+1)*(2*Y+1)"),
    ("X^2", "Y^4+Y^3+Y^2+Y+1"),
    ("X^2", "3*Y^4-3*Y^2+1"),
    ("X^3-2*Y^3", "3"),
    ("X^2+X*Y+Y^2", "49"),
];

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// A random equation of some shape that has a small solution.
fn planted(rng: &mut Rng) -> (String, String) {
    let mut any = |size: i64| rng.i64(-size..=size);
    let (x, y, n) = (any(4), any(3), any(2) + 2);
    let [a, b, c, d] = [2, 3, 2, 3].map(|size| Some(any(size)).filter(|&c| c != 0).unwrap_or(1));
    let (right, value) = match any(3) {
        -3 => (
            format!("({c})*({})^N", 2 * d.signum() + d / 3),
            c * (2 * d.signum() + d / 3).pow(n as u32),
        ),
        -2 => (format!("({c})*Y^4"), c * y.pow(4)),
        -1 => (format!("({c})*Y^3+({d})*Y"), c * y.pow(3) + d * y),
        0 => (
            format!("({a})*Y^4+({d})*Y^3+({c})*Y"),
            a * y.pow(4) + d * y.pow(3) + c * y,
        ),
        1 => (format!("({c})*Y^4+({d})*Y^2"), c * y.pow(4) + d * y * y),
        2 => (format!("({c})*Y^3+({d})*X*Y"), c * y.pow(3) + d * x * y),
        _ => (format!("({c})*Y^E"), c * y.pow(3)),
    };
    (
        format!("({a})*X^2+({b})*X+({})", value - a * x * x - b * x),
        right,
    )
}

/// The equation after shifts, scalings, a move of terms and a change of names.
fn disguised(rng: &mut Rng, (left, right): (String, String)) -> String {
    let (factor, extra) = (
        pick(rng, &["", "*3", "/2", "*(-1)", "*2/5"]),
        pick(rng, &["", "+X^3", "-5*X"]),
    );
    let (left, right) = (
        format!("({left}){factor}{extra}"),
        format!("({right}){factor}{extra}"),
    );
    let text = match rng.u32(..3) {
        0 => format!("{left}={right}"),
        1 => format!("{right}={left}"),
        _ => format!("{left}-({right})=0"),
    };
    let names = *pick(rng, &[b"xyn", b"yxk", b"nmp", b"bac", b"tsr"]);
    let linear = ["@", "(@+1)", "(2*@+1)", "(3-@)", "(3*@-2)", "(2*@)", "(-@)"];
    let exponent = [
        "@", "@", "(@+2)", "(2*@+1)", "(@-1)", "(3*@)", "(2*@)", "(4-@)",
    ];
    let changes = [
        ("X", &linear[..], 0),
        ("Y", &linear, 1),
        ("N", &exponent, 2),
        ("E", &exponent, 2),
    ];
    let change = |text: String, (old, choices, i): (&str, &[&str], usize)| {
        text.replace(
            old,
            &pick(rng, choices).replace('@', &char::from(names[i]).to_string()),
        )
    };
    changes.into_iter().fold(text, change)
}

fn respelled(rng: &mut Rng, text: &str) -> String {
    match rng.u32(..4) {
        0 => text.replace('^', "**").replace('=', " == "),
        1 => format!(
            "${}$ \\qquad (2)",
            text.replace('*', " \\cdot ")
                .replace('(', "\\left(")
                .replace(')', "\\right)")
        ),
        2 => text
            .replace("^2", "²")
            .replace("^3", "³")
            .replace('-', "−")
            .replace('*', "·"),
        _ => text.into(),
    }
}

/// Solves the disguised equation, and returns its shape and the number of its solutions in the box.
fn check(rng: &mut Rng, sides: (String, String)) -> Result<(&'static str, usize), Error> {
    let text = disguised(rng, sides);
    let equation: Equation = respelled(rng, &text).parse()?;
    let answer = equation.solve(&options())?;
    let names: Vec<_> = equation
        .unknowns()
        .iter()
        .map(|name| name.as_bytes()[0])
        .collect();
    assert!(
        answer.status() == Status::Proved || names.len() == 3,
        "{text}"
    );
    Ok((
        answer.steps()[0].reduction.key(),
        brute::compare(&text, &names, &answer),
    ))
}

#[test]
fn known_equations_in_disguise_agree_with_brute_force() {
    let (mut rng, mut shapes, mut solutions) = (Rng::with_seed(14), BTreeSet::new(), 0);
    for (left, right) in KNOWN.repeat(4) {
        let (shape, count) =
            check(&mut rng, (left.into(), right.into())).unwrap_or_else(|error| panic!("{error}"));
        shapes.insert(shape);
        solutions += count;
    }
    assert_eq!(shapes.len(), 7, "{shapes:?}");
    assert!(solutions > 100, "{solutions}");
}

#[test]
fn planted_equations_in_disguise_agree_with_brute_force() {
    let (mut rng, mut answered) = (Rng::with_seed(15), 0);
    for _ in 0..120 {
        let sides = planted(&mut rng);
        match check(&mut rng, sides) {
            Ok(_) => answered += 1,
            Err(Error::OutOfReach(_)) => {}
            Err(error) => panic!("{error}"),
        }
    }
    assert!(answered > 80, "{answered}");
}
