//! Reduced ideals, and the generators and units that they lead to.

use rug::Integer;
use rug::ops::DivRounding;

use crate::{Element, Field, Ideal, Walk};

/// An ideal written as u/a times the reduced ideal \[a, b\].
pub(crate) struct Reduction {
    pub form: [i64; 3],
    /// The images u and v of the basis a, (b + √D)/2.
    pub basis: [Element; 2],
}

impl Field {
    /// The least unit above 1, if the field is real.
    ///
    /// ```
    /// let unit = qfield::Field::real(94)?.fundamental_unit().unwrap();
    /// assert_eq!(unit.to_string(), "2143295 + 221064√94");
    /// # Ok::<(), qfield::FieldError>(())
    /// ```
    pub fn fundamental_unit(self) -> Option<Element> {
        self.is_real().then(|| {
            let mut tour = Tour::new(&Ideal::whole(self));
            tour.step();
            let [unit, _] = tour.until(|walk| *walk.form()[0].as_abs() == 1).basis;
            unit
        })
    }
}

impl Ideal {
    /// A Z-basis \[u, v\] for which N(xu + yv)/N(ideal) is [`Self::reduced_form`], up to its sign
    /// in a real field. No non-zero element has a smaller |norm| than u.
    pub fn reduced_basis(&self) -> [Element; 2] {
        if !self.field().is_real() {
            return self.gauss_reduction().basis;
        }
        let least = self.reduced_form();
        Tour::new(self)
            .until(|walk| words(walk) == Some(least))
            .basis
    }

    /// The reduced form \[a, b, c\] that stands for its class.
    ///
    /// In an imaginary field |b| ≤ a ≤ c, and b ≥ 0 if either is an equality. In a real field it is
    /// the least \[a, b\] with 0 < b < √D and √D − b < 2a < √D + b.
    pub fn reduced_form(&self) -> [i64; 3] {
        match self.field().is_real() {
            true => self.reduced_forms().min().expect("a cycle is not empty"),
            false => self.gauss_reduction().form,
        }
    }

    /// The reduced forms \[a, b, c\] of its class with a > 0, each once. An imaginary field has one.
    pub fn reduced_forms(&self) -> impl Iterator<Item = [i64; 3]> + use<> {
        let mut walk = self.field().is_real().then(|| self.walk());
        let first = match &mut walk {
            Some(walk) => {
                walk.normalize();
                while !walk.is_reduced() {
                    walk.step();
                }
                words(walk).expect("the coefficients of a reduced form are below D")
            }
            None => self.gauss_reduction().form,
        };
        let rest = std::iter::from_fn(move || {
            let walk = walk.as_mut()?;
            walk.step();
            words(walk).filter(|&form| form != first)
        });
        std::iter::once(first).chain(rest.fuse())
    }

    /// A generator, if it is principal.
    pub fn generator(&self) -> Option<Element> {
        let Reduction {
            form,
            basis: [u, _],
        } = match self.field().is_real() {
            true if self.reduced_forms().all(|[a, ..]| a != 1) => return None,
            true => Tour::new(self).until(|walk| *walk.form()[0].as_abs() == 1),
            false => self.gauss_reduction(),
        };
        (form[0] == 1).then_some(u)
    }

    /// The nearest reduced ideal. In a real field it need not be the least of its cycle.
    pub(crate) fn reduction(&self) -> Reduction {
        match self.field().is_real() {
            true => Tour::new(self).until(Walk::is_reduced),
            false => self.gauss_reduction(),
        }
    }

    fn walk(&self) -> Walk {
        let (a, b) = self.coefficients();
        let form = [a.clone(), b.clone(), self.third_coefficient()];
        Walk::new(form).expect("the field is real")
    }

    /// Gauss's reduction of a definite norm form, with the basis carried along.
    fn gauss_reduction(&self) -> Reduction {
        let [mut u, mut v] = self.basis();
        let (a, b) = self.coefficients();
        let (mut a, mut b, mut c) = (a.clone(), b.clone(), self.third_coefficient());
        while a > c || (a == c && b.is_negative()) {
            (a, b, c, u, v) = (c, -b, a, v, -u);
            let shift = Integer::from(&a - &b).div_floor(&a) >> 1_u32;
            let step = Integer::from(&shift * &a);
            b += &step;
            c += &shift * &b;
            b += step;
            v = &v + &u.scale(&shift);
        }
        // The coefficients of a reduced form are below |D|.
        let form = [a, b, c].map(|n| n.to_i64_wrapping());
        Reduction {
            form,
            basis: [u, v],
        }
    }
}

/// A walk from an ideal of a real field, which is u/|a| times \[|a|, b\] at each step.
struct Tour {
    walk: Walk,
    u: Element,
}

impl Tour {
    fn new(ideal: &Ideal) -> Self {
        let [u, _] = ideal.basis();
        let mut walk = ideal.walk();
        walk.normalize();
        Self { walk, u }
    }

    fn second(&self) -> Element {
        let [a, b, _] = self.walk.form();
        self.u.times_ratio(&a.as_abs(), b)
    }

    fn step(&mut self) {
        self.u = self.second();
        self.walk.step();
    }

    /// Walks on to the first form that is `wanted`, which must be a reduced one.
    fn until(mut self, wanted: impl Fn(&Walk) -> bool) -> Reduction {
        while !wanted(&self.walk) {
            self.step();
        }
        let (form, v) = (words(&self.walk), self.second());
        Reduction {
            form: form.expect("the coefficients of a reduced form are below D"),
            basis: [self.u, v],
        }
    }
}

/// The form of the ideal \[|a|, b\], if it fits in words.
fn words(walk: &Walk) -> Option<[i64; 3]> {
    let [a, b, c] = walk.form().each_ref().map(Integer::to_i64);
    let (a, b, c) = (a?, b?, c?);
    Some([a.checked_abs()?, b, c.checked_mul(a.signum())?])
}
