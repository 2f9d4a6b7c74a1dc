//! The sieve at split primes ℓ = k·p + 1, for many exponents p side by side.
//!
//! It finds the witness of [`split_prime::witness`](crate::close::split_prime::witness) with few
//! powers. One power g = aᵖ proves ℓ prime and gives the k-th roots of unity, and with these a
//! second gives √D.

use super::candidates::{BASES, Candidates, LAST_MULTIPLIER, Splitting, base_from};
use super::meeting::{LAST_MODULUS, Meeting};
use super::twist::Twist;
use crate::descent::setting::Setting;
use arith::word::{Montgomery, inv_mod, residue};
use std::array::from_fn;
use std::ops::Range;

/// The least exponent. From here on k < 4p, and no ℓ is itself a sieved prime.
pub(super) const FIRST_EXPONENT: u64 = LAST_MULTIPLIER / 4 + 1;
/// The largest exponent.
pub(super) const LAST_EXPONENT: u64 = LAST_MODULUS / LAST_MULTIPLIER - 1;
/// The powers that are computed in step.
const LANES: usize = 4;

/// An exponent, and the ℓ that is being tried for it.
#[derive(Clone, Copy)]
struct Trial {
    /// Its place in the list of exponents.
    place: usize,
    p: u64,
    k: u64,
    /// A position in [`BASES`].
    base: usize,
    later: Candidates,
}

/// A trial whose ℓ is proved prime.
struct Proved {
    trial: Trial,
    ring: Montgomery,
    /// Where one of each pair ±ζ of k-th roots of unity is stored.
    roots: Range<usize>,
}

pub(super) struct Kernel<'a> {
    setting: &'a Setting,
    twist: &'a Twist,
    splitting: Splitting,
    /// The primes of 2·C1·C2·λ that fit a word.
    bad: Vec<u64>,
}

impl<'a> Kernel<'a> {
    pub fn new(setting: &'a Setting, twist: &'a Twist) -> Self {
        Self {
            setting,
            twist,
            splitting: Splitting::new(setting.discriminant),
            bad: setting
                .primes
                .iter()
                .filter_map(|prime| prime.q.to_u64())
                .collect(),
        }
    }

    /// For each exponent, the least k that closes it; or `None` where this kernel does not reach.
    /// An exponent that divides the class number is not tried.
    pub fn multipliers(&self, exponents: &[u64], meeting: &mut Meeting) -> Vec<Option<u16>> {
        let mut found = vec![None; exponents.len()];
        let h = self.setting.class_number();
        let wanted = |&(_, &p): &(usize, &u64)| {
            (FIRST_EXPONENT..=LAST_EXPONENT).contains(&p) && (p > h || !h.is_multiple_of(p))
        };
        let first = |(place, &p): (usize, &u64)| {
            self.next(Trial {
                place,
                p,
                k: 0,
                base: 0,
                later: Candidates::default(),
            })
        };
        let mut trials: Vec<Trial> = exponents
            .iter()
            .enumerate()
            .filter(wanted)
            .filter_map(first)
            .collect();
        let (mut again, mut proved, mut roots) = (Vec::new(), Vec::new(), Vec::new());
        while !trials.is_empty() {
            while !trials.is_empty() {
                for lanes in trials.chunks(LANES) {
                    self.prove(lanes, &mut proved, &mut roots, &mut again);
                }
                std::mem::swap(&mut trials, &mut again);
                again.clear();
            }
            for lanes in proved.chunks(LANES) {
                for (lane, closed) in lanes.iter().zip(self.sieve(lanes, &roots, meeting)) {
                    match closed {
                        true => found[lane.trial.place] = Some(lane.trial.k as u16),
                        false => trials.extend(self.next(lane.trial)),
                    }
                }
            }
            proved.clear();
            roots.clear();
        }
        found
    }

    /// The same exponent with its next ℓ.
    fn next(&self, mut trial: Trial) -> Option<Trial> {
        loop {
            trial.k = trial.later.next(trial.p, &self.splitting)?;
            let ell = trial.k * trial.p + 1;
            if !self.bad.contains(&ell) {
                trial.base = base_from(0, trial.k, ell)?;
                return Some(trial);
            }
        }
    }

    /// Pocklington's test. If a^(ℓ−1) = 1 and aᵏ ≠ 1, then a has an order divisible by p modulo some
    /// prime of ℓ. That prime and its cofactor are then 1 modulo 2p, and ℓ < (2p + 1)² is prime.
    fn prove(
        &self,
        lanes: &[Trial],
        proved: &mut Vec<Proved>,
        roots: &mut Vec<u64>,
        again: &mut Vec<Trial>,
    ) {
        let lane = |i: usize| &lanes[i.min(lanes.len() - 1)];
        let rings: [_; LANES] = from_fn(|i| Montgomery::new(lane(i).k * lane(i).p + 1));
        let a = from_fn(|i| rings[i].enter(BASES[lane(i).base]));
        let g = Montgomery::pow_each(&rings, a, from_fn(|i| lane(i).p));
        let euler = Montgomery::pow_each(&rings, g, from_fn(|i| lane(i).k / 2));
        for (i, &trial) in lanes.iter().enumerate() {
            let ring = rings[i];
            if !is_sign(&ring, euler[i]) {
                again.extend(self.next(trial));
                continue;
            }
            let start = roots.len();
            if push_roots(&ring, g[i], trial.k, roots) && ring.pow(a[i], trial.k) != ring.one() {
                proved.push(Proved {
                    trial,
                    ring,
                    roots: start..roots.len(),
                });
            } else {
                roots.truncate(start);
                let base = base_from(trial.base + 1, trial.k, ring.modulus());
                again.extend(base.map(|base| Trial { base, ..trial }));
            }
        }
    }

    /// Whether each ℓ closes its exponent. With e = π^z and N = N(𝔠), the conjugate of e is N/e up to
    /// p-th powers. So a solution needs e²·u − N·v ≡ e·c·m·√D.
    fn sieve(&self, lanes: &[Proved], roots: &[u64], meeting: &mut Meeting) -> [bool; LANES] {
        let lane = |i: usize| &lanes[i.min(lanes.len() - 1)];
        let roots = |i: usize| &roots[lane(i).roots.clone()];
        let rings: [_; LANES] = from_fn(|i| lane(i).ring);
        let (field, twist) = (self.setting.field(), self.twist);
        let d = from_fn(|i| rings[i].sub(0, rings[i].enter(field.discriminant().unsigned_abs())));
        let half_power = Montgomery::pow_each(&rings, d, from_fn(|i| lane(i).trial.p / 2));
        let root: [_; LANES] = from_fn(|i| square_root(&rings[i], d[i], half_power[i], roots(i)));
        let mut e = from_fn(|i| {
            let ell = rings[i].modulus();
            rings[i].enter(twist.pi(ell, field.radicand_root(ell, rings[i].leave(root[i]))))
        });
        if twist.order > 1 {
            let z = |i| inv_mod(twist.order, lane(i).trial.p).expect("p does not divide h");
            e = Montgomery::pow_each(&rings, e, from_fn(z));
        }
        from_fn(|i| {
            let (ring, ell) = (&rings[i], rings[i].modulus());
            let right = ring.mul(ring.mul(e[i], root[i]), residue(&twist.difference, ell));
            let factors = [ring.leave(ring.mul(e[i], e[i])), residue(&twist.norm, ell)];
            e[i] != 0 && !meeting.is_soluble(ring, factors, right, roots(i))
        })
    }
}

fn is_sign(ring: &Montgomery, x: u64) -> bool {
    x == ring.one() || x == ring.modulus() - ring.one()
}

/// Stores gⁱ for i < k/2, and says whether they are distinct up to sign.
fn push_roots(ring: &Montgomery, g: u64, k: u64, roots: &mut Vec<u64>) -> bool {
    let (start, count) = (roots.len(), k as usize / 2);
    let square = ring.mul(g, g);
    let (mut next, stride) = (
        [ring.one(), g, square, ring.mul(square, g)],
        ring.mul(square, square),
    );
    for _ in 0..count.div_ceil(next.len()) {
        roots.extend_from_slice(&next);
        next = next.map(|root| ring.mul(root, stride));
    }
    roots.truncate(start + count);
    // The order of g up to sign divides k/2.
    !roots[start + 1..=start + count / 2]
        .iter()
        .any(|&root| is_sign(ring, root))
}

/// √D, from D^((p−1)/2). The square of D^((p+1)/2) is D times Dᵖ, which is the square of a root of unity.
fn square_root(ring: &Montgomery, d: u64, half_power: u64, roots: &[u64]) -> u64 {
    let near = ring.mul(half_power, d);
    let mut multiples = roots.iter().map(|&root| ring.mul(near, root));
    multiples
        .find(|&x| ring.mul(x, x) == d)
        .expect("D is a square modulo the prime")
}
