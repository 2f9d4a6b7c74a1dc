//! Certified roots of a squarefree integer polynomial.

use crate::aberth::{self, Point, Real};
use crate::newton::Polynomial;
use crate::{Ball, Complex, Mag};
use arith::{Budget, Stopped};
use libm::{cos, exp2, sin};
use rug::{Float, Integer};
use std::cmp::Ordering;

/// Up to this many bits, a real root is refined by Newton's step on balls, which needs no proof after it.
/// Longer roots repay a plan of precisions.
const MOST_CONTRACTED: u32 = 1000;

/// All roots of a polynomial, each in a rectangle of its own.
///
/// Some root lies within `n·|f(z)/f′(z)|` of any point `z`. When `n` such discs are
/// disjoint each holds exactly one, which is real if the disc is centred on the axis.
///
/// ```
/// use arith::Budget;
/// use ball::Roots;
///
/// let mut roots = Roots::isolate(&[-2, 0, 0, 1].map(Into::into), &Budget::default())?;
/// roots.refine(200, &Budget::default())?;
/// assert_eq!((roots.real_count(), roots.places().len()), (1, 2));
/// assert!((roots.places()[0].re.to_f64() - 2f64.cbrt()).abs() < 1e-15);
/// # Ok::<(), arith::Stopped>(())
/// ```
#[derive(Clone, Debug)]
pub struct Roots {
    polynomial: Polynomial,
    places: Vec<Complex>,
    real_count: usize,
    /// For each place, at most the distance from its rectangle to any other root.
    separations: Vec<Mag>,
}

impl Roots {
    /// Isolates the roots of `Σ coefficients[i]·xⁱ`.
    ///
    /// The polynomial must be squarefree with a non-zero last coefficient: a
    /// repeated root is never isolated, and only `budget` ends the attempt.
    pub fn isolate(coefficients: &[Integer], budget: &Budget) -> Result<Self, Stopped> {
        let start = aberth::starting_points(coefficients);
        let degree = start.len();

        let short: Vec<f64> = coefficients.iter().map(Integer::to_f64).collect();
        let polar =
            |&(size, angle): &(f64, f64)| Point(exp2(size) * cos(angle), exp2(size) * sin(angle));
        let mut points: Vec<_> = start.iter().map(polar).collect();
        iterate(
            &short,
            &mut points,
            &(4.0 * f64::EPSILON),
            30 + 2 * degree,
            budget,
        )?;
        if let Some(roots) = Self::certify(coefficients, &points, |&x| Ball::from_f64(x)) {
            return Ok(roots);
        }

        let polar = |&(size, angle): &(f64, f64)| {
            let scaled = |x: f64| Float::with_val(64, size).exp2() * x;
            Point(scaled(cos(angle)), scaled(sin(angle)))
        };
        let mut points: Vec<_> = start.iter().map(polar).collect();
        let mut precision = 128;
        loop {
            let long: Vec<_> = coefficients
                .iter()
                .map(|c| Float::with_val(precision, c))
                .collect();
            for Point(re, im) in &mut points {
                re.set_prec(precision);
                im.set_prec(precision);
            }
            let noise = Float::with_val(precision, 8) >> precision;
            iterate(
                &long,
                &mut points,
                &noise,
                precision as usize + 2 * degree,
                budget,
            )?;
            let exact = |x: &Float| Ball::new(x.clone(), Mag::ZERO);
            if let Some(roots) = Self::certify(coefficients, &points, exact) {
                return Ok(roots);
            }
            separate(&mut points, precision);
            precision *= 2;
        }
    }

    fn certify<T: Real>(
        coefficients: &[Integer],
        points: &[Point<T>],
        exact: impl Fn(&T) -> Ball,
    ) -> Option<Self> {
        let polynomial = Polynomial::new(coefficients);
        let (mut places, mut upper) = (Vec::new(), Vec::new());
        for (i, Point(re, im)) in points.iter().enumerate() {
            if aberth::seems_real(points, i) {
                places.push(polynomial.enclose(exact(re).into(), u32::MAX));
            } else if *im > im.like(0.0) {
                upper.push(polynomial.enclose(
                    Complex {
                        re: exact(re),
                        im: exact(im),
                    },
                    u32::MAX,
                ));
            }
        }
        let real_count = places.len();
        if real_count + 2 * upper.len() != points.len() {
            return None;
        }
        places.sort_by(|a, b| {
            let difference = &a.re - &b.re;
            let (zero, negative) = (difference.head().is_zero(), difference.head().is_negative());
            if zero {
                Ordering::Equal
            } else if negative {
                Ordering::Less
            } else {
                Ordering::Greater
            }
        });
        places.append(&mut upper);

        // The mirror image of a root in the upper half plane is no nearer than the root.
        let to_mirror = |(i, z): (usize, &Complex)| {
            if i < real_count {
                Mag::INFINITY
            } else {
                z.im.abs_lower().mul_pow2(1)
            }
        };
        let mut separations: Vec<Mag> = places.iter().enumerate().map(to_mirror).collect();
        for i in 0..places.len() {
            for j in 0..i {
                let distance = places[j].distance_lower(&places[i]);
                separations[i] = separations[i].min(distance);
                separations[j] = separations[j].min(distance);
            }
        }
        // The margin also makes Newton's iteration converge from each centre.
        let apart = |(z, gap): (&Complex, &Mag)| z.re.radius().mul_pow2(6) < *gap;
        places.iter().zip(&separations).all(apart).then_some(Self {
            polynomial,
            places,
            real_count,
            separations,
        })
    }

    /// Shrinks every radius to at most `2^−bits` times the lesser of 1 and the
    /// distance to the next root.
    pub fn refine(&mut self, bits: u32, budget: &Budget) -> Result<(), Stopped> {
        for (root, &gap) in self.places.iter_mut().zip(&self.separations) {
            let goal = gap.min(Mag::ONE).mul_pow2(-i64::from(bits));
            while root.is_real() && root.re.radius() > goal && bits <= MOST_CONTRACTED {
                budget.check()?;
                let better = self.polynomial.contract(&root.re, gap, goal);
                if better.radius() > root.re.radius().mul_pow2(-1) {
                    break;
                }
                *root = better.into();
            }
            let mut guard = 16 + 2 * i64::from(self.polynomial.degree());
            while root.re.radius() > goal {
                budget.check()?;
                let size = root.abs_upper().max(Mag::ONE).log2_ceil();
                let precision = (size - goal.log2_floor() + guard) as u32;
                // The slope needs only the digits that cancel, and some more.
                let rough = (size - gap.min(Mag::ONE).log2_floor() + guard + 32) as u32;
                let centre = self
                    .polynomial
                    .newton(root, precision, rough, goal.mul_pow2(-8));
                let better = self.polynomial.enclose(centre, rough);
                // It holds a root; being this near to the old rectangle, it holds the same one.
                if (&better - &*root).abs_upper() < gap && better.re.radius() < root.re.radius() {
                    *root = better;
                }
                guard = 2 * guard + 32;
            }
        }
        Ok(())
    }

    /// The real roots, ascending, then one root of each conjugate pair, above the axis.
    pub fn places(&self) -> &[Complex] {
        &self.places
    }

    /// All roots: the [places](Self::places), then the conjugates of those that are not real.
    pub fn all(&self) -> Vec<Complex> {
        let conjugates = self.places[self.real_count..]
            .iter()
            .map(Complex::conjugate);
        self.places.iter().cloned().chain(conjugates).collect()
    }

    /// How many roots are real.
    pub fn real_count(&self) -> usize {
        self.real_count
    }

    /// At most the distance from the root at `place` to any other root, and positive.
    pub fn separation(&self, place: usize) -> Mag {
        self.separations[place]
    }
}

fn iterate<T: Real>(
    coefficients: &[T],
    points: &mut [Point<T>],
    noise: &T,
    sweeps: usize,
    budget: &Budget,
) -> Result<(), Stopped> {
    let mut settled = vec![false; points.len()];
    for _ in 0..sweeps {
        if !settled.contains(&false) {
            break;
        }
        budget.check()?;
        aberth::sweep(coefficients, points, &mut settled, noise);
    }
    Ok(())
}

/// Turns each point a little, so that none coincide and no symmetry traps the iteration.
fn separate(points: &mut [Point<Float>], precision: u32) {
    for (i, Point(re, im)) in points.iter_mut().enumerate() {
        let angle = Float::with_val(precision, i + 1) >> (precision - 16);
        let shift = Float::with_val(precision, &*re * &angle);
        *re -= angle * &*im;
        *im += shift;
    }
}
