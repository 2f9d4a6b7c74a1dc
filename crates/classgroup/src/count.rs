//! Counting and listing the reduced forms.
//!
//! The form of a class has a ≤ √(|D|/3), or √D/2 in a real field, and b = 2t + δ for a root t of t² + δt + (δ − D)/4 modulo a,
//! where δ = D mod 2. So a has no inert prime and no square of a ramified one. We walk over those
//! a as products of prime powers, and join the roots by the Chinese remainder theorem.

use arith::word::{inv_mod, mul_mod};
use arith::{Budget, Stopped};
use qfield::{Field, Ideal};

use crate::ReducedForm;

/// Steps between two looks at the budget.
const STRIDE: u64 = 1 << 14;

/// A prime power, and a root t modulo it. The other root is −δ − t; they coincide if it is ramified.
#[derive(Clone, Copy)]
struct Local {
    modulus: u64,
    root: u64,
}

/// The first coefficients of the reduced forms of one field.
struct Search<'a> {
    field: Field,
    /// |D|.
    size: u64,
    /// The largest a.
    limit: u64,
    /// The primes up to `limit` that are not inert.
    primes: Vec<Local>,
    budget: &'a Budget,
}

/// The class number.
pub(crate) fn class_number(field: Field, budget: &Budget) -> Result<u64, Stopped> {
    let search = Search::new(field, budget)?;
    let (mut count, mut middles) = (0, Vec::new());
    search.run(&mut |a, factors| {
        if !field.is_real() && 4 * a * a < search.size {
            // Here c > a whatever b is, so every root counts.
            count += 1 << factors.iter().filter(|local| search.splits(local)).count();
        } else {
            search.reduced_middles(a, factors, &mut middles);
            count += middles.len() as u64;
        }
    })?;
    Ok(count)
}

/// The reduced forms, in ascending order.
pub(crate) fn reduced_forms(field: Field, budget: &Budget) -> Result<Vec<ReducedForm>, Stopped> {
    let search = Search::new(field, budget)?;
    let (mut forms, mut middles) = (Vec::new(), Vec::new());
    search.run(&mut |a, factors| {
        search.reduced_middles(a, factors, &mut middles);
        forms.extend(
            middles
                .iter()
                .map(|&b| ReducedForm::reduce(field, a as i64, b)),
        );
    })?;
    forms.sort_unstable();
    Ok(forms)
}

/// The primes that are not inert, up to the largest a, each with its b. Their forms generate the group.
pub(crate) fn small_primes(field: Field) -> impl Iterator<Item = (u64, u64)> {
    let limit = largest_a(field);
    let primes = arith::primes().take_while(move |&p| p <= limit);
    primes.filter_map(move |p| Some((p, field.root_above(p)?)))
}

fn largest_a(field: Field) -> u64 {
    (field.discriminant().unsigned_abs() / if field.is_real() { 4 } else { 3 }).isqrt()
}

impl<'a> Search<'a> {
    fn new(field: Field, budget: &'a Budget) -> Result<Self, Stopped> {
        let limit = largest_a(field);
        let mut primes = Vec::new();
        for (p, b) in small_primes(field) {
            primes.push(Local {
                modulus: p,
                root: b / 2,
            });
            if (primes.len() as u64).is_multiple_of(STRIDE) {
                budget.report("primes for the class number", p, limit)?;
            }
        }
        let size = field.discriminant().unsigned_abs();
        Ok(Self {
            field,
            size,
            limit,
            primes,
            budget,
        })
    }

    fn delta(&self) -> u64 {
        self.size % 2
    }

    fn splits(&self, local: &Local) -> bool {
        !(2 * local.root + self.delta()).is_multiple_of(local.modulus)
    }

    /// Calls `visit` on every a with its prime powers.
    fn run(&self, visit: &mut impl FnMut(u64, &[Local])) -> Result<(), Stopped> {
        self.descend(1, &self.primes, &mut Vec::new(), &mut 0, visit)
    }

    fn descend(
        &self,
        a: u64,
        primes: &[Local],
        factors: &mut Vec<Local>,
        visited: &mut u64,
        visit: &mut impl FnMut(u64, &[Local]),
    ) -> Result<(), Stopped> {
        visit(a, factors);
        *visited += 1;
        if visited.is_multiple_of(STRIDE) {
            self.budget.check()?;
        }
        let fits = |modulus: u64| a * modulus <= self.limit;
        for (i, prime) in primes
            .iter()
            .enumerate()
            .take_while(|(_, p)| fits(p.modulus))
        {
            let mut power = *prime;
            loop {
                factors.push(power);
                self.descend(a * power.modulus, &primes[i + 1..], factors, visited, visit)?;
                factors.pop();
                if !fits(power.modulus * prime.modulus) || !self.splits(prime) {
                    break;
                }
                power = self.lift(power, prime.modulus);
            }
        }
        Ok(())
    }

    /// One step of Newton's iteration, from a power of the split prime `p` to the next.
    fn lift(&self, Local { modulus, root }: Local, p: u64) -> Local {
        let modulus = modulus * p;
        let constant = (self.delta() as i64 - self.field.discriminant()) / 4;
        let value = root * (root + self.delta()) + constant.rem_euclid(modulus as i64) as u64;
        let slope =
            inv_mod(2 * root + self.delta(), modulus).expect("a split prime has simple roots");
        let root = (root + modulus - mul_mod(value, slope, modulus)) % modulus;
        Local { modulus, root }
    }

    /// Fills `middles` with the b for which (a, b, ·) stands for its class.
    fn reduced_middles(&self, a: u64, factors: &[Local], middles: &mut Vec<i64>) {
        let (a, delta) = (a as i64, self.delta() as i64);
        middles.clear();
        middles.push(0);
        for local in factors {
            let cofactor = a as u64 / local.modulus;
            let inverse = inv_mod(cofactor, local.modulus).expect("the prime powers are coprime");
            let (idempotent, root) = ((cofactor * inverse) as i64, local.root as i64);
            for i in 0..middles.len() {
                if self.splits(local) {
                    middles.push((middles[i] - (root + delta) * idempotent) % a);
                }
                middles[i] = (middles[i] + root * idempotent) % a;
            }
        }
        middles.retain_mut(|t| {
            let b = a - (a - 2 * *t - delta).rem_euclid(2 * a);
            *t = b;
            if self.field.is_real() {
                return leads_its_cycle(self.field, a, b);
            }
            // 4a(c − a)
            let excess = b * b - self.field.discriminant() - 4 * a * a;
            excess > 0 || (excess == 0 && b >= 0)
        });
    }
}

/// Whether \[a, b\], which is reduced since 2a < √D, is the least of its cycle. Most soon meet a lesser one.
fn leads_its_cycle(field: Field, a: i64, b: i64) -> bool {
    let mut cycle = Ideal::primitive(field, a, b)
        .expect("b is a root")
        .reduced_forms();
    let first = cycle.next();
    cycle.all(|form| Some(form) > first)
}
