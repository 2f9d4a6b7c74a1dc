//! The quartic forms with the invariants of a curve.
//!
//! Moving an integral point to the origin gives g = (u² + a1·uv − a2·v²)² − 4(a4·v − a3·u)·v³.
//! It has I = c4 and J = 2·c6, and is a square modulo 4. With H its Hessian, the covariant
//! X = −(H + 4·b2·g)/48 is integral, and X/g is the x of a point wherever g is a square. The
//! syzygy says that at (1, 0), where g = a, the curve's cubic form has F(X, a) = (R/32)², with
//! R = b³ + 8a²d − 4abc. So the search sieves for squares F(X, a).

use super::region;
use crate::model::{Model, exact};
use crate::sieve::SquareSieve;
use arith::{Budget, Stopped};
use binform::{Form, QuarticInvariants};
use rug::Integer;

/// Such forms g, each with its X: at least one from each class that takes a positive value.
pub(super) fn search(model: &Model, budget: &Budget) -> Result<Vec<[Form; 2]>, Stopped> {
    let search = Search {
        model,
        invariants: QuarticInvariants {
            i: model.c4(),
            j: model.c6() * 2,
        },
        discriminant: model.discriminant(),
    };
    let cubic = model.cubic();
    let mut sieve = SquareSieve::on_form(&cubic, 1);
    let mut forms = Vec::new();
    for polygon in region::polygons(model, budget)? {
        let most = polygon.most_a;
        for a in (-most..=most).filter(|a| a & 3 < 2) {
            if a % 64 == 0 {
                budget.report("rows of quartic forms", (a + most) as u64, 2 * most as u64)?;
            }
            sieve.run(a, polygon.row(a), budget, |x, root| match a {
                0 => forms.extend(search.reducible(x.isqrt())),
                _ => forms.extend(search.with_leading(a, x, &root)),
            })?;
        }
    }
    forms.sort_unstable();
    forms.dedup();
    Ok(forms
        .into_iter()
        .filter_map(|g| search.with_covariant(g))
        .collect())
}

struct Search<'a> {
    model: &'a Model,
    invariants: QuarticInvariants,
    discriminant: Integer,
}

impl Search<'_> {
    /// The forms with these values at (1, 0), up to the shifts of u, which move b by multiples of
    /// 4a, and the sign of v, which is that of R.
    fn with_leading(&self, a: i64, x: i64, root: &Integer) -> Vec<Form> {
        // Modulo a prime above 3 that divides a and X, the form has a double root.
        let common = Integer::from(a).gcd(&x.into());
        let bad = (self.discriminant.clone() * 6u32).pow_mod(&64.into(), &common);
        if bad.is_ok_and(|rest| rest != 0) {
            return Vec::new();
        }
        let a = i128::from(a);
        let h = -4 * (self.model.b2.to_i128_wrapping() * a + 12 * i128::from(x));
        let complete = |b: i128| {
            let c = Integer::from((h + 3 * b * b) / (8 * a));
            let scaled_d = root.clone() * 32 + (c.clone() * 4 * a - b * b) * b;
            let d = exact(scaled_d, &(8 * a * a).into())?;
            let scaled_e = d.clone() * 3 * b + &self.invariants.i - &c * &c;
            let e = exact(scaled_e, &(12 * a).into())?;
            Some(Form::from_coefficients([a.into(), b.into(), c, d, e]))
        };
        let least = if *root == 0 { 0 } else { 1 - a.abs() };
        let even = (least..=a.abs()).map(|half| 2 * half);
        even.filter(|b| (h + 3 * b * b) % (8 * a) == 0)
            .filter_map(complete)
            .collect()
    }

    /// The forms with a = 0 and X = k², so b = 4k. Then b² divides the discriminant 256·Δ, and
    /// the shifts move c by multiples of 3b.
    fn reducible(&self, k: i64) -> Vec<Form> {
        if !(self.discriminant.clone() * 16u32).is_divisible(&(k * k).into()) {
            return Vec::new();
        }
        let (QuarticInvariants { i, j }, b) = (&self.invariants, 4 * k);
        let complete = |c: i64| {
            let square = Integer::from(c).square();
            let d = exact(square.clone() - i, &(3 * b).into())?;
            let e = exact(
                (d.clone() * 9 * b - square * 2) * c - j,
                &(Integer::from(b).square() * 27),
            )?;
            Some(Form::from_coefficients([
                0.into(),
                b.into(),
                c.into(),
                d,
                e,
            ]))
        };
        (0..3 * b).filter_map(complete).collect()
    }

    /// The form and its X, if it is of the kind that a point gives.
    fn with_covariant(&self, g: Form) -> Option<[Form; 2]> {
        debug_assert_eq!(g.quartic_invariants().as_ref(), Some(&self.invariants));
        // A square modulo 4 is that of a form whose coefficients are the parities of a, c and e.
        let root = Form::from_coefficients([0, 2, 4].map(|i| g[i].mod_u(2)));
        let excess = g.clone().plus(Integer::NEG_ONE, &root.mul(&root));
        let scaled = hessian(&g).plus(&(self.model.b2.clone() * 4), &g);
        let fits = excess.content().is_divisible_u(4) && scaled.content().is_divisible_u(48);
        fits.then(|| [g, scaled.divided(&(-48).into())])
    }
}

fn hessian(g: &Form) -> Form {
    let term = |n: i32, i: usize, j: usize| g[i].clone() * &g[j] * n;
    Form::from_coefficients([
        term(8, 0, 2) - term(3, 1, 1),
        term(24, 0, 3) - term(4, 1, 2),
        term(48, 0, 4) + term(6, 1, 3) - term(4, 2, 2),
        term(24, 1, 4) - term(4, 2, 3),
        term(8, 2, 4) - term(3, 3, 3),
    ])
}
