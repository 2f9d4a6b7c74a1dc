//! Runge's method: a square = a polynomial P of even degree whose leading coefficient is a square.
//! If that coefficient is negative, P is soon negative too.

use super::cover::{Cover, combination};
use super::shape::{Refusal, Shape};
use crate::Options;
use crate::found::{Cause, Found, Open};
use crate::linear::Linear;
use crate::names::{Names, polynomial, sum};
use crate::normal::Sum;
use arith::{Budget, Poly, Stopped};
use binform::Form;
use rug::{Integer, Rational};

/// The largest range T.
const MAX_RANGE: u32 = 10_000_000;
/// The largest distance K is 2 to this power.
const MAX_DISTANCE_BITS: u32 = 16;
/// About how many values are scanned in the time that one distance takes.
const DISTANCE_COST: u64 = 1000;
/// The range that is searched when there is no proof.
const SEARCHED: u32 = 1_000_000;
/// A value of P that is no square modulo one of these is not worked out.
const MODULI: [u32; 12] = [64, 63, 65, 11, 17, 19, 23, 29, 31, 37, 41, 43];

/// P(s) must be a square, where s is the unknown of the cover plus an integer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Runge {
    /// The equation.
    pub cover: Cover,
    /// s.
    pub centre: Linear,
    /// P.
    pub square: Poly,
    /// Why large values of P are no squares, if that is shown within the limits.
    pub growth: Option<Growth>,
}

/// What holds of P(s) for |s| > `range`.
#[derive(Clone, Debug)]
pub enum Growth {
    /// It is negative.
    Negative {
        /// T.
        range: u32,
    },
    /// D²·P = R² + E, with |E| < K·|R|. So a square root of D²·P is R + k for some |k| < K.
    NearSquare {
        /// T.
        range: u32,
        /// D.
        denominator: Integer,
        /// R.
        root: Poly,
        /// K.
        distance: u32,
    },
}

pub(super) fn recognise(sum: &Sum) -> Option<Runge> {
    Cover::all(sum).find_map(|cover| {
        let (degree, leading) = (cover.square.degree(), cover.square.leading());
        if degree == 0
            || !degree.is_multiple_of(2)
            || (*leading > 0 && !leading.is_perfect_square())
        {
            return None;
        }
        let offset = cover.square.coefficients()[degree - 1]
            .clone()
            .div_rem_round(leading.clone() * degree)
            .0;
        let square = Form::from_poly(&cover.square)
            .shifted(&-offset.clone())
            .to_poly();
        let growth = match *leading < 0 {
            true => {
                least_range(&square, 1, &Poly::default()).map(|range| Growth::Negative { range })
            }
            false => {
                let (denominator, root) = square_root(&square);
                let excess = Some(excess(&square, &denominator, &root))
                    .filter(|excess| !excess.is_zero())?;
                let with = |distance| Some((least_range(&root, distance, &excess)?, distance));
                let choices = (0..=MAX_DISTANCE_BITS).filter_map(|bits| with(1 << bits));
                let cheapest = choices.min_by_key(|&(range, distance)| {
                    u64::from(range) + DISTANCE_COST * u64::from(distance)
                });
                cheapest.map(|(range, distance)| Growth::NearSquare {
                    range,
                    denominator,
                    root,
                    distance,
                })
            }
        };
        let centre = Linear::through(cover.along, offset.into());
        Some(Runge {
            cover,
            centre,
            square,
            growth,
        })
    })
}

/// The least D and the R for which R/D is the polynomial part of √P.
fn square_root(p: &Poly) -> (Integer, Poly) {
    let mut root = vec![Rational::from(p.leading().clone().sqrt())];
    for (i, coefficient) in p
        .coefficients()
        .iter()
        .rev()
        .enumerate()
        .take(p.degree() / 2 + 1)
        .skip(1)
    {
        let known: Rational = (1..i)
            .map(|j| Rational::from(&root[j] * &root[i - j]))
            .sum();
        root.push((coefficient - known) / &root[0] / 2u32);
    }
    let denominator = root
        .iter()
        .fold(Integer::from(1), |lcm, c| lcm.lcm(c.denom()));
    let scaled = root
        .into_iter()
        .rev()
        .map(|c| (c * &denominator).into_numer_denom().0)
        .collect();
    (denominator, scaled)
}

/// E = D²·P − R², whose degree is below that of R.
fn excess(p: &Poly, denominator: &Integer, root: &Poly) -> Poly {
    combination(
        &combination(&Poly::default(), &denominator.clone().square(), p),
        &(-1).into(),
        &root.mul(root),
    )
}

/// The least T ≤ [`MAX_RANGE`] such that, for |s| > T, the leading term of K·R is larger than all
/// other terms of K·R and of E together. Divided by |s|^deg R, those fall as |s| grows.
fn least_range(r: &Poly, k: u32, e: &Poly) -> Option<u32> {
    let sizes = |f: &Poly| {
        f.coefficients()
            .iter()
            .map(|c| c.clone().abs())
            .collect::<Poly>()
    };
    let (all, degree) = (combination(&sizes(e), &k.into(), &sizes(r)), r.degree());
    let margin: Poly = all
        .coefficients()
        .iter()
        .enumerate()
        .map(|(i, c)| c.clone() * if i == degree { 1 } else { -1 })
        .collect();
    let suffices = |range: u32| margin.eval(&(range + 1).into()) > 0;
    let (mut low, mut high) = (0, Some(MAX_RANGE).filter(|&range| suffices(range))?);
    while low < high {
        let middle = low.midpoint(high);
        (low, high) = if suffices(middle) {
            (low, middle)
        } else {
            (middle + 1, high)
        };
    }
    Some(high)
}

/// Adds each s within `range` of `middle` at which P is a square.
fn scan(
    p: &Poly,
    middle: &Integer,
    range: u32,
    budget: &Budget,
    found: &mut Vec<Integer>,
) -> Result<(), Stopped> {
    let first = middle.clone() - range;
    let tables = MODULI.map(|m| {
        let is_square = |value| (0..m).any(|root| root * root % m == value);
        (0..m)
            .map(|i| is_square(p.eval(&(first.clone() + i)).mod_u(m)))
            .collect::<Vec<_>>()
    });
    for i in 0..=2 * range {
        if i > 0 && i.is_multiple_of(1 << 16) {
            budget.report("Runge's range", i.into(), 2 * u64::from(range))?;
        }
        if MODULI
            .iter()
            .zip(&tables)
            .all(|(m, table)| table[(i % m) as usize])
        {
            let s = first.clone() + i;
            found.extend(p.eval(&s).is_perfect_square().then_some(s));
        }
    }
    Ok(())
}

impl Runge {
    /// Adds every s at which P is a square, and perhaps others; or those of the search.
    fn candidates(&self, budget: &Budget, found: &mut Vec<Integer>) -> Result<(), Stopped> {
        match &self.growth {
            // Small solutions lie near the asker's 0, which may be far from the centre.
            None => [&Integer::ZERO, &self.centre.offset]
                .into_iter()
                .try_for_each(|middle| scan(&self.square, middle, SEARCHED, budget, found)),
            Some(Growth::Negative { range }) => {
                scan(&self.square, &Integer::ZERO, *range, budget, found)
            }
            Some(Growth::NearSquare {
                range,
                denominator,
                root,
                distance,
            }) => {
                scan(&self.square, &Integer::ZERO, *range, budget, found)?;
                let (excess, distance) = (
                    excess(&self.square, denominator, root),
                    i64::from(*distance),
                );
                for k in 1 - distance..distance {
                    budget.report(
                        "Runge's distances",
                        (k + distance) as u64,
                        2 * distance as u64,
                    )?;
                    let left = combination(&excess, &(-2 * k).into(), root);
                    found.extend(
                        combination(&left, &(-k * k).into(), &Poly::from_iter([1])).integer_roots(),
                    );
                }
                Ok(())
            }
        }
    }
}

impl Shape for Runge {
    fn key(&self) -> &'static str {
        "runge"
    }

    fn solve(&self, names: &Names, options: &Options) -> Result<Found, Refusal> {
        let (mut candidates, mut found) = (Vec::new(), Found::default());
        match (
            self.candidates(&options.budget, &mut candidates),
            &self.growth,
        ) {
            (Err(stopped), _) => found.open.push(Open::stopped(stopped)),
            (Ok(()), None) => {
                let searched = format!("|{}| <= {SEARCHED}", names.of(self.centre.unknown));
                let reason =
                    format!("the solutions are bounded, but the range to try is above {MAX_RANGE}");
                found
                    .open
                    .push(Open::everything(Cause::Range, reason, Some(searched)));
            }
            (Ok(()), Some(_)) => {}
        }
        let along = candidates.iter().filter_map(|s| self.centre.preimage(s));
        found.solutions = along.flat_map(|t| self.cover.fibre(&t)).collect();
        Ok(found)
    }

    fn explain(&self, names: &Names) -> Vec<String> {
        let (mut lines, mut s) = (vec![self.cover.explain(names)], names.linear(&self.centre));
        let [p, r, e, k] = ["P", "R", "E", "k"].map(|name| names.fresh(name));
        lines.push(match self.centre.is_identity() {
            true => format!("Call it ${p}$."),
            false => {
                let centre = std::mem::replace(&mut s, names.fresh("s"));
                format!(
                    "With ${s} = {centre}$, it is ${p} = {}$.",
                    polynomial(&self.square, &s)
                )
            }
        });
        match &self.growth {
            None => lines.push(format!(
                "Only $|{s}| <= {SEARCHED}$ and $|{}| <= {SEARCHED}$ are tried.",
                names.of(self.centre.unknown)
            )),
            Some(Growth::Negative { range }) => {
                lines.push(format!(
                    "${p}$ is negative for $|{s}| > {range}$, and every other ${s}$ is tried."
                ));
            }
            Some(Growth::NearSquare {
                range,
                denominator,
                root,
                distance,
            }) => {
                let multiple = sum([(&denominator.clone().square(), p)]);
                let [root, excess] =
                    [root, &excess(&self.square, denominator, root)].map(|f| polynomial(f, &s));
                lines.push(format!("Following Runge, ${multiple} = {r}^2 + {e}$, where ${r} = {root}$ and ${e} = {excess}$."));
                lines.push(match distance {
                    1 => format!("For $|{s}| > {range}$ we have $|{e}| < |{r}|$, so ${multiple}$ is a square only if ${e} = 0$."),
                    _ => format!(
                        "For $|{s}| > {range}$ we have $|{e}| < {distance}*|{r}|$, so ${multiple} = ({r} + {k})^2$ with \
                         $|{k}| < {distance}$, and ${e} - 2*{k}*{r} - {k}^2 = 0$."
                    ),
                });
                lines.push(format!(
                    "Those roots ${s}$ are tried, and so is each $|{s}| <= {range}$."
                ));
            }
        }
        lines.push(self.cover.explain_way_back(names));
        lines
    }
}
