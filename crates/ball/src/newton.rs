//! Newton's iteration on an integer polynomial, and the disc around its result that holds a root.

use crate::{Ball, Complex, Mag};
use rug::Integer;

/// Past this precision, products of balls cost far more than their multiples.
const LONG: u32 = 1000;

/// A polynomial and its derivative, constant terms first.
#[derive(Clone, Debug)]
pub(crate) struct Polynomial {
    coefficients: Vec<Integer>,
    derivative: Vec<Integer>,
}

fn evaluate(coefficients: &[Integer], z: &Complex) -> Complex {
    if z.is_real() {
        return evaluate_real(coefficients, &z.re).into();
    }
    let mut value = Complex::from(Ball::zero(z.re.precision()));
    for coefficient in coefficients.iter().rev() {
        value = &value * z;
        value.re += coefficient;
    }
    value
}

/// Horner's rule; for long `x`, in blocks, which takes about `2√n` products (Paterson and Stockmeyer).
fn evaluate_real(coefficients: &[Integer], x: &Ball) -> Ball {
    let precision = x.precision();
    if let ([rest @ .., next, leading], ..=LONG) = (coefficients, precision) {
        let mut value = x.mul_integer(leading);
        value += next;
        for coefficient in rest.iter().rev() {
            value *= x;
            value += coefficient;
        }
        return value;
    }
    let block = coefficients.len().isqrt().max(1);
    let mut powers: Vec<Ball> = Vec::new();
    for _ in 1..block {
        powers.push(powers.last().unwrap_or(x) * x);
    }
    let mut value = Ball::zero(precision);
    for terms in coefficients.chunks(block).rev() {
        value *= powers.last().unwrap_or(x);
        value += &terms[0];
        if block > 1 {
            value += &Ball::combination(
                terms[1..].iter().zip([x].into_iter().chain(&powers)),
                precision,
            );
        }
    }
    value
}

impl Polynomial {
    pub fn new(coefficients: &[Integer]) -> Self {
        let derivative = coefficients
            .iter()
            .zip(0u32..)
            .skip(1)
            .map(|(a, k)| Integer::from(a * k));
        Self {
            coefficients: coefficients.to_vec(),
            derivative: derivative.collect(),
        }
    }

    pub fn degree(&self) -> u32 {
        self.derivative.len() as u32
    }

    /// The derivative at `z`, to at most `precision` bits.
    fn slope(&self, z: &Complex, precision: u32) -> Complex {
        evaluate(
            &self.derivative,
            &z.with_precision(precision.min(z.re.precision())),
        )
    }

    /// A rectangle around the disc at `centre` that holds a root; a segment if `centre` is real.
    pub fn enclose(&self, centre: Complex, slope_precision: u32) -> Complex {
        let value = evaluate(&self.coefficients, &centre).abs_upper();
        let slope = self.slope(&centre, slope_precision).abs_lower();
        let radius = value.mul_up(Mag::from_u32(self.degree())).div_up(slope);
        let im = if centre.is_real() {
            centre.im
        } else {
            centre.im.widened(radius)
        };
        Complex {
            re: centre.re.widened(radius),
            im,
        }
    }

    /// A ball around the real root that `root` holds, which is `gap` or more from the others. Its radius is
    /// likely below `goal`, or else about the square of the old one.
    ///
    /// By the mean value theorem the root is `m − f(m)/f′(ξ)`, for the midpoint `m` and some `ξ` in `root`.
    pub fn contract(&self, root: &Ball, gap: Mag, goal: Mag) -> Ball {
        let (known, gap) = (root.radius().log2_ceil(), gap.min(Mag::ONE).log2_floor());
        let wanted = goal.log2_floor().max(2 * known - gap);
        let size = root.abs_upper().max(Mag::ONE).log2_ceil();
        let guard = size - gap + 8 + 2 * i64::from(self.degree());
        // Whole limbs cost no more, and may spare the next call.
        let limbs = |bits: i64| ((bits + guard).max(1) as u32).next_multiple_of(64);
        let precision = limbs(gap - wanted);
        let half = limbs(known - gap + i64::from(precision) - guard).min(precision);
        let mut centre = root.centre(precision.max(root.precision()));
        let value = evaluate_real(&self.coefficients, &centre).with_precision(half);
        centre -= &(&value / &evaluate_real(&self.derivative, &root.with_precision(half)));
        centre
    }

    /// Iterates from the centre of `root`, until the error is likely below `goal`.
    pub fn newton(
        &self,
        root: &Complex,
        precision: u32,
        slope_precision: u32,
        goal: Mag,
    ) -> Complex {
        let centre = |z: &Complex, bits: u32| Complex {
            re: z.re.centre(bits),
            im: z.im.centre(bits),
        };
        // Each step about doubles the correct bits, so the early ones need fewer.
        let wanted = root.re.radius().log2_ceil() - goal.log2_floor();
        let spare = i64::from(precision) - wanted;
        let known =
            (root.abs_upper().log2_ceil() - root.re.radius().log2_ceil()).clamp(8, spare.max(8));
        let steps = (0..)
            .take_while(|&k| (known - 4) << k < wanted + known)
            .count() as u32;
        let mut z = root.clone();
        for left in (0..steps.max(1)).rev() {
            let bits = (spare + (wanted >> left)).max(64) as u32;
            z = centre(&z, bits);
            let half = (bits / 2).saturating_add(slope_precision).min(bits);
            let step =
                &evaluate(&self.coefficients, &z).with_precision(half) / &self.slope(&z, half);
            z = if z.is_real() {
                (&z.re - &step.re).into()
            } else {
                &z - &step
            };
        }
        centre(&z, precision)
    }
}
