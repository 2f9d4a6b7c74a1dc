//! The rational points of finite order.

use super::finite::Reduction;
use super::group::Affine;
use crate::model::Model;
use binform::Form;
use rug::Integer;
use std::collections::BTreeSet;

/// The prime powers that, by Mazur's theorem, bound the order of a rational point.
const PRIME_POWERS: [u32; 4] = [8, 9, 5, 7];

/// The torsion subgroup.
#[derive(Clone, Debug)]
pub(super) struct Torsion {
    /// All of it but the point at infinity.
    pub points: Vec<Affine>,
}

impl Torsion {
    /// Torsion injects into the group modulo each odd good prime, which bounds its order; what is
    /// left to find are the roots of division polynomials at which 4x is an integer.
    pub fn new(model: &Model) -> Self {
        let bound = order_bound(model);
        let mut group = BTreeSet::from([None]);
        for n in PRIME_POWERS.map(|power| bound.clone().gcd_u(power).to_usize_wrapping()) {
            if n == 1 {
                continue;
            }
            let halves = (n % 2 == 0).then(|| model.cubic());
            let mut part = vec![None];
            for form in halves.into_iter().chain([division_form(model, n)]) {
                let roots = form
                    .compose(&[[1, 0], [0, 4]].map(|vector| vector.map(Integer::from)))
                    .to_poly()
                    .integer_roots();
                for point in roots.into_iter().filter_map(|x| model.lift((x, 4).into())) {
                    part.extend([Some(point.negated()), Some(point)]);
                }
            }
            let sums =
                |p: Option<Affine>| part.iter().map(move |q| model.add(p.as_ref(), q.as_ref()));
            group = group.into_iter().flat_map(sums).collect();
        }
        Self {
            points: group.into_iter().flatten().collect(),
        }
    }

    pub fn order(&self) -> u64 {
        self.points.len() as u64 + 1
    }

    /// An even t that kills the torsion. So t·P is on the real component of the identity.
    pub fn multiplier(&self) -> i64 {
        let order = self.order() as i64;
        match self.points.iter().filter(|point| point.y == 0).count() {
            0 => 2 * order,
            1 => order,
            _ => order / 2,
        }
    }
}

/// A multiple of the order of the torsion, on this curve and on every isogenous one.
pub(super) fn order_bound(model: &Model) -> Integer {
    let orders = Reduction::all(model)
        .take(12)
        .filter_map(|group| group.order());
    orders.fold(Integer::new(), |gcd, order| gcd.gcd_u(order as u32))
}

/// The form whose roots are the x of the points killed by `n` ≥ 1, but not by 2.
fn division_form(model: &Model, n: usize) -> Form {
    let (b2, b4, b6, b8) = (&model.b2, &model.b4, &model.b6, &model.b8());
    let times = |b: &Integer, n: i32| b.clone() * n;
    let cross = |a: &Integer, b, c: &Integer, d| a.clone() * b - c.clone() * d;
    match n {
        1 | 2 => return Form::from_coefficients([1]),
        3 => {
            return Form::from_coefficients([
                3.into(),
                b2.clone(),
                times(b4, 3),
                times(b6, 3),
                b8.clone(),
            ]);
        }
        4 => {
            let upper = [
                2.into(),
                b2.clone(),
                times(b4, 5),
                times(b6, 10),
                times(b8, 10),
            ];
            let lower = [cross(b2, b8, b4, b6), cross(b4, b8, b6, b6)];
            return Form::from_coefficients(upper.into_iter().chain(lower));
        }
        _ => {}
    }
    let m = n / 2;
    let f = |k| division_form(model, k);
    let square = |form: Form| form.mul(&form);
    if n.is_multiple_of(2) {
        let (first, second) = (
            f(m + 2).mul(&square(f(m - 1))),
            f(m - 2).mul(&square(f(m + 1))),
        );
        return f(m).mul(&first.plus(Integer::NEG_ONE, &second));
    }
    let mut terms = [(m + 2, m), (m - 1, m + 1)].map(|(i, j)| f(i).mul(&f(j)).mul(&square(f(j))));
    terms[m % 2] = terms[m % 2].mul(&square(model.cubic()));
    let [first, second] = terms;
    first.plus(Integer::NEG_ONE, &second)
}
