//! How many bits a proof is likely to need. Nothing rests on this guess.

use crate::format::thue::{Baker, Case, Closure, Field, Proof, Route};
use crate::math::int::Int;

/// A precision to try before the one that the certificate asks for, which has a wide margin.
pub fn likely(proof: &Proof) -> Option<i64> {
    let cases = proof.routes.iter().flat_map(|route| match route {
        Route::Sublattices { cases, .. } => &cases[..],
        _ => &[],
    });
    let needed = |case: &Case| match &case.closure {
        Closure::Baker(baker) => Some(of_case(case, baker, proof.fields.get(baker.field.0)?)),
        _ => None,
    };
    // Without a reduction, only the margin is left out.
    let asked = proof.precision.signed();
    let likely = cases
        .filter_map(needed)
        .max()
        .unwrap_or(asked - 128)
        .max(asked / 3);
    (likely.max(64) < asked).then_some(likely)
}

/// The reduction multiplies the error of a logarithm by Q·T·I and by an exponent, and an element with
/// large coordinates may be small at a place. The listing needs twice the bits of its bound.
fn of_case(case: &Case, baker: &Baker, field: &Field) -> i64 {
    let (generator, roots) = (&baker.generator, &baker.roots);
    let reduction = bits(roots.iter().flat_map(|root| &root.multipliers))
        + bits(roots.iter().map(|root| &root.matveev))
        + baker.index.bits()
        + generator.power.bits()
        + bits(field.units.iter().flatten().chain(&generator.exponents));
    let elements = field.relations.iter().map(|relation| &relation.element);
    let coordinates = bits(elements.chain(&generator.cofactors).flatten());
    let lattice = bits(case.basis.iter().flatten());
    let listing = 2 * bits(roots.iter().map(|root| &root.reduced)) + 4 * lattice;
    let lost = field.order.len() as i64 * (coordinates + lattice) / 2;
    // Newton's method gives at least 96 bits more than it is asked for.
    (reduction + lost).max(listing) - 48
}

fn bits<'a>(numbers: impl Iterator<Item = &'a Int>) -> i64 {
    numbers.map(Int::bits).max().unwrap_or(0)
}
