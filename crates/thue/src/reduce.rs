//! Making the coefficients of a form small by a change in GL₂(Z). No proof depends on how small.

use crate::{Budget, Form, Stopped};
use ball::Mag;
use binform::{Basis, identity, point};
use rug::Integer;

/// A form, and the basis on which the original form takes its shape.
struct Reduction {
    form: Form,
    basis: Basis,
    size: Mag,
}

/// Bombieri's norm, squared. Rotations keep it, so it has one valley for all changes of basis.
fn size(form: &Form) -> Mag {
    let n = form.degree();
    let (mut sum, mut weight) = (Mag::ZERO, Mag::ONE);
    for (k, a) in (0..).zip(form.coefficients()) {
        sum = sum.add_up(Mag::integer_up(a).pow_up(2).mul_up(weight));
        weight = weight
            .mul_up(Mag::from_u32(k + 1))
            .div_up(Mag::from_u32((n - k).max(1)));
    }
    sum
}

/// About the [`size`] after a shift by `k`, if the numbers are small enough for `f64` to shift exactly.
fn shifted_size(form: &Form, k: &Integer) -> Option<f64> {
    let (mut all, k) = ([0.0; 16], f64::from(k.to_i32()?));
    let a = all.get_mut(..form.coefficients().len())?;
    let (n, mut most) = (a.len() - 1, 0.0);
    for (short, long) in a.iter_mut().zip(form.coefficients()) {
        *short = long.to_i64()? as f64;
        most = most * (1.0 + k.abs()) + short.abs();
    }
    for end in (1..=n).rev() {
        (1..=end).for_each(|i| a[i] += a[i - 1] * k);
    }
    let (mut sum, mut weight) = (0.0, 1.0);
    for (i, a) in (0u8..).zip(a) {
        sum += *a * *a * weight;
        weight *= f64::from(i + 1) / f64::from((n as u8 - i).max(1));
    }
    (most < (1u64 << 52) as f64).then_some(sum)
}

impl Reduction {
    fn swap(&mut self) {
        self.form.swap_variables();
        self.basis.swap(0, 1);
    }

    /// Replaces `x` by `x + k·y`, if that gives a size below `limit`.
    fn shift(&mut self, k: &Integer, limit: Mag) -> bool {
        // The new last coefficient alone rules out a hopeless shift, at an n-th of the cost.
        if k.significant_bits() > 64
            && Mag::integer_up(&self.form.eval(k, &1.into())).pow_up(2) >= limit
        {
            return false;
        }
        if shifted_size(&self.form, k).is_some_and(|size| size > 1.001 * limit.to_f64()) {
            return false;
        }
        let form = self.form.shifted(k);
        let size = size(&form);
        if size >= limit {
            return false;
        }
        self.basis[1] = point(&self.basis, &[k.clone(), 1.into()]);
        (self.form, self.size) = (form, size);
        true
    }

    /// Tries the shift to the mean of the roots, then growing steps both ways.
    fn descend(&mut self) -> bool {
        let (before, [a, b, ..]) = (self.size, self.form.coefficients()) else {
            return false;
        };
        if !a.is_zero() {
            let mean = -b.clone().div_rem_round(a.clone() * self.form.degree()).0;
            if *mean.as_abs() > 1 {
                self.shift(&mean, self.size);
            }
        }
        for sign in [1, -1] {
            let mut step = Integer::from(sign);
            // The margin keeps rounding from passing for progress.
            while self.shift(&step, self.size.sub_down(self.size.mul_pow2(-30))) {
                step <<= 1;
            }
        }
        self.size < before
    }
}

/// An equivalent form with small coefficients, the first of them not zero, and the basis that gives it.
pub(crate) fn reduce(form: &Form, budget: &Budget) -> Result<(Form, Basis), Stopped> {
    let mut state = Reduction {
        form: form.clone(),
        basis: identity(),
        size: size(form),
    };
    let mut idle = 0;
    while idle < 2 {
        budget.check()?;
        idle = if state.descend() { 0 } else { idle + 1 };
        state.swap();
    }
    // The first coefficient enters the norm of an ideal, so the smaller end goes there.
    if state.form[0]
        .cmp_abs(&state.form[form.degree() as usize])
        .is_lt()
    {
        state.swap();
    }
    while state.form[form.degree() as usize].is_zero() {
        state.shift(&1.into(), Mag::INFINITY);
    }
    state.swap();
    Ok((state.form, state.basis))
}
