//! Brute force on a text, with a calculator that shares nothing with the parser.

use lrn_typed::{Answer, Parity, Reason, Status};
use std::collections::BTreeSet;

/// The calculator works modulo this prime, so fractions and large powers cost nothing.
const P: u128 = 3_141_592_653_589_793_239;
/// The box holds bases up to this size, and exponents from −`EXPONENTS` to `EXPONENTS`.
const BASES: i64 = 30;
const EXPONENTS: i64 = 9;

fn residue(n: i64) -> u128 {
    i128::from(n).rem_euclid(P as i128) as u128
}

fn signed(residue: u128) -> i128 {
    if residue > P / 2 {
        residue as i128 - P as i128
    } else {
        residue as i128
    }
}

fn power(base: u128, exponent: i128) -> u128 {
    let exponent = exponent.rem_euclid(P as i128 - 1);
    let bits = (0..128 - exponent.leading_zeros()).rev();
    bits.fold(1, |power, bit| {
        power * power % P * (if exponent >> bit & 1 == 1 { base } else { 1 }) % P
    })
}

/// Reads `+ - * / ^`, round brackets, numbers and one-letter names, with no spaces.
struct Calculator<'a> {
    text: &'a [u8],
    values: &'a [(u8, i64)],
}

impl Calculator<'_> {
    fn eat(&mut self, symbol: u8) -> bool {
        let found = self.text.first() == Some(&symbol);
        self.text = &self.text[usize::from(found)..];
        found
    }

    fn sum(&mut self) -> u128 {
        let mut sum = if self.text[0] == b'-' {
            0
        } else {
            self.product()
        };
        loop {
            sum = match () {
                () if self.eat(b'+') => sum + self.product(),
                () if self.eat(b'-') => sum + P - self.product(),
                () => return sum,
            } % P;
        }
    }

    fn product(&mut self) -> u128 {
        let mut product = self.power();
        loop {
            product = match () {
                () if self.eat(b'*') => product * self.power(),
                () if self.eat(b'/') => product * power(self.power(), -1),
                () => return product,
            } % P;
        }
    }

    fn power(&mut self) -> u128 {
        let base = self.atom();
        if self.eat(b'^') {
            power(base, signed(self.atom()))
        } else {
            base
        }
    }

    fn atom(&mut self) -> u128 {
        if self.eat(b'(') {
            let inside = self.sum();
            assert!(self.eat(b')'));
            return inside;
        } else if let Some(&(_, value)) = self.values.iter().find(|(name, _)| self.eat(*name)) {
            return residue(value);
        }
        let (digits, rest) = self
            .text
            .split_at(self.text.iter().take_while(|c| c.is_ascii_digit()).count());
        self.text = rest;
        residue(str::from_utf8(digits).unwrap().parse().unwrap())
    }
}

fn value(text: &str, values: &[(u8, i64)]) -> i128 {
    let mut calculator = Calculator {
        text: text.as_bytes(),
        values,
    };
    let value = calculator.sum();
    assert!(calculator.text.is_empty(), "{text}");
    signed(value)
}

/// `F=G`, `F=±G`, or a stated condition such as `|y|>=2`.
fn is_true(text: &str, values: &[(u8, i64)]) -> bool {
    let side = |side: &str| match side.strip_prefix('|') {
        Some(inside) => value(inside.trim_end_matches('|'), values).abs(),
        None => value(side, values),
    };
    match (
        text.split_once(">="),
        text.split_once("<="),
        text.split_once("=±"),
        text.split_once('='),
    ) {
        (Some((left, right)), ..) | (_, Some((right, left)), ..) => side(left) >= side(right),
        (_, _, Some((left, right)), _) => side(left).abs() == side(right).abs(),
        (.., sides) => side(sides.unwrap().0) == side(sides.unwrap().1),
    }
}

/// Asserts that the answer has exactly the solutions of `text` within a box, and returns their number.
/// `names` are the text's names for the answer's unknowns.
#[track_caller]
pub fn compare(text: &str, names: &[u8], answer: &Answer) -> usize {
    let (text, equation) = (text.replace(' ', ""), answer.equation());
    assert_ne!(answer.status(), Status::Infinite, "{text}");
    let conditions: Vec<String> = equation
        .conditions()
        .into_iter()
        .map(|mut condition| {
            for (i, name) in equation.unknowns().iter().enumerate() {
                condition = condition.replace(name, &format!("#{i}"));
            }
            let named = (0..).zip(names).fold(condition, |text, (i, &name)| {
                text.replace(&format!("#{i}"), &char::from(name).to_string())
            });
            named.replace(' ', "")
        })
        .collect();
    let size = |i: usize| {
        if i + 1 == names.len() && !conditions.is_empty() {
            EXPONENTS
        } else {
            BASES
        }
    };
    let points = (0..names.len()).fold(vec![Vec::new()], |points, i| {
        let longer = |point: Vec<i64>| {
            (-size(i)..=size(i)).map(move |value| [&point[..], &[value]].concat())
        };
        points.into_iter().flat_map(longer).collect()
    });
    let small = |solution: &lrn_typed::Solution| {
        solution
            .iter()
            .map(|value| value.to_i64())
            .collect::<Option<Vec<_>>>()
    };
    let listed: BTreeSet<_> = answer.solutions().iter().filter_map(small).collect();
    let is_apart = |point: &[i64]| {
        answer.apart().iter().any(|apart| {
            (0..point.len()).all(|i| match apart.reason {
                Reason::Free(parity) if i == apart.exponent => {
                    parity != [Parity::Odd, Parity::Even][point[i].rem_euclid(2) as usize]
                }
                Reason::ZeroBase if i == apart.exponent => true,
                _ => apart.solution[i] == point[i],
            })
        })
    };
    let mut count = 0;
    for point in points {
        let values: Vec<_> = names.iter().copied().zip(point.iter().copied()).collect();
        // The exponents below 3 of an unknown are no part of the question.
        if conditions.len() == 2 && !is_true(&conditions[1], &values) {
            continue;
        }
        let solves = is_true(&text, &values);
        let meets = solves
            && conditions
                .iter()
                .all(|condition| is_true(condition, &values));
        assert_eq!(listed.contains(&point), meets, "{text} at {point:?}");
        assert_eq!(
            is_apart(&point),
            solves && !meets,
            "{text} at {point:?}, apart"
        );
        count += usize::from(solves);
    }
    count
}
