//! C1·x² + C2·∏ Bᵐ = λ·W, where W is a power of y.

use super::algebra::{Monomial, Sum};
use super::cover::{Cover, Open, exponents_of, one_for_each};
use crate::format::Word;
use crate::format::descent::Claim;
use crate::format::typed::{Linear, Reduced, Right};
use crate::limits::MAX_STEPS;
use crate::math::fraction::Fraction;
use crate::math::int::{Int, int};
use crate::rejection::{Result, Step, limit};
use crate::{Context, Status, descent, words};
use std::collections::{BTreeMap, BTreeSet};

/// A sum of three terms in distinct unknowns: x², ∏ Bᵐ and W.
pub struct Shape<'a> {
    pub x: Word,
    pub y: Word,
    right: Right,
    bases: &'a BTreeMap<Word, Fraction>,
    /// Those of x², ∏ Bᵐ and W.
    coefficients: [&'a Fraction; 3],
}

impl<'a> Shape<'a> {
    pub fn of(sum: &'a Sum) -> Option<Self> {
        let (x, c1) = sum.0.iter().find_map(|(term, c)| {
            let (x, degree) = term.as_plain_power()?;
            (*degree == 2).then_some((x, c))
        })?;
        let (product, c2) = sum.0.iter().find(|(term, _)| {
            !term.bases.is_empty() && term.degrees.is_empty() && term.powers.is_empty()
        })?;
        let ((y, right), lambda) = sum.0.iter().find_map(|(term, c)| Some((power(term)?, c)))?;
        let shape = Self {
            x,
            y,
            right,
            bases: &product.bases,
            coefficients: [c1, c2, lambda],
        };
        let unknowns = shape.unknowns();
        let are_distinct = BTreeSet::from_iter(&unknowns).len() == unknowns.len();
        (sum.0.len() == 3 && are_distinct).then_some(shape)
    }

    fn unknowns(&self) -> Vec<Linear> {
        let exponent = match &self.right {
            Right::Unknown { exponent, .. } => Some(exponent.unknown),
            _ => None,
        };
        let all = [self.x, self.y].into_iter().chain(exponent);
        all.chain(self.bases.keys().copied())
            .map(Linear::of)
            .collect()
    }

    /// Checks that each solution with gcd(x, y) = 1 and |y| ≥ 2 gives one of the claim, and returns the B.
    fn is_served_by(&self, claim: &Claim) -> Result<Vec<Int>> {
        let [c1, c2, lambda] = self.coefficients;
        let scale = c1
            .inverse()
            .map(|inverse| inverse.times(&claim.c1.clone().into()));
        let same = scale.is_some_and(|scale| {
            scale.times(c2).integer() == Some(&claim.c2)
                && scale.times(lambda).abs().integer() == Some(&claim.lambda)
        });
        ensure!(same && claim.c2 > 0, "the descent is for another equation");
        self.right.is_covered_by(&claim.exponents)?;

        let base = |b: &Fraction| b.integer().filter(|b| b.without(claim.set()) == 1).cloned();
        let Some(bases) = self.bases.values().map(base).collect::<Option<Vec<_>>>() else {
            reject!("a base is not a product of the primes of the descent");
        };
        // Then a prime of C1·x and of the product would divide x and y.
        let coefficients = &claim.c1 * &claim.lambda;
        ensure!(
            bases
                .iter()
                .chain([&claim.c2])
                .all(|b| b.gcd(&coefficients) == 1),
            "a prime of C2 or of a base divides C1*lambda"
        );
        Ok(bases)
    }
}

/// The y and W of a monomial yⁿ with n ≥ 3, or yᵉ.
fn power(term: &Monomial) -> Option<(Word, Right)> {
    if let Some((y, n)) = term.as_plain_power() {
        let exponent = Word(n.to::<u32>().filter(|n| *n >= 3)? as usize);
        let base = Linear::of(y);
        return Some((y, Right::Fixed { base, exponent }));
    }
    let (base, exponent) = term.powers.first_key_value()?;
    let is_alone = term.powers.len() == 1 && term.degrees.is_empty() && term.bases.is_empty();
    let right = Right::Unknown {
        base: base.clone(),
        exponent: exponent.clone(),
    };
    (is_alone && *base == Linear::of(base.unknown)).then_some((base.unknown, right))
}

pub fn check(
    Reduced { claim, proof }: &Reduced,
    sum: &Sum,
    unknowns: usize,
    context: &Context,
    cover: &mut Cover,
) -> Result<()> {
    let Some(shape) = Shape::of(sum) else {
        reject!("the equation is not a square and a product beside a power");
    };
    one_for_each(&Vec::from_iter(&shape.unknowns()), unknowns)?;
    let gaps = descent::check(claim, proof.as_ref(), context).step(|| "the descent")?;
    let bases = shape.is_served_by(claim)?;
    // No product lies in a member with an odd power of a prime that every base has to an even one.
    let is_even = |q: &&Int| bases.iter().all(|base| base.valuation(q) % 2 == 0);
    let is_outside = |member: &Int| {
        claim
            .set()
            .iter()
            .filter(is_even)
            .any(|q| q.divides(member))
    };
    let are_outside = !gaps.is_empty()
        && gaps
            .iter()
            .all(|gap| gap.member.as_ref().is_some_and(is_outside));
    if claim.status != Status::Proved && !are_outside {
        cover.open.push(Open {
            x: Linear::of(shape.x),
            power: shape.right.clone(),
            statement: words::descent_statement(claim, &gaps)?,
        });
    }

    // The left side is positive, so y ≠ 0, and x = 0 needs |y| = 1.
    let mut sizes = Vec::new();
    for solution in &claim.solutions {
        sizes.push((solution.x.clone(), solution.y.limited_pow(solution.n.0)?));
    }
    if matches!(shape.right, Right::Fixed { .. }) {
        for product in products_up_to(&bases, &(&claim.lambda / &claim.c2))? {
            let square = (&claim.lambda - &claim.c2 * product).exact_div(&claim.c1);
            sizes.extend(square.and_then(|square| Some((square.exact_root(2)?, int(1)))));
        }
    }

    // Signs are left to the substitution of each candidate.
    let forms: Vec<_> = shape.bases.keys().copied().map(Linear::of).collect();
    for (x, w) in sizes {
        let product = (&claim.lambda * &w - &claim.c1 * &x * &x) / &claim.c2;
        for exponents in exponents_of(&product, &bases)? {
            for x in [&x, &-&x] {
                let square = Linear::of(shape.x);
                let known: Vec<_> = forms.iter().zip(&exponents).chain([(&square, x)]).collect();
                shape.right.lift(&known, &w, cover);
            }
        }
    }
    Ok(())
}

/// The values of ∏ Bᵐ up to a bound, and 1.
fn products_up_to(bases: &[Int], bound: &Int) -> Result<BTreeSet<Int>> {
    let mut products = BTreeSet::from([int(1)]);
    for base in bases {
        for start in products.clone() {
            let multiples = std::iter::successors(Some(start), |product| Some(product * base));
            products.extend(multiples.take_while(|product| product <= bound));
            limit(products.len(), MAX_STEPS, "the number of small products")?;
        }
    }
    Ok(products)
}
