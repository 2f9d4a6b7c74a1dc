//! A quadratic = a cubic, in the other unknown or in a power of it.

use super::cover::Cover;
use super::elliptic::Elliptic;
use crate::normal::Sum;

pub(super) fn recognise(sum: &Sum) -> Option<Elliptic> {
    Cover::all(sum).find_map(|cover| {
        let degree =
            Some(cover.square.degree()).filter(|&degree| degree > 0 && degree.is_multiple_of(3))?;
        let (centre, cubic) = cover.in_powers(degree / 3)?;
        Elliptic::new("cubic", cover, centre, degree as u32 / 3, cubic)
    })
}
