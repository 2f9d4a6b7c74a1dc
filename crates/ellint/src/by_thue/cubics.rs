//! The cubic forms of the curve Y² = 4x³ + D.
//!
//! The form a·u³ + 3b·u²v + 3c·uv² + d·v³ has the Hessian H = (b² − ac)·u² + (bc − ad)·uv +
//! (c² − bd)·v², and a cubic covariant G with G² = 4H³ + disc(H)·form². An integral point gives
//! u³ − 3x·uv² + Y·v³, with disc H = D, the value 1 at (1, 0), and H = x there.

use crate::model::exact;
use crate::sieve::SquareSieve;
use arith::{Budget, Poly, Stopped};
use binform::Form;
use rug::Integer;

/// Forms with disc H = `big_d`, each with its Hessian: at least one from each class.
///
/// Each class has a vector with 3H² ≤ |D| and 27a⁴ ≤ 64|D|. For D < 0, H is definite: take its
/// minimum. For D > 0, the form is (L³ − M³)/√D with H = L·M: take the minimum of L² + M², which
/// is at most √(4D/3).
pub(super) fn search(big_d: &Integer, budget: &Budget) -> Result<Vec<[Form; 2]>, Stopped> {
    let size = big_d.clone().abs();
    let most_h = (size.clone() / 3u32).sqrt().to_i64_wrapping();
    let most_a = (size * 64u32 / 27u32).root(4).to_i64_wrapping();
    let row = |a: i64| Poly::from_iter([big_d.clone() * a * a, 0.into(), 0.into(), 4.into()]);
    let mut sieve = SquareSieve::new(row);
    let mut forms = Vec::new();
    for a in 0..=most_a {
        budget.report("rows of cubic forms", a as u64, most_a as u64 + 1)?;
        // Below this, G² would be negative.
        let zero: Integer = (big_d.clone() * a * a / -4i32).root(3) - 1;
        let least_h = if a == 0 {
            1
        } else {
            zero.to_i64_wrapping().max(-most_h)
        };
        sieve.run(a, least_h..=most_h, budget, |h, g| match a {
            0 => forms.extend(reducible(h.isqrt(), big_d)),
            _ => forms.extend(with_leading(a, h, &g)),
        })?;
    }
    Ok(forms)
}

/// The forms with these values at (1, 0), up to the shifts of u, which move b by multiples of a.
/// The sign of G follows that of v.
fn with_leading(a: i64, h: i64, g: &Integer) -> impl Iterator<Item = [Form; 2]> {
    (0..a)
        .filter(move |b| (b * b - h) % a == 0)
        .filter_map(move |b| {
            let c = (b * b - h) / a;
            let d = exact(g.clone() + b * (3 * a * c - 2 * b * b), &(a * a).into())?;
            Some(with_hessian([a.into(), b.into(), c.into(), d]))
        })
}

/// The forms with a = 0, where D = b²·(4bd − 3c²) and the shifts move c by multiples of 2b.
fn reducible(b: i64, big_d: &Integer) -> impl Iterator<Item = [Form; 2]> {
    let rest = exact(big_d.clone(), &(b * b).into());
    let count = if rest.is_some() { b + 1 } else { 0 };
    // Changing the sign of v and then of both variables changes that of c alone.
    (0..count).filter_map(move |c| {
        let d = exact(rest.clone()? + 3 * c * c, &(4 * b).into())?;
        Some(with_hessian([0.into(), b.into(), c.into(), d]))
    })
}

fn with_hessian([a, b, c, d]: [Integer; 4]) -> [Form; 2] {
    let minor = |w: &Integer, x: &Integer, y: &Integer, z: &Integer| w.clone() * x - y * z;
    let hessian = Form::from_coefficients([
        minor(&b, &b, &a, &c),
        minor(&b, &c, &a, &d),
        minor(&c, &c, &b, &d),
    ]);
    [Form::from_coefficients([a, b * 3, c * 3, d]), hessian]
}
