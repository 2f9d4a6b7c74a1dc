//! One round of the kit: from a proved bound on p to a lower one.

use super::linear_form::{LinearForm, floor};
use crate::proof::Round;
use ball::Ball;
use linforms::laurent::Laurent;
use linforms::mignotte_voutier::Kit;
use linforms::{Term, Unmet};
use rug::Integer;

/// The bound that these parameters prove for the independent solutions with ln y ≥ `ln_y` and
/// p₀ < p ≤ `proved`.
pub(super) fn check(
    form: &LinearForm,
    ln_y: &Ball,
    proved: &Integer,
    kit: Kit,
    laurent: Laurent,
) -> Result<Round, Unmet> {
    let terms = form.terms(ln_y, proved);
    let cases = kit.apply(form.setting.field().torsion(), &terms)?;
    let related = with_relation(form, ln_y, &terms, &cases.relation, &laurent)?;
    let exponent =
        floor(&form.exponent(&cases.depth, ln_y).max(&related)).max(cases.first_coefficient);
    Ok(Round {
        kit,
        laurent,
        exponent,
    })
}

/// The bound on p when u₁·p + u₂·b₂ + u₃·b₃ = 0, with |u₂| and |u₃| at most these; or when b₃ = 0.
///
/// Unless p ≤ |u₂|, u₃ is not 0, and u₃·Λ/i = p·φ₁ + b₂·φ₂ has two logarithms. They are not
/// principal: |φ₂| ≤ Θ is all that is known, and |φ₁| ≤ Θ·k′/k + 1 once p > e·Θ + π·|u₃|.
pub(super) fn with_relation(
    form: &LinearForm,
    ln_y: &Ball,
    [first, second, _]: &[Term; 3],
    [u2, u3]: &[Integer; 2],
    laurent: &Laurent,
) -> Result<Ball, Unmet> {
    let (u2, u3) = (form.ball(u2), form.ball(u3).max(&form.whole(1)));
    let theta = &(&u3 * &form.theta) + &(&u2 * &form.sector);
    let phi = &(&(&theta * &form.half_order()) / &form.whole(form.order)) + &form.whole(1);
    let raised = |term: &Term, angle: Ball| Term {
        coefficient: term.coefficient.clone(),
        angle,
        height: &u3 * &term.height,
    };
    let depth = &laurent.depth(&[raised(first, phi), raised(second, theta.clone())])? + &u3.ln();
    let small = &(&form.whole(form.e) * &theta) + &(&Ball::pi(theta.precision()) * &u3);
    Ok(form.exponent(&depth, ln_y).max(&u2).max(&small))
}
