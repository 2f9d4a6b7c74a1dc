//! The class group.

use std::sync::OnceLock;

use arith::word::{inv_mod, mul_mod};
use arith::{Budget, Stopped};
use malachite_base::num::arithmetic::traits::Gcd;
use qfield::{Element, Field, Ideal};

use crate::sylow::Sylow;
use crate::{ReducedForm, Roots, count, units};

/// The class group of a quadratic field. Threads can share one.
#[derive(Clone, Debug)]
pub struct ClassGroup {
    field: Field,
    order: u64,
    factors: Vec<(u64, u32)>,
    /// One for each of `factors`, computed on first use.
    sylows: Vec<OnceLock<Sylow>>,
    unit: OnceLock<Element>,
}

impl ClassGroup {
    /// Computes the class number, in about √|D| steps.
    pub fn new(field: Field, budget: &Budget) -> Result<Self, Stopped> {
        let order = count::class_number(field, budget)?;
        let factors = arith::factor_u64(order);
        let sylows = vec![OnceLock::new(); factors.len()];
        Ok(Self {
            field,
            order,
            factors,
            sylows,
            unit: OnceLock::new(),
        })
    }

    /// The field whose group this is.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The class number h.
    pub fn order(&self) -> u64 {
        self.order
    }

    /// The primes of h in ascending order, with their exponents.
    pub fn order_factors(&self) -> &[(u64, u32)] {
        &self.factors
    }

    /// The class of the principal ideals.
    pub fn identity(&self) -> ReducedForm {
        ReducedForm::identity(self.field)
    }

    /// All h classes, in ascending order.
    pub fn forms(&self) -> Vec<ReducedForm> {
        count::reduced_forms(self.field, &Budget::default())
            .expect("the default budget never stops")
    }

    /// The orders of the cyclic factors, each a multiple of the next. The trivial group has none.
    pub fn structure(&self) -> Vec<u64> {
        self.generators().iter().map(|(_, order)| *order).collect()
    }

    /// A generator of each cyclic factor of [`Self::structure`], with its order.
    pub fn generators(&self) -> Vec<(ReducedForm, u64)> {
        let mut cyclic = Vec::new();
        for i in 0..self.factors.len() {
            let basis = &self.sylow(i).basis;
            cyclic.resize(cyclic.len().max(basis.len()), (self.identity(), 1));
            for (factor, &(generator, order)) in cyclic.iter_mut().zip(basis) {
                *factor = (factor.0 * generator, factor.1 * order);
            }
        }
        cyclic
    }

    /// Every class x with xⁿ = `class`. Panics if `class` belongs to another field.
    ///
    /// ```
    /// # use {arith::Budget, classgroup::ClassGroup, qfield::Field};
    /// let group = ClassGroup::new(Field::new(14)?, &Budget::default())?;
    /// let (generator, order) = group.generators()[0];
    /// assert_eq!(order, 4);
    /// assert_eq!(group.roots(&generator, 2).len(), 0);
    /// assert!(group.roots(&generator, 3).eq([generator.inverse()]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn roots(&self, class: &ReducedForm, n: u64) -> Roots {
        assert_eq!(self.field, class.field(), "a class of another field");
        let (mut root, mut torsion, mut coprime) = (self.identity(), Vec::new(), self.order);
        for (i, &(p, e)) in self.factors.iter().enumerate() {
            if !n.is_multiple_of(p) {
                continue;
            }
            coprime /= p.pow(e);
            let sylow = self.sylow(i);
            let logs = sylow.log(self.component(class, p.pow(e)));
            let logs = logs.expect("the Sylow subgroup holds every class of p-power order");
            for (&(generator, order), log) in sylow.basis.iter().zip(logs) {
                let common = n.gcd(order);
                if !log.is_multiple_of(common) {
                    return Roots::none(*class);
                }
                root = root * generator.pow(divide(log / common, n / common, order / common));
                torsion.push((generator.pow(order / common), common));
            }
        }
        let rest = self.component(class, coprime).pow(divide(1, n, coprime));
        Roots::coset(root * rest, torsion)
    }

    /// The order of `class` in the group.
    pub fn order_of(&self, class: &ReducedForm) -> u64 {
        let mut order = self.order;
        for &(p, _) in &self.factors {
            while order.is_multiple_of(p) && class.pow(order / p).is_identity() {
                order /= p;
            }
        }
        order
    }

    /// The unit ζ that generates all others with −1: e^(2πi/w), or the fundamental unit of a real field.
    pub fn unit(&self) -> &Element {
        let field = self.field;
        self.unit.get_or_init(|| {
            field
                .fundamental_unit()
                .unwrap_or_else(|| field.root_of_unity())
        })
    }

    /// The one associate ε of `x` with 0 ≤ arg ε < 2π/w; in a real field, the least with ε ≥ |ε̄|.
    pub fn normalize(&self, x: &Element) -> Element {
        units::normalize(x, self.unit())
    }

    /// The generator of `ideal` that [`Self::normalize`] chooses, if it is principal.
    pub fn generator(&self, ideal: &Ideal) -> Option<Element> {
        Some(self.normalize(&ideal.generator()?))
    }

    /// The component of `class` in the subgroup of order `part`, which is coprime to h/part.
    fn component(&self, class: &ReducedForm, part: u64) -> ReducedForm {
        let cofactor = self.order / part;
        class.pow(cofactor * divide(1, cofactor, part))
    }

    fn sylow(&self, i: usize) -> &Sylow {
        let (p, e) = self.factors[i];
        self.sylows[i].get_or_init(|| Sylow::new(self.field, self.order, p, p.pow(e)))
    }
}

/// a/b modulo m, for b coprime to m.
fn divide(a: u64, b: u64, m: u64) -> u64 {
    mul_mod(a, inv_mod(b, m).expect("b is coprime to m"), m)
}
