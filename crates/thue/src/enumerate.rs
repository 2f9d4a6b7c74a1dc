//! Listing the solutions of `G(u, v) = ±1` up to a bound on `|v|`, however large.
//!
//! The fraction `u/v` lies in a small interval around the nearest root of `G`. The
//! range of `v` is cut into shells so that each interval holds few fractions. Once the interval is
//! narrow enough for Legendre's theorem, one continued fraction serves all further shells.

use crate::{Budget, Form, Stopped};
use ball::{Ball, Complex, Mag, Roots};
use binform::Basis;
use rug::Integer;

/// The bits to which a root must be known beside its distance from the next.
const ISOLATION: i64 = 4;

/// A squarefree form on a sublattice, with its roots.
pub(crate) struct Search<'a> {
    /// The primitive part of the form on the sublattice; its first coefficient is not zero.
    pub form: &'a Form,
    pub basis: &'a Basis,
    /// The roots of the form on Z².
    pub roots: &'a mut Roots,
}

/// A root of the form on the sublattice.
struct Root {
    value: Complex,
    /// At most the distances to the other roots, descending.
    distances: Vec<Mag>,
}

impl Search<'_> {
    /// The roots up to conjugation, the real ones within `2^−places`. A root `ϑ` on Z² becomes
    /// `−(x₂ − ϑy₂)/(x₁ − ϑy₁)`.
    fn roots(&mut self, places: u32, budget: &Budget) -> Result<Vec<Root>, Stopped> {
        let size = self
            .basis
            .iter()
            .flatten()
            .map(Integer::significant_bits)
            .max()
            .unwrap_or(0);
        let mut spare = 16 + 2 * size;
        let is_plane = matches!(self.basis, [[a, b], [c, d]] if [a, b, c, d] == [&1, &0, &0, &1]);
        loop {
            self.roots.refine(places + spare, budget)?;
            let image = |root: &Complex, precision: u32| {
                let whole = root.abs_upper().log2_ceil().clamp(0, 1 << 24) as u32;
                let root = root.with_precision(precision + whole + 16);
                if is_plane {
                    return root;
                }
                let [first, second] = self.basis.each_ref().map(|[x, y]| {
                    let mut value = root.mul_integer(y);
                    value.re -= x;
                    value
                });
                let quotient = &second / &first;
                if root.is_real() {
                    (-quotient.re).into()
                } else {
                    Complex {
                        re: -quotient.re,
                        im: -quotient.im,
                    }
                }
            };
            let rough: Vec<Complex> = self
                .roots
                .all()
                .iter()
                .map(|z| image(z, 32 + spare))
                .collect();
            let describe = |(i, root): (usize, &Complex)| {
                let others = rough.iter().enumerate().filter(|&(j, _)| j != i);
                let mut distances: Vec<Mag> =
                    others.map(|(_, z)| rough[i].distance_lower(z)).collect();
                distances.sort_unstable_by(|a, b| b.cmp(a));
                let value = if root.is_real() {
                    image(root, places + spare)
                } else {
                    rough[i].clone()
                };
                let goal = if root.is_real() {
                    Mag::pow2(-i64::from(places))
                } else {
                    Mag::INFINITY
                };
                let radius = rough[i]
                    .re
                    .radius()
                    .max(rough[i].im.radius())
                    .mul_pow2(ISOLATION);
                let sharp = value.re.radius() < goal && distances.iter().all(|&d| radius < d);
                sharp.then_some(Root { value, distances })
            };
            if let Some(roots) = self
                .roots
                .places()
                .iter()
                .enumerate()
                .map(describe)
                .collect()
            {
                return Ok(roots);
            }
            budget.check()?;
            spare *= 2;
        }
    }

    /// A bound on `|v|` when the form has no real root or has two coprime factors.
    ///
    /// Each factor is ±1, so it has a root `θ` with `|u − θv| ≤ 1`. The conjugate root, or a root of
    /// the other factor, is as near, so `|v|` times the distance of two roots is at most 2.
    pub fn separation_bound(&mut self, budget: &Budget) -> Result<Integer, Stopped> {
        let roots = self.roots(0, budget)?;
        let least = roots.iter().flat_map(|root| root.distances.last()).min();
        let bound = least.and_then(|&least| Mag::pow2(1).div_up(least).ceil());
        Ok(bound.expect("the form has two roots, and they were told apart"))
    }

    /// The solutions with `|v| ≤ bound`, one of each ± pair, and perhaps some larger ones.
    pub fn solutions(
        &mut self,
        bound: &Integer,
        budget: &Budget,
    ) -> Result<Vec<[Integer; 2]>, Stopped> {
        let last = i64::from(bound.significant_bits());
        let roots = self.roots(2 * last as u32 + 4, budget)?;
        let words: Vec<u64> = self
            .form
            .coefficients()
            .iter()
            .map(Integer::to_u64_wrapping)
            .collect();
        let may_be_solution = |u, v| matches!(wrapping_value(&words, u, v), 1 | u64::MAX);
        let is_solution = |[u, v]: &[Integer; 2]| {
            may_be_solution(u.to_u64_wrapping(), v.to_u64_wrapping())
                && *self.form.eval(u, v).as_abs() == 1
        };
        let mut found: Vec<_> = [[1.into(), 0.into()]]
            .into_iter()
            .filter(is_solution)
            .collect();
        for root in &roots {
            let (mut shell, mut last) = (0, last);
            if let Some(first) = root.first_convergent_shell(&self.form[0])
                && first < last
                && let Some(convergents) = root.value.re.convergents(last as u32)
            {
                let likely = convergents.filter(|&(u, v)| may_be_solution(u as u64, v));
                found.extend(
                    likely
                        .map(|(u, v)| [u.into(), v.into()])
                        .filter(is_solution),
                );
                last = first;
            }
            while shell < last {
                let reach = root.reach(&self.form[0], shell);
                if root.value.im.abs_lower() > reach {
                    break;
                }
                // The shell is 2^shell ≤ v < 2^end, and holds a handful of fractions.
                let end = ((3 - reach.log2_ceil()) / 2).clamp(shell + 1, last);
                let interval = near(&root.value.re, reach);
                let fractions = interval.fractions(&((Integer::from(1) << end as u32) - 1));
                for (count, fraction) in fractions.expect("the interval is bounded").enumerate() {
                    if count % 256 == 255 {
                        budget.check()?;
                    }
                    found.extend(Some(fraction.into()).filter(is_solution));
                }
                shell = end;
            }
            budget.check()?;
        }
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }
}

impl Root {
    /// For a real root and degree 3 or more, a shell from which on `δ ≤ 1/(4v²)`.
    ///
    /// As in [`Self::reach`], `δ ≤ c/vⁿ` with `1/c = |a₀|·∏ d/2`, so `vⁿ⁻² ≥ 4c` is enough.
    fn first_convergent_shell(&self, leading: &Integer) -> Option<i64> {
        let others = self.distances.len() as u32;
        (others >= 2 && self.value.is_real()).then(|| {
            let distances = self.distances.iter().copied();
            let slope = distances.fold(Mag::integer_down(leading), Mag::mul_down);
            let power = Mag::pow2(i64::from(others) + 2).div_up(slope);
            power.root_up(others - 1).log2_ceil().max(0)
        })
    }

    /// At least `δ = |u/v − θ|`, when `v ≥ 2^shell` and no root is nearer to `u/v` than this one.
    ///
    /// Another root at distance `d` from `θ` is at least `max(δ, d/2)` from `u/v`, and the product
    /// of the distances to all roots is `1/|a₀vⁿ|`.
    fn reach(&self, leading: &Integer, shell: i64) -> Mag {
        let degree = self.distances.len() as u32 + 1;
        let mut rest = Mag::pow2(-shell * i64::from(degree)).div_up(Mag::integer_down(leading));
        let mut reach = rest.root_up(degree);
        for (near, distance) in (1..degree).rev().zip(&self.distances) {
            rest = rest.div_up(distance.mul_pow2(-1));
            reach = reach.min(rest.root_up(near));
        }
        reach
    }
}

/// The points within `reach` of `centre`, with no more digits than that needs.
fn near(centre: &Ball, reach: Mag) -> Ball {
    let digits = centre.abs_upper().max(reach).log2_ceil() - reach.log2_floor() + 8;
    let precision = digits.min(centre.precision().into()) as u32;
    centre.with_precision(precision).widened(reach)
}

fn wrapping_value(coefficients: &[u64], u: u64, v: u64) -> u64 {
    let step = |(value, power): (u64, u64), a: &u64| {
        let value = value.wrapping_mul(u).wrapping_add(a.wrapping_mul(power));
        (value, power.wrapping_mul(v))
    };
    coefficients.iter().fold((0, 1), step).0
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `(qx − py)·H + Lⁿ` is 1 at `(p, q)`, if `L` is. The size of `H` puts `q` before, at or far past
    /// the first shell of convergents, and the bound is on both sides of what words can do.
    #[test]
    fn a_planted_solution_is_listed() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(1), &Budget::default());
        for _ in 0..400 {
            let bits = [3, 12, 70][rng.usize(..3)];
            let (bits, degree) = (rng.u32(1..bits), rng.u32(3..7));
            let [p, q] = [0; 2].map(|_| Integer::from(rng.u128(1..=1 << bits)));
            let (gcd, a, b) = p.clone().extended_gcd(q.clone(), Integer::new());
            let [p, q] = [p, q].map(|x| x / &gcd);
            let line = Form::from_coefficients([a, b]);
            let power = (1..degree).fold(line.clone(), |power, _| power.mul(&line));
            let other = Form::from_coefficients((0..degree).map(|_| rng.i32(-9..10)));
            let multiple = Form::from_coefficients([q.clone(), -p.clone()]).mul(&other);
            let scale = Integer::from(1) << rng.u32(..=degree * bits);
            let form = &power.plus(&scale, &multiple);
            if form[0].is_zero() || form.to_poly().discriminant().is_zero() {
                continue;
            }
            let roots = &mut Roots::isolate(form.to_poly().coefficients(), budget).unwrap();
            let (basis, bound) = (
                &binform::identity(),
                q.clone() << (rng.u32(..9) * rng.u32(..2)),
            );
            let found = Search { form, basis, roots }.solutions(&bound, budget);
            assert!(found.unwrap().contains(&[p, q]), "{form}");
        }
    }
}
