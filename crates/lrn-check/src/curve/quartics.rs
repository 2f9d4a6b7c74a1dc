//! A quartic form in each class with the invariants of a curve.

use super::region::Region;
use super::sieve::Sieve;
use super::weierstrass::Curve;
use crate::clock;
use crate::limits::{MAX_CURVE_DISCRIMINANT, MAX_STEPS};
use crate::math::int::{Int, int};
use crate::math::poly;
use crate::rejection::{Result, limit, too_wide};
use std::collections::BTreeSet;

pub type Quartic = [Int; 5];

struct Search<'a> {
    curve: &'a Curve,
    /// I and J.
    i: Int,
    j: Int,
    discriminant: Int,
    forms: BTreeSet<Quartic>,
}

/// The listed forms.
pub fn list(curve: &Curve) -> Result<BTreeSet<Quartic>> {
    let discriminant = curve.discriminant();
    let what = "the discriminant of the model";
    limit(discriminant.abs(), Int::from(MAX_CURVE_DISCRIMINANT), what)?;
    let syzygy = |a: &Int| [0, 1, 2, 3].map(|k| &curve.cubic[k] * a.pow(k));
    let mut sieve = Sieve::new(syzygy, &discriminant.sqrt());
    let mut search = Search {
        curve,
        i: curve.c4(),
        j: curve.c6() * 2,
        discriminant,
        forms: BTreeSet::new(),
    };
    for region in Region::all(curve)? {
        for k in (1..=(*region.row(0).end()).max(0).isqrt()).map(int) {
            if k.pow(2).divides(&(&search.discriminant * 16)) && region.may_hold(&int(0), &k.pow(2))
            {
                search.with_a_root(&(k * 4))?;
            }
        }
        for a in (-region.rows..=region.rows).filter(|a| *a != 0 && a.rem_euclid(4) < 2) {
            sieve.row(a, region.row(a), |x, r| {
                match region.may_hold(&int(a), &x) {
                    true => search.with_pair(a, &x, &r),
                    false => Ok(()),
                }
            })?;
        }
    }
    Ok(search.forms)
}

/// The form X = −(H + 4·b2·g)/48, if it is integral.
pub fn numerator(curve: &Curve, g @ [a, b, c, d, e]: &Quartic) -> Option<Vec<Int>> {
    let hessian = [
        a * c * 8 - b * b * 3,
        a * d * 24 - b * c * 4,
        a * e * 48 + b * d * 6 - c * c * 4,
        b * e * 24 - c * d * 4,
        c * e * 8 - d * d * 3,
    ];
    let coefficient = |(h, g): (&Int, &Int)| (h + curve.b2() * g * 4).exact_div(&int(-48));
    hessian.iter().zip(g).map(coefficient).collect()
}

impl Search<'_> {
    /// The forms with a ≠ 0.
    ///
    /// With T = 4·b2·a + 48X, we have 8ac = 3b² − T and 16a²d = 64R + b³ − T·b. So T·b ≡ 96R modulo 4a.
    fn with_pair(&mut self, a: i64, x: &Int, r: &Int) -> Result<()> {
        let common = int(a).gcd(x);
        if (&self.discriminant * 6).pow_mod(&int(common.bits()), &common) != 0 {
            return Ok(());
        }
        let t = self.curve.b2() * a * 4 + x * 48;
        let (gcd, inverse, _) = t.bezout(&int(4 * a.abs()));
        let Some(quotient) = (r * 96).exact_div(&gcd) else {
            return Ok(());
        };
        let (step, least) = (
            int(4 * a.abs()) / gcd,
            if *r == 0 { 0 } else { 1 - 2 * a.abs() },
        );
        let word = |n: &Int| n.to::<i64>().ok_or_else(too_wide);
        let first = least + word(&((quotient * inverse - least) % &step))?;
        let residue = word(&(&t % (8 * a.abs())))?;
        for b in (first..=2 * a.abs()).step_by(word(&step)? as usize) {
            clock::spend(0);
            if b % 2 == 0 && (3 * b * b - residue) % (8 * a) == 0 {
                let c = (int(3 * b * b) - &t) / (8 * a);
                self.keep(self.complete(int(a), int(b), c, r))?;
            }
        }
        Ok(())
    }

    fn complete(&self, a: Int, b: Int, c: Int, r: &Int) -> Option<Quartic> {
        let d = (r * 32 + &a * &b * &c * 4 - b.pow(3)).exact_div(&(a.pow(2) * 8))?;
        let e = (&self.i + &b * &d * 3 - c.pow(2)).exact_div(&(&a * 12))?;
        Some([a, b, c, d, e])
    }

    /// The forms with a = 0.
    fn with_a_root(&mut self, b: &Int) -> Result<()> {
        let (modulus, mut c) = (b * 3, int(0));
        while c < modulus {
            let form = (&c * &c - &self.i).exact_div(&modulus).and_then(|d| {
                let e = (b * &c * &d * 9 - c.pow(3) * 2 - &self.j).exact_div(&(b.pow(2) * 27))?;
                Some([int(0), b.clone(), c.clone(), d, e])
            });
            self.keep(form)?;
            c = c + 1;
        }
        Ok(())
    }

    /// Lists a form that is a square modulo 4, and whose X is integral.
    fn keep(&mut self, form: Option<Quartic>) -> Result<()> {
        let is_listed = |g: &Quartic| {
            let root = [0, 2, 4].map(|k| &g[k] % 2);
            let mut pairs = g.iter().zip(poly::multiply(&root, &root));
            pairs.all(|(g, square)| (g - square) % 4 == 0) && numerator(self.curve, g).is_some()
        };
        self.forms.extend(form.filter(is_listed));
        limit(self.forms.len(), MAX_STEPS, "the number of forms")
    }
}
