//! The bounds must not depend on the starting precision, or on how good the units are.

use super::*;
use crate::enumerate::Search;
use binform::identity;

/// Irreducible forms with a real root: rank 1, Galois, with a subfield, not monic, of higher degree.
const FORMS: [&[i64]; 8] = [
    &[1, 0, 0, -2],
    &[1, 0, -1, 1],
    &[1, 1, -2, -1],
    &[1, 0, 0, 0, -5],
    &[1, -4, -6, 4, 1],
    &[7, 0, -3, 5],
    &[1, 1, -4, -3, 3, 1],
    &[2, -1, 0, 3, 0, -4, 1, -2],
];

/// The bounds and the solutions of `form = ±1`, after `tamper` has changed the solver.
fn solve(form: &[i64], tamper: impl Fn(&mut Baker)) -> Result<(Bounds, Vec<[Integer; 2]>), Reason> {
    let (form, budget) = (
        Form::from_coefficients(form.iter().copied()),
        &Budget::default(),
    );
    let roots = &mut Roots::isolate(form.to_poly().coefficients(), budget)?;
    let (mut baker, basis) = (Baker::new(&form, roots, budget)?, &identity());
    baker.field.generator(basis, &1.into(), budget)?;
    baker.units = baker.field.units().to_vec();
    tamper(&mut baker);
    let bounds = baker.bounds(basis, &1.into(), budget)?;
    let solutions = Search {
        form: &form,
        basis,
        roots,
    }
    .solutions(&bounds.v, budget)?;
    Ok((bounds, solutions))
}

#[test]
fn a_tiny_starting_precision_gives_the_same_solutions() {
    for form in FORMS {
        let (bounds, solutions) = solve(form, |baker| baker.places = 2).unwrap();
        assert!(bounds.places > 100);
        assert_eq!(solutions, solve(form, |_| ()).unwrap().1);
    }
}

#[test]
fn a_subgroup_of_large_index_gives_the_same_solutions() {
    let mix = |baker: &mut Baker| {
        let first = baker.units[0].clone();
        for (unit, factor) in baker.units.iter_mut().zip(1_000_003..) {
            unit.iter_mut()
                .zip(&first)
                .for_each(|(x, y)| *x = x.clone() * factor + y * 77);
        }
    };
    for form in FORMS {
        let (usual, (bounds, solutions)) =
            (solve(form, |_| ()).unwrap(), solve(form, mix).unwrap());
        assert!(bounds.index > usual.0.index * 500_000);
        assert_eq!(solutions, usual.1);
    }
}

#[test]
fn dependent_units_prove_nothing() {
    let result = solve(FORMS[2], |baker| baker.units[1] = baker.units[0].clone());
    assert_eq!(result.unwrap_err(), Reason::NotReduced);
}

/// Section 6 of the page on Thue equations, in `f64`, for a generator of a fifth power.
#[test]
fn the_first_bound_is_at_least_what_matveev_gives() {
    for form in FORMS {
        let (form, budget) = (
            Form::from_coefficients(form.iter().copied()),
            &Budget::default(),
        );
        let roots = Roots::isolate(form.to_poly().coefficients(), budget).unwrap();
        let mut field = Field::of_form(&form, Some(roots), budget).unwrap();
        field.generator(&identity(), &1.into(), budget).unwrap();
        let units = field.units().to_vec();
        let system = System::new(&form, &mut field, &units, 128, budget);
        let system = system.unwrap().unwrap();
        let (power, logs) = (
            5.into(),
            vec![ball::Ball::from_i64(7, 128); units.len() + 1],
        );
        let exponents = Exponents::new(&system, &system.real_roots[0], &power, &logs, &1.into());

        let (n, r) = (f64::from(form.degree()), units.len() as f64);
        let (t, d) = (r + 2.0, n * (n - 1.0) * (n - 2.0));
        let differences = (2.0 * form[0].to_f64() * system.largest_root.to_f64()).ln();
        let heights = system.heights.iter().map(|height| 2.0 * height.to_f64());
        let heights = heights.chain([0.0, 5.0 * differences + 2.0 * 7.0]);
        let sizes: f64 = heights.map(|height| d * height + 4.0).product();
        let constant = t.powi(6) * 30f64.powf(t + 3.0) * d * d * (1.0 + d.ln()) * sizes;
        assert!(
            matveev::theorem(&exponents).constant().to_f64() >= constant,
            "{form}"
        );

        let log_y = matveev::log_bound(&exponents).unwrap();
        let largest = system.index.to_f64() * (6.0 + r * exponents.largest(log_y).to_f64());
        assert!(
            n * log_y.to_f64() >= constant * (1.0 + largest.ln()),
            "{form}"
        );
    }
}
