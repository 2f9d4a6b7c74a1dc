//! The quartics of a curve with a rational point of order 2, with no search.
//!
//! Every rational point but that one comes from a coprime pair (u, v) on one of the descent's
//! coverings, where x = N(u, v)/D(u, v) and D(u, v) is a square. N and D share roots only modulo
//! the bad primes. So if x is an integer, no other prime divides D(u, v); and at a bad prime the
//! pair lies in one of finitely many lattices on which D is a power of that prime times a unit.

use super::task::{Case, Task, check_count};
use crate::Reason;
use crate::descent::{Covering, Isogeny, reduce, takes_unit_squares};
use crate::model::Reduced;
use arith::{Budget, Stopped, factor};
use binform::Form;
use rug::Integer;

/// The forms [D, N] on a lattice.
type Fraction = [Form; 2];

pub(super) fn tasks(
    curve: &Reduced,
    isogeny: &Isogeny,
    budget: &Budget,
) -> Result<Vec<Task>, Reason> {
    let classes = isogeny.classes(budget)?;
    let mut primes = classes.primes().to_vec();
    primes.extend(
        factor(&curve.scale, budget)?
            .primes()
            .iter()
            .map(|(p, _)| p.clone()),
    );
    primes.sort_unstable();
    primes.dedup();
    let square = curve.scale.clone().square();

    let mut fractions = Vec::new();
    let mut coverings = Integer::new();
    for class in isogeny.side.selmer(&classes, budget)?.elements()? {
        let Some(descendants) = isogeny.side.descend(class, &classes, budget)? else {
            continue;
        };
        for &k in &descendants.multipliers {
            coverings += 1;
            check_count(coverings.clone().max(fractions.len().into()))?;
            if let Some(covering) = descendants.covering(k, budget)? {
                let [below, above] = x_on(&covering, isogeny);
                fractions.extend(lattices([below, above.scaled(&square)], &primes, budget)?);
            }
        }
    }
    let mut fractions: Vec<Fraction> = fractions.into_iter().map(normalized).collect();
    fractions.sort_unstable();
    fractions.dedup();
    let task = |[below, numerator]: Fraction| {
        let content = below.content();
        let form = below.divided(&content);
        let cases = vec![Case {
            rhs: 1.into(),
            denominator: content * &square,
        }];
        Task {
            form,
            numerator,
            cases,
        }
    };
    Ok(fractions.into_iter().map(task).collect())
}

/// The model's x = X/scale + root on a covering, over a denominator that is 4 times X's.
fn x_on(covering: &Covering, isogeny: &Isogeny) -> Fraction {
    let below = covering.quartic.scaled(&covering.scale);
    let shift = (isogeny.root.clone() * 4u32).into_numer_denom().0;
    let above = covering
        .numerator
        .scaled(&(4 / isogeny.scale).into())
        .plus(&shift, &below);
    [below.scaled(&4.into()), above]
}

/// Lattices that hold every coprime pair at which N/D is an integer and D a square, each pair in
/// one at which D is its content.
fn lattices(whole: Fraction, primes: &[Integer], budget: &Budget) -> Result<Vec<Fraction>, Reason> {
    let mut fractions = vec![whole];
    for p in primes {
        let mut finer = Vec::new();
        for fraction in fractions {
            let near_infinity = fraction
                .each_ref()
                .map(|form| form.swapped().on_disc(&Integer::ZERO, p));
            // Where the whole lattice serves, it serves the units near infinity too.
            let covered = split(fraction.clone(), p, &mut finer, budget)?;
            if !covered || fraction[0].remove_factor(p).1[0].is_divisible(p) {
                split(near_infinity, p, &mut finer, budget)?;
            }
            check_count(finer.len().into())?;
        }
        fractions = finer;
    }
    Ok(fractions)
}

/// Does the same at one prime, for the pairs with v a unit there, and says whether the lattice
/// itself was kept.
fn split(
    fraction: Fraction,
    p: &Integer,
    kept: &mut Vec<Fraction>,
    budget: &Budget,
) -> Result<bool, Stopped> {
    let mut pending = vec![(fraction, true)];
    let mut whole_is_kept = false;
    while let Some((fraction, is_whole)) = pending.pop() {
        budget.check()?;
        let [(below, unit), (above, other)] = fraction.each_ref().map(|form| form.remove_factor(p));
        // With too few factors p in N, only its roots can make x an integer.
        let roots = if below <= above {
            unit.to_poly().roots_mod(p)
        } else {
            other.to_poly().roots_mod(p)
        };
        let discs = roots
            .iter()
            .map(|r| fraction.each_ref().map(|form| form.on_disc(r, p)));
        pending.extend(discs.map(|disc| (disc, false)));
        if below <= above && below % 2 == 0 && (*p == 2 || takes_unit_squares(&[unit], p)) {
            whole_is_kept |= is_whole;
            kept.push(fraction);
        }
    }
    Ok(whole_is_kept)
}

/// The fraction in lowest terms and a reduced basis, so that most equivalent ones are equal.
fn normalized(mut fraction: Fraction) -> Fraction {
    let common = fraction[0].content().gcd(&fraction[1].content());
    fraction = fraction.map(|form| form.divided(&common));
    reduce(&mut fraction);
    let mirror = [[1, 0], [0, -1]].map(|vector| vector.map(Integer::from));
    let mirrored = |form: &Form| form.compose(&mirror);
    let swapped = fraction.each_ref().map(Form::swapped);
    let variants = [
        fraction.each_ref().map(mirrored),
        swapped.each_ref().map(mirrored),
        swapped,
    ];
    variants.into_iter().fold(fraction, Ord::min)
}
