//! What the released items do, on values from the literature and from algebra.

use arith::Budget;
use rug::Integer;

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn thue_equations_from_text_and_from_a_form() -> Outcome {
    use thue::{Equation, Form, FormError, Options, Solver, proof::Route};

    let form = Form::new([1, 0, 0, -2].map(Integer::from).to_vec())?;
    assert_eq!((form.degree(), form.to_string()), (3, "x^3 - 2*y^3".into()));
    assert_eq!(form.eval(&5.into(), &4.into()), -3);
    assert_eq!(Form::new(vec![1.into()]), Err(FormError::Constant));
    assert_eq!(Form::new(vec![0.into(); 4]), Err(FormError::Zero));
    assert_eq!(Form::new(vec![1.into(); 102]), Err(FormError::Degree));

    let equation: Equation = "x^3 - 2*y^3 = 1".parse()?;
    assert_eq!(equation, Equation::new(form.clone(), 1.into()));
    let thue::Outcome::Proved(proved) = equation.solve(&Options::default()) else {
        panic!("it is not proved");
    };
    assert_eq!(proved.solutions(), [(-1, -1), (1, 0)]);
    assert!(matches!(proved.proof().route, Route::Sublattices { .. }));

    let mut solver = Solver::new(&form, &Options::default());
    assert_eq!(solver.solve(&3.into()).solutions(), [(-5, -4), (1, -1)]);
    Ok(())
}

#[test]
fn integral_points() -> Outcome {
    use ellint::{Curve, Method, Options};

    let curve: Curve = "y^2 = x^3 + 17".parse()?;
    assert_eq!(curve, Curve::new([0, 0, 0, 0, 17])?);
    let outcome = curve.integral_points(&Options::default().with_method(Method::Thue));
    assert!(outcome.is_proved() && outcome.points().len() == 16);

    let generators = ellint::parse_points("[[-2, 3], [4, 9]]")?;
    let by_logs = curve.integral_points_from(&generators, &Options::default())?;
    assert_eq!(by_logs.points(), outcome.points());
    Ok(())
}

#[test]
fn a_pair_is_solved_certified_and_verified() -> Outcome {
    use lrn_driver::{Exponents, Options, Problem, Reason, Status, proof::Proof};

    let answer = Problem::new(2, 19)?.solve(&Options::default())?;
    assert_eq!(answer.status(), Status::Proved);
    assert!(answer.solutions().iter().map(|s| &s.x).eq(&[2, 33, 1429]));
    assert!(matches!(answer.proof(), Proof::Descent(descent) if descent.class_number == 6));

    let mut writer = lrn_certify::Writer::new(Vec::new(), None)?;
    writer.push(&lrn_certify::Entry::answer(&answer)?)?;
    let report = lrn_check::verify(&writer.finish()?[..], |_| {})?;
    assert_eq!(report.count(lrn_check::Status::Proved), 1);

    let ramanujan = Problem::new(1, 7)?.with_exponents(Exponents::Base(2.into()))?;
    let answer = ramanujan.solve(&Options::default())?;
    assert!(answer.solutions().iter().map(|s| s.n).eq([3, 4, 5, 7, 15]));

    let answer = Problem::new(1, 7)?.solve(&Options::default().with_max_exponent(50)?)?;
    assert_eq!(answer.status(), Status::Incomplete);
    let keys = answer.open().iter().map(|open| Reason::key(&open.reason));
    assert!(keys.eq(["max-exponent"]));
    Ok(())
}

#[test]
fn imaginary_fields_and_their_class_groups() -> Outcome {
    use classgroup::{ClassGroup, ReducedForm};
    use qfield::{Field, FieldError, Splitting};

    let field = Field::new(5)?;
    assert_eq!((field.c(), field.discriminant()), (5, -20));
    assert!(matches!(Field::new(12), Err(FieldError::NotSquarefree(_))));
    assert_eq!(field.element(2, 1).norm(), 9);
    assert_eq!(Field::new(3)?.units().len(), 6);
    let Splitting::Split(p, conjugate) = field.splitting(&3.into()) else {
        panic!("3 splits");
    };
    assert_eq!((p.generator(), p.conj()), (None, conjugate));
    assert_eq!(p.pow(2).generator().map(|g| g.norm()), Some(9.into()));
    assert_eq!(p.reduced_form(), [2, 2, 3]);
    assert_eq!(
        Some(ReducedForm::of_ideal(&p)),
        ReducedForm::new(field, 2, 2)
    );

    let group = ClassGroup::new(Field::new(3299)?, &Budget::default())?;
    assert_eq!((group.order(), group.structure()), (27, vec![9, 3]));
    assert_eq!(group.roots(&group.identity(), 3).len(), 9);
    Ok(())
}

#[test]
fn lehmer_pairs() -> Outcome {
    let fibonacci = lehmer::Pair::new(1, 5)?;
    assert!(fibonacci.term(11) == 89 && fibonacci.is_defective(12));
    assert_eq!(
        lehmer::defective_pairs(13),
        Some(vec![lehmer::Pair::new(1, -7)?])
    );
    Ok(())
}

#[test]
fn numbers_polynomials_and_lattices() -> Outcome {
    let budget = Budget::default();
    assert_eq!(
        arith::factor(&(-720).into(), &budget)?.to_string(),
        "2^4 * 3^2 * 5"
    );
    let poly = arith::Poly::new([-6, 1, 1].map(Integer::from).to_vec());
    assert_eq!(poly.integer_roots(), [-3, 2]);
    assert_eq!(polyparse::integer("2^10*3")?, 3072);

    let two = ball::Ball::from_i64(2, 128);
    assert!((&two.sqrt().square() - &two).contains_zero());

    let mut rows = [[1, 0, 1_000_003], [0, 1, 2_000_005]].map(|r| r.map(Integer::from).to_vec());
    lattice::reduce(&mut rows, 3, &budget)?;
    assert!(rows[0].iter().all(|x| *x.as_abs() <= 2));

    let mut field = numfield::Field::new(&[1, 0, 0, -2].map(Into::into), None, &budget)?;
    let whole_ring = [[1, 0], [0, 1]].map(|vector| vector.map(Into::into));
    field.generator(&whole_ring, &1.into(), &budget)?;
    assert_eq!(field.units().len(), 1);
    Ok(())
}
