//! Thue equations, after docs/thue.md.

mod baker;
mod claim;
mod cycle;
pub mod discs;
mod distances;
pub mod field;
mod ideals;
mod listing;
mod precision;
pub mod shape;
mod sieve;
pub mod sublattices;
pub mod units;
mod values;

pub use baker::matveev_constant;
pub use claim::check;
pub use cycle::is_reduced;

use crate::format::thue::{Case, Closure, Proof, Route};
use crate::math::int::{Int, int};
use crate::math::modular::PrimePower;
use crate::math::poly::{self, Basis, Point};
use crate::math::roots;
use crate::rejection::{Result, Step};
use crate::{Context, Theorem};
use distances::Distances;
use shape::Shape;
use std::collections::BTreeSet;
use units::Units;

/// Every solution, in the coordinates of the equation.
#[derive(Default)]
struct Found {
    points: BTreeSet<Point>,
    /// The lines `a·x + b·y = c`, as normalised by [`line`].
    lines: BTreeSet<[Int; 3]>,
    orbits: Vec<Orbit>,
}

/// The points of a lattice where a quadratic form G in its coordinates takes a sign. They are one
/// orbit of ± the powers of an automorphism with this trace.
struct Orbit {
    lattice: Basis,
    form: Vec<Int>,
    sign: Int,
    trace: Int,
    /// The value of F at these points.
    value: Int,
}

/// The line through a point in a primitive direction, written in one way only.
fn line(start: &Point, step: &Point) -> [Int; 3] {
    let [x, y] = step.clone().max([-&step[0], -&step[1]]);
    let constant = &y * &start[0] - &x * &start[1];
    [y, -x, constant]
}

/// All solutions of `form = m`, which must be finitely many.
pub fn solutions(
    form: &[Int],
    m: &Int,
    proof: &Proof,
    context: &Context,
) -> Result<BTreeSet<Point>> {
    let found = solve(form, &[vec![m.clone()]], proof, context)?;
    let finite = found.lines.is_empty() && found.orbits.is_empty();
    ensure!(finite, "the solutions are infinitely many");
    Ok(found.points)
}

/// All solutions for some right sides, of which each group `[m]` or `[m, −m]` has one route.
fn solve(form: &[Int], groups: &[Vec<Int>], proof: &Proof, context: &Context) -> Result<Found> {
    let (given, needed) = (proof.routes.len(), groups.len());
    ensure!(
        given == needed,
        "{given} routes are given for {needed} right sides"
    );
    roots::with_precision(
        precision::likely(proof),
        proof.precision.signed(),
        |precision| {
            let shape =
                Shape::check(form, proof.working(), precision).step(|| "the working form")?;
            let prepare = |field| baker::units(&shape, field, &context.primes);
            let units = proof.fields.iter().map(prepare).collect::<Result<_>>()?;
            let mut solver = Solver {
                shape: &shape,
                units,
                distances: None,
                context,
                found: Found::default(),
            };
            for (group, route) in groups.iter().zip(&proof.routes) {
                solver
                    .follow(group, route)
                    .step(|| format!("right side {}", group[0]))?;
            }
            Ok(solver.found)
        },
    )
}

struct Solver<'a> {
    shape: &'a Shape<'a>,
    units: Vec<Units<'a>>,
    /// Computed for the first case that needs them.
    distances: Option<Distances>,
    context: &'a Context,
    found: Found,
}

impl Solver<'_> {
    /// Sections 1 and 2: the equation becomes W = ±t, and falls into cases.
    fn follow(&mut self, right_sides: &[Int], route: &Route) -> Result<()> {
        let shape = self.shape;
        let values = shape.working_values(right_sides);
        let t = values.first().map(Int::abs).unwrap_or_default();
        let add_point = |point: Point| {
            self.found.points.insert(shape.original(&point));
        };
        match route {
            Route::Direct if values.is_empty() => {}
            Route::Direct if t == 0 => {
                shape.has_no_hidden_linear_factor()?;
                self.found.points.insert([int(0), int(0)]);
                shape
                    .linear_factors()
                    .for_each(|basis| self.add_line(&basis, &t));
            }
            Route::Direct if shape.degree() == 1 => {
                for basis in shape.linear_factors() {
                    values.iter().for_each(|value| self.add_line(&basis, value));
                }
            }
            Route::Divisors { primes } if t > 0 && shape.factors.len() > 1 => {
                let factors = self.context.primes.factor(&t, primes)?;
                values::of_linear_factor(shape, &factors, &values, add_point)?;
            }
            Route::FactorValues { primes, factor } if t > 0 => {
                self.context.needs_version(2)?;
                let factors = self.context.primes.factor(&t, primes)?;
                values::of_factor(shape, factor.0, &factors, &values, add_point)?;
            }
            Route::Scan { rows } if t > 0 => {
                self.context.needs_version(2)?;
                values::of_y(shape, rows.0, &values, add_point)?;
            }
            Route::Sublattices { primes, cases } if t > 0 && shape.degree() > 1 => {
                let factors = self.context.primes.factor(&t, primes)?;
                let lattices = cases.iter().map(|case| (&case.gcd, &case.basis));
                sublattices::choices(&shape.working, &factors)
                    .and_then(|choices| sublattices::cover(&choices, lattices))
                    .step(|| "the sublattices")?;
                for (i, case) in cases.iter().enumerate() {
                    self.settle(case, &values)
                        .step(|| format!("sublattice {i}"))?;
                }
            }
            _ => reject!("the route does not apply"),
        }
        Ok(())
    }

    /// The line on which a linear factor has this value.
    fn add_line(&mut self, [step, unit]: &Basis, value: &Int) {
        let start = unit.clone().map(|c| c * value);
        let [start, step] = [&start, step].map(|point| self.shape.original(point));
        self.found.lines.insert(line(&start, &step));
    }

    /// Section 3: G(u, v) = ±1 on one sublattice.
    fn settle(&mut self, case: &Case, values: &[Int]) -> Result<()> {
        let (shape, basis) = (self.shape, &case.basis);
        let reduced_t = values[0].abs() / case.gcd.pow(shape.degree());
        let restricted = poly::substitute(&shape.working, basis);
        ensure!(
            poly::content(&restricted) == reduced_t,
            "W has the wrong content on the lattice"
        );
        ensure!(restricted[0] != 0, "G(1, 0) is zero");
        let g = poly::divide(&restricted, &reduced_t);
        let signs: Vec<_> = values.iter().map(|value| int(value.sign())).collect();
        let lattice = basis
            .clone()
            .map(|vector| shape.original(&vector.map(|c| c * &case.gcd)));

        let bound = match &case.closure {
            Closure::Modulus(modulus) => {
                let closed = PrimePower::new(modulus)?.excludes(&g, &signs, |_, _| true);
                ensure!(closed, "there are solutions modulo {modulus}");
                return Ok(());
            }
            Closure::Cycle => {
                for (sign, trace) in cycle::represented(&g, &signs)? {
                    let (lattice, form) = (lattice.clone(), g.clone());
                    self.found.orbits.push(Orbit {
                        lattice,
                        form,
                        value: shape.value_of_f(&(values[0].abs() * &sign)),
                        sign,
                        trace,
                    });
                }
                return Ok(());
            }
            Closure::Separation => {
                let applies = shape.factors.len() > 1 || shape.roots.real == 0;
                ensure!(applies, "separation needs two factors, or no real root");
                None
            }
            Closure::Baker(witness) => {
                let Some(units) = self.units.get(witness.field.0) else {
                    reject!("the field is missing");
                };
                self.context.uses(&[Theorem::Matveev, Theorem::Friedman]);
                let distances = match &mut self.distances {
                    Some(known) => known,
                    none => none.insert(Distances::new(&shape.working[0], &shape.roots)?),
                };
                Some(baker::bound(units, distances, basis, &reduced_t, witness)?)
            }
        };
        for pair in listing::candidates(shape, basis, bound).step(|| "the listing")? {
            for pair in [pair.clone().map(|c| -c), pair] {
                if signs.contains(&poly::value(&g, &pair)) {
                    self.found.points.insert(poly::combine(&lattice, &pair));
                }
            }
        }
        Ok(())
    }
}
