//! Rational points on conics, and their parametrisations.

use super::classes::Classes;
use super::simplify::reduce;
use crate::Reason;
use arith::{Budget, factor, sqrt_mod_prime};
use binform::{Form, Substitution};
use rug::Integer;

type Vector = [Integer; 3];

/// Quadratic forms (u, v) that, up to a rational factor, run through the solutions of
/// q(u, v) = k·s²; `None` if there are none. Here k is squarefree, and disc q is not zero.
///
/// The two forms share a root only modulo primes of 2·k·disc q.
pub(super) fn parametrize(
    q: &Form,
    k: &Integer,
    known: &Classes,
    budget: &Budget,
) -> Result<Option<Substitution>, Reason> {
    let mut forms = [
        q.clone(),
        Form::from_coefficients([1, 0]),
        Form::from_coefficients([0, 1]),
    ];
    reduce(&mut forms);
    let [q, back @ ..] = forms;
    let Some(point) = point(&q, k, known, budget)? else {
        return Ok(None);
    };
    let mut pair = back.map(|form| form.substitute(&through(&q, k, &point)));
    reduce(&mut pair);
    Ok(Some(pair))
}

/// The second intersections of the lines through a primitive `point`.
///
/// Working in a basis of Z³ that starts with the point keeps its own primes out of the result.
fn through(q: &Form, k: &Integer, [u, v, s]: &Vector) -> Substitution {
    // With k squarefree, u and v are coprime. In the basis (point, (−y, x, 0), (0, 0, 1)) the
    // conic is m·(β·n − 2ks·z) + γ·n² − k·z².
    let (_, x, y) = u.clone().extended_gcd(v.clone(), Integer::new());
    let moved = q.compose(&[[u.clone(), v.clone()], [-y.clone(), x.clone()]]);
    let (beta, other) = (&moved[1], k.clone() * s * -2i32);
    // A change of (n, z) makes the tangent β·n − 2ks·z a multiple of the first variable.
    let (l, e, f) = beta.clone().extended_gcd(other.clone(), Integer::new());
    let change = [[e, -other / &l], [f, beta.clone() / &l]].map(Form::from_coefficients);
    let m = Form::from_coefficients([-moved[2].clone(), 0.into(), k.clone()]).substitute(&change);
    let n = change[0].mul(&Form::from_coefficients([l, 0.into()]));
    [m.scaled(u).plus(&-y, &n), m.scaled(v).plus(&x, &n)]
}

/// A primitive solution (u, v, s) of q(u, v) = k·s².
fn point(
    q: &Form,
    k: &Integer,
    known: &Classes,
    budget: &Budget,
) -> Result<Option<Vector>, Reason> {
    let (a, b) = (&q[0], &q[1]);
    if a.is_zero() {
        return Ok(Some([1, 0, 0].map(Integer::from)));
    }
    // (2a·u + b·v)² = disc·v² + a·k·(2s)².
    let split = |n: Integer| Squarefree::split(n, known.primes(), budget);
    let ((first, f), (second, g)) = (split(q.discriminant())?, split(a.clone() * k)?);
    Ok(lagrange(&first, &second, budget)?.map(|[x, y, z]| {
        let (x, y, z) = (x * &f * &g, y * g, z * f);
        let point: Vector = [x - b * &y, y * a * 2, z * a];
        let common = point.iter().fold(Integer::new(), Integer::gcd);
        point.map(|coordinate| coordinate.div_exact(&common))
    }))
}

/// A squarefree integer with its primes.
struct Squarefree {
    value: Integer,
    primes: Vec<Integer>,
}

impl Squarefree {
    /// The c and r with `n` = c·r². The `known` primes spare factoring them out again.
    fn split(
        mut n: Integer,
        known: &[Integer],
        budget: &Budget,
    ) -> Result<(Self, Integer), Reason> {
        let whole = n.clone();
        let powers = known.iter().map(|p| (p.clone(), n.remove_factor_mut(p)));
        let mut powers: Vec<_> = powers.collect();
        powers.extend_from_slice(factor(&n, budget)?.primes());
        let odd = powers.into_iter().filter(|(_, e)| e % 2 == 1);
        let primes: Vec<Integer> = odd.map(|(p, _)| p).collect();
        let value = primes.iter().product::<Integer>() * n.signum();
        let root = (whole / &value).sqrt();
        Ok((Self { value, primes }, root))
    }

    /// A square root of `a` modulo this number.
    fn root_of(&self, a: &Integer) -> Option<Integer> {
        let (mut root, mut modulus) = (Integer::new(), Integer::from(1));
        for p in &self.primes {
            let step = (sqrt_mod_prime(a, p)? - &root) * modulus.clone().invert(p).ok()? % p;
            root += step * &modulus;
            modulus *= p;
        }
        Some(root)
    }
}

/// A solution other than zero of x² = a·y² + b·z², by Lagrange's descent.
fn lagrange(a: &Squarefree, b: &Squarefree, budget: &Budget) -> Result<Option<Vector>, Reason> {
    if a.value == 1 {
        return Ok(Some([1, 1, 0].map(Integer::from)));
    }
    if b.value == 1 || a.value.cmp_abs(&b.value).is_gt() {
        return Ok(lagrange(b, a, budget)?.map(|[x, z, y]| [x, y, z]));
    }
    let Some(root) = b.root_of(&a.value).filter(|_| b.value != -1) else {
        return Ok(None);
    };
    // b·m is a norm from Q(√a) with |m| ≤ √(4|a|/3), so b is a norm just when m is.
    let [x0, y0] = shortest(
        [b.value.clone(), 0.into()],
        [root, 1.into()],
        &a.value.as_abs(),
    );
    let m = (x0.clone().square() - y0.clone().square() * &a.value) / &b.value;
    let (smaller, s) = Squarefree::split(m, &[], budget)?;
    Ok(lagrange(a, &smaller, budget)?.map(|[x, y, z]| {
        let first = x.clone() * &x0 + y.clone() * &y0 * &a.value;
        [first, x * y0 + y * x0, z * s * smaller.value]
    }))
}

/// A shortest vector of the lattice of `e` and `f` under x² + weight·y², by Gauss's reduction.
fn shortest(mut e: [Integer; 2], mut f: [Integer; 2], weight: &Integer) -> [Integer; 2] {
    let dot = |e: &[Integer; 2], f: &[Integer; 2]| e[1].clone() * &f[1] * weight + &e[0] * &f[0];
    loop {
        let (quotient, _) = dot(&e, &f).div_rem_round(dot(&f, &f));
        e[0] -= &quotient * &f[0];
        e[1] -= &quotient * &f[1];
        if dot(&e, &e) >= dot(&f, &f) {
            return f;
        }
        std::mem::swap(&mut e, &mut f);
    }
}
