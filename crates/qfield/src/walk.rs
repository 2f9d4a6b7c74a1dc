//! Gauss's walk through indefinite forms, which ends in a cycle of reduced ones.

use rug::Integer;
use rug::ops::RemRounding;

/// An indefinite form ax² + bxy + cy² on its way round its cycle. The discriminant D is any
/// positive integer that is no square.
///
/// ```
/// let mut walk = qfield::Walk::new([1, 0, -61].map(Into::into)).unwrap();
/// while *walk.form().first().unwrap() != -1 {
///     walk.step();
/// }
/// assert!(walk.is_reduced());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Walk {
    form: [Integer; 3],
    /// ⌊√D⌋.
    root: Integer,
}

impl Walk {
    /// Starts at \[a, b, c\], if its discriminant is positive and no square.
    pub fn new(form: [Integer; 3]) -> Option<Self> {
        let [a, b, c] = &form;
        let discriminant = b.clone().square() - Integer::from(a * c) * 4_u32;
        let (root, rest) = discriminant
            .is_positive()
            .then(|| discriminant.sqrt_rem(Integer::new()))?;
        (!rest.is_zero()).then_some(Self { form, root })
    }

    /// The present form \[a, b, c\].
    pub fn form(&self) -> &[Integer; 3] {
        &self.form
    }

    /// Whether |√D − 2|a|| < b < √D. Steps reach such a form, and then stay among them.
    pub fn is_reduced(&self) -> bool {
        let [a, b, _] = &self.form;
        let twice = a.clone().abs() * 2_u32;
        *b <= self.root && Integer::from(&twice + b) > self.root && twice - b <= self.root
    }

    /// Goes to the neighbouring form, on the basis (0, 1), (−1, t), and returns t.
    pub fn step(&mut self) -> Integer {
        let [a, b, c] = &mut self.form;
        std::mem::swap(a, c);
        *b = -std::mem::take(b);
        self.normalize()
    }

    /// Substitutes x + t·y for x, to make b the largest that is at most max(|a|, √D). Returns t.
    pub(crate) fn normalize(&mut self) -> Integer {
        let [a, b, c] = &mut self.form;
        let size = a.clone().abs();
        let top = (&size).max(&self.root);
        let new_b = top - Integer::from(top - &*b).rem_euc(Integer::from(&size << 1));
        let t = (Integer::from(&new_b - &*b) >> 1_u32).div_exact(a);
        *c += (Integer::from(&t * &*a) + &*b) * &t;
        *b = new_b;
        t
    }
}
