//! The binary forms of a class.

use binform::Form;
use classgroup::ReducedForm;
use qfield::Element;
use rug::Integer;

/// With δ = r·a + s·(b + √D)/2: ε·δⁿ = (U + κ·F₀·√D)/2, and N(δ) = a·Q.
pub(crate) struct Forms {
    pub u: Form,
    pub f0: Form,
    /// m/κ.
    pub m0: Integer,
    pub q: Form,
}

impl Forms {
    /// The forms of the class with aⁿ·ε = `twist`, unless the content of F does not divide `m`.
    pub fn new(ideal: ReducedForm, twist: &Element, n: u32, m: &Integer) -> Option<Self> {
        let (a, b) = (ideal.a().into(), ideal.b().into());
        let (mut u, mut f) = (vec![twist.trace()], vec![twist.irrational_part()]);
        let (mut term, mut binomial) = (twist.clone(), Integer::from(1));
        for k in 1..=n {
            term = term.times_ratio(&a, &b);
            binomial = (binomial * (n + 1 - k)).div_exact_u(k);
            u.push(term.trace() * &binomial);
            f.push(term.irrational_part() * &binomial);
        }
        let mut content = f.iter().fold(Integer::new(), |gcd, c| gcd.gcd(c));
        if f.iter()
            .find(|c| !c.is_zero())
            .is_some_and(Integer::is_negative)
        {
            content = -content;
        }
        m.is_divisible(&content).then(|| Self {
            u: Form::from_coefficients(u),
            f0: Form::from_coefficients(f.into_iter().map(|c| c.div_exact(&content))),
            m0: m.div_exact_ref(&content).into(),
            q: Form::from_coefficients([a, b, ideal.c().into()]),
        })
    }
}
