//! Numbers and ideals of Q(√D).

use crate::math::int::{Int, int};
use std::collections::BTreeMap;

/// The non-zero number `(u + v·√D)/w`, with w > 0.
#[derive(Clone, PartialEq)]
pub struct Number {
    pub u: Int,
    pub v: Int,
    pub w: Int,
}

/// A product of powers that is not multiplied out.
pub type Product = Vec<(Number, Int)>;

impl Number {
    pub fn new(u: Int, v: Int, w: Int) -> Self {
        let sign = w.sign();
        Self {
            u: u * sign,
            v: v * sign,
            w: w * sign,
        }
    }

    pub fn integer(n: &Int) -> Self {
        Self::new(n.clone(), int(0), int(1))
    }

    pub fn conjugate(&self) -> Self {
        Self::new(self.u.clone(), -&self.v, self.w.clone())
    }

    pub fn negative(&self) -> Self {
        Self::new(-&self.u, -&self.v, self.w.clone())
    }

    /// The product, in lowest terms.
    pub fn times(&self, other: &Self, d: &Int) -> Self {
        let u = &self.u * &other.u + &self.v * &other.v * d;
        let v = &self.u * &other.v + &self.v * &other.u;
        let w = &self.w * &other.w;
        let common = w.gcd(&u).gcd(&v);
        Self::new(u / &common, v / &common, w / &common)
    }

    pub fn norm_sign(&self, d: &Int) -> i64 {
        (&self.u * &self.u - &self.v * &self.v * d).sign()
    }

    pub fn inverse(&self, d: &Int) -> Self {
        let norm = &self.u * &self.u - &self.v * &self.v * d;
        Self::new(&self.u * &self.w, -&self.v * &self.w, norm)
    }

    pub fn power(&self, exponent: &Int, d: &Int) -> Self {
        let base = if *exponent < 0 {
            self.inverse(d)
        } else {
            self.clone()
        };
        exponent
            .binary()
            .fold(Self::integer(&int(1)), |power, bit| {
                let square = power.times(&power, d);
                if bit { square.times(&base, d) } else { square }
            })
    }
}

pub fn expand(product: &Product, d: &Int) -> Number {
    let times = |all: Number, (z, e): &(Number, Int)| all.times(&z.power(e, d), d);
    product.iter().fold(Number::integer(&int(1)), times)
}

/// The same product, with one factor for each positive exponent.
pub fn gather(product: &Product, d: &Int) -> Product {
    let mut factors = BTreeMap::<Int, Number>::new();
    for (z, e) in product.iter().filter(|(_, e)| *e != 0) {
        let z = if *e < 0 { z.inverse(d) } else { z.clone() };
        let entry = factors.entry(e.abs());
        entry.and_modify(|all| *all = all.times(&z, d)).or_insert(z);
    }
    factors.into_iter().map(|(e, z)| (z, e)).collect()
}

/// The ideal `[a, b] = a·Z + (b + √D)/2·Z`, with a > 0 and b² ≡ D (mod 4a).
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ideal {
    pub a: Int,
    pub b: Int,
}

impl Ideal {
    pub fn conjugate(&self) -> Self {
        Self {
            a: self.a.clone(),
            b: -&self.b,
        }
    }

    /// The c of b² − 4ac = D.
    pub fn c(&self, d: &Int) -> Int {
        (&self.b * &self.b - d) / (&self.a * 4)
    }

    /// For D = 1, the generator (A, B) of Z × Z with positive parts. (b + √D)/2 is ((b + 1)/2, (b − 1)/2).
    pub fn in_two_parts(&self) -> Number {
        let [first, second] = [1, -1].map(|root| self.a.gcd(&((&self.b + root) / 2)));
        Number::new(&first + &second, first - second, int(2))
    }

    /// The same ideal, with the largest b ≤ `top`.
    pub fn with_b_up_to(&self, top: &Int) -> Self {
        Self {
            a: self.a.clone(),
            b: top - (top - &self.b) % (&self.a * 2),
        }
    }

    /// The product, as an integer times a primitive ideal (Dirichlet's composition).
    pub fn times(&self, other: &Self, d: &Int) -> (Int, Self) {
        let (Self { a: a1, b: b1 }, Self { a: a2, b: b2 }) = (self, other);
        if *a1 == 1 {
            let (a, b) = (a2.clone(), b2 % (a2 * 2));
            return (int(1), Self { a, b });
        }
        let (g, u, v) = a1.bezout(a2);
        let (g, both, w) = g.bezout(&((b1 + b2) / 2));
        let a = a1 * a2 / (&g * &g);
        let b = (both * (u * a1 * b2 + v * a2 * b1) + w * ((b1 * b2 + d) / 2)) / &g % (&a * 2);
        (g, Self { a, b })
    }

    /// One step of reduction: `[a, b] = (b + √D)/2c·[|c|, −b]`.
    pub fn successor(&self, d: &Int) -> (Number, Self) {
        let c = self.c(d);
        let next = Self {
            a: c.abs(),
            b: -&self.b,
        };
        (Number::new(self.b.clone(), int(1), c * 2), next)
    }
}
