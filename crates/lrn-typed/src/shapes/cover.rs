//! An equation that is quadratic in one of two unknowns: its discriminant must be a square.

use crate::found::{Solution, solution};
use crate::linear::Linear;
use crate::names::{Names, polynomial};
use crate::normal::Sum;
use arith::Poly;
use binform::Form;
use rug::Integer;

/// Primes below this are looked for in a number too large for a machine word.
const SMALL_PRIME: u32 = 1000;

/// a(t)·x² + b(t)·x + c(t) = 0, where a, b and c have no common root.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cover {
    /// The position of t. The other unknown is x.
    pub along: usize,
    /// b² − 4ac, divided by a square number. It is not zero, and is a square at each solution.
    pub square: Poly,
    /// c, b and a.
    coefficients: [Poly; 3],
}

impl Cover {
    /// Each way to read `sum = 0` so.
    pub(crate) fn all(sum: &Sum) -> impl Iterator<Item = Self> {
        let fits = sum.is_plane_curve() && sum.is_light();
        (0..2)
            .filter(move |&along| fits && sum.degree_in(1 - along) == 2)
            .filter_map(|along| {
                let coefficients = [0, 1, 2].map(|k| {
                    sum.filtered(|monomial| monomial.degree_in(1 - along) == k)
                        .to_poly(along)
                });
                let [c, b, a] = &coefficients;
                let square =
                    without_square_content(&combination(&b.mul(b), &(-4).into(), &a.mul(c)));
                let fits = !square.is_zero() && a.gcd(b).gcd(c).degree() == 0;
                fits.then_some(Self {
                    along,
                    square,
                    coefficients,
                })
            })
    }

    /// The solutions with this t.
    pub(super) fn fibre(&self, t: &Integer) -> Vec<Solution> {
        let quadratic: Poly = self
            .coefficients
            .iter()
            .map(|coefficient| coefficient.eval(t))
            .collect();
        let roots = quadratic.integer_roots().into_iter();
        roots
            .map(|x| solution([(self.along, t.clone()), (1 - self.along, x)]))
            .collect()
    }

    /// A linear S and a polynomial R such that R(Sᵏ) is a square at each solution, if `square` is a
    /// polynomial in some such Sᵏ.
    pub(super) fn in_powers(&self, k: usize) -> Option<(Linear, Poly)> {
        if k == 1 {
            return Some((Linear::identity(self.along), self.square.clone()));
        }
        let (centre, centred) = Linear::centring(self.along, &self.square);
        let coefficients = centred.coefficients();
        let fits = coefficients
            .iter()
            .enumerate()
            .all(|(degree, c)| degree.is_multiple_of(k) || c.is_zero());
        // Centring multiplied by slope^degree, which must become a square.
        let factor = if centred.degree().is_multiple_of(2) {
            Integer::ONE
        } else {
            &centre.slope
        };
        let reduced: Poly = coefficients
            .iter()
            .step_by(k)
            .map(|c| Integer::from(c * factor))
            .collect();
        fits.then(|| (centre.clone(), without_square_content(&reduced)))
    }

    pub(super) fn explain(&self, names: &Names) -> String {
        let (x, square) = (
            names.of(1 - self.along),
            polynomial(&self.square, names.of(self.along)),
        );
        format!("It is quadratic in ${x}$, so by its discriminant ${square}$ is a square.")
    }

    pub(super) fn explain_way_back(&self, names: &Names) -> String {
        let (t, x) = (names.of(self.along), names.of(1 - self.along));
        format!("For each such integer ${t}$, the integer roots ${x}$ of the equation are kept.")
    }
}

/// `f + factor·g`
pub(super) fn combination(f: &Poly, factor: &Integer, g: &Poly) -> Poly {
    let at = |p: &Poly, i: usize| p.coefficients().get(i).cloned().unwrap_or_default();
    (0..=f.degree().max(g.degree()))
        .map(|i| at(g, i) * factor + at(f, i))
        .collect()
}

fn without_square_content(f: &Poly) -> Poly {
    if f.is_zero() {
        return f.clone();
    }
    let (mut rest, mut divisor) = (f.content(), Integer::from(1));
    for p in easy_primes(&rest) {
        let exponent = rest.remove_factor_mut(&p);
        (0..exponent / 2 * 2).for_each(|_| divisor *= &p);
    }
    if rest.is_perfect_square() {
        divisor *= rest;
    }
    Form::from_poly(f).divided(&divisor).to_poly()
}

/// The primes of `n` ≠ 0 that cost nothing to find. They only make a model smaller.
pub(super) fn easy_primes(n: &Integer) -> Vec<Integer> {
    let (mut rest, mut primes) = (n.clone().abs(), Vec::new());
    for p in (2..SMALL_PRIME).map(Integer::from) {
        if rest.remove_factor_mut(&p) > 0 {
            primes.push(p);
        }
    }
    primes.extend(
        rest.to_u64()
            .into_iter()
            .flat_map(arith::factor_u64)
            .map(|(p, _)| p.into()),
    );
    primes
}
