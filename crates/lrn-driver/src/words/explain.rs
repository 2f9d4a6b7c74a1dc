//! The proof in full, for a mathematician to follow beside docs/method.md.

use crate::Answer;
use crate::proof::{Branch, Class, Closure, Descent, Proof, Squares, Step, Valuation, Why};
use rug::Integer;
use std::fmt::{Display, Formatter, Result};

/// Of the classes that a split prime closes, and of swept exponents, this many are shown.
const SHOWN: usize = 12;

pub(crate) struct Explanation<'a>(pub &'a Answer);

impl Display for Explanation<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let problem = self.0.problem();
        match self.0.proof() {
            Proof::Missing => writeln!(f, "The work stopped before the cases were listed."),
            Proof::CommonFactor => writeln!(
                f,
                "gcd(C1, C2) > 1 divides gcd(C1*x, C2), so no x meets the condition."
            ),
            Proof::Descent(inner) => {
                if let Some(n) = inner.exponent {
                    writeln!(
                        f,
                        "Only the exponent {n} is needed: a solution for a multiple of it is one for {n}."
                    )?;
                }
                descent(f, inner)
            }
            Proof::Base(descents) => descents.iter().enumerate().try_for_each(|(r, inner)| {
                writeln!(
                    f,
                    "For n = 3k + {r}, the k-th power y of the base solves {}.",
                    inner.problem
                )?;
                descent(f, inner)
            }),
            Proof::Squares(inner) => squares(f, inner),
            Proof::Curve(curve) => {
                writeln!(
                    f,
                    "A solution of {problem} gives an integral point on {}.",
                    curve.equation
                )?;
                indented(f, 2, &curve.explanation)
            }
        }
    }
}

fn descent(f: &mut Formatter<'_>, descent: &Descent) -> Result {
    let Descent {
        discriminant,
        class_number,
        problem,
        ..
    } = descent;
    writeln!(
        f,
        "The field has discriminant D = {discriminant} and class number h = {class_number}."
    )?;
    writeln!(
        f,
        "Write C1*x + sqrt(-C1*C2) = g*gamma, where no integer above 1 divides gamma = (u + m*sqrt(D))/2."
    )?;
    writeln!(
        f,
        "Then (gamma) = A*Y^n and y = y0*N(Y) for an ideal Y. A class is a reduced ideal B = [a, b] with B^n ~ A,"
    )?;
    writeln!(
        f,
        "and a unit; in it gamma = epsilon*delta^n with delta = r*a + s*(b + sqrt(D))/2."
    )?;
    writeln!(f, "Pq and Pq' are the prime ideals above q.")?;
    if descent.branches.is_empty() {
        writeln!(
            f,
            "No valuations at the primes of 2*C1*C2*lambda fit the equation."
        )?;
    }
    for (index, inner) in descent.branches.iter().enumerate() {
        let conditions = super::open::restrictions(&inner.restrictions(problem.c1()));
        let comma = if conditions.is_empty() { "" } else { "; " };
        let count = descent.branches.len();
        writeln!(
            f,
            "Branch {} of {count}: {conditions}{comma}g = {}, m = {}.",
            index + 1,
            inner.g,
            inner.m
        )?;
        branch(f, descent, inner)?;
    }
    Ok(())
}

fn branch(f: &mut Formatter<'_>, descent: &Descent, branch: &Branch) -> Result {
    if branch.multiple_of_n > 0 {
        writeln!(
            f,
            "  The valuations force n to divide {}.",
            branch.multiple_of_n
        )?;
    } else if branch.is_oriented() {
        writeln!(
            f,
            "  A split prime divides only one of gamma and its conjugate, so there is no Lehmer pair."
        )?;
    } else {
        writeln!(
            f,
            "  A is its own conjugate. For a prime n not listed below, a solution would give a Lehmer"
        )?;
        writeln!(
            f,
            "  number with no primitive divisor, against Bilu, Hanrot and Voutier."
        )?;
    }
    branch
        .steps
        .iter()
        .try_for_each(|inner| step(f, descent, branch, inner))?;
    for n in &branch.unreached {
        writeln!(f, "  n = {n}: open, as the work stopped before it.")?;
    }
    let swept = branch.sweep.witnesses();
    if let count @ 1.. = swept.len() {
        let pairs: Vec<String> = swept
            .take(SHOWN)
            .map(|(p, ell)| format!("({p}, {ell})"))
            .collect();
        let more = if count > SHOWN { ", ..." } else { "" };
        writeln!(
            f,
            "  {count} other prime exponents have one class each, with no point modulo a split prime l:"
        )?;
        writeln!(f, "    (n, l) = {}{more}", pairs.join(", "))?;
    }
    branch
        .open_above
        .iter()
        .try_for_each(|limit| writeln!(f, "  Prime n > {limit}: open."))
}

fn step(f: &mut Formatter<'_>, descent: &Descent, branch: &Branch, step: &Step) -> Result {
    let why: Vec<String> = step.why.iter().map(|why| reason(descent, why)).collect();
    writeln!(
        f,
        "  n = {}, as {}. {}.",
        step.n,
        why.join(" and "),
        ideal(branch, &step.n)
    )?;
    if step.classes.is_empty() {
        return writeln!(
            f,
            "    The class of A is no n-th power, so there is no solution."
        );
    }
    let mut sieved = 0;
    for inner in &step.classes {
        let routine = matches!(inner.closure, Closure::SplitPrime(_));
        sieved += usize::from(routine);
        if !routine || sieved <= SHOWN {
            class(f, descent, inner)?;
        }
    }
    if sieved > SHOWN {
        writeln!(
            f,
            "    {} more classes have no point modulo a split prime.",
            sieved - SHOWN
        )?;
    }
    Ok(())
}

fn ideal(branch: &Branch, n: &Integer) -> String {
    let n = n.to_u64().unwrap_or(u64::MAX);
    let power = |(at, e): (&crate::proof::LocalType, u64)| {
        let bar = if at.valuation == Valuation::Minus {
            "'"
        } else {
            ""
        };
        if e == 1 {
            format!("P{}{bar}", at.prime)
        } else {
            format!("P{}{bar}^{e}", at.prime)
        }
    };
    let factors: Vec<String> = branch.ideal(n).map(power).collect();
    let product = if factors.is_empty() {
        "(1)".to_owned()
    } else {
        factors.join("*")
    };
    format!("A = {product}, y0 = {}", branch.y0(n))
}

fn reason(descent: &Descent, why: &Why) -> String {
    match why {
        Why::Four => "the theorem covers only odd primes".to_owned(),
        Why::Small => "the theorem leaves the primes up to 7".to_owned(),
        Why::Defective => "the pair (1 +- sqrt(-7))/2 is 13-defective".to_owned(),
        Why::ClassNumber => format!("it divides h = {}", descent.class_number),
        Why::Order(q) => {
            let sign = if Integer::from(descent.discriminant).kronecker(q) == 1 {
                '-'
            } else {
                '+'
            };
            format!("it divides {q} {sign} 1 for the prime {q} of m")
        }
        Why::Valuations => "the valuations allow it".to_owned(),
        Why::Oriented => "no theorem excludes it".to_owned(),
    }
}

fn class(f: &mut Formatter<'_>, descent: &Descent, class: &Class) -> Result {
    let Class { a, b, unit, .. } = *class;
    let c = (b * b - descent.discriminant) / (4 * a);
    write!(f, "    Class [{a}, {b}], unit {unit}: ")?;
    closure(f, &class.closure, ["r", "s"])?;
    if matches!(class.closure, Closure::Thue(_) | Closure::Open(Some(_))) {
        let norm =
            thue::Form::new(vec![a.into(), b.into(), c.into()]).map_err(|_| std::fmt::Error)?;
        writeln!(f, "      Here y = y0*|{}|.", renamed(&norm, ["r", "s"]))?;
    }
    class
        .solutions
        .iter()
        .try_for_each(|found| writeln!(f, "      It gives x = {}, y = {}.", found.x, found.y))
}

fn closure(f: &mut Formatter<'_>, closure: &Closure, names: [&str; 2]) -> Result {
    match closure {
        Closure::Content => writeln!(f, "the content of its form does not divide m."),
        Closure::SplitPrime(ell) => writeln!(f, "no point modulo the split prime {ell}."),
        Closure::PrimePower { prime, exponent } => {
            writeln!(
                f,
                "no point modulo {} meets the conditions of the branch.",
                prime.pow(*exponent)
            )
        }
        Closure::PrimitiveDivisor => writeln!(
            f,
            "Case I; a primitive divisor of the Lehmer number cannot divide m."
        ),
        Closure::LehmerSequence => {
            writeln!(
                f,
                "Case I; the Lehmer number is m/s, which is solved for r at each divisor s of m."
            )
        }
        Closure::Thue(case) => {
            writeln!(f, "the Thue equation {}.", renamed(&case.0, names))?;
            let [x, y] = names;
            writeln!(f, "      Its proof, which writes x and y for {x} and {y}:")?;
            indented(f, 8, case.1.proof())
        }
        Closure::Open(Some(equation)) => {
            writeln!(f, "the Thue equation {} is open.", renamed(equation, names))
        }
        Closure::Open(None) => writeln!(f, "open."),
    }
}

fn squares(f: &mut Formatter<'_>, squares: &Squares) -> Result {
    writeln!(
        f,
        "-C1*C2 is the square of d = {}. So C1*x + d = A*u^3 and C1*x - d = A'*v^3, with A and A'",
        squares.d
    )?;
    writeln!(f, "cubefree and made of the primes of {}.", squares.factors)?;
    squares.cases.iter().try_for_each(|case| {
        write!(f, "    n = {} (mod 3): ", case.r)?;
        closure(f, &case.closure, ["u", "v"])
    })
}

/// A form or an equation in other variables, since x and y are taken.
fn renamed(text: &impl Display, [x, y]: [&str; 2]) -> String {
    text.to_string().replace('x', x).replace('y', y)
}

fn indented(f: &mut Formatter<'_>, width: usize, text: &impl Display) -> Result {
    text.to_string()
        .lines()
        .try_for_each(|line| writeln!(f, "{:width$}{line}", ""))
}
