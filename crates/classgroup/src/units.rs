//! Choosing one of the generators of a principal ideal.

use qfield::Element;

/// The associate that [`ClassGroup::normalize`](crate::ClassGroup::normalize) describes.
pub(crate) fn normalize(x: &Element, unit: &Element) -> Element {
    let mut x = x.clone();
    if x.is_zero() {
        return x;
    }
    if !x.field().is_real() {
        while !in_first_sector(&x) {
            x = &x * unit;
        }
        return x;
    }
    while !is_below_conjugate(&x) {
        x = &x * &unit.conj();
    }
    while is_below_conjugate(&x) {
        x = &x * unit;
    }
    let (r, s) = x.halves();
    if r.is_negative() || s.is_negative() {
        -x
    } else {
        x
    }
}

fn in_first_sector(x: &Element) -> bool {
    let (r, s) = x.halves();
    match x.field().torsion() {
        6 => *s >= 0 && r > s,
        4 => *s >= 0 && *r > 0,
        _ => *s > 0 || *s == 0 && *r > 0,
    }
}

/// Whether |x| < |x̄|.
fn is_below_conjugate(x: &Element) -> bool {
    let (r, s) = x.halves();
    r.is_positive() && s.is_negative() || r.is_negative() && s.is_positive()
}
