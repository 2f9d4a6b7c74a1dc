//! The class group and the units of Q(√D), from the list of all reduced ideals.

use super::ideal::{Ideal, Number, Product, expand, gather};
use super::primitive::primitive_ideals;
use crate::limits::{MAX_DISCRIMINANT, MAX_POWER_BITS, MAX_REAL_DISCRIMINANT};
use crate::math::int::{Int, int};
use crate::math::modular::square_root;
use crate::rejection::{Result, limit};
use crate::thue::is_reduced;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Imaginary,
    Real,
    /// D = 1. The "field" is Q × Q, in which √D is (1, −1).
    Square,
}

pub struct Field {
    pub kind: Kind,
    /// A fundamental discriminant, or 1.
    pub d: Int,
    /// ⌊√D⌋, or 0 if D < 0.
    root: Int,
    /// The ideal that stands for each class, ascending; so the first is O.
    classes: Vec<(i64, i64)>,
    /// ζ: a generator of the roots of unity, or in a real field the fundamental unit.
    pub zeta: Number,
    /// The Sylow subgroups that have been listed.
    sylow: RefCell<BTreeMap<Int, Vec<Ideal>>>,
}

fn ideal(&(a, b): &(i64, i64)) -> Ideal {
    Ideal {
        a: int(a),
        b: int(b),
    }
}

impl Field {
    pub fn new(d: Int) -> Result<Self> {
        let most = if d < 0 {
            MAX_DISCRIMINANT
        } else {
            MAX_REAL_DISCRIMINANT
        };
        limit(d.abs(), most, "the discriminant")?;
        let small = d.at_most(usize::MAX, "the discriminant")? as i64 * d.sign();
        let zeta = match small {
            -3 => Number::new(int(1), int(1), int(2)),
            -4 => Number::new(int(0), int(1), int(2)),
            _ => Number::integer(&int(-1)),
        };
        let root = if d < 0 { int(0) } else { d.sqrt() };
        let kind = match small {
            ..=0 => Kind::Imaginary,
            1 => Kind::Square,
            _ => Kind::Real,
        };
        let mut field = Self {
            kind,
            d,
            root,
            classes: Vec::new(),
            zeta,
            sylow: RefCell::default(),
        };
        match kind {
            Kind::Imaginary => {
                field.classes = primitive_ideals(small, (-small / 3).isqrt());
                field.classes.retain(|&(a, b)| {
                    let c = (b * b - small) / (4 * a);
                    a < c || (a == c && b >= 0)
                });
            }
            Kind::Real => field.list_cycles(small),
            Kind::Square => field.classes.push((1, 1)),
        }
        Ok(field)
    }

    /// For a real field: the least ideal of each cycle, and the unit that the cycle of O gives.
    fn list_cycles(&mut self, d: i64) {
        let mut seen = BTreeSet::new();
        let top = d.isqrt();
        let highest = |(a, b): (i64, i64)| (a, top - (top - b).rem_euclid(2 * a));
        let candidates: BTreeSet<_> = primitive_ideals(d, top).into_iter().map(highest).collect();
        for least in candidates {
            let (mut member, mut unit) = (ideal(&least), Product::new());
            if !is_reduced(&member.a, &member.b, &self.root) || seen.contains(&member) {
                continue;
            }
            while seen.insert(member.clone()) {
                member = self.step(&member, &mut unit);
            }
            if self.classes.is_empty() {
                let Number { u, v, w } = expand(&unit, &self.d);
                self.zeta = Number::new(u.abs(), v.abs(), w);
            }
            self.classes.push(least);
        }
    }

    pub fn class_number(&self) -> Int {
        self.classes.len().into()
    }

    /// The number of units modulo n-th powers, for n = 4 or a prime. For a square they are ±1.
    pub fn unit_classes(&self, n: &Int) -> Int {
        let torsion = n.gcd(&int(self.roots_of_unity()));
        match self.kind {
            Kind::Real => torsion * n,
            Kind::Imaginary | Kind::Square => torsion,
        }
    }

    /// w.
    pub fn roots_of_unity(&self) -> i64 {
        match &self.d {
            d if *d == -3 => 6,
            d if *d == -4 => 4,
            _ => 2,
        }
    }

    /// The ideal 𝔮 above a prime that splits or ramifies. For a square it is q·Z × Z.
    pub fn prime_ideal(&self, q: &Int) -> Ideal {
        if self.kind == Kind::Square {
            let (a, b) = (q.clone(), int(-1));
            return Ideal { a, b };
        }
        let root = if *q == 2 || q.divides(&self.d) {
            int(0)
        } else {
            square_root(&self.d, q)
        };
        let candidates = [q - &root, root, int(1), int(2)];
        let fits = |b: &Int| (q * 4).divides(&(b * b - &self.d));
        Ideal {
            a: q.clone(),
            b: candidates
                .into_iter()
                .filter(fits)
                .min()
                .unwrap_or_default(),
        }
    }

    fn normal(&self, ideal: &Ideal) -> Ideal {
        ideal.with_b_up_to((&ideal.a).max(&self.root))
    }

    /// The next ideal on the way to a reduced one, or in its cycle. The quotient is added to `factors`.
    pub fn step(&self, ideal: &Ideal, factors: &mut Product) -> Ideal {
        let (factor, next) = ideal.successor(&self.d);
        factors.push((factor, int(1)));
        self.normal(&next)
    }

    /// Whether this is the ideal that stands for its class.
    pub fn is_chosen(&self, candidate: &Ideal) -> bool {
        self.classes.binary_search_by_key(candidate, ideal).is_ok()
    }

    /// An ideal of a field, as a number times a reduced ideal.
    pub fn nearest_reduced(&self, ideal: &Ideal) -> (Product, Ideal) {
        let (mut factors, mut ideal) = (Product::new(), self.normal(ideal));
        while !self.is_chosen(&ideal) && !is_reduced(&ideal.a, &ideal.b, &self.root) {
            ideal = self.step(&ideal, &mut factors);
        }
        (factors, ideal)
    }

    /// The ideal that stands for the class of a product. The quotient is added to `factors`.
    fn times(&self, first: &Ideal, second: &Ideal, factors: &mut Product) -> Ideal {
        let (content, product) = first.times(second, &self.d);
        factors.extend((content != 1).then(|| (Number::integer(&content), int(1))));
        let mut product = self.normal(&product);
        while !self.is_chosen(&product) {
            product = self.step(&product, factors);
        }
        product
    }

    /// A product of powers of ideals, as a number times the ideal that stands for its class.
    pub fn reduce(&self, powers: &[(Ideal, Int)]) -> (Product, Ideal) {
        let (mut factors, mut class) = (Product::new(), ideal(&self.classes[0]));
        for (base, exponent) in powers {
            if self.kind == Kind::Square {
                factors.push((base.in_two_parts(), exponent.clone()));
                continue;
            }
            // The inverse of an ideal is its conjugate over its norm.
            let base = if *exponent < 0 {
                base.conjugate()
            } else {
                base.clone()
            };
            let (mut own, mut power) = (Product::new(), ideal(&self.classes[0]));
            for bit in exponent.binary() {
                own.iter_mut().for_each(|(_, e)| *e = &*e * 2);
                power = self.times(&power, &power, &mut own);
                if bit {
                    power = self.times(&power, &base, &mut own);
                }
            }
            own.extend((*exponent < 0).then(|| (Number::integer(&base.a), exponent.clone())));
            factors.append(&mut own);
            class = self.times(&class, &power, &mut factors);
        }
        factors.retain(|(z, _)| z.v != 0 || z.u != z.w);
        (factors, class)
    }

    fn class_power(&self, class: &Ideal, exponent: &Int) -> Ideal {
        self.reduce(&[(class.clone(), exponent.clone())]).1
    }

    /// The classes whose n-th power is `target`, ascending, for n = 4 or a prime.
    ///
    /// Let h′ be the part of h prime to n. Any root differs from `target^(1/n mod h′)` by an
    /// element of the Sylow subgroup.
    pub fn class_roots(&self, target: &Ideal, n: &Int) -> Vec<Ideal> {
        let p = if *n == 4 { int(2) } else { n.clone() };
        let (exponent, rest) = self.class_number().remove(&p);
        let near = self.class_power(target, &n.inverse(&rest).unwrap_or_default());
        let mut cache = self.sylow.borrow_mut();
        let sylow = cache
            .entry(p.clone())
            .or_insert_with(|| self.subgroup(&rest, &p.pow(exponent)));
        let candidates = sylow.iter().map(|s| self.times(&near, s, &mut Vec::new()));
        let roots: BTreeSet<_> = candidates
            .filter(|b| self.class_power(b, n) == *target)
            .collect();
        roots.into_iter().collect()
    }

    /// The subgroup of the powers with this exponent, whose order is known.
    fn subgroup(&self, exponent: &Int, order: &Int) -> Vec<Ideal> {
        let mut members = BTreeSet::from([ideal(&self.classes[0])]);
        for class in &self.classes {
            if Int::from(members.len()) == *order {
                break;
            }
            let generator = self.class_power(&ideal(class), exponent);
            let mut coset: Vec<_> = members.iter().cloned().collect();
            while !members.contains(&self.times(&coset[0], &generator, &mut Vec::new())) {
                coset = coset
                    .iter()
                    .map(|x| self.times(x, &generator, &mut Vec::new()))
                    .collect();
                members.extend(coset.iter().cloned());
            }
        }
        members.into_iter().collect()
    }

    /// The generator ε₀ of a principal product of ideals. It is normalised after each squaring, so
    /// that no large power of ζ builds up.
    pub fn generator(&self, powers: &[(Ideal, Int)]) -> Result<Number> {
        let size = |(base, exponent): &(Ideal, Int)| exponent.abs() * (&base.a - 1).bits();
        let bits: Int = powers.iter().map(size).sum();
        limit(bits, MAX_POWER_BITS, "the number of bits in a power")?;
        let factors = gather(&self.reduce(powers).0, &self.d);
        let mut all = Number::integer(&int(1));
        for bit in (0..factors.last().map_or(0, |(_, e)| e.bits())).rev() {
            let chosen = factors.iter().filter(|(_, e)| e.shift(-bit) % 2 == 1);
            let square = all.times(&all, &self.d);
            all = self.normalise(chosen.fold(square, |all, (z, _)| all.times(z, &self.d)));
        }
        Ok(all)
    }

    /// The associate that method.md, or negative.md, singles out.
    fn normalise(&self, mut z: Number) -> Number {
        if self.kind == Kind::Square {
            // Both parts are positive already.
            return z;
        }
        let inverse = self.zeta.inverse(&self.d);
        // For D < 0 this is 0 ≤ arg z < π, and for D > 0 it is |z| ≥ |z̄|.
        let forward = |z: &Number| match self.d < 0 {
            true => z.v > 0 || (z.v == 0 && z.u > 0),
            false => z.u.sign() * z.v.sign() >= 0,
        };
        while !forward(&z) {
            z = z.times(&self.zeta, &self.d);
        }
        while forward(&z.times(&inverse, &self.d)) {
            z = z.times(&inverse, &self.d);
        }
        if self.d > 0 && &z.u + &z.v < 0 {
            z.negative()
        } else {
            z
        }
    }
}
