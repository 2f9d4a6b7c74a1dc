//! From a bound on `ln|y|` to a bound on `|y|`, by one lattice of rank three.
//!
//! Eliminating `ln|y|` between two exponents gives `|b_q − ρ·b_p − μ·b| ≤ I·E′·ε`. Call a triple
//! `(Q, P₁, P₂)` good if `I(|Qρ − P₁|·T + |Qμ − P₂|) ≤ 1/2`. Once `|Q|·I·E′·ε < 1/2`, the integer
//! `Q·b_q − P₁·b_p − P₂·b` is zero. Three independent good triples would make `b` zero. Two fix
//! `b_p/b`, and with it `ln|y|`: that is the case of Galois fields and subfields.

use super::exponents::Exponents;
use super::setback::Setback;
use crate::{Budget, Stopped};
use ball::{Ball, Mag};
use rug::Integer;
use std::num::Wrapping;

/// `Q` may exceed `I²T`, where good triples begin to appear, by this many bits at first.
const ROOM: u32 = 14;

/// The result at one root.
pub(super) struct Reduced {
    pub units: [usize; 2],
    pub multipliers: Vec<Integer>,
    /// At least `|y|`.
    pub y: Mag,
}

/// `|b_q − ρ·b_p − μ·b| ≤ b·error·ε`.
struct LinearForm {
    units: [usize; 2],
    rho: Ball,
    mu: Ball,
    error: Mag,
}

impl LinearForm {
    fn of_units(exponents: &Exponents, p: usize, q: usize) -> Self {
        let rho = &exponents.root.slopes[q] / &exponents.root.slopes[p];
        let mu = &exponents.constant(q) - &(&rho * &exponents.constant(p));
        let error = exponents.error().mul_up(rho.abs_upper().add_up(Mag::ONE));
        Self {
            units: [p, q],
            rho,
            mu,
            error,
        }
    }

    /// With one unit, the arguments at the complex place give the form, and `b_q` counts half turns.
    fn of_arguments(exponents: &Exponents) -> Option<Self> {
        let unit = exponents.system.unit_argument.as_ref()?;
        let gap = exponents.root.gap_argument.as_ref()?;
        let pi = Ball::pi(unit.precision());
        let turns = &gap.mul_integer(exponents.power) - exponents.generator_argument?;
        let error = Mag::integer_up(exponents.power);
        Some(Self {
            units: [0, 0],
            rho: -(unit / &pi),
            mu: &turns / &pi,
            error,
        })
    }
}

/// Bounds `|y|` for all solutions near the root, given `ln|y| ≤ log_y` where `ε ≤ 1/2`.
pub(super) fn reduce(
    exponents: &Exponents,
    log_y: Mag,
    budget: &Budget,
) -> Result<Reduced, Setback> {
    let slopes = &exponents.root.slopes;
    let p = (0..slopes.len())
        .max_by_key(|&l| slopes[l].abs_lower())
        .unwrap_or(0);
    // The margin leaves room for a checker that rounds differently.
    let largest = exponents.largest(log_y).max(Mag::ONE).mul_pow2(2);
    let bits = |x: Mag| {
        u32::try_from(x.log2_ceil().max(0))
            .ok()
            .filter(|&bits| bits < 1 << 24)
    };
    let (Some(index_bits), Some(largest_bits)) = (bits(exponents.system.index), bits(largest))
    else {
        return Err(Setback::Blurred(None));
    };
    let mut room = ROOM;
    loop {
        let multiplier_bits = 2 * index_bits + largest_bits + room;
        let mu_bits = multiplier_bits + index_bits + 2;
        let scales = [mu_bits + largest_bits, mu_bits];
        let others = (0..slopes.len()).filter(|&q| q != p);
        let forms = others.map(|q| LinearForm::of_units(exponents, p, q));
        for form in forms.chain(LinearForm::of_arguments(exponents)) {
            let lack = |x: &Ball, bits: u32| x.radius().log2_ceil() + i64::from(bits) - 4;
            let lack = lack(&form.rho, scales[0]).max(lack(&form.mu, scales[1]));
            if lack > 0 {
                return Err(Setback::Blurred(u32::try_from(lack).ok()));
            }
            let multipliers = short_multipliers(&form, scales, budget)?.into_iter();
            let good = |q| good_triple(q, &form, exponents.system.index, largest);
            let triples = independent(multipliers.filter_map(good));
            if let Some(y) = conclude(exponents, &form, &triples, multiplier_bits) {
                let multipliers = triples.into_iter().map(|[q, _, _]| q).collect();
                return Ok(Reduced {
                    units: form.units,
                    multipliers,
                    y,
                });
            }
        }
        room += room / 2;
    }
}

/// The `Q` of three triples with `Q`, `2^scales[0]·(Qρ − P₁)` and `2^scales[1]·(Qμ − P₂)` small.
fn short_multipliers(
    form: &LinearForm,
    scales: [u32; 2],
    budget: &Budget,
) -> Result<[Integer; 3], Stopped> {
    let [first, second] = scales.map(|bits| Integer::from(1) << bits);
    let rho = form
        .rho
        .round_scaled(scales[0] as i32)
        .keep_signed_bits(scales[0]);
    let mu = form
        .mu
        .round_scaled(scales[1] as i32)
        .keep_signed_bits(scales[1]);
    let zero = Integer::new;
    let mut rows = [
        vec![1.into(), rho, mu],
        vec![zero(), first, zero()],
        vec![zero(), zero(), second],
    ];
    lattice::reduce(&mut rows, 3, budget)?;
    Ok(rows.map(|mut row| row.swap_remove(0).abs()))
}

/// The triple with this `Q`, if it is good.
fn good_triple(q: Integer, form: &LinearForm, index: Mag, largest: Mag) -> Option<[Integer; 3]> {
    let nearest = |x: &Ball| {
        let mut multiple = x.mul_integer(&q);
        let p = multiple.round();
        multiple -= &p;
        (p, multiple.abs_upper())
    };
    let ((p1, first), (p2, second)) = (nearest(&form.rho), nearest(&form.mu));
    let total = first.mul_up(largest).add_up(second);
    (!q.is_zero() && total.mul_up(index) <= Mag::pow2(-2)).then_some([q, p1, p2])
}

fn cross([a, b, c]: &[Integer; 3], [d, e, f]: &[Integer; 3]) -> [Integer; 3] {
    let minor = |a: &Integer, b: &Integer, c: &Integer, d: &Integer| Integer::from(a * d) - b * c;
    [minor(b, c, e, f), minor(c, a, f, d), minor(a, b, d, e)]
}

/// The determinant modulo 2^64.
fn wrapping_determinant(rows: [&[Integer; 3]; 3]) -> u64 {
    let [a, b, c] = rows.map(|row| row.each_ref().map(|x| Wrapping(x.to_u64_wrapping())));
    let term = |i: usize, j: usize, k: usize| a[i] * (b[j] * c[k] - b[k] * c[j]);
    (term(0, 1, 2) + term(1, 2, 0) + term(2, 0, 1)).0
}

/// As many of the non-zero `triples` as are independent.
fn independent(triples: impl Iterator<Item = [Integer; 3]>) -> Vec<[Integer; 3]> {
    let triples: Vec<_> = triples.collect();
    if let [first, second, third] = &triples[..]
        && wrapping_determinant([first, second, third]) != 0
    {
        return triples;
    }
    let mut kept = Vec::new();
    for triple in triples {
        let is_new = match &kept[..] {
            [] => true,
            [first] => cross(first, &triple).iter().any(|x| !x.is_zero()),
            [first, second] => {
                cross(first, second)
                    .iter()
                    .zip(&triple)
                    .map(|(a, b)| a * b)
                    .sum::<Integer>()
                    != 0
            }
            _ => false,
        };
        kept.extend(is_new.then_some(triple));
    }
    kept
}

/// The bound on `|y|` that these independent good triples give, if it is small enough to search to.
fn conclude(
    exponents: &Exponents,
    form: &LinearForm,
    triples: &[[Integer; 3]],
    modest_bits: u32,
) -> Option<Mag> {
    let multiplier = triples.iter().map(|[q, _, _]| Mag::integer_up(q)).max()?;
    // Where 1/ε exceeds this, (b_q, −b_p, −b) is orthogonal to the triples.
    let threshold = multiplier.mul_up(exponents.system.index).mul_up(form.error);
    let threshold = threshold.max(Mag::ONE).mul_pow2(1);
    let otherwise = exponents
        .closeness
        .mul_up(threshold)
        .root_up(exponents.system.degree);
    if triples.len() == 3 {
        return Some(otherwise);
    }
    let normal = cross(triples.first()?, triples.get(1)?);
    let [_, numerator, denominator] = &normal;
    if denominator.is_zero() {
        return Some(otherwise);
    }
    let p = form.units[0];
    let constant = exponents.constant(p);
    let exponent = Ball::from_integer(numerator, constant.precision()).div_integer(denominator);
    let exponent = exponent.widened(exponents.error().div_up(threshold));
    let log_y = &(&exponent - &constant) / &exponents.slope(p);
    let bits = if log_y.is_negative() {
        Mag::ZERO
    } else {
        log_y.abs_upper()
    };
    // 3/2 exceeds 1/ln 2.
    let bits = bits.add_up(bits.mul_pow2(-1));
    let bits = Some(bits)
        .filter(|&bits| bits <= Mag::from_u32(modest_bits))?
        .ceil()?;
    Some(otherwise.max(Mag::pow2(bits.to_i64()?)))
}
