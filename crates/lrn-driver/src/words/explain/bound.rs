//! The bound on the prime exponents of an oriented branch.

use crate::proof::{Bound, Branch, Round, Valuation};
use arith::word::gcd;
use prose::Prose;

pub(super) fn write(out: &mut Prose, branch: &Branch, bound: &Bound) {
    let oriented = || branch.types.iter().filter(|at| at.is_oriented());
    let e = oriented().fold(0, |e, at| gcd(e, at.t.unsigned_abs()));
    let ratio = |at: &crate::proof::LocalType| {
        let q = &at.prime;
        let inverted = (at.valuation == Valuation::Minus) != (at.t < 0);
        let ratio = if inverted {
            format!("(P_{q}'/P_{q})")
        } else {
            format!("(P_{q}/P_{q}')")
        };
        match at.t.unsigned_abs() / e {
            1 => ratio,
            power => format!("{ratio}^{power}"),
        }
    };
    let ideal = oriented().map(ratio).collect::<Vec<_>>().join("*");
    let [power, principal] = [e, bound.order].map(|k| {
        if k == 1 {
            String::new()
        } else {
            format!("^{k}")
        }
    });
    let Bound {
        exponent,
        order,
        dependent,
        matveev,
        least_y,
        small_y,
        rounds,
    } = bound;
    out.begin(1, format_args!("Every prime exponent has $n <= {exponent}$. Proof:"))
        .begin(2, format_args!("We have $(gamma/conj(gamma)) = C{power}*(Z/conj(Z))^n$ for an ideal $Z$ of norm $y$, where $C = {ideal}$ has order {order} in the class group."))
        .then("So for a larger $n$, $Lambda = log(gamma/conj(gamma))$ is a linear form in three logarithms: of a number that depends on $Z$,")
        .then(format_args!("of a generator of $C{principal}$, and of a root of unity. It is not zero, and its size is about $y^(-n/2)$."))
        .begin(2, "If $Z/conj(Z)$ is a power of $C$, two logarithms are enough.")
        .then(format_args!(
            "Then Theorem 2.1 of Matveev [Mat00] gives $n < {}$, and a convergent of denominator ${}$ gives $n <= {}$.",
            dependent.matveev, dependent.denominator, dependent.exponent
        ))
        .begin(2, format_args!("Otherwise the same theorem gives $n < {matveev}$."));
    if *least_y > 2 {
        out.then(format_args!("For each $Z$ of norm $y < {least_y}$, the reduction of [BD69] then gives $n <= {small_y}$."));
    }
    if !rounds.is_empty() {
        out.begin(2, format_args!("For $y >= {least_y}$ we use Theorem 2.1 of Mignotte and Voutier [MV24], with the parameters below at $y = {least_y}$."))
.then("Its $K$, $chi*sqrt(V)$, $S_i$ and $T_i$ grow in proportion to $log y$.")
            .then("Where it gives a linear relation among the coefficients, Theorem 2 of Laurent [Lau08] applies.")
            .then("Each round starts from the bound before it. The letters are those of the two papers.");
    }
    for Round {
        kit,
        laurent,
        exponent,
    } in rounds
    {
        let side = |name: &str, [a, b, c]: &[rug::Integer; 3]| {
            format!("$({name}1, {name}2, {name}3) = ({a}, {b}, {c})$")
        };
        out.begin(
            3,
            format_args!(
                "$n <= {exponent}$, from $rho = {}$, $K = {}$, $L = {}$, $chi*sqrt(V) = {}$,",
                kit.rho, kit.k, kit.l, kit.m
            ),
        )
        .then(format_args!(
            "{}, {}, {};",
            side("R", &kit.r),
            side("S", &kit.s),
            side("T", &kit.t)
        ))
        .then(format_args!(
            "for two logarithms, $rho = {}$ and $mu = {}$.",
            laurent.rho, laurent.mu
        ));
    }
}
